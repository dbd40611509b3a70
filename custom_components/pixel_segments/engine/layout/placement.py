"""Which pixel of a segment's picture each of its LEDs shows."""

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Indices
from .matrix import HOLE
from .model import Layout


class Run(NamedTuple):
    """Neighboring LEDs of one output, from 0 and without `stop`."""

    output: str
    start: int
    stop: int


class Placement:
    """A layout on outputs of these lengths. LEDs that are missing are left out."""

    def __init__(self, layout: Layout, lengths: Mapping[str, int]) -> None:
        self.made_from = layout, lengths
        # Every LED of the layout exists.
        self.complete = True
        placed = []
        for part in layout.ranges:
            length = lengths.get(part.output, 0)
            last = part.last or length
            self.complete &= part.first <= last <= length
            if part.first <= (stop := min(last, length)):
                placed.append((Run(part.output, part.first - 1, stop), part.reverse))
        leds = sum(run.stop - run.start for run, _ in placed)
        # The width and height of a matrix's picture.
        self.size: tuple[int, int] | None = None
        # Which LEDs of each range spacing leaves lit, if there is spacing.
        self._lit_of: dict[Run, Indices] = {}
        if layout.matrix:
            grid = layout.matrix.leds()
            self.size = grid.shape[1], grid.shape[0]
            position, pixels = _inverse(grid.ravel(), leds), grid.size
        else:
            position, is_lit, pixels = layout.folding.over(leds)
            for run, reverse in placed if layout.spacing else ():
                own, is_lit = np.split(is_lit, [run.stop - run.start])
                self._lit_of[run] = (own[::-1] if reverse else own).astype(np.intp)
        # The length of the picture, which mirroring and grouping shorten.
        self.pixels: int = pixels

        self._pixels_of: dict[Run, Indices] = {}
        for (output, first, stop), reverse in placed:
            shown, position = np.split(position, [stop - first])
            shown = shown[::-1] if reverse else shown
            # LEDs that a map leaves out are not the segment's.
            for start, end in stretches(shown != HOLE):
                self._pixels_of[Run(output, first + start, first + end)] = shown[
                    start:end
                ]
        self.runs = tuple(self._pixels_of)
        self.leds = sum(run.stop - run.start for run in self.runs)
        self._picks: dict[Run, slice | Indices] = {}
        self._masks: dict[Run, Floats] = {}

    @property
    def width(self) -> int | None:
        """Of a matrix."""
        return self.size[0] if self.size else None

    @property
    def length(self) -> int:
        """The pixels from one end to the other: on a matrix, from left to right."""
        return self.width or self.pixels

    def leds_on(self, outputs: Collection[str]) -> int:
        """Return how many of its LEDs are on some outputs."""
        return sum(run.stop - run.start for run in self.runs if run.output in outputs)

    def pixels_at(self, run: Run) -> slice | Indices:
        """Return the pixels that are shown by any run of the segment's LEDs."""
        if (pixels := self._picks.get(run)) is None:
            pixels = self._picks[run] = _as_slice(_look_up(self._pixels_of, run))
        return pixels

    @property
    def goes_in_steps(self) -> bool:
        """A transition takes it a range or a group at a time."""
        layout = self.made_from[0]
        if self.size:
            return False
        return layout.grouping > 1 or (layout.steps and len(self.runs) > 1)

    def places_at(self, run: Run) -> tuple[Indices, int]:
        """Return how far along the picture a run's LEDs are, and out of how many."""
        pixels = np.arange(self.pixels)[self.pixels_at(run)]
        if self.size or not (self.made_from[0].steps and len(self.runs) > 1):
            return pixels, self.pixels
        starts = np.unique([shown.min() for shown in self._pixels_of.values()])
        return np.searchsorted(starts, pixels, "right") - 1, len(starts)

    def pick(self, picture: Floats, run: Run) -> Floats:
        """Return a run's share of a picture. A single column stands for every pixel."""
        if picture.shape[-1] == 1:
            picked = picture
        elif isinstance(pixels := self.pixels_at(run), slice):
            picked = picture[..., pixels]
        else:
            picked = picture.take(pixels, axis=-1)
        if not self._lit_of:
            return picked
        if run not in self._masks:
            self._masks[run] = _look_up(self._lit_of, run).astype(np.float32)
        return picked * self._masks[run]

    def runs_outside(self, holes: Iterable[Run]) -> tuple[Run, ...]:
        """Return what is left of the segment's runs, without some LEDs."""
        ordered, left = sorted(holes), []
        for output, first, stop in self.runs:
            start = first
            for hole in ordered:
                if hole.output == output and hole.start < stop and hole.stop > start:
                    left.append(Run(output, start, hole.start))
                    start = hole.stop
            left.append(Run(output, start, stop))
        return tuple(run for run in left if run.start < run.stop)


def stretches(chosen: NDArray[np.bool_]) -> list[list[int]]:
    """Return the start and stop of each row of chosen neighbors."""
    edges = np.flatnonzero(np.diff(chosen, prepend=False, append=False))
    pairs: list[list[int]] = edges.reshape(-1, 2).tolist()
    return pairs


def _look_up(values: Mapping[Run, Indices], run: Run) -> Indices:
    """Return a value for each LED of a run, from those of the runs that it meets."""
    found = np.zeros(run.stop - run.start, np.intp)
    for own, known in values.items():
        start, stop = max(own.start, run.start), min(own.stop, run.stop)
        if own.output == run.output and start < stop:
            found[start - run.start : stop - run.start] = known[
                start - own.start : stop - own.start
            ]
    return found


def _inverse(led_of_pixel: Indices, leds: int) -> Indices:
    pixel_of_led = np.full(leds, HOLE)
    present = np.flatnonzero((led_of_pixel != HOLE) & (led_of_pixel < leds))
    pixel_of_led[led_of_pixel[present]] = present
    return pixel_of_led


def _as_slice(indices: Indices) -> slice | Indices:
    """Prefer a slice, which numpy reads without a copy."""
    first, last = int(indices[0]), int(indices[-1])
    step = 1 if last >= first else -1
    if not np.array_equal(indices, np.arange(first, last + step, step)):
        return indices
    return slice(first, None if last + step < 0 else last + step, step)
