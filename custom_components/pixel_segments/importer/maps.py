"""WLED's panels, ledmaps and gap files, as grids of its LED numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from math import ceil, isqrt
from typing import Any

import numpy as np

from ..const import MAX_CONTROLLER_LEDS, MAX_OUTPUT_LEDS
from ..engine.arrays import Indices
from ..engine.layout.matrix import HOLE, Corner, Matrix, Wiring
from ..model.errors import InputError
from .config import Panel
from .values import Fields, bounded, whole

_UNUSED, _NO_LED = 0, -1


@dataclass(frozen=True, slots=True)
class LedMap:
    """The LED at each of WLED's positions."""

    leds: tuple[int, ...]
    width: int
    height: int
    """Each is 0 if the file does not say."""

    def size(self, matrix: tuple[int, int] | None) -> tuple[int, int] | None:
        """Return its width and height, given the panels' own; None for a strip."""
        count, side = len(self.leds), isqrt(len(self.leds))
        if self.width > 1 and self.height != 1:
            return self.width, self.height or ceil(count / self.width)
        if matrix:
            return matrix[0], max(matrix[1], ceil(count / matrix[0]))
        # Rings and other shapes are drawn on a square, with holes around them.
        is_shape = side > 2 and side * side == count and HOLE in self.leds
        return (side, side) if is_shape and not self.width else None

    def positions(self, count: int) -> Indices:
        """Return so many. Those past the map's end keep their own LEDs, if free."""
        leds = np.arange(count)
        leds[: len(self.leds)] = self.leds[:count]
        once = np.full(count, HOLE)
        firsts = np.unique(leds, return_index=True)[1]
        once[firsts] = leds[firsts]
        return once


@dataclass(frozen=True, slots=True)
class Gaps:
    """For each place on the panels, whether it has an LED and that is used."""

    marks: tuple[int, ...]


def _numbers(values: Sequence[Any], refusal: InputError) -> tuple[int, ...]:
    if len(values) > MAX_OUTPUT_LEDS:
        raise InputError("matrix_too_large", limit=f"{MAX_OUTPUT_LEDS:,}")
    if not values or any(whole(value) is None for value in values):
        raise refusal
    return tuple(bounded(value, 0, MAX_CONTROLLER_LEDS, HOLE) for value in values)


def read_map(content: Fields) -> LedMap:
    """Read a ledmap.json."""
    width, height = (
        bounded(content.get(key), 0, MAX_OUTPUT_LEDS) for key in ("width", "height")
    )
    if width * height > MAX_OUTPUT_LEDS:
        raise InputError("matrix_too_large", limit=f"{MAX_OUTPUT_LEDS:,}")
    return LedMap(_numbers(content["map"], InputError("wled_bad_map")), width, height)


def read_gaps(content: Sequence[Any]) -> Gaps:
    """Read a 2d-gaps.json."""
    if max(marks := _numbers(content, InputError("wled_unknown"))) != 1:
        raise InputError("wled_unknown")
    return Gaps(marks)


def size_of(panels: Sequence[Panel]) -> tuple[int, int]:
    """Return the width and height that hold some panels."""
    width = max(each.left + each.width for each in panels)
    return width, max(each.top + each.height for each in panels)


def panel_grid(panels: Sequence[Panel], gaps: Gaps | None) -> Indices:
    """Return the LED at each place, in rows."""
    width, height = size_of(panels)
    marks = np.array(gaps.marks if gaps else [1] * width * height)
    grid, first = np.full(width * height, HOLE), 0
    for left, top, across, down, wiring in panels:
        y, x = np.divmod(wiring.order(across, down).ravel().argsort(), across)
        places = (top + y) * width + left + x
        places = places[marks[places] != _NO_LED]
        grid[places] = np.where(
            marks[places] == _UNUSED, HOLE, first + np.arange(len(places))
        )
        first += len(places)
    return grid.reshape(height, width)


def as_matrix(grid: Indices, panels: Sequence[Panel]) -> Matrix:
    """Return a grid as equal panels where it is that, since their form is simpler."""
    height, width = grid.shape
    if panels and not (width % panels[0].width or height % panels[0].height):
        across, down = width // panels[0].width, height // panels[0].height
        for chain in product(Corner, (False, True), (False, True)):
            matrix = Matrix(
                width, height, panels[0].wiring, across, down, Wiring(*chain)
            )
            if np.array_equal(matrix.leds(), grid):
                return matrix
    return Matrix(width, height, cells=tuple(grid.ravel().tolist()))
