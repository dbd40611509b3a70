"""The time of a segment's playlist."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.util import dt as dt_util

from ...model.playlist import Playing, Position
from ..singletons import Shared

# A timer may fire a little early, and must find the next item.
_EARLY_SECONDS = 0.005


class Player:
    """Knows a playlist's position, and tells when that moves on."""

    def __init__(
        self, hass: HomeAssistant, shared: Shared, on_move: Callable[[], None]
    ) -> None:
        self._hass = hass
        self._shared = shared
        self._on_move = on_move
        self._playing: Playing | None = None
        self._origin = 0.0
        self._cancel: CALLBACK_TYPE | None = None
        self.position: Position | None = None

    def follow(self, playing: Playing | None) -> Playing | None:
        """Play a playlist or none, and return it with its start."""
        self.stop()
        if playing is None:
            self._playing = self.position = None
            return None
        now, wall_time = self._shared.clock.now(), dt_util.utcnow().timestamp()
        if playing.started is None:
            playing = replace(playing, seed=int(wall_time), started=wall_time)
        if playing != self._playing:
            # A system clock that is behind must not put the start in the future.
            self._origin = now - max(0, wall_time - (playing.started or 0))
        self._playing = playing
        self.position = position = self._position(playing)
        left = position.item.duration - position.elapsed + _EARLY_SECONDS
        self._cancel = async_call_later(self._hass, max(0, left), self._moved)
        return playing

    def look_ahead(self) -> Position | None:
        """Return the position that `follow` would find now."""
        return self._position(self._playing) if self._playing else None

    def dated(self, playing: Playing | None) -> Playing | None:
        """Return a playlist with its start by the system clock as that is set now."""
        if playing is None or playing != self._playing:
            return playing
        seconds = self._shared.clock.now() - self._origin
        return replace(playing, started=dt_util.utcnow().timestamp() - seconds)

    def stop(self) -> None:
        """Stop waiting for the next item."""
        if self._cancel:
            self._cancel()
            self._cancel = None

    def _position(self, playing: Playing) -> Position:
        seconds = self._shared.clock.now() - self._origin + _EARLY_SECONDS
        playlist = self._shared.library.playlists[playing.name]
        return playlist.at(seconds, playing.seed or 0)

    @callback
    def _moved(self, _now: datetime) -> None:
        self._cancel = None
        self._on_move()
