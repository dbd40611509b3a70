"""Finding out who is at an address."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from aioesphomeapi import APIClient, APIConnectionError, DeviceInfo, UserService

from .errors import FirmwareError, NoPixelLinkError, WrongDeviceError, as_link_error
from .protocol import (
    CLIENT_NAME,
    DESCRIBE_ACTION,
    FRAME_ACTION,
    Description,
    read_description,
)

if TYPE_CHECKING:
    from zeroconf import Zeroconf

# The client gives up on a silent controller after four and a half of these.
_KEEPALIVE_SECONDS = 10
_GREETING_SECONDS = 15


@dataclass(frozen=True, kw_only=True, slots=True)
class Address:
    """How to reach a controller."""

    host: str
    port: int
    key: str | None = field(default=None, repr=False)
    mac: str | None = None
    """If known, no other device is accepted."""


@dataclass(frozen=True, kw_only=True, slots=True)
class Greeting:
    """What a controller says about itself on connecting."""

    device: DeviceInfo
    description: Description
    frame_action: UserService


def _bare(mac: str) -> str:
    return mac.replace(":", "").lower()


def make_client(address: Address, zeroconf: Zeroconf | None) -> APIClient:
    """Return a client that has not connected yet."""
    return APIClient(
        address.host,
        address.port,
        client_info=CLIENT_NAME,
        keepalive=_KEEPALIVE_SECONDS,
        zeroconf_instance=zeroconf,
        noise_psk=address.key,
        expected_mac=address.mac and _bare(address.mac),
        provide_time=False,
    )


async def greet(client: APIClient, address: Address) -> Greeting:
    """Check a new connection's device and read its description."""
    try:
        async with asyncio.timeout(_GREETING_SECONDS):
            device, _, services = await client.device_info_and_list_entities()
            if address.mac and _bare(device.mac_address) != _bare(address.mac):
                raise WrongDeviceError(f"found {device.mac_address!r}")
            actions = {service.name: service for service in services}
            if DESCRIBE_ACTION not in actions:
                raise NoPixelLinkError("the firmware has no pixel_link")
            if actions[DESCRIBE_ACTION].args:
                raise FirmwareError("the describe action takes arguments")
            answer = await client.execute_service(
                actions[DESCRIBE_ACTION], {}, return_response=False
            )
    except (APIConnectionError, TimeoutError) as error:
        raise as_link_error(error) from error
    description = read_description(answer.error_message if answer else "")
    frame_action = actions.get(FRAME_ACTION)
    if not frame_action or [argument.name for argument in frame_action.args] != [
        "data"
    ]:
        raise FirmwareError("the frame action is missing or has other arguments")
    return Greeting(device=device, description=description, frame_action=frame_action)


@asynccontextmanager
async def visit(
    address: Address, zeroconf: Zeroconf | None, seconds: float = _GREETING_SECONDS
) -> AsyncIterator[tuple[APIClient, Greeting]]:
    """Connect for a moment. Greeting alone does not disturb what is showing."""
    client = make_client(address, zeroconf)
    try:
        async with asyncio.timeout(seconds):
            await client.connect(login=True, log_errors=False)
            yield client, await greet(client, address)
    except (APIConnectionError, TimeoutError) as error:
        raise as_link_error(error) from error
    finally:
        await client.disconnect(force=True)
