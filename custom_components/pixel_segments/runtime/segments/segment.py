"""One segment: its state, and the layer that shows it."""

from collections.abc import Callable
from functools import partial
from typing import Protocol

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import Context, HomeAssistant

from ...engine.stage.fade import Keep
from ...engine.stage.layer import Layer
from ...model.family import Appearance
from ...model.look import GAUGE
from ...model.state import SegmentState
from ...storage.entry import read_layout
from ..display import Display
from ..listeners import Listeners
from ..singletons import Shared
from .alerts import Alerts
from .gauge import GaugeFollower
from .playback import Playback
from .sources import make_source


class SegmentEvents(Protocol):
    """Whoever acts on what a segment's picture does by itself."""

    def gauge_moved(self, key: str) -> None:
        """Draw a segment's gauge again."""

    def effect_ended(self, key: str) -> None:
        """Learn that an effect that plays once is over."""

    def effect_failed(self, key: str, error: Exception) -> None:
        """Learn that what a segment shows could not be drawn."""


class Segment:
    """The source of truth for a segment's entities."""

    def __init__(
        self,
        hass: HomeAssistant,
        shared: Shared,
        display: Display,
        subentry: ConfigSubentry,
        state: SegmentState,
        events: SegmentEvents,
    ) -> None:
        key = self.id = subentry.subentry_id
        self.name = subentry.title
        self.state = state
        self.appearance = Appearance(False, state.brightness, state.look.color, "")
        # A segment whose light is disabled draws nothing.
        self.enabled = True
        # Its fade has a command's own transition, and not the output's default.
        self.fade_was_asked = False
        self.library = shared.library
        self.listeners = Listeners()
        # Who asked for the change that the listeners are being told of.
        self.context: Context | None = None
        failed: Callable[[Exception], None] = partial(events.effect_failed, key)
        self.layer = Layer(read_layout(subentry.data), on_error=failed)
        self.alerts = Alerts(shared, display, self.layer)
        self.playback = Playback(hass, shared, partial(events.effect_ended, key))
        self._gauge = GaugeFollower(hass, partial(events.gauge_moved, key))
        self._shared = shared
        self._display = display
        self._drawn_for: object = None
        display.add(self.layer)

    @property
    def available(self) -> bool:
        """The controller is there, and so is at least one of the LEDs."""
        return self._display.online and self.layer.placement.leds > 0

    @property
    def dies(self) -> int:
        """The most dies that any of the LEDs has."""
        return max((each.dies for each in self.layer.calibrations), default=3)

    def reconfigure(self, subentry: ConfigSubentry, *, enabled: bool) -> None:
        """Follow an edit of the segment. It is drawn again by `draw`."""
        self.name, self.enabled = subentry.title, enabled
        layout = read_layout(subentry.data)
        if layout != self.layer.layout or not enabled:
            self.alerts.clear()
        if layout != self.layer.layout:
            self.layer.layout = layout
            self._display.move(self.layer)

    def set_state(self, state: SegmentState, *, showing: bool) -> None:
        """Take a state. Its effect or gauge runs while that is `showing` anywhere."""
        showing = showing and self.enabled
        self.state = self.playback.follow(self.state, state, showing=showing)
        look = state.look
        self._gauge.follow(look.gauge if showing and look.effect == GAUGE else None)

    def needs_drawing(self, painter: Segment) -> bool:
        """Tell whether an edit has left the layer with a picture that does not fit."""
        return self._drawn_for != self._drawing_for(painter)

    def draw(
        self,
        painter: Segment,
        transition: float | None,
        keep: Keep | None = None,
        *,
        command: bool = True,
    ) -> None:
        """Show the segment's share of the picture of `painter`, which may be itself."""
        self._drawn_for = self._drawing_for(painter)
        source = None
        if self.state.on and self.enabled and self.layer.runs:
            source = make_source(
                self._shared,
                painter.layer,
                painter.state.look,
                self.state.brightness,
                timebase=painter.playback.timebase,
                gauge_share=painter.gauge_share,
            )
        self._display.show(
            self.layer,
            source,
            transition,
            along=painter.layer.placement,
            keep=keep,
            command=command,
        )

    @property
    def gauge_share(self) -> float | None:
        """How full the segment's gauge is."""
        return self._gauge.share

    def notify(self, context: Context | None = None) -> None:
        """Have the segment's entities write their states."""
        self.context = context
        self.listeners.notify()
        self.context = None

    def stop(self) -> None:
        """Stop following gauges and timers."""
        self._gauge.follow(None)
        self.playback.release()

    def remove(self) -> None:
        """Leave the display."""
        self.stop()
        self.alerts.clear()
        self._display.remove(self.layer)

    def _drawing_for(self, painter: Segment) -> object:
        own, painted = self.layer, painter.layer
        return (
            self.enabled,
            own.runs,
            own.placement,
            painted.placement,
            painted.calibrations,
        )
