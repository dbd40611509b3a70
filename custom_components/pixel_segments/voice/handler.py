"""The intent that starts and stops effects, for which core has none."""

from collections.abc import Mapping
from typing import Any, override

from homeassistant.components.light import ATTR_EFFECT, EFFECT_OFF
from homeassistant.const import ATTR_ENTITY_ID, STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant, State
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import intent
import voluptuous as vol

from ..const import DOMAIN, MAX_NAME_LENGTH
from ..model.library import NO_EFFECT
from ..model.names import nearest
from . import INTENT_SET_EFFECT, SLOT_EFFECT, SLOT_SHOWING
from .spoken import find_spoken
from .targets import (
    async_find_lights,
    async_find_namesake,
    async_lights_to_stop,
    effects_of,
    is_unaimed,
)


class _RefusalError(Exception):
    """An answer that explains why nothing changed.

    With the default code, a pipeline that has an LLM agent lets that have a try.
    """

    def __init__(
        self,
        speech: str,
        code: intent.IntentResponseErrorCode = (
            intent.IntentResponseErrorCode.NO_VALID_TARGETS
        ),
    ) -> None:
        super().__init__(speech)
        self.code = code


def _choose_effect(said: str, lights: list[State]) -> str:
    said, effects = said[: 2 * MAX_NAME_LENGTH], effects_of(lights)
    if effect := find_spoken(said, effects):
        return effect
    if find_spoken(said, NO_EFFECT):
        return EFFECT_OFF
    *others, last = nearest(said, set(effects) - {EFFECT_OFF})
    choices = f"{', '.join(others)} or {last}" if others else last
    raise _RefusalError(f"There is no effect called {said}. Did you mean {choices}?")


def _lights_to_change(
    hass: HomeAssistant, lights: list[State], effect: str, slots: Mapping[str, str]
) -> list[State]:
    if effect != EFFECT_OFF:
        if is_unaimed(slots) and len(lights) > 1:
            raise _RefusalError("Say which light or area should show that effect")
        lights = [light for light in lights if effect in effects_of([light])]
    if not (lights := [light for light in lights if light.state != STATE_UNAVAILABLE]):
        raise _RefusalError(
            "Sorry, that light is unavailable",
            intent.IntentResponseErrorCode.FAILED_TO_HANDLE,
        )
    if effect != EFFECT_OFF:
        return lights
    return async_lights_to_stop(hass, lights, slots.get(SLOT_SHOWING))


def _speech(effect: str, lights: list[State], slots: Mapping[str, str]) -> str:
    if not lights:
        named = slots.get(SLOT_SHOWING)
        return f"{named} is not running" if named else "No effect is running"
    where = lights[0].name if len(lights) == 1 else f"{len(lights)} lights"
    if effect == EFFECT_OFF:
        return f"Stopped the effect on {where}"
    return f"Showing {effect} on {where}"


async def _async_turn_on(request: intent.Intent, state: State) -> intent.IntentResponse:
    """Do what core would have done, had our sentence not come first."""
    response = await intent.async_handle(
        request.hass,
        request.platform,
        intent.INTENT_TURN_ON,
        {"name": {"value": state.entity_id}},
        context=request.context,
        language=request.language,
        assistant=request.assistant,
    )
    response.async_set_speech(f"Started {state.name}")
    return response


class SetEffectHandler(intent.IntentHandler):
    """Starts an effect or a saved look. The effect "off" stops it."""

    intent_type = INTENT_SET_EFFECT
    description = (
        "Starts an effect or a saved look on Pixel Segments lights (LED strips) and"
        " turns them on. The effect 'off' stops the effect and leaves the light on."
        " Give a light's name, an area or a floor, or the name 'all'. With none of"
        " them it acts on the user's own area. Other lights are left alone."
    )

    @property
    @override
    def slot_schema(self) -> dict[Any, Any]:
        return {
            vol.Required(SLOT_EFFECT): intent.non_empty_string,
            **{
                vol.Optional(slot): intent.non_empty_string
                for slot in ("name", "area", "floor", "preferred_area_id")
            },
        }

    @override
    async def async_handle(self, intent_obj: intent.Intent) -> intent.IntentResponse:
        given = self.async_validate_slots(intent_obj.slots)
        slots = {name: slot["value"] for name, slot in given.items()}
        if namesake := async_find_namesake(intent_obj, slots):
            return await _async_turn_on(intent_obj, namesake)
        response = intent_obj.create_response()
        try:
            await self._async_set_effect(intent_obj, slots, response)
        except _RefusalError as refusal:
            response.async_set_error(refusal.code, str(refusal))
        return response

    async def _async_set_effect(
        self,
        request: intent.Intent,
        slots: Mapping[str, str],
        response: intent.IntentResponse,
    ) -> None:
        if not (lights := async_find_lights(request, slots)):
            raise _RefusalError("Sorry, I found no Pixel Segments light there")
        effect = _choose_effect(slots[SLOT_EFFECT], lights)
        if lights := _lights_to_change(request.hass, lights, effect, slots):
            try:
                await request.hass.services.async_call(
                    DOMAIN,
                    "set_effect",
                    {
                        ATTR_ENTITY_ID: [light.entity_id for light in lights],
                        ATTR_EFFECT: effect,
                    },
                    blocking=True,
                    context=request.context,
                )
            except Unauthorized as error:
                raise _RefusalError(
                    "Sorry, you are not allowed to control that light",
                    intent.IntentResponseErrorCode.FAILED_TO_HANDLE,
                ) from error
        response.async_set_results(
            [
                intent.IntentResponseTarget(
                    light.name, intent.IntentResponseTargetType.ENTITY, light.entity_id
                )
                for light in lights
            ]
        )
        states = request.hass.states
        response.async_set_states([states.get(one.entity_id) or one for one in lights])
        response.async_set_speech(_speech(effect, lights, slots))
