"""One output: it puts its layers together, and encodes the result."""

from collections.abc import Generator, Hashable, Sequence
from contextlib import suppress
from functools import partial
from math import inf
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..layout.placement import Run
from ..output.calibrating import calibration_for
from ..output.encoding import ROUNDING_SLACK, Encoded, Encoder, frame_size
from ..output.model import OutputInfo, OutputSettings
from ..output.power import idle_ma, worst_case_ma
from ..pictures.canvas import Block, Canvas
from ..pictures.sources import Source
from .blend import View
from .layer import Layer, drive_at

# No likely limit can push a brighter segment down to black.
_DIM_BRIGHTNESS = 128


class Composition(NamedTuple):
    """A strip's layers, put together for one moment."""

    canvas: Canvas
    changes_at: float = inf
    loops: bool = False
    """It has an effect that repeats its highs and lows."""
    has_dim_layer: bool = False
    failures: Sequence[tuple[Layer, Exception]] = ()


class Dimming(NamedTuple):
    """What the current limit does to a composition."""

    gain: float = 1
    spared: Floats | None = None
    """The share of each LED's drive that the gain leaves alone."""


def _composition(
    canvas: Canvas, changes_at: float, sources: list[Source]
) -> Composition:
    loops = any(source.loops for source in sources)
    dim = any(source.brightness < _DIM_BRIGHTNESS for source in sources)
    return Composition(canvas, changes_at, loops, dim)


class Strip:
    """The LEDs on one output. It keeps no picture and no time."""

    def __init__(
        self, info: OutputInfo, settings: OutputSettings, prefix: str = ""
    ) -> None:
        self.info = info
        # Its name in layouts.
        self.key = prefix + info.key
        self.settings = settings
        self.format = settings.applied_to(info.format)
        self.encoder = Encoder(
            info.format,
            info.leds,
            order=settings.order,
            use_level=settings.use_level,
            spread=settings.spread,
        )
        self.calibration = calibration_for(info, settings, self.encoder)
        self._shape = self.calibration.dies, info.leds
        self.dark = Composition(Canvas(Block(np.zeros(self._shape, np.float32))))
        self.frame_bytes = frame_size(info.format, info.leds)
        self.idle_ma = idle_ma(self.format, info.leds)
        self.limit_ma = settings.limit_ma or inf
        # What float error and the rounding slack can add to a frame that rounds down.
        self.slack_ma = (worst_case_ma(self.format, info.leds) - self.idle_ma) * (
            2 * ROUNDING_SLACK / self.encoder.top + 1e-5
        )
        self._last_settings: Hashable = None
        self.runs: list[tuple[Layer, Run]] = []

    def stack(self, layers: Sequence[Layer]) -> bool:
        """Take this output's runs of the layers, and tell whether those are new."""
        before = self.runs
        self.runs = [
            (layer, run)
            for layer in layers
            for run in layer.runs
            if run.output == self.key
        ]
        if self.runs == before:
            return False
        edges = [
            edge
            for layer, run in self.runs
            if not layer.passing
            for edge in (run.start, run.stop)
        ]
        self.encoder.restart_spread_at(edges)
        return True

    def compose(self, now: float, only: set[Layer] | None = None) -> Composition:
        """Put the layers together, or `only` some of them."""
        shown = [each for each in self._shown(now) if only is None or each[0] in only]
        if view := self._lone_view(shown, now):
            # If this fails, painting fails again and reports it.
            with suppress(Exception):
                canvas = view.source.canvas(self.calibration, now)
                if canvas.drive.shape == self._shape:
                    sources = [view.source]
                    return _composition(canvas, view.source.next_change(now), sources)
        drive = np.zeros(self._shape, np.float32)
        drive_of = partial(drive_at, calibration=self.calibration, now=now)
        changes_at, sources, failures = inf, [], []
        for layer, run in shown:
            try:
                layer.paint(run, drive[:, None], [now], drive_of)
                changes_at = min(changes_at, layer.next_change(now))
            except Exception as error:  # noqa: BLE001 - no effect may stop the others
                layer.view = layer.fade = None
                failures.append((layer, error))
            sources += layer.sources_at(now)
        composition = _composition(Canvas(Block(drive)), changes_at, sources)
        return composition._replace(failures=failures)

    def compose_ahead(
        self, times: tuple[float, ...]
    ) -> Generator[None, None, list[Composition]]:
        """Do `compose` for several times at once, with many pauses.

        The end of a fade or an alert is left to `compose`, with the effects drawn.
        """
        shown, blocks = self._shown(times[0]), {}
        for layer, _ in shown:
            for source in layer.sources_at(times[0]):
                blocks[source] = yield from source.draw(self.calibration, times)
        sources = list(blocks)
        fades = [layer.fade for layer, _ in shown if layer.is_fading(times[0])]
        if (
            not (fades or any(source.loops for source in sources))
            or not all(fade and fade.is_one_leg(times) for fade in fades)
            or any(layer.until <= times[-1] for layer, _ in shown)
        ):
            return []
        dies, leds = self._shape
        view = self._lone_view(shown, times[0])
        if view and blocks[view.source].drive.shape[1] == len(times) * leds:
            block = blocks[view.source]
        else:
            drive = np.zeros((dies, len(times), leds), np.float32)
            for layer, run in shown:
                layer.paint(run, drive, times, lambda each: blocks[each].by_moment)
            block = Block(drive.reshape(dies, -1), len(times))
        _, _, loops, dim, _ = _composition(Canvas(block), inf, sources)
        return [
            Composition(Canvas(block, number), time, loops, dim)
            for number, time in enumerate(times)
        ]

    def _shown(self, now: float) -> list[tuple[Layer, Run]]:
        return [
            (layer, run)
            for layer, run in self.runs
            if (layer.view or layer.fade) and now < layer.until
        ]

    def _lone_view(self, shown: list[tuple[Layer, Run]], now: float) -> View | None:
        """Return the view whose picture is the whole strip's, as it stands."""
        if len(shown) != 1:
            return None
        ((layer, run),) = shown
        if (
            not layer.view
            or layer.is_fading(now)
            or run.stop - run.start < self.info.leds
        ):
            return None
        pixels = layer.view.placement.pixels_at(run)
        is_whole = layer.view.placement.pixels == self.info.leds
        return (
            layer.view
            if is_whole and isinstance(pixels, slice) and pixels.step == 1
            else None
        )

    def encode(self, canvas: Canvas, dimming: Dimming, *, down: bool) -> Encoded:
        """Return a canvas as a frame, rounding to the nearest step or `down`."""
        gain, spared = dimming
        if gain != 1 and spared is not None:
            gains = spared * (1 - gain) + gain
            return self.encoder.encode(canvas.drive * gains, down=down)
        settings = self.encoder.kind, gain, down
        block, number = canvas
        if block.encoded[number][0] != settings:
            # A gain that has held for two frames is likely to hold for the block.
            steady = settings == self._last_settings and not self.encoder.spread
            moments, leds = block.moments - number if steady else 1, self.info.leds
            drive = block.drive[:, number * leds : (number + moments) * leds]
            block.encoded[number : number + moments] = [
                (settings, frame)
                for frame in self.encoder.encode_many(drive, gain, down=down)
            ]
        self._last_settings = settings
        encoded: Encoded = block.encoded[number][1]
        return encoded

    def milliamps(self, frame: Encoded | None) -> float:
        """Return what the strip draws while it shows `frame`."""
        return self.idle_ma + (frame.load * self.format.channel_ma if frame else 0)

    def preview(self, drive: Floats, points: int) -> bytes:
        """Return screen RGB for at most `points` LEDs, each the brightest near it."""
        if drive.shape[1] > points:
            starts = np.arange(points) * drive.shape[1] // points
            drive = np.maximum.reduceat(drive, starts, axis=1)
        screen = self.calibration.appearance(drive)
        return np.rint(screen.T * 255).astype(np.uint8).tobytes()
