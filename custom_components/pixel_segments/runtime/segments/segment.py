"""One segment: its state, and the layer that shows it."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import HomeAssistant

from ...const import LOGGER
from ...engine.stage.layer import Layer
from ...model import commands
from ...model.coloring import ends_dark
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

# How long a segment takes to fall in step with others that already have its new speed.
_JOIN_SECONDS = 1


class Segment:
    """The source of truth for a segment's entities."""

    def __init__(
        self,
        hass: HomeAssistant,
        shared: Shared,
        display: Display,
        subentry: ConfigSubentry,
        state: SegmentState,
        save: Callable[[], None],
    ) -> None:
        self.id = subentry.subentry_id
        self.name = subentry.title
        self.state = state
        self.library = shared.library
        self.listeners = Listeners()
        self.layer = Layer(read_layout(subentry.data), on_error=self._effect_failed)
        self.alerts = Alerts(shared, display, self.layer)
        self._shared = shared
        self._display = display
        self._save = save
        self._playback = Playback(hass, shared, self._effect_ended)
        self._gauge = GaugeFollower(hass, self._gauge_moved)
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

    def reconfigure(self, subentry: ConfigSubentry) -> None:
        """Follow an edit of the segment or its outputs. The rest is left running."""
        self.name = subentry.title
        if (layout := read_layout(subentry.data)) != self.layer.layout:
            self.layer.layout = layout
            self.alerts.clear()
            self._display.move(self.layer)
        if self._drawn_for != (self.layer.placement.pixels, self.layer.calibrations):
            self.refresh()

    def refresh(self) -> None:
        """Draw the same state again, after something that it refers to has changed."""
        self._apply(self.state, None)

    def set_state(self, state: SegmentState, transition: float | None = None) -> None:
        """Go to a state, over the output's default transition unless one is given."""
        if transition is None:
            transition = self._display.default_transition(self.layer)
        self._display.end_helpers(self.layer.layout.outputs)
        self._apply(state, transition)

    def adjust(self, **settings: Any) -> None:
        """Change settings of the look, without cutting a transition short."""
        if (state := commands.adjust(self.state, **settings)) != self.state:
            self._apply(state, None)

    def turn_off(self, transition: float | None = None) -> None:
        """Turn off, ending any alert too."""
        self.alerts.clear()
        self.set_state(replace(self.state, on=False), transition)

    def stop(self) -> None:
        """Stop following gauges and timers."""
        self._gauge.follow(None)
        self._playback.stop()

    def remove(self) -> None:
        """Leave the display."""
        self.stop()
        self.alerts.clear()
        self._display.remove(self.layer)

    def _apply(self, state: SegmentState, transition: float | None) -> None:
        before = self.state
        state = commands.tidied(state, self.library)
        self.state = state = self._playback.follow(before, state)
        look = state.look
        self._gauge.follow(look.gauge if state.on and look.effect == GAUGE else None)
        if self._playback.jumped and not transition and not self.layer.fade:
            transition = _JOIN_SECONDS
        self._show(transition)
        if state != before:
            self._save()
        self.listeners.notify()

    def _show(self, transition: float | None, *, command: bool = True) -> None:
        state, layer = self.state, self.layer
        source = None
        if state.on and layer.placement.leds:
            source = make_source(
                self._shared,
                layer,
                state.look,
                state.brightness,
                timebase=self._playback.timebase,
                gauge_share=self._gauge.share,
            )
        self._drawn_for = layer.placement.pixels, layer.calibrations
        self._display.show(layer, source, transition, command=command)

    def _gauge_moved(self) -> None:
        self._show(None, command=False)

    def _effect_ended(self) -> None:
        look, calibrations = self.state.look, self.layer.calibrations
        if calibrations and ends_dark(look, self.library, calibrations[0]):
            # A dark light is off, and the next plain turn-on should give light.
            look = replace(look, effect=None)
            self._apply(replace(self.state, on=False, look=look), 0)

    def _effect_failed(self, error: Exception) -> None:
        look = self.state.look
        LOGGER.error(
            "The effect %r failed on segment %r, which now shows its plain color",
            look.effect,
            self.name,
            exc_info=error,
        )
        self._apply(replace(self.state, look=replace(look, effect=None)), 0)
