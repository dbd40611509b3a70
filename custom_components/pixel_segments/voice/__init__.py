"""What Assist needs to start, adjust and stop effects."""

from typing import Final

INTENT_SET_EFFECT: Final = "PixelSegmentsSetEffect"
INTENT_CHANGE_SPEED: Final = "PixelSegmentsChangeSpeed"
INTENT_SET_PALETTE: Final = "PixelSegmentsSetPalette"

SLOT_EFFECT: Final = "effect"
SLOT_PALETTE: Final = "palette"
SLOT_DIRECTION: Final = "direction"
FASTER: Final = "faster"
SLOWER: Final = "slower"
# Our sentences put a light's name here. Core prefers a match with a `name` slot, so
# a user's own sentence that has one wins over ours.
SLOT_LIGHT: Final = "light"
# Limits a stop to the lights that show this effect.
SLOT_SHOWING: Final = "showing"
# Core's name for every entity.
ALL_LIGHTS: Final = "all"
