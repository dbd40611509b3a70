"""From a color to the drive of a strip that has only white dies."""

from functools import lru_cache
from typing import override

import numpy as np

from ..arrays import Floats
from .calibration import Calibration
from .colorimetry import GENERIC_OPTICS
from .curves import TINY, to_linear
from .model import Color, offered_kelvin

# Rec. 709
_LUMINANCE = np.array([0.2126, 0.7152, 0.0722], np.float32)
_TABLE_POINTS = 32


def _warmth(linear: Floats) -> Floats:
    """Return 1 for red and 0 for D65. It falls as a white's temperature rises."""
    red, green, blue = linear
    warmth: Floats = (red - (green + blue) / 2) / (linear.max(axis=0) + TINY)
    return warmth


class WhiteCalibration(Calibration):
    """Shows a color as the nearest white that the dies can mix."""

    def __init__(
        self, *, white_kelvins: tuple[float, ...], steps: int, spread: bool
    ) -> None:
        # Colors are worked out as for an RGB strip, and only then given to the dies.
        super().__init__(
            optics=GENERIC_OPTICS,
            balance=False,
            trim=(1, 1, 1),
            white_kelvins=(),
            steps=steps,
            spread=spread,
        )
        self.dies = len(white_kelvins)
        self.warmest, self.coldest = white_kelvins[0], white_kelvins[-1]
        self._die_colors = self._rgb_of(white_kelvins)
        # Two whites mix about evenly in mireds. The table runs from cold to warm.
        die_mireds = 1e6 / np.array(white_kelvins[::-1])
        between = np.linspace(die_mireds[0], die_mireds[-1], _TABLE_POINTS)
        self._mireds = mireds = np.union1d(between, die_mireds)
        self._warmths = _warmth(self._rgb_of(tuple(1e6 / mireds)))
        self._shares = [
            np.interp(mireds, die_mireds, alone) for alone in np.eye(self.dies)[::-1]
        ]

    def kelvin_of(self, color: Color) -> int:
        """Return the temperature that a light reports for a color."""
        kelvin: float | None = color.kelvin
        if kelvin is None:
            warmth = _warmth(self._linear(color)[0])[0]
            kelvin = round(1e6 / float(np.interp(warmth, self._warmths, self._mireds)))
        return offered_kelvin(min(self.coldest, max(self.warmest, kelvin)))

    def as_shown(self, screen: Floats) -> Floats:
        """Return screen RGB that looks as these pixels do on the strip."""
        return self.appearance(self.picture(to_linear(screen), 255))

    @override
    def _peaks(self, linear: Floats) -> Floats:
        peaks = super()._peaks(linear)
        if self.dies == 1:
            # By peak alone a rainbow would be flat, and by luminance blue nearly dark.
            peaks += _LUMINANCE @ linear
            peaks /= 2
        return peaks

    @override
    def _balanced(self, linear: Floats) -> Floats:
        if self.dies == 1:
            return np.ones_like(linear[:1])
        warmth = _warmth(linear)
        shares = [np.interp(warmth, self._warmths, each) for each in self._shares]
        return np.array(shares, np.float32)

    @override
    def _hues(self, drive: Floats) -> Floats:
        return self._die_colors @ drive


shared_white_calibration = lru_cache(maxsize=64)(WhiteCalibration)
