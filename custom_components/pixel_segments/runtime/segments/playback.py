"""The time of a segment's effect."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.util import dt as dt_util

from ...engine.pictures.animation import Performance, Timebase, speed_to_rate
from ...engine.pictures.effects import EFFECTS, Effect
from ...model.look import Look
from ...model.state import SegmentState
from ..singletons import Shared


def _timed_effect(look: Look) -> Effect | None:
    if look.shown_zones:
        # All that matters here is that it loops, and a name to keep in step by.
        return replace(EFFECTS["Rainbow"], name=str(look.effect_name))
    return EFFECTS.get(look.effect or "")


class Playback:
    """Keeps an effect's time across changes of speed, and tells when it has ended."""

    def __init__(
        self, hass: HomeAssistant, shared: Shared, on_end: Callable[[], None]
    ) -> None:
        self._hass = hass
        self._shared = shared
        self._on_end = on_end
        self._effect: Effect | None = None
        self.timebase: Timebase | None = None
        self._performance: Performance | None = None
        # The last change moved a running effect, to be in step with other segments.
        self.jumped = False
        self._cancel_ending: CALLBACK_TYPE | None = None

    def follow(
        self, before: SegmentState, state: SegmentState, *, showing: bool
    ) -> SegmentState:
        """Set the timebase for a new state, and return that with its start time."""
        self.stop()
        now, speed = self._shared.clock.now(), state.look.speed
        effect = _timed_effect(state.look) if showing else None
        running = self.timebase if effect == self._effect else None
        time = running.at(now) if running else None
        self._effect, self.timebase, self.jumped = effect, None, False
        if effect and effect.length is None:
            joined = self._shared.animations.join(effect, speed, now, time or 0)
            self._performance, self.timebase = joined, joined.timebase
            self.jumped = time is not None and abs(self.timebase.at(now) - time) > 0.01
            return state
        self._performance = None
        if effect is None or effect.length is None:
            return state

        if state.started is None:
            time = 0
        elif time is None:
            # A system clock that is behind must not put the start in the future.
            elapsed = max(0, dt_util.utcnow().timestamp() - state.started)
            time = elapsed * speed_to_rate(before.look.speed)
        self.timebase = Timebase.through(now, time, speed)
        seconds_left = (effect.length - time) / self.timebase.rate
        self._cancel_ending = async_call_later(
            self._hass, max(0, seconds_left), self._ended
        )
        return self.dated(state)

    def dated(self, state: SegmentState) -> SegmentState:
        """Return a state with its start by the system clock as that is set now."""
        if not (self.timebase and self._effect and self._effect.length):
            return state
        seconds = self.timebase.at(self._shared.clock.now()) / self.timebase.rate
        return replace(state, started=dt_util.utcnow().timestamp() - seconds)

    def release(self) -> None:
        """Stop for good, so that no other segment joins this one's effect."""
        self.stop()
        self._performance = None

    def stop(self) -> None:
        """Stop waiting for the end."""
        if self._cancel_ending:
            self._cancel_ending()
            self._cancel_ending = None

    @callback
    def _ended(self, _now: datetime) -> None:
        self._cancel_ending = None
        self._on_end()
