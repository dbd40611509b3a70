"""Curves and brushes that effects share.

Pictures hold screen values, whose light is about their square. Edges and overlaps
are therefore worked out as light and then rooted, so that a dot keeps its brightness
while it slides from one LED to the next.
"""

from functools import lru_cache
import math

import numpy as np

from ...arrays import Floats, Indices, frozen
from ..palettes import Palette

# The places a dot can take between one LED and the next.
_OFFSETS = 64
# numpy takes these faster than Python numbers.
_ZERO = np.array(0, dtype=np.float32)
_ONE = np.array(1, dtype=np.float32)


def clamp(values: Floats) -> Floats:
    """Limit to the range 0 to 1."""
    limited: Floats = np.maximum(values, _ZERO)
    np.minimum(limited, _ONE, out=limited)
    return limited


def fraction(values: Floats) -> Floats:
    """Return `values % 1`, several times faster."""
    remainder: Floats = values - np.floor(values)
    return remainder


def ease(share: float) -> float:
    """Go from 0 to 1 with a gentle start and stop, and stay there."""
    share = min(max(share, 0), 1)
    return share * share * (3 - 2 * share)


def swing(turns: float) -> float:
    """Go from 0 to 1 and back once for each turn, as a pendulum does."""
    return 0.5 - 0.5 * math.cos(turns % 1 * math.tau)


def sine(position: Floats, scale: float, shift: float) -> Floats:
    """Return a sine from -1 to 1 that is at `position * scale + shift` turns."""
    angle = position * (scale * math.tau)
    angle += shift % 1 * math.tau
    np.sin(angle, out=angle)
    return angle


def arch(share: Floats) -> Floats:
    """Rise from 0 to 1 and fall back between 0 and 1, as a thrown ball does."""
    return share * (_ONE - share) * 4


def edge(depth: Floats) -> Floats:
    """Return the level of LEDs whose middles are `depth` LEDs inside a shape."""
    level: Floats = np.sqrt(clamp(depth + 0.5))
    return level


def lit(colors: Floats, level: Floats) -> Floats:
    """Return colors, one for all or one each, at levels limited to 0 to 1."""
    return colors * clamp(level)


def fill(count: int, color: Floats) -> Floats:
    """Return a picture of one color."""
    return color.repeat(count, axis=1)


def coats(palette: Palette, number: int) -> tuple[Floats, Floats]:
    """Return the color that pass `number` covers, and the color that it lays down."""
    colors = palette.contrasting
    count = colors.shape[1]
    return colors[:, (number - 1) % count, None], colors[:, number % count, None]


def blend(under: Floats, over: Floats, share: Floats) -> Floats:
    """Cover one picture or color with a share of another, keeping the light even."""
    light = under * under
    mixed: Floats = np.sqrt(clamp(light + (over * over - light) * clamp(share)))
    return mixed


def overlay(colors: Floats, light: Floats) -> Floats:
    """Add up lamps, each with a column of `colors` and a row of `light`."""
    total: Floats = (colors * colors) @ light
    np.sqrt(np.minimum(total, _ONE, out=total), out=total)
    return total


@lru_cache(maxsize=128)
def _stamp(count: int, radius: float, tail: float) -> tuple[Floats, Indices]:
    """Return a dot's light at each sub-LED offset, and its bins on a padded strip."""
    width = math.ceil(2 * radius + tail)
    leds = np.arange(width)
    past_front = leds + 1 - np.arange(_OFFSETS)[:, None] / _OFFSETS
    fading = (2 * radius + tail - past_front) / (radius + tail)
    light = np.minimum(past_front / radius, fading.clip(0) ** (2 if tail else 1))
    bins = leds + np.arange(3)[:, None, None] * (count + 2 * width)
    return frozen(light.astype(np.float32)), bins


def dots(
    count: int, centers: Floats, colors: Floats, radius: float = 1, tail: float = 0
) -> Floats:
    """Draw soft dots whose light adds up. LED n spans the places n to n + 1.

    A dot fades out over `radius` LEDs, and over `tail` more toward the end.
    """
    shapes, bins = _stamp(count, radius, tail)
    # The padding is one dot wide, and catches what falls off the strip.
    pad = shapes.shape[1]
    place = centers * _OFFSETS
    place += (pad - radius + 0.5) * _OFFSETS + 0.5
    np.maximum(place, _ZERO, out=place)
    np.minimum(place, (count + pad) * _OFFSETS, out=place)
    first, offset = np.divmod(place.astype(np.intp), _OFFSETS)
    light = (colors * colors)[:, :, None] * shapes.take(offset, axis=0)
    total = np.bincount(
        (bins + first[:, None]).ravel(), light.ravel(), 3 * (count + 2 * pad)
    )
    picture = total.reshape(3, -1)[:, pad:-pad].astype(np.float32)
    np.sqrt(np.minimum(picture, _ONE, out=picture), out=picture)
    return picture
