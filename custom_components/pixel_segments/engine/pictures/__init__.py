"""What a segment can show: colors, effects, palettes and fades."""
