"""Whether a segment with a live input takes it."""

from typing import Any, override

from homeassistant.components.switch import SwitchEntity, SwitchEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import SegmentEntity, add_entities_where
from .runtime.controller import PixelSegmentsConfigEntry

PARALLEL_UPDATES = 0

# As a setting, it is left out when a whole area is turned off.
ALLOW_LIVE = SwitchEntityDescription(
    key="allow_live",
    translation_key="allow_live",
    entity_category=EntityCategory.CONFIG,
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PixelSegmentsConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the switches."""
    add_entities_where(
        lambda segment: segment.spec.live,
        entry.runtime_data,
        async_add_entities,
        AllowLive,
        ALLOW_LIVE,
    )


class AllowLive(SegmentEntity, SwitchEntity):
    """While it is off, the segment listens to nothing."""

    @property
    @override
    def is_on(self) -> bool:
        return not self.segment.state.refuses_live

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        self._set(lambda lights: lights.change(self.segment.id, refuses_live=False))

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        self._set(lambda lights: lights.change(self.segment.id, refuses_live=True))
