"""Transitions between any two pictures."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import reduce
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..layout.placement import Placement
from ..pictures.animation import SLOW_STEPS
from ..pictures.sources import Source
from .blend import (
    Blend,
    Stretch,
    View,
    between,
    blended_drive,
    is_just,
    swept_drive,
    with_level,
    with_picture,
)
from .styles import Style, Sweep

_MAX_SWEEPS = 4


class Keep(Enum):
    """What a change leaves alone, so that a fade of that goes on."""

    BRIGHTNESS = auto()
    PICTURE = auto()


class Transition(NamedTuple):
    """How a change arrives."""

    seconds: float = 0
    keep: Keep | None = None
    style: Style = Style.FADE
    along: Placement | None = None
    """The segment that the style runs along, if that is not the layer's own."""


class Stop(NamedTuple):
    """What a fade shows at one time."""

    time: float
    blend: Blend


@dataclass(frozen=True, slots=True)
class Fade:
    """Straight lines from stop to stop. The last stop is the layer's own picture."""

    stops: tuple[Stop, ...]
    sweeps: tuple[Sweep, ...] = ()
    """With these there are two stops, and each LED follows the sweep that is ahead."""

    @property
    def end(self) -> float:
        """When it is over."""
        return self.stops[-1].time

    @property
    def sources(self) -> list[Source]:
        """Every picture that it draws."""
        pictures = (picture for stop in self.stops for picture, _ in stop.blend)
        return list(dict.fromkeys(p.source for p in pictures if isinstance(p, View)))

    def blend_at(self, now: float) -> Blend:
        """Return what it shows."""
        start, end = self._leg(now)
        if self.sweeps:
            return between(start.blend, end.blend, self._swept([now])[0])
        progress = (now - start.time) / (end.time - start.time)
        return between(start.blend, end.blend, min(1, max(0, progress)))

    def is_one_leg(self, times: Sequence[float]) -> bool:
        """Tell whether `drive` can do some times at once."""
        return times[-1] < self._leg(times[0])[1].time

    def drive(self, stretch: Stretch, times: Sequence[float]) -> Floats:
        """Return what it shows on a run of LEDs."""
        start, end = self._leg(times[0])
        if self.sweeps and len(start.blend) > 1:
            mixed = between(start.blend, end.blend, self._swept(times))
            return blended_drive(mixed, stretch)
        if self.sweeps:
            old, new = (blended_drive(stop.blend, stretch) for stop in (start, end))
            return swept_drive(old, new, self._swept(times)[:, stretch.leds])
        shares = [[(time - start.time) / (end.time - start.time)] for time in times]
        progress = np.array(shares, np.float32).clip(0, 1)
        return blended_drive(between(start.blend, end.blend, progress), stretch)

    def joined_by(self, sweep: Sweep) -> Fade:
        """Return the fade with another sweep toward the same picture."""
        start, end = self.stops
        stops = start, Stop(min(end.time, sweep.end), end.blend)
        return Fade(stops, (*self.sweeps[: _MAX_SWEEPS - 1], sweep))

    def next_change(self, now: float) -> float:
        """Return when it is next worth drawing."""
        start, end = self._leg(now)
        # An edge passes each LED in a small share of the time.
        steps = SLOW_STEPS * max((sweep.span for sweep in self.sweeps), default=1)
        step = now + (end.time - start.time) / steps
        return min(end.time, step, *(item.next_change(now) for item in self.sources))

    def redrawn(self, old: View | None, new: View | None) -> Fade:
        """Return the same fade, for a picture whose settings have changed."""

        def renewed(blend: Blend) -> Blend:
            return tuple(
                (new.at_brightness(picture.brightness), weight)
                if old
                and new
                and isinstance(picture, View)
                and picture.has_picture_of(old)
                else (picture, weight)
                for picture, weight in blend
            )

        before = (Stop(time, renewed(blend)) for time, blend in self.stops[:-1])
        return replace(self, stops=(*before, Stop(self.end, ((new, 1),))))

    def changed(
        self, showing: Stop, view: View, seconds: float, keep: Keep
    ) -> Fade | None:
        """Return the fade with a change of something else, which takes `seconds`."""
        now, done = showing.time, showing.time + seconds
        target: Blend = ((view, 1),)
        if done < self.end:
            change = with_picture if keep is Keep.BRIGHTNESS else with_level
            stops = [showing] if done > now else []
            blend = change(self.blend_at(done), view)
            if is_just(blend, view):
                # It was a fade of what has just been changed.
                return Fade((*stops, Stop(done, target))) if stops else None
            return Fade((*stops, Stop(done, blend), Stop(self.end, target)))
        partly = between(self.stops[-1].blend, target, (self.end - now) / seconds)
        halfway = [Stop(self.end, partly)] if done > self.end else []
        return Fade((showing, *halfway, Stop(done, target)))

    def _swept(self, times: Sequence[float]) -> Floats:
        return reduce(np.maximum, (sweep.progress(times) for sweep in self.sweeps))

    def _leg(self, now: float) -> tuple[Stop, Stop]:
        passed = sum(stop.time <= now for stop in self.stops[1:-1])
        return self.stops[passed], self.stops[passed + 1]
