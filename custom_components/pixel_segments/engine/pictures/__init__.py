"""What a segment can show: colors, still pictures, effects and palettes."""
