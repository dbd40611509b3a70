"""The intent that starts and stops effects, for which core has none."""

from typing import override

from homeassistant.components.light import ATTR_EFFECT, EFFECT_OFF
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import State
from homeassistant.helpers import intent

from ..const import DOMAIN
from ..model.library import NO_EFFECT
from . import INTENT_SET_EFFECT, SLOT_EFFECT, SLOT_SHOWING
from .language import EFFECTS
from .request import TARGET_HELP, RefusalError, Request, SegmentIntentHandler
from .targets import async_find_namesake, async_lights_to_stop, effects_of, is_unaimed


def _choose_effect(request: Request, lights: list[State]) -> str:
    said, effects = request.slots[SLOT_EFFECT], effects_of(lights)
    nothing = (*NO_EFFECT, *request.language.assist["words"]["no_effect"])
    if effect := request.find(said, request.ways_to_say(EFFECTS, effects)):
        return effect
    if request.find(said, dict.fromkeys(nothing, EFFECT_OFF)):
        return EFFECT_OFF
    raise request.unknown(EFFECTS, said, set(effects) - {EFFECT_OFF})


def _lights_to_change(
    request: Request, lights: list[State], effect: str
) -> list[State]:
    if effect == EFFECT_OFF:
        showing = request.slots.get(SLOT_SHOWING)
        return async_lights_to_stop(request.hass, request.available(lights), showing)
    if is_unaimed(request.slots) and len(lights) > 1:
        raise RefusalError(request.language.answer("which_light"))
    return request.available([each for each in lights if effect in effects_of([each])])


def _find_namesake(request: Request) -> State | None:
    language, effect = request.language, request.slots[SLOT_EFFECT]
    names = (
        pattern.format(effect=way)
        for pattern in language.assist["namesakes"]
        for way in (effect, *language.other_names(EFFECTS, effect))
    )
    return async_find_namesake(request.heard, request.slots, names)


async def _async_turn_on(request: Request, state: State) -> intent.IntentResponse:
    """Do what core would have done, had our sentence not come first."""
    heard = request.heard
    response = await intent.async_handle(
        heard.hass,
        heard.platform,
        intent.INTENT_TURN_ON,
        {"name": {"value": state.entity_id}},
        context=heard.context,
        language=heard.language,
        assistant=heard.assistant,
    )
    response.async_set_speech(request.language.answer("started", name=state.name))
    return response


class SetEffectHandler(SegmentIntentHandler):
    """Starts an effect or a saved look. The effect "off" stops it."""

    intent_type = INTENT_SET_EFFECT
    slot = SLOT_EFFECT
    description = (
        "Starts an effect or a saved look on Pixel Segments lights (LED strips) and"
        " turns them on. The effect 'off' stops the effect and leaves the light on."
        f"{TARGET_HELP}"
    )

    @override
    async def _async_carry_out(self, request: Request) -> intent.IntentResponse:
        if namesake := _find_namesake(request):
            return await _async_turn_on(request, namesake)
        lights = request.lights()
        effect = _choose_effect(request, lights)
        if not (lights := _lights_to_change(request, lights, effect)):
            if named := request.slots.get(SLOT_SHOWING):
                return request.done(
                    [], "not_running", effect=request.name_of(EFFECTS, named)
                )
            return request.done([], "none_running")
        await request.hass.services.async_call(
            DOMAIN,
            "set_effect",
            {ATTR_ENTITY_ID: [each.entity_id for each in lights], ATTR_EFFECT: effect},
            blocking=True,
            context=request.heard.context,
        )
        key = "stopped" if effect == EFFECT_OFF else "showing"
        return request.done(lights, key, effect=request.name_of(EFFECTS, effect))
