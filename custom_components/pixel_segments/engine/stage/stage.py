"""A controller's strips, and the frames that they need."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import batched
from math import inf
from typing import NamedTuple

from ..arrays import Floats
from ..output.encoding import Encoded
from ..output.model import OutputInfo, OutputSettings
from .layer import Layer
from .limit import CurrentLimit
from .schedule import Schedule
from .strip import Composition, Dimming, Strip

# A larger block would leave the CPU's caches, and hold the event loop.
_BLOCK_PIXELS = 8192

type _Prepared = dict[tuple[Strip, float], Composition]


class Showing(NamedTuple):
    """What the strips show from one moment on."""

    time: float
    compositions: Mapping[Strip, Composition]
    dimmings: Mapping[Strip, Dimming]
    frames: Mapping[Strip, Encoded]

    def drive(self, strip: Strip) -> Floats:
        """Return a strip's picture, as the current limit dims it."""
        if strip not in self.compositions:
            return strip.dark.canvas.drive
        return self.compositions[strip].canvas.drive * self.dimmings[strip].gain

    @property
    def is_limited(self) -> bool:
        """A strip would be brighter without the current limit."""
        return any(
            dimming.gain < 1 and self.compositions[strip].canvas.sum() > 0
            for strip, dimming in self.dimmings.items()
        )


class Stage:
    """Turns layers into frames: schedule, compose, limit, encode. It has no clock."""

    def __init__(self, prefix: str = "") -> None:
        """`prefix` tells these outputs from other controllers' in a layout."""
        self._prefix = prefix
        self.strips: list[Strip] = []
        self.limit = CurrentLimit([], None)
        self.sent: dict[Strip, Encoded] = {}
        # Counts changes of what the layers show. A gauge that moves is not one.
        self.commands = 0
        # Counts all that makes frames that were drawn ahead wrong.
        self.revision = 0
        self._schedule = Schedule()
        self._compositions: dict[Strip, Composition] = {}
        self._prepared: tuple[int, _Prepared] = 0, {}
        self._next_expiry = inf
        # The limit lets go of its held gain until every strip has drawn the command.
        self._drawing_command = True

    def configure(
        self,
        outputs: Iterable[tuple[OutputInfo, OutputSettings]],
        supply_ma: float | None,
    ) -> None:
        """Set the outputs. Those that are as they were keep their state."""
        before = {(strip.info, strip.settings): strip for strip in self.strips}
        strips = [
            before.get(output) or Strip(*output, self._prefix) for output in outputs
        ]
        self.strips, self.limit = strips, CurrentLimit(strips, supply_ma)
        self._schedule.set_strips(strips)
        self._compositions = {s: self._compositions.get(s, s.dark) for s in strips}
        self.sent = {s: self.sent[s] for s in strips if s in self.sent}
        self._start_over()

    def stack(self, layers: Sequence[Layer]) -> None:
        """Take the strips' share of some layers, which come lowest first."""
        if True in [strip.stack(layers) for strip in self.strips]:
            self._start_over()

    def redraw(self, outputs: Collection[str], *, command: bool) -> None:
        """Follow a change of a picture. Only a command lets a held limit go."""
        if strips := [strip for strip in self.strips if strip.key in outputs]:
            self._drawing_command |= command
            self.commands += command
            self.revision += 1
        for strip in strips:
            self._schedule.request(strip)

    def settle(self) -> None:
        """Drop the alerts and finish the fades, for a last frame that may stay."""
        for layer in self._layers:
            layer.fade = None
        for strip in self.strips:
            strip.runs = [each for each in strip.runs if not each[0].passing]
        self._start_over()
        self._schedule.ignore_busy_wires()

    def forget_sent(self) -> None:
        """Send every output again: what the controller shows is unknown."""
        self.commands += 1
        self.revision += 1
        self.sent = {}
        self._schedule.ignore_busy_wires()
        for strip in self.strips:
            self._schedule.request(strip)

    @property
    def next_time(self) -> float:
        """When `render` next has work: perhaps in the past, and inf for never."""
        return min(self._next_expiry, self._schedule.next_time)

    @property
    def is_still(self) -> bool:
        """Neither time nor a stream will change the picture."""
        pictures = self._compositions.values()
        return self.next_time == inf and not any(each.loops for each in pictures)

    @property
    def has_request(self) -> bool:
        """A change is waiting that should not wait for the next beat."""
        return self._schedule.has_request

    @property
    def changing(self) -> list[Strip]:
        """The strips whose pictures change by themselves."""
        return self._schedule.changing

    def showing(self, now: float) -> Showing:
        """Return the latest pictures and frames, to keep."""
        return Showing(
            now, self._compositions.copy(), self.limit.dimmings.copy(), self.sent.copy()
        )

    def rewind(self, now: float, unshown: Iterable[int]) -> list[int]:
        """Go back from frames that were drawn ahead, and which some outputs never got.

        Return the outputs whose layers have changed.
        """
        changed = [self.strips.index(strip) for strip in self._schedule.requested]
        for number in unshown:
            if number < len(self.strips):
                self.sent.pop(self.strips[number], None)
        self._schedule.ignore_busy_wires()
        for strip in self.strips:
            self._schedule.request(strip)
        self._next_expiry = self._expiry_after(now)
        return changed

    def forget_before(self, now: float) -> None:
        """Let go of the fades that are over for good."""
        for layer in self._layers:
            if layer.fade and layer.fade.end <= now:
                layer.fade = None

    def render(self, now: float, interval: float) -> dict[int, Encoded]:
        """Return the frames that differ from those last sent, by output number.

        `interval` is the time between beats. `now` may be ahead of the clock: nothing
        is lost that `rewind` would need.
        """
        schedule, (revision, prepared) = self._schedule, self._prepared
        if revision != self.revision:
            prepared.clear()
        failures: list[tuple[Layer, Exception]] = []
        if now >= self._next_expiry:
            self._next_expiry = self._expiry_after(now)
            self._redraw_all()
        for strip in (redrawn := schedule.to_draw(now)):
            composition = prepared.pop((strip, now), None) or strip.compose(now)
            self._compositions[strip] = composition
            schedule.drawn(strip, composition.changes_at, now + interval)
            failures += composition.failures
        if self.limit.is_set:
            for strip in self.limit.update(
                self._compositions, redrawn, now, afresh=self._drawing_command
            ):
                schedule.dimmed(strip)
            self._drawing_command = schedule.has_request

        encoded, frames = self._encode(now), {}
        for number, strip in enumerate(self.strips):
            if (frame := encoded.get(strip)) is None:
                continue
            if frame == self.sent.get(strip):
                schedule.unchanged(strip)
            else:
                frames[number] = self.sent[strip] = frame
                schedule.sent(strip, now, interval)
        for layer, error in failures:
            layer.on_error(error)
        return frames

    def prepare(self, beats: Sequence[float], interval: float) -> Iterator[None]:
        """Put the pictures for coming beats together, in blocks and with many pauses.

        This only saves `render` work: it changes no byte.
        """
        prepared: _Prepared = {}
        self._prepared = self.revision, prepared
        for strip in self.strips:
            times = self._schedule.forecast(strip, beats, interval)
            moments = max(1, _BLOCK_PIXELS // strip.info.leds)
            for block in batched(times, moments, strict=False):
                # A fault is reported when `render` meets it.
                with suppress(Exception):
                    composed = yield from strip.compose_ahead(block)
                    prepared |= {(strip, each.changes_at): each for each in composed}
                yield

    @property
    def _layers(self) -> list[Layer]:
        return [layer for strip in self.strips for layer, _ in strip.runs]

    def _start_over(self) -> None:
        self._redraw_all()
        self._next_expiry = self._expiry_after(-inf)
        self.revision += 1

    def _redraw_all(self) -> None:
        for strip in self.strips:
            self._schedule.request(strip)
        self._drawing_command = True
        self.commands += 1

    def _expiry_after(self, now: float) -> float:
        ends = (layer.until for layer in self._layers if layer.until > now)
        return min(ends, default=inf)

    def _encode(self, now: float) -> dict[Strip, Encoded]:
        frames = {s: self._frame(s) for s in self._schedule.to_send(now)}
        if not self.limit.is_set or self.limit.allows(self.sent | frames):
            return frames
        # Rounding up, here or in a frame sent earlier, took the draw past a limit. A
        # busy wire still shows its old picture, so all strips go on once it is free.
        if self._schedule.postpone_if_busy(now):
            return {}
        return {strip: self._frame(strip, down=True) for strip in self.strips}

    def _frame(self, strip: Strip, *, down: bool = False) -> Encoded:
        dimming = self.limit.dimmings[strip]
        # Always rounding down while limited keeps the rounding itself from flickering.
        return strip.encode(
            self._compositions[strip].canvas, dimming, down=down or dimming.gain < 1
        )
