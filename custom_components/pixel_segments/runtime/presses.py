"""Turns the presses of a controller's button into commands to its lights."""

from collections.abc import Callable, Collection, Mapping
from functools import partial

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import Context

from ..link.presses import Presses
from ..model.nesting import Nesting
from ..model.parts import Lights
from ..storage.entry import entry_outputs
from ..storage.neighbors import prefix_of
from .segments.director import Director
from .segments.orders import Order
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
                commands.setdefault((press.number, on), []).append(
                    prefix_of(self._entry) + press.output
                )
        for (_, on), outputs in sorted(commands.items()):
            if presses.toggle:
                self._toggle(outputs)
            elif on:
                self._turn_on(outputs)
            else:
                self._director.darken(outputs, Context())

    def _toggle(self, outputs: Collection[str]) -> None:
        """Go by all that is lit on the strips, since that is what the presser sees."""
        outermost = self._director.outermost_on(outputs)
        if any(segment.appearance.on for segment in outermost):
            self._director.darken(outputs, Context())
            return
        # Under an alert, the press would seem to do nothing.
        for segment in outermost:
            self._director.clear_alerts(segment.id)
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

    def _whole_light(self, output: str) -> list[Segment]:
        """Return the segment that covers an output, or else those that stand in."""
        lengths = {
            prefix_of(self._entry) + each.key: each.leds
            for each in entry_outputs(self._entry)
        }
        outermost = self._director.outermost_on([output])
        if covering := [
            s
            for s in outermost
            if s.layer.placement.leds_on([output]) == lengths[output]
        ]:
            return [min(covering, key=lambda each: each.spec.is_overlay)]
        # Without their settings, overlays count as parts of what lies around them.
        inner = Nesting({s.id: s.layer.placement.runs for s in outermost}).whole_of
        return [segment for segment in outermost if segment.id not in inner]
