"""Conversions between light and how bright it looks."""

import numpy as np

from ..arrays import Floats

# CIE 1976 lightness, scaled to 0..1: a cube root with a straight toe.
_TOE_LIGHTNESS = 0.08
_TOE_SLOPE = 9.033

# Keeps a division by a dark pixel's zero finite.
TINY = 1e-12


def to_linear(screen: Floats) -> Floats:
    """Turn screen values into light: gamma 2.2 within 0.005, without a slow power."""
    linear = screen * 0.25
    linear += 0.75
    linear *= screen
    linear *= screen
    return linear


_SCREEN_STEPS = np.linspace(0, 1, 1024, dtype=np.float32)
_LINEAR_STEPS = to_linear(_SCREEN_STEPS)


def to_screen(linear: Floats) -> Floats:
    """Undo `to_linear`."""
    return np.interp(linear, _LINEAR_STEPS, _SCREEN_STEPS).astype(np.float32)


def to_lightness(light: Floats) -> Floats:
    """Return how bright a share of full light looks."""
    toe = light * _TOE_SLOPE
    return np.where(toe > _TOE_LIGHTNESS, 1.16 * np.cbrt(light) - 0.16, toe)


def from_lightness(lightness: Floats) -> Floats:
    """Undo `to_lightness`."""
    root = (lightness + 0.16) / 1.16
    return np.where(
        lightness > _TOE_LIGHTNESS, root * root * root, lightness / _TOE_SLOPE
    )


_BRIGHTNESS = from_lightness(np.arange(256, dtype=np.float32) / 255).clip(0, 1)


def brightness_level(brightness: int, floor: float) -> float:
    """Return the light for brightness 1 to 255, on a curve that starts at `floor`.

    Lifting the whole curve wastes fewer settings on one level than clipping it would.
    """
    lowest = float(_BRIGHTNESS[1])
    start = max(floor, lowest)
    share = (float(_BRIGHTNESS[brightness]) - lowest) / (1 - lowest)
    return start + (1 - start) * share
