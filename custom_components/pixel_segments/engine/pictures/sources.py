"""The things that a segment can show."""

from abc import ABC, abstractmethod
from collections.abc import Generator, Hashable
from copy import copy
from math import inf
from typing import override

import numpy as np

from ..arrays import Floats
from ..color.calibration import Calibration
from ..color.curves import to_linear
from ..color.model import DIES, Color
from .canvas import Block, Canvas


class Source(ABC):
    """A picture that may change with time. It is drawn once for each moment."""

    # The picture repeats its highs and lows, so the current limit should not follow it.
    loops = False

    def __init__(self, picture: Hashable, brightness: int) -> None:
        # Equal for sources that differ in brightness alone.
        self.picture = picture
        self.brightness = brightness

    @abstractmethod
    def at_brightness(self, brightness: int) -> Source:
        """Return the same picture, dimmer or brighter."""

    @abstractmethod
    def canvas(self, calibration: Calibration, now: float) -> Canvas:
        """Return the drive of each pixel, or one column for all of them."""

    def draw(
        self, calibration: Calibration, times: tuple[float, ...]
    ) -> Generator[None, None, Block]:
        """Draw some moments, with pauses. A block of one moment stands for them all."""
        yield from ()
        return self.canvas(calibration, times[0]).block

    def next_change(self, now: float) -> float:
        """Return when the picture is next worth drawing."""
        return inf


class Still(Source):
    """A picture that does not change."""

    def __init__(self, picture: Hashable, brightness: int) -> None:
        super().__init__(picture, brightness)
        self._canvases: dict[Calibration, Canvas] = {}

    @override
    def at_brightness(self, brightness: int) -> Still:
        other = copy(self)
        Still.__init__(other, self.picture, brightness)
        return other

    @override
    def canvas(self, calibration: Calibration, now: float) -> Canvas:
        if (canvas := self._canvases.get(calibration)) is None:
            canvas = self._canvases[calibration] = Canvas(
                Block(self._calibrate(calibration))
            )
        return canvas

    @abstractmethod
    def _calibrate(self, calibration: Calibration) -> Floats: ...


class Solid(Still):
    """One color."""

    def __init__(self, color: Color, brightness: int) -> None:
        super().__init__(color, brightness)
        self._color = color

    @override
    def _calibrate(self, calibration: Calibration) -> Floats:
        return calibration.solid(self._color, self.brightness)


class SingleDie(Still):
    """One die alone, uncorrected, for finding a strip's color order."""

    def __init__(self, die: str) -> None:
        super().__init__(die, 255)
        self._row = DIES.index(die)

    @override
    def _calibrate(self, calibration: Calibration) -> Floats:
        drive = np.zeros((calibration.dies, 1), np.float32)
        # Plain to see, yet within most supplies before a limit has been set.
        drive[self._row] = 0.25
        return drive


class Picture(Still):
    """Still pixels, in screen RGB."""

    def __init__(self, pixels: Floats, brightness: int) -> None:
        super().__init__(pixels.tobytes(), brightness)
        self._linear = to_linear(pixels)

    @override
    def _calibrate(self, calibration: Calibration) -> Floats:
        return calibration.picture(self._linear, self.brightness)
