"""The devices of a controller and its segments."""

from textwrap import shorten
from typing import TYPE_CHECKING

from aioesphomeapi import DeviceInfo as EsphomeDevice
from homeassistant.core import callback
from homeassistant.helpers import device_registry as dr

from .const import DOMAIN
from .engine.ranges import format_ranges

if TYPE_CHECKING:
    from .controller import Controller


def controller_identifier(controller: Controller) -> tuple[str, str]:
    """Return the controller's identity in the device registry."""
    return DOMAIN, str(controller.entry.unique_id)


@callback
def async_register(controller: Controller) -> None:
    """Create the devices, and keep their names and LEDs up to date."""
    registry, entry = dr.async_get(controller.hass), controller.entry
    parent = registry.async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={controller_identifier(controller)},
        connections={(dr.CONNECTION_NETWORK_MAC, str(entry.unique_id))},
        name=entry.title,
    )
    for segment in controller.segments.values():
        registry.async_get_or_create(
            config_entry_id=entry.entry_id,
            config_subentry_id=segment.id,
            identifiers={(DOMAIN, segment.id)},
            name=segment.name,
            manufacturer="Pixel Segments",
            model=shorten(format_ranges(segment.layer.layout.ranges, ""), 60),
            via_device_id=parent.id,
        )


@callback
def async_describe_controller(controller: Controller, device: EsphomeDevice) -> None:
    """Record what the firmware says about its board."""
    dr.async_get(controller.hass).async_get_or_create(
        config_entry_id=controller.entry.entry_id,
        identifiers={controller_identifier(controller)},
        manufacturer=device.manufacturer or None,
        model=device.model or None,
        sw_version=f"ESPHome {device.esphome_version}",
    )
