"""Finding a matrix's wiring by asking what it shows."""

from collections.abc import Generator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..engine.layout.matrix import Corner, Matrix, Wiring
from ..engine.layout.model import Layout
from ..engine.pictures.sources import Picture
from ..engine.stage.layer import Layer
from ..runtime.displays import Displays
from ..runtime.overlay import HelperOverlay
from .order_check import PATIENCE_SECONDS

ROWS, COLUMNS = "rows", "columns"
_NEXT_TO, _FAR_END = "next_to", "far_end"
# Plain to see, yet within most supplies when a whole panel is lit.
_BRIGHTNESS = 100


class Question(NamedTuple):
    """One step. The first LED or panel is red, and perhaps one other is blue."""

    key: str
    answers: tuple[str, ...]
    leds: int
    """In each of the two."""
    blue: int | None = None


def _find(
    kind: str, width: int, height: int, leds: int
) -> Generator[Question, str, Wiring]:
    if width * height == 1:
        return Wiring()
    corners = tuple(each.value for each in Corner)
    corner = Corner((yield Question(f"{kind}_corner", corners, leds)))
    if 1 in (width, height):
        return Wiring(corner)
    columns = (yield Question(f"{kind}_direction", (ROWS, COLUMNS), leds, 1)) == COLUMNS
    line = height if columns else width
    turn = yield Question(f"{kind}_turn", (_NEXT_TO, _FAR_END), leds, line)
    return Wiring(corner, columns, turn == _FAR_END)


def _questions(size: Matrix) -> Generator[Question, str, Matrix]:
    width, height = size.width // size.across, size.height // size.down
    wiring = yield from _find("led", width, height, 1)
    chain = yield from _find("panel", size.across, size.down, width * height)
    return replace(size, wiring=wiring, chain=chain)


class WiringCheck:
    """Up to three questions about the first panel, and three about the others."""

    def __init__(self, displays: Displays, layout: Layout, size: Matrix) -> None:
        self._overlay = HelperOverlay(displays)
        self._layout = Layout(layout.ranges)
        self._questions = _questions(size)
        self.question = next(self._questions)

    def ask(self) -> None:
        """Light what the question is about."""
        self._overlay.show(self._layout, self._picture, PATIENCE_SECONDS)

    def answer(self, seen: str) -> Matrix | None:
        """Note what was seen, and return the matrix once it is known."""
        try:
            self.question = self._questions.send(seen)
        except StopIteration as done:
            found: Matrix = done.value
            return found
        return None

    def end(self) -> None:
        """Put the matrix back to normal."""
        self._overlay.clear()

    def _picture(self, layer: Layer) -> Picture:
        _, _, leds, blue = self.question
        pixels = np.zeros((3, layer.placement.pixels), np.float32)
        pixels[0, :leds] = 1
        if blue:
            pixels[2, blue * leds : (blue + 1) * leds] = 1
        return Picture(pixels, _BRIGHTNESS)
