"""A card's subscription: the layout when it changes, and a thinned stream of frames."""

from asyncio import TimerHandle
from base64 import b64encode
from typing import Any

from homeassistant.auth import EVENT_USER_UPDATED
from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.config_entries import SIGNAL_CONFIG_ENTRY_CHANGED
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.device_registry import EVENT_DEVICE_REGISTRY_UPDATED
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.entity_registry import EVENT_ENTITY_REGISTRY_UPDATED
from homeassistant.util.event_type import EventType
import voluptuous as vol

from ..const import DOMAIN
from .view import View

MAX_POINTS = 1000
_FRAME_SECONDS = 1 / 20
# A card with many long strips gets fewer frames, not more traffic.
_BYTES_PER_SECOND = 100_000
# Permissions can be granted by device and by area.
_LAYOUT_EVENTS: tuple[EventType[Any] | str, ...] = (
    EVENT_ENTITY_REGISTRY_UPDATED,
    EVENT_DEVICE_REGISTRY_UPDATED,
    EVENT_USER_UPDATED,
)


class Feed:
    """Sends what differs from the last event. At rest it runs no timer."""

    def __init__(
        self, hass: HomeAssistant, connection: ActiveConnection, request: dict[str, Any]
    ) -> None:
        self._hass = hass
        self._connection = connection
        self._request = request
        self._views: list[View] | None = None
        self._layout: list[dict[str, Any]] | None = None
        self._pictures: dict[str, bytes] = {}
        self._timer: TimerHandle | None = None
        self._not_before = 0.0
        self._from_controllers: list[CALLBACK_TYPE] = []
        self._from_core = [
            async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self.outdate),
            *(hass.bus.async_listen(event, self.outdate) for event in _LAYOUT_EVENTS),
        ]

    @callback
    def outdate(self, *_cause: Any) -> None:
        """Work out the layout again before the next frame."""
        self._views = None
        self._plan()

    @callback
    def close(self) -> None:
        """Stop for good."""
        self._leave_controllers()
        for remove in self._from_core:
            remove()
        if self._timer:
            self._timer.cancel()

    def _plan(self) -> None:
        # The picture is read when the timer fires, so the last frame always goes out.
        if self._timer is None:
            self._timer = self._hass.loop.call_at(self._not_before, self._send)

    def _send(self) -> None:
        self._timer = None
        event: dict[str, Any] = {}
        if self._views is None:
            self._views = self._follow_controllers()
            if (layout := [view.describe() for view in self._views]) != self._layout:
                event["controllers"] = self._layout = layout
                self._pictures = {}
        changed = {
            key: picture
            for view in self._views
            for key, picture in view.pictures(self._request["points"]).items()
            if picture != self._pictures.get(key)
        }
        if changed:
            self._pictures |= changed
            event["frames"] = {k: b64encode(v).decode() for k, v in changed.items()}
        if event:
            self._connection.send_event(self._request["id"], event)
        size = sum(map(len, changed.values()))
        pause = max(_FRAME_SECONDS, size / _BYTES_PER_SECOND)
        self._not_before = self._hass.loop.time() + pause
        if any(view.is_moving for view in self._views):
            self._plan()

    def _follow_controllers(self) -> list[View]:
        self._leave_controllers()
        hass, request, views = self._hass, self._request, []
        for entry in hass.config_entries.async_entries(
            DOMAIN, include_ignore=False, include_disabled=False
        ):
            if request.get("controller", entry.entry_id) != entry.entry_id:
                continue
            view = View(hass, entry, self._connection.user, request["entities"])
            if not view.outputs:
                continue
            views.append(view)
            if controller := view.controller:
                self._from_controllers += (
                    controller.listeners.add(self.outdate),
                    controller.display.frame_listeners.add(self._plan),
                )
        return views

    def _leave_controllers(self) -> None:
        while self._from_controllers:
            self._from_controllers.pop()()


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/subscribe",
        vol.Required("points"): vol.All(int, vol.Range(1, MAX_POINTS)),
        vol.Optional("controller"): str,
        vol.Optional("entities", default=list): cv.entity_ids,
    }
)
@callback
def subscribe(
    hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]
) -> None:
    """Follow the controllers that the user may see."""
    feed = Feed(hass, connection, message)
    connection.subscriptions[message["id"]] = feed.close
    connection.send_result(message["id"])
    feed.outdate()
