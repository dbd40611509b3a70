"""The devices of a controller and its segments."""

from textwrap import shorten

from aioesphomeapi import DeviceInfo as EsphomeDevice
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from ..const import DOMAIN
from ..model.ranges import format_ranges
from ..storage.entry import read_layout


def controller_identifier(entry: ConfigEntry) -> tuple[str, str]:
    """Return the controller's identity in the device registry."""
    return DOMAIN, str(entry.unique_id)


@callback
def async_register(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Create the devices, and keep their names and LEDs up to date."""
    registry = dr.async_get(hass)
    parent = registry.async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={controller_identifier(entry)},
        connections={(dr.CONNECTION_NETWORK_MAC, str(entry.unique_id))},
        name=entry.title,
    )
    for key, segment in entry.subentries.items():
        registry.async_get_or_create(
            config_entry_id=entry.entry_id,
            config_subentry_id=key,
            identifiers={(DOMAIN, key)},
            name=segment.title,
            manufacturer="Pixel Segments",
            model=shorten(format_ranges(read_layout(segment.data).ranges, ""), 60),
            via_device_id=parent.id,
        )


@callback
def async_describe_controller(
    hass: HomeAssistant, entry: ConfigEntry, device: EsphomeDevice
) -> None:
    """Record what the firmware says about its board."""
    dr.async_get(hass).async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={controller_identifier(entry)},
        manufacturer=device.manufacturer or None,
        model=device.model or None,
        sw_version=f"ESPHome {device.esphome_version}",
    )
