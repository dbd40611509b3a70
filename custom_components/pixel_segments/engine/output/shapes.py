"""The dies and the bit depths that each framing can carry."""

from typing import NamedTuple

from ..color.model import COLOR_DIE_SETS, WHITE_DIE_SETS
from .chips.model import Framing


class Shape(NamedTuple):
    """What a format may have."""

    die_sets: tuple[str, ...] = ("RGB",)
    bits: tuple[int, ...] = (8,)


SHAPES = dict.fromkeys(Framing, Shape()) | {
    Framing.PLAIN: Shape(COLOR_DIE_SETS + WHITE_DIE_SETS, (8, 16)),
    Framing.TM1814: Shape(("RGBW",)),
    Framing.HD108: Shape(bits=(16,)),
    Framing.LPD8806: Shape(bits=(7,)),
    Framing.FW1906: Shape(("RGBWC",)),
    Framing.SM16825: Shape(("RGBWC",), (16,)),
    Framing.LPD6803: Shape(bits=(5,)),
    Framing.PACKED: Shape(("W", "WC")),
    Framing.TRIPLED: Shape(("W",)),
}
