"""Passing pictures: alerts, flashes and the set-up helpers."""

from collections.abc import Callable
from typing import override

from ..const import LOGGER
from ..engine.layout.model import Layout
from ..engine.pictures.sources import Source
from ..engine.stage.layer import Layer
from .displays import Displays


class Overlay:
    """At most one picture above all segments. It ends by itself if it is forgotten."""

    def __init__(self, displays: Displays) -> None:
        self._displays = displays
        self._layer: Layer | None = None

    def show(
        self, layout: Layout, draw: Callable[[Layer], Source], seconds: float
    ) -> None:
        """Show what `draw` makes for the placed layer, in place of the last picture."""
        self.clear()
        layer = self._layer = Layer(layout, on_error=_log_failure, passing=True)
        layer.until = self._displays.clock.now() + seconds
        self._displays.add(layer)
        if layer.runs:
            self._displays.show(layer, draw(layer), None)

    def clear(self) -> None:
        """Go back to what would have been showing."""
        if self._layer:
            self._displays.remove(self._layer)
            self._layer = None


class HelperOverlay(Overlay):
    """A set-up helper's picture. A command ends it, in case its tab was closed."""

    @override
    def show(
        self, layout: Layout, draw: Callable[[Layer], Source], seconds: float
    ) -> None:
        super().show(layout, draw, seconds)
        self._displays.helpers[self.clear] = layout.outputs

    @override
    def clear(self) -> None:
        super().clear()
        self._displays.helpers.pop(self.clear, None)


def _log_failure(error: Exception) -> None:
    LOGGER.error("An alert's effect failed and was stopped", exc_info=error)
