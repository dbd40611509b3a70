"""The form of an output's settings, with only the fields that its chip can use."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from homeassistant.helpers.selector import BooleanSelector, TextSelector
import voluptuous as vol

from ..const import MAX_TRANSITION_SECONDS
from ..engine.output.encoding import LEVEL_FRAMINGS
from ..engine.output.model import OutputInfo, OutputSettings
from ..model.errors import InputError
from ..model.names import fold
from .forms import LIMIT_FIELD, Problems, checked_limit, number_field, refuse_nan

_TRIM = number_field(10, 100, "%", slider=True)
_KELVIN = number_field(2000, 10_000, "K", step=50)
# The closest that two white dies can be and still be told apart when mixing.
_MIN_KELVIN_APART = 500


def output_schema(output: OutputInfo, settings: OutputSettings) -> vol.Schema:
    """Return the form, filled in with the settings in force."""
    described = output.format
    kelvins = settings.white_kelvins(described.order)
    trim = _TRIM if described.has_color else None
    fields: dict[str, Any] = {
        "order": TextSelector() if len(described.order) > 1 else None,
        "balance": BooleanSelector() if described.has_color else None,
        "trim_red": trim,
        "trim_green": trim,
        "trim_blue": trim,
        "white_kelvin": _KELVIN if "W" in kelvins else None,
        "cold_kelvin": _KELVIN if "C" in kelvins else None,
        "use_level": BooleanSelector() if described.framing in LEVEL_FRAMINGS else None,
        "spread": BooleanSelector() if described.bits <= 8 else None,
        "transition": number_field(0, MAX_TRANSITION_SECONDS, "s", step=0.1),
        "channel_ma": number_field(0.1, 5000, "mA", step=0.01),
        "volts": number_field(1, 60, "V", step=0.1),
    }
    values = {**asdict(settings), **asdict(settings.applied_to(described))}
    values["white_kelvin"] = kelvins.get("W")
    schema: dict[Any, Any] = {
        vol.Required(name, default=values[name]): field
        for name, field in fields.items()
        if field is not None
    }
    limit = vol.Optional("limit_ma", description={"suggested_value": settings.limit_ma})
    return vol.Schema({**schema, limit: LIMIT_FIELD})


def read_output_form(
    output: OutputInfo, typed: Mapping[str, Any], problems: Problems
) -> OutputSettings:
    """Return the settings, which only hold if no problem was noted."""
    described = output.format
    values = {**typed, "order": fold(typed.get("order", described.order)).upper()}
    with problems.field():
        refuse_nan(values)
    with problems.field("order"):
        if sorted(values["order"]) != sorted(described.order):
            raise InputError("invalid_order", order=described.order)
    with problems.field("limit_ma"):
        checked_limit(values.get("limit_ma"), [output])
    with problems.field("cold_kelvin"):
        cold = values.get("cold_kelvin")
        if cold and cold < values["white_kelvin"] + _MIN_KELVIN_APART:
            raise InputError("whites_too_close", gap=_MIN_KELVIN_APART)
    # A value that was left as described keeps following the firmware.
    for name in ("order", "channel_ma", "volts"):
        if values[name] == getattr(described, name):
            values[name] = None
    return OutputSettings(**values)
