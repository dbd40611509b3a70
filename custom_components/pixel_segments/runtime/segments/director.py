"""Carries out commands on segments, and draws what they changed."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from homeassistant.components.light import ATTR_TRANSITION
from homeassistant.core import Context, HomeAssistant, callback

from ...const import LOGGER
from ...engine.stage.fade import Transition
from ...engine.stage.styles import Style
from ...model import commands
from ...model.coloring import ends_dark
from ...model.commands import ATTR_STYLE
from ...model.family import Appearance
from ...model.library import Library
from ...model.look import Look
from ...model.mixed import Mixed
from ...model.nesting import Nesting
from ...model.parts import Lights
from ...model.state import SegmentState
from ..displays import Displays
from .darkness import lit_pixels
from .orders import Order, transition_for, turn_off_order
from .segment import Segment

# How long a segment takes to fall in step with others that already have its new speed.
_JOIN_SECONDS = 1
_STREAM_END_SECONDS = 0.5
_NEW_COLORS_SECONDS = 2
_REMEMBERED_PICTURES = 20


class Director:
    """The one place where segments' states change."""

    def __init__(
        self,
        hass: HomeAssistant,
        library: Library,
        displays: Displays,
    ) -> None:
        self._hass = hass
        self._library = library
        self._displays = displays
        self.segments: dict[str, Segment] = {}
        self.nesting = Nesting({})
        # Mixed pictures that a command to their whole ended, for scenes of it alone.
        self._remembered: dict[str, Mapping[str, Appearance]] = {}

    def rehearse(self) -> Lights:
        """Return a copy of the states, to try commands on."""
        # The copy may outlive a segment that an edit removes.
        segments = self.segments.copy()
        lights = Lights(
            self.nesting,
            {key: segment.state for key, segment in segments.items()},
            self._library,
            remembered=self._remembered,
            is_blank=self._is_blank,
            abilities=lambda key: segments[key].abilities,
        )
        lights.streams = self._streams()
        return lights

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
                self._displays.end_helpers(
                    self.segments[order.key].layer.layout.outputs
                )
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
            segments[key].follow_stream(lights.states[key])
        lights.streams = self._streams()
        for key in affected:
            lights.settle(key)
            state = commands.tidied(lights.states[key], self._library)
            showing = lights.painter(key) == key and lights.is_showing(key)
            segments[key].set_state(state, showing=showing)
            segments[key].ground = self.ground_for(key, segments[key].look).layer
            lights.states[key] = segments[key].state
        for key in affected:
            if key in drawn:
                self._draw(segments[key], lights, before[key], reached.get(key))
            segments[key].appearance = lights.reported(key)
        for key in affected:
            if segments[key].state != before[key]:
                segments[key].spec.save()
            segments[key].notify(contexts.get(key))

    def brightness_showing(self, key: str) -> int:
        """Return the brightness that a light has reached, which a fade may lag."""
        now = self._displays.clock.now()
        layers = (self.segments[each].layer for each in self.nesting.within(key))
        return round(max(layer.brightness_at(now) for layer in layers))

    def painter_of(self, key: str) -> Segment:
        """Return the segment whose picture a segment's own LEDs show."""
        while self.segments[key].state.follows and key in self.nesting.whole_of:
            key = self.nesting.whole_of[key]
        return self.segments[key]

    def ground_for(self, key: str, look: Look) -> Segment:
        """Return the segment along which one would draw a look.

        That is itself, or for zones that were made for a whole around it, that whole.
        """
        sizes = {zone.among for zone in look.shown_zones}
        around = (key, *self.nesting.around(key)) if sizes else ()
        wholes = map(self.segments.__getitem__, around)
        fitting = (each for each in wholes if each.layer.placement.pixels in sizes)
        return next(fitting, self.segments[key])

    def clear_alerts(self, key: str) -> None:
        """End the alerts on a segment and its parts."""
        for each in self.nesting.within(key):
            self.segments[each].alerts.clear()

    def darken(self, outputs: Collection[str], context: Context | None) -> None:
        """Turn off all that is on some outputs, overlays and alerts too."""
        lights = self.outermost_on(outputs)
        self.carry_out([turn_off_order(each.id, context) for each in lights])

    def outermost_on(self, outputs: Collection[str]) -> list[Segment]:
        """Return the enabled segments that stand for all that is on some outputs."""
        return [
            self._narrowed(segment, outputs)
            for key, segment in self.segments.items()
            if segment.enabled
            and key not in self.nesting.whole_of
            and segment.layer.placement.leds_on(outputs)
        ]

    @callback
    def refresh(self) -> None:
        """Draw the same states again, after a change in the library."""
        lights = self.rehearse()
        for key, segment in self.segments.items():
            playing, position = segment.state.playing, segment.player.position
            if playing and position and playing.name not in self._library.playlists:
                lights.stay_on(key, position.item.effect)
        self.commit(lights, {}, self.segments)

    def playlist_moved(self, key: str) -> None:
        """Go over to a playlist's next item, or leave one that is over."""
        segment, lights = self.segments[key], self.rehearse()
        if not (position := segment.player.look_ahead()):
            return
        item = position.item
        if position.is_over:
            lights.stay_on(key, item.effect)
        if segment.player.position and position.step == segment.player.position.step:
            self.commit(lights, {}, [key])
            return
        self.commit(lights, self._own_orders(lights, key, item.transition, item.style))

    def recolor(self, palettes: Collection[str]) -> None:
        """Fade to the new colors of some palettes, wherever those show."""
        lights, reached = self.rehearse(), dict[str, Order]()
        for key, segment in self.segments.items():
            if segment.look.palette in palettes and segment.look.effect:
                reached |= self._own_orders(
                    lights, key, _NEW_COLORS_SECONDS, Style.FADE
                )
        self.commit(lights, reached)

    def stream_changed(self, key: str) -> None:
        """Hand a segment's LEDs over to its live stream, or take them back."""
        self.commit(self.rehearse(), {}, [key])

    def picture_fed(self, key: str) -> None:
        """Draw a live frame or a moment of sound, wherever it shows."""
        for each in self.nesting.within(key):
            self.segments[each].draw_fed()

    def reading_changed(self, key: str) -> None:
        """Draw a gauge or a sign again, wherever it shows."""
        for each in self.nesting.within(key):
            if self.painter_of(each).id == key:
                self.segments[each].draw(self.segments[key], None, command=False)

    def effect_ended(self, key: str) -> None:
        """Turn off a light that has gone dark, so that a plain on gives light."""
        segment = self.segments[key]
        calibrations = () if segment.state.playing else segment.layer.calibrations
        if calibrations and ends_dark(segment.look, self._library, calibrations[0]):
            self._end_effect(key, dark=True)

    def effect_failed(self, key: str, error: Exception) -> None:
        """Show the plain color in place of an effect that cannot be drawn."""
        painter = self.painter_of(key)
        if painter.look.effect:
            LOGGER.error(
                "The effect %r failed on segment %r, which now shows its plain color",
                painter.look.effect,
                painter.name,
                exc_info=error,
            )
        self._end_effect(painter.id, dark=False)

    def _streams(self) -> dict[str, bool]:
        return {
            key: not stream.is_expected
            for key, segment in self.segments.items()
            if (stream := segment.stream).frames or stream.is_expected
        }

    def _own_orders(
        self, lights: Lights, key: str, seconds: float, style: Style
    ) -> dict[str, Order]:
        """Return a change that no one asked for, where a segment's picture shows."""
        order = Order(
            key=key,
            change=lambda _: None,
            arguments={ATTR_TRANSITION: seconds, ATTR_STYLE: style},
            names_look=True,
            is_own=True,
        )
        return {k: order for k in self.nesting.within(key) if lights.painter(k) == key}

    def _narrowed(self, whole: Segment, outputs: Collection[str]) -> Segment:
        """Prefer a part with all of a whole's LEDs there, to spare other outputs."""
        wanted = whole.layer.placement.leds_on(outputs)
        for part in map(self.segments.__getitem__, self.nesting.parts_of(whole.id)):
            if part.layer.placement.leds_on(outputs) == wanted:
                return self._narrowed(part, outputs)
        return whole

    def _is_blank(self, look: Look, painter: str, key: str) -> bool:
        along = self.ground_for(painter, look).layer.placement
        lit = lit_pixels(self._hass, look, along)
        runs = self.segments[key].layer.placement.runs
        return lit is not None and not any(lit[along.pixels_at(r)].any() for r in runs)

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
        lights: Lights,
        before: SegmentState,
        order: Order | None,
    ) -> None:
        painter, transition = self.segments[lights.painter(segment.id)], None
        if order and order.turns_off:
            segment.alerts.clear()
        if order and not order.is_setting:
            ordered = self.segments[order.key]
            usual = self._displays.default_transition(ordered.layer)
            transition = transition_for(order, ordered, segment, before, usual)
        if (
            painter.playback.jumped
            and not segment.layer.fade
            and not (transition and transition.seconds)
        ):
            transition = Transition(_JOIN_SECONDS)
        streamer = self.segments.get(lights.streamer(segment.id) or "")
        if streamer is not segment.streamer and transition is None:
            transition = Transition(0 if streamer else _STREAM_END_SECONDS)
        segment.streamer = streamer
        segment.draw(painter, transition)
