"""Palettes that follow a media player's cover."""

import asyncio
from collections.abc import Callable, Collection

from homeassistant.components.media_player import DATA_COMPONENT
from homeassistant.const import ATTR_ENTITY_PICTURE
from homeassistant.core import (
    CALLBACK_TYPE,
    Event,
    EventStateChangedData,
    HomeAssistant,
    callback,
)
from homeassistant.helpers.event import async_track_state_change_event

from ..const import DOMAIN, LOGGER
from ..engine.arrays import Rgb
from ..model.cover_colors import cover_colors
from ..model.library import Library


class Covers:
    """Keeps the library's cover colors up to date. The last stay when play stops."""

    def __init__(
        self,
        hass: HomeAssistant,
        library: Library,
        on_change: Callable[[Collection[str]], None],
    ) -> None:
        """`on_change` is given the names of the palettes that have new colors."""
        self._hass = hass
        self._library = library
        self._on_change = on_change
        # For each followed player, the picture that was last asked for.
        self._pictures: dict[str, object] = {}
        self._tasks: dict[str, asyncio.Task[None]] = {}
        self._stop_tracking: CALLBACK_TYPE | None = None

    @callback
    def follow(self) -> None:
        """Follow the players that the library's palettes name."""
        players = set(self._library.players.values())
        if players == self._pictures.keys():
            return
        if self._stop_tracking:
            self._stop_tracking()
        self._pictures = {player: self._pictures.get(player) for player in players}
        self._stop_tracking = async_track_state_change_event(
            self._hass, players, self._player_changed
        )
        for player in players:
            self._look_at(player)

    @callback
    def _player_changed(self, event: Event[EventStateChangedData]) -> None:
        self._look_at(event.data["entity_id"])

    def _look_at(self, player: str) -> None:
        if self._is_new(player) and player not in self._tasks:
            self._tasks[player] = self._hass.async_create_background_task(
                self._async_catch_up(player), f"{DOMAIN} cover", eager_start=False
            )

    def _picture_of(self, player: str) -> object:
        state = self._hass.states.get(player)
        return state and state.attributes.get(ATTR_ENTITY_PICTURE)

    def _is_new(self, player: str) -> bool:
        picture = self._picture_of(player)
        return bool(picture) and picture != self._pictures.get(player, picture)

    async def _async_catch_up(self, player: str) -> None:
        """Read one cover at a time, however fast tracks are skipped."""
        try:
            while self._is_new(player):
                self._pictures[player] = self._picture_of(player)
                if colors := await self._async_colors(player):
                    self._on_change(self._library.set_cover(player, colors))
        finally:
            del self._tasks[player]

    async def _async_colors(self, player: str) -> tuple[Rgb, ...] | None:
        component = self._hass.data.get(DATA_COMPONENT)
        if not (entity := component and component.get_entity(player)):
            return None
        try:
            image, _ = await entity.async_get_media_image()
            return await self._hass.async_add_executor_job(cover_colors, image or b"")
        except Exception as error:  # noqa: BLE001 - any integration's, or a decoder's
            # The error's text may quote an address with a token in it.
            LOGGER.debug("No colors from the cover of %s: %s", player, type(error))
            return None
