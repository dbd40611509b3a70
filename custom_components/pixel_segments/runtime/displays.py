"""All controllers' strips, as one thing that segments draw on."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager

from ..engine.layout.placement import Placement
from ..engine.pictures.sources import Source
from ..engine.stage.fade import Transition
from ..engine.stage.layer import Layer
from ..engine.stage.layers import Layers
from .clock import Clock
from .display import Display


class Displays:
    """Each change wakes the streamers of the controllers that it reaches."""

    def __init__(self, clock: Clock) -> None:
        self.clock = clock
        self._layers = Layers()
        self._displays: Sequence[Display] = ()
        # What ends each set-up helper's picture, and the outputs that it covers.
        self.helpers: dict[Callable[[], None], set[str]] = {}

    def set_outputs(
        self, displays: Sequence[Display], lengths: Mapping[str, int]
    ) -> None:
        """Take the loaded controllers, and the length of every known output."""
        self._displays = displays
        with self._waking():
            self._layers.set_outputs([each.stage for each in displays], lengths)

    def add(self, layer: Layer) -> None:
        """Add a layer, as the newest."""
        with self._waking():
            self._layers.add(layer)

    def move(self, layer: Layer) -> None:
        """Follow a change of a layer's layout."""
        with self._waking():
            self._layers.move(layer)

    def remove(self, layer: Layer) -> None:
        """Take a layer away."""
        with self._waking():
            self._layers.remove(layer)

    def nest(
        self, oldest_first: Sequence[Layer], wholes: Mapping[Layer, Layer]
    ) -> None:
        """Say whose part each layer is."""
        with self._waking():
            self._layers.nest(oldest_first, wholes)

    def show(
        self,
        layer: Layer,
        source: Source | None,
        transition: Transition | None,
        *,
        along: Placement | None = None,
        command: bool = True,
    ) -> None:
        """Change what a layer shows, from now on."""
        with self._waking():
            self._layers.show(
                layer,
                source,
                self.clock.now(),
                transition,
                along=along,
                command=command,
            )

    def redraw(self, layer: Layer) -> None:
        """Follow a picture that has been fed something new."""
        with self._waking():
            self._layers.redraw(layer)

    def __iter__(self) -> Iterator[Display]:
        return iter(self._displays)

    def is_online(self, layer: Layer) -> bool:
        """Tell whether any of a layer's LEDs can be reached."""
        online = tuple(each.prefix for each in self._displays if each.online)
        return any(run.output.startswith(online) for run in layer.placement.runs)

    def default_transition(self, layer: Layer) -> float:
        """Return the setting of the output on which a layer begins."""
        first = layer.layout.ranges[0].output
        strips = (strip for each in self._displays for strip in each.stage.strips)
        return next((s.settings.transition for s in strips if s.key == first), 0)

    def end_helpers(self, outputs: set[str]) -> None:
        """End the set-up helpers' pictures on some outputs."""
        for end, covered in list(self.helpers.items()):
            if covered & outputs:
                end()

    @contextmanager
    def _waking(self) -> Iterator[None]:
        revisions = [(each, each.stage.revision) for each in self._displays]
        yield
        for display, revision in revisions:
            if display.stage.revision != revision:
                display.streamer.wake()
