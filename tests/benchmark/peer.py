"""LedFx, sending its Rainbow as DDP to sockets on loopback."""

import asyncio
from contextlib import asynccontextmanager, suppress
from pathlib import Path

import aiohttp

from tests.home.client import Client
from tests.home.process import HOST, ROOT, reserve_port

from .usage import ON_OWN_CORE

_PUSH = 0x01


class _Counter(asyncio.DatagramProtocol):
    frames = 0

    def datagram_received(self, data, address):
        self.frames += data[0] & _PUSH


class Peer:
    """Offers what `Site` does for a comparison: pid, frames, rainbow and dark."""

    def __init__(self, pid, api, counters, virtuals):
        self.pid, self._api, self._counters, self._virtuals = (
            pid,
            api,
            counters,
            virtuals,
        )

    def frames(self):
        return sum(counter.frames for counter in self._counters) / len(self._counters)

    async def rainbow(self):
        for path in self._virtuals:
            await self._api.post(path, {"type": "rainbow", "config": {"speed": 6}})

    async def dark(self):
        for path in self._virtuals:
            await self._api.request("DELETE", path)


@asynccontextmanager
async def ledfx(folder: Path, devices: int, leds: int):
    """Run LedFx with `devices` of `leds` each."""
    with reserve_port() as holder:
        port = holder.getsockname()[1]
    options = ["--offline", "--no-tray", "--host", HOST, "--port", str(port)]
    with (folder / "output.log").open("wb") as log:
        process = await asyncio.create_subprocess_exec(
            *ON_OWN_CORE,
            ROOT / ".tools/peer/bin/ledfx",
            *options,
            "--config",
            folder,
            stdout=log,
            stderr=log,
        )
    api, sockets, virtuals = Client(f"http://{HOST}:{port}"), [], []
    try:
        await _until_serving(api, process, folder)
        for number in range(devices):
            (
                transport,
                counter,
            ) = await asyncio.get_running_loop().create_datagram_endpoint(
                _Counter, local_addr=(HOST, 0)
            )
            sockets.append((transport, counter))
            config = {
                "name": f"strip{number}",
                "ip_address": HOST,
                "port": transport.get_extra_info("sockname")[1],
                "pixel_count": leds,
                "refresh_rate": 60,
            }
            made = await api.post("/api/devices", {"type": "ddp", "config": config})
            virtuals.append(f"/api/virtuals/{made['device']['id']}/effects")
        yield Peer(process.pid, api, [counter for _, counter in sockets], virtuals)
    finally:
        with suppress(ProcessLookupError):
            process.kill()
        await process.wait()
        await api.disconnect()
        for transport, _ in sockets:
            transport.close()


async def _until_serving(api, process, folder):
    async with asyncio.timeout(120):
        while process.returncode is None:
            with suppress(aiohttp.ClientError):
                return await api.get("/api/info")
            await asyncio.sleep(0.2)
    raise RuntimeError((folder / "output.log").read_text())
