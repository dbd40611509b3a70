"""Transitions between any two pictures."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats
from ..color.calibration import Calibration
from ..color.curves import TINY, from_lightness, to_lightness
from .animation import SLOW_STEPS
from .sources import Source

# Pictures that a fade has flattened into one, as `_perceived` gives them.
type Snapshot = dict[Calibration, Floats]
# None stands for whatever lies below the segment.
type Share = tuple[Source | Snapshot | None, float]

_MAX_ORIGINS = 4


def _perceived(drive: Floats) -> Floats:
    """Return rows of hue and a row of lightness, in which a straight line looks even.

    Lightness is apart so that a fade between two bright colors does not dip.
    """
    peak = drive.max(axis=0, keepdims=True)
    lightness = to_lightness(peak)
    return np.concatenate([np.sqrt(drive / (peak + TINY)) * lightness, lightness])


def _drive(perceived: Floats) -> Floats:
    hue = perceived[:-1] / (perceived[:-1].max(axis=0) + TINY)
    drive: Floats = hue * hue * np.minimum(from_lightness(perceived[-1]), 1)
    return drive


def _of(origin: Source | Snapshot, calibration: Calibration, now: float) -> Floats:
    if isinstance(origin, Source):
        return _perceived(origin.canvas(calibration, now).drive)
    return origin[calibration]


@dataclass(frozen=True, slots=True)
class Fade:
    """A way from a blend of earlier pictures to a new one."""

    origins: tuple[Share, ...]
    target: Source | None
    start: float
    end: float

    @property
    def sources(self) -> list[Source]:
        """Every picture that is still being drawn."""
        pictures = (self.target, *(origin for origin, _ in self.origins))
        return [picture for picture in pictures if isinstance(picture, Source)]

    def next_change(self, now: float) -> float:
        """Return when the blend is next worth drawing."""
        step = now + (self.end - self.start) / SLOW_STEPS
        return min(self.end, step, *(item.next_change(now) for item in self.sources))

    def blend(
        self,
        calibration: Calibration,
        now: float,
        pick: Callable[[Floats], Floats],
        below: Floats,
    ) -> Floats:
        """Return the drive for the pixels that `pick` takes from a whole picture."""
        total: Floats = np.zeros((1, 1), np.float32)
        for origin, weight in self._shares(now):
            if origin is None:
                total = total + _perceived(below) * weight
            else:
                total = total + pick(_of(origin, calibration, now)) * weight
        return _drive(total)

    def interrupted(
        self, now: float, calibrations: Iterable[Calibration]
    ) -> tuple[Share, ...]:
        """Return the present blend, for the next fade to start from."""
        shares = self._shares(now)
        if len(shares) <= _MAX_ORIGINS:
            return tuple(shares)
        # A dragged slider would otherwise add a picture to draw with each move.
        lit = [(origin, weight) for origin, weight in shares if origin is not None]
        total = sum(weight for _, weight in lit)
        if not total:
            return ((None, 1),)
        snapshot = {
            calibration: sum(
                (
                    _of(origin, calibration, now) * (part / total)
                    for origin, part in lit
                ),
                np.zeros((1, 1), np.float32),
            )
            for calibration in calibrations
        }
        below = [(None, max(0, 1 - total))] if len(lit) < len(shares) else []
        return (snapshot, total), *below

    def _shares(self, now: float) -> list[Share]:
        progress = min(1, max(0, (now - self.start) / (self.end - self.start)))
        rest = [(origin, weight * (1 - progress)) for origin, weight in self.origins]
        return [*rest, (self.target, progress)]
