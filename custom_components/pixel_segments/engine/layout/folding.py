"""How a picture is laid along a row of LEDs."""

from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Indices


class Folded(NamedTuple):
    """A folding on some number of LEDs."""

    pixel_of_led: Indices
    is_lit: NDArray[np.bool_]
    """False for the LEDs that spacing leaves out."""
    pixels: int


@dataclass(frozen=True, slots=True)
class Folding:
    """The settings mean what they do in WLED."""

    reverse: bool = False
    mirror: bool = False
    grouping: int = 1
    spacing: int = 0
    """This many LEDs after each group show nothing."""
    offset: int = 0
    """The picture is moved on by this many LEDs, and its end comes round."""

    def over(self, leds: int) -> Folded:
        """Return what each LED shows."""
        position, span = np.arange(leds), leds
        if self.mirror:
            position = np.minimum(position, position[::-1])
            span = ceil(span / 2)
        if self.reverse:
            position = span - 1 - position
        period = self.grouping + self.spacing
        pixel, within = np.divmod(np.roll(position, self.offset), period)
        return Folded(pixel, within < self.grouping, ceil(span / period))
