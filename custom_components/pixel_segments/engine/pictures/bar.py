"""A bar that shows a value."""

import numpy as np

from ..arrays import Floats
from .palettes import Palette

_UNKNOWN_DOT = np.array([[0.5], [0.3], [0]], np.float32)
_UNKNOWN_SPACING = 4


def draw_gauge(count: int, share: float | None, palette: Palette) -> Floats:
    """Light `share` of the pixels, the last in part, or amber dots for None."""
    index = np.arange(count, dtype=np.float32)
    if share is None:
        return np.where(index % _UNKNOWN_SPACING == 0, _UNKNOWN_DOT, 0)
    filled: Floats = (share * count - index).clip(0, 1)
    return palette.ramp(index / max(1, count - 1)) * filled
