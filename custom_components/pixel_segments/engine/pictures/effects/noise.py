"""Randomness without state: the same question always gets the same answer.

Time arrives here as a Python float and is wrapped at a table's own period before
it meets float32, so a clock that has run for years leaves no seam and no jitter.
"""

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats, frozen

_DRAWS = 1 << 14
_CELLS = 256
_SAMPLES_PER_CELL = 256
_SAMPLES = _CELLS * _SAMPLES_PER_CELL


def _scrambled(count: int) -> Floats:
    """Return numbers from 0 to below 1. SplitMix64 is the same in every numpy."""
    bits = np.arange(1, count + 1, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return ((bits >> 40) / (1 << 24)).astype(np.float32)


def _smooth_loop(knots: Floats) -> Floats:
    """Return a closed Catmull-Rom curve through the knots, scaled to fill 0 to 1."""
    a, b, c, d = (np.roll(knots, 1 - step)[:, None] for step in range(4))
    t = np.arange(_SAMPLES_PER_CELL) / _SAMPLES_PER_CELL
    bend = 2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)
    curve = (b + t / 2 * (c - a + t * bend)).ravel()
    return np.array((curve - curve.min()) / np.ptp(curve), dtype=np.float32)


_LUCK = frozen(_scrambled(4 * _DRAWS).reshape(4, _DRAWS))
_CURVE = frozen(_smooth_loop(_LUCK[0, :_CELLS]))
# Each slot's pace, and where its clock starts. float64 resolves years of frames.
_CLOCKS = _LUCK[2:].astype(np.float64) * [[0.6], [_DRAWS]] + [[0.7], [0]]


def _first[T: np.generic](table: NDArray[T], count: int) -> NDArray[T]:
    if count > _DRAWS:
        table = np.tile(table, count // _DRAWS + 1)
    return table[:, :count]


def dice(number: int) -> list[float]:
    """Return four numbers from 0 to 1 that belong to this whole number."""
    throws: list[float] = _LUCK[:, number % _DRAWS].tolist()
    return throws


def grain(count: int, seed: int = 0) -> Floats:
    """Return four rows of `count` fixed numbers from 0 to 1."""
    start = seed * 7919 % (_DRAWS // 4)
    return _first(_LUCK, start + count)[:, start:]


def wander(position: float) -> float:
    """Return a value from 0 to 1 that turns somewhere new about once for each 1."""
    return _CURVE.item(int(position * _SAMPLES_PER_CELL) % _SAMPLES)


def noise(position: Floats, scale: float, shift: float) -> Floats:
    """Return `wander(position * scale + shift)` for a whole array."""
    place = position * (scale * _SAMPLES_PER_CELL)
    place += shift % _CELLS * _SAMPLES_PER_CELL
    sample = place.astype(np.intp)
    sample &= _SAMPLES - 1
    return _CURVE.take(sample)


def lives(slots: int, clock: float) -> tuple[Floats, Floats]:
    """Return the age and luck of things that are born again about once for each 1.

    Each slot has its own pace. Age runs from 0 to 1, and luck is four rows of
    numbers from 0 to 1 that are drawn anew at each birth.
    """
    clocks = _first(_CLOCKS, slots)
    elapsed = clocks[0] * clock
    elapsed += clocks[1]
    births = np.floor(elapsed)
    elapsed -= births
    draw = births.astype(np.intp)
    draw &= _DRAWS - 1
    return elapsed.astype(np.float32), _LUCK.take(draw, axis=1, mode="clip")
