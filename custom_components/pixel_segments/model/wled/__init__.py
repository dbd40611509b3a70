"""What WLED calls its effects and palettes, and what stands in for them here."""
