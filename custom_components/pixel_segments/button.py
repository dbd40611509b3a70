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
from .runtime.segments.orders import turn_off_order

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
        director = self.controller.director
        outputs = [strip.key for strip in self.controller.display.stage.strips]
        lights = director.outermost_on(outputs)
        director.carry_out([turn_off_order(each.id, self._context) for each in lights])


class IdentifyButton(SegmentEntity, ButtonEntity):
    """Blinks a segment's LEDs."""

    @override
    async def async_press(self) -> None:
        self.segment.alerts.identify()
