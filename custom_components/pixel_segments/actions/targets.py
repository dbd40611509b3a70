"""The segments that an action's target stands for."""

from dataclasses import dataclass

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.const import ATTR_ENTITY_ID, ENTITY_MATCH_ALL, Platform
from homeassistant.core import ServiceCall
from homeassistant.exceptions import Unauthorized, UnknownUser
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)

from ..const import DOMAIN, LOGGER
from ..model.errors import InputError
from ..runtime.entries import loaded_controller
from ..runtime.light_calls import async_with_members
from ..runtime.lighting import async_get_lighting, light_unique_id
from ..runtime.segments.segment import Segment


@dataclass(frozen=True, slots=True)
class Target:
    """A segment that an action acts on."""

    segment: Segment
    entity_ids: list[str]
    """Its light and those of its parts, as far as the caller may control them."""


def _our_lights(call: ServiceCall) -> dict[str, Segment]:
    registry, found = er.async_get(call.hass), {}
    for entry in call.hass.config_entries.async_entries(DOMAIN):
        if controller := loaded_controller(entry):
            for key, segment in controller.segments.items():
                unique_id = light_unique_id(key)
                light = registry.async_get_entity_id(Platform.LIGHT, DOMAIN, unique_id)
                if light and segment.enabled:
                    found[light] = segment
    return found


def _named(call: ServiceCall) -> set[str] | None:
    """Return the entities that a call names, with groups' members; None for all."""
    if call.data.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
        return None
    found = async_extract_referenced_entity_ids(call.hass, TargetSelection(call.data))
    return async_with_members(call.hass, found.referenced | found.indirectly_referenced)


async def _async_permitted(call: ServiceCall, lights: set[str]) -> set[str]:
    if not (user_id := call.context.user_id):
        return lights
    if (user := await call.hass.auth.async_get_user(user_id)) is None:
        raise UnknownUser(context=call.context)
    return {
        each for each in lights if user.permissions.check_entity(each, POLICY_CONTROL)
    }


def _explain_none(call: ServiceCall, named: set[str] | None) -> None:
    entities = er.async_get(call.hass).entities.values()
    if not any(
        (each.platform, each.domain) == (DOMAIN, Platform.LIGHT)
        and (named is None or each.entity_id in named)
        for each in entities
    ):
        raise InputError("no_segments")
    # As in core, a strip that is unplugged does not stop the rest of an automation.
    LOGGER.warning("%s did nothing, since its lights are unavailable", call.service)


async def async_targets(call: ServiceCall) -> list[Target]:
    """Return the segments to act on. A whole stands for its parts."""
    ours, named = _our_lights(call), _named(call)
    permitted = await _async_permitted(call, set(ours))
    if named is not None and (refused := named & ours.keys() - permitted):
        raise Unauthorized(
            call.context, entity_id=min(refused), permission=POLICY_CONTROL
        )
    wanted = [
        light for light in ours if light in (permitted if named is None else named)
    ]
    reachable = [ours[light] for light in wanted if ours[light].available]
    if not reachable and TargetSelection(call.data).has_any_target:
        _explain_none(call, named)
    keys = {segment.id for segment in reachable}
    lights = {ours[light].id: light for light in permitted}
    nesting = (await async_get_lighting(call.hass)).director.nesting
    return [
        Target(
            segment,
            [lights[k] for k in nesting.within(segment.id) if k in lights],
        )
        for segment in reachable
        if keys.isdisjoint(nesting.around(segment.id))
    ]
