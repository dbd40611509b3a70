"""The store of saved looks, playlists and palettes."""

from dataclasses import asdict

from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util.signal_type import SignalType
import voluptuous as vol

from ..const import DOMAIN, MAX_PALETTE_COLORS
from ..model.library import Imported, Library
from .records import STORED_LOOK, STORED_PLAYLIST, STORED_RGB, stored_look
from .store import Sections, SectionStore

LIBRARY_CHANGED: SignalType[()] = SignalType(f"{DOMAIN}_library_changed")

_STORED_PALETTE = vol.All(
    list, vol.Length(1, MAX_PALETTE_COLORS), [STORED_RGB], vol.Coerce(tuple)
)
_STORED_IMPORT = vol.All(
    vol.Schema({"name": str, "checksum": int}, required=True, extra=vol.REMOVE_EXTRA),
    lambda stored: Imported(**stored),
)


async def async_load_library(hass: HomeAssistant) -> Library:
    """Return the library. Its changes are saved, and signalled."""

    def collect() -> Sections:
        # Many looks with zones take long, so a thread does this, on copies.
        held = library.contents
        return {
            "looks": {name: stored_look(look) for name, look in held.looks.items()},
            "palettes": held.palettes,
            "players": library.players.copy(),
            "imported": {key: each._asdict() for key, each in held.imported.items()},
            "playlists": {name: asdict(each) for name, each in held.playlists.items()},
        }

    def changed() -> None:
        store.async_schedule_save()
        async_dispatcher_send(hass, LIBRARY_CHANGED)

    store = SectionStore(
        hass, "library", collect, minor_version=3, collect_in_thread=True
    )
    stored = await store.async_load(
        {
            "looks": STORED_LOOK,
            "palettes": _STORED_PALETTE,
            "playlists": STORED_PLAYLIST,
            "players": cv.entity_id,
            "imported": _STORED_IMPORT,
        },
        added=["playlists", "players", "imported"],
    )
    library = Library(
        stored["looks"],
        stored["palettes"],
        stored["playlists"],
        stored["players"],
        stored["imported"],
        changed,
    )
    return library
