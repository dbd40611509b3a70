"""One segment's share of the picture."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate
from math import inf

from ..arrays import Floats
from ..color.calibration import Calibration
from ..layout.model import Layout
from ..layout.placement import Placement, Run
from ..pictures.sources import Source
from .blend import Blend, Stretch, View, flattened, is_just, level_of
from .fade import Fade, Stop, Transition
from .styles import Style, Sweep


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
        # The placement's LEDs, less those of its parts.
        self.own_runs: tuple[Run, ...] = ()
        self._leds: dict[Run, slice] = {}
        # Those of them that are on a stage.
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

    def set_runs(self, runs: dict[Run, Calibration]) -> None:
        """Set the LEDs that it draws. A fade was made for the earlier ones."""
        if runs != self.runs:
            self.runs, self.fade = runs, None
            ends = list(accumulate((run.stop - run.start for run in runs), initial=0))
            self._leds = {run: slice(*ends[n : n + 2]) for n, run in enumerate(runs)}

    def show(
        self, view: View | None, now: float, transition: Transition | None
    ) -> None:
        """Go over to `view`, from wherever an unfinished transition has got to.

        With no `transition`, an unfinished one carries on, toward the new view.
        """
        fade = self.fade if self.is_fading(now) else None
        if transition is None or (
            fade and fade.sweeps and transition.keep and transition.style is Style.FADE
        ):
            self.fade = fade and fade.redrawn(self.view, view)
        elif (
            fade
            and view
            and transition.keep
            and (transition.style is Style.FADE or self._is_dimming(now))
        ):
            showing = self._showing(now)
            self.fade = fade.changed(showing, view, transition.seconds, transition.keep)
        elif now + transition.seconds > now and self.runs:
            self.fade = self._new_fade(fade, view, now, transition)
        else:
            self.fade = None
        self.view = view

    def paint(
        self,
        run: Run,
        drive: Floats,
        times: Sequence[float],
        drive_of: Callable[[Source], Floats],
    ) -> None:
        """Draw one run over an output's `drive`, which is (dies, times, LEDs)."""
        below = drive[..., run.start : run.stop]
        if self.fade and times[0] < self.fade.end:
            below[...] = self.fade.drive(self._stretch(run, drive_of, below), times)
        elif self.view:
            below[...] = self.view.placement.pick(drive_of(self.view.source), run)

    def next_change(self, now: float) -> float:
        """Return when it is next worth drawing."""
        if self.fade and now < self.fade.end:
            return self.fade.next_change(now)
        return self.view.source.next_change(now) if self.view else inf

    def _is_dimming(self, now: float) -> bool:
        """Tell whether a plain fade is still changing the brightness."""
        if not (self.fade and self.view) or self.fade.sweeps:
            return False
        return abs(self.brightness_at(now) - self.view.brightness) >= 1

    def _new_fade(
        self, fade: Fade | None, view: View | None, now: float, transition: Transition
    ) -> Fade | None:
        end = Stop(now + transition.seconds, ((view, 1),))
        if transition.style is Style.FADE:
            return Fade((self._showing(now), end))
        along = transition.along or self.placement
        sweep = Sweep.over(self.runs, along, transition.style, now, end.time)
        same = is_just(((self.view, 1),), view) if view else self.view is None
        if same and fade and fade.sweeps:
            # Two people who come from opposite ends both get light.
            return fade.joined_by(sweep)
        return Fade((self._showing(now), end), (sweep,)) if fade or not same else None

    def _stretch(
        self,
        run: Run,
        drive_of: Callable[[Source], Floats],
        below: Floats | None = None,
    ) -> Stretch:
        def picked(view: View) -> Floats:
            return view.placement.pick(drive_of(view.source), run)

        return Stretch(run, self._leds[run], picked, below)

    def _blend_at(self, now: float) -> Blend:
        if self.fade and now < self.fade.end:
            return self.fade.blend_at(now)
        return ((self.view, 1),)

    def _showing(self, now: float) -> Stop:
        stretches = (
            self._stretch(run, partial(drive_at, calibration=calibration, now=now))
            for run, calibration in self.runs.items()
        )
        return Stop(now, flattened(self._blend_at(now), stretches))


def drive_at(source: Source, calibration: Calibration, now: float) -> Floats:
    """Return one moment of a source, as `Layer.paint` takes it."""
    return source.canvas(calibration, now).drive[:, None]
