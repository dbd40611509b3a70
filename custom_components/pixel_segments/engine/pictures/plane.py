"""The places of a matrix's pixels."""

from functools import lru_cache
import math
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, frozen


class Plane(NamedTuple):
    """Each array has a value for each pixel, row by row from the top left."""

    width: int
    height: int
    x: Floats
    """The middle of the pixel, in pixels from the left."""
    y: Floats
    """The same from the top."""
    size: float
    """The side of a square of the same area, which keeps shapes round."""
    radius: Floats
    """From the middle, in sizes."""
    angle: Floats
    """Round the middle, in turns."""

    def away(self, x: Floats | float, y: Floats | float) -> Floats:
        """Return the distance in pixels from a point, or from a column of points."""
        across, down = self.x - x, self.y - y
        distance: Floats = np.sqrt(across * across + down * down)
        return distance


@lru_cache(maxsize=32)
def make_plane(width: int, height: int) -> Plane:
    """Return the plane of a size."""
    y, x = np.indices((height, width), np.float32).reshape(2, -1) + np.float32(0.5)
    across, down, size = x - width / 2, y - height / 2, math.sqrt(width * height)
    radius, angle = np.hypot(across, down) / size, np.arctan2(down, across) / math.tau
    return Plane(
        width, height, frozen(x), frozen(y), size, frozen(radius), frozen(angle)
    )
