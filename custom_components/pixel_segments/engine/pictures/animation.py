"""Effects in motion."""

from dataclasses import dataclass, replace
from math import inf, isfinite
from typing import override
from weakref import WeakValueDictionary

from ..arrays import Floats
from ..color.calibration import Calibration
from ..color.curves import to_linear
from .canvas import Canvas
from .effects.model import Effect, Frame
from .palettes import Palette
from .sources import Source

# A slow change is drawn in this many steps: none can be seen, and few are wasted.
SLOW_STEPS = 4000
# A process that wakes for each beat finds the CPU's caches cold, and its first frame
# costs several times the next. So this many are drawn along with it.
BEATS_AHEAD = 7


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


class Animation(Source):
    """An effect with its settings."""

    def __init__(self, recipe: Recipe) -> None:
        super().__init__(replace(recipe, brightness=255), recipe.brightness)
        self.recipe = recipe
        self.loops = not recipe.effect.still and recipe.effect.length is None
        self._frame = Frame(
            count=recipe.count,
            time=-inf,
            intensity=recipe.intensity,
            palette=recipe.palette,
        )
        self._linear: Floats | None = None
        self._now = self._shown = -inf
        self._ahead: dict[float, dict[Calibration, Canvas]] = {}

    @override
    def at_brightness(self, brightness: int) -> Animation:
        return Animation(replace(self.recipe, brightness=brightness))

    @override
    def canvas(self, calibration: Calibration, now: float) -> Canvas:
        # Every output that shares this asks at each beat, so a repeat returns quickly.
        if now != self._now:
            self._now = now
            if (time := self._time(now)) != self._shown:
                self._shown, self._canvases = time, self._ahead.pop(now, {})
        return self._canvases.get(calibration) or super().canvas(calibration, now)

    @override
    def draw_ahead(self, calibration: Calibration, then: float) -> Canvas | None:
        if not self.loops or calibration in self._ahead.get(then, ()):
            return None
        if len(self._ahead) >= 2 * BEATS_AHEAD:
            # Beats that were dropped are never asked for.
            del self._ahead[min(self._ahead)]
        canvas = Canvas(self._drive_at(calibration, self._time(then)))
        self._ahead.setdefault(then, {})[calibration] = canvas
        return canvas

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

    @override
    def _calibrate(self, calibration: Calibration) -> Floats:
        return self._drive_at(calibration, self._shown)

    def _drive_at(self, calibration: Calibration, time: float) -> Floats:
        frame = self._frame
        if self._linear is None or time != frame.time:
            # Cleared first, so that a fault shows for every segment that shares this.
            self._linear, frame.time = None, time
            self._linear = to_linear(_checked(self.recipe.effect.draw(frame), frame))
        return calibration.picture(self._linear, self.brightness)


def _checked(pixels: Floats, frame: Frame) -> Floats:
    """Keep a faulty picture out of the arithmetic that all segments share."""
    highest = pixels.max()
    if pixels.shape != (3, frame.count) or not isfinite(highest):
        raise ValueError(f"The effect drew {pixels.shape} values up to {highest}")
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
