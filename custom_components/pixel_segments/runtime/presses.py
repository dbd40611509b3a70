"""Turns the presses of a controller's button into commands to its lights."""

from collections.abc import Callable, Collection, Mapping
from functools import partial

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import Context

from ..link.presses import Presses
from ..model.nesting import Nesting
from ..model.parts import Lights
from ..storage.entry import entry_outputs, is_overlay
from .segments.director import Director, Order, turn_off_order
from .segments.segment import Segment

_BOOT, _NEWEST = "press_boot", "press_newest"


class PressHandler:
    """Applies each press once, however often the controller tells of it."""

    def __init__(
        self,
        entry: ConfigEntry,
        director: Director,
        save: Callable[[], None],
    ) -> None:
        self._entry = entry
        self._director = director
        self._save = save
        self._boot = self._newest = 0

    @property
    def stored(self) -> dict[str, int]:
        """The last press, to be saved with the states that it led to."""
        return {_BOOT: self._boot, _NEWEST: self._newest} if self._newest else {}

    def restore(self, stored: Mapping[str, float]) -> None:
        """Take back what `stored` gave."""
        self._boot, self._newest = (int(stored.get(k, 0)) for k in (_BOOT, _NEWEST))

    def take(self, presses: Presses) -> None:
        """Apply the presses that are new, oldest first."""
        seen = self._newest if presses.boot == self._boot else 0
        self._boot, self._newest = presses.boot, max(seen, presses.newest)
        if self._newest > seen:
            self._save()
        # A press for all outputs has an entry for each, and is one command.
        commands: dict[tuple[int, bool], list[str]] = {}
        for press in presses.waiting:
            if press.number > seen:
                on = presses.toggle or press.on
                commands.setdefault((press.number, on), []).append(press.output)
        for (_, on), outputs in sorted(commands.items()):
            if presses.toggle:
                self._toggle(outputs)
            elif on:
                self._turn_on(outputs)
            else:
                self._turn_off(outputs)

    def _toggle(self, outputs: Collection[str]) -> None:
        """Go by all that is lit on the strips, since that is what the presser sees."""
        outermost = self._outermost(outputs)
        if any(segment.appearance.on for segment in outermost):
            self._turn_off(outputs)
            return
        # Under an alert, the press would seem to do nothing.
        for segment in outermost:
            for key in self._director.nesting.within(segment.id):
                self._director.segments[key].alerts.clear()
        self._turn_on(outputs)

    def _turn_on(self, outputs: Collection[str]) -> None:
        dark: list[str] = []
        for output in outputs:
            lights = self._whole_light(output)
            # A plain on to a light that is partly lit would light the rest of it.
            if not any(segment.appearance.on for segment in lights):
                dark += (segment.id for segment in lights if segment.id not in dark)
        context = Context()
        self._director.carry_out(
            [
                Order(
                    key=key,
                    change=partial(Lights.turn_on, key=key, arguments={}),
                    context=context,
                )
                for key in dark
            ]
        )

    def _turn_off(self, outputs: Collection[str]) -> None:
        """Make the strips dark, as the firmware would: overlays and alerts end too."""
        context = Context()
        self._director.carry_out(
            [turn_off_order(each.id, context) for each in self._outermost(outputs)]
        )

    def _outermost(self, outputs: Collection[str]) -> list[Segment]:
        """Return the enabled segments that stand for all that is on some outputs."""
        return [
            self._narrowed(segment, outputs)
            for key, segment in self._director.segments.items()
            if segment.enabled
            and key not in self._director.nesting.whole_of
            and any(run.output in outputs for run in segment.layer.placement.runs)
        ]

    def _narrowed(self, whole: Segment, outputs: Collection[str]) -> Segment:
        """Prefer a part with all of a whole's LEDs there, to spare other outputs."""
        for key in self._director.nesting.parts_of(whole.id):
            part = self._director.segments[key]
            if all(_leds_on(part, each) == _leds_on(whole, each) for each in outputs):
                return self._narrowed(part, outputs)
        return whole

    def _whole_light(self, output: str) -> list[Segment]:
        """Return the segment that covers an output, or else those that stand in."""
        lengths = {each.key: each.leds for each in entry_outputs(self._entry)}
        outermost = self._outermost([output])
        if covering := [s for s in outermost if _leds_on(s, output) == lengths[output]]:
            return [min(covering, key=self._is_overlay)]
        # Without their settings, overlays count as parts of what lies around them.
        inner = Nesting({s.id: s.layer.placement.runs for s in outermost}).whole_of
        return [segment for segment in outermost if segment.id not in inner]

    def _is_overlay(self, segment: Segment) -> bool:
        subentry = self._entry.subentries.get(segment.id)
        return subentry is None or is_overlay(subentry.data)


def _leds_on(segment: Segment, output: str) -> int:
    runs = segment.layer.placement.runs
    return sum(run.stop - run.start for run in runs if run.output == output)
