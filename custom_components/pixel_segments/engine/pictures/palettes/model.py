"""A list of colors, and the ways to sample it."""

from functools import lru_cache

import numpy as np

from ...arrays import Floats, Indices, Rgb, frozen

DEFAULT_PALETTE = "Default"
# Palettes made of the light's own colors, with how many of them each takes.
LIGHT_PALETTES = {"Main color": 1, "Two colors": 2, "Three colors": 3}

_STEPS = 2048


def _blend(colors: Floats, places: Floats) -> Floats:
    stops = np.arange(colors.shape[1])
    rows = [np.interp(places * stops[-1], stops, row) for row in colors]
    return frozen(np.array(rows, dtype=np.float32))


@lru_cache(maxsize=128)
def _even_steps(count: int, laps: float) -> Indices:
    return (np.arange(count) * (laps * _STEPS / count)).astype(np.intp) % _STEPS


class Palette:
    """Evenly spaced colors. Samples have the shape (3, positions)."""

    __slots__ = ("_loop", "_ramp", "colors", "contrasting")

    def __init__(self, colors: tuple[Rgb, ...]) -> None:
        self.colors = frozen((np.array(colors).T / 255).astype(np.float32, order="C"))
        # For patterns that need two colors: a lone one takes turns with darkness.
        self.contrasting = self.colors
        if len(colors) == 1:
            self.contrasting = frozen(np.pad(self.colors, ((0, 0), (0, 1))))
        closed = np.concatenate([self.colors, self.colors[:, :1]], axis=1)
        steps = np.arange(_STEPS, dtype=np.float32)
        self._ramp = _blend(self.colors, steps / (_STEPS - 1))
        self._loop = _blend(closed, steps / _STEPS)

    def __len__(self) -> int:
        return int(self.colors.shape[1])

    def ramp(self, position: Floats) -> Floats:
        """Blend from the first color at 0 to the last at 1."""
        steps = (position * (_STEPS - 1)).astype(np.intp)
        return self._ramp.take(steps, axis=1, mode="clip")

    def loop(self, position: Floats) -> Floats:
        """Blend through every color and back to the first, once for each 1."""
        steps = (position * _STEPS).astype(np.intp)
        steps &= _STEPS - 1
        return self._loop.take(steps, axis=1, mode="clip")

    def around(self, count: int, laps: float, start: float) -> Floats:
        """Sample `loop` evenly for `laps` from `start`, at a fraction of its cost."""
        steps = _even_steps(count, laps) + int(start % 1 * _STEPS)
        return self._loop.take(steps, axis=1, mode="wrap")

    def at(self, position: float) -> Floats:
        """Return one color of `loop`, as a column."""
        return self._loop[:, int(position * _STEPS) % _STEPS, None]

    def pick(self, number: Indices) -> Floats:
        """Return unblended colors, counting round the list."""
        return self.colors.take(number % len(self), axis=1)

    def nth(self, number: int) -> Floats:
        """Return one color of `pick`, as a column."""
        return self.colors[:, number % len(self), None]

    def choose(self, share: Floats) -> Floats:
        """Return unblended colors, each taking an equal share of 0 to 1."""
        number = (share * len(self)).astype(np.intp)
        return self.colors.take(number, axis=1, mode="clip")


@lru_cache(maxsize=64)
def make_palette(colors: tuple[Rgb, ...]) -> Palette:
    """Return the palette of these colors; equal lists share one."""
    return Palette(colors)
