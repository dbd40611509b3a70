"""Which of our lights a request means."""

from collections.abc import Iterable, Mapping

from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.components.light import ATTR_EFFECT_LIST
from homeassistant.const import ATTR_GROUP_ENTITIES, Platform
from homeassistant.core import HomeAssistant, State, callback
from homeassistant.helpers import entity_registry as er, intent

from ..const import DOMAIN
from ..runtime.entries import async_segment_of
from ..runtime.light_calls import async_with_members
from . import ALL_LIGHTS, SLOT_LIGHT


@callback
def async_our_lights(hass: HomeAssistant, assistant: str | None = None) -> list[State]:
    """Return the segments' lights, or those of them that an assistant may use."""
    registry = er.async_get(hass)
    return [
        state
        for state in hass.states.async_all(Platform.LIGHT)
        if (entry := registry.async_get(state.entity_id))
        and entry.platform == DOMAIN
        and (not assistant or async_should_expose(hass, assistant, state.entity_id))
    ]


def effects_of(lights: list[State]) -> list[str]:
    """Return what at least one of the lights can show."""
    lists = (light.attributes.get(ATTR_EFFECT_LIST, ()) for light in lights)
    return list(dict.fromkeys(name for names in lists for name in names))


@callback
def async_lights_to_stop(
    hass: HomeAssistant, lights: list[State], effect: str | None
) -> list[State]:
    """Return the lights that run an effect, or any. A stop never turns one on."""
    found: dict[str, State] = {}
    for light in lights:
        director, segment = async_segment_of(hass, light.entity_id)
        running = director.rehearse().effects_within(segment.id)
        if running and (effect is None or running == {effect}):
            found[light.entity_id] = light
        elif effect in running:
            # Stopping the whole would stop its other parts' effects too.
            ids = light.attributes.get(ATTR_GROUP_ENTITIES, ())
            parts = [state for each in ids if (state := hass.states.get(each))]
            stopped = async_lights_to_stop(hass, parts, effect) or [light]
            found |= {state.entity_id: state for state in stopped}
    return list(found.values())


def is_unaimed(slots: Mapping[str, str]) -> bool:
    """Tell whether a request names no light or place, and comes from no area."""
    return slots.keys().isdisjoint(
        (SLOT_LIGHT, "name", "area", "floor", "preferred_area_id")
    )


@callback
def async_find_namesake(
    request: intent.Intent, slots: Mapping[str, str], names: Iterable[str]
) -> State | None:
    """Return a script or the like that "start the rain effect" calls by its name."""
    for name in names if SLOT_LIGHT not in slots else ():
        if name.lower() not in (request.text_input or "").lower():
            continue
        constraints = intent.MatchTargetsConstraints(
            name=name,
            area_name=slots.get("area"),
            floor_name=slots.get("floor"),
            domains={"script", Platform.SCENE, Platform.SWITCH},
            assistant=request.assistant,
        )
        if (match := intent.async_match_targets(request.hass, constraints)).is_match:
            return match.states[0]
    return None


@callback
def async_find_lights(request: intent.Intent, slots: Mapping[str, str]) -> list[State]:
    """Return our lights among those meant. Raise for what core can put into words."""
    hass = request.hass
    name = slots.get(SLOT_LIGHT) or slots.get("name")
    area, floor = slots.get("area"), slots.get("floor")
    here = slots.get("preferred_area_id")
    constraints = intent.MatchTargetsConstraints(
        name=None if name == ALL_LIGHTS else name,
        area_name=area if name or area or floor else here,
        floor_name=floor,
        domains={Platform.LIGHT},
        assistant=request.assistant,
    )
    preferences = intent.MatchTargetsPreferences(area_id=here)
    # With no states given, core would match against every light.
    if not (ours := async_our_lights(hass)):
        return []
    match = intent.async_match_targets(hass, constraints, preferences, ours)
    if match.is_match:
        return match.states
    if match.no_match_reason is intent.MatchFailedReason.NAME:
        match = intent.async_match_targets(hass, constraints, preferences)
        if match.is_match:
            members = async_with_members(hass, (s.entity_id for s in match.states))
            return [light for light in ours if light.entity_id in members]
    elif not constraints.name and match.no_match_reason in (
        intent.MatchFailedReason.AREA,
        intent.MatchFailedReason.FLOOR,
    ):
        # Core would say that there is no light at all.
        return []
    raise intent.MatchFailedError(match, constraints, preferences)
