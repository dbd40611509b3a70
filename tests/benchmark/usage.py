"""What another process uses."""

import asyncio
from collections.abc import Callable
import os
from pathlib import Path
import time
from typing import NamedTuple

# The measured process gets a core to itself. On the same one, the simulated controllers
# would interrupt it at each send, which real ones cannot.
_OWN_CORE, *_OTHER_CORES = sorted(os.sched_getaffinity(0))
ON_OWN_CORE = ("taskset", "--cpu-list", str(_OWN_CORE))


def keep_off_the_measured_core() -> None:
    os.sched_setaffinity(0, _OTHER_CORES or [_OWN_CORE])


class Rates(NamedTuple):
    cpu: float
    """Seconds of CPU time a second."""
    fps: float


def cpu_seconds(pid: int) -> float:
    """Read Linux's CPU clock of a process, which counts all threads to the ns."""
    return time.clock_gettime(~pid << 3 | 2)


def _status_kib(pid: int, field: str) -> int:
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition(f"{field}:")[2].split()[0])


def resident_mib(pid: int) -> float:
    return _status_kib(pid, "VmRSS") / 1024


def allocated_bytes(pid: int) -> int:
    return _status_kib(pid, "VmData") * 1024


async def rates(pid: int, frames: Callable[[], float], seconds: float) -> Rates:
    began, cpu, counted = time.monotonic(), cpu_seconds(pid), frames()
    await asyncio.sleep(seconds)
    elapsed = time.monotonic() - began
    return Rates((cpu_seconds(pid) - cpu) / elapsed, (frames() - counted) / elapsed)


def stolen_seconds() -> float:
    """Return how long a hypervisor has kept this machine's cores from their work."""
    ticks = Path("/proc/stat").read_text().split()[8]
    return int(ticks) / os.sysconf("SC_CLK_TCK")
