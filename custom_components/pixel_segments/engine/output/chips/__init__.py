"""Chips, as data."""

from .common import COMMON_CHIPS
from .core import CORE_CHIPS
from .model import Chip

CHIPS: dict[str, Chip] = {chip.id: chip for chip in (*CORE_CHIPS, *COMMON_CHIPS)}
