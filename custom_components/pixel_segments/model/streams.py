"""What live streams mean for lights. The states under them stay as they are."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
)

from . import commands
from .family import Appearance, Family
from .look import LIVE


class StreamedFamily(Family):
    """A stream covers its segment and that one's parts, unless they are muted."""

    # The segments whose live input has a stream, or (False) may be about to.
    streams: Mapping[str, bool] = MappingProxyType({})

    def stream_over(self, key: str) -> str | None:
        """Return the innermost segment whose live stream covers a segment."""
        around = (key, *self.nesting.around(key)) if self.streams else ()
        return next((each for each in around if self.streams.get(each)), None)

    def streamer(self, key: str) -> str | None:
        """Return the segment whose live stream a segment's own LEDs show."""
        return None if self.states[key].muted else self.stream_over(key)

    def streamed_areas(self, key: str) -> list[str]:
        """Return those of `areas` that show a live stream."""
        return list(filter(self.streamer, self.areas(key))) if self.streams else []

    def reported(self, key: str) -> Appearance:
        """Return what a segment's light reports."""
        shown = self.appearance(key)
        if not (streamed := self.streamed_areas(key)):
            return shown
        levels = (self.states[a].brightness for a in (*streamed, *self.lit_areas(key)))
        effect = shown.effect if shown.on else LIVE
        return Appearance(True, max(levels), shown.color, effect)

    def _adjusts_stream(self, key: str, arguments: Mapping[str, Any]) -> bool:
        """Tell whether a command is of the kind that adaptive lighting repeats.

        That must not switch on what lies under a stream, to stay on after it.
        """
        if ATTR_EFFECT in arguments or not self.streamed_areas(key):
            return False
        if ATTR_COLOR_TEMP_KELVIN in arguments:
            return not self.lit_areas(key)
        return ATTR_BRIGHTNESS in arguments and not commands.names_color(arguments)

    def _dim_stream(self, key: str, brightness: int | None) -> None:
        areas = self.areas(key)
        lit = [*self.streamed_areas(key), *self.lit_areas(key)] or areas
        if brightness:
            self._scale(areas, brightness / max(map(self._exact, lit)))

    def _unmute(self, key: str) -> None:
        for each in self.nesting.within(key):
            if self.states[each].muted:
                self.change(each, muted=False)
