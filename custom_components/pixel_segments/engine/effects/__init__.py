"""Effects, by name."""

from . import flames, still, useful, washes
from .model import Effect, Frame

__all__ = ["EFFECTS", "FAMILIES", "Effect", "Frame"]

FAMILIES = (washes.family, flames.family, still.family, useful.family)

EFFECTS: dict[str, Effect] = {
    effect.name: effect
    for effect in sorted(
        (effect for family in FAMILIES for effect in family.effects),
        key=lambda effect: effect.name.casefold(),
    )
}
