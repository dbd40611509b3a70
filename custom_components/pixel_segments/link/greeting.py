"""Finding out who is at an address."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from aioesphomeapi import APIClient, APIConnectionError, DeviceInfo, UserService

from .errors import (
    FaultError,
    FirmwareError,
    NoPixelLinkError,
    OutOfMemoryError,
    WrongDeviceError,
    as_link_error,
)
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
_ACKNOWLEDGE_ACTION = "pixel_link_acknowledge"
_QUEUE_ACTION = "pixel_link_queue"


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
    acknowledge_action: UserService | None = None
    queue_action: UserService | None = None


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


@asynccontextmanager
async def _while_connected(client: APIClient, seconds: float) -> AsyncIterator[None]:
    """Time out, or fail on a disconnect, which `execute_service` would wait out."""
    closed = False

    def give_up(_event: object) -> None:
        nonlocal closed
        closed = True
        if not limit.expired():
            limit.reschedule(0)

    unsubscribe = client.add_connection_closed_callback(give_up)
    try:
        async with asyncio.timeout(seconds) as limit:
            yield
    except TimeoutError:
        if closed:
            raise APIConnectionError("the connection closed") from None
        raise
    finally:
        unsubscribe()


def _taking_data(action: UserService | None) -> UserService | None:
    """Return an action if it has the one argument of the protocol's actions."""
    return action if action and [arg.name for arg in action.args] == ["data"] else None


async def greet(client: APIClient, address: Address) -> Greeting:
    """Check a new connection's device and read its description."""
    try:
        async with _while_connected(client, _GREETING_SECONDS):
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
    if description.fault == OutOfMemoryError.key:
        raise OutOfMemoryError("the controller ran out of memory at boot")
    if description.fault is not None:
        raise FaultError(repr(description.fault))
    if not (frame_action := _taking_data(actions.get(FRAME_ACTION))):
        raise FirmwareError("the frame action is missing or has other arguments")
    has_queue = description.queue_bytes is not None
    return Greeting(
        device=device,
        description=description,
        frame_action=frame_action,
        acknowledge_action=_taking_data(actions.get(_ACKNOWLEDGE_ACTION)),
        queue_action=_taking_data(actions.get(_QUEUE_ACTION)) if has_queue else None,
    )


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
