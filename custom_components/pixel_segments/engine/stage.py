"""A controller's strips and layers, and the frames that they need."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from math import inf

from .encoding import Encoded
from .layer import Layer
from .layout import place
from .outputs import OutputInfo, OutputSettings
from .power import Limiter
from .sources import Source
from .strip import Strip

_FEW_LAYERS = 4


class Stage:
    """Turns layers into frames. It keeps no time of its own."""

    def __init__(self) -> None:
        self.strips: list[Strip] = []
        self._layers: list[Layer] = []
        self._supply_ma = inf
        self._limiter = Limiter(inf, [])
        self._has_limit = False
        self._expiry = inf
        # What is asked for has changed, so the limiter starts afresh.
        self._changed = True
        # Counts those changes, which a gauge that moves is not.
        self.commands = 0

    def configure(
        self,
        outputs: Iterable[tuple[OutputInfo, OutputSettings]],
        supply_ma: float | None,
    ) -> None:
        """Set the outputs. Those that are as they were keep their state."""
        before = {(strip.info, strip.settings): strip for strip in self.strips}
        self.strips = [before.get(output) or Strip(*output) for output in outputs]
        self._supply_ma = supply_ma or inf
        self._has_limit = (
            min([self._supply_ma, *(s.limit_ma for s in self.strips)]) < inf
        )
        self._limiter = Limiter(
            self._supply_ma - sum(s.idle_ma + s.slack_ma for s in self.strips),
            (s.limit_ma - s.idle_ma - s.slack_ma for s in self.strips),
        )
        for strip in self.strips:
            strip.gain = 1
        for layer in self._layers:
            self._place(layer)
        self._restack()

    def add(self, layer: Layer) -> None:
        """Add a layer, as the newest."""
        self._layers.append(layer)
        self.move(layer)

    def move(self, layer: Layer) -> None:
        """Follow a change of a layer's layout or end."""
        self._place(layer)
        self._restack()

    def remove(self, layer: Layer) -> None:
        """Take a layer away, if it is still there."""
        if layer in self._layers:
            self._layers.remove(layer)
            self._restack()

    def show(
        self,
        layer: Layer,
        source: Source | None,
        now: float,
        transition: float | None = 0,
        *,
        command: bool = True,
    ) -> None:
        """Change what a layer shows. Only a command lets a held limit go."""
        layer.show(source, now, transition)
        self._changed |= command
        self.commands += command
        outputs = {piece.output for piece in layer.placement.pieces}
        for strip in self.strips:
            if strip.info.key in outputs:
                strip.due = -inf

    def settle(self) -> None:
        """Drop the overlays and finish the fades, for a last frame that may stay."""
        self._layers = [layer for layer in self._layers if not layer.overlay]
        for layer in self._layers:
            layer.fade = None
        self._restack()
        for strip in self.strips:
            strip.ready_at = -inf

    def forget_sent(self) -> None:
        """Send every output again: what the controller shows is unknown."""
        self.commands += 1
        for strip in self.strips:
            strip.sent = None
            strip.due = strip.ready_at = -inf

    @property
    def due(self) -> float:
        """When `render` next has work; inf for never."""
        due = self._expiry
        for strip in self.strips:
            wire_bound = strip.stale or strip.due < strip.ready_at
            if (when := strip.ready_at if wire_bound else strip.due) < due:
                due = when
        return due

    @property
    def urgent(self) -> bool:
        """A change is waiting that should not wait for the next beat."""
        return -inf in [strip.due for strip in self.strips]

    @property
    def crowded(self) -> bool:
        """There are enough layers for a frame to be worth drawing in steps."""
        return len(self._layers) > _FEW_LAYERS

    def render(self, now: float, interval: float) -> dict[int, Encoded]:
        """Return the frames that differ from those last sent, by output number.

        `interval` is the time between beats. A slow wire may make up for that much
        lateness, so that it runs at its own limit and not at a fraction of the beat.
        """
        if now >= self._expiry:
            self._layers = [layer for layer in self._layers if layer.until > now]
            self._restack()
        failed = []
        for strip in self.strips:
            if strip.due <= now and strip.ready_at <= now:
                failed += strip.compose(now)
                if self._has_limit and not self._changed:
                    strip.measure(keep_dim=True)
        if self._has_limit:
            self._limit(now)

        frames = {}
        for number, frame in self._encode(now).items():
            strip = self.strips[number]
            strip.stale = False
            if frame != strip.sent:
                frames[number] = strip.sent = frame
                strip.ready_at = (
                    max(strip.ready_at, now - interval) + strip.info.frame_us / 1e6
                )
        for layer, error in failed:
            layer.on_error(error)
        return frames

    def draw_in_steps(self, now: float) -> Iterator[Source]:
        """Draw the sources that `render` will need, with a pause after each."""
        for strip in self.strips:
            if strip.due <= now and strip.ready_at <= now:
                for source in strip.sources:
                    # A fault is reported when the picture is put together.
                    with suppress(Exception):
                        source.canvas(strip.calibration, now)
                    yield source

    def draw_ahead(self, then: float, interval: float) -> Iterator[Source]:
        """Work ahead in steps, on the strips that take a frame at every beat."""
        for strip in self.strips:
            if strip.loops and strip.info.frame_us <= interval * 1e6:
                yield from strip.draw_ahead(then)

    def _place(self, layer: Layer) -> None:
        strips = {strip.info.key: strip for strip in self.strips}
        placement = place(layer.layout, {k: s.info.leds for k, s in strips.items()})
        calibrations = tuple(strips[p.output].calibration for p in placement.pieces)
        if placement.pixels != layer.placement.pixels:
            # Pictures are drawn to length: the layer's owner shows a new one.
            layer.source = layer.fade = None
        if calibrations != layer.calibrations:
            layer.fade = None
        layer.placement, layer.calibrations = placement, calibrations

    def _restack(self) -> None:
        # The sort is stable, so of two equally long layers the newer is above.
        stacked = sorted(
            self._layers, key=lambda layer: (layer.overlay, -layer.placement.leds)
        )
        for strip in self.strips:
            strip.stack(stacked)
        self._expiry = min((layer.until for layer in stacked), default=inf)
        self._changed = True
        self.commands += 1

    def _limit(self, now: float) -> None:
        if self._changed:
            for strip in self.strips:
                strip.measure(keep_dim=True)
        demands = [strip.demand for strip in self.strips]
        if any(d.kept for d in demands) and not self._limiter.can_keep(demands):
            for strip in self.strips:
                strip.measure(keep_dim=False)
        hold = not self._changed and any(strip.loops for strip in self.strips)
        self._changed = self.urgent
        gains = self._limiter.gains(demands, now, hold)
        for strip, gain in zip(self.strips, gains, strict=True):
            if gain != strip.gain:
                strip.gain, strip.stale = gain, True

    def _encode(self, now: float) -> dict[int, Encoded]:
        ready = {
            number: strip
            for number, strip in enumerate(self.strips)
            if strip.stale and strip.ready_at <= now
        }
        # Always rounding down while limited keeps the rounding itself from flickering.
        frames = {n: strip.encode(down=strip.gain < 1) for n, strip in ready.items()}
        if not self._has_limit or self._fits(frames):
            return frames
        # Rounding up, here or in a frame sent earlier, took the draw past a limit.
        frames = {
            number: strip.encode(down=True) for number, strip in enumerate(self.strips)
        }
        waiting = [strip for strip in self.strips if strip.ready_at > now]
        if not waiting:
            return frames
        # A busy wire still shows its old picture. Go on together once it is free.
        together = max(strip.ready_at for strip in waiting)
        for strip in self.strips:
            strip.ready_at, strip.stale = together, True
        return {}

    def _fits(self, frames: dict[int, Encoded]) -> bool:
        total = 0.0
        for number, strip in enumerate(self.strips):
            drawn = strip.milliamps(frames.get(number, strip.sent))
            if drawn > strip.limit_ma:
                return False
            total += drawn
        return total <= self._supply_ma
