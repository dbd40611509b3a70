"""WLED's names, which are accepted wherever ours have no such name."""

from collections.abc import Iterable

from ..look import OWN_PICTURES
from ..names import find, fold, tidy
from .effects import FORMER_EFFECTS, WLED_EFFECTS, Counterpart
from .palettes import WLED_PALETTES


def _key(name: str) -> str:
    return fold(tidy(name[:100]).removeprefix("*"))


_EFFECTS = {
    _key(each.name): each
    for each in (*FORMER_EFFECTS.values(), *WLED_EFFECTS.values())
    if not find(each.name, OWN_PICTURES)
}
_PALETTES = {_key(theirs): ours for theirs, ours in WLED_PALETTES.values()}


def _by_ours(pairs: Iterable[tuple[str, str | None]]) -> dict[str | None, list[str]]:
    found: dict[str | None, list[str]] = {}
    for theirs, ours in pairs:
        found.setdefault(ours, []).append(theirs)
    return found


# What WLED's owners may look for each of ours under.
WLED_EFFECT_NAMES = _by_ours((each.name, each.effect) for each in _EFFECTS.values())
WLED_PALETTE_NAMES = _by_ours(WLED_PALETTES.values())


def wled_effect(name: str) -> Counterpart | None:
    """Return how to show the effect that has this name in WLED."""
    return _EFFECTS.get(_key(name))


def wled_palette(name: str) -> str | None:
    """Return our palette for the one that has this name in WLED."""
    return _PALETTES.get(_key(name))
