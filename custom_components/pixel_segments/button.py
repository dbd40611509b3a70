"""All off for a controller, and Identify for each segment."""

from typing import override

from homeassistant.components.button import (
    ButtonDeviceClass,
    ButtonEntity,
    ButtonEntityDescription,
)
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import ControllerEntity, SegmentEntity, add_segment_entities
from .runtime.controller import PixelSegmentsConfigEntry

PARALLEL_UPDATES = 0

ALL_OFF = ButtonEntityDescription(key="all_off", translation_key="all_off")
IDENTIFY = ButtonEntityDescription(
    key="identify",
    device_class=ButtonDeviceClass.IDENTIFY,
    entity_category=EntityCategory.DIAGNOSTIC,
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PixelSegmentsConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the buttons."""
    async_add_entities([AllOffButton(entry.runtime_data, ALL_OFF)])
    add_segment_entities(
        entry.runtime_data,
        async_add_entities,
        lambda controller, segment: [IdentifyButton(controller, segment, IDENTIFY)],
    )


class AllOffButton(ControllerEntity, ButtonEntity):
    """Turns off every segment of a controller."""

    @override
    async def async_press(self) -> None:
        outputs = [strip.key for strip in self.controller.display.stage.strips]
        self.controller.director.darken(outputs, self._context)


class IdentifyButton(SegmentEntity, ButtonEntity):
    """Blinks a segment's LEDs."""

    @override
    async def async_press(self) -> None:
        self.segment.alerts.identify()
