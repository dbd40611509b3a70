"""Curves and brushes that effects share.

Pictures hold screen values, whose light is about their square. Edges and overlaps
are therefore worked out as light and then rooted, so that a dot keeps its brightness
while it slides from one LED to the next.
"""

import math

import numpy as np

from ..arrays import Floats

_CHANNELS = np.arange(3)[:, None, None]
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
    return values - np.floor(values)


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


def blend(under: Floats, over: Floats, share: Floats) -> Floats:
    """Cover one picture or color with a share of another, keeping the light even."""
    light = under * under
    mixed: Floats = np.sqrt(clamp(light + (over * over - light) * clamp(share)))
    return mixed


def dots(
    count: int, centers: Floats, colors: Floats, radius: float = 1, tail: float = 0
) -> Floats:
    """Draw soft dots whose light adds up. LED n spans the places n to n + 1.

    A dot fades out over `radius` LEDs, and over `tail` more toward the start.
    """
    behind = radius + tail
    width = math.ceil(behind + radius)
    start = centers - (behind - 0.5)
    first = np.floor(start)
    stamp = np.arange(width, dtype=np.float32)
    past_tail = (first - start + _ONE)[:, None] + stamp
    weight = past_tail * (1 / behind)
    if tail:
        weight *= weight
    np.minimum(weight, (behind + radius - past_tail) * (1 / radius), out=weight)
    np.maximum(weight, _ZERO, out=weight)

    # One spare place at each end of each channel catches what falls off the strip.
    place = first[:, None] + (stamp + _ONE)
    np.minimum(np.maximum(place, _ZERO, out=place), count + 1, out=place)
    bins = place.astype(np.intp) + _CHANNELS * (count + 2)
    light = (colors * colors)[:, :, None] * weight
    total = np.bincount(bins.ravel(), light.ravel(), 3 * (count + 2))
    picture = total.reshape(3, -1)[:, 1:-1].astype(np.float32)
    np.sqrt(np.minimum(picture, _ONE, out=picture), out=picture)
    return picture
