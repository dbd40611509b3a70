"""What a strip must show, worked out from the lights' states and docs/segments.md.

It imports nothing from the integration.
"""

from dataclasses import dataclass
import re

import numpy as np

_MIXED = re.compile(r"Mixed \w{8}(?:(?:, rest (off|\d+))?: (.+))?")


@dataclass(frozen=True)
class Place:
    """A segment: its LEDs in the order of its picture, from 1, and its whole."""

    leds: tuple[int, ...]
    whole: str | None = None


def _luminance(brightness):
    """CIE 1976 lightness, undone."""
    lightness = 100 * brightness / 255
    return ((lightness + 16) / 116) ** 3 if lightness > 8 else lightness / 903.3


class Model:
    """`pictures` has the pixels that each `Pixels …` effect stands for."""

    def __init__(self, places, length):
        self.places, self.length, self.pictures = places, length, {}

    def outermost(self, light):
        whole = self.places[light].whole
        return self.outermost(whole) if whole else light

    def within(self, light):
        parts = [each for each, place in self.places.items() if place.whole == light]
        return [light, *(inner for part in parts for inner in self.within(part))]

    def owner(self, outermost, led):
        """Return the innermost segment of a family on an LED."""
        holders = [e for e in self.within(outermost) if led in self.places[e].leds]
        return min(holders, key=lambda each: len(self.places[each].leds), default=None)

    def light_of(self, states, outermost, led):
        """Return the linear RGB that a family gives an LED, or None."""
        if (owner := self.owner(outermost, led)) is None:
            return None
        if (state := states[owner]).state == "off":
            return None
        brightness = state.attributes["brightness"]
        if mixed := _MIXED.fullmatch(state.attributes["effect"]):
            if mixed[2] is None or mixed[1] == "off":
                return None
            brightness = int(mixed[1] or brightness)
        painter = owner
        while (effect := self._own_effect(states[painter])) == "Same as whole":
            painter = self.places[painter].whole
        color = state.attributes["rgb_color"]
        if effect not in ("off", "solid"):
            color = self.pictures[effect][self.places[painter].leds.index(led)]
        return np.array(color) / 255 * _luminance(brightness)

    def check(self, states, shown):
        """Compare each LED's light, and whether each segment lights any."""
        families = [each for each, place in self.places.items() if not place.whole]
        families.sort(key=lambda each: len(self.places[each].leds))
        for led in range(1, self.length + 1):
            lights = (self.light_of(states, family, led) for family in families)
            wanted = next((each for each in lights if each is not None), np.zeros(3))
            assert ((shown[led - 1] > 0) == (wanted > 0)).all(), led
            # The faintest brightness is lifted to what the chip can show.
            np.testing.assert_allclose(shown[led - 1], wanted, atol=5 / 255)
        for light, place in self.places.items():
            family = self.outermost(light)
            lit = [self.light_of(states, family, led) for led in place.leds]
            is_lit = any(each is not None for each in lit)
            assert (states[light].state == "on") == is_lit, light

    def _own_effect(self, state):
        mixed = _MIXED.fullmatch(state.attributes["effect"])
        return mixed[2] if mixed else state.attributes["effect"]
