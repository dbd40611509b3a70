"""Several effects side by side, as one picture."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Indices
from ..pictures.effects.model import Effect, Frame, unlisted
from ..pictures.palettes import Palette
from .folding import Folding


@dataclass(frozen=True, slots=True)
class Span:
    """Pixels along one side, from 0."""

    start: int = 0
    length: int | None = None
    """None reaches to the end."""
    folding: Folding = field(default_factory=Folding)

    def within(self, size: int) -> range:
        """Return those that a side of some size has."""
        stop = size if self.length is None else self.start + self.length
        return range(self.start, min(stop, size))


class Spot(NamedTuple):
    """Where a zone lies in one picture."""

    places: Indices
    pixels: Indices
    """The zone's own pixel at each of those places."""
    size: int
    width: int | None
    """Of the zone's own picture, on a matrix."""


@dataclass(frozen=True, slots=True)
class Area:
    """A stretch of a strip, or with `down` a rectangle of a matrix."""

    across: Span = Span()
    down: Span | None = None
    transposed: bool = False
    """The zone's rows run down the matrix."""

    def spot(self, count: int, width: int | None) -> Spot | None:
        """Return its place in a picture, unless it lies outside that."""
        width = width if self.down or self == Area() else None
        down = self.down or Span()
        columns = self.across.within(width or count)
        rows = down.within(count // (width or count))
        if not (columns and rows):
            return None
        x, y = self.across.folding.over(len(columns)), down.folding.over(len(rows))
        pixels, own_width = (
            y.pixel_of_led[:, None] * x.pixels + x.pixel_of_led,
            x.pixels,
        )
        if self.transposed:
            pixels = x.pixel_of_led * y.pixels + y.pixel_of_led[:, None]
            own_width = y.pixels
        places = np.array(rows)[:, None] * (width or count) + np.array(columns)
        lit = y.is_lit[:, None] & x.is_lit
        return Spot(places[lit], pixels[lit], x.pixels * y.pixels, width and own_width)


class Patch(NamedTuple):
    """What one zone draws. Its colors are columns of screen values."""

    spot: Spot
    effect: Effect
    rate: float
    intensity: float
    palette: Palette
    level: float
    background: Floats | None

    def draw(self, whole: Frame) -> Floats:
        """Return the colors at the spot's places."""
        spot, effect, time = self.spot, self.effect, whole.time * self.rate
        frame = Frame(
            count=spot.size,
            time=time if effect.length is None else min(time, effect.length),
            intensity=self.intensity,
            palette=self.palette,
            sound=whole.sound if effect.listens else None,
            width=spot.width,
        )
        picture = effect.drawer(spot.width)(frame).take(spot.pixels, axis=1)
        if self.background is not None:
            picture += self.background * (1 - picture.max(axis=0)).clip(0)
        picture *= self.level
        return picture


def zones_effect(patches: Sequence[Patch]) -> Effect:
    """Return the effect that draws patches, the later ones on top."""

    def draw(frame: Frame) -> Floats:
        picture = np.zeros((3, frame.count), np.float32)
        for patch in patches:
            picture[:, patch.spot.places] = patch.draw(frame)
        return picture

    return unlisted(
        draw,
        flat=draw,
        still=all(patch.effect.still for patch in patches),
        listens=any(patch.effect.listens for patch in patches),
    )
