"""Following a controller to the address or the name that it announces."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from homeassistant.config_entries import SOURCE_IGNORE, ConfigEntry
from homeassistant.const import CONF_HOST, CONF_PORT
from homeassistant.core import HomeAssistant
from homeassistant.helpers.service_info.zeroconf import ZeroconfServiceInfo
from homeassistant.util.network import is_ip_address

from ..const import CONF_NODE_NAME
from ..link.errors import FirmwareError, LinkError, WrongKeyError
from ..link.greeting import Address
from ..runtime.announcements import (
    announced_address,
    announced_name,
    async_get_announcements,
)
from ..storage.entry import entry_address
from .reaching import Reached, async_reach


async def async_follow(
    hass: HomeAssistant, entry: ConfigEntry, info: ZeroconfServiceInfo
) -> None:
    """Move an entry to an announced address, or raise why it does not answer there."""
    if entry.source == SOURCE_IGNORE:
        return
    known, node_name = entry_address(entry), announced_name(info)
    moved = _moved(known, info)
    if moved == known and node_name == entry.data[CONF_NODE_NAME]:
        return
    found = await _async_find(hass, moved)
    # A name that leads to the controller is better than any one address. It is tried
    # second, so that it is not blamed for a controller that has yet to answer.
    for named in _by_name(known, moved.port, node_name):
        with suppress(LinkError):
            found = await _async_find(hass, named)
            break
    # The user may have deleted or reconfigured the entry meanwhile.
    exists = hass.config_entries.async_get_entry(entry.entry_id)
    if exists and entry_address(entry) == known:
        hass.config_entries.async_update_entry(entry, data={**entry.data, **found})


async def async_reach_again(hass: HomeAssistant, earlier: Reached) -> Reached:
    """Greet a controller that may have moved or been reflashed since it answered."""
    known = replace(earlier.address, mac=earlier.mac)
    info = async_get_announcements(hass).latest(earlier.mac)
    if info and is_ip_address(known.host) and (moved := _moved(known, info)) != known:
        try:
            return await async_reach(hass, moved)
        except FirmwareError, WrongKeyError:
            raise
        except LinkError:
            # An announcement is only believed if the controller answers there.
            pass
    return await async_reach(hass, known)


def _moved(known: Address, info: ZeroconfServiceInfo) -> Address:
    announced = announced_address(info)
    return replace(known, host=announced.host, port=announced.port)


def _by_name(known: Address, port: int, node_name: str) -> list[Address]:
    """Return the ways to try for an entry that has a host name, best first."""
    if is_ip_address(known.host):
        return []
    ways = [known, replace(known, port=port)]
    if known.host.partition(".")[2] == "local":
        # After a rename, the old mDNS name works only for as long as it is cached.
        ways.insert(0, replace(known, host=f"{node_name}.local", port=port))
    return list(dict.fromkeys(ways))


async def _async_find(hass: HomeAssistant, address: Address) -> dict[str, Any]:
    """Return the entry's data for an address where its controller answers."""
    try:
        return (await async_reach(hass, address)).entry_data
    except FirmwareError:
        # It is the right device, and the link will raise the repair from there.
        return {CONF_HOST: address.host, CONF_PORT: address.port}
