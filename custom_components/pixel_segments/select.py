"""The palette of a segment's effect."""

from typing import override

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .entity import SegmentEntity, add_segment_entities
from .model.commands import ATTR_PALETTE
from .model.errors import translated_errors
from .model.inputs import choose
from .runtime.controller import PixelSegmentsConfigEntry

PARALLEL_UPDATES = 0

PALETTE = SelectEntityDescription(key=ATTR_PALETTE, translation_key=ATTR_PALETTE)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PixelSegmentsConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the palette pickers."""
    add_segment_entities(
        entry.runtime_data,
        async_add_entities,
        lambda controller, segment: [PaletteSelect(controller, segment, PALETTE)],
    )


class PaletteSelect(SegmentEntity, SelectEntity):
    """Built-in and saved palettes."""

    @property
    @override
    def options(self) -> list[str]:
        return self.library.palette_names

    @property
    @override
    def current_option(self) -> str:
        return self.segment.state.look.palette

    @override
    async def async_select_option(self, option: str) -> None:
        with translated_errors():
            self._adjust(palette=choose("palette", option, self.options))
