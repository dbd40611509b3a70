"""Palettes: the colors that effects draw with."""

from .builtin import PALETTES
from .model import DEFAULT_PALETTE, LIGHT_PALETTES, Palette, make_palette

__all__ = ["DEFAULT_PALETTE", "LIGHT_PALETTES", "PALETTES", "Palette", "make_palette"]
