"""A look: an effect or a picture, with its settings."""

from dataclasses import dataclass, field, replace
from zlib import crc32

from ..engine.arrays import Rgb
from ..engine.color.model import WHITE, Color
from ..engine.pictures.palettes import DEFAULT_PALETTE

# Pictures that an action has set stand in the effect list under these names.
PIXELS = "Pixels"
GAUGE = "Gauge"
# The effect of a part that shows its share of its whole's picture.
SAME_AS_WHOLE = "Same as whole"
# The effect of a light that is lit by a live stream alone.
LIVE = "Live"


@dataclass(frozen=True, kw_only=True, slots=True)
class Gauge:
    """What a bar follows."""

    entity_id: str
    attribute: str | None = None
    minimum: float = 0
    maximum: float | None = None
    """None is 100, or a timer's duration."""
    spot: float | None = field(default=None, repr=False)
    """The width in pixels of a spot, which is drawn in place of the bar."""
    background: Rgb = field(default=(0, 0, 0), repr=False)

    @property
    def identity(self) -> bytes:
        """What names it in scenes. A plain bar's must stay as it was released."""
        extras = (
            (self.spot, self.background) if self.spot or any(self.background) else ""
        )
        return f"{self!r}{extras}".encode()


@dataclass(frozen=True, kw_only=True, slots=True)
class Look:
    """An effect with its settings. With no effect it is a plain color."""

    effect: str | None = None
    color: Color = WHITE
    second_color: Rgb = (255, 96, 0)
    third_color: Rgb = (0, 64, 255)
    speed: float = 50
    intensity: float = 50
    palette: str = DEFAULT_PALETTE
    pixels: bytes = field(default=b"", repr=False)
    """RGB for each pixel."""
    gauge: Gauge | None = None

    def own_pictures(self) -> dict[str, Look]:
        """Return the pixels and the gauge as looks, named by what they hold.

        A scene stores only the effect's name, so that name must tell pictures apart.
        """
        held = (
            (PIXELS, self.pixels),
            (GAUGE, self.gauge and self.gauge.identity),
        )
        return {
            f"{effect} {crc32(content):08x}": replace(self, effect=effect).essence()
            for effect, content in held
            if content
        }

    @property
    def effect_name(self) -> str | None:
        """The effect, as a light reports it."""
        if self.effect in (PIXELS, GAUGE):
            return next(iter(self.essence().own_pictures()), self.effect)
        return self.effect

    def essence(self) -> Look:
        """Return the look without the pixels or gauge that it does not show."""
        return replace(
            self,
            pixels=self.pixels if self.effect == PIXELS else b"",
            gauge=self.gauge if self.effect == GAUGE else None,
        )
