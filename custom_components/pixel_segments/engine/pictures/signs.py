"""Text and images, as effects that are made for one matrix."""

from bisect import bisect_right
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Rgb
from .effects.model import Effect, Frame, unlisted
from .lettering import Lettering

_PIXELS_A_SECOND = 14
# An effect behind text is dimmed, so that the text can be read.
_BEHIND_LEVEL = 0.4


class Film(NamedTuple):
    """An image's frames at a matrix's size."""

    frames: NDArray[np.uint8]
    """In the shape (frames, 3, pixels)."""
    ends: tuple[float, ...]
    """When each frame is over, in seconds."""


def scroll_seconds(lettering: Lettering) -> float:
    """Return how long scrolling text takes to pass once, at normal speed."""
    return float(lettering.mask.shape[1] / (_PIXELS_A_SECOND * lettering.scale))


def text_effect(
    lettering: Lettering, color: Rgb, background: Rgb, behind: Effect | None
) -> Effect:
    """Return text over a color or an effect."""
    ink, paper = np.array([color, background], np.float32)[:, :, None] / 255
    mask = lettering.mask

    def draw(frame: Frame) -> Floats:
        width, shown = frame.plane.width, mask
        if lettering.scrolls:
            passed = int(frame.phase(scroll_seconds(lettering)) * mask.shape[1])
            shown = mask.take(np.arange(width) + passed, axis=1, mode="wrap")
        under = behind.drawer(width)(frame) * _BEHIND_LEVEL if behind else paper
        return np.where(shown.ravel(), ink, under)

    still = not lettering.scrolls and (behind is None or behind.still)
    return unlisted(draw, flat=draw, still=still)


def film_effect(film: Film) -> Effect:
    """Return an image, which repeats if it moves."""

    def draw(frame: Frame) -> Floats:
        number = bisect_right(film.ends, frame.time % film.ends[-1])
        picture: Floats = film.frames[number % len(film.ends)] * np.float32(1 / 255)
        return picture

    return unlisted(draw, flat=draw, still=len(film.ends) == 1)
