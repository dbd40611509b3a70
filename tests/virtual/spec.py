"""What a virtual controller is built from, by the code generator's own arithmetic."""

from dataclasses import asdict, dataclass
from typing import Any

from .component import boards, chips, dim_white, limits, plan

FIRST_PIN = 16
RMT_SYMBOLS = 64


@dataclass
class OutputSpec:
    """One output, as its YAML would give it, and the strip that is wired to it."""

    chip: str
    leds: int
    pin: int | None = None
    """16 plus the output's index, unless given."""
    name: str = ""
    key: str | None = None
    strip_leds: int | None = None
    """The strip's real length, if that is more than `leds`."""
    custom: dict | None = None
    """The `custom:` mapping, for `chip="custom"`."""


def plan_output(output: OutputSpec, index: int):
    if output.custom is None:
        chip = chips.CHIPS[chips.chip_id(output.chip)]
    else:
        chip = chips.custom_chip(output.custom)
    return plan.OutputPlan(
        chip=chip,
        leds=output.leds,
        pin=FIRST_PIN + index if output.pin is None else output.pin,
        name=output.name,
        own_key=output.key,
    )


def _output_entries(output, output_count: int) -> dict[str, Any]:
    if output.is_clocked:
        driver = {"pin": output.pin, **output.spi_settings()}
    else:
        driver = output.rmt_settings(RMT_SYMBOLS, use_dma=False)
    entries = {**output.output_settings(), **driver, "runs": len(output.dark_runs)}
    for index, (pattern, repeats) in enumerate(output.dark_runs):
        entries |= {f"pattern{index}": pattern.hex(), f"repeats{index}": repeats}
    white = dim_white.dim_white(output, output_count)
    return entries | asdict(white) | {"pixel": white.pixel.hex()}


def link_entries(plans: list, *, power_on: str, relay: bool) -> dict[str, Any]:
    entries = {
        "outputs": len(plans),
        "outputs_json": plan.outputs_json(plans),
        "layout": plan.layout_hash(plans),
        "power_on": plan.POWER_ON_MODES.index(power_on),
    }
    if relay:
        entries["settle_ms"] = plan.RELAY_SETTLE_MS
        entries["off_delay_ms"] = plan.RELAY_OFF_DELAY_MS
    for index, output in enumerate(plans):
        own = _output_entries(output, len(plans))
        entries |= {f"{index}.{key}": value for key, value in own.items()}
    return entries


def usual_queue_bytes(plans: list) -> int:
    """Return the queue of an ESP32 without PSRAM, or 0 if the outputs would not fit."""
    try:
        return limits.share_ram(
            plans,
            boards.BOARDS["ESP32"].ram_bytes,
            has_psram=False,
            wants_lit_picture=False,
        ).queue_bytes
    except chips.ConfigError:
        return 0


def serialize(entries: dict[str, Any]) -> bytes:
    """Return the file that VirtualBoard reads. Entries that are None are left out."""
    return "".join(
        f"{key}\0{int(value) if isinstance(value, bool) else value}\0"
        for key, value in entries.items()
        if value is not None
    ).encode()
