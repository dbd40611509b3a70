"""A segment's state, and its stored form."""

from base64 import b64decode, b64encode
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from sys import float_info
from typing import Any
from zlib import crc32

from homeassistant.helpers import config_validation as cv
import voluptuous as vol

from .engine.arrays import Rgb
from .engine.color import MAX_KELVIN, MIN_KELVIN, WHITE, Color
from .engine.palettes import DEFAULT_PALETTE
from .inputs import number

# Pictures that an action has set stand in the effect list under these names.
PIXELS = "Pixels"
GAUGE = "Gauge"

# An automation may set pixels every second, and each time the store is written again.
_EARLIER_PICTURES_BYTES = 8192
_LOOK_BYTES = 200


@dataclass(frozen=True, kw_only=True, slots=True)
class Gauge:
    """What a bar follows."""

    entity_id: str
    attribute: str | None = None
    minimum: float = 0
    maximum: float | None = None
    """None is 100, or a timer's duration."""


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
            (GAUGE, self.gauge and repr(self.gauge).encode()),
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


@dataclass(frozen=True, kw_only=True, slots=True)
class SegmentState:
    """All that decides a segment's picture."""

    on: bool = False
    brightness: int = 255
    look: Look = field(default_factory=Look)
    look_name: str | None = None
    """The saved look that `look` came from, for as long as it matches that."""
    palette_implied: bool = False
    """The palette came with a look or with colors, and was not chosen by name."""
    started: float | None = None
    """When an effect that plays once began, in Unix time, at its present speed."""
    recent: Mapping[str, Look] = field(default_factory=dict, compare=False, repr=False)
    """The segment's latest own pictures, oldest first, for scenes to go back to."""


def _byte_tuple(shortest: int, longest: int) -> vol.All[Any]:
    byte = vol.All(int, vol.Range(0, 255))
    return vol.All(
        vol.Coerce(list), vol.Length(shortest, longest), [byte], vol.Coerce(tuple)
    )


def _record(kind: type, fields: dict[Any, Any]) -> vol.All[Any]:
    """Fields that are missing take their defaults, so older data still loads."""
    return vol.All(vol.Schema(fields, extra=vol.REMOVE_EXTRA), lambda got: kind(**got))


FINITE = number(-float_info.max, float_info.max)
STORED_RGB = _byte_tuple(3, 3)
_COLOR = vol.Any(
    _record(Color, {vol.Required("channels"): _byte_tuple(3, 5)}),
    _record(
        Color, {vol.Required("kelvin"): vol.All(int, vol.Range(MIN_KELVIN, MAX_KELVIN))}
    ),
)
_GAUGE = _record(
    Gauge,
    {
        vol.Required("entity_id"): cv.entity_id,
        "attribute": vol.Maybe(str),
        "minimum": FINITE,
        "maximum": vol.Maybe(FINITE),
    },
)
STORED_LOOK = _record(
    Look,
    {
        "effect": vol.Maybe(str),
        "color": _COLOR,
        "second_color": STORED_RGB,
        "third_color": STORED_RGB,
        "speed": number(0, 100),
        "intensity": number(0, 100),
        "palette": str,
        "pixels": vol.All(str, lambda text: b64decode(text, validate=True)),
        "gauge": vol.Maybe(_GAUGE),
    },
)
STORED_STATE = _record(
    SegmentState,
    {
        "on": bool,
        "brightness": vol.All(int, vol.Range(1, 255)),
        "look": STORED_LOOK,
        "look_name": vol.Maybe(str),
        "palette_implied": bool,
        "started": vol.Maybe(FINITE),
        "recent": {str: STORED_LOOK},
    },
)


def stored_look(look: Look) -> dict[str, Any]:
    """Return what STORED_LOOK reads."""
    color = look.color
    return {
        "effect": look.effect,
        "color": {"kelvin": color.kelvin}
        if color.kelvin
        else {"channels": color.channels},
        "second_color": look.second_color,
        "third_color": look.third_color,
        "speed": look.speed,
        "intensity": look.intensity,
        "palette": look.palette,
        "pixels": b64encode(look.pixels).decode(),
        "gauge": look.gauge and asdict(look.gauge),
    }


def _stored_recent(state: SegmentState) -> dict[str, Any]:
    """Return the newest pictures that fit, less those that the look itself holds."""
    held = state.look.own_pictures()
    room, kept = _EARLIER_PICTURES_BYTES, []
    for name, look in reversed(list(state.recent.items())):
        if name not in held and (size := _LOOK_BYTES + len(look.pixels)) <= room:
            room -= size
            kept.append((name, stored_look(look)))
    return dict(reversed(kept))


def stored_state(state: SegmentState) -> dict[str, Any]:
    """Return what STORED_STATE reads."""
    return {
        "on": state.on,
        "brightness": state.brightness,
        "look": stored_look(state.look),
        "look_name": state.look_name,
        "palette_implied": state.palette_implied,
        "started": state.started,
        "recent": _stored_recent(state),
    }
