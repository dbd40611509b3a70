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

    def __init__(self, pid, api):
        self.pid, self.api = pid, api
        self.counters, self._virtuals = [], []

    async def add_device(self, kind, name, leds, **config):
        """Add one that sends to loopback, and return the path of its effects."""
        config |= {"name": name, "ip_address": HOST, "pixel_count": leds}
        config["refresh_rate"] = 60
        made = await self.api.post("/api/devices", {"type": kind, "config": config})
        assert "device" in made, made
        self._virtuals.append(f"/api/virtuals/{made['device']['id']}/effects")
        return self._virtuals[-1]

    def frames(self):
        return sum(counter.frames for counter in self.counters) / len(self.counters)

    async def rainbow(self):
        for path in self._virtuals:
            await self.api.post(path, {"type": "rainbow", "config": {"speed": 6}})

    async def dark(self):
        for path in self._virtuals:
            await self.api.request("DELETE", path)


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
    api, sockets = Client(f"http://{HOST}:{port}"), []
    peer = Peer(process.pid, api)
    try:
        await _until_serving(api, process, folder)
        for number in range(devices):
            (
                transport,
                counter,
            ) = await asyncio.get_running_loop().create_datagram_endpoint(
                _Counter, local_addr=(HOST, 0)
            )
            sockets.append(transport)
            peer.counters.append(counter)
            port = transport.get_extra_info("sockname")[1]
            await peer.add_device("ddp", f"strip{number}", leds, port=port)
        yield peer
    finally:
        with suppress(ProcessLookupError):
            process.kill()
        await process.wait()
        await api.disconnect()
        for transport in sockets:
            transport.close()


async def _until_serving(api, process, folder):
    async with asyncio.timeout(120):
        while process.returncode is None:
            with suppress(aiohttp.ClientError):
                return await api.get("/api/info")
            await asyncio.sleep(0.2)
    raise RuntimeError((folder / "output.log").read_text())
