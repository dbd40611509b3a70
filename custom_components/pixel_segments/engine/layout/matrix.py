"""Which LED of a segment is at each place of a matrix."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from ..arrays import Indices

HOLE = -1


class Corner(StrEnum):
    """Where a wire begins, seen from the front."""

    TOP_LEFT = "top_left"
    TOP_RIGHT = "top_right"
    BOTTOM_LEFT = "bottom_left"
    BOTTOM_RIGHT = "bottom_right"


@dataclass(frozen=True, slots=True)
class Wiring:
    """The way through a grid: of a panel's LEDs, or of panels."""

    corner: Corner = Corner.TOP_LEFT
    columns: bool = False
    serpentine: bool = False

    def order(self, width: int, height: int) -> Indices:
        """Return each place's number along the wire, row by row."""
        lines = np.arange(width * height).reshape(-1, height if self.columns else width)
        if self.serpentine:
            lines[1::2] = lines[1::2, ::-1].copy()
        down = -1 if self.corner in (Corner.BOTTOM_LEFT, Corner.BOTTOM_RIGHT) else 1
        across = -1 if self.corner in (Corner.TOP_RIGHT, Corner.BOTTOM_RIGHT) else 1
        return (lines.T if self.columns else lines)[::down, ::across]


@dataclass(frozen=True, slots=True)
class Matrix:
    """Equal panels in a grid, or else a map. The size is that of all panels."""

    width: int
    height: int
    wiring: Wiring = Wiring()
    across: int = 1
    down: int = 1
    chain: Wiring = Wiring()
    rotation: int = 0
    """The picture is turned clockwise by this many degrees."""
    cells: tuple[int, ...] = ()
    """The map: each place's LED from 0, or HOLE, row by row."""

    def leds(self) -> Indices:
        """Return the LED at each pixel of the picture, in rows."""
        if self.cells:
            grid = np.array(self.cells, np.intp).reshape(self.height, self.width)
        else:
            panel = self.wiring.order(
                self.width // self.across, self.height // self.down
            )
            firsts = self.chain.order(self.across, self.down) * panel.size
            grid = np.block([[first + panel for first in row] for row in firsts])
        return np.rot90(grid, self.rotation // 90)
