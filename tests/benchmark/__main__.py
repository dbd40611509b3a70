"""script/benchmark."""

import argparse
import asyncio
import json
from pathlib import Path
import sys
from tempfile import TemporaryDirectory
from time import monotonic

from .firmware_ram import firmware_ram
from .growth import growth
from .scenarios import SCENARIOS
from .site import site
from .usage import stolen_seconds

OFFLINE = {"growth": growth, "firmware_ram": firmware_ram}
AT_MOST = {
    "cpu_ratio_1k": 0.5,
    "cpu_ratio_10k": 0.33,
    "cpu_ratio_1k_unshared": 0.6,
    "cpu_ratio_10k_unshared": 0.6,
    "hitches_stalling_link": 0,
    "hitches_busy_host": 0,
    "skew_p99_ms": 5,
    "command_in_effect_p99_ms": 5,
    "narrow_link_lag_ms": 100,
    "mixed_cpu_share": 0.35,
    "command_p99_ms": 10,
    "tick_p99_ms": 5,
    "slowest_effect_ratio": 3,
    "wipe_ratio": 2,
    "matrix_effect_ratio": 3,
    "still_text_frames": 0,
    "live_latency_p99_ms": 5,
    "live_flood_tick_p99_ms": 5,
    "idle_frames": 0,
    "growth_10x": 11,
    "memory_mib": 25,
}
AT_LEAST = {"wire_limit_share": 0.95, "mixed_fps": 40, "ledfx_protocols": 4}


async def run(name):
    print(f"Measuring {name}", file=sys.stderr)
    if name in OFFLINE:
        return OFFLINE[name]()
    with TemporaryDirectory() as folder:
        async with site(Path(folder)) as running:
            return await SCENARIOS[name](running, Path(folder))


def verdict(key, value):
    if key in AT_MOST:
        return f"<= {AT_MOST[key]:<5} {'met' if value <= AT_MOST[key] else 'MISSED'}"
    if key in AT_LEAST:
        return f">= {AT_LEAST[key]:<5} {'met' if value >= AT_LEAST[key] else 'MISSED'}"
    return ""


def main():
    names = [*SCENARIOS, *OFFLINE]
    parser = argparse.ArgumentParser(
        "script/benchmark", description="It takes about 35 minutes."
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("only", nargs="*", choices=names, help="measure only these")
    arguments = parser.parse_args()

    figures = {}
    for name in arguments.only or names:
        began, stolen = monotonic(), stolen_seconds()
        found = asyncio.run(run(name))
        found[f"stolen_share_{name}"] = (stolen_seconds() - stolen) / (
            monotonic() - began
        )
        for key, value in found.items():
            figures[key] = value if isinstance(value, str) else round(float(value), 3)
    if arguments.json:
        print(json.dumps(figures, indent=2))
        return
    for key, value in figures.items():
        print(f"{key:<30} {value:>12}   {verdict(key, value)}".rstrip())


main()
