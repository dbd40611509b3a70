"""Chips, as data."""

from .common import COMMON_CHIPS
from .core import CORE_CHIPS
from .model import Chip
from .rare import RARE_CHIPS
from .white import WHITE_CHIPS

CHIPS: dict[str, Chip] = {
    chip.id: chip for chip in (*CORE_CHIPS, *COMMON_CHIPS, *RARE_CHIPS, *WHITE_CHIPS)
}
