"""Matrices as people describe them: by size, by a map, or as a rectangle of one."""

from collections.abc import Mapping
import re
from typing import NamedTuple

import numpy as np

from ..const import MAX_OUTPUT_LEDS
from ..engine.layout.matrix import HOLE, Matrix
from ..engine.layout.model import Layout, LedRange
from ..engine.layout.placement import Placement, stretches
from .errors import InputError
from .names import tidy

_HOLES = ("", ".", "-", "_", "x", "0", "-1")
_BETWEEN_LISTS = re.compile(r"\]\s*,?")
_BETWEEN_CELLS = re.compile(r"[\t,;]")
_LONGEST_MAP = 12 * MAX_OUTPUT_LEDS


class Rectangle(NamedTuple):
    """Pixels of a matrix, counted from 1 at its top left."""

    left: int
    top: int
    width: int
    height: int


def checked(matrix: Matrix, leds: int) -> Matrix:
    """Return a matrix that a segment with so many LEDs can be."""
    if matrix.width * matrix.height > MAX_OUTPUT_LEDS:
        raise InputError("matrix_too_large", limit=f"{MAX_OUTPUT_LEDS:,}")
    if matrix.width % matrix.across or matrix.height % matrix.down:
        raise InputError("matrix_panels")
    if (needed := int(matrix.leds().max()) + 1) > leds:
        raise InputError("matrix_too_few_leds", needed=needed, leds=leds)
    return matrix


def _cell(word: str) -> int:
    if word.lower() in _HOLES:
        return HOLE
    if not (word.isdecimal() and len(word) < 9 and int(word)):
        raise InputError("map_unreadable", text=word)
    return int(word) - 1


def _row(line: str) -> list[int]:
    """Read a line of words, or a spreadsheet's row, whose empty cells are holes."""
    cells = [tidy(cell).split() or [""] for cell in _BETWEEN_CELLS.split(line)]
    while cells and cells[-1] == [""]:
        cells.pop()
    return [_cell(word) for words in cells for word in words]


def parse_map(text: str) -> Matrix:
    """Read a line of LED numbers for each row. Short rows end in holes."""
    if len(text) > _LONGEST_MAP:
        raise InputError("matrix_too_large", limit=f"{MAX_OUTPUT_LEDS:,}")
    lines = _BETWEEN_LISTS.sub("\n", text).replace("[", "").splitlines()
    rows = [_row(each) for each in lines if tidy(each) or "\t" in each]
    seen: set[int] = set()
    for led in (led for row in rows for led in row if led != HOLE):
        if led in seen:
            raise InputError("map_repeats", led=led + 1)
        seen.add(led)
    if not seen:
        raise InputError("map_empty")
    if (width := max(map(len, rows))) * len(rows) > MAX_OUTPUT_LEDS:
        raise InputError("matrix_too_large", limit=f"{MAX_OUTPUT_LEDS:,}")
    cells = (led for row in rows for led in (*row, *[HOLE] * (width - len(row))))
    return Matrix(width, len(rows), cells=tuple(cells))


def format_map(matrix: Matrix) -> str:
    """Write any matrix as `parse_map` reads it."""
    rows = matrix.leds().tolist()
    return "\n".join(
        " ".join("." if led == HOLE else str(led + 1) for led in row) for row in rows
    )


def cut_out(whole: Layout, lengths: Mapping[str, int], part: Rectangle) -> Layout:
    """Return the layout of a rectangle of a matrix, which is a matrix too."""
    placement = Placement(whole, lengths)
    width, height = placement.length, placement.pixels // placement.length
    if part.left + part.width - 1 > width or part.top + part.height - 1 > height:
        raise InputError("rectangle_outside", width=width, height=height)
    cells, ranges, count = np.full((part.height, part.width), HOLE), [], 0
    for run in placement.runs:
        y, x = np.divmod(np.arange(placement.pixels)[placement.pixels_at(run)], width)
        x, y = x - (part.left - 1), y - (part.top - 1)
        inside = (x >= 0) & (x < part.width) & (y >= 0) & (y < part.height)
        cells[y[inside], x[inside]] = count + np.arange(inside.sum())
        count += int(inside.sum())
        ranges += [
            LedRange(run.output, run.start + start + 1, run.start + stop)
            for start, stop in stretches(inside)
        ]
    if not ranges:
        raise InputError("map_empty")
    matrix = Matrix(part.width, part.height, cells=tuple(cells.ravel().tolist()))
    return Layout(tuple(ranges), matrix=matrix)
