"""Each scenario gets a fresh Home Assistant and a folder, and returns figures."""

import asyncio
from itertools import cycle
from statistics import median

import numpy as np

from custom_components.pixel_segments.engine.pictures.effects import EFFECTS

from .live import ledfx_protocols, live_flood, live_latency
from .peer import ledfx
from .timing import (
    busy_host,
    command_in_effect,
    command_to_four,
    narrow_link,
    skew,
    stalling_link,
)
from .usage import rates, resident_mib

RUNS = 5
MOVING = [
    name
    for name, each in EFFECTS.items()
    if not (each.still or each.length or each.listens or each.needs_matrix)
]


async def _frame_cost(side, start):
    """Return the CPU ms of a delivered frame above idle, and the frame rate."""
    await side.dark()
    await asyncio.sleep(2)
    idle = await rates(side.pid, side.frames, 2)
    await start()
    await asyncio.sleep(1.5)
    busy = await rates(side.pid, side.frames, 4)
    await side.dark()
    return 1000 * (busy.cpu - idle.cpu) / busy.fps, busy.fps


async def _beside_ledfx(site, folder, label, controllers, outputs):
    await site.add(outputs, 500, controllers=controllers)

    async def unshared():
        for number, light in enumerate(site.lights):
            await site.effect("Rainbow", light, speed=50 + number / 2)

    async with ledfx(folder, controllers, outputs * 500) as peer:
        sides = ((peer, peer.rainbow), (site, site.rainbow), (site, unshared))
        runs = [[await _frame_cost(*side) for side in sides] for _ in range(RUNS)]
    (theirs, their_fps), (ours, our_fps), (apart, _) = np.median(runs, axis=0)
    return {
        f"cpu_ratio_{label}": ours / theirs,
        f"cpu_ratio_{label}_unshared": apart / theirs,
        f"cpu_ms_{label}": ours,
        f"fps_{label}": our_fps,
        f"ledfx_cpu_ms_{label}": theirs,
        f"ledfx_fps_{label}": their_fps,
    }


async def cpu_1k(site, folder):
    return await _beside_ledfx(site, folder, "1k", 1, 2)


async def cpu_10k(site, folder):
    return await _beside_ledfx(site, folder, "10k", 5, 4)


async def wire(site, folder):
    shares = {}
    for leds in (300, 500, 2000):
        await site.add(1, leds)
        await site.effect("Rainbow", site.lights[-1])
        await asyncio.sleep(1)
        delivered = await rates(site.pid, lambda: site.strips[-1].frames, 8)
        await site.dark()
        # The datasheet: 24 bits of 1.2 µs for each LED, and a reset of 80 µs.
        limit = min(60, 1e6 / (leds * 24 * 1.2 + 80))
        shares[f"wire_limit_share_{leds}"] = delivered.fps / limit
    return {"wire_limit_share": min(shares.values()), **shares}


async def commands(site, folder):
    await site.add(2, 500)
    await asyncio.sleep(1)
    began = await site.home.ws("frame_probe/commands", light=site.lights[0], count=500)
    await asyncio.sleep(0.2)
    starts = np.array([frame.start for frame in site.strips[0].history])
    delays = 1000 * (starts[np.searchsorted(starts, began)] - began)
    await site.effect("Gradient")
    await asyncio.sleep(1)
    before = site.frames()
    await asyncio.sleep(10)
    return {
        "command_p99_ms": np.percentile(delays, 99),
        "command_median_ms": np.median(delays),
        "idle_frames": (site.frames() - before) * len(site.strips),
    }


async def _effect_cost(site, name, seconds, idle):
    await site.effect(name)
    await asyncio.sleep(0.2)
    return (await rates(site.pid, site.frames, seconds)).cpu - idle.cpu


async def _slowest(site, names, idle):
    """Return the highest cost among some effects, and whose that is."""
    rough = {name: await _effect_cost(site, name, 1, idle) for name in names}
    worst = sorted(rough, key=rough.get)[-4:]
    runs = [[await _effect_cost(site, n, 2, idle) for n in worst] for _ in range(3)]
    return max(zip(np.median(runs, axis=0), worst, strict=True))


async def effects(site, folder):
    await site.add(1, 1000)
    await asyncio.sleep(5)
    idle = await rates(site.pid, site.frames, 3)
    cost, name = await _slowest(site, MOVING, idle)
    rainbow = median([await _effect_cost(site, "Rainbow", 2, idle) for _ in range(3)])
    return {"slowest_effect_ratio": cost / rainbow, "slowest_effect": name}


async def matrix(site, folder):
    await site.add(1, 1024)
    await asyncio.sleep(5)
    idle = await rates(site.pid, site.frames, 3)
    rainbow = median([await _effect_cost(site, "Rainbow", 2, idle) for _ in range(3)])
    shape = {"width": 32, "height": 32, "serpentine": True}
    await site.home.options(
        site.entries[0], "matrix", {"next_step_id": "matrix_wiring"}, shape
    )
    flat = [name for name, each in EFFECTS.items() if each.flat and not each.listens]
    cost, name = await _slowest(site, flat, idle)
    await site.home.call("pixel_segments.show_text", site.lights, text="Still")
    await asyncio.sleep(2)
    before = site.frames()
    await asyncio.sleep(5)
    return {
        "matrix_effect_ratio": cost / rainbow,
        "matrix_slowest_effect": name,
        "still_text_frames": site.frames() - before,
    }


async def wipe(site, folder):
    await site.add(1, 1000)
    await asyncio.sleep(5)
    idle = await rates(site.pid, site.frames, 3)

    async def cost(name, **how):
        await site.effect("off", color="blue")
        await asyncio.sleep(1)
        await site.effect(name, color="white", **how)
        await asyncio.sleep(1)
        busy = await rates(site.pid, site.frames, 4)
        return (busy.cpu - idle.cpu) / busy.fps

    how = {"style": "wipe", "transition": 6}
    runs = [
        [
            await cost("Rainbow", palette="Rainbow"),
            await cost("off", **how),
            await cost("Rainbow", palette="Rainbow", **how),
        ]
        for _ in range(3)
    ]
    rainbow, plain, to_effect = np.median(runs, axis=0)
    return {"wipe_ratio": max(plain, to_effect) / rainbow}


async def _memory(site):
    await site.home.ws("frame_probe/collect")
    return resident_mib(site.pid)


async def hundred_segments(site, folder):
    # One LED first, so that importing the code is not counted.
    await site.add(1, 1)
    await asyncio.sleep(5)
    before = await _memory(site)
    site.strips, site.entries = [], []
    await site.add(4, 500, controllers=5)
    lights = []
    for entry in site.entries:
        for pin in range(16, 20):
            await site.home.options(
                entry, "split", {"output": f"gpio{pin}", "parts": 5}
            )
        lights += (await site.home.lights(entry))[4:]
    for number, (light, name) in enumerate(zip(lights, cycle(MOVING), strict=False)):
        await site.effect(name, light, speed=40 + number / 5)
    await asyncio.sleep(30)
    early = await _memory(site)
    running = asyncio.create_task(rates(site.pid, site.frames, 300))
    holds, used = 1000 * np.array(await site.home.ws("frame_probe/holds", seconds=30)).T
    load = await running
    late = await _memory(site)
    return {
        "tick_p99_ms": np.percentile(holds, 99),
        "tick_cpu_p99_ms": np.percentile(used, 99),
        "tick_median_ms": median(holds),
        "mixed_cpu_share": load.cpu,
        "mixed_fps": load.fps,
        "memory_mib": max(early, late) - before,
        "memory_drift_mib": late - early,
    }


async def slider(site, folder):
    """Return what a gauge that moves ten times a second adds beside a Rainbow."""
    await site.add(2, 500)
    bar = await site.home.add_segment(site.entries[0], "Bar", "1-50", role="overlay")
    await site.rainbow()

    async def cost(sensor):
        moves = site.home.ws("frame_probe/move", entity_id=sensor, seconds=5)
        return (await asyncio.gather(rates(site.pid, site.frames, 5), moves))[0].cpu

    await site.home.ws("frame_probe/move", entity_id="sensor.level", seconds=1)
    await site.home.call("pixel_segments.show_gauge", bar, source="sensor.level")
    await asyncio.sleep(2)
    still, moving = np.median(
        [[await cost("sensor.other"), await cost("sensor.level")] for _ in range(3)], 0
    )
    return {"moving_gauge_ratio": moving / still, "moving_gauge_cpu_share": moving}


async def network(site, folder):
    proxy = await site.add_behind_proxy(2, 500, {})
    await site.rainbow()
    await asyncio.sleep(1)
    offered, frames = proxy.bytes_offered, site.frames()
    await asyncio.sleep(5)
    size = (proxy.bytes_offered - offered) / (site.frames() - frames)
    return {"network_bytes_per_frame_1k": size}


SCENARIOS = {
    scenario.__name__: scenario
    for scenario in (
        cpu_1k,
        cpu_10k,
        wire,
        commands,
        effects,
        matrix,
        wipe,
        hundred_segments,
        network,
        slider,
        stalling_link,
        busy_host,
        skew,
        command_in_effect,
        command_to_four,
        narrow_link,
        live_latency,
        live_flood,
        ledfx_protocols,
    )
}
