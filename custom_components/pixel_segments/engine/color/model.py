"""Colors as they are asked for, and the dies that make them."""

from dataclasses import dataclass

type Chromaticity = tuple[float, float]

# Dies in the order of a picture's rows. W is the only or the warm white, C the cold.
DIES = "RGBWC"

MIN_KELVIN = 2000
MAX_KELVIN = 6500


@dataclass(frozen=True, slots=True)
class Color:
    """A color temperature, or else channels from 0 to 255.

    The channels are RGB, RGB and white, or RGB, cold white and warm white.
    """

    channels: tuple[int, ...] = ()
    kelvin: int | None = None

    @property
    def is_black(self) -> bool:
        """It gives no light."""
        return self.kelvin is None and not any(self.channels)


WHITE = Color((255, 255, 255))


def white_at(kelvin: float) -> Color:
    """Return the nearest color temperature that a light offers."""
    return Color(kelvin=min(MAX_KELVIN, max(MIN_KELVIN, int(kelvin))))


@dataclass(frozen=True, kw_only=True, slots=True)
class Optics:
    """The red, green and blue dies at full drive."""

    primaries: tuple[Chromaticity, Chromaticity, Chromaticity]
    """CIE 1931 xy."""
    intensities: tuple[float, float, float]
    """Luminous intensity; only the ratios matter."""
