"""The segments of all loaded controllers, which may lie on each other's strips."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..model.moves import keep_picture
from ..model.nesting import Nesting
from ..model.state import SegmentState
from ..storage.entry import is_overlay, read_layout
from ..storage.library import LIBRARY_CHANGED
from ..storage.live import read_live
from ..storage.neighbors import all_outputs, in_full, prefix_of
from .covers import Covers
from .display import Display
from .displays import Displays
from .ear import Ear
from .listeners import Listeners
from .segments.batch import Batch
from .segments.director import Director
from .segments.segment import Segment, SegmentSpec
from .singletons import Shared, async_get_shared


def light_unique_id(key: str) -> str:
    """Return the unique id of a segment's light."""
    return f"{key}_light"


@dataclass(frozen=True, slots=True)
class _Member:
    entry: ConfigEntry
    display: Display
    ear: Ear
    save: Callable[[], None]


class Lighting:
    """Keeps segments in line with the config entries."""

    def __init__(self, hass: HomeAssistant, shared: Shared) -> None:
        self._hass = hass
        self._shared = shared
        self.displays = Displays(shared.clock)
        self.director = Director(hass, shared.library, self.displays)
        self.batch = Batch(self.director)
        # Told after segments have been arranged anew.
        self.listeners = Listeners()
        # States that were stored, until their segments are made.
        self.restored: dict[str, SegmentState] = {}
        self._members: dict[str, _Member] = {}
        async_dispatcher_connect(hass, LIBRARY_CHANGED, self.director.refresh)
        covers = Covers(hass, shared.library, self.director.recolor)
        covers.follow()
        async_dispatcher_connect(hass, LIBRARY_CHANGED, covers.follow)
        async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed)

    def join(
        self, entry: ConfigEntry, display: Display, ear: Ear, save: Callable[[], None]
    ) -> None:
        """Add a controller. `arrange` then makes its segments."""
        self._members[entry.entry_id] = _Member(entry, display, ear, save)

    def leave(self, entry: ConfigEntry) -> None:
        """Take a controller away for now. Parts of its wholes wait for them."""
        if self._members.pop(entry.entry_id, None):
            self.arrange(is_edit=False)

    def arrange(self, *, is_edit: bool = True) -> None:
        """Add, change and remove segments. What is showing changes as little as may."""
        director, segments = self.director, self.director.segments
        before, loaded, specs = director.rehearse(), set(self.restored), self._specs()
        for gone in segments.keys() - specs.keys():
            segments.pop(gone).remove()
        self.displays.set_outputs(
            [member.display for member in self._members.values()],
            {
                prefix_of(entry) + output.key: output.leds
                for entry, outputs in all_outputs(self._hass)
                for output in outputs
            },
        )
        for key, spec in specs.items():
            if (segment := segments.pop(key, None)) is None:
                state = self.restored.pop(key, None) or SegmentState()
                segment = Segment(
                    self._hass, self._shared, self.displays, spec, state, director
                )
            segment.reconfigure(spec)
            segments[key] = segment
        nesting = director.nesting = Nesting(
            {k: s.layer.placement.runs for k, s in segments.items() if s.enabled},
            {key for key, spec in specs.items() if spec.is_overlay},
        )
        layers = {key: segment.layer for key, segment in segments.items()}
        self.displays.nest(
            list(layers.values()),
            {layers[part]: layers[whole] for part, whole in nesting.whole_of.items()},
        )
        lights = director.rehearse()
        for key in sorted(segments, key=nesting.depth):
            was_there = not loaded & {key, *nesting.around(key)}
            if is_edit and was_there and segments[key].enabled:
                keep_picture(key, before, lights)
            lights.leave_unfit(key)
        outdated = [
            key
            for key, segment in segments.items()
            if segment.needs_drawing(segments[lights.painter(key)])
            or segment.look.shown_zones
            or nesting.parts_of(key) != before.nesting.parts_of(key)
            or lights.streamer(key) != (segment.streamer and segment.streamer.id)
        ]
        director.commit(lights, {}, outdated)
        self.listeners.notify()

    def _specs(self) -> dict[str, SegmentSpec]:
        """Return the loaded segments, oldest first, whichever entry loaded first."""
        aged = []
        for member in self._members.values():
            subentries = member.entry.subentries
            # Ids begin with their time, which within an entry only its order tells.
            for age, (key, subentry) in zip(
                accumulate(subentries, max), subentries.items(), strict=True
            ):
                spec = SegmentSpec(
                    id=key,
                    name=subentry.title,
                    layout=in_full(read_layout(subentry.data), member.entry),
                    is_overlay=is_overlay(subentry.data),
                    enabled=self._is_enabled(key),
                    live=read_live(subentry.data),
                    ear=member.ear,
                    save=member.save,
                )
                aged.append((age, spec))
        return {spec.id: spec for _, spec in sorted(aged, key=lambda each: each[0])}

    def _is_enabled(self, key: str) -> bool:
        registry = er.async_get(self._hass)
        light = registry.async_get_entity_id(
            Platform.LIGHT, DOMAIN, light_unique_id(key)
        )
        disabled_by = light and registry.entities[light].disabled_by
        # An entry that is being enabled is set up before its entities are enabled.
        return not disabled_by or disabled_by is er.RegistryEntryDisabler.CONFIG_ENTRY

    @callback
    def _entry_changed(self, change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN and change is ConfigEntryChange.REMOVED:
            self.arrange()


_LIGHTING: HassKey[Lighting] = HassKey(f"{DOMAIN}_lighting")


@singleton(_LIGHTING, async_=True)
async def async_get_lighting(hass: HomeAssistant) -> Lighting:
    """Return the one for all controllers."""
    return Lighting(hass, await async_get_shared(hass))
