"""Estimates of a controller's draw, and figures about its link."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later

from ..engine.stage.stage import Showing
from ..link.channel import Channel
from .display import Display
from .listeners import Listeners

_REPORT_SECONDS = 60
_FIRST_REPORT_SECONDS = 3
# A picture must hold this long to be reported, so a stream of commands is not.
_SETTLE_SECONDS = 1
_SAVE_EVERY_KWH = 0.001
_JOULES_PER_KWH = 3.6e6


@dataclass(frozen=True, kw_only=True, slots=True)
class Readings:
    """What the sensors show. While the picture moves, these are means."""

    amps: float | None = None
    watts: float | None = None
    kwh: float = 0
    limited: bool | None = None
    fps: float | None = None
    dropped: int = 0
    late: int | None = None
    round_trip_ms: float | None = None


class Meter:
    """Reports once a minute, and also when a command's picture comes to rest."""

    def __init__(
        self,
        hass: HomeAssistant,
        display: Display,
        channel: Callable[[], Channel | None],
        save: Callable[[], None],
    ) -> None:
        self._hass = hass
        self._display = display
        self._stage, self._streamer = display.stage, display.streamer
        self._clock = display.clock
        self._channel = channel
        self._save = save
        self.listeners = Listeners()
        self._streamer.timeline.on_shown = self._shown
        display.rest_listeners.add(self._rested)
        self.readings = Readings()
        self.kwh = self._saved_kwh = 0.0
        self._amps = self._watts = 0.0
        self._counted_at = self._reported_at = self._clock.now()
        self._coulombs = self._joules = 0.0
        self._frames = self._settled_commands = self._waited_commands = 0
        self._was_limited = False
        self._cancel_report: CALLBACK_TYPE | None = None
        self._cancel_settle: CALLBACK_TYPE | None = None

    def restore(self, kwh: float) -> None:
        """Count on from the energy that was stored."""
        self.kwh = self._saved_kwh = kwh
        self.readings = Readings(kwh=round(kwh, 6))

    def _count(self) -> None:
        """Add up the draw until now."""
        self._shown(self._display.present()._replace(time=self._clock.now()))

    def _shown(self, showing: Showing) -> None:
        """Add up the draw until a picture, and go on with that picture's."""
        if (elapsed := showing.time - self._counted_at) > 0:
            self._counted_at = showing.time
            self._coulombs += self._amps * elapsed
            self._joules += self._watts * elapsed
            self.kwh += self._watts * elapsed / _JOULES_PER_KWH
        amps = watts = 0.0
        if self._display.online:
            for strip in self._stage.strips:
                drawn = strip.milliamps(showing.frames.get(strip)) / 1000
                amps += drawn
                watts += drawn * strip.format.volts
            self._was_limited = self._was_limited or showing.is_limited
        self._amps, self._watts = amps, watts

    @callback
    def _rested(self) -> None:
        """Report soon, unless another command or a moving picture comes first."""
        if self._stage.commands == self._settled_commands:
            return
        if self._cancel_settle and self._stage.commands == self._waited_commands:
            return
        if self._cancel_settle:
            self._cancel_settle()
        self._waited_commands = self._stage.commands
        self._cancel_settle = async_call_later(
            self._hass, _SETTLE_SECONDS, self._settled
        )

    @callback
    def start(self) -> None:
        """Begin a minute, or a few seconds if the sensors have no value yet."""
        self.stop()
        self._reported_at = self._counted_at
        self._coulombs = self._joules = 0
        self._frames = self._streamer.timeline.frames_shown
        self._was_limited = False
        seconds = (
            _FIRST_REPORT_SECONDS if self.readings.amps is None else _REPORT_SECONDS
        )
        self._cancel_report = async_call_later(self._hass, seconds, self._report)

    @callback
    def stop(self) -> None:
        """Count up to now, and cancel the timers."""
        self._count()
        for cancel in (self._cancel_report, self._cancel_settle):
            if cancel:
                cancel()
        self._cancel_report = self._cancel_settle = None

    @callback
    def _settled(self, now: datetime) -> None:
        self._cancel_settle = None
        if self._streamer.resting:
            self._settled_commands = self._stage.commands
            self._report(now)

    @callback
    def _report(self, _now: datetime) -> None:
        streamer, channel = self._streamer, self._channel()
        self._count()
        amps, watts, fps = self._amps, self._watts, 0.0
        limited = self._display.present().is_limited
        if not streamer.resting and (elapsed := self._counted_at - self._reported_at):
            amps, watts = self._coulombs / elapsed, self._joules / elapsed
            fps = (streamer.timeline.frames_shown - self._frames) / elapsed
            limited = self._was_limited
        round_trip = channel and channel.round_trip
        self.readings = Readings(
            amps=round(amps, 3),
            watts=round(watts, 2),
            kwh=round(self.kwh, 6),
            limited=limited,
            fps=round(fps, 1),
            dropped=streamer.frames_dropped,
            late=channel.late_frames if channel else None,
            round_trip_ms=round(round_trip * 1000, 1) if round_trip else None,
        )
        if self.kwh - self._saved_kwh >= _SAVE_EVERY_KWH:
            self._saved_kwh = self.kwh
            self._save()
        self.start()
        self.listeners.notify()
