"""The looks and palettes that users save, which every segment shares."""

from collections.abc import Collection, Iterable

from homeassistant.components.light import EFFECT_OFF
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util.signal_type import SignalType
import voluptuous as vol

from .const import DOMAIN, MAX_LOOKS, MAX_NAME_LENGTH, MAX_PALETTE_COLORS, MAX_PALETTES
from .engine.arrays import Rgb
from .engine.effects import EFFECTS
from .engine.errors import InputError
from .engine.names import find
from .engine.palettes import DEFAULT_PALETTE, LIGHT_PALETTES, PALETTES
from .inputs import choose, parse_name
from .state import GAUGE, PIXELS, STORED_LOOK, STORED_RGB, Look, stored_look
from .storage import Sections, SectionStore

LIBRARY_CHANGED: SignalType[()] = SignalType(f"{DOMAIN}_library_changed")

# Words that mean "no effect" wherever an effect can be named.
NO_EFFECT = (EFFECT_OFF, "none", "solid")
_BUILT_IN_PALETTES = (DEFAULT_PALETTE, *LIGHT_PALETTES, *sorted(PALETTES))
_STORED_PALETTE = vol.All(
    list, vol.Length(1, MAX_PALETTE_COLORS), [STORED_RGB], vol.Coerce(tuple)
)


def _name_for(
    typed: str, reserved: Iterable[str], saved: Iterable[str], limit: int
) -> str:
    """Return the name to save under: an existing one keeps its spelling."""
    name, existing = parse_name(typed), list(saved)
    if found := find(name, existing):
        return found
    if found := find(name, reserved):
        raise InputError("name_taken", name=found)
    if len(existing) >= limit:
        raise InputError("library_full", limit=limit)
    return name


def _saved_name(
    kind: str, typed: str, saved: Collection[str], built_in: Iterable[str]
) -> str:
    """Return the name to delete."""
    name = typed[: 10 * MAX_NAME_LENGTH]
    if not find(name, saved) and (found := find(name, built_in)):
        raise InputError("built_in", name=found)
    return choose(kind, name, saved)


class Library:
    """Saved looks and palettes. One that a later release also ships keeps its name."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._store = SectionStore(hass, "library", self._collect)
        self.looks: dict[str, Look] = {}
        self.palettes: dict[str, tuple[Rgb, ...]] = {}
        self.effect_names: list[str] = []
        self.palette_names: list[str] = []

    async def async_load(self) -> None:
        """Read the store."""
        stored = await self._store.async_load(
            {"looks": STORED_LOOK, "palettes": _STORED_PALETTE}
        )
        self.looks, self.palettes = stored["looks"], stored["palettes"]
        self._list_names()

    def colors_of(self, palette: str) -> tuple[Rgb, ...] | None:
        """Return the colors of a saved or built-in palette."""
        return self.palettes.get(palette) or PALETTES.get(palette)

    @callback
    def async_save_look(self, name: str, look: Look) -> None:
        """Add or replace a look."""
        reserved = (*NO_EFFECT, PIXELS, GAUGE, *EFFECTS)
        self.looks[_name_for(name, reserved, self.looks, MAX_LOOKS)] = look.essence()
        self._changed()

    @callback
    def async_delete_look(self, name: str) -> None:
        """Delete a look. Segments that show it carry on."""
        del self.looks[_saved_name("look", name, self.looks, EFFECTS)]
        self._changed()

    @callback
    def async_save_palette(self, name: str, colors: tuple[Rgb, ...]) -> None:
        """Add or replace a palette."""
        name = _name_for(name, _BUILT_IN_PALETTES, self.palettes, MAX_PALETTES)
        self.palettes[name] = colors
        self._changed()

    @callback
    def async_delete_palette(self, name: str) -> None:
        """Delete a palette that no look needs."""
        name = _saved_name("palette", name, self.palettes, _BUILT_IN_PALETTES)
        if users := [
            title for title, look in self.looks.items() if look.palette == name
        ]:
            raise InputError("palette_in_use", name=name, looks=", ".join(users))
        del self.palettes[name]
        self._changed()

    def _list_names(self) -> None:
        looks = sorted(self.looks, key=str.casefold)
        palettes = sorted(self.palettes, key=str.casefold)
        self.effect_names = list(dict.fromkeys([EFFECT_OFF, *looks, *sorted(EFFECTS)]))
        self.palette_names = list(dict.fromkeys([*_BUILT_IN_PALETTES, *palettes]))

    def _changed(self) -> None:
        self._list_names()
        self._store.async_schedule_save()
        async_dispatcher_send(self._hass, LIBRARY_CHANGED)

    def _collect(self) -> Sections:
        return {
            "looks": {name: stored_look(look) for name, look in self.looks.items()},
            "palettes": dict(self.palettes),
        }
