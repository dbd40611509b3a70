"""A network that goes wrong, on loopback, in front of a virtual controller."""

import asyncio
from contextlib import suppress
from dataclasses import dataclass, field
import random

from .encryption import Responder

_SEGMENT_BYTES = 1440


@dataclass(eq=False)
class _Connection:
    writers: list[asyncio.StreamWriter]
    silent: bool = False
    tasks: list[asyncio.Task] = field(default_factory=list)

    def cut(self):
        for writer in self.writers:
            writer.transport.abort()


async def _read_some(reader):
    if data := await reader.read(65536):
        return data
    raise EOFError


class Proxy:
    """`target` and `key` apply to new connections, and the rest at once."""

    def __init__(self, target, key=None):
        self.target = target
        self.key = key
        # Seconds each way, and up to this many more at random.
        self.delay = self.jitter = 0
        # Toward the controller.
        self.bits_per_second = None
        self._link_free_at = 0
        self._chance = random.Random(0)
        # The connection is cut once this many more bytes have gone to the controller.
        self.cut_after = None
        self.bytes_offered = 0
        self.connections = set()
        self._flowing = asyncio.Event()
        self._flowing.set()
        self._handlers = set()

    async def start(self):
        self._server = await asyncio.start_server(self._serve, "127.0.0.1", 0)
        self.port = self._server.sockets[0].getsockname()[1]
        return self

    async def stop(self):
        self._server.close()
        for handler in self._handlers:
            handler.cancel()
        await asyncio.gather(*self._handlers, return_exceptions=True)

    def stall(self):
        """Hold all data back until `resume`."""
        self._flowing.clear()

    def resume(self):
        self._flowing.set()

    def cut(self):
        for connection in self.connections:
            connection.cut()

    def go_silent(self):
        """Leave the present connections half open: whatever is sent is lost."""
        for connection in self.connections:
            connection.silent = True

    async def _serve(self, reader, writer):
        connection = _Connection([writer])
        self.connections.add(connection)
        self._handlers.add(asyncio.current_task())
        try:
            with suppress(OSError, EOFError, asyncio.CancelledError):
                await self._join(connection, reader, writer)
        finally:
            for each in connection.writers:
                each.close()
            for task in connection.tasks:
                task.cancel()
            await asyncio.gather(*connection.tasks, return_exceptions=True)
            self.connections.discard(connection)
            self._handlers.discard(asyncio.current_task())

    async def _join(self, connection, client_reader, client):
        target = self.target
        device_reader, device = await asyncio.open_connection("127.0.0.1", target.port)
        connection.writers.append(device)
        read_up = read_down = _read_some
        if self.key:
            responder = Responder(self.key, target.name, target.mac)
            if not await responder.shake_hands(client_reader, client):
                return
            read_up, read_down = responder.from_client, responder.from_device
        deliveries = []
        for read, source, sink in (
            (read_up, client_reader, device),
            (read_down, device_reader, client),
        ):
            queue, upward = asyncio.Queue(), sink is device
            deliveries.append(
                asyncio.create_task(self._deliver(connection, queue, sink, upward))
            )
            connection.tasks.append(
                asyncio.create_task(self._collect(read, source, queue, upward))
            )
        connection.tasks += deliveries
        await asyncio.wait(deliveries, return_when=asyncio.FIRST_COMPLETED)

    async def _collect(self, read, source, queue, upward):
        loop = asyncio.get_running_loop()
        with suppress(OSError, EOFError):
            while data := await read(source):
                self.bytes_offered += len(data) * upward
                delay = self.delay + self._chance.uniform(0, self.jitter)
                for sent_at, piece in self._serialized(data, loop.time(), upward):
                    queue.put_nowait((sent_at + delay, piece))
        queue.put_nowait((0, b""))

    def _serialized(self, data, now, upward):
        """Yield TCP segments, each with the time at which a narrow link has sent it."""
        if not (upward and self.bits_per_second):
            yield now, data
            return
        for start in range(0, len(data), _SEGMENT_BYTES):
            piece = data[start : start + _SEGMENT_BYTES]
            seconds = len(piece) * 8 / self.bits_per_second
            self._link_free_at = max(self._link_free_at, now) + seconds
            yield self._link_free_at, piece

    async def _deliver(self, connection, queue, sink, upward):
        loop = asyncio.get_running_loop()
        while True:
            due, data = await queue.get()
            await asyncio.sleep(due - loop.time())
            await self._flowing.wait()
            if not data:
                return
            if connection.silent:
                continue
            if upward and self.cut_after is not None:
                data, self.cut_after = (
                    data[: self.cut_after],
                    self.cut_after - len(data),
                )
                if self.cut_after <= 0:
                    self.cut_after = None
                    sink.write(data)
                    return
            sink.write(data)
