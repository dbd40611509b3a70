"""From a color to the drive of each die."""

from functools import lru_cache

import numpy as np

from ..arrays import Floats, Rgb, frozen
from .colorimetry import D65, kelvin_to_rgb, luminance_shares, white_gains
from .curves import TINY, brightness_level, to_linear, to_screen
from .model import MAX_KELVIN, MIN_KELVIN, Color, Optics

# A dim color gets the fewest steps, up to this many, that still hold its hue.
HUE_STEPS = 4
_HUE_TOLERANCE = 1 / (2 * HUE_STEPS)
# Below this many steps, a color's weaker dies are rounded to match its rounded peak.
_COARSE_STEPS = 32
# What the color dies show for a white die that the strip does not have.
_STAND_IN_KELVIN = 4000


def _column(values: object) -> Floats:
    return np.array(values, dtype=np.float32).reshape(-1, 1)


class Calibration:
    """One kind of strip with its settings.

    Drive is linear light, from 0 to 1 for each die, with a row for each die.
    """

    def __init__(
        self,
        *,
        optics: Optics,
        balance: bool,
        trim: tuple[float, float, float],
        white_kelvins: tuple[float, ...],
        steps: int,
        spread: bool,
    ) -> None:
        self.dies = 3 + len(white_kelvins)
        self._optics = optics
        self._steps = steps
        self._spread = spread
        self._gains = _column(white_gains(optics) * trim if balance else trim)
        self._gains /= self._gains.max()
        self._whites = self._rgb_of(white_kelvins)
        # No sheet rates its white die: take it to match the color dies' full white.
        self._white_gains = _column(luminance_shares(optics, D65) @ self._whites)
        self._stand_in_white = self._rgb_of((_STAND_IN_KELVIN,))
        # The blend of white dies that has a color's ratio of red to blue.
        self._white_mixer = np.linalg.pinv(self._whites[::2]).astype(np.float32)

    def picture(self, linear: Floats, brightness: int) -> Floats:
        """Return the drive for linear RGB or RGBW pixels."""
        level = brightness_level(brightness, HUE_STEPS / self._steps)
        if len(linear) == 4:
            rgb, white = linear[:3], linear[3:]
            if self._whites.size:
                colored = _with_peak(rgb * self._gains, rgb.max(axis=0), level)
                return np.concatenate([colored, *[white * level] * (self.dies - 3)])
            linear = rgb + self._stand_in_white * white
            linear /= np.maximum(linear.max(axis=0), 1)
        return _with_peak(self._balanced(linear), self._peaks(linear), level)

    def solid(self, color: Color, brightness: int) -> Floats:
        """Return the drive for one color, which no brightness leaves dark."""
        linear, whites = self._linear(color)
        if whites is None:
            ratios, peak = self._balanced(linear), linear.max()
        else:
            colored = _with_peak(linear * self._gains, linear.max(axis=0))
            ratios = np.concatenate([colored, whites])
            peak = ratios.max()
        if not peak:
            return np.zeros((self.dies, 1), np.float32)
        ratios /= ratios.max()
        floor = (1 if self._spread else _steps_to_hold(ratios)) / self._steps
        light = max(floor, brightness_level(brightness, floor) * min(1, float(peak)))
        if self._spread or light * self._steps >= _COARSE_STEPS:
            return ratios * light
        steps: Floats = np.rint(ratios * round(light * self._steps))
        return steps / self._steps

    def screen_color(self, color: Color) -> Rgb:
        """Return the color in the form that effects draw with."""
        linear, whites = self._linear(color)
        if whites is not None:
            linear = linear + self._whites @ whites
        red, green, blue = np.rint(_to_screen_range(linear)[:, 0] * 255).tolist()
        return int(red), int(green), int(blue)

    def appearance(self, drive: Floats) -> Floats:
        """Return screen RGB that looks like the drive."""
        return _to_screen_range(_with_peak(self._hues(drive), drive.max(axis=0)))

    def _hues(self, drive: Floats) -> Floats:
        """Return the ratios of linear RGB that the drive gives."""
        whites = self._whites @ (drive[3:] / self._white_gains)
        hues: Floats = drive[:3] / self._gains + whites
        return hues

    def _rgb_of(self, kelvins: tuple[float, ...]) -> Floats:
        columns = [kelvin_to_rgb(self._optics, kelvin) for kelvin in kelvins]
        return frozen(np.array(columns, dtype=np.float32).reshape(-1, 3).T)

    def _linear(self, color: Color) -> tuple[Floats, Floats | None]:
        """Return linear RGB, and the white dies' drive if the color sets that."""
        if color.kelvin is not None:
            return self._rgb_of((color.kelvin,)), None
        linear = to_linear(_column(color.channels) / 255)
        rgb, whites = linear[:3], linear[:2:-1]
        if not len(whites):
            return rgb, None
        if not self._whites.size:
            # A segment may run on from a strip with white dies to one without.
            pair = MIN_KELVIN + 700, MAX_KELVIN
            kelvins = pair if len(whites) == 2 else (_STAND_IN_KELVIN,)
            return rgb + self._rgb_of(kelvins) @ whites, None
        if len(whites) != self.dies - 3:
            whites = np.full((self.dies - 3, 1), whites.max(), np.float32)
        return rgb, whites

    def _peaks(self, linear: Floats) -> Floats:
        """Return the drive of each pixel's brightest die."""
        peaks: Floats = linear.max(axis=0)
        return peaks

    def _balanced(self, linear: Floats) -> Floats:
        """Return the ratios of the dies, with as much as possible from white ones."""
        if self.dies == 3:
            return linear * self._gains
        if self.dies == 4:
            amounts = (linear / self._whites).min(axis=0, keepdims=True)
            white = self._whites * amounts
        else:
            amounts = np.maximum(self._white_mixer @ linear[::2], 0)
            white = self._whites @ amounts
            share = (linear / (white + TINY)).min(axis=0)
            amounts *= share
            white *= share
        rest = np.maximum(linear - white, 0)
        return np.concatenate([rest * self._gains, amounts * self._white_gains])


def _with_peak(ratios: Floats, peak: Floats, level: float = 1) -> Floats:
    """Scale `ratios` in place, so that each pixel's highest is `peak` times `level`."""
    highest = ratios.max(axis=0)
    highest += TINY
    peak /= highest
    if level != 1:
        peak *= level
    ratios *= peak
    return ratios


def _to_screen_range(linear: Floats) -> Floats:
    return to_screen(linear / np.maximum(linear.max(axis=0), 1))


def _steps_to_hold(ratios: Floats) -> int:
    for steps in range(1, HUE_STEPS):
        if np.abs(np.rint(ratios * steps) / steps - ratios).max() <= _HUE_TOLERANCE:
            return steps
    return HUE_STEPS


# Equal outputs share a calibration, and with it each picture that they both show.
shared_calibration = lru_cache(maxsize=64)(Calibration)
