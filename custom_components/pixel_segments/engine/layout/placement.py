"""Which pixel of a segment's picture each of its LEDs shows."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import ceil

import numpy as np

from ..arrays import Floats, Indices
from .model import Layout, LedRange


@dataclass(frozen=True, slots=True)
class Piece:
    """A run of an output's LEDs, and the pixels of the picture that go there."""

    output: str
    leds: slice
    pixels: slice | Indices
    whole: bool
    """The run is the whole output, and each LED shows the pixel of its number."""

    def pick(self, picture: Floats) -> Floats:
        """Return this piece of a picture. A single column stands for every pixel."""
        if picture.shape[1] == 1:
            return picture
        if isinstance(self.pixels, slice):
            return picture[:, self.pixels]
        return picture.take(self.pixels, axis=1)


@dataclass(frozen=True, slots=True)
class Placement:
    """A layout on the outputs that exist now."""

    pieces: tuple[Piece, ...]
    leds: int
    pixels: int
    """The length of the picture, which mirroring and grouping shorten."""
    complete: bool
    """Every LED of the layout exists."""


def _as_slice(indices: Indices) -> slice | Indices:
    """Prefer a slice, which numpy reads without a copy."""
    first, last = int(indices[0]), int(indices[-1])
    step = 1 if last >= first else -1
    if not np.array_equal(indices, np.arange(first, last + step, step)):
        return indices
    return slice(first, None if last + step < 0 else last + step, step)


def place(layout: Layout, lengths: Mapping[str, int]) -> Placement:
    """Lay a segment on outputs of these lengths, leaving out LEDs that are missing."""
    runs: list[tuple[LedRange, int]] = []
    complete = True
    for part in layout.ranges:
        length = lengths.get(part.output, 0)
        last = part.last or length
        complete &= part.first <= last <= length
        if (count := min(last, length) - part.first + 1) > 0:
            runs.append((part, count))

    leds = sum(count for _, count in runs)
    position = np.arange(leds)
    span = leds
    if layout.mirror:
        position = np.minimum(position, position[::-1])
        span = ceil(leds / 2)
    if layout.reverse:
        position = span - 1 - position
    position //= layout.grouping

    pieces = []
    for part, count in runs:
        shown, position = position[:count], position[count:]
        shown = shown[::-1] if part.reverse else shown
        pieces.append(
            Piece(
                part.output,
                slice(part.first - 1, part.first - 1 + count),
                _as_slice(shown),
                whole=np.array_equal(shown, np.arange(lengths[part.output])),
            )
        )
    return Placement(tuple(pieces), leds, ceil(span / layout.grouping), complete)
