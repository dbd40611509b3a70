"""The devices of a controller and its segments."""

from textwrap import shorten

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from ..const import DOMAIN
from ..link.greeting import Greeting
from ..model.ranges import format_ranges
from ..storage.entry import entry_address, read_layout
from ..storage.neighbors import outputs_in_reach
from .core_esphome import core_entry


def controller_identifier(entry: ConfigEntry) -> tuple[str, str]:
    """Return the controller's identity in the device registry."""
    return DOMAIN, str(entry.unique_id)


@callback
def async_register(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Create the devices, and keep the segments' names and LEDs up to date."""
    registry = dr.async_get(hass)
    parent = registry.async_get_device_by_identifier(
        controller_identifier(entry), entry.entry_id
    ) or registry.async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={controller_identifier(entry)},
        connections={(dr.CONNECTION_NETWORK_MAC, str(entry.unique_id))},
        name=entry.title,
    )
    outputs = outputs_in_reach(hass, entry)
    for key, segment in entry.subentries.items():
        registry.async_get_or_create(
            config_entry_id=entry.entry_id,
            config_subentry_id=key,
            identifiers={(DOMAIN, key)},
            name=segment.title,
            manufacturer="Pixel Segments",
            model=shorten(
                format_ranges(read_layout(segment.data).ranges, "", outputs), 60
            ),
            via_device_id=parent.id,
        )


@callback
def async_name_controller(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Name the controller's device, so that it is not taken for another.

    Entity ids are made from this name, so it must wait until the entities exist.
    """
    others = (*entry.subentries.values(), core_entry(hass, entry_address(entry)))
    is_shared = any(other and other.title == entry.title for other in others)
    dr.async_get(hass).async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={controller_identifier(entry)},
        name=entry.title,
        translation_key="controller" if is_shared else None,
        translation_placeholders={"name": entry.title},
    )


@callback
def async_describe_controller(
    hass: HomeAssistant, entry: ConfigEntry, greeting: Greeting
) -> None:
    """Record what the firmware says about its board and itself."""
    device, version = greeting.device, greeting.description.version
    dr.async_get(hass).async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={controller_identifier(entry)},
        manufacturer=device.manufacturer or None,
        model=device.model or None,
        sw_version=f"pixel_link {version}, ESPHome {device.esphome_version}",
    )
