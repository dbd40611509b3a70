"""One segment: its state, and the layer that shows it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Protocol

from homeassistant.core import Context, HomeAssistant
from homeassistant.util import dt as dt_util

from ...engine.color.whites import WhiteCalibration
from ...engine.layout.model import Layout
from ...engine.pictures.fed import Fed, LivePicture
from ...engine.pictures.sources import Source
from ...engine.stage.fade import Transition
from ...engine.stage.layer import Layer
from ...live.settings import LiveSettings
from ...model.commands import effect_list
from ...model.family import Appearance
from ...model.library import Abilities
from ...model.look import GAUGE
from ...model.state import SegmentState
from ..displays import Displays
from ..ear import Ear
from ..listeners import Listeners
from ..singletons import Shared
from .alerts import Alerts
from .gauge import GaugeFollower
from .playback import Playback
from .player import Player
from .sign import SignFollower
from .sources import make_source, sign_source
from .stream import Stream


@dataclass(frozen=True, kw_only=True, slots=True)
class SegmentSpec:
    """A segment's configuration."""

    id: str
    name: str
    layout: Layout
    is_overlay: bool
    enabled: bool
    live: LiveSettings | None
    ear: Ear
    save: Callable[[], None]
    """Has the store that keeps its state written."""


class SegmentEvents(Protocol):
    """Whoever acts on what a segment's picture does by itself."""

    def reading_changed(self, key: str) -> None:
        """Draw a segment's gauge or sign again."""

    def stream_changed(self, key: str) -> None:
        """Learn that a segment's live stream has begun or ended."""

    def picture_fed(self, key: str) -> None:
        """Draw a segment's new live frame, or its effect for new sound."""

    def playlist_moved(self, key: str) -> None:
        """Show a playlist's next item."""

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
        displays: Displays,
        spec: SegmentSpec,
        state: SegmentState,
        events: SegmentEvents,
    ) -> None:
        key = self.id = spec.id
        self.spec = spec
        self.state = state
        # What it draws: the state's look, or a playlist's item.
        self.look = state.look
        self.appearance = Appearance(False, state.brightness, state.look.color, "")
        # Its fade has a command's own transition, and not the output's default.
        self.fade_was_asked = False
        self.library = shared.library
        self.listeners = Listeners()
        # Who asked for the change that the listeners are being told of.
        self.context: Context | None = None
        failed: Callable[[Exception], None] = partial(events.effect_failed, key)
        self.layer = Layer(spec.layout, on_error=failed)
        # The layer along which its look is drawn.
        self.ground = self.layer
        self.alerts = Alerts(shared, displays, self.layer)
        self.playback = Playback(hass, shared, partial(events.effect_ended, key))
        self.player = Player(hass, shared, partial(events.playlist_moved, key))
        self.gauge = GaugeFollower(
            hass, shared.clock, partial(events.reading_changed, key)
        )
        self.sign = SignFollower(hass, shared, partial(events.reading_changed, key))
        self._fed: Callable[[], None] = partial(events.picture_fed, key)
        changed: Callable[[], None] = partial(events.stream_changed, key)
        self.stream = Stream(hass, shared, key, on_change=changed, on_frame=self._fed)
        # The segment whose stream it draws.
        self.streamer: Segment | None = None
        self._stop_hearing: Callable[[], None] | None = None
        self._shared = shared
        self._displays = displays
        self._drawn_for: object = None
        displays.add(self.layer)

    @property
    def name(self) -> str:
        """The title of its subentry."""
        return self.spec.name

    @property
    def enabled(self) -> bool:
        """A segment whose light is disabled draws nothing."""
        return self.spec.enabled

    @property
    def available(self) -> bool:
        """At least one of the LEDs is on a controller that is there."""
        return self._displays.is_online(self.layer)

    @property
    def dies(self) -> int:
        """The most dies that any of the LEDs has."""
        return max((each.dies for each in self.layer.calibrations), default=3)

    @property
    def whites(self) -> WhiteCalibration | None:
        """If none of the LEDs has color, the calibration with the most white dies."""
        calibrations = self.layer.calibrations
        whites = [each for each in calibrations if isinstance(each, WhiteCalibration)]
        if len(whites) < len(calibrations):
            return None
        return max(whites, key=lambda each: each.dies, default=None)

    @property
    def abilities(self) -> Abilities:
        """Whether its controller has a source of sound, and it is a matrix."""
        spec = self.spec
        return Abilities(spec.ear.settings is not None, spec.layout.matrix is not None)

    @property
    def effect_list(self) -> list[str]:
        """What it can show."""
        return effect_list(self.state.look, self.library, self.abilities)

    def follow_stream(self, state: SegmentState) -> None:
        """Listen to its live input, if it has one and the state allows that."""
        settings = self.spec.live if self.enabled and not state.refuses_live else None
        self.stream.follow(settings, self.name, self.layer.placement.pixels)

    def reconfigure(self, spec: SegmentSpec) -> None:
        """Follow an edit of the segment. It is drawn again by `draw`."""
        self.spec, layout = spec, spec.layout
        if layout != self.layer.layout or not spec.enabled:
            self.alerts.clear()
        if layout != self.layer.layout:
            self.layer.layout = layout
            self._displays.move(self.layer)

    def set_state(self, state: SegmentState, *, showing: bool) -> None:
        """Take a state. Its effect or gauge runs while that is `showing` anywhere."""
        showing = showing and self.enabled
        step = self.player.position and self.player.position.step
        playing = self.player.follow(state.playing if showing else None)
        look, started = state.look, state.started
        if position := self.player.position:
            look = self.library.look_of(position.item.effect, look)
            if position.step != step:
                seconds = position.elapsed
                started = (
                    dt_util.utcnow().timestamp() - seconds if step is None else None
                )
        timed = self.playback.follow(
            replace(self.state, look=look) if position else self.state,
            replace(state, look=look, started=started),
            showing=showing,
        )
        self.look = look
        self.state = replace(
            state, started=timed.started, playing=playing or state.playing
        )
        self.gauge.follow(look.gauge if showing and look.effect == GAUGE else None)
        self.sign.follow(
            look.shown_sign if showing else None, self.layer.placement.size
        )
        self._hear(showing and look.listens)

    @property
    def state_to_store(self) -> SegmentState:
        """The state, with its times by the system clock as that is set now."""
        state = self.playback.dated(self.state)
        return replace(state, playing=self.player.dated(state.playing))

    def needs_drawing(self, painter: Segment) -> bool:
        """Tell whether an edit has left the layer with a picture that does not fit."""
        return self._drawn_for != self._drawing_for(painter)

    def draw(
        self,
        painter: Segment,
        transition: Transition | None,
        *,
        command: bool = True,
    ) -> None:
        """Show the segment's share of the picture of `painter`, which may be itself.

        The stream of its `streamer` takes the place of that.
        """
        self._drawn_for = self._drawing_for(painter)
        source: Source | None
        ground = painter.ground
        if self.streamer and (frames := self.streamer.stream.frames):
            source = LivePicture(frames, self.state.brightness)
            ground = self.streamer.layer
        elif not (self.state.on and self.enabled and self.layer.runs):
            source = None
        elif painter.look.shown_sign and painter.layer.placement.size:
            sign, brightness = painter.sign, self.state.brightness
            source = sign_source(
                self.library, painter.layer, painter.look, brightness, sign.content
            )
        else:
            source = make_source(
                self._shared,
                ground,
                painter.look,
                self.state.brightness,
                timebase=painter.playback.timebase,
                gauge=painter.gauge,
                sound=painter.spec.ear.latest,
            )
        self._displays.show(
            self.layer,
            source,
            transition,
            along=ground.placement,
            command=command,
        )

    def draw_fed(self) -> None:
        """Draw again, if what it shows is fed from outside."""
        if self.layer.view and isinstance(self.layer.view.source, Fed):
            self._displays.redraw(self.layer)

    def notify(self, context: Context | None = None) -> None:
        """Have the segment's entities write their states."""
        self.context = context
        self.listeners.notify()
        self.context = None

    def stop(self) -> None:
        """Stop following gauges, timers and ports."""
        self.stream.stop()
        self._hear(False)
        self.sign.follow(None, None)
        self.gauge.follow(None)
        self.playback.release()
        self.player.stop()

    def remove(self) -> None:
        """Leave the display."""
        self.stop()
        self.alerts.clear()
        self._displays.remove(self.layer)

    def _hear(self, wanted: bool) -> None:
        if self._stop_hearing:
            self._stop_hearing()
        self._stop_hearing = self.spec.ear.listeners.add(self._fed) if wanted else None

    def _drawing_for(self, painter: Segment) -> object:
        own, painted = self.layer, painter.layer
        return (
            self.enabled,
            self.spec.live,
            own.runs,
            own.placement,
            painted.placement,
            painted.calibrations,
        )
