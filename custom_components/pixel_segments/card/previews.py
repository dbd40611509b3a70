"""What the card's pickers offer, and a short film of each effect and look."""

from base64 import b64encode
from collections.abc import Callable
from dataclasses import asdict
from functools import lru_cache, partial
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
from ..engine.pictures.animation import speed_to_rate
from ..engine.pictures.bar import draw_gauge, draw_spot
from ..engine.pictures.effects import EFFECTS, FAMILIES, Effect, Frame
from ..engine.pictures.palettes import LIGHT_PALETTES, Palette
from ..model import commands
from ..model.coloring import look_palette
from ..model.look import GAUGE, PIXELS, Look
from ..model.pixels import fit_pixels
from ..runtime.entries import async_segment_of
from ..runtime.segments.segment import Segment
from .refusals import GoneError, refusals

_LEDS = 40
_FPS = 15
_FRAMES = 6 * _FPS
_GAUGE_SHARE = 0.7


def _as_bytes(picture: Floats) -> bytes:
    return bytes(np.rint(picture.T.clip(0, 1) * 255).astype(np.uint8, order="C"))


@lru_cache(maxsize=256)
def _film(effect: Effect, palette: Palette, speed: float, intensity: float) -> bytes:
    """Return frames one after another. An effect that plays once is shown whole."""
    seconds = effect.length or _FRAMES / _FPS * speed_to_rate(speed)
    frame = Frame(count=_LEDS, time=0, intensity=intensity / 100, palette=palette)
    pictures = []
    for time in np.linspace(0, seconds, 1 if effect.still else _FRAMES).tolist():
        frame.time = time
        pictures.append(_as_bytes(effect.draw(frame)))
    return b"".join(pictures)


def _thinned(pixels: bytes, count: int) -> bytes:
    return bytes(fit_pixels(pixels, count)[np.arange(_LEDS) * count // _LEDS])


def _filming(segment: Segment, look: Look) -> Callable[[], bytes]:
    """Return the work of drawing a look, in a form that another thread can do."""
    layer = segment.layer
    if not layer.calibrations:
        raise GoneError
    if look.effect == PIXELS:
        return partial(_thinned, look.pixels, layer.placement.pixels)
    palette = look_palette(look, segment.library, layer.calibrations[0])
    if look.effect == GAUGE and look.gauge and (width := look.gauge.spot):
        spot = (
            _GAUGE_SHARE,
            palette,
            max(1, width * _LEDS / layer.placement.pixels),
            look.gauge.background,
        )
        return lambda: _as_bytes(draw_spot(_LEDS, *spot))
    if look.effect == GAUGE:
        return lambda: _as_bytes(draw_gauge(_LEDS, _GAUGE_SHARE, palette))
    if effect := EFFECTS.get(look.effect or ""):
        return partial(_film, effect, palette, look.speed, look.intensity)
    color = layer.calibrations[0].screen_color(look.color)
    return lambda: bytes(color) * _LEDS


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
        library = segment.library
        effects = [
            {
                "name": effect.name,
                "family": family.name,
                "summary": effect.summary,
                "palette": effect.palette,
                "intensity": effect.intensity,
                "still": effect.still,
            }
            for family in FAMILIES
            for effect in family.effects
            if segment.is_hearing or not effect.listens
        ]
        own = [name for name in segment.effect_list if name in (PIXELS, GAUGE)]
        looks = [
            {"name": name, "effect": library.looks[name].effect, "saved": True}
            for name in sorted(library.looks, key=str.casefold)
        ] + [{"name": name, "effect": name} for name in own]
        palettes = [
            {
                "name": name,
                "colors": library.colors_of(name),
                "saved": name in library.palettes,
                "own_colors": LIGHT_PALETTES.get(name, 0),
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
        film = await hass.async_add_executor_job(_filming(segment, look))
        connection.send_result(
            message["id"],
            {"leds": _LEDS, "fps": _FPS, "film": b64encode(film).decode()},
        )
