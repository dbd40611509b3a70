"""The color order, the transition and the current limits that cfg.json gives."""

from dataclasses import replace
from math import ceil
from typing import Any

from ..const import CONF_SUPPLY_MA
from ..engine.output.model import OutputInfo, OutputSettings
from ..engine.output.power import idle_ma
from ..model.errors import InputError
from ..model.ranges import output_labels
from ..storage.entry import read_settings, with_settings
from .buses import BusType, wire_order
from .config import Bus, Config
from .draft import Draft
from .report import APPROXIMATED, LEFT_OUT, SETTINGS

# WLED's limit includes this much for the ESP32, and ours is for the strips alone.
_CONTROLLER_MA = 120

type Matches = list[tuple[Bus, OutputInfo]]


def match_outputs(config: Config, draft: Draft) -> Matches:
    """Pair buses with outputs by pin, or by their lengths if the pins have moved."""
    outputs, buses = draft.site.outputs, [bus for bus, _ in config.strips]
    by_key = {output.key: output for output in outputs}
    matches = [
        (bus, output)
        for bus in buses
        if (output := by_key.pop(f"gpio{bus.pins[0]}", None)) and output.leds > bus.skip
    ]
    if len(matches) < len(buses) and [b.leds for b in buses] == [
        o.leds for o in outputs
    ]:
        matches = list(zip(buses, outputs, strict=True))
    if not matches:
        pins = ", ".join(f"GPIO{bus.pins[0]}" for bus in buses)
        raise InputError("wled_other_controller", pins=pins)
    for bus in config.buses:
        if all(bus is not matched for matched, _ in matches):
            key = "no_output" if bus.kind else "no_strip"
            name = f"GPIO{bus.pins[0]}" if bus.kind else f"WLED {bus.number}"
            draft.report.note(LEFT_OUT, name, key, number=bus.number)
    return matches


def _is_free(draft: Draft, name: str, key: str, was: Any, wanted: Any) -> bool:
    """Report a setting, and tell whether to make it: not if it has been set before."""
    if was and was != wanted:
        draft.report.note(LEFT_OUT, name, f"{key}_kept", value=wanted)
    elif not was:
        draft.report.note(SETTINGS, name, key, value=wanted)
    return not was


def _usable_limit(draft: Draft, name: str, limit: int, on: list[OutputInfo]) -> bool:
    idle = ceil(sum(idle_ma(output.format, output.leds) for output in on))
    if limit <= idle:
        draft.report.note(
            LEFT_OUT, name, "limit_too_low", value=max(0, limit), idle=idle
        )
    return limit > idle


def _with_order(
    draft: Draft, bus: Bus, kind: BusType, output: OutputInfo, settings: OutputSettings
) -> OutputSettings:
    name, order = output_labels([output])[output.key], wire_order(kind, bus.order)
    described = output.format.order
    if bus.has_other_orders:
        draft.report.note(LEFT_OUT, name, "mixed_orders")
    if sorted(order) != sorted(described):
        if output.format.has_color or bus.order:
            draft.report.note(LEFT_OUT, name, "order_unknown")
    elif order != (settings.order or described) and _is_free(
        draft, name, "order", settings.order, order
    ):
        return replace(settings, order=order)
    return settings


def set_outputs(config: Config, matches: Matches, draft: Draft) -> None:
    """Make the settings that their owner has not made."""
    site = draft.site
    for bus, output in matches:
        name = output_labels([output])[output.key]
        settings = before = read_settings(draft.options, output)
        if output.leds != bus.leds:
            draft.report.note(
                APPROXIMATED, name, "other_length", theirs=bus.leds, ours=output.leds
            )
        if bus.kind:
            settings = _with_order(draft, bus, bus.kind, output, settings)
        if (seconds := config.transition) and _is_free(
            draft, name, "transition", settings.transition, seconds
        ):
            settings = replace(settings, transition=seconds)
        if (
            (limit := bus.limit_ma)
            and _usable_limit(draft, name, limit, [output])
            and _is_free(draft, name, "limit", settings.limit_ma, limit)
        ):
            settings = replace(settings, limit_ma=limit)
        if settings != before:
            draft.options = with_settings(draft.options, output, settings)
    limit, was = config.limit_ma - _CONTROLLER_MA, draft.options.get(CONF_SUPPLY_MA)
    if (
        config.limit_ma
        and _usable_limit(draft, site.title, limit, site.outputs)
        and _is_free(draft, site.title, "supply", was, limit)
    ):
        draft.options = {**draft.options, CONF_SUPPLY_MA: limit}
