"""Carries out commands on a controller's segments, and draws what they changed."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_TRANSITION
from homeassistant.core import Context, HomeAssistant, callback
import numpy as np

from ...const import LOGGER
from ...engine.stage.fade import Keep
from ...model import commands
from ...model.coloring import ends_dark
from ...model.family import Appearance
from ...model.library import Library
from ...model.look import GAUGE, PIXELS, Look
from ...model.mixed import Mixed
from ...model.nesting import Nesting
from ...model.parts import Lights
from ...model.pixels import fit_pixels
from ...model.state import SegmentState
from ..display import Display
from .gauge import read_share
from .segment import Segment

# How long a segment takes to fall in step with others that already have its new speed.
_JOIN_SECONDS = 1
_REMEMBERED_PICTURES = 20


@dataclass(frozen=True, kw_only=True)
class Order:
    """One command to one segment."""

    key: str
    change: Callable[[Lights], None]
    context: Context | None = None
    arguments: Mapping[str, Any] = field(default_factory=dict)
    names_look: bool = False
    turns_off: bool = False
    is_setting: bool = False
    """It is no command to the light, and takes no time."""


def turn_off_order(
    key: str, context: Context | None, transition: float | None = None
) -> Order:
    """Return the order that turns a segment off, and ends its alerts."""
    return Order(
        key=key,
        change=lambda lights: lights.turn_off(key),
        context=context,
        arguments={ATTR_TRANSITION: transition},
        turns_off=True,
    )


class Director:
    """The one place where segments' states change."""

    def __init__(
        self,
        hass: HomeAssistant,
        library: Library,
        display: Display,
        save: Callable[[], None],
    ) -> None:
        self._hass = hass
        self._library = library
        self._display = display
        self._save = save
        self.segments: dict[str, Segment] = {}
        self.nesting = Nesting({})
        # Mixed pictures that a command to their whole ended, for scenes of it alone.
        self._remembered: dict[str, Mapping[str, Appearance]] = {}

    def rehearse(self) -> Lights:
        """Return a copy of the states, to try commands on."""
        return Lights(
            self.nesting,
            {key: segment.state for key, segment in self.segments.items()},
            self._library,
            remembered=self._remembered,
            is_blank=self._is_blank,
        )

    def carry_out(self, orders: Sequence[Order]) -> None:
        """Apply orders as one change. If one is refused, nothing changes."""
        lights = self.rehearse()
        for order in orders:
            order.change(lights)
        reached: dict[str, Order] = {}
        for order in orders:
            reached |= dict.fromkeys(self.nesting.within(order.key), order)
            if not order.is_setting:
                self._remember(order.key)
                self._display.end_helpers(self.segments[order.key].layer.layout.outputs)
        self.commit(lights, reached)

    def commit(
        self, lights: Lights, reached: Mapping[str, Order], also: Iterable[str] = ()
    ) -> None:
        """Make a working copy real, for the segments that changed or were `reached`."""
        nesting, segments = self.nesting, self.segments
        before = {key: segment.state for key, segment in segments.items()}
        changed = [key for key in before if lights.states[key] is not before[key]]
        drawn = {k for key in (*changed, *also) for k in nesting.within(key)}
        drawn |= reached.keys()
        contexts = {key: order.context for key, order in reached.items()}
        for key in drawn:
            for whole in nesting.around(key):
                contexts.setdefault(whole, contexts.get(key))
        affected = sorted(drawn | contexts.keys(), key=nesting.depth)

        for key in affected:
            lights.settle(key)
            state = commands.tidied(lights.states[key], self._library)
            showing = lights.painter(key) == key and lights.is_showing(key)
            segments[key].set_state(state, showing=showing)
            lights.states[key] = segments[key].state
        for key in affected:
            if key in drawn:
                painter = segments[lights.painter(key)]
                self._draw(segments[key], painter, before[key], reached.get(key))
            segments[key].appearance = lights.appearance(key)
        if any(segments[key].state != before[key] for key in affected):
            self._save()
        for key in affected:
            segments[key].notify(contexts.get(key))

    def brightness_showing(self, key: str) -> int:
        """Return the brightness that a light has reached, which a fade may lag."""
        now = self._display.clock.now()
        layers = (self.segments[each].layer for each in self.nesting.within(key))
        return round(max(layer.brightness_at(now) for layer in layers))

    @callback
    def refresh(self) -> None:
        """Draw the same states again, after a change in the library."""
        self.commit(self.rehearse(), {}, self.segments)

    def gauge_moved(self, key: str) -> None:
        """Draw a gauge again, wherever it shows."""
        lights = self.rehearse()
        for each in self.nesting.within(key):
            if lights.painter(each) == key:
                self.segments[each].draw(self.segments[key], None, command=False)

    def effect_ended(self, key: str) -> None:
        """Turn off a light that has gone dark, so that a plain on gives light."""
        segment = self.segments[key]
        if (calibrations := segment.layer.calibrations) and ends_dark(
            segment.state.look, self._library, calibrations[0]
        ):
            self._end_effect(key, dark=True)

    def effect_failed(self, key: str, error: Exception) -> None:
        """Show the plain color in place of an effect that cannot be drawn."""
        painter = self.segments[self.rehearse().painter(key)]
        if painter.state.look.effect:
            LOGGER.error(
                "The effect %r failed on segment %r, which now shows its plain color",
                painter.state.look.effect,
                painter.name,
                exc_info=error,
            )
        self._end_effect(painter.id, dark=False)

    def _is_blank(self, look: Look, painter: str, key: str) -> bool:
        along = self.segments[painter].layer.placement
        if look.effect == PIXELS:
            lit = np.asarray(fit_pixels(look.pixels, along.pixels).any(axis=1))
        elif look.effect == GAUGE and look.gauge:
            share = read_share(look.gauge, self._hass.states.get(look.gauge.entity_id))
            lit = np.arange(along.pixels) < along.pixels * (
                1 if share is None else share
            )
        else:
            return False
        runs = self.segments[key].layer.placement.runs
        return not any(lit[along.pixels_at(run)].any() for run in runs)

    def _end_effect(self, key: str, *, dark: bool) -> None:
        lights = self.rehearse()
        lights.end_effect(key, dark=dark)
        self.commit(lights, {})

    def _remember(self, key: str) -> None:
        if mixed := Mixed.parse(self.segments[key].appearance.effect):
            self._remembered.pop(mixed.code, None)
            self._remembered[mixed.code] = {
                each: self.segments[each].appearance
                for each in self.nesting.within(key)
            }
            for oldest in list(self._remembered)[:-_REMEMBERED_PICTURES]:
                del self._remembered[oldest]

    def _draw(
        self,
        segment: Segment,
        painter: Segment,
        before: SegmentState,
        order: Order | None,
    ) -> None:
        transition, keep = None, None
        if order and order.turns_off:
            segment.alerts.clear()
        if order and not order.is_setting:
            asked = transition = order.arguments.get(ATTR_TRANSITION)
            if asked is None:
                ordered = self.segments[order.key].layer
                transition = self._display.default_transition(ordered)
            keeps = _kept(order, before, segment.state)
            # A transition of 0 overrides the output's default, also one under way.
            if asked == 0 and not segment.fade_was_asked and segment.state.on:
                keeps = []
            if len(keeps) == len(Keep):
                transition = None
            elif keeps:
                keep = keeps[0]
            segment.fade_was_asked = bool(asked or (keeps and segment.fade_was_asked))
        if painter.playback.jumped and not transition and not segment.layer.fade:
            transition = _JOIN_SECONDS
        segment.draw(painter, transition, keep)


def _kept(order: Order, before: SegmentState, state: SegmentState) -> list[Keep]:
    """Return what an order leaves alone. A fade of that goes on."""
    if before.on != state.on or order.turns_off:
        return []
    if not state.on:
        return list(Keep)
    dims = ATTR_BRIGHTNESS in order.arguments or before.brightness != state.brightness
    named = {Keep.BRIGHTNESS: dims, Keep.PICTURE: order.names_look}
    return [keep for keep in Keep if not named[keep]]
