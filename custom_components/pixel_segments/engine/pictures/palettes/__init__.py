"""Palettes: the colors that effects draw with."""

from .builtin import LATER_PALETTES, PALETTES
from .model import DEFAULT_PALETTE, LIGHT_PALETTES, Palette, make_palette

__all__ = [
    "DEFAULT_PALETTE",
    "LATER_PALETTES",
    "LIGHT_PALETTES",
    "PALETTES",
    "Palette",
    "make_palette",
]
