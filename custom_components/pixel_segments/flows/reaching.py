"""Reaching a controller from a form."""

from dataclasses import dataclass, replace
from typing import Any

from homeassistant.const import CONF_HOST, CONF_PORT
from homeassistant.core import HomeAssistant
from homeassistant.helpers.device_registry import format_mac

from ..const import CONF_KEY, CONF_NODE_NAME, LOGGER
from ..link.errors import KeyNotUsedError, LinkError, WrongKeyError
from ..link.greeting import Address, Greeting, visit
from ..model.errors import InputError
from ..model.inputs import parse_key
from ..runtime.core_esphome import core_key
from ..runtime.singletons import async_get_zeroconf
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
