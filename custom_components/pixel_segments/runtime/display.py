"""A controller's strips, as something that segments draw on."""

from collections.abc import Callable, Iterable, Mapping
from zlib import crc32

from ..engine.layout.placement import Placement
from ..engine.output.model import OutputInfo, OutputSettings
from ..engine.pictures.sources import Source
from ..engine.stage.fade import Keep
from ..engine.stage.layer import Layer
from ..engine.stage.stage import Showing, Stage
from ..link.channel import Channel
from .clock import Clock
from .listeners import Listeners
from .streamer import Streamer


class Display:
    """A stage with its streamer, which is woken for every change."""

    def __init__(self, clock: Clock, channel: Callable[[], Channel | None]) -> None:
        self.clock = clock
        # The controller can be reached, or could a moment ago.
        self.online = False
        self.frame_listeners = Listeners()
        self.rest_listeners = Listeners()
        self.stage = Stage()
        self.streamer = Streamer(
            clock,
            self.stage,
            channel=channel,
            on_frame=self.frame_listeners.notify,
            on_rest=self.rest_listeners.notify,
        )
        # What ends each set-up helper's picture, and the outputs that it covers.
        self.helpers: dict[Callable[[], None], set[str]] = {}

    def configure(
        self,
        outputs: Iterable[tuple[OutputInfo, OutputSettings]],
        supply_ma: float | None,
        fps: float,
    ) -> None:
        """Set the outputs, the supply's limit and the frame rate."""
        self.stage.configure(outputs, supply_ma)
        limits = [(s.limit_ma, s.format.channel_ma) for s in self.stage.strips]
        budget = crc32(repr((supply_ma, limits)).encode())
        if budget != self.streamer.budget:
            # Frames tell the controller their share of the supply, which has changed.
            self.stage.forget_sent()
        self.streamer.budget = budget
        self.streamer.fps = fps
        self.streamer.wake()

    def add(self, layer: Layer) -> None:
        """Add a layer, as the newest."""
        self.stage.add(layer)
        self.streamer.wake()

    def move(self, layer: Layer) -> None:
        """Follow a change of a layer's layout."""
        self.stage.move(layer)
        self.streamer.wake()

    def remove(self, layer: Layer) -> None:
        """Take a layer away."""
        self.stage.remove(layer)
        self.streamer.wake()

    def nest(self, wholes: Mapping[Layer, Layer]) -> None:
        """Say whose part each layer is."""
        self.stage.nest(wholes)
        self.streamer.wake()

    def show(
        self,
        layer: Layer,
        source: Source | None,
        transition: float | None = 0,
        *,
        along: Placement | None = None,
        keep: Keep | None = None,
        command: bool = True,
    ) -> None:
        """Change what a layer shows, from now on."""
        self.stage.show(
            layer,
            source,
            self.clock.now(),
            transition,
            along=along,
            keep=keep,
            command=command,
        )
        self.streamer.wake()

    def present(self) -> Showing:
        """Return what the strips show now."""
        return self.streamer.timeline.advance(self.clock.now())

    def default_transition(self, layer: Layer) -> float:
        """Return the setting of the output on which a layer begins."""
        first = layer.layout.ranges[0].output
        return next(
            (s.settings.transition for s in self.stage.strips if s.info.key == first), 0
        )

    def end_helpers(self, outputs: set[str]) -> None:
        """End the set-up helpers' pictures on some outputs."""
        for end, covered in list(self.helpers.items()):
            if covered & outputs:
                end()

    def send_last_frame(self) -> None:
        """Leave the strips showing the lights' states, and draw nothing more."""
        self.stage.settle()
        self.streamer.show_change()
        self.streamer.pause()
