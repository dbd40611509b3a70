"""The states of segments that may be wholes and parts, and what their lights report."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import Any
from zlib import crc32

from homeassistant.components.light import EFFECT_OFF

from ..engine.color.model import Color
from .look import SAME_AS_WHOLE
from .mixed import Mixed
from .nesting import Nesting
from .state import SegmentState

# One of the words for no effect, which reads better than "off" in a mixed name.
_SOLID = "solid"


@dataclass(frozen=True, slots=True)
class Appearance:
    """What a light reports."""

    on: bool
    brightness: int
    color: Color
    effect: str


class Family:
    """A working copy of states. Each LED belongs to the innermost segment on it."""

    def __init__(self, nesting: Nesting, states: dict[str, SegmentState]) -> None:
        self.nesting = nesting
        self.states = states

    def change(self, key: str, **fields: Any) -> None:
        """Change fields of a segment's state."""
        self.states[key] = replace(self.states[key], **fields)

    def areas(self, key: str) -> list[str]:
        """Return the segments within one that have LEDs of their own."""
        return [k for k in self.nesting.within(key) if self.nesting.has_rest(k)]

    def lit_areas(self, key: str) -> list[str]:
        """Return those of `areas` that are on."""
        return [area for area in self.areas(key) if self.states[area].on]

    def painter(self, key: str) -> str:
        """Return the segment whose picture a segment's own LEDs show."""
        while self.states[key].follows and key in self.nesting.whole_of:
            key = self.nesting.whole_of[key]
        return key

    def is_showing(self, key: str) -> bool:
        """Tell whether a segment's picture is lit, on its own LEDs or a part's."""
        if self.nesting.has_rest(key) and self.states[key].on:
            return True
        parts = self.nesting.parts_of(key)
        return any(
            self.states[part].follows and self.is_showing(part) for part in parts
        )

    def appearance(self, key: str) -> Appearance:
        """Return what a segment's light would report with no live stream."""
        own, areas = self.states[key], self.areas(key)
        lit = [area for area in areas if self.states[area].on]
        if not lit:
            color = self.states[self.painter(key)].look.color
            return Appearance(False, own.brightness, color, self._effect(key))
        brightest = max(lit, key=lambda area: self.states[area].brightness)
        brightness = self.states[brightest].brightness
        showing = self.is_showing(key)
        color = self.states[self.painter(key if showing else brightest)].look.color
        if len({self._picture(area) for area in areas}) == 1:
            effect = self._effect(key) if showing else EFFECT_OFF
        else:
            effect = str(self._mixed(key, brightness, showing=showing))
        return Appearance(True, brightness, color, effect)

    def effects_within(self, key: str) -> set[str]:
        """Return the effects and looks that are running on a segment's LEDs."""
        running = {self._effect(self.painter(area)) for area in self.lit_areas(key)}
        return running - {EFFECT_OFF}

    def _exact(self, area: str) -> float:
        state = self.states[area]
        return state.exact_brightness or state.brightness

    def _scale(self, areas: list[str], factor: float) -> None:
        for area in areas:
            exact = min(255, self._exact(area) * factor)
            brightness = max(1, round(exact))
            rounded = abs(exact - brightness) > 1e-9
            self.change(
                area, brightness=brightness, exact_brightness=exact if rounded else None
            )

    def _effect(self, key: str) -> str:
        state = self.states[key]
        if self.painter(key) != key:
            return SAME_AS_WHOLE
        return state.look_name or state.look.effect_name or EFFECT_OFF

    def _picture(self, area: str) -> Hashable:
        """Return what is equal for areas that look like one light."""
        state = self.states[area]
        plain = not (state.follows or state.look.effect or state.look_name)
        picture = state.look.color if plain else self.painter(area)
        return state.on and (state.brightness, picture)

    def _mixed(self, key: str, brightness: int, *, showing: bool) -> Mixed:
        shown = [
            state.on and (state.brightness, self._effect(each), self._color(each))
            for each in self.nesting.within(key)
            if (state := self.states[each]) and self.nesting.has_rest(each)
        ]
        code = f"{crc32(repr(shown).encode()):08x}"
        if not showing:
            return Mixed(code)
        own, effect = self.states[key], self._effect(key)
        rest = own.brightness if own.on else 0
        differs = self.nesting.has_rest(key) and rest != brightness
        return Mixed(
            code, _SOLID if effect == EFFECT_OFF else effect, rest if differs else None
        )

    def _color(self, key: str) -> Color:
        return self.states[self.painter(key)].look.color
