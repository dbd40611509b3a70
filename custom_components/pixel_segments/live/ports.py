"""UDP sockets that are open only while asked for, and read at a bounded cost."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import batched, product
import socket
from time import perf_counter
from typing import Any

_LARGEST_DATAGRAM = 65_535
# Room for a burst of one large frame. The system may grant less.
_BUFFER_BYTES = 1 << 19
# One turn of the event loop.
_TURN_SECONDS = 0.001
# Of the time, for all ports. The system drops what is not read.
_MOST_SHARE = 0.15
_BURST_SECONDS = 0.05
_RETRY_SECONDS = 30
# Linux's limit.
_GROUPS_A_SOCKET = 20
_ANY, _LOOPBACK = "0.0.0.0", "127.0.0.1"


@dataclass(eq=False, kw_only=True, slots=True)
class Listener[T]:
    """Someone who wants a port's packets."""

    port: int
    sender: str | None
    groups: Sequence[str]
    read: Callable[[bytes], T | None]
    take: Callable[[T, str], None]
    on_status: Callable[[OSError | None], None]
    """Told whether the port could be opened."""

    @property
    def is_local(self) -> bool:
        """Its sender is on this computer."""
        return (self.sender or "").startswith("127.")


class _Budget:
    """Tells how long reading must pause, to keep within its share of the time."""

    def __init__(self) -> None:
        self._paid_at = 0.0

    def spend(self, began: float, ended: float) -> float:
        self._paid_at = max(self._paid_at, began) + (ended - began) / _MOST_SHARE
        return self._paid_at - ended - _BURST_SECONDS


class _Port:
    def __init__(
        self, loop: asyncio.AbstractEventLoop, number: int, budget: _Budget
    ) -> None:
        self._loop = loop
        self._number = number
        self._budget = budget
        self.listeners: list[Listener[Any]] = []
        self._socket: socket.socket | None = None
        self._timer: asyncio.TimerHandle | None = None

    def update(self) -> None:
        """Open, move or close the socket, as the listeners need."""
        is_local = all(each.is_local and not each.groups for each in self.listeners)
        address, error = (_LOOPBACK if is_local else _ANY, self._number), None
        if not (self.listeners and self._socket) or (
            self._socket.getsockname() != address
        ):
            self._close()
        if self.listeners and not self._socket:
            error = self._open(address)
        for listener in self.listeners:
            listener.on_status(error)

    def _open(self, address: tuple[str, int]) -> OSError | None:
        # Without SO_REUSEADDR: two programs would each get some of the packets.
        opened = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        try:
            opened.setblocking(False)
            opened.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _BUFFER_BYTES)
            opened.bind(address)
        except OSError as error:
            opened.close()
            self._timer = self._loop.call_later(_RETRY_SECONDS, self.update)
            return error
        self._socket = opened
        self._watch(opened)
        return None

    def _close(self) -> None:
        if self._timer:
            self._timer.cancel()
        if self._socket:
            self._loop.remove_reader(self._socket)
            self._socket.close()
        self._socket = self._timer = None

    def _watch(self, opened: socket.socket) -> None:
        self._loop.add_reader(opened, self._read, opened)

    def _read(self, opened: socket.socket) -> None:
        began = perf_counter()
        with suppress(OSError):
            while perf_counter() - began < _TURN_SECONDS:
                data, (address, _) = opened.recvfrom(_LARGEST_DATAGRAM)
                self._deliver(data, address)
        pause = self._budget.spend(began, perf_counter())
        if pause > 0 and opened is self._socket:
            self._loop.remove_reader(opened)
            self._timer = self._loop.call_later(pause, self._watch, opened)

    def _deliver(self, data: bytes, address: str) -> None:
        read = packet = None
        for listener in self.listeners:
            if listener.sender in (None, address):
                if listener.read is not read:
                    read = listener.read
                    packet = read(data)
                if packet is not None:
                    listener.take(packet, address)


def _join(groups: Sequence[str], interfaces: Sequence[str]) -> list[socket.socket]:
    """Return sockets that hold memberships. The port's own socket gets the packets."""
    holders = []
    for some in batched(product(groups, interfaces), _GROUPS_A_SOCKET, strict=False):
        holders.append(holder := socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
        for pair in some:
            # An interface may be down or have no multicast. Unicast still works.
            with suppress(OSError):
                request = b"".join(map(socket.inet_aton, pair))
                holder.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, request)
    return holders


class Ports:
    """One socket for each port, however many listen to it."""

    def __init__(
        self,
        loop: asyncio.AbstractEventLoop,
        interfaces: Callable[[], Sequence[str]] = tuple,
    ) -> None:
        """`interfaces` gives the addresses on which to join multicast groups."""
        self._loop = loop
        self._interfaces = interfaces
        self._budget = _Budget()
        self._ports: dict[int, _Port] = {}

    def listen(self, listener: Listener[Any]) -> Callable[[], None]:
        """Add a listener, and return what removes it."""
        number = listener.port
        port = self._ports.setdefault(number, _Port(self._loop, number, self._budget))
        interfaces = [_LOOPBACK] if listener.is_local else self._interfaces() or [_ANY]
        holders = _join(listener.groups, interfaces)
        port.listeners = [*port.listeners, listener]
        port.update()

        def stop() -> None:
            for holder in holders:
                holder.close()
            port.listeners = [each for each in port.listeners if each is not listener]
            port.update()
            listener.on_status(None)
            if not port.listeners:
                del self._ports[number]

        return stop
