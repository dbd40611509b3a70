"""Whether the current limit is dimming, and whether a live stream is arriving."""

from typing import override

from homeassistant.components.binary_sensor import (
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import ControllerEntity, SegmentEntity, add_entities_where
from .runtime.controller import PixelSegmentsConfigEntry

PARALLEL_UPDATES = 0

LIMITING = BinarySensorEntityDescription(key="limiting", translation_key="limiting")
LIVE = BinarySensorEntityDescription(key="live", translation_key="live")


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PixelSegmentsConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the sensors."""
    async_add_entities([LimitingSensor(entry.runtime_data, LIMITING)])
    add_entities_where(
        lambda segment: segment.spec.live,
        entry.runtime_data,
        async_add_entities,
        LiveSensor,
        LIVE,
    )


class LimitingSensor(ControllerEntity, BinarySensorEntity):
    """On while the limit dims the picture, or did in an effect's last minute."""

    @property
    @override
    def is_on(self) -> bool | None:
        return self.controller.meter.readings.limited


class LiveSensor(SegmentEntity, BinarySensorEntity):
    """On while a stream arrives, also if the light has been turned off."""

    @property
    @override
    def is_on(self) -> bool:
        return self.segment.stream.sender is not None

    @property
    @override
    def extra_state_attributes(self) -> dict[str, str | None]:
        sender = self.segment.stream.sender
        return {
            "sender": sender.address if sender else None,
            "sender_name": (sender.name or None) if sender else None,
        }
