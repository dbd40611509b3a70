"""What core's ESPHome integration knows about a controller."""

from contextlib import suppress
from dataclasses import replace

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant

from ..const import CONF_KEY
from ..link.errors import LinkError
from ..link.greeting import Address, visit
from ..storage.entry import entry_address
from .singletons import async_get_zeroconf

ESPHOME = "esphome"


def core_entry(hass: HomeAssistant, address: Address) -> ConfigEntry | None:
    """Return the entry that core's ESPHome integration has for a device."""
    for entry in hass.config_entries.async_entries(ESPHOME):
        same_host = not address.mac and entry.data.get(CONF_HOST) == address.host
        if same_host or (address.mac and entry.unique_id == address.mac):
            return entry
    return None


def core_key(hass: HomeAssistant, address: Address) -> str | None:
    """Return the key that core's ESPHome integration has for a device."""
    entry = core_entry(hass, address)
    return (entry.data.get("noise_psk") or None) if entry else None


async def async_take_core_key(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Give an entry core's key, if that is another and the controller accepts it."""
    address = entry_address(entry)
    if (key := core_key(hass, address)) in (None, address.key):
        return
    with suppress(LinkError):
        async with visit(replace(address, key=key), await async_get_zeroconf(hass)):
            data = {**entry.data, CONF_KEY: key}
            hass.config_entries.async_update_entry(entry, data=data)
