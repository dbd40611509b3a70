"""The actions that save and delete looks, playlists and palettes."""

from collections.abc import Callable
from dataclasses import replace

from homeassistant.const import ATTR_ENTITY_ID, ATTR_NAME
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_admin_service
from homeassistant.helpers.typing import VolDictType
import voluptuous as vol

from ..const import DOMAIN, MAX_PALETTE_COLORS
from ..model import commands
from ..model.errors import InputError, translated_errors
from ..model.inputs import color_list, parse_color
from ..model.library import Library
from ..model.state import SegmentState
from ..runtime.entries import async_segment_of
from ..runtime.singletons import async_get_shared
from .fields import LOOK_FIELDS, read_arguments
from .playlists import PLAYLIST_FIELDS, read_playlist

ATTR_COLORS = "colors"
ATTR_MEDIA_PLAYER = "media_player"


def _save_look(library: Library, call: ServiceCall) -> None:
    entity_ids = call.data.get(ATTR_ENTITY_ID, [])
    if len(entity_ids) > 1 or not (entity_ids or call.data.keys() - {ATTR_NAME}):
        raise InputError("look_source")
    state = SegmentState()
    if entity_ids:
        director, segment = async_segment_of(call.hass, entity_ids[0])
        painter = director.painter_of(segment.id)
        state = replace(painter.state, look=painter.look, playing=None)
    state = commands.set_effect(
        replace(state, on=True), read_arguments(call.data), library
    )
    if state.playing:
        raise InputError("playlist_not_here", name=state.playing.name)
    look = state.look
    library.save_look(call.data[ATTR_NAME], look)


def _save_playlist(library: Library, call: ServiceCall) -> None:
    library.save_playlist(call.data[ATTR_NAME], read_playlist(call.data, library))


def _save_palette(library: Library, call: ServiceCall) -> None:
    if (player := call.data.get(ATTR_MEDIA_PLAYER)) and not (
        call.hass.states.get(player) and player.startswith(f"{ATTR_MEDIA_PLAYER}.")
    ):
        raise InputError("not_a_player", entity_id=player)
    colors = color_list(call.data.get(ATTR_COLORS, ["warm white"] if player else []))
    if not 1 <= len(colors) <= MAX_PALETTE_COLORS:
        raise InputError("palette_size", limit=MAX_PALETTE_COLORS)
    library.save_palette(call.data[ATTR_NAME], tuple(map(parse_color, colors)), player)


def _register_library_action(
    hass: HomeAssistant,
    name: str,
    action: Callable[[Library, ServiceCall], None],
    fields: VolDictType,
) -> None:
    async def handle(call: ServiceCall) -> None:
        library = (await async_get_shared(hass)).library
        with translated_errors():
            action(library, call)

    schema = vol.Schema({vol.Required(ATTR_NAME): cv.string, **fields})
    async_register_admin_service(hass, DOMAIN, name, handle, schema)


_LIBRARY_ACTIONS: dict[
    str, tuple[Callable[[Library, ServiceCall], None], VolDictType]
] = {
    "save_look": (
        _save_look,
        {vol.Optional(ATTR_ENTITY_ID): cv.entity_ids, **LOOK_FIELDS},
    ),
    "delete_look": (
        lambda library, call: library.delete_look(call.data[ATTR_NAME]),
        {},
    ),
    "save_playlist": (_save_playlist, PLAYLIST_FIELDS),
    "delete_playlist": (
        lambda library, call: library.delete_playlist(call.data[ATTR_NAME]),
        {},
    ),
    "save_palette": (
        _save_palette,
        {
            vol.Optional(ATTR_COLORS): cv.ensure_list,
            vol.Optional(ATTR_MEDIA_PLAYER): cv.entity_id,
        },
    ),
    "delete_palette": (
        lambda library, call: library.delete_palette(call.data[ATTR_NAME]),
        {},
    ),
}


@callback
def async_register_library_actions(hass: HomeAssistant) -> None:
    """Register the actions, which only administrators and automations may call."""
    for name, (action, fields) in _LIBRARY_ACTIONS.items():
        _register_library_action(hass, name, action, fields)
