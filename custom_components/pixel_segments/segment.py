"""One segment: its state, and the layer that shows it."""

from dataclasses import replace
from datetime import datetime
from typing import TYPE_CHECKING, Any

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import CALLBACK_TYPE, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.util import dt as dt_util

from .config import read_layout
from .const import LOGGER, MAX_RECENT_PICTURES
from .drawing import MAIN_COLOR, ends_dark, make_source
from .engine.animation import Timebase, speed_to_rate
from .engine.color import WHITE, Color
from .engine.effects import EFFECTS
from .engine.effects.model import Effect
from .engine.layer import Layer
from .engine.palettes import DEFAULT_PALETTE
from .gauge import GaugeFollower
from .listeners import Listeners
from .overlay import Overlay
from .state import GAUGE, PIXELS, Look, SegmentState

if TYPE_CHECKING:
    from .controller import Controller

_IDENTIFY_SECONDS = 4
# How long a segment takes to fall in step with others that already have its new speed.
_JOIN_SECONDS = 1


class Segment:
    """The source of truth for a segment's entities."""

    def __init__(
        self, controller: Controller, subentry: ConfigSubentry, state: SegmentState
    ) -> None:
        self.controller = controller
        self.id = subentry.subentry_id
        self.name = subentry.title
        self.state = state
        self.listeners = Listeners()
        self.layer = Layer(read_layout(subentry.data), on_error=self._effect_failed)
        self._shared = controller.shared
        self._alert = Overlay(controller)
        self._playing: tuple[Effect, Timebase] | None = None
        self._gauge: GaugeFollower | None = None
        self._cancel_ending: CALLBACK_TYPE | None = None
        self._drawn_for: object = None
        controller.stage.add(self.layer)

    @property
    def available(self) -> bool:
        """The controller is there, and so is at least one of the LEDs."""
        return self.controller.available and self.layer.placement.leds > 0

    @property
    def dies(self) -> int:
        """The most dies that any of the LEDs has."""
        return max((each.dies for each in self.layer.calibrations), default=3)

    def reconfigure(self, subentry: ConfigSubentry) -> None:
        """Follow an edit of the segment or its outputs. The rest is left running."""
        self.name = subentry.title
        if (layout := read_layout(subentry.data)) != self.layer.layout:
            self.layer.layout = layout
            self._alert.clear()
            self.controller.stage.move(self.layer)
        if self._drawn_for != (self.layer.placement.pixels, self.layer.calibrations):
            self.refresh()

    def refresh(self) -> None:
        """Draw the same state again, after something that it refers to has changed."""
        self._apply(self.state, None)

    def set_state(self, state: SegmentState, transition: float | None = None) -> None:
        """Go to a state, over the output's default transition unless one is given."""
        if transition is None:
            transition = self.controller.default_transition(self.layer)
        for helper, outputs in list(self.controller.helpers.items()):
            if outputs & self.layer.layout.outputs:
                helper.clear()
        self._apply(state, transition)

    def adjust(self, **settings: Any) -> None:
        """Change settings of the look, without cutting a transition short."""
        state = replace(
            self.state,
            look=replace(self.state.look, **settings),
            palette_implied=self.state.palette_implied and "palette" not in settings,
        )
        if state != self.state:
            self._apply(state, None)

    def turn_off(self, transition: float | None = None) -> None:
        """Turn off, ending any alert too."""
        self._alert.clear()
        self.set_state(replace(self.state, on=False), transition)

    def alert(self, look: Look, brightness: int, seconds: float) -> None:
        """Show a look for a while, without touching the state."""
        timebase = Timebase.through(self._shared.clock.now(), 0, look.speed)
        self._alert.show(
            self.layer.layout,
            lambda layer: make_source(
                self._shared, layer, look, brightness, timebase=timebase
            ),
            seconds,
        )

    def blink(self, color: Color, brightness: int, seconds: float) -> None:
        """Blink for a while, without touching the state."""
        look = Look(effect="Blink", color=color, palette=MAIN_COLOR)
        self.alert(look, brightness, seconds)

    def identify(self) -> None:
        """Show which LEDs these are."""
        self.blink(WHITE, 160, _IDENTIFY_SECONDS)

    def stop(self) -> None:
        """Stop following gauges and timers."""
        self._follow_gauge(replace(self.state, on=False))
        self._plan_ending(None)

    def remove(self) -> None:
        """Leave the stage."""
        self.stop()
        self._alert.clear()
        self.controller.stage.remove(self.layer)

    def _apply(self, state: SegmentState, transition: float | None) -> None:
        now = self._shared.clock.now()
        before = self.state
        self.state = self._without_stale_names(state)
        if own := state.look.own_pictures():
            recent = [
                *(item for item in state.recent.items() if item[0] not in own),
                *own.items(),
            ]
            self.state = replace(self.state, recent=dict(recent[-MAX_RECENT_PICTURES:]))
        self._follow_gauge(self.state)
        jumped = self._keep_time(before, now)
        if jumped and not transition and not self.layer.fade:
            transition = _JOIN_SECONDS
        self._show(now, transition)
        if self.state != before:
            self.controller.store.async_schedule_save()
        self.listeners.notify()

    def _show(self, now: float, transition: float | None, command: bool = True) -> None:
        state, layer = self.state, self.layer
        source = None
        if state.on and layer.placement.leds:
            source = make_source(
                self._shared,
                layer,
                state.look,
                state.brightness,
                timebase=self._playing[1] if self._playing else None,
                gauge_share=self._gauge.share if self._gauge else None,
            )
        self._drawn_for = layer.placement.pixels, layer.calibrations
        self.controller.stage.show(layer, source, now, transition, command=command)
        self.controller.streamer.wake()

    def _without_stale_names(self, state: SegmentState) -> SegmentState:
        """Drop names that no longer hold, so that a scene stores what is showing."""
        library, look = self._shared.library, state.look
        if look.palette not in library.palette_names:
            look = replace(look, palette=DEFAULT_PALETTE)
        if look.effect not in EFFECTS and look.effect not in (PIXELS, GAUGE):
            look = replace(look, effect=None)
        saved = library.looks.get(state.look_name or "")
        # The light's own color is free to differ, as scenes store it with the name.
        matches = saved and replace(look.essence(), color=saved.color) == saved
        return replace(state, look=look, look_name=state.look_name if matches else None)

    def _keep_time(self, before: SegmentState, now: float) -> bool:
        """Set the effect's timebase, and tell whether a running effect had to jump."""
        state, playing = self.state, self._playing
        effect = EFFECTS.get(state.look.effect or "") if state.on else None
        self._playing = None
        self._plan_ending(None)
        if effect is None:
            return False
        time = playing[1].at(now) if playing and playing[0] is effect else None
        if effect.length is None:
            animations = self._shared.animations
            timebase = animations.timebase(effect, state.look.speed, now, time)
            self._playing = effect, timebase
            return time is not None and abs(timebase.at(now) - time) > 0.01

        wall_time = dt_util.utcnow().timestamp()
        if state.started is None:
            time = 0
        elif time is None:
            time = (wall_time - state.started) * speed_to_rate(before.look.speed)
        timebase = Timebase.through(now, time, state.look.speed)
        self._playing = effect, timebase
        self.state = replace(state, started=wall_time - time / timebase.rate)
        if self.layer.calibrations and ends_dark(
            state.look, self._shared.library, self.layer
        ):
            self._plan_ending((effect.length - time) / timebase.rate)
        return False

    def _plan_ending(self, seconds: float | None) -> None:
        if self._cancel_ending:
            self._cancel_ending()
            self._cancel_ending = None
        if seconds is not None:
            self._cancel_ending = async_call_later(
                self.controller.hass, max(0, seconds), self._ended_dark
            )

    @callback
    def _ended_dark(self, _now: datetime) -> None:
        # A dark light is off, and the next plain turn-on should give light.
        self._cancel_ending = None
        look = replace(self.state.look, effect=None)
        self._apply(replace(self.state, on=False, look=look), 0)

    def _follow_gauge(self, state: SegmentState) -> None:
        wanted = state.look.gauge if state.on and state.look.effect == GAUGE else None
        if self._gauge and self._gauge.gauge != wanted:
            self._gauge.stop()
            self._gauge = None
        if wanted and not self._gauge:
            self._gauge = GaugeFollower(self.controller.hass, wanted, self._gauge_moved)

    def _gauge_moved(self) -> None:
        self._show(self._shared.clock.now(), None, command=False)

    def _effect_failed(self, error: Exception) -> None:
        look = self.state.look
        LOGGER.error(
            "The effect %r failed on segment %r, which now shows its plain color",
            look.effect,
            self.name,
            exc_info=error,
        )
        self._apply(replace(self.state, look=replace(look, effect=None)), 0)
