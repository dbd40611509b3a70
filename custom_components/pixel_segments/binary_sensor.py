"""Whether the current limit is dimming a controller's lights."""

from typing import override

from homeassistant.components.binary_sensor import (
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import ControllerEntity
from .runtime.controller import PixelSegmentsConfigEntry

PARALLEL_UPDATES = 0

LIMITING = BinarySensorEntityDescription(key="limiting", translation_key="limiting")


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PixelSegmentsConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the sensor."""
    async_add_entities([LimitingSensor(entry.runtime_data, LIMITING)])


class LimitingSensor(ControllerEntity, BinarySensorEntity):
    """On while the limit dims the picture, or did in an effect's last minute."""

    @property
    @override
    def is_on(self) -> bool | None:
        return self.controller.meter.readings.limited
