"""Passing pictures: alerts, flashes and the set-up helpers."""

from collections.abc import Callable
from typing import TYPE_CHECKING, override

from .const import LOGGER
from .engine.layer import Layer
from .engine.layout import Layout
from .engine.sources import Source

if TYPE_CHECKING:
    from .controller import Controller


class Overlay:
    """At most one picture above all segments. It ends by itself if it is forgotten."""

    def __init__(self, controller: Controller) -> None:
        self._controller = controller
        self._layer: Layer | None = None

    def show(
        self, layout: Layout, draw: Callable[[Layer], Source], seconds: float
    ) -> None:
        """Show what `draw` makes for the placed layer, in place of the last picture."""
        self.clear()
        controller = self._controller
        now = controller.shared.clock.now()
        layer = self._layer = Layer(layout, on_error=_log_failure, overlay=True)
        layer.until = now + seconds
        controller.stage.add(layer)
        if layer.placement.leds:
            controller.stage.show(layer, draw(layer), now)
        controller.streamer.wake()

    def clear(self) -> None:
        """Go back to what would have been showing."""
        if self._layer:
            self._controller.stage.remove(self._layer)
            self._controller.streamer.wake()
            self._layer = None


class HelperOverlay(Overlay):
    """A set-up helper's picture. A command ends it, in case its tab was closed."""

    @override
    def show(
        self, layout: Layout, draw: Callable[[Layer], Source], seconds: float
    ) -> None:
        super().show(layout, draw, seconds)
        self._controller.helpers[self] = layout.outputs

    @override
    def clear(self) -> None:
        super().clear()
        self._controller.helpers.pop(self, None)


def _log_failure(error: Exception) -> None:
    LOGGER.error("An alert's effect failed and was stopped", exc_info=error)
