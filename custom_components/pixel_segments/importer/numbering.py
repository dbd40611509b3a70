"""WLED's LED numbers, which run on from one output to the next."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ..engine.arrays import Indices
from ..engine.layout.matrix import HOLE
from ..engine.layout.model import LedRange

# An output's key and an LED's number on it, from 1.
type Led = tuple[str, int]
# The start and stop of each stretch of WLED's numbers that has no LEDs here.
type Holes = Sequence[Sequence[int]]


def leds_of(ranges: Iterable[LedRange], lengths: Mapping[str, int]) -> list[Led]:
    """Return the LEDs of some ranges, in order."""
    leds = []
    for part in ranges:
        length = lengths.get(part.output, 0)
        numbers = range(part.first, min(part.last or length, length) + 1)
        leds += [(part.output, n) for n in numbers[:: -1 if part.reverse else 1]]
    return leds


def as_ranges(leds: Iterable[Led]) -> tuple[LedRange, ...]:
    """Undo `leds_of`."""
    runs: list[tuple[str, list[int]]] = []
    for output, number in leds:
        if runs and runs[-1][0] == output and abs(number - runs[-1][1][-1]) == 1:
            runs[-1][1].append(number)
        else:
            runs.append((output, [number]))
    return tuple(
        LedRange(output, min(run), max(run), run[0] > run[-1]) for output, run in runs
    )


def closed_up(number: int, holes: Holes) -> int:
    """Return one of WLED's numbers as it is without the holes before it."""
    return number - sum(max(0, min(number, stop) - start) for start, stop in holes)


def renumbered(numbers: Indices, holes: Holes, leds: int) -> Indices:
    """Do `closed_up` for many. Those that have none of so many LEDs become holes."""
    own = numbers.copy()
    for start, stop in holes:
        own[numbers >= stop] -= stop - start
        own[(numbers >= start) & (numbers < stop)] = HOLE
    return np.where(own < leds, own, HOLE)
