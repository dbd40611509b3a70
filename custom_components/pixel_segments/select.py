"""The palette of a segment's effect, and its usual style of transition."""

from typing import override

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .engine.stage.styles import Style
from .entity import SegmentEntity, add_segment_entities
from .model.commands import ATTR_PALETTE, ATTR_STYLE
from .model.errors import translated_errors
from .model.inputs import choose
from .runtime.controller import PixelSegmentsConfigEntry

PARALLEL_UPDATES = 0

PALETTE = SelectEntityDescription(key=ATTR_PALETTE, translation_key=ATTR_PALETTE)
STYLE = SelectEntityDescription(
    key=ATTR_STYLE,
    translation_key=ATTR_STYLE,
    entity_category=EntityCategory.CONFIG,
    options=[style.value for style in Style],
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PixelSegmentsConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the pickers."""
    add_segment_entities(
        entry.runtime_data,
        async_add_entities,
        lambda controller, segment: [
            PaletteSelect(controller, segment, PALETTE),
            StyleSelect(controller, segment, STYLE),
        ],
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


class StyleSelect(SegmentEntity, SelectEntity):
    """How the light's changes arrive, unless a command says otherwise."""

    @property
    @override
    def current_option(self) -> str:
        return self.segment.state.style.value

    @override
    async def async_select_option(self, option: str) -> None:
        self._set(lambda lights: lights.change(self.segment.id, style=Style(option)))
