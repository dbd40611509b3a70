"""The looks and palettes that users save, which every segment shares."""

from collections.abc import Callable, Collection, Iterable

from homeassistant.components.light import EFFECT_OFF

from ..const import MAX_LOOKS, MAX_NAME_LENGTH, MAX_PALETTES
from ..engine.arrays import Rgb
from ..engine.pictures.effects import EFFECTS
from ..engine.pictures.palettes import DEFAULT_PALETTE, LIGHT_PALETTES, PALETTES
from .errors import InputError
from .inputs import choose, parse_name
from .look import GAUGE, PIXELS, SAME_AS_WHOLE, Look
from .names import find

# Words that mean "no effect" wherever an effect can be named.
NO_EFFECT = (EFFECT_OFF, "none", "solid")
_BUILT_IN_PALETTES = (DEFAULT_PALETTE, *LIGHT_PALETTES, *sorted(PALETTES))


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

    def __init__(
        self,
        looks: dict[str, Look],
        palettes: dict[str, tuple[Rgb, ...]],
        on_change: Callable[[], None],
    ) -> None:
        self.looks = looks
        self.palettes = palettes
        self._on_change = on_change
        self._list_names()

    def colors_of(self, palette: str) -> tuple[Rgb, ...] | None:
        """Return the colors of a saved or built-in palette."""
        return self.palettes.get(palette) or PALETTES.get(palette)

    def save_look(self, name: str, look: Look) -> None:
        """Add or replace a look."""
        reserved = (*NO_EFFECT, PIXELS, GAUGE, SAME_AS_WHOLE, *EFFECTS)
        self.looks[_name_for(name, reserved, self.looks, MAX_LOOKS)] = look.essence()
        self._changed()

    def delete_look(self, name: str) -> None:
        """Delete a look. Segments that show it carry on."""
        del self.looks[_saved_name("look", name, self.looks, EFFECTS)]
        self._changed()

    def save_palette(self, name: str, colors: tuple[Rgb, ...]) -> None:
        """Add or replace a palette."""
        name = _name_for(name, _BUILT_IN_PALETTES, self.palettes, MAX_PALETTES)
        self.palettes[name] = colors
        self._changed()

    def delete_palette(self, name: str) -> None:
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
        self._on_change()
