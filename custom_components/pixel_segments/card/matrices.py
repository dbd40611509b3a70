"""A matrix's live picture, for the card."""

from collections.abc import Iterable
from math import ceil

import numpy as np

from ..engine.arrays import Floats
from ..engine.layout.placement import Placement
from ..engine.stage.strip import Strip

_LONGEST_SIDE = 64


def shown_size(width: int, height: int) -> tuple[int, int, int]:
    """Return the picture's width and height, and how many pixels each stands for."""
    step = ceil(max(width, height) / _LONGEST_SIDE)
    return ceil(width / step), ceil(height / step), step


def matrix_picture(
    placement: Placement, drives: Iterable[tuple[Strip, Floats]]
) -> bytes:
    """Return screen RGB, row by row."""
    pixels = np.zeros((placement.pixels, 3), np.uint8)
    for strip, drive in drives:
        screen = np.frombuffer(strip.preview(drive, strip.info.leds), np.uint8)
        for run in placement.runs:
            if run.output == strip.key:
                own = screen.reshape(-1, 3)[run.start : run.stop]
                pixels[placement.pixels_at(run)] = own
    rows = pixels.reshape(-1, placement.length, 3)
    *_, step = shown_size(placement.length, len(rows))
    return rows[::step, ::step].tobytes()
