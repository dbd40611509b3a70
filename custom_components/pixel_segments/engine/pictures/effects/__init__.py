"""Effects, by name."""

from dataclasses import replace

from . import (
    beams,
    flames,
    motion,
    music,
    nature,
    physics,
    sparkle,
    still,
    toys,
    useful,
    washes,
    waves,
)
from .flat import patterns
from .flat.forms import FORMS, SCATTERED
from .model import Effect, Frame

__all__ = [
    "EFFECTS",
    "FAMILIES",
    "LATER_EFFECTS",
    "SOUND_EFFECTS",
    "STRIP_EFFECTS",
    "Effect",
    "Frame",
]

FAMILIES = (
    washes.family,
    waves.family,
    flames.family,
    nature.family,
    motion.family,
    beams.family,
    physics.family,
    toys.family,
    sparkle.family,
    still.family,
    useful.family,
    music.family,
    patterns.family,
)


def _with_form(effect: Effect) -> Effect:
    own = effect.draw if effect.name in SCATTERED else effect.flat
    return replace(effect, flat=FORMS.get(effect.name, own))


EFFECTS: dict[str, Effect] = {
    effect.name: _with_form(effect)
    for effect in sorted(
        (effect for family in FAMILIES for effect in family.effects),
        key=lambda effect: effect.name.casefold(),
    )
}
SOUND_EFFECTS = [name for name, effect in EFFECTS.items() if effect.listens]
STRIP_EFFECTS = {name: each for name, each in EFFECTS.items() if not each.needs_matrix}
# Users may have saved looks under these names, so the names are not reserved.
LATER_EFFECTS = frozenset(name for family in FAMILIES for name in family.later)
