"""Pictures that change when something arrives, and not with time."""

from abc import abstractmethod
from collections.abc import Generator, Hashable
from dataclasses import dataclass, replace
from typing import NamedTuple, override

import numpy as np

from ..arrays import Floats
from ..color.calibration import Calibration
from ..color.curves import to_linear
from .animation import Recipe, as_light
from .canvas import Block, Canvas
from .sound import Sound
from .sources import Source

_LEVELS = np.arange(256, dtype=np.float32) / 255
_SCREEN_LEVELS = to_linear(_LEVELS)


@dataclass(eq=False, slots=True)
class Latest[T]:
    """The last that has arrived. Whoever changes it has the stage draw again."""

    value: T


class Fed[T](Source):
    """It is drawn once for each value, and never ahead."""

    loops = True

    def __init__(self, latest: Latest[T], picture: Hashable, brightness: int) -> None:
        super().__init__((latest, picture), brightness)
        self._latest = latest
        self._drawn: dict[Calibration, tuple[T, Canvas]] = {}

    @override
    def canvas(self, calibration: Calibration, now: float) -> Canvas:
        value, drawn = self._latest.value, self._drawn.get(calibration)
        if drawn is None or drawn[0] is not value:
            drive = calibration.picture(self._linear(value), self.brightness)
            drawn = self._drawn[calibration] = value, Canvas(Block(drive))
        return drawn[1]

    @abstractmethod
    def _linear(self, value: T) -> Floats: ...


class LiveFrame(NamedTuple):
    """RGB or RGBW for each pixel."""

    data: bytes
    channels: int
    is_linear: bool


class LivePicture(Fed[LiveFrame]):
    """A sender's frames."""

    def __init__(self, latest: Latest[LiveFrame], brightness: int) -> None:
        super().__init__(latest, None, brightness)

    @override
    def at_brightness(self, brightness: int) -> LivePicture:
        return LivePicture(self._latest, brightness)

    @override
    def _linear(self, value: LiveFrame) -> Floats:
        pixels = np.frombuffer(value.data, np.uint8).reshape(-1, value.channels)
        return (_LEVELS if value.is_linear else _SCREEN_LEVELS).take(pixels.T)


class Listening(Fed[Sound]):
    """An effect that follows sound."""

    def __init__(self, latest: Latest[Sound], recipe: Recipe) -> None:
        super().__init__(latest, replace(recipe, brightness=255), recipe.brightness)
        self._recipe = recipe

    @override
    def at_brightness(self, brightness: int) -> Listening:
        return Listening(self._latest, replace(self._recipe, brightness=brightness))

    @override
    def _linear(self, value: Sound) -> Floats:
        recipe = self._recipe
        frame = recipe.frame(recipe.timebase.at(value.time), value)
        return as_light([recipe.effect.drawer(recipe.width)(frame)], recipe.count)


class Accompanied(Listening):
    """A picture of which some follows sound, and the rest moves in silence too."""

    _last: tuple[Hashable, Sound, Block] | None = None

    @override
    def at_brightness(self, brightness: int) -> Accompanied:
        return Accompanied(self._latest, replace(self._recipe, brightness=brightness))

    @override
    def canvas(self, calibration: Calibration, now: float) -> Canvas:
        return Canvas(self._block(calibration, (now,)))

    @override
    def draw(
        self, calibration: Calibration, times: tuple[float, ...]
    ) -> Generator[None, None, Block]:
        yield
        return self._block(calibration, times)

    @override
    def next_change(self, now: float) -> float:
        return now

    def _block(self, calibration: Calibration, times: tuple[float, ...]) -> Block:
        recipe, sound = self._recipe, self._latest.value
        wanted = calibration, times
        # Each run of the segment's LEDs asks for the same moments.
        if not (self._last and self._last[0] == wanted and self._last[1] is sound):
            draw = recipe.effect.drawer(recipe.width)
            pictures = [draw(recipe.frame(recipe.timebase.at(t), sound)) for t in times]
            light = as_light(pictures, recipe.count)
            block = Block(calibration.picture(light, self.brightness), len(times))
            self._last = wanted, sound, block
        return self._last[2]
