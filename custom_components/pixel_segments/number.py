"""The speed and intensity of a segment's effect."""

from typing import override

from homeassistant.components.number import (
    NumberEntity,
    NumberEntityDescription,
    NumberMode,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import SegmentEntity, add_segment_entities
from .model.commands import ATTR_INTENSITY, ATTR_SPEED
from .model.errors import InputError, translated_errors
from .runtime.controller import PixelSegmentsConfigEntry

PARALLEL_UPDATES = 0

# These have no entity category, since the scene editor leaves out those that do.
NUMBERS = tuple(
    NumberEntityDescription(
        key=key,
        translation_key=key,
        native_min_value=0,
        native_max_value=100,
        native_step=1,
        mode=NumberMode.SLIDER,
    )
    for key in (ATTR_SPEED, ATTR_INTENSITY)
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PixelSegmentsConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the sliders."""
    add_segment_entities(
        entry.runtime_data,
        async_add_entities,
        lambda controller, segment: [
            SegmentNumber(controller, segment, number) for number in NUMBERS
        ],
    )


class SegmentNumber(SegmentEntity, NumberEntity):
    """A setting of the look, named by the description's key."""

    @property
    @override
    def native_value(self) -> float:
        return float(getattr(self.segment.state.look, self.entity_description.key))

    @override
    async def async_set_native_value(self, value: float) -> None:
        with translated_errors():
            # NaN passes core's range check.
            if not 0 <= value <= 100:
                raise InputError("not_a_number", value=value)
        self._adjust(**{self.entity_description.key: value})
