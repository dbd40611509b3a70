"""Transitions between any two pictures."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from ..pictures.animation import SLOW_STEPS
from ..pictures.sources import Source
from .blend import Blend, View, between, is_just, with_level, with_picture


class Keep(Enum):
    """What a change leaves alone, so that a fade of that goes on."""

    BRIGHTNESS = auto()
    PICTURE = auto()


class Stop(NamedTuple):
    """What a fade shows at one time."""

    time: float
    blend: Blend


@dataclass(frozen=True, slots=True)
class Fade:
    """Straight lines from stop to stop. The last stop is the layer's own picture."""

    stops: tuple[Stop, ...]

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
        progress = (now - start.time) / (end.time - start.time)
        return between(start.blend, end.blend, min(1, max(0, progress)))

    def next_change(self, now: float) -> float:
        """Return when it is next worth drawing."""
        start, end = self._leg(now)
        step = now + (end.time - start.time) / SLOW_STEPS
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
        return Fade((*before, Stop(self.end, ((new, 1),))))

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

    def _leg(self, now: float) -> tuple[Stop, Stop]:
        passed = sum(stop.time <= now for stop in self.stops[1:-1])
        return self.stops[passed], self.stops[passed + 1]
