"""Colors as they are asked for, and the dies that make them."""

from dataclasses import dataclass

type Chromaticity = tuple[float, float]

# Dies in the order of a picture's rows. W is the only or the warm white, C the cold.
DIES = "RGBWC"
# The dies that a pixel can have, each set in the order of its rows. A is amber.
COLOR_DIE_SETS = ("RGB", "RGBW", "RGBWC")
WHITE_DIE_SETS = ("W", "WC", "AWC")
_DIE_SETS = {"".join(sorted(dies)): dies for dies in COLOR_DIE_SETS + WHITE_DIE_SETS}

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


def dies_in(order: str) -> str:
    """Return the set of dies that an order sends, or "" if no pixel has those."""
    return _DIE_SETS.get("".join(sorted(order)), "")


def offered_kelvin(kelvin: float) -> int:
    """Return the nearest temperature that a light offers."""
    return min(MAX_KELVIN, max(MIN_KELVIN, int(kelvin)))


def white_at(kelvin: float) -> Color:
    """Return the white of the nearest temperature that a light offers."""
    return Color(kelvin=offered_kelvin(kelvin))


@dataclass(frozen=True, kw_only=True, slots=True)
class Optics:
    """The red, green and blue dies at full drive."""

    primaries: tuple[Chromaticity, Chromaticity, Chromaticity]
    """CIE 1931 xy."""
    intensities: tuple[float, float, float]
    """Luminous intensity; only the ratios matter."""
