"""Carries a stage's frames to its controller, in time with the clock."""

from collections.abc import Callable, Iterator
from math import ceil, floor, inf

from ..const import DEFAULT_FPS
from ..engine.pictures.animation import BEATS_AHEAD
from ..engine.stage.stage import Stage
from ..link.channel import Channel
from .clock import Clock


class Streamer:
    """Draws a frame only when it can be sent, so the newest always wins."""

    def __init__(
        self,
        clock: Clock,
        stage: Stage,
        *,
        channel: Callable[[], Channel | None],
        on_frame: Callable[[], None],
        on_rest: Callable[[], None],
    ) -> None:
        self._clock = clock
        self._stage = stage
        self._channel = channel
        self._on_frame = on_frame
        self._on_rest = on_rest
        self.fps: float = DEFAULT_FPS
        # A checksum of the current limit's settings.
        self.budget = 0
        self.frames_sent = 0
        self.frames_dropped = 0
        self._drawn_at = -inf
        # The first beat that has not been drawn ahead.
        self._ahead_to = -inf
        # A frame of many layers is drawn over several turns of the event loop.
        self._steps: Iterator[object] = iter(())
        self._steps_for = -inf
        self._blocked_at: float | None = None

    @property
    def resting(self) -> bool:
        """The picture will not change by itself."""
        return self._stage.next_time == inf

    def wake(self) -> None:
        """Plan the next frame, after any change to the stage or the channel."""
        self._clock.request(self.tick, self._next_time())

    def pause(self) -> None:
        """Draw nothing more until woken."""
        self._clock.request(self.tick, inf)

    def tick(self, now: float) -> None:
        """Draw the picture for `now`, and send the outputs that changed."""
        if (channel := self._channel()) is None:
            return
        stage, interval = self._stage, self._interval()
        # A command may have been drawn since the beat that this tick is late for.
        now = max(now, self._drawn_at)
        if stage.has_many_layers and not stage.has_request and not self._draw_some(now):
            self._clock.request(self.tick, now)
            return
        self._drawn_at = now
        if self._blocked_at is not None:
            self.frames_dropped += max(0, floor((now - self._blocked_at) / interval))
            self._blocked_at = None
        frames = stage.render(now, interval)
        resting = self.resting
        keep = resting and channel.description.keeps_picture
        if frames or (resting and channel.has_unasked) or keep:
            channel.send(
                [(number, bool(f.load), f.data) for number, f in frames.items()],
                budget=self.budget,
                last=resting,
                keep=keep,
            )
        if frames:
            self.frames_sent += 1
            self._on_frame()
        if resting:
            self._on_rest()
        else:
            self.wake()
            if now + interval / 2 > self._ahead_to and self._clock.has_time:
                self._draw_ahead(now, interval)

    def _draw_some(self, now: float) -> bool:
        if now != self._steps_for:
            self._steps_for, self._steps = now, self._stage.draw_in_steps(now)
        return self._finish(self._steps)

    def _finish(self, steps: Iterator[object]) -> bool:
        """Take steps while the clock has time, and tell whether that was all."""
        return all(self._clock.has_time for _ in steps)

    def _draw_ahead(self, now: float, interval: float) -> None:
        first = floor(now / interval + 0.01) + 1
        for beat in range(first, first + BEATS_AHEAD):
            if not self._finish(self._stage.draw_ahead(beat * interval, interval)):
                return
            self._ahead_to = (beat + 1) * interval

    def _interval(self) -> float:
        return self._clock.governor.slowdown / self.fps

    def _next_time(self) -> float:
        channel, due, now = self._channel(), self._stage.next_time, self._clock.now()
        if channel is None or due == inf:
            return inf
        if not channel.has_room:
            self._blocked_at = self._blocked_at or max(due, now)
            return inf
        if self._stage.has_request:
            return max(due, now)
        # Beats are multiples of the interval, so all controllers draw the same moments.
        interval = self._interval()
        after = max(now, self._drawn_at) + interval / 100
        return ceil(max(due, after) / interval) * interval
