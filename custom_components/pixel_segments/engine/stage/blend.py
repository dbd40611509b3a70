"""Pictures mixed so that a straight line between them looks even."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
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


# One for all LEDs, or an array with a column for each of the layer's.
type Weight = float | Floats
# Pictures with their weights, which add up to 1. None is whatever lies below.
type Blend = tuple[tuple[View | Snapshot | None, Weight], ...]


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


class Stretch(NamedTuple):
    """One run of a layer at some moments. Arrays are (dies, moments, LEDs)."""

    run: Run
    leds: slice
    """Where the run's LEDs are among the layer's."""
    drive_of: Callable[[View], Floats]
    below: Floats | None = None


def _on(weight: Weight, stretch: Stretch) -> Weight:
    if isinstance(weight, np.ndarray) and weight.shape[-1] > 1:
        return weight[..., stretch.leds]
    return weight


def _weighted(blend: Blend, stretch: Stretch) -> Floats:
    total: Floats = np.zeros((1, 1, 1), np.float32)
    for picture, weight in blend:
        if isinstance(picture, View):
            total = total + _perceived(stretch.drive_of(picture)) * _on(weight, stretch)
        elif picture:
            total = total + picture.runs[stretch.run] * _on(weight, stretch)
        elif stretch.below is not None:
            total = total + _perceived(stretch.below) * _on(weight, stretch)
    return total


def blended_drive(blend: Blend, stretch: Stretch) -> Floats:
    """Return the drive of a run of LEDs."""
    (picture, _), *others = blend
    if isinstance(picture, View) and not others:
        return stretch.drive_of(picture)
    if picture is None and not others and stretch.below is not None:
        return stretch.below
    return _drive(_weighted(blend, stretch))


def swept_drive(start: Floats, end: Floats, progress: Floats) -> Floats:
    """Return one drive or the other for each LED, and a blend for those on the edge."""
    drive: Floats = np.where(progress >= 1, end, start)
    moments, leds = np.nonzero((progress > 0) & (progress < 1))
    share = progress[moments, leds]
    old, new = (
        _perceived(np.broadcast_to(each, drive.shape)[:, moments, leds])
        for each in (start, end)
    )
    drive[:, moments, leds] = _drive(old + (new - old) * share)
    return drive


def between(start: Blend, end: Blend, progress: Weight) -> Blend:
    """Return the blend that is `progress` of the way from one to another."""
    weights: dict[View | Snapshot | None, Weight] = {}
    for blend, share in ((start, 1 - progress), (end, progress)):
        for picture, weight in blend:
            weights[picture] = weights.get(picture, 0) + weight * share
    return tuple(weights.items())


def _mean(weight: Weight) -> float:
    return float(weight.mean()) if isinstance(weight, np.ndarray) else weight


def _opacity(blend: Blend) -> Weight:
    return sum(weight for picture, weight in blend if picture)


def level_of(blend: Blend) -> tuple[float, float]:
    """Return how much of a blend is lit, and the mean brightness of that."""
    opacity = _mean(_opacity(blend))
    lit = sum(
        picture.brightness * _mean(weight) for picture, weight in blend if picture
    )
    return opacity, opacity and lit / opacity


def is_just(blend: Blend, view: View) -> bool:
    """Tell whether a blend shows nothing but one view."""
    return all(
        isinstance(picture, View)
        and picture.has_picture_of(view)
        and picture.brightness == view.brightness
        for picture, weight in blend
        if _mean(weight) > 1e-9
    )


def with_picture(blend: Blend, view: View) -> Blend:
    """Return another picture at a blend's level."""
    dimmed = view.at_brightness(max(1, round(level_of(blend)[1])))
    return (dimmed, _opacity(blend)), (None, 1 - _opacity(blend))


def with_level(blend: Blend, view: View) -> Blend:
    """Return a blend's pictures at another view's brightness."""
    views = [(p, _mean(w)) for p, w in blend if isinstance(p, View) and _mean(w)]
    views = sorted(views, key=lambda share: -share[1])[: _MAX_SHARES - 1]
    total = sum(weight for _, weight in views)
    return tuple(
        (each.at_brightness(view.brightness), weight / total) for each, weight in views
    ) or ((view, 1),)


def flattened(blend: Blend, stretches: Iterable[Stretch]) -> Blend:
    """Keep a blend short. A dragged slider would add a picture with each move."""
    if len(blend) <= _MAX_SHARES:
        return blend
    opacity, brightness = _opacity(blend), level_of(blend)[1]
    if not brightness:
        return ((None, 1),)
    drawn = {
        stretch.run: _weighted(blend, stretch) / (_on(opacity, stretch) + TINY)
        for stretch in stretches
    }
    return (Snapshot(drawn, brightness), opacity), (None, 1 - opacity)
