"""A controller's segments, kept in line with its subentries."""

from collections.abc import Iterator, Mapping

from homeassistant.config_entries import ConfigSubentry
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er

from ...const import DOMAIN
from ...model.moves import keep_picture
from ...model.nesting import Nesting
from ...model.state import SegmentState
from ...storage.entry import is_overlay
from ..display import Display
from ..singletons import Shared
from .director import Director
from .segment import Segment


def light_unique_id(key: str) -> str:
    """Return the unique id of a segment's light."""
    return f"{key}_light"


class Segments(Mapping[str, Segment]):
    """Segments by subentry id, oldest first."""

    def __init__(
        self, hass: HomeAssistant, shared: Shared, display: Display, director: Director
    ) -> None:
        self._hass = hass
        self._shared = shared
        self._display = display
        self._director = director
        self._segments = director.segments
        # Stored states, until their segments are made.
        self.restored: dict[str, SegmentState] = {}

    def __getitem__(self, key: str) -> Segment:
        return self._segments[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._segments)

    def __len__(self) -> int:
        return len(self._segments)

    def reconfigure(self, subentries: Mapping[str, ConfigSubentry]) -> None:
        """Add, change and remove segments. What is showing changes as little as may."""
        director = self._director
        before, loaded = director.rehearse(), set(self.restored)
        for gone in self.keys() - subentries.keys():
            self._segments.pop(gone).remove()
        for key, subentry in subentries.items():
            if key not in self:
                state = self.restored.pop(key, None) or SegmentState()
                self._segments[key] = Segment(
                    self._hass, self._shared, self._display, subentry, state, director
                )
            self[key].reconfigure(subentry, enabled=self._is_enabled(key))
        nesting = director.nesting = Nesting(
            {k: s.layer.placement.runs for k, s in self.items() if s.enabled},
            {key for key, each in subentries.items() if is_overlay(each.data)},
        )
        self._display.nest(
            {self[k].layer: self[whole].layer for k, whole in nesting.whole_of.items()}
        )
        lights = director.rehearse()
        for key in sorted(self, key=nesting.depth):
            if key not in loaded and self[key].enabled:
                keep_picture(key, before, lights)
        outdated = [
            k for k, s in self.items() if s.needs_drawing(self[lights.painter(k)])
        ]
        director.commit(lights, {}, outdated)

    def notify(self) -> None:
        """Have every segment's entities write their states."""
        for segment in self.values():
            segment.notify()

    def stop(self) -> None:
        """Stop every timer and follower."""
        for segment in self.values():
            segment.stop()

    def _is_enabled(self, key: str) -> bool:
        registry = er.async_get(self._hass)
        light = registry.async_get_entity_id(
            Platform.LIGHT, DOMAIN, light_unique_id(key)
        )
        disabled_by = light and registry.entities[light].disabled_by
        # An entry that is being enabled is set up before its entities are enabled.
        return not disabled_by or disabled_by is er.RegistryEntryDisabler.CONFIG_ENTRY
