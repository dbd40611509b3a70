"""The entities and attributes that gauges and signs follow."""

from difflib import get_close_matches

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.const import STATE_IDLE, STATE_OFF, STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import ServiceCall, State
from homeassistant.exceptions import Unauthorized

from ..model.errors import InputError
from ..model.names import find, nearest

ATTR_ATTRIBUTE = "attribute"
ATTR_SOURCE = "source"

# These have some attributes only at times.
_RESTING = (STATE_UNAVAILABLE, STATE_UNKNOWN, STATE_OFF, STATE_IDLE)
_CHANGEABLE_DOMAINS = ("media_player", "timer")
# How alike two names are when one has a slip of the finger.
_TYPO_LIKENESS = 0.8


async def async_readable(call: ServiceCall, entity_id: str) -> State:
    """Refuse to show an entity that is not there, or that the caller may not read."""
    if (user_id := call.context.user_id) and not (
        (user := await call.hass.auth.async_get_user(user_id))
        and user.permissions.check_entity(entity_id, POLICY_READ)
    ):
        raise Unauthorized(call.context, entity_id=entity_id, permission=POLICY_READ)
    if (state := call.hass.states.get(entity_id)) is None:
        raise InputError("gauge_source", entity_id=entity_id)
    return state


async def async_read_attribute(call: ServiceCall) -> str | None:
    """Check a call's source, and return the attribute of it that is meant, if any."""
    state = await async_readable(call, call.data[ATTR_SOURCE])
    typed: str | None = call.data.get(ATTR_ATTRIBUTE) or None
    if typed is None or typed in state.attributes:
        return typed
    names = list(map(str, state.attributes))
    if found := find(typed, names):
        return found
    may_come = state.state in _RESTING or state.domain in _CHANGEABLE_DOMAINS
    if may_come and not get_close_matches(typed, names, cutoff=_TYPO_LIKENESS):
        return typed
    raise InputError(
        "unknown_attribute",
        entity_id=state.entity_id,
        name=typed,
        nearest=", ".join(nearest(typed, names)) or "-",
    )
