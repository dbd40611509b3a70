"""One segment's share of the picture."""

from collections.abc import Callable
from math import inf

from ..arrays import Floats
from ..color.calibration import Calibration
from ..layout.model import Layout
from ..layout.placement import Placement, Run
from ..pictures.sources import Source
from .blend import Blend, View, blended_drive, flattened, level_of
from .fade import Fade, Keep, Stop


class Layer:
    """A source on some LEDs. With no source it is transparent."""

    def __init__(
        self,
        layout: Layout,
        *,
        on_error: Callable[[Exception], None],
        passing: bool = False,
    ) -> None:
        self.layout = layout
        self.on_error = on_error
        # A passing picture, such as an alert, is drawn above every segment.
        self.passing = passing
        self.until = inf
        self.placement = Placement(layout, {})
        # For each of the placement's runs.
        self.calibrations: tuple[Calibration, ...] = ()
        # What it draws: the placement's LEDs, less those of its parts.
        self.runs: dict[Run, Calibration] = {}
        self.view: View | None = None
        self.fade: Fade | None = None

    def is_fading(self, now: float) -> bool:
        """Tell whether a transition is under way."""
        return self.fade is not None and now < self.fade.end

    def sources_at(self, now: float) -> list[Source]:
        """Return every picture that is being drawn."""
        if self.fade and now < self.fade.end:
            return self.fade.sources
        return [self.view.source] if self.view else []

    def brightness_at(self, now: float) -> float:
        """Return the brightness that is showing, from 0 to 255."""
        opacity, brightness = level_of(self._blend_at(now))
        return opacity * brightness

    def show(
        self, view: View | None, now: float, transition: float | None, keep: Keep | None
    ) -> None:
        """Go over to `view`, from wherever an unfinished transition has got to.

        With no `transition`, an unfinished one carries on, toward the new view.
        """
        fade = self.fade if self.fade and now < self.fade.end else None
        if transition is None:
            self.fade = fade and fade.redrawn(self.view, view)
        elif fade and view and keep:
            self.fade = fade.changed(self._showing(now), view, transition, keep)
        elif now + transition > now:
            self.fade = Fade((self._showing(now), Stop(now + transition, ((view, 1),))))
        else:
            self.fade = None
        self.view = view

    def paint(self, run: Run, canvas: Floats, now: float) -> float:
        """Draw one run over an output's `canvas`, and return when to draw it again."""
        leds, calibration = slice(run.start, run.stop), self.runs[run]
        if self.fade and now < self.fade.end:
            canvas[:, leds] = blended_drive(
                self.fade.blend_at(now), run, calibration, now, canvas[:, leds]
            )
            return self.fade.next_change(now)
        if self.view is None:
            return inf
        canvas[:, leds] = self.view.drive(run, calibration, now)
        return self.view.source.next_change(now)

    def _blend_at(self, now: float) -> Blend:
        if self.fade and now < self.fade.end:
            return self.fade.blend_at(now)
        return ((self.view, 1),)

    def _showing(self, now: float) -> Stop:
        return Stop(now, flattened(self._blend_at(now), self.runs, now))
