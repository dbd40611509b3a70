"""The stored form of states and looks."""

from base64 import b64decode, b64encode
from dataclasses import asdict
from typing import Any

from homeassistant.helpers import config_validation as cv
import voluptuous as vol

from ..const import MAX_CONTROLLER_LEDS
from ..engine.color.model import MAX_KELVIN, MIN_KELVIN, Color
from ..engine.layout.folding import Folding
from ..engine.layout.zones import Area, Span
from ..engine.stage.styles import Style
from ..model.inputs import FINITE, number
from ..model.look import SIGNS, Gauge, Look, Sign, Zone
from ..model.playlist import Item, Playing, Playlist
from ..model.state import SegmentState

# An automation may set pixels every second, and each time the store is written again.
_EARLIER_PICTURES_BYTES = 8192
_LOOK_BYTES = 200


def _byte_tuple(shortest: int, longest: int) -> vol.All[Any]:
    byte = vol.All(int, vol.Range(0, 255))
    return vol.All(
        vol.Coerce(list), vol.Length(shortest, longest), [byte], vol.Coerce(tuple)
    )


def _record(kind: type, fields: dict[Any, Any]) -> vol.All[Any]:
    """Fields that are missing take their defaults, so older data still loads."""
    return vol.All(vol.Schema(fields, extra=vol.REMOVE_EXTRA), lambda got: kind(**got))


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
        "spot": vol.Maybe(number(0, 1e6)),
        "background": STORED_RGB,
    },
)
_SIGN = _record(
    Sign,
    {
        vol.Required("kind"): vol.In(SIGNS),
        "text": str,
        "entity_id": vol.Maybe(cv.entity_id),
        "attribute": vol.Maybe(str),
        "hours": vol.Maybe(vol.In([12, 24])),
        "behind": vol.Maybe(str),
        "background": STORED_RGB,
    },
)
_LOOK_FIELDS = {
    "effect": vol.Maybe(str),
    "color": _COLOR,
    "second_color": STORED_RGB,
    "third_color": STORED_RGB,
    "speed": number(0, 100),
    "intensity": number(0, 100),
    "palette": str,
    "pixels": vol.All(str, lambda text: b64decode(text, validate=True)),
    "gauge": vol.Maybe(_GAUGE),
    "sign": _SIGN,
}
_COUNT = vol.All(int, vol.Range(0, MAX_CONTROLLER_LEDS))
_SPAN = _record(
    Span,
    {
        "start": _COUNT,
        "length": vol.Maybe(_COUNT),
        "folding": _record(
            Folding,
            {
                "reverse": bool,
                "mirror": bool,
                "grouping": vol.All(_COUNT, vol.Range(min=1)),
                "spacing": _COUNT,
                "offset": int,
            },
        ),
    },
)
_ZONE = _record(
    Zone,
    {
        vol.Required("area"): _record(
            Area, {"across": _SPAN, "down": vol.Maybe(_SPAN), "transposed": bool}
        ),
        vol.Required("look"): _record(Look, _LOOK_FIELDS),
        "level": vol.All(int, vol.Range(0, 255)),
        "among": _COUNT,
        "background": STORED_RGB,
    },
)
STORED_LOOK = _record(
    Look,
    {
        **_LOOK_FIELDS,
        "zones": vol.All(vol.Coerce(list), [_ZONE], vol.Coerce(tuple)),
        "brightness": vol.All(int, vol.Range(1, 255)),
    },
)
_PLAYING = _record(
    Playing,
    {vol.Required("name"): str, "seed": vol.Maybe(int), "started": vol.Maybe(FINITE)},
)
_ITEM = _record(
    Item,
    {
        vol.Required("effect"): str,
        vol.Required("duration"): number(0.01, 1e9),
        "transition": number(0, 1e9),
        "style": vol.Coerce(Style),
    },
)
STORED_PLAYLIST = _record(
    Playlist,
    {
        vol.Required("items"): vol.All(
            vol.Coerce(list), vol.Length(min=1), [_ITEM], vol.Coerce(tuple)
        ),
        "repeat": bool,
        "shuffle": bool,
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
        "follows": bool,
        "exact_brightness": vol.Maybe(number(0, 255)),
        "was_lit": vol.All(vol.Coerce(list), [str], vol.Coerce(tuple)),
        "playing": _PLAYING,
        "style": vol.Coerce(Style),
        "refuses_live": bool,
        "muted": bool,
        "recent": {str: STORED_LOOK},
    },
)


def _stored_gauge(gauge: Gauge) -> dict[str, Any]:
    stored = asdict(gauge)
    if not (gauge.spot or any(gauge.background)):
        del stored["spot"], stored["background"]
    return stored


def _stored_zone(zone: Zone) -> dict[str, Any]:
    return {
        "area": asdict(zone.area),
        "look": stored_look(zone.look),
        "level": zone.level,
        "among": zone.among,
        "background": zone.background,
    }


def _stored_size(look: Look) -> int:
    text = look.sign.text if look.sign else ""
    zones = sum(_LOOK_BYTES + _stored_size(zone.look) for zone in look.zones)
    return _LOOK_BYTES + len(look.pixels) + len(text) + zones


def stored_look(look: Look) -> dict[str, Any]:
    """Return what STORED_LOOK reads."""
    color = look.color
    if_set = {
        "sign": look.sign and asdict(look.sign),
        "zones": [_stored_zone(zone) for zone in look.zones],
        "brightness": look.brightness,
    }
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
        "gauge": look.gauge and _stored_gauge(look.gauge),
        **{name: value for name, value in if_set.items() if value},
    }


def _stored_recent(state: SegmentState) -> dict[str, Any]:
    """Return the newest pictures that fit, less those that the look itself holds."""
    held = state.look.own_pictures()
    room, kept = _EARLIER_PICTURES_BYTES, []
    for name, look in reversed(list(state.recent.items())):
        size = _stored_size(look)
        if name not in held and size <= room:
            room -= size
            kept.append((name, stored_look(look)))
    return dict(reversed(kept))


def stored_state(state: SegmentState) -> dict[str, Any]:
    """Return what STORED_STATE reads."""
    if_set = {
        "follows": state.follows,
        "exact_brightness": state.exact_brightness,
        "was_lit": state.was_lit,
        "playing": state.playing and asdict(state.playing),
        "style": state.style is not Style.FADE and state.style,
        "refuses_live": state.refuses_live,
        "muted": state.muted,
    }
    return {
        **{name: value for name, value in if_set.items() if value},
        "on": state.on,
        "brightness": state.brightness,
        "look": stored_look(state.look),
        "look_name": state.look_name,
        "palette_implied": state.palette_implied,
        "started": state.started,
        "recent": _stored_recent(state),
    }
