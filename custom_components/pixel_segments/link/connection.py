"""Staying connected to a controller."""

import asyncio
import logging
from typing import TYPE_CHECKING, Protocol

from aioesphomeapi import APIConnectionError, ReconnectLogic

from .channel import Channel
from .errors import FirmwareError, LinkError, as_link_error
from .greeting import Address, Greeting, greet, make_client
from .presses import Presses, PressReceiver

if TYPE_CHECKING:
    from zeroconf import Zeroconf

_LOGGER = logging.getLogger(__name__)

# A broken connection is not a lost controller until redialing fails or takes this long.
GRACE_SECONDS = 10
# asyncio takes these turns to adopt a new socket. One that is closed meanwhile leaves
# a dead transport on its number, and the next socket to get that number fails.
_TRANSPORT_TURNS = 3
_FLUSH_SECONDS = 1


class Listener(Protocol):
    """Whoever uses a link."""

    def link_greeted(self, greeting: Greeting) -> None:
        """Take a description, or refuse it with a LinkError."""

    def link_pressed(self, presses: Presses) -> None:
        """Apply the presses that are new."""

    def link_overdrawn(self) -> None:
        """Send every output afresh: the firmware may have drawn on the strips."""

    def link_ready(self) -> None:
        """Send frames: the channel is new, or has room again."""

    def link_lost(self, error: LinkError) -> None:
        """Learn that the controller is out of reach. This may be said repeatedly."""


class Link:
    """A connection that comes back by itself."""

    def __init__(
        self,
        address: Address,
        listener: Listener,
        *,
        zeroconf: Zeroconf | None,
        node_name: str,
    ) -> None:
        self.address = address
        self.node_name = node_name
        self.channel: Channel | None = None
        self._listener = listener
        self._client = make_client(address, zeroconf)
        self._reconnect = ReconnectLogic(
            client=self._client,
            on_connect=self._connected,
            on_disconnect=self._disconnected,
            on_connect_error=self._failed,
            zeroconf_instance=zeroconf,
            # With a name it listens for the controller's mDNS announcement.
            name=node_name if zeroconf else None,
        )
        self._presses = PressReceiver(
            self._client,
            on_presses=listener.link_pressed,
            on_acknowledged=listener.link_overdrawn,
        )
        self._has_logged_bug = False
        self._grace: asyncio.TimerHandle | None = None
        self._redial: asyncio.Task[None] | None = None
        self._hanging_up = False

    async def start(self) -> None:
        """Start connecting, without waiting for the result."""
        await self._reconnect.start()

    async def stop(self) -> None:
        """Let the last frame arrive, and leave no task, timer or socket."""
        self._presses.end()
        if self.channel:
            await self.channel.flush(_FLUSH_SECONDS)
        if self._redial:
            await self._redial
        await self._hang_up()
        self._end_grace()

    async def _hang_up(self) -> None:
        self._hanging_up = True
        self._close_channel()
        stopping = asyncio.Task(self._reconnect.stop(), eager_start=True)
        for _ in range(_TRANSPORT_TURNS):
            await asyncio.sleep(0)
        # ReconnectLogic would wait out a handshake that has begun.
        await self._client.disconnect(force=True)
        await stopping
        await self._client.disconnect(force=True)
        self._hanging_up = False

    async def _connected(self) -> None:
        if self._hanging_up:
            return
        try:
            await self._open_channel()
        except Exception as error:
            # ReconnectLogic would take it for connected, and never dial again.
            expected = isinstance(error, LinkError | APIConnectionError)
            if not (expected or self._has_logged_bug):
                self._has_logged_bug = True
                _LOGGER.exception("Unexpected error greeting %s", self.node_name)
            self._close_channel()
            self._client.force_disconnect()
            self._lose(as_link_error(error))
        else:
            self._has_logged_bug = False

    async def _open_channel(self) -> None:
        self._presses.subscribe()
        greeting = await greet(self._client, self.address)
        self._listener.link_greeted(greeting)
        self._presses.begin(greeting)
        self._end_grace()
        self.channel = Channel(
            self._client,
            greeting,
            on_room=self._listener.link_ready,
            on_failure=self._channel_failed,
        )
        self._listener.link_ready()

    async def _disconnected(self, expected: bool) -> None:
        if self.channel is None:
            return
        self._close_channel()
        if expected:
            self._lose(LinkError("the controller closed the connection"))
        else:
            self._begin_grace(LinkError("the connection broke"))

    async def _failed(self, error: Exception) -> None:
        # Like a sleeping device, a strip on a wall switch is often away for hours and
        # wanted at once. This shortens the longest wait between tries to 15 s.
        self._reconnect.deep_sleep = True
        self._lose(as_link_error(error))

    def _channel_failed(self, error: LinkError) -> None:
        if self.channel is None:
            return
        self._close_channel()
        if isinstance(error, FirmwareError):
            # ReconnectLogic pauses before it dials again, so a refusal cannot spin.
            self._lose(error)
            self._client.force_disconnect()
            return
        self._begin_grace(error)
        self._redial = asyncio.create_task(self._dial_again())

    async def _dial_again(self) -> None:
        await self._hang_up()
        await self._reconnect.start()

    def _close_channel(self) -> None:
        self._presses.end()
        if self.channel:
            self.channel.close()
            self.channel = None

    def _begin_grace(self, error: LinkError) -> None:
        self._end_grace()
        loop = asyncio.get_running_loop()
        self._grace = loop.call_later(GRACE_SECONDS, self._lose, error)

    def _end_grace(self) -> None:
        if self._grace:
            self._grace.cancel()
            self._grace = None

    def _lose(self, error: LinkError) -> None:
        if not self._hanging_up:
            self._end_grace()
            self._listener.link_lost(error)
