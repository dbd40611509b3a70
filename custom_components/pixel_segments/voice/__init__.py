"""What Assist needs to start and stop effects."""

from typing import Final

INTENT_SET_EFFECT: Final = "PixelSegmentsSetEffect"

SLOT_EFFECT: Final = "effect"
# Our sentences put a light's name here. Core prefers a match with a `name` slot, so
# a user's own sentence that has one wins over ours.
SLOT_LIGHT: Final = "light"
# Limits a stop to the lights that show this effect.
SLOT_SHOWING: Final = "showing"
# Core's name for every entity.
ALL_LIGHTS: Final = "all"
