"""Effects in motion."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import batched
from math import inf, isfinite
from typing import NamedTuple, override
from weakref import WeakValueDictionary

import numpy as np

from ..arrays import Floats
from ..color.calibration import Calibration
from ..color.curves import to_linear
from .canvas import Block, Canvas
from .effects.model import Effect, Frame
from .palettes import Palette
from .sources import Source

# A slow change is drawn in this many steps: none can be seen, and few are wasted.
SLOW_STEPS = 4000
# More than a block, since outputs that share a picture may be some beats apart.
_KEPT_MOMENTS = 24
# A larger block would leave the CPU's caches, and hold the event loop.
_BLOCK_PIXELS = 8192


def speed_to_rate(speed: float) -> float:
    """Turn a speed of 0 to 100 into a pace: 1 at 50, doubling every 15."""
    return float(2 ** ((speed - 50) / 15))


@dataclass(frozen=True, eq=False)
class Timebase:
    """An effect's own time, as a function of the clock's."""

    rate: float
    offset: float = 0

    def at(self, now: float) -> float:
        """Return the effect's time."""
        return now * self.rate + self.offset

    @classmethod
    def through(cls, now: float, time: float, speed: float) -> Timebase:
        """Return the timebase that reads `time` at `now`."""
        rate = speed_to_rate(speed)
        return cls(rate, time - now * rate)


@dataclass(frozen=True, kw_only=True, slots=True)
class Recipe:
    """All that decides an animation's picture."""

    effect: Effect
    timebase: Timebase
    intensity: float
    palette: Palette
    count: int
    brightness: int


class _Moment(NamedTuple):
    pixels: Floats
    canvases: dict[Calibration, Canvas]


class Animation(Source):
    """An effect with its settings."""

    def __init__(self, recipe: Recipe) -> None:
        super().__init__(replace(recipe, brightness=255), recipe.brightness)
        self.recipe = recipe
        self.loops = not recipe.effect.still and recipe.effect.length is None
        self._moments: dict[float, _Moment] = {}

    @override
    def at_brightness(self, brightness: int) -> Animation:
        return Animation(replace(self.recipe, brightness=brightness))

    @override
    def canvas(self, calibration: Calibration, now: float) -> Canvas:
        time = self._time(now)
        moment = self._moments.get(time)
        if moment is None or calibration not in moment.canvases:
            for _ in self._draw(calibration, [time]):
                pass
            moment = self._moments[time]
        return moment.canvases[calibration]

    @override
    def prepare(
        self, calibration: Calibration, times: Sequence[float]
    ) -> Iterator[None]:
        known = self._moments
        missing = [
            time
            for time in dict.fromkeys(map(self._time, times))
            if time not in known or calibration not in known[time].canvases
        ]
        for block in batched(
            missing, max(1, _BLOCK_PIXELS // self.recipe.count), strict=False
        ):
            yield from self._draw(calibration, block)

    @override
    def next_change(self, now: float) -> float:
        if self.loops:
            return now
        length = self.recipe.effect.length
        if length is None or self._time(now) >= length:
            return inf
        return now + length / SLOW_STEPS / self.recipe.timebase.rate

    def _time(self, now: float) -> float:
        time = self.recipe.timebase.at(now)
        if self.loops:
            return time
        return min(max(time, 0), self.recipe.effect.length or 0)

    def _draw(self, calibration: Calibration, times: Sequence[float]) -> Iterator[None]:
        """Draw each time, and then work on them all as one long picture."""
        recipe, moments, count = self.recipe, self._moments, self.recipe.count
        frame = Frame(
            count=count, time=0, intensity=recipe.intensity, palette=recipe.palette
        )
        drawn = []
        for time in times:
            frame.time = time
            known = moments.get(time)
            drawn.append(known.pixels if known else recipe.effect.draw(frame))
            yield
        drive = calibration.picture(to_linear(_checked(drawn, count)), self.brightness)
        block = Block(drive, len(times))
        for number, (time, pixels) in enumerate(zip(times, drawn, strict=True)):
            # Taken out and put back, so that the least recently drawn go first.
            moment = moments[time] = moments.pop(time, _Moment(pixels, {}))
            share = drive[:, number * count : (number + 1) * count]
            moment.canvases[calibration] = Canvas(share, block, number)
        while len(moments) > _KEPT_MOMENTS:
            del moments[next(iter(moments))]


def _checked(drawn: list[Floats], count: int) -> Floats:
    """Join pictures, and keep a faulty one out of what all segments share."""
    pixels: Floats = np.concatenate(drawn, axis=1) if len(drawn) > 1 else drawn[0]
    highest = pixels.max()
    if pixels.shape != (3, count * len(drawn)) or not isfinite(highest):
        raise ValueError(f"The effect drew {drawn[0].shape} values up to {highest}")
    return pixels if highest <= 1 else pixels.clip(0, 1)


@dataclass(frozen=True, eq=False)
class Performance:
    """An effect that is running at some speed. It ends when no segment holds it."""

    timebase: Timebase


class Animations:
    """Hands out timebases and animations so that equal effects stay in step."""

    def __init__(self) -> None:
        self._performances: WeakValueDictionary[tuple[str, float], Performance] = (
            WeakValueDictionary()
        )
        self._running: WeakValueDictionary[Recipe, Animation] = WeakValueDictionary()

    def join(
        self, effect: Effect, speed: float, now: float, time: float
    ) -> Performance:
        """Join whatever runs this effect at this speed, or go on from `time`."""
        own = Performance(Timebase.through(now, time, speed))
        return self._performances.setdefault((effect.name, speed), own)

    def animation(self, recipe: Recipe) -> Animation:
        """Return the animation, shared with every segment that shows the same."""
        return self._running.setdefault(recipe, Animation(recipe))
