"""What a caller meant by a light action, where core's reading would do otherwise."""

from contextlib import suppress
from typing import Any

from homeassistant.components.light import (
    ATTR_BRIGHTNESS_STEP,
    ATTR_BRIGHTNESS_STEP_PCT,
    ATTR_COLOR_NAME,
    ATTR_EFFECT,
    ATTR_EFFECT_LIST,
    ATTR_RGB_COLOR,
)
from homeassistant.core import Context, HomeAssistant

from ..model.errors import InputError
from ..model.inputs import parse_color
from ..model.other_brands import like_effect
from .light_calls import LightCalls, async_with_members

_STEPS = {ATTR_BRIGHTNESS_STEP: 1, ATTR_BRIGHTNESS_STEP_PCT: 255 / 100}


class Intention:
    """One light's share of one call."""

    def __init__(
        self,
        hass: HomeAssistant,
        calls: LightCalls,
        context: Context | None,
        entity_id: str,
    ) -> None:
        self._hass = hass
        self._calls = calls
        self._context = context
        self._entity_id = entity_id

    @property
    def is_relative(self) -> bool:
        """The call is a toggle or a step, which core works out for each light."""
        return self._calls.is_toggle(self._context) or self.step is not None

    @property
    def step(self) -> float | None:
        """The step of brightness that was asked for, out of 255."""
        given = self._given(*_STEPS)
        return next((float(v) * _STEPS[name] for name, v in given.items()), None)

    def with_named_color(self, arguments: dict[str, Any]) -> dict[str, Any]:
        """Read a color name that our actions know, and of which core makes white."""
        if arguments.get(ATTR_RGB_COLOR) == (255, 255, 255):
            with suppress(KeyError, InputError):
                typed = self._given(ATTR_COLOR_NAME)[ATTR_COLOR_NAME]
                return {**arguments, ATTR_RGB_COLOR: parse_color(typed)}
        return arguments

    def without_foreign_effect(
        self, arguments: dict[str, Any]
    ) -> dict[str, Any] | None:
        """Replace or drop an effect that was meant for another light of the call."""
        if not (call := self._calls.origin(self._context, self._entity_id)):
            return None
        lights = async_with_members(self._hass, self._calls.targets(call))
        states = filter(None, map(self._hass.states.get, lights))
        effect = arguments[ATTR_EFFECT]
        if not any(
            effect in (s.attributes.get(ATTR_EFFECT_LIST) or ()) for s in states
        ):
            return None
        others = {k: v for k, v in arguments.items() if k != ATTR_EFFECT}
        return (
            {**others, ATTR_EFFECT: like} if (like := like_effect(effect)) else others
        )

    def _given(self, *fields: str) -> dict[str, Any]:
        """Return those of some fields that the caller gave."""
        if not self._calls.has_named(self._context, fields):
            return {}
        call = self._calls.origin(self._context, self._entity_id)
        return {k: call.data[k] for k in fields if call and k in call.data}
