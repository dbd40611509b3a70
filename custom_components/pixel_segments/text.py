"""The second and third color of a segment's effect, as entities that scenes keep."""

from typing import override

from homeassistant.components.text import TextEntity, TextEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import SegmentEntity, add_segment_entities
from .model.commands import ATTR_SECOND_COLOR, ATTR_THIRD_COLOR
from .model.errors import translated_errors
from .model.inputs import format_color, parse_color
from .runtime.controller import PixelSegmentsConfigEntry

PARALLEL_UPDATES = 0

COLORS = tuple(
    TextEntityDescription(key=key, translation_key=key, native_max=40)
    for key in (ATTR_SECOND_COLOR, ATTR_THIRD_COLOR)
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PixelSegmentsConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the color fields."""
    add_segment_entities(
        entry.runtime_data,
        async_add_entities,
        lambda controller, segment: [
            ColorText(controller, segment, color) for color in COLORS
        ],
    )


class ColorText(SegmentEntity, TextEntity):
    """A color of the look, named by the description's key."""

    @property
    @override
    def native_value(self) -> str:
        return format_color(
            getattr(self.segment.state.look, self.entity_description.key)
        )

    @override
    async def async_set_value(self, value: str) -> None:
        with translated_errors():
            self._adjust(**{self.entity_description.key: parse_color(value)})
