"""A local network with real mDNS, inside a network namespace of its own."""

import os
from pathlib import Path
import socket
import subprocess
from typing import Self

from zeroconf import ServiceInfo
from zeroconf.asyncio import AsyncZeroconf

from tests.support.relay import Relay
from tests.virtual import VirtualController

SERVICE = "_esphomelib._tcp.local."
API_PORT = 6053
HOME_ADDRESS = "192.0.2.1"
_ANNOUNCER_ADDRESS = "192.0.2.2"
# What makes a command run in a new namespace.
ISOLATED = ["unshare", "--net", *([] if os.getuid() == 0 else ["--map-root-user"])]
INSTALLER = Path(__file__).with_name("installer")


def _ip(command: str) -> None:
    subprocess.run(["ip", *command.split()], check=True)


def make_network() -> None:
    """Join two interfaces that lead nowhere else. It takes a new namespace."""
    loopback = subprocess.check_output(["ip", "link", "show", "up"], text=True)
    if loopback:
        raise RuntimeError("This network namespace is already in use")
    _ip("link add home type veth peer name devices")
    _ip(f"address add {HOME_ADDRESS}/24 dev home")
    _ip(f"address add {_ANNOUNCER_ADDRESS}/24 dev devices")
    for interface in ("lo", "home", "devices"):
        _ip(f"link set {interface} up")
    _ip("route add 224.0.0.0/4 dev home")
    # Both ends are this machine's, and it would drop packets from its own addresses.
    Path("/proc/sys/net/ipv4/conf/all/accept_local").write_text("1")


class Node:
    """A virtual controller's presence on that network, as ESPHome announces it."""

    def __init__(self, controller: VirtualController) -> None:
        self._controller = controller
        self._relay: Relay | None = None
        self._mdns = AsyncZeroconf(interfaces=[_ANNOUNCER_ADDRESS])

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_) -> None:
        await self.leave()
        await self._mdns.async_close()

    async def leave(self) -> None:
        """Vanish without a goodbye, as in a power cut."""
        if self._relay:
            await self._relay.stop()
            self._relay = None
            registry = self._mdns.zeroconf.registry
            registry.async_remove(registry.async_get_service_infos())

    async def join(self, address: str) -> None:
        """Answer at this address and no other, and announce that."""
        await self.leave()
        controller = self._controller
        _ip(f"address replace {address}/24 dev devices")
        self._relay = await Relay(controller.port, address, API_PORT).start()
        service = ServiceInfo(
            SERVICE,
            f"{controller.name}.{SERVICE}",
            port=API_PORT,
            addresses=[socket.inet_aton(address)],
            server=f"{controller.name}.local.",
            properties={
                "mac": controller.mac.replace(":", ""),
                "friendly_name": controller.friendly_name,
                "project_name": "pixel_segments.controller",
            },
        )
        await (await self._mdns.async_update_service(service))
