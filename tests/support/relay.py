"""Gives a virtual controller another address, and can tamper with what passes."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import Self


class Relay:
    """`upward` and `downward` may be replaced, to change or drop bytes."""

    def __init__(self, target_port: int, host: str = "127.0.0.1", port: int = 0):
        self.host, self.port = host, port
        self.upward: Callable[[bytes], bytes] = bytes
        self.downward: Callable[[bytes], bytes] = bytes
        self._target_port = target_port
        self._writers: set[asyncio.StreamWriter] = set()
        self._handlers: set[asyncio.Task] = set()

    async def start(self) -> Self:
        self._server = await asyncio.start_server(self._serve, self.host, self.port)
        self.port = self._server.sockets[0].getsockname()[1]
        return self

    async def stop(self) -> None:
        """Cut what is open, and refuse connections until the next start."""
        self._server.close()
        self.cut()
        await asyncio.gather(*self._handlers)

    def cut(self) -> None:
        while self._writers:
            self._writers.pop().transport.abort()

    async def _serve(self, from_client, client) -> None:
        self._handlers.add(asyncio.current_task())
        self._writers.add(client)
        try:
            from_device, device = await asyncio.open_connection(
                "127.0.0.1", self._target_port
            )
        except OSError:
            client.close()
            return
        self._writers.add(device)
        await asyncio.gather(
            _carry(from_client, device, lambda data: self.upward(data)),
            _carry(from_device, client, lambda data: self.downward(data)),
        )


async def _carry(source, sink, change) -> None:
    with suppress(OSError):
        while data := await source.read(65536):
            sink.write(change(data))
    sink.close()
