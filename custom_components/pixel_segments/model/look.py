"""A look: an effect or a picture, with its settings."""

from dataclasses import astuple, dataclass, field, replace
from functools import lru_cache
from zlib import crc32

from ..engine.arrays import Rgb
from ..engine.color.model import WHITE, Color
from ..engine.layout.zones import Area
from ..engine.pictures.effects import EFFECTS, Effect
from ..engine.pictures.palettes import DEFAULT_PALETTE

# Pictures that an action has set stand in the effect list under these names.
PIXELS = "Pixels"
GAUGE = "Gauge"
TEXT, CLOCK, IMAGE = SIGNS = "Text", "Clock", "Image"
ZONES = "Zones"
OWN_PICTURES = (PIXELS, GAUGE, *SIGNS, ZONES)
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
class Sign:
    """What a matrix says."""

    kind: str
    """One of SIGNS."""
    text: str = ""
    """For an image, where that is."""
    entity_id: str | None = None
    attribute: str | None = None
    hours: int | None = None
    """12 or 24. None goes by the home's country."""
    behind: str | None = None
    """An effect."""
    background: Rgb = (0, 0, 0)


@dataclass(frozen=True, kw_only=True, slots=True)
class Zone:
    """A look on some of a segment's pixels."""

    area: Area
    look: Look
    level: int = 255
    """Its share of the light, out of 255."""
    background: Rgb = (0, 0, 0)
    """What shows where its effect is dark."""
    among: int = 0
    """The number of pixels that its area was counted in; 0 for any."""


@lru_cache(maxsize=64)
def _zones_identity(zones: tuple[Zone, ...]) -> bytes:
    return ascii([astuple(zone) for zone in zones]).encode() if zones else b""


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
    sign: Sign | None = None
    zones: tuple[Zone, ...] = ()
    brightness: int | None = None
    """What choosing a saved look sets the light to. None leaves that as it is."""

    @property
    def shown_zones(self) -> tuple[Zone, ...]:
        """The zones, if that is what it shows."""
        return self.zones if self.effect == ZONES else ()

    @property
    def effects(self) -> list[Effect]:
        """The built-in effects that it runs, in all its zones."""
        looks = (self, *(zone.look for zone in self.shown_zones))
        return [EFFECTS[look.effect] for look in looks if look.effect in EFFECTS]

    @property
    def listens(self) -> bool:
        """Some of it follows sound."""
        return any(effect.listens for effect in self.effects)

    @property
    def shown_sign(self) -> Sign | None:
        """The sign, if that is what it shows."""
        return self.sign if self.sign and self.sign.kind == self.effect else None

    @property
    def drawn_effect(self) -> Effect | None:
        """The built-in effect that it runs, perhaps behind text."""
        sign = self.shown_sign
        return EFFECTS.get((sign.behind if sign else self.effect) or "")

    @property
    def needs_matrix(self) -> bool:
        """A strip cannot show it."""
        if zones := self.shown_zones:
            return any(zone.area.down or zone.look.needs_matrix for zone in zones)
        effect = self.drawn_effect
        return self.effect in SIGNS or bool(effect and effect.needs_matrix)

    def own_pictures(self) -> dict[str, Look]:
        """Return the pixels, gauge, sign and zones as looks, named by what they hold.

        A scene stores only the effect's name, so that name must tell pictures apart.
        """
        held = [(PIXELS, self.pixels), (GAUGE, self.gauge and self.gauge.identity)]
        held.append((ZONES, _zones_identity(self.zones)))
        if self.sign:
            # Fields that are not set are left out, so that new ones change no name.
            given = [each for each in enumerate(astuple(self.sign)) if each[1]]
            held.append((self.sign.kind, ascii(given).encode()))
        return {
            f"{effect} {crc32(content):08x}": replace(self, effect=effect).essence()
            for effect, content in held
            if content
        }

    @property
    def effect_name(self) -> str | None:
        """The effect, as a light reports it."""
        if self.effect in OWN_PICTURES:
            return next(iter(self.essence().own_pictures()), self.effect)
        return self.effect

    def essence(self) -> Look:
        """Return the look without the own pictures that it does not show."""
        return replace(
            self,
            pixels=self.pixels if self.effect == PIXELS else b"",
            gauge=self.gauge if self.effect == GAUGE else None,
            sign=self.shown_sign,
            zones=self.shown_zones,
        )
