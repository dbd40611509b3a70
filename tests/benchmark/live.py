"""Live input: its delay, a flood, and LedFx as a real sender."""

import asyncio
from random import Random
import sys
from time import monotonic

import numpy as np

from tests.home.process import ROOT
from tests.support.senders import HOST, ddp, free_udp_port, send
from tests.support.waiting import until

from .peer import ledfx
from .usage import rates, resident_mib

_FLOOD_A_SECOND = 20_000
_FLOOD = f"""
import sys, time
from random import Random
from tests.support.senders import ddp, send
noise = Random(1).randbytes
packets = [ddp(noise(1440), offset) for offset in (0, 1440, 2880, 2**31) * 20]
packets += [noise(1440) for _ in range(20)]
began, sent = time.monotonic(), 0
while True:
    send(int(sys.argv[1]), *packets)
    sent += len(packets)
    time.sleep(max(0, began + sent / {_FLOOD_A_SECOND} - time.monotonic()))
"""
# Each protocol, with LedFx's device for it. LedFx cannot change E1.31's port.
_LEDFX_DEVICES = {
    "ddp": ("ddp", {}),
    "e131": ("e131", {"universe": 1}),
    "artnet": ("artnet", {"universe": 0}),
    "wled": ("udp", {"udp_packet_type": "DRGB"}),
}


async def _listen(site, protocol="ddp", port=None):
    typed = {"port": port or free_udp_port(), "sender": HOST}
    await site.home.options(site.entries[-1], "live", {"protocol": protocol}, typed)
    await asyncio.sleep(0.5)
    return typed["port"]


async def live_latency(site, folder):
    await site.add(1, 1000)
    port, chance, sent = await _listen(site), Random(1), []
    for _ in range(500):
        # The wire takes 29 ms.
        await asyncio.sleep(chance.uniform(0.035, 0.05))
        frame = chance.randbytes(3000)
        packets = [
            ddp(frame[at : at + 1440], at, flags=0x40 | (at == 2880))
            for at in (0, 1440, 2880)
        ]
        sent.append(monotonic())
        send(port, *packets)
    await asyncio.sleep(0.2)
    starts = np.array([frame.start for frame in site.strips[0].history])
    delays = 1000 * (starts[np.searchsorted(starts, sent)] - sent)
    return {
        "live_latency_p99_ms": np.percentile(delays, 99),
        "live_latency_median_ms": np.median(delays),
    }


async def live_flood(site, folder):
    await site.add(1, 1000)
    port = await _listen(site)
    flood = await asyncio.create_subprocess_exec(
        sys.executable, "-c", _FLOOD, str(port), cwd=ROOT
    )
    try:
        await asyncio.sleep(5)
        memory, log = resident_mib(site.pid), len(site.home.log)
        load, holds = await asyncio.gather(
            rates(site.pid, site.frames, 20),
            site.home.ws("frame_probe/holds", seconds=20),
        )
    finally:
        flood.kill()
        await flood.wait()
    return {
        "live_flood_tick_p99_ms": 1000 * np.percentile(holds, 99),
        "live_flood_cpu_share": load.cpu,
        "live_flood_growth_mib": resident_mib(site.pid) - memory,
        "live_flood_log_bytes": len(site.home.log) - log,
    }


async def ledfx_protocols(site, folder):
    """Count the protocols in which LedFx's red and blue halves arrive as such."""
    await site.add(1, 300, decode=True)
    (strip,), working = site.strips, 0
    gradient = (
        "linear-gradient(90deg, #ff0000 0%, #ff0000 50%, #0000ff 50%, #0000ff 100%)"
    )

    def is_right():
        start, end = (strip.pixels[leds] > 0 for leds in (slice(140), slice(160, None)))
        return (start == [1, 0, 0]).all() and (end == [0, 0, 1]).all()

    async with ledfx(folder, 0, 0) as peer:
        for protocol, (kind, config) in _LEDFX_DEVICES.items():
            port = await _listen(site, protocol, 5568 if protocol == "e131" else None)
            await until(lambda: not strip.pixels.any())
            if protocol != "e131":
                config["port"] = port
            path = await peer.add_device(kind, protocol, 300, **config)
            effect = {"gradient": gradient, "gradient_roll": 0, "blur": 0}
            await peer.api.post(path, {"type": "gradient", "config": effect})
            try:
                await until(is_right, 10)
                working += 1
            except TimeoutError:
                print(f"LedFx's {protocol} did not show", file=sys.stderr)
            # LedFx allows one device at an address.
            await peer.api.request("DELETE", path.removesuffix("/effects"))
    return {"ledfx_protocols": working}
