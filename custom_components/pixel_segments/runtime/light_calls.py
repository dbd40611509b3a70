"""The light action that a command came from, of which core passes on only a part."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_ENTITY_ID,
    ATTR_SERVICE,
    ATTR_SERVICE_DATA,
    ENTITY_MATCH_ALL,
    EVENT_CALL_SERVICE,
    Platform,
)
from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)
import voluptuous as vol

_KEPT_CALLS = 300
_TARGET = vol.Schema(cv.TARGET_SERVICE_FIELDS, extra=vol.REMOVE_EXTRA)


@callback
def async_with_members(hass: HomeAssistant, entity_ids: Iterable[str]) -> set[str]:
    """Return entities and, for those that are light groups, their members."""
    found: set[str] = set()
    waiting = list(entity_ids)
    while waiting:
        if (entity_id := waiting.pop()) not in found:
            found.add(entity_id)
            if entity_id.startswith("light.") and (state := hass.states.get(entity_id)):
                waiting.extend(state.attributes.get(ATTR_ENTITY_ID) or ())
    return found


@dataclass(frozen=True, slots=True)
class LightCall:
    """A call as it was made."""

    context_id: str
    action: str
    data: Mapping[str, Any]


class LightCalls:
    """Keeps the latest calls of light actions."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._calls: deque[LightCall] = deque(maxlen=_KEPT_CALLS)
        self._announcing: list[tuple[Context, str]] = []
        hass.bus.async_listen(EVENT_CALL_SERVICE, self._note, _is_light_call)

    def has_named(self, context: Context | None, fields: Iterable[str]) -> bool:
        """Tell, cheaply, whether `origin` could have one of some fields."""
        return any(name in call.data for call in self._of(context) for name in fields)

    def is_toggle(self, context: Context | None) -> bool:
        """Tell whether the latest call is a toggle."""
        latest = next(self._of(context), None)
        return latest is not None and latest.action == "toggle"

    def origin(self, context: Context | None, entity_id: str) -> LightCall | None:
        """Return the call that has reached a light, directly or through groups."""
        found = None
        for call in self._of(context):
            targets = self.targets(call)
            if entity_id not in async_with_members(self._hass, targets):
                continue
            if found and not any(self._forwards(each, found) for each in targets):
                break
            found = call
        return found

    def targets(self, call: LightCall) -> set[str]:
        """Return the entities that a call names, or that are in the places it names."""
        target = _TARGET(dict(call.data))
        if target.get(ATTR_ENTITY_ID) == ENTITY_MATCH_ALL:
            return set(self._hass.states.async_entity_ids(Platform.LIGHT))
        found = async_extract_referenced_entity_ids(self._hass, TargetSelection(target))
        return found.referenced | found.indirectly_referenced

    @contextmanager
    def announcing(self, context: Context, effect: str) -> Iterator[None]:
        """Mark a call that only tells other automations what an action of ours does."""
        self._announcing.append((context, effect))
        try:
            yield
        finally:
            self._announcing.remove((context, effect))

    def is_announcement(self, context: Context | None, effect: str | None) -> bool:
        """Tell whether a call is one of those, which our lights need not act on."""
        return (context, effect) in self._announcing

    def _of(self, context: Context | None) -> Iterator[LightCall]:
        wanted = context and context.id
        return (call for call in reversed(self._calls) if call.context_id == wanted)

    def _forwards(self, entity_id: str, call: LightCall) -> bool:
        state = self._hass.states.get(entity_id)
        members = state and state.attributes.get(ATTR_ENTITY_ID)
        return bool(members) and members == call.data.get(ATTR_ENTITY_ID)

    @callback
    def _note(self, event: Event[Mapping[str, Any]]) -> None:
        action, data = event.data[ATTR_SERVICE], event.data[ATTR_SERVICE_DATA]
        self._calls.append(LightCall(event.context.id, action, data))


@callback
def _is_light_call(data: Mapping[str, Any]) -> bool:
    return data.get(ATTR_DOMAIN) == Platform.LIGHT
