"""What an effect is, and what it is given to draw with."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from ...arrays import Floats, frozen
from ..palettes import Palette
from ..plane import Plane, make_plane
from ..sound import Sound, sample_music

type Draw = Callable[[Frame], Floats]


@lru_cache(maxsize=512)
def _grid(count: int) -> tuple[Floats, Floats]:
    index = np.arange(count, dtype=np.float32)
    return frozen(index), frozen((index + 0.5) / count)


class Frame:
    """One moment of one segment."""

    __slots__ = (
        "_sound",
        "count",
        "index",
        "intensity",
        "palette",
        "time",
        "width",
        "x",
    )

    def __init__(
        self,
        *,
        count: int,
        time: float,
        intensity: float,
        palette: Palette,
        sound: Sound | None = None,
        width: int | None = None,
    ) -> None:
        self.count = count
        # Each pixel's number from 0, and its middle as a share of the length.
        self.index, self.x = _grid(count)
        # Seconds, already scaled by the speed. It grows past what float32 resolves.
        self.time = time
        # From 0 to 1; 0.5 by default.
        self.intensity = intensity
        self.palette = palette
        self._sound = sound
        # Of a matrix, whose pixels go row by row.
        self.width = width

    @property
    def plane(self) -> Plane:
        """The pixels' places in two dimensions."""
        width = self.width or self.count
        return make_plane(width, self.count // width)

    def first_row(self) -> Frame:
        """Return the same moment, for a strip as long as the matrix is wide."""
        return Frame(
            count=self.plane.width,
            time=self.time,
            intensity=self.intensity,
            palette=self.palette,
            sound=self._sound,
        )

    @property
    def sound(self) -> Sound:
        """What is being heard. A preview, which has no source, gets a made-up tune."""
        return self._sound or sample_music(self.time)

    def dial(self, low: float, high: float) -> float:
        """Return the value from `low` to `high` that the intensity selects."""
        return low + (high - low) * self.intensity

    def phase(self, seconds: float) -> float:
        """Return how far, from 0 to 1, time is through a cycle of this length."""
        return self.time / seconds % 1

    def cycle(self, seconds: float) -> tuple[int, float]:
        """Return the number of the current cycle of this length, and its phase."""
        number, phase = divmod(self.time / seconds, 1)
        return int(number), phase


@dataclass(frozen=True, kw_only=True, slots=True)
class Effect:
    """A named way to draw.

    `draw` is a pure function of its frame, so it runs at the same pace at any frame
    rate and segments with equal settings can share a picture. It returns float32 of
    shape (3, count): red, green and blue from 0 to 1, as a screen would take them.
    """

    name: str
    draw: Draw
    palette: str
    """The palette that "Default" stands for."""
    family: str
    summary: str
    intensity: str
    """What the intensity setting changes, for the gallery."""
    still: bool = False
    """The picture does not depend on time."""
    length: float | None = None
    """For an effect that plays once: time runs from 0 to this and stays there."""
    flashes: bool = False
    """It startles, so a light that is switched on does not go back to it."""
    listens: bool = False
    """It follows the frame's sound."""
    flat: Draw | None = None
    """Its form for a matrix. Without one, every row shows the strip's picture."""
    needs_matrix: bool = False

    def drawer(self, width: int | None) -> Draw:
        """Return what draws it on a matrix of some width, or on a strip."""
        return (self.flat or self._in_rows) if width else self.draw

    def _in_rows(self, frame: Frame) -> Floats:
        return np.tile(self.draw(frame.first_row()), frame.plane.height)


def unlisted(draw: Draw, **traits: Any) -> Effect:
    """Return an effect that is made for one segment, such as its text."""
    return Effect(
        name="", draw=draw, palette="", family="", summary="", intensity="", **traits
    )


class Family:
    """The effects of one module, which share a section of the gallery."""

    def __init__(self, name: str, *, needs_matrix: bool = False) -> None:
        self.name = name
        self.needs_matrix = needs_matrix
        self.effects: list[Effect] = []
        self.later: list[str] = []

    def effect(
        self,
        name: str,
        *,
        palette: str,
        intensity: str,
        still: bool = False,
        length: float | None = None,
        flashes: bool = False,
        listens: bool = False,
        later: bool = False,
    ) -> Callable[[Draw], Draw]:
        """Register the decorated function. Its docstring is the effect's summary.

        `later` leaves the name free for looks, since users may have saved one under it.
        """

        def register(draw: Draw) -> Draw:
            if later:
                self.later.append(name)
            self.effects.append(
                Effect(
                    name=name,
                    draw=draw,
                    palette=palette,
                    family=self.name,
                    summary=draw.__doc__ or "",
                    intensity=intensity,
                    still=still,
                    length=length,
                    flashes=flashes,
                    listens=listens,
                    flat=draw if self.needs_matrix else None,
                    needs_matrix=self.needs_matrix,
                )
            )
            return draw

        return register
