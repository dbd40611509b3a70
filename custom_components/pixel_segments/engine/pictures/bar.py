"""A bar or a spot that shows a value."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Rgb
from .effects.model import Effect, Frame, unlisted
from .effects.shapes import blend
from .palettes import Palette

_UNKNOWN_DOT = np.array([[0.5], [0.3], [0]], np.float32)
_UNKNOWN_SPACING = 4


def _column(color: Rgb) -> Floats:
    return np.array(color, np.float32)[:, None] / 255


def draw_gauge(
    count: int, share: float | None, palette: Palette, background: Rgb = (0, 0, 0)
) -> Floats:
    """Light `share` of the pixels, the last in part, or amber dots for None."""
    index = np.arange(count, dtype=np.float32)
    if share is None:
        return np.where(index % _UNKNOWN_SPACING == 0, _UNKNOWN_DOT, 0)
    filled: Floats = (share * count - index).clip(0, 1)
    bar: Floats = palette.ramp(index / max(1, count - 1)) * filled
    return bar + _column(background) * (1 - filled)


def draw_spot(
    count: int, share: float | None, palette: Palette, width: float, background: Rgb
) -> Floats:
    """Light `width` pixels, from one end at 0 to the other at 1. None shows no spot."""
    if share is None:
        return _column(background).repeat(count, axis=1)
    index, width = np.arange(count, dtype=np.float32), min(width, count)
    start = share * (count - width)
    covered = np.minimum(index + 1 - start, start + width - index)
    return blend(_column(background), palette.ramp(index / max(1, count - 1)), covered)


@dataclass(frozen=True, slots=True)
class Glide:
    """A value on its way from one reading to the next."""

    origin: float
    target: float
    start: float
    seconds: float

    def after(self, seconds: float) -> float:
        """Return the value some time after the start."""
        progress = min(1, max(0, seconds / self.seconds))
        return self.origin + (self.target - self.origin) * progress

    def as_effect(self, width: float, background: Rgb) -> Effect:
        """Return a spot that glides so, as an effect that plays once."""

        def draw(frame: Frame) -> Floats:
            share = self.after(frame.time)
            return draw_spot(frame.count, share, frame.palette, width, background)

        return unlisted(draw, length=self.seconds)
