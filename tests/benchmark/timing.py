"""Scenarios that judge when frames reach the wire, on bad links and busy hosts."""

import asyncio
from random import Random
from time import monotonic

import numpy as np

_INTERVAL = 1 / 60
_MINUTE = 60


async def _recording(strips, seconds):
    """Return each strip's transmissions over a time, which its history may not hold."""
    began, found = monotonic(), [{} for _ in strips]
    while monotonic() < began + seconds:
        await asyncio.sleep(min(10, began + seconds - monotonic()))
        for frames, strip in zip(found, strips, strict=True):
            frames |= {f.start: f.data for f in strip.history if f.start >= began}
    return [list(frames.items()) for frames in found]


async def _hitches(site, key, trouble):
    await site.rainbow()
    await asyncio.sleep(1)
    task = asyncio.ensure_future(trouble)
    (frames,) = await _recording(site.strips, _MINUTE)
    await task
    changes = [
        t for (t, new), (_, old) in zip(frames[1:], frames, strict=False) if new != old
    ]
    gaps = np.diff(changes)
    return {
        f"hitches_{key}": (gaps > 2 * _INTERVAL).sum(),
        f"longest_gap_ms_{key}": 1000 * gaps.max(),
    }


async def stalling_link(site, folder):
    proxy = await site.add_behind_proxy(1, 300, {"delay": 0.002, "jitter": 0.006})

    async def stall():
        chance, end = Random(1), monotonic() + _MINUTE
        while monotonic() < end:
            await asyncio.sleep(chance.uniform(0.5, 1.3))
            proxy.stall()
            await asyncio.sleep(chance.choice([chance.uniform(0.03, 0.2), 0.2]))
            proxy.resume()

    return await _hitches(site, "stalling_link", stall())


async def busy_host(site, folder):
    await site.add(1, 300)
    blocking = site.home.ws("frame_probe/block", seconds=_MINUTE)
    return await _hitches(site, "busy_host", blocking)


async def skew(site, folder):
    for trip, ppm in ((0.002, 0), (0.03, 100)):
        await site.add_behind_proxy(1, 300, {"delay": trip / 2}, clock_ppm=ppm)
    await site.rainbow()
    await asyncio.sleep(1)
    near, far = await _recording(site.strips, _MINUTE)
    times = {}
    for time, data in far:
        times.setdefault(data, []).append(time)
    # Rainbow comes round again after 8 s.
    skews = [
        min(abs(time - t) for t in times.get(data, [np.inf]))
        for time, data in near[5:-5]
    ]
    return {"skew_p99_ms": 1000 * np.percentile(skews, 99, method="higher")}


async def _lags(site, lights, count):
    """Return the ms from each command to its first bit, a row for each strip."""
    lags = []
    for _ in range(count // 10):
        began = await site.home.ws("frame_probe/interrupt", lights=lights, count=10)
        starts = [
            np.array(
                [
                    f.start
                    for f in strip.history
                    if not any(f.data[::3]) and not any(f.data[2::3])
                ]
            )
            for strip in site.strips[: len(lights)]
        ]
        lags.append([red[np.searchsorted(red, began)] - began for red in starts])
    return 1000 * np.concatenate(lags, axis=1)


async def command_in_effect(site, folder):
    """On a short wire, whose frame in progress is soon over."""
    await site.add(1, 60)
    (lags,) = await _lags(site, site.lights, 100)
    return {
        "command_in_effect_p99_ms": np.percentile(lags, 99),
        "command_in_effect_median_ms": np.median(lags),
    }


async def command_to_four(site, folder):
    for leds in ([60], [300], [60, 300]):
        await site.add(len(leds), leds)
    short, long, *together = await _lags(site, site.lights, 100)
    return {
        "command_to_four_p99_ms_60": np.percentile(short, 99),
        "command_to_four_p99_ms_300": np.percentile(long, 99),
        "command_to_four_p99_ms_shared_supply": np.percentile(together, 99),
    }


async def narrow_link(site, folder):
    await site.add_behind_proxy(4, 500, {"delay": 0.015, "bits_per_second": 1.5e6})
    await site.rainbow()
    await asyncio.sleep(3)
    frames = (await _recording(site.strips, 10))[0]
    gaps = np.diff([time for time, _ in frames])
    (one,) = await _lags(site, site.lights[:1], 50)
    every = await _lags(site, site.lights, 50)
    return {
        "narrow_link_lag_ms": np.percentile([*one, *every.min(axis=0)], 99),
        "narrow_link_lag_ms_last_output": np.percentile(every.max(axis=0), 99),
        "narrow_link_fps": 1 / gaps.mean(),
        "narrow_link_longest_gap_ms": 1000 * gaps.max(),
    }
