"""Reaching a controller from a form, and following it to a new address."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from homeassistant.config_entries import SOURCE_IGNORE, ConfigEntry
from homeassistant.const import CONF_HOST, CONF_PORT
from homeassistant.core import HomeAssistant
from homeassistant.helpers.device_registry import format_mac
from homeassistant.util.network import is_ip_address

from ..const import CONF_KEY, CONF_NODE_NAME, LOGGER
from ..link.errors import KeyNotUsedError, LinkError, WrongKeyError
from ..link.greeting import Address, Greeting, visit
from ..model.errors import InputError
from ..model.inputs import parse_key
from ..runtime.entries import loaded_controller
from ..runtime.singletons import async_get_zeroconf
from ..storage.entry import entry_address
from ..storage.outputs import read_outputs


@dataclass(frozen=True, slots=True)
class Reached:
    """A controller that has answered, and the address and key that worked."""

    address: Address
    greeting: Greeting

    @property
    def mac(self) -> str:
        """The controller's identity."""
        return format_mac(self.greeting.device.mac_address)

    @property
    def entry_data(self) -> dict[str, Any]:
        """What an entry stores on how to reach the controller."""
        return {
            CONF_HOST: self.address.host,
            CONF_PORT: self.address.port,
            CONF_KEY: self.address.key,
            CONF_NODE_NAME: self.greeting.device.name,
        }


def core_key(hass: HomeAssistant, address: Address) -> str | None:
    """Return the key that core's ESPHome integration has for a device."""
    for entry in hass.config_entries.async_entries("esphome"):
        same_host = not address.mac and entry.data.get(CONF_HOST) == address.host
        if same_host or (address.mac and entry.unique_id == address.mac):
            return entry.data.get("noise_psk") or None
    return None


async def async_greet(hass: HomeAssistant, address: Address) -> Reached:
    """Visit a controller, and check its description."""
    async with visit(address, await async_get_zeroconf(hass)) as (_, greeting):
        read_outputs(greeting.description.outputs)
        return Reached(address, greeting)


async def async_reach(hass: HomeAssistant, address: Address) -> Reached:
    """Greet a controller, with core's key for it if the given one will not do."""
    try:
        return await async_greet(hass, address)
    except WrongKeyError as error:
        if isinstance(error, KeyNotUsedError) or not (key := core_key(hass, address)):
            raise
        return await async_greet(hass, replace(address, key=key))


async def async_try_typed(
    hass: HomeAssistant, address: Address, typed: dict[str, Any]
) -> Reached:
    """Reach a controller with what was typed, or refuse that with the cause."""
    key = parse_key(typed.get(CONF_KEY))
    try:
        try:
            return await async_reach(hass, replace(address, key=key or address.key))
        except KeyNotUsedError:
            if key:
                raise
            return await async_reach(hass, replace(address, key=None))
    except LinkError as error:
        LOGGER.debug("Cannot use %r: %s", address.host, error)
        raise InputError(error.key) from error


async def async_follow(
    hass: HomeAssistant, entry: ConfigEntry, announced: Address
) -> None:
    """Move an entry to an announced address, if its controller answers there."""
    if entry.source == SOURCE_IGNORE:
        return
    known = entry_address(entry)
    moved = replace(known, host=announced.host, port=announced.port)
    connected = (controller := loaded_controller(entry)) and controller.channel
    # A name that still leads to the controller is better than any one address.
    if moved == known or (connected and not is_ip_address(known.host)):
        return
    with suppress(LinkError):
        reached = await async_reach(hass, moved)
        data = {**entry.data, **reached.entry_data}
        hass.config_entries.async_update_entry(entry, data=data)
