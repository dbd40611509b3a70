"""Messages on a matrix."""

from typing import override

from homeassistant.components.notify import (
    NotifyEntity,
    NotifyEntityDescription,
    NotifyEntityFeature,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .actions.signs import checked_text
from .entity import SegmentEntity, add_entities_where
from .model.errors import translated_errors
from .runtime.controller import PixelSegmentsConfigEntry

PARALLEL_UPDATES = 0

MESSAGE = NotifyEntityDescription(key="message", translation_key="message")


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PixelSegmentsConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add an entity for each matrix."""
    add_entities_where(
        lambda segment: segment.spec.layout.matrix,
        entry.runtime_data,
        async_add_entities,
        Messages,
        MESSAGE,
    )


class Messages(SegmentEntity, NotifyEntity):
    """Shows a message once, and then puts the picture back."""

    _attr_supported_features = NotifyEntityFeature.TITLE

    @override
    async def async_send_message(self, message: str, title: str | None = None) -> None:
        with translated_errors():
            text = checked_text(f"{title}: {message}" if title else message)
            self.segment.alerts.say(text, self.segment.appearance.brightness)
