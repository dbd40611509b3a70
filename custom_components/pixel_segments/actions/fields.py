"""Fields that several actions take."""

from typing import Any

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_BRIGHTNESS_PCT,
    ATTR_EFFECT,
    ATTR_TRANSITION,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import voluptuous as vol

from ..const import MAX_ALERT_SECONDS, MAX_TRANSITION_SECONDS
from ..model.commands import (
    ATTR_COLOR,
    ATTR_INTENSITY,
    ATTR_PALETTE,
    ATTR_SECOND_COLOR,
    ATTR_SPEED,
    ATTR_THIRD_COLOR,
)
from ..model.inputs import number


def _effect_name(value: Any) -> str:
    """YAML reads a bare `off` as false."""
    return "off" if value is False else cv.string(value)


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
    vol.Optional(ATTR_COLOR): object,
    vol.Optional(ATTR_SECOND_COLOR): object,
    vol.Optional(ATTR_THIRD_COLOR): object,
}
LOOK_FIELDS: VolDictType = {
    vol.Optional(ATTR_EFFECT): _effect_name,
    vol.Optional(ATTR_SPEED): number(0, 100),
    vol.Optional(ATTR_INTENSITY): number(0, 100),
    **COLOR_FIELDS,
}
BRIGHTNESS_FIELDS: VolDictType = {
    vol.Exclusive(ATTR_BRIGHTNESS, ATTR_BRIGHTNESS): number(1, 255),
    vol.Exclusive(ATTR_BRIGHTNESS_PCT, ATTR_BRIGHTNESS): number(1, 100),
}
STATE_FIELDS: VolDictType = {
    **BRIGHTNESS_FIELDS,
    vol.Optional(ATTR_TRANSITION): number(0, MAX_TRANSITION_SECONDS),
}
