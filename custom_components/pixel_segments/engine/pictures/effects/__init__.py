"""Effects, by name."""

from . import flames, motion, music, nature, physics, sparkle, still, useful, washes
from .model import Effect, Frame

__all__ = ["EFFECTS", "FAMILIES", "SOUND_EFFECTS", "Effect", "Frame"]

FAMILIES = (
    washes.family,
    flames.family,
    nature.family,
    motion.family,
    physics.family,
    sparkle.family,
    still.family,
    useful.family,
    music.family,
)

EFFECTS: dict[str, Effect] = {
    effect.name: effect
    for effect in sorted(
        (effect for family in FAMILIES for effect in family.effects),
        key=lambda effect: effect.name.casefold(),
    )
}
SOUND_EFFECTS = [name for name, effect in EFFECTS.items() if effect.listens]
