"""From a config entry to its controller, and from an entity id to its segment."""

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..model.errors import InputError
from .controller import Controller, PixelSegmentsConfigEntry
from .segments.director import Director
from .segments.segment import Segment


def loaded_controller(entry: PixelSegmentsConfigEntry) -> Controller | None:
    """Return the entry's controller, unless it is being set up or has failed to be."""
    return entry.runtime_data if entry.state is ConfigEntryState.LOADED else None


@callback
def async_entry_of(
    hass: HomeAssistant, entity_id: str
) -> tuple[PixelSegmentsConfigEntry, str]:
    """Return the loaded entry of a segment's entity, and the segment's id."""
    entity = er.async_get(hass).async_get(entity_id)
    if entity and entity.platform == DOMAIN and entity.config_subentry_id:
        entry = hass.config_entries.async_get_entry(entity.config_entry_id or "")
        if entry and loaded_controller(entry):
            return entry, entity.config_subentry_id
    raise InputError("not_a_segment", entity_id=entity_id)


@callback
def async_segment_of(hass: HomeAssistant, entity_id: str) -> tuple[Director, Segment]:
    """Return the loaded segment that an entity belongs to, with its director."""
    entry, key = async_entry_of(hass, entity_id)
    return entry.runtime_data.director, entry.runtime_data.segments[key]
