"""Effects in motion."""

from collections.abc import Generator
from dataclasses import dataclass, replace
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
from .sound import Sound
from .sources import Source

# A slow change is drawn in this many steps: none can be seen, and few are wasted.
SLOW_STEPS = 4000
# Outputs that share a picture may be a block apart.
_KEPT_BLOCKS = 2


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
    width: int | None = None
    """Of a matrix."""

    def frame(self, time: float, sound: Sound | None = None) -> Frame:
        """Return a moment of the effect's own time."""
        return Frame(
            count=self.count,
            time=time,
            intensity=self.intensity,
            palette=self.palette,
            sound=sound,
            width=self.width,
        )


class _Drawn(NamedTuple):
    """Some moments in linear light, and in drive for each kind of strip that asked."""

    linear: Floats
    blocks: dict[Calibration, Block]


class Animation(Source):
    """An effect with its settings."""

    def __init__(self, recipe: Recipe) -> None:
        super().__init__(replace(recipe, brightness=255), recipe.brightness)
        self.recipe = recipe
        self._draw = recipe.effect.drawer(recipe.width)
        self.loops = not recipe.effect.still and recipe.effect.length is None
        self._drawn: dict[tuple[float, ...], _Drawn] = {}
        self._latest: tuple[float, _Drawn] | None = None

    @override
    def at_brightness(self, brightness: int) -> Animation:
        return Animation(replace(self.recipe, brightness=brightness))

    @override
    def canvas(self, calibration: Calibration, now: float) -> Canvas:
        for times, drawn in self._drawn.items():
            if now in times:
                return Canvas(self._block(drawn, calibration), times.index(now))
        time = self._time(now)
        if self._latest is None or self._latest[0] != time:
            pixels = self._draw(self.recipe.frame(time))
            self._latest = time, _Drawn(as_light([pixels], self.recipe.count), {})
        return Canvas(self._block(self._latest[1], calibration))

    @override
    def draw(
        self, calibration: Calibration, times: tuple[float, ...]
    ) -> Generator[None, None, Block]:
        if self.recipe.effect.still:
            return self.canvas(calibration, times[0]).block
        if (drawn := self._drawn.get(times)) is None:
            frame, draw, pictures = self.recipe.frame(0), self._draw, []
            for now in times:
                frame.time = self._time(now)
                pictures.append(draw(frame))
                yield
            drawn = self._drawn[times] = _Drawn(as_light(pictures, frame.count), {})
            if len(self._drawn) > _KEPT_BLOCKS:
                del self._drawn[next(iter(self._drawn))]
        return self._block(drawn, calibration)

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

    def _block(self, drawn: _Drawn, calibration: Calibration) -> Block:
        if (block := drawn.blocks.get(calibration)) is None:
            drive = calibration.picture(drawn.linear, self.brightness)
            moments = drive.shape[1] // self.recipe.count
            block = drawn.blocks[calibration] = Block(drive, moments)
        return block


def as_light(pictures: list[Floats], count: int) -> Floats:
    """Join pictures, and keep a faulty one out of what all segments share."""
    pixels = np.concatenate(pictures, axis=1) if len(pictures) > 1 else pictures[0]
    highest = pixels.max()
    if pixels.shape != (3, count * len(pictures)) or not isfinite(highest):
        raise ValueError(f"The effect drew {pictures[0].shape} values up to {highest}")
    return to_linear(pixels if highest <= 1 else pixels.clip(0, 1))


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
