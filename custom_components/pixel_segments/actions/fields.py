"""Fields that several actions take."""

from collections.abc import Mapping
from typing import Any

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_BRIGHTNESS_PCT,
    ATTR_COLOR_NAME,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_RGB_COLOR,
    ATTR_TRANSITION,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import voluptuous as vol

from ..const import MAX_ALERT_SECONDS, MAX_TRANSITION_SECONDS
from ..engine.color.model import white_at
from ..model.commands import (
    ATTR_COLOR,
    ATTR_INTENSITY,
    ATTR_PALETTE,
    ATTR_SECOND_COLOR,
    ATTR_SPEED,
    ATTR_STYLE,
    ATTR_THIRD_COLOR,
    parse_style,
)
from ..model.inputs import number


def alert_seconds(value: Any) -> float:
    """Read a duration in any of core's forms."""
    try:
        span = cv.time_period(value)
    except (OverflowError, ValueError) as error:
        raise vol.Invalid("expected a duration") from error
    return number(0, MAX_ALERT_SECONDS)(span.total_seconds())


# Colors and names are read later, where a refusal can be translated.
COLOR_FIELDS: VolDictType = {
    vol.Optional(ATTR_PALETTE): cv.string,
    vol.Exclusive(ATTR_COLOR, ATTR_COLOR): object,
    # The same, as `light.turn_on` spells it.
    vol.Exclusive(ATTR_RGB_COLOR, ATTR_COLOR): object,
    vol.Exclusive(ATTR_COLOR_NAME, ATTR_COLOR): object,
    vol.Exclusive(ATTR_COLOR_TEMP_KELVIN, ATTR_COLOR): number(1, 100_000),
    vol.Optional(ATTR_SECOND_COLOR): object,
    vol.Optional(ATTR_THIRD_COLOR): object,
}
LOOK_FIELDS: VolDictType = {
    vol.Optional(ATTR_EFFECT): cv.string,
    vol.Optional(ATTR_SPEED): number(0, 100),
    vol.Optional(ATTR_INTENSITY): number(0, 100),
    **COLOR_FIELDS,
}
BRIGHTNESS_FIELDS: VolDictType = {
    vol.Exclusive(ATTR_BRIGHTNESS, ATTR_BRIGHTNESS): number(1, 255),
    vol.Exclusive(ATTR_BRIGHTNESS_PCT, ATTR_BRIGHTNESS): number(1, 100),
}
TRANSITION_FIELDS: VolDictType = {
    vol.Optional(ATTR_TRANSITION): number(0, MAX_TRANSITION_SECONDS),
    vol.Optional(ATTR_STYLE): cv.string,
}
STATE_FIELDS: VolDictType = {**BRIGHTNESS_FIELDS, **TRANSITION_FIELDS}


def read_arguments(data: Mapping[str, Any]) -> dict[str, Any]:
    """Return a call's fields, with one spelling each for brightness and color."""
    arguments = dict(data)
    if ATTR_BRIGHTNESS_PCT in arguments:
        arguments[ATTR_BRIGHTNESS] = arguments[ATTR_BRIGHTNESS_PCT] * 255 / 100
    if ATTR_BRIGHTNESS in arguments:
        arguments[ATTR_BRIGHTNESS] = round(arguments[ATTR_BRIGHTNESS])
    for name in (ATTR_RGB_COLOR, ATTR_COLOR_NAME):
        if name in arguments:
            arguments[ATTR_COLOR] = arguments.pop(name)
    if ATTR_COLOR_TEMP_KELVIN in arguments:
        arguments[ATTR_COLOR] = white_at(arguments.pop(ATTR_COLOR_TEMP_KELVIN))
    if ATTR_STYLE in arguments:
        arguments[ATTR_STYLE] = parse_style(arguments[ATTR_STYLE])
    return arguments
