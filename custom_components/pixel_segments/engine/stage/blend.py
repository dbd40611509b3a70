"""Pictures mixed so that a straight line between them looks even."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..color.calibration import Calibration
from ..color.curves import TINY, from_lightness, to_lightness
from ..layout.placement import Placement, Run
from ..pictures.sources import Source

_MAX_SHARES = 4


class View(NamedTuple):
    """A source, laid along a segment: the layer's own, or its whole."""

    source: Source
    placement: Placement

    @property
    def brightness(self) -> int:
        """From 1 to 255."""
        return self.source.brightness

    def drive(self, run: Run, calibration: Calibration, now: float) -> Floats:
        """Return the drive of a run of LEDs."""
        return self.placement.pick(self.source.canvas(calibration, now).drive, run)

    def at_brightness(self, brightness: int) -> View:
        """Return the same picture, dimmer or brighter."""
        if brightness == self.brightness:
            return self
        return View(self.source.at_brightness(brightness), self.placement)

    def has_picture_of(self, other: View) -> bool:
        """Tell whether the two differ in brightness at most."""
        same_place = self.placement is other.placement
        return same_place and self.source.picture == other.source.picture


@dataclass(frozen=True, eq=False, slots=True)
class Snapshot:
    """Pictures that have been flattened into one, as `_perceived` gives them."""

    runs: Mapping[Run, Floats]
    brightness: float


# Pictures with their weights, which add up to 1. None is whatever lies below.
type Blend = tuple[tuple[View | Snapshot | None, float], ...]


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


def _weighted(
    blend: Blend, run: Run, calibration: Calibration, now: float, below: Floats | None
) -> Floats:
    total: Floats = np.zeros((1, 1), np.float32)
    for picture, weight in blend:
        if isinstance(picture, View):
            total = total + _perceived(picture.drive(run, calibration, now)) * weight
        elif picture:
            total = total + picture.runs[run] * weight
        elif below is not None:
            total = total + _perceived(below) * weight
    return total


def blended_drive(
    blend: Blend, run: Run, calibration: Calibration, now: float, below: Floats
) -> Floats:
    """Return the drive of a run of LEDs."""
    return _drive(_weighted(blend, run, calibration, now, below))


def between(start: Blend, end: Blend, progress: float) -> Blend:
    """Return the blend that is `progress` of the way from one to another."""
    weights: dict[View | Snapshot | None, float] = {}
    for blend, share in ((start, 1 - progress), (end, progress)):
        for picture, weight in blend:
            weights[picture] = weights.get(picture, 0) + weight * share
    return tuple(weights.items())


def level_of(blend: Blend) -> tuple[float, float]:
    """Return how much of a blend is lit, and the mean brightness of that."""
    lit = [(picture.brightness, weight) for picture, weight in blend if picture]
    opacity = sum(weight for _, weight in lit)
    return opacity, opacity and sum(level * weight for level, weight in lit) / opacity


def is_just(blend: Blend, view: View) -> bool:
    """Tell whether a blend shows nothing but one view."""
    return all(
        isinstance(picture, View)
        and picture.has_picture_of(view)
        and picture.brightness == view.brightness
        for picture, weight in blend
        if weight > 1e-9
    )


def with_picture(blend: Blend, view: View) -> Blend:
    """Return another picture at a blend's level."""
    opacity, brightness = level_of(blend)
    dimmed = view.at_brightness(max(1, round(brightness)))
    return (dimmed, opacity), (None, max(0, 1 - opacity))


def with_level(blend: Blend, view: View) -> Blend:
    """Return a blend's pictures at another view's brightness."""
    views = [(p, weight) for p, weight in blend if isinstance(p, View) and weight]
    views = sorted(views, key=lambda share: -share[1])[: _MAX_SHARES - 1]
    total = sum(weight for _, weight in views)
    return tuple(
        (each.at_brightness(view.brightness), weight / total) for each, weight in views
    ) or ((view, 1),)


def flattened(blend: Blend, runs: Mapping[Run, Calibration], now: float) -> Blend:
    """Keep a blend short. A dragged slider would add a picture with each move."""
    if len(blend) <= _MAX_SHARES:
        return blend
    opacity, brightness = level_of(blend)
    if not opacity:
        return ((None, 1),)
    drawn = {
        run: _weighted(blend, run, calibration, now, None) / opacity
        for run, calibration in runs.items()
    }
    return (Snapshot(drawn, brightness), opacity), (None, max(0, 1 - opacity))
