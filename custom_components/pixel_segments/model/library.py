"""The looks, playlists and palettes that users save, which every segment shares."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from homeassistant.components.light import EFFECT_OFF

from ..const import MAX_LOOKS, MAX_NAME_LENGTH, MAX_PALETTES, MAX_PLAYLISTS
from ..engine.arrays import Rgb
from ..engine.pictures.effects import (
    EFFECTS,
    LATER_EFFECTS,
    SOUND_EFFECTS,
    STRIP_EFFECTS,
)
from ..engine.pictures.palettes import (
    DEFAULT_PALETTE,
    LATER_PALETTES,
    LIGHT_PALETTES,
    PALETTES,
)
from .errors import InputError
from .inputs import choose, parse_name
from .look import CLOCK, GAUGE, LIVE, OWN_PICTURES, PIXELS, SAME_AS_WHOLE, Look, Sign
from .names import find, tidy
from .playlist import Playlist
from .wled.effects import Counterpart
from .wled.names import wled_effect, wled_palette

# Words that mean "no effect" wherever an effect can be named.
NO_EFFECT = (EFFECT_OFF, "none", "solid")
BUILT_IN_PALETTES = (DEFAULT_PALETTE, *LIGHT_PALETTES, *sorted(PALETTES))
_RESERVED_PALETTES = [name for name in BUILT_IN_PALETTES if name not in LATER_PALETTES]
BUILT_IN_NAMES = (*NO_EFFECT, *OWN_PICTURES, SAME_AS_WHOLE, LIVE, *EFFECTS)


class Abilities(NamedTuple):
    """What a segment has, that some effects need."""

    hearing: bool = True
    matrix: bool = True


class Imported(NamedTuple):
    """What an import made of something, so that the next does not make it again."""

    name: str
    checksum: int
    """Of what was saved. If that differs now, its owner has changed it."""


@dataclass(frozen=True, slots=True)
class Contents:
    """Some or all of what a library holds."""

    looks: dict[str, Look] = field(default_factory=dict)
    playlists: dict[str, Playlist] = field(default_factory=dict)
    palettes: dict[str, tuple[Rgb, ...]] = field(default_factory=dict)
    imported: dict[str, Imported] = field(default_factory=dict)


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


def _reserved() -> tuple[str, ...]:
    # Only names that were always taken, or an automation that saves a look would break.
    usual = (
        name
        for name, each in STRIP_EFFECTS.items()
        if not (each.listens or name in LATER_EFFECTS)
    )
    return *NO_EFFECT, PIXELS, GAUGE, SAME_AS_WHOLE, *usual


def _refuse_namesake(typed: str, others: Iterable[str]) -> None:
    """Refuse a name of the other kind: looks and playlists share the effect list."""
    if found := find(parse_name(typed), others):
        raise InputError("name_in_use", name=found)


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
        playlists: dict[str, Playlist],
        players: dict[str, str],
        imported: dict[str, Imported],
        on_change: Callable[[], None],
    ) -> None:
        self.looks = looks
        self.palettes = palettes
        self.playlists = playlists
        # The media player whose cover a palette follows, and each one's colors.
        self.players = players
        # By a checksum of what each was made from.
        self.imported = imported
        self._covers: dict[str, tuple[Rgb, ...]] = {}
        self._on_change = on_change
        self._list_names()

    @property
    def contents(self) -> Contents:
        """A copy of what is saved."""
        return Contents(
            self.looks.copy(),
            self.playlists.copy(),
            self.palettes.copy(),
            self.imported.copy(),
        )

    def take_in(self, more: Contents) -> None:
        """Save many things as one change. Their names have been checked."""
        self.looks |= more.looks
        self.playlists |= more.playlists
        self.palettes |= more.palettes
        self.imported |= more.imported
        self._changed()

    def choose_palette(self, typed: str) -> str:
        """Return the palette that a name means, which may be WLED's name."""
        like = None if find(tidy(typed), self.palette_names) else wled_palette(typed)
        return like or choose("palette", typed, self.palette_names)

    def counterpart(self, typed: str) -> Counterpart | None:
        """Return the effect of WLED's that a name means, if it means none of ours."""
        found = wled_effect(typed)
        return None if not found or find(tidy(typed), self.effect_names) else found

    def colors_of(self, palette: str) -> tuple[Rgb, ...] | None:
        """Return the colors of a saved or built-in palette."""
        cover = self._covers.get(self.players.get(palette, ""))
        return cover or self.palettes.get(palette) or PALETTES.get(palette)

    def set_cover(self, player: str, colors: tuple[Rgb, ...]) -> list[str]:
        """Take a media player's colors, and return the palettes that follow it."""
        self._covers[player] = colors
        return [name for name, followed in self.players.items() if followed == player]

    def effects_for(self, abilities: Abilities) -> list[str]:
        """Return the effect list of a segment."""
        if abilities not in self._lists:
            self._lists[abilities] = [
                name for name in self.effect_names if self._suits(name, abilities)
            ]
        return self._lists[abilities]

    def needs_matrix(self, name: str) -> bool:
        """Tell whether a strip cannot show an effect, a look or a playlist."""
        if playlist := self.playlists.get(name):
            return any(
                self.look_of(i.effect, Look()).needs_matrix for i in playlist.items
            )
        return self.look_of(name, Look()).needs_matrix

    def save_look(self, name: str, look: Look) -> None:
        """Add or replace a look."""
        _refuse_namesake(name, self.playlists)
        self.looks[_name_for(name, _reserved(), self.looks, MAX_LOOKS)] = look.essence()
        self._changed()

    def delete_look(self, name: str) -> None:
        """Delete a look. Segments that show it carry on."""
        name = _saved_name("look", name, self.looks, EFFECTS)
        if users := [
            title
            for title, playlist in self.playlists.items()
            if any(item.effect == name for item in playlist.items)
        ]:
            raise InputError("look_in_use", name=name, playlists=", ".join(users))
        del self.looks[name]
        self._changed()

    def save_playlist(self, name: str, playlist: Playlist) -> None:
        """Add or replace a playlist."""
        _refuse_namesake(name, self.looks)
        name = _name_for(name, _reserved(), self.playlists, MAX_PLAYLISTS)
        self.playlists[name] = playlist
        self._changed()

    def delete_playlist(self, name: str) -> None:
        """Delete a playlist. Segments that play it stay on the item that is showing."""
        del self.playlists[_saved_name("playlist", name, self.playlists, EFFECTS)]
        self._changed()

    def is_saved(self, name: str) -> bool:
        """Tell whether a look or a playlist has exactly this name."""
        return name in self.looks or name in self.playlists

    def look_of(self, effect: str, own: Look) -> Look:
        """Return what a playlist's item shows on a segment with a look of its own."""
        plain = replace(own, effect=effect if effect in EFFECTS else None)
        if effect == CLOCK:
            own_clock = own.sign if own.sign and own.sign.kind == CLOCK else None
            plain = replace(own, effect=CLOCK, sign=own_clock or Sign(kind=CLOCK))
        return self.looks.get(effect, plain)

    def save_palette(
        self, name: str, colors: tuple[Rgb, ...], player: str | None = None
    ) -> None:
        """Add or replace a palette. With a player, the colors stand in for a cover."""
        name = _name_for(name, _RESERVED_PALETTES, self.palettes, MAX_PALETTES)
        self.palettes[name] = colors
        self.players.pop(name, None)
        if player:
            self.players[name] = player
        self._changed()

    def delete_palette(self, name: str) -> None:
        """Delete a palette that no look needs."""
        name = _saved_name("palette", name, self.palettes, BUILT_IN_PALETTES)
        if users := [
            title
            for title, look in self.looks.items()
            if name in (look.palette, *(zone.look.palette for zone in look.zones))
        ]:
            raise InputError("palette_in_use", name=name, looks=", ".join(users))
        del self.palettes[name]
        self.players.pop(name, None)
        self._changed()

    def _suits(self, name: str, abilities: Abilities) -> bool:
        listens = name in SOUND_EFFECTS and not self.is_saved(name)
        return (abilities.hearing or not listens) and (
            abilities.matrix or not self.needs_matrix(name)
        )

    def _list_names(self) -> None:
        looks = sorted([*self.looks, *self.playlists], key=str.casefold)
        palettes = sorted(self.palettes, key=str.casefold)
        self.effect_names = list(
            dict.fromkeys([EFFECT_OFF, *looks, *sorted([*EFFECTS, CLOCK])])
        )
        self._lists: dict[Abilities, list[str]] = {}
        self.palette_names = list(dict.fromkeys([*BUILT_IN_PALETTES, *palettes]))

    def _changed(self) -> None:
        self.imported = {
            source: made
            for source, made in self.imported.items()
            if self.is_saved(made.name) or made.name in self.palettes
        }
        self._list_names()
        self._on_change()
