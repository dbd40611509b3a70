"""Carries a stage's frames to its controller, ahead of their time where it can."""

from collections.abc import Callable, Iterator
from math import ceil, floor, inf

from ..const import DEFAULT_FPS, LOGGER
from ..engine.stage.stage import Stage
from ..link.channel import Channel
from ..link.protocol import Transmission
from .clock import Clock
from .lead import Pace, Pacer
from .timeline import Timeline

_RETRY_SECONDS = 1
# While changes follow each other closely, frames reach this far past the next one.
_MARGIN_BEATS = 2


class Streamer:
    """A change is shown at once. Motion is drawn in blocks, when those can be sent."""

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
        self.timeline = Timeline()
        self.frames_dropped = 0
        self._pacer = Pacer()
        self._revision = self._commands = -1
        # When a change that is no command may next be shown.
        self._update_at = -inf
        self._drawn_to = -inf
        self._prepared: list[float] = []
        # The block that is being drawn, over several turns of the event loop.
        self._steps: Iterator[None] | None = None
        self._failing = False

    @property
    def resting(self) -> bool:
        """The picture will not change by itself."""
        return self._stage.is_still and self.timeline.end is None

    def wake(self) -> None:
        """Plan the next work, after any change to the stage or the channel."""
        channel = self._channel()
        when, slack = self._next_work(channel) if channel else (inf, 0)
        self._clock.request(self.tick, when, slack)

    def pause(self) -> None:
        """Draw nothing more until woken."""
        self._clock.request(self.tick, inf)

    def show_change(self) -> None:
        """Show the stage as it is now, in place of what was drawn ahead."""
        if (channel := self._channel()) is None:
            return
        stage, now = self._stage, self._clock.now()
        self._revision, self._steps, self._prepared = stage.revision, None, []
        self._pacer.changed(now)
        self._commands, gap = stage.commands, self._update_gap()
        self._update_at = max(self._update_at, now - gap) + gap
        self._update_at = min(self._update_at, now + gap)
        self.timeline.discard(now)
        stage.forget_before(now)
        # It is drawn for its arrival, or other segments' effects would step back.
        time, first = now + channel.delay, []
        if channel.can_discard:
            first = stage.rewind(now, channel.discard(afresh=not stage.sent))
        self._render(channel, time, self._pace(channel), at=None, first=first)
        self._send(channel)

    def tick(self, moment: float) -> None:
        """Do the work that is due."""
        try:
            self._work(moment)
        except Exception:  # noqa: BLE001 - the strips must not stop for good
            if not self._failing:
                LOGGER.exception("Drawing a frame failed, and is tried again")
            self._failing, self._steps = True, None
            self._stage.forget_sent()
            self._clock.request(self.tick, self._clock.now() + _RETRY_SECONDS)
        else:
            self._failing = False
            self.wake()

    def _work(self, moment: float) -> None:
        if (channel := self._channel()) is None:
            return
        now = max(moment, self._clock.now())
        if (due := self._change_time(channel)) < inf:
            if due <= now:
                self.show_change()
        elif self._stage.revision == self._revision and (
            self._steps or (channel.has_room and self._block_time(channel) <= now)
        ):
            self._steps = self._steps or self._draw_block(channel, moment)
            if all(self._clock.has_time for _ in self._steps):
                self._steps = None
        self.timeline.advance(now)
        if self.resting:
            self._on_rest()

    def _change_time(self, channel: Channel) -> float:
        """Return when to show a change of the stage; inf if none can be shown."""
        stage = self._stage
        changed = stage.revision != self._revision
        is_command = stage.commands != self._commands
        if not channel.can_discard:
            # Older firmware cannot take frames back, so it waits for link and wire.
            if not (channel.has_room and (changed or stage.has_request)):
                return inf
            due = stage.next_time if stage.has_request else -inf
            return due if is_command or not changed else max(due, self._update_at)
        if changed and is_command:
            return -inf
        # A stream that took back each frame before it had left would show none.
        return self._update_at if changed and channel.has_room else inf

    def _update_gap(self) -> float:
        """Return the usual time between the frames of a stream, or a gauge's moves."""
        wires = (strip.info.frame_us / 1e6 for strip in self._stage.strips)
        return max(self._clock.governor.slowdown / self.fps, min(wires, default=0))

    def _next_work(self, channel: Channel) -> tuple[float, float]:
        """Return when to work next, and how late that may be without harm."""
        now, stage = self._clock.now(), self._stage
        if (due := self._change_time(channel)) < inf:
            return max(now, due), 0
        if stage.revision != self._revision:
            return inf, 0
        if self._steps:
            return now, max(0, self._drawn_to - now)
        if stage.next_time == inf:
            return max(now, self.timeline.end or inf), inf
        if not channel.has_room:
            return inf, 0
        when = max(now, self._block_time(channel))
        return when, max(0, self._drawn_to - when)

    def _pace(self, channel: Channel) -> Pace:
        return self._pacer.pace(
            self._stage.changing,
            self._clock.governor.slowdown / self.fps,
            channel.window.bytes_per_second,
            channel.queue_bytes,
        )

    def _next_beat(self, pace: Pace) -> int:
        """Return the number of the first beat that needs drawing."""
        after = self._drawn_to + pace.interval / 4
        return ceil(max(self._stage.next_time, after) / pace.interval)

    def _block_time(self, channel: Channel) -> float:
        """Return when the next block may be drawn."""
        if self._stage.next_time == inf:
            return inf
        pace = self._pace(channel)
        interval, first = pace.interval, self._next_beat(pace)
        if not pace.lead:
            return first * interval
        last = first - first % pace.block + pace.block - 1
        when = max(
            last * interval - pace.lead,
            self._pacer.when_worth_drawing(
                (first + 1 - _MARGIN_BEATS) * interval - channel.delay
            )
            + channel.delay,
        )
        # On a beat, so that controllers share their wake-ups.
        return ceil((when - channel.delay) / interval) * interval

    def _draw_block(self, channel: Channel, moment: float) -> Iterator[None]:
        """Draw and send the next beats. Beats that are already past are dropped."""
        stage, pace, now = self._stage, self._pace(channel), self._clock.now()
        stage.forget_before(now)
        interval, due = pace.interval, self._next_beat(pace)
        if pace.lead:
            first = max(due, ceil((now + channel.delay) / interval))
            until = self._pacer.worth_drawing_until(max(now, moment)) + channel.delay
            last = first - first % pace.block + pace.block - 1
            last = max(first, floor(min(last, until / interval + _MARGIN_BEATS)))
            beats = coming = [beat * interval for beat in range(first, last + 1)]
            if until == inf:
                # Each effect costs less for being drawn many times in a row.
                end = first - first % pace.prepared + pace.prepared
                coming = [beat * interval for beat in range(first, end)]
        else:
            first = max(due, floor(now / interval))
            coming = [beat * interval for beat in range(first, first + pace.block)]
            beats = coming[:1]
        self.frames_dropped += first - due
        if beats[-1] not in self._prepared:
            self._prepared = coming
            yield from stage.prepare(coming, interval)
        offset = self._clock.loop_offset
        for beat in beats:
            if stage.next_time <= beat and stage.revision == self._revision:
                self._render(
                    channel, beat, pace, at=beat + offset if pace.lead else None
                )
                if beat != beats[-1]:
                    yield
        self._drawn_to = max(self._drawn_to, beats[0])
        self._send(channel)

    def _render(
        self,
        channel: Channel,
        time: float,
        pace: Pace,
        *,
        at: float | None,
        first: list[int] | None = None,
    ) -> None:
        stage = self._stage
        frames = stage.render(time, pace.interval)
        self._drawn_to = time
        showing = stage.showing(self._clock.now() if at is None else time)
        self.timeline.add(showing, is_frame=bool(frames))
        if not frames:
            return
        share, strips = stage.limit.share_of_supply, stage.strips
        transmissions = [
            Transmission(n, f.load > 0, f.data, share(strips[n], f))
            for n, f in frames.items()
        ]
        if first:
            # On a narrow link, the light that was asked for should not wait.
            transmissions.sort(key=lambda each: each.output not in first)
        channel.add(transmissions, at, budget=self.budget)

    def _send(self, channel: Channel) -> None:
        channel.send(budget=self.budget, last=self._stage.is_still)
        self.timeline.advance(self._clock.now())
        self._on_frame()
