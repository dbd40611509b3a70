"""One segment's part in the picture."""

from collections.abc import Callable
from dataclasses import replace
from math import inf

from ..arrays import Floats
from ..color.calibration import Calibration
from ..layout.model import Layout
from ..layout.placement import Piece, Placement
from ..pictures.fade import Fade, Share
from ..pictures.sources import Source

NOWHERE = Placement((), 0, 0, complete=False)


class Layer:
    """A source on some LEDs. With no source it is transparent."""

    def __init__(
        self,
        layout: Layout,
        *,
        on_error: Callable[[Exception], None],
        overlay: bool = False,
    ) -> None:
        self.layout = layout
        self.on_error = on_error
        # An overlay is a passing picture, drawn above every segment.
        self.overlay = overlay
        self.until = inf
        self.placement = NOWHERE
        self.calibrations: tuple[Calibration, ...] = ()
        self.source: Source | None = None
        self.fade: Fade | None = None

    @property
    def sources(self) -> list[Source]:
        """Every picture that is being drawn."""
        if self.fade:
            return self.fade.sources
        return [self.source] if self.source else []

    def show(self, source: Source | None, now: float, transition: float | None) -> None:
        """Go over to `source`, from wherever an unfinished transition has got to.

        With no `transition`, an unfinished one carries on, toward the new source.
        """
        if transition is None:
            self.fade = self.fade and replace(self.fade, target=source)
            self.source = source
            return
        origins: tuple[Share, ...] = ((self.source, 1),)
        if self.fade and now < self.fade.end and transition:
            origins = self.fade.interrupted(now, self.calibrations)
        fades = now + transition > now
        self.fade = Fade(origins, source, now, now + transition) if fades else None
        self.source = source

    def paint(
        self, piece: Piece, canvas: Floats, calibration: Calibration, now: float
    ) -> float:
        """Draw one piece over `canvas`, and return when to draw it again."""
        if self.fade and now >= self.fade.end:
            self.fade = None
        if self.fade:
            canvas[:, piece.leds] = self.fade.blend(
                calibration, now, piece.pick, canvas[:, piece.leds]
            )
            return self.fade.next_change(now)
        if self.source is None:
            return inf
        canvas[:, piece.leds] = piece.pick(self.source.canvas(calibration, now).drive)
        return self.source.next_change(now)
