"""The orders in which a change can reach a segment's LEDs."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from ..arrays import Floats, Indices
from ..layout.placement import Placement, Run
from ..pictures.effects.noise import grain


class Style(StrEnum):
    """How a change arrives."""

    FADE = "fade"
    WIPE = "wipe"
    WIPE_BACK = "wipe back"
    OUTWARD = "outward"
    INWARD = "inward"
    DISSOLVE = "dissolve"


def _turns(style: Style, places: Indices, count: int) -> tuple[Floats, float]:
    """Return each place's turn from 0, and the last turn."""
    last = count - 1
    if style is Style.DISSOLVE:
        return grain(count)[0].argsort().argsort()[places].astype(np.float32), last
    along: Floats = places.astype(np.float32)
    if style in (Style.OUTWARD, Style.INWARD):
        along, last = np.floor(np.abs(along - last / 2)), last // 2
    return along if style in (Style.WIPE, Style.OUTWARD) else last - along, last


def _softness(style: Style, along: Placement, last: float) -> float:
    """Return how many turns it takes each LED to change."""
    if along.goes_in_steps:
        return 1
    if style is Style.DISSOLVE:
        return max(1, last / 6)
    return min(8, max(2, last / 20))


@dataclass(frozen=True, eq=False, slots=True)
class Sweep:
    """One pass of a style over a layer's LEDs."""

    start: float
    end: float
    turns: Floats
    """When each LED begins to change, in the time that one takes to."""
    span: float
    """When the last is done, in the same unit."""

    @classmethod
    def over(
        cls,
        runs: Iterable[Run],
        along: Placement,
        style: Style,
        start: float,
        end: float,
    ) -> Sweep:
        """Return the sweep that some LEDs see of one along a segment."""
        found = [along.places_at(run) for run in runs]
        places = np.concatenate([places for places, _ in found])
        count = found[0][1]
        if along.width and style is not Style.DISSOLVE:
            places, count = places % along.width, along.width
        turns, last = _turns(style, places, count)
        softness = _softness(style, along, last)
        return cls(start, end, turns / softness, last / softness + 1)

    def progress(self, times: Iterable[float]) -> Floats:
        """Return how far each LED has changed, from 0 to 1, in a row for each time."""
        rate = self.span / (self.end - self.start)
        fronts = np.array([[(time - self.start) * rate] for time in times], np.float32)
        progress: Floats = fronts - self.turns
        return progress.clip(0, 1, out=progress)
