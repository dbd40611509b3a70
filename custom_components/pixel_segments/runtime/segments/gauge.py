"""Following another entity's value."""

from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from math import inf, isfinite
from typing import Any

from homeassistant.const import STATE_IDLE, STATE_UNAVAILABLE
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, State, callback
from homeassistant.helpers.event import (
    async_track_state_change_event,
    async_track_time_interval,
)
from homeassistant.util import dt as dt_util

from ...engine.pictures.bar import Glide
from ...model.look import Gauge
from ..clock import Clock

# In seconds. A reading after a longer pause is the first of a new movement.
_SHORTEST_GLIDE, _FIRST_GLIDE, _LONGEST_GLIDE = 0.05, 0.3, 1.5
_COUNTDOWN_STEP = timedelta(seconds=0.25)


def _as_number(value: Any) -> float | None:
    """Read a number, or a duration such as 0:05:00 as seconds."""
    with suppress(TypeError, ValueError, OverflowError):
        return result if isfinite(result := float(value)) else None
    with suppress(OverflowError):
        if (
            ":" in str(value)
            and (span := dt_util.parse_duration(str(value))) is not None
        ):
            return span.total_seconds()
    return None


def _is_timer(gauge: Gauge, state: State) -> bool:
    return state.domain == "timer" and gauge.attribute in (None, "remaining")


def _seconds_left(timer: State) -> float | None:
    # A running timer's attributes hold its end, not a countdown.
    if end := dt_util.parse_datetime(str(timer.attributes.get("finishes_at"))):
        return (dt_util.as_utc(end) - dt_util.utcnow()).total_seconds()
    if timer.state == STATE_IDLE:
        return 0
    return _as_number(timer.attributes.get("remaining"))


def read_share(gauge: Gauge, state: State | None) -> float | None:
    """Return how full the bar is, or None if there is no value to show."""
    if state is None or state.state == STATE_UNAVAILABLE:
        return None
    full: float | None = 100
    if _is_timer(gauge, state):
        value, full = _seconds_left(state), _as_number(state.attributes.get("duration"))
    elif gauge.attribute:
        value = _as_number(state.attributes.get(gauge.attribute))
    else:
        value = _as_number(state.state)
    maximum = full if gauge.maximum is None else gauge.maximum
    if value is None or maximum is None or maximum == gauge.minimum:
        return None
    return min(1, max(0, (value - gauge.minimum) / (maximum - gauge.minimum)))


class GaugeFollower:
    """Keeps `share` up to date for as long as a gauge is showing."""

    def __init__(
        self, hass: HomeAssistant, clock: Clock, on_change: Callable[[], None]
    ) -> None:
        self._hass = hass
        self._clock = clock
        self._on_change = on_change
        self._gauge: Gauge | None = None
        self._stop_tracking: CALLBACK_TYPE | None = None
        self._stop_countdown: CALLBACK_TYPE | None = None
        self.share: float | None = None
        self.glide: Glide | None = None
        self._read_at = -inf

    def follow(self, gauge: Gauge | None) -> None:
        """Follow another gauge, or none."""
        if gauge == self._gauge:
            return
        if self._stop_tracking:
            self._stop_tracking()
        self._gauge, self._stop_tracking = gauge, None
        if gauge:
            self._stop_tracking = async_track_state_change_event(
                self._hass, gauge.entity_id, self._update
            )
        self.share, self.glide = self._read(), None

    def _read(self) -> float | None:
        if (gauge := self._gauge) is None:
            self._count_down(False)
            return None
        state = self._hass.states.get(gauge.entity_id)
        self._count_down(
            bool(state and _is_timer(gauge, state) and state.state == "active")
        )
        return read_share(gauge, state)

    def _glide_to(self, share: float | None) -> None:
        """Take as long as the sensor does, so a steady walk gives a steady spot."""
        now, glide = self._clock.now(), self.glide
        gap, self._read_at = now - self._read_at, now
        origin = glide.after(now - glide.start) if glide else self.share
        seconds = max(_SHORTEST_GLIDE, gap) if gap < _LONGEST_GLIDE else _FIRST_GLIDE
        self.glide = None
        if origin is not None and share is not None:
            self.glide = Glide(origin, share, now, seconds)

    def _count_down(self, running: bool) -> None:
        if running and not self._stop_countdown:
            self._stop_countdown = async_track_time_interval(
                self._hass, self._update, _COUNTDOWN_STEP, cancel_on_shutdown=True
            )
        elif self._stop_countdown and not running:
            self._stop_countdown()
            self._stop_countdown = None

    @callback
    def _update(self, _cause: object) -> None:
        if (share := self._read()) != self.share:
            self._glide_to(share)
            self.share = share
            self._on_change()
