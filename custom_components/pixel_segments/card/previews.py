"""What the card's pickers offer, and a short film of each effect and look."""

from base64 import b64encode
from collections.abc import Callable
from dataclasses import asdict, replace
from functools import lru_cache, partial
from math import prod, sqrt
from typing import Any

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.components.light import ATTR_EFFECT
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import numpy as np
import voluptuous as vol

from ..const import DOMAIN
from ..engine.arrays import Floats
from ..engine.color.whites import WhiteCalibration
from ..engine.layout.placement import Placement
from ..engine.pictures.animation import speed_to_rate
from ..engine.pictures.bar import draw_gauge, draw_spot
from ..engine.pictures.effects import FAMILIES, Effect, Frame
from ..engine.pictures.palettes import LIGHT_PALETTES, Palette
from ..model import commands
from ..model.coloring import look_palette
from ..model.look import GAUGE, IMAGE, OWN_PICTURES, PIXELS, TEXT, Look
from ..model.pixels import fit_pixels
from ..model.wled.names import WLED_EFFECT_NAMES, WLED_PALETTE_NAMES
from ..runtime.entries import async_segment_of
from ..runtime.lighting import async_get_lighting
from ..runtime.segments.segment import Segment
from ..runtime.segments.sign import wordings_of
from ..runtime.segments.sources import Content, sign_effect
from ..runtime.segments.zones import zones_of
from .refusals import GoneError, refusals

_LEDS = 40
_MOST_PIXELS = 256
_FPS = 15
_FRAMES = 6 * _FPS
_GAUGE_SHARE = 0.7

type Size = tuple[int, int]


def _as_bytes(picture: Floats) -> bytes:
    return bytes(np.rint(picture.T.clip(0, 1) * 255).astype(np.uint8, order="C"))


def _shoot(
    effect: Effect,
    palette: Palette,
    speed: float,
    intensity: float,
    size: Size,
    width: int | None,
) -> bytes:
    """Return frames one after another. An effect that plays once is shown whole."""
    seconds = effect.length or _FRAMES / _FPS * speed_to_rate(speed)
    frame = Frame(
        count=prod(size),
        time=0,
        intensity=intensity / 100,
        palette=palette,
        width=width,
    )
    pictures, draw = [], effect.drawer(width)
    for time in np.linspace(0, seconds, 1 if effect.still else _FRAMES).tolist():
        frame.time = time
        pictures.append(_as_bytes(draw(frame)))
    return b"".join(pictures)


_film = lru_cache(maxsize=128)(_shoot)


def _film_size(placement: Placement) -> Size:
    """Return a strip's one row, or a matrix's own shape with few enough pixels."""
    if placement.size is None:
        return _LEDS, 1
    scale = min(1, sqrt(_MOST_PIXELS / placement.pixels))
    width, height = placement.size
    return max(1, round(width * scale)), max(1, round(height * scale))


def _thinned(film: bytes, placement: Placement) -> bytes:
    """Return frames of a segment's own size at the size of its films."""
    (width, height), length = _film_size(placement), placement.length
    rows = placement.pixels // length
    frames = np.frombuffer(film, np.uint8).reshape(-1, rows, length, 3)
    chosen = frames[:, np.arange(height) * rows // height]
    return bytes(chosen[:, :, np.arange(width) * length // width].tobytes())


def _filming(hass: HomeAssistant, segment: Segment, look: Look) -> Callable[[], bytes]:
    """Return the work of drawing a look, in a form that another thread can do."""
    layer = segment.layer
    if not layer.calibrations:
        raise GoneError
    placement, calibration = layer.placement, layer.calibrations[0]
    size = leds, rows = _film_size(placement)
    if look.effect == PIXELS:
        return partial(
            _thinned, fit_pixels(look.pixels, placement.pixels).tobytes(), placement
        )
    palette, effect = (
        look_palette(look, segment.library, calibration),
        look.drawn_effect,
    )
    if look.shown_zones:
        # Zones lie on exact pixels. A film of all of those is too large to keep.
        zones = zones_of(look, placement, segment.library, calibration)
        whole = placement.length, placement.pixels // placement.length
        shoot = partial(_shoot, zones, palette, look.speed, 50, whole, placement.width)
        return lambda: _thinned(shoot(), placement)
    if sign := look.shown_sign:
        # An entity's state or an image may be one that this user is not to see.
        words = wordings_of(hass, replace(sign, entity_id=None))
        standing_in = (
            ("♥",) if sign.kind == IMAGE else words if any(words) else ("123",)
        )
        as_text = replace(look, effect=TEXT, sign=replace(sign, kind=TEXT))
        effect = sign_effect(as_text, Content(0, standing_in), size, calibration)
    if look.effect == GAUGE and look.gauge and (width := look.gauge.spot):
        width, background = (
            max(1, width * leds / placement.length),
            look.gauge.background,
        )
        spot = _GAUGE_SHARE, palette, width, background
        return lambda: _as_bytes(draw_spot(leds, *spot)) * rows
    if look.effect == GAUGE:
        return lambda: _as_bytes(draw_gauge(leds, _GAUGE_SHARE, palette)) * rows
    if effect:
        settings = palette, look.speed, look.intensity
        return partial(_film, effect, *settings, size, leds if placement.size else None)
    color = calibration.screen_color(look.color)
    return lambda: bytes(color) * leds * rows


def _in_whites(film: bytes, whites: WhiteCalibration) -> bytes:
    pixels = np.frombuffer(film, np.uint8).reshape(-1, 3).T.astype(np.float32)
    return _as_bytes(whites.as_shown(pixels / 255))


def _readable_segment(
    hass: HomeAssistant, connection: ActiveConnection, entity_id: str
) -> Segment:
    if not connection.user.permissions.check_entity(entity_id, POLICY_READ):
        raise Unauthorized(entity_id=entity_id, permission=POLICY_READ)
    return async_segment_of(hass, entity_id)[1]


_LIGHT_FIELD: VolDictType = {vol.Required(ATTR_ENTITY_ID): cv.entity_domain("light")}


@websocket_api.websocket_command(
    {vol.Required("type"): f"{DOMAIN}/catalog", **_LIGHT_FIELD}
)
@callback
def catalog(
    hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]
) -> None:
    """List the effects, looks and palettes that a segment can show."""
    with refusals(connection, message):
        segment = _readable_segment(hass, connection, message[ATTR_ENTITY_ID])
        library, listed = segment.library, set(segment.effect_list)
        effects = [
            {
                "name": effect.name,
                "family": family.name,
                "summary": effect.summary,
                "palette": effect.palette,
                "intensity": effect.intensity,
                "still": effect.still,
                "also": WLED_EFFECT_NAMES.get(effect.name, []),
            }
            for family in FAMILIES
            for effect in family.effects
            if effect.name in listed
        ]
        own = [
            name
            for name in segment.effect_list
            if name in OWN_PICTURES and not library.is_saved(name)
        ]
        looks = [
            {"name": name, "effect": library.looks[name].effect, "saved": True}
            for name in sorted(library.looks, key=str.casefold)
            if name in listed
        ] + [{"name": name, "effect": name} for name in own]
        palettes = [
            {
                "name": name,
                "colors": library.colors_of(name),
                "saved": name in library.palettes,
                "own_colors": LIGHT_PALETTES.get(name, 0),
                "also": WLED_PALETTE_NAMES.get(name, []),
            }
            | (
                {"media_player": player}
                if (player := library.players.get(name))
                else {}
            )
            for name in library.palette_names
        ]
        playlists = [
            {"name": name, **asdict(library.playlists[name])}
            for name in sorted(library.playlists, key=str.casefold)
            if name in listed
        ]
        connection.send_result(
            message["id"],
            {
                "effects": effects,
                "looks": looks,
                "playlists": playlists,
                "palettes": palettes,
            },
        )


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/preview",
        vol.Required(ATTR_EFFECT): str,
        **_LIGHT_FIELD,
    }
)
@websocket_api.async_response
async def preview(
    hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]
) -> None:
    """Film what the set_effect action would make a segment show."""
    with refusals(connection, message):
        segment = _readable_segment(hass, connection, message[ATTR_ENTITY_ID])
        library = segment.library
        chosen = {ATTR_EFFECT: message[ATTR_EFFECT]}
        state = commands.set_effect(segment.state, chosen, library)
        look = state.look
        if state.playing:
            first = library.playlists[state.playing.name].items[0]
            look = library.look_of(first.effect, look)
        director = (await async_get_lighting(hass)).director
        segment = director.ground_for(segment.id, look)
        film = await hass.async_add_executor_job(_filming(hass, segment, look))
        if whites := segment.whites:
            film = await hass.async_add_executor_job(_in_whites, film, whites)
        width, height = _film_size(segment.layer.placement)
        shape = {"width": width} if segment.abilities.matrix else {}
        connection.send_result(
            message["id"],
            {"leds": width * height, "fps": _FPS, "film": b64encode(film).decode()}
            | shape,
        )
