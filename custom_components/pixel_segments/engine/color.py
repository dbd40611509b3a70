"""A color as it was asked for."""

from dataclasses import dataclass

MIN_KELVIN = 2000
MAX_KELVIN = 6500


@dataclass(frozen=True, slots=True)
class Color:
    """A color temperature, or else channels from 0 to 255.

    The channels are RGB, RGB and white, or RGB, cold white and warm white.
    """

    channels: tuple[int, ...] = ()
    kelvin: int | None = None


WHITE = Color((255, 255, 255))
