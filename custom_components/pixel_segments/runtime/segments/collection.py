"""A controller's segments, kept in line with its subentries."""

from collections.abc import Callable, Iterator, Mapping

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import HomeAssistant, callback

from ...model.state import SegmentState
from ..display import Display
from ..singletons import Shared
from .segment import Segment


class Segments(Mapping[str, Segment]):
    """Segments by subentry id, oldest first."""

    def __init__(
        self,
        hass: HomeAssistant,
        shared: Shared,
        display: Display,
        save: Callable[[], None],
    ) -> None:
        self._hass = hass
        self._shared = shared
        self._display = display
        self._save = save
        self._segments: dict[str, Segment] = {}
        # Stored states, until their segments are made.
        self.restored: dict[str, SegmentState] = {}

    def __getitem__(self, key: str) -> Segment:
        return self._segments[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._segments)

    def __len__(self) -> int:
        return len(self._segments)

    def reconfigure(self, subentries: Mapping[str, ConfigSubentry]) -> None:
        """Add, change and remove segments."""
        for gone in self.keys() - subentries.keys():
            self._segments.pop(gone).remove()
            self._save()
        for key, subentry in subentries.items():
            if key not in self:
                state = self.restored.pop(key, None) or SegmentState()
                self._segments[key] = Segment(
                    self._hass, self._shared, self._display, subentry, state, self._save
                )
            self[key].reconfigure(subentry)

    @callback
    def refresh(self) -> None:
        """Follow a change in the library."""
        for segment in self.values():
            segment.refresh()

    def notify(self) -> None:
        """Have every segment's entities write their states."""
        for segment in self.values():
            segment.listeners.notify()

    def stop(self) -> None:
        """Stop every timer and follower."""
        for segment in self.values():
            segment.stop()
