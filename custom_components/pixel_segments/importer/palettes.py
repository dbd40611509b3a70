"""WLED's custom palettes."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import batched
import re
from typing import Any

import numpy as np

from ..const import MAX_PALETTE_COLORS
from ..engine.arrays import Rgb
from ..model.errors import InputError
from .values import color, whole

_NUMBER = re.compile(r"palette[ _-]?([0-9]{1,3})", re.IGNORECASE)
_MOST_VALUES = 4 * 256
# Stops this near to even spacing count as even, out of 255.
_NEAR = 2


@dataclass(frozen=True, slots=True)
class CustomPalette:
    """A palette file, with its colors evenly spaced as ours are."""

    number: int | None
    """What presets know it by, if the file's name says."""
    colors: tuple[Rgb, ...]
    is_exact: bool


def read_palette(values: Sequence[Any], file_name: str) -> CustomPalette:
    """Read a position with a hex code, or with three numbers, for each stop."""
    size = 2 if len(values) > 1 and isinstance(values[1], str) else 4
    if not values or len(values) % size or len(values) > _MOST_VALUES:
        raise InputError("wled_bad_palette")
    stops = []
    for place, *given in batched(values, size, strict=True):
        position, found = whole(place), color(given if size == 4 else given[0])
        if position is None or found is None or not found.channels:
            raise InputError("wled_bad_palette")
        stops.append((min(255, max(0, position)), *found.channels[:3]))
    positions, *channels = np.array(sorted(stops, key=lambda stop: stop[0])).T
    is_exact = len(stops) <= MAX_PALETTE_COLORS and bool(
        np.abs(positions - np.linspace(0, 255, len(stops))).max() <= _NEAR
    )
    places = positions if is_exact else np.linspace(0, 255, MAX_PALETTE_COLORS)
    red, green, blue = (
        np.rint(np.interp(places, positions, row)).astype(int).tolist()
        for row in channels
    )
    named = _NUMBER.search(file_name)
    colors = tuple(zip(red, green, blue, strict=True))
    return CustomPalette(int(named[1]) if named else None, colors, is_exact)
