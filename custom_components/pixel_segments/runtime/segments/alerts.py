"""Alerts, flashes and Identify, which cover a segment without changing its state."""

from ...engine.color.model import WHITE, Color
from ...engine.pictures.animation import Timebase
from ...engine.pictures.lettering import lay_out
from ...engine.pictures.signs import scroll_seconds
from ...engine.stage.layer import Layer
from ...model.coloring import MAIN_COLOR
from ...model.look import TEXT, Look, Sign
from ..displays import Displays
from ..overlay import Overlay
from ..singletons import Shared
from .sources import Content, make_source, sign_source

_IDENTIFY_SECONDS = 4
_MESSAGE_SECONDS = 5


class Alerts:
    """One at a time, on the LEDs of a segment's layer."""

    def __init__(self, shared: Shared, displays: Displays, layer: Layer) -> None:
        self._shared = shared
        self._layer = layer
        self._overlay = Overlay(displays)

    def show(self, look: Look, brightness: int, seconds: float) -> None:
        """Show a look for a while."""
        timebase = Timebase.through(self._shared.clock.now(), 0, look.speed)
        self._overlay.show(
            self._layer.layout,
            lambda layer: make_source(
                self._shared, layer, look, brightness, timebase=timebase
            ),
            seconds,
        )

    def say(self, text: str, brightness: int) -> None:
        """Show text on a matrix: for a few seconds, or as it scrolls by once."""
        placement, look = self._layer.placement, Look(effect=TEXT, sign=Sign(kind=TEXT))
        lettering = lay_out(
            (text,), placement.length, placement.pixels // placement.length
        )
        content, library = (
            Content(self._shared.clock.now(), (text,)),
            self._shared.library,
        )
        self._overlay.show(
            self._layer.layout,
            lambda layer: sign_source(library, layer, look, brightness, content),
            scroll_seconds(lettering) if lettering.scrolls else _MESSAGE_SECONDS,
        )

    def blink(self, color: Color, brightness: int, seconds: float) -> None:
        """Blink for a while."""
        look = Look(effect="Blink", color=color, palette=MAIN_COLOR)
        self.show(look, brightness, seconds)

    def identify(self) -> None:
        """Show which LEDs these are."""
        self.blink(WHITE, 160, _IDENTIFY_SECONDS)

    def clear(self) -> None:
        """End the alert, if there is one."""
        self._overlay.clear()
