"""Textures and points in two dimensions."""

import numpy as np

from ....arrays import Floats
from ...plane import Plane
from ..noise import noise

# Each point shares its light among the four pixels around it.
_ACROSS = np.array([[0], [1], [0], [1]])
_DOWN = np.array([[0], [0], [1], [1]])


def texture(x: Floats, y: Floats, scale: float, shift: float) -> Floats:
    """Return smooth noise from 0 to 1, with about `scale` blobs to a unit."""
    bent_x = x + noise(y, scale * 0.7, shift * 0.6 + 31) * (1.2 / scale)
    bent_y = y + noise(x, scale * 0.8, 77 - shift * 0.5) * (1.2 / scale)
    both: Floats = noise(bent_x, scale, shift * 0.3) + noise(bent_y, scale, shift + 140)
    return both * 0.5


def points(plane: Plane, x: Floats, y: Floats, colors: Floats) -> Floats:
    """Draw points whose light adds up, and that keep their brightness as they move."""
    left, top = np.floor(x - 0.5), np.floor(y - 0.5)
    shares = (1 - np.abs(x - 0.5 - left - _ACROSS)) * (
        1 - np.abs(y - 0.5 - top - _DOWN)
    )
    # A border of one pixel catches what falls outside.
    wide, high = plane.width + 2, plane.height + 2
    column = (left.astype(np.intp) + _ACROSS + 1).clip(0, wide - 1)
    row = (top.astype(np.intp) + _DOWN + 1).clip(0, high - 1)
    bins = row * wide + column + np.arange(3)[:, None, None] * (wide * high)
    light = (colors * colors)[:, None] * shares
    total = np.bincount(bins.ravel(), light.ravel(), 3 * wide * high)
    picture = total.reshape(3, high, wide)[:, 1:-1, 1:-1].astype(np.float32)
    levels: Floats = np.sqrt(np.minimum(picture, 1))
    return levels.reshape(3, -1)


def bounce(share: Floats) -> Floats:
    """Go from 0 to 1 and back at a steady pace, once for each 1."""
    return np.abs(share % 1 * 2 - 1)
