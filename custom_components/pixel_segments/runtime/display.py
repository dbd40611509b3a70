"""One controller's strips, and the streamer that keeps them up to date."""

from collections.abc import Callable, Iterable
from zlib import crc32

from ..engine.output.model import OutputInfo, OutputSettings
from ..engine.stage.stage import Showing, Stage
from ..link.channel import Channel
from .clock import Clock
from .listeners import Listeners
from .streamer import Streamer


class Display:
    """A stage with its streamer."""

    def __init__(
        self, clock: Clock, prefix: str, channel: Callable[[], Channel | None]
    ) -> None:
        self.clock = clock
        self.prefix = prefix
        # The controller can be reached, or could a moment ago.
        self.online = False
        self.frame_listeners = Listeners()
        self.rest_listeners = Listeners()
        self.stage = Stage(prefix)
        self.streamer = Streamer(
            clock,
            self.stage,
            channel=channel,
            on_frame=self.frame_listeners.notify,
            on_rest=self.rest_listeners.notify,
        )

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

    def present(self) -> Showing:
        """Return what the strips show now."""
        return self.streamer.timeline.advance(self.clock.now())

    def send_last_frame(self) -> None:
        """Leave the strips showing the lights' states, and draw nothing more."""
        self.stage.settle()
        self.streamer.show_change()
        self.streamer.pause()
