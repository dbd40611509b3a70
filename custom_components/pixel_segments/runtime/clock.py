"""The one clock that drives every controller."""

import asyncio
from collections.abc import Callable
from math import inf
from time import perf_counter, thread_time

type Tick = Callable[[float], None]

# After this long in ticks, the event loop gets a turn before the next controller.
_YIELD_SECONDS = 0.0015

_WINDOW_SECONDS = 1
# A virtual machine's pauses count as busy, though drawing less would not end them.
_MAX_CPU_SHARE, _MAX_BUSY_SHARE = 0.35, 0.55
_MAX_LATE_SECONDS = 0.02
_SLOWDOWNS = (1, 1.2, 4 / 3, 1.45, 1.7, 2, 2.5, 3, 4, 5, 6, 8, 10, 12)
# Speeding up wants more room than staying does.
_ROOM_TO_SPEED_UP = 0.95


class Governor:
    """Lowers the frame rate while the host is short of time."""

    def __init__(self) -> None:
        self.slowdown: float = 1
        # What the strain would be at the full frame rate.
        self._full_strain = 0.0
        self._since = -inf
        self._cpu = self._busy = self._late = 0.0
        self._ticks = 0

    def record(self, now: float, *, cpu: float, busy: float, late: float) -> None:
        """Count a tick: its CPU time, how long it took, and how late it began."""
        self._cpu += cpu
        self._busy += busy
        self._late += late
        self._ticks += 1
        if (elapsed := now - self._since) < _WINDOW_SECONDS:
            return
        strain = max(
            self._cpu / elapsed / _MAX_CPU_SHARE,
            self._busy / elapsed / _MAX_BUSY_SHARE,
            self._late / self._ticks / _MAX_LATE_SECONDS,
        )
        # Work comes in lumps, which one window may catch two or three of.
        before = self._full_strain if elapsed < 2 * _WINDOW_SECONDS else None
        full_strain = self._full_strain = strain * self.slowdown
        if before is not None:
            full_strain = self._full_strain = (before + full_strain) / 2
        # One bad second, such as a start with many effects, should cost little.
        near = [each for each in _SLOWDOWNS if 1 / 1.6 < each / self.slowdown < 1.6]
        enough = (
            each
            for each in near
            if full_strain / each < (_ROOM_TO_SPEED_UP if each < self.slowdown else 1)
        )
        self.slowdown = next(enough, near[-1])
        self._since, self._ticks = now, 0
        self._cpu = self._busy = self._late = 0


class Clock:
    """Calls each tick at the time it asked for. With none due, it runs no timer."""

    def __init__(self, loop: asyncio.AbstractEventLoop) -> None:
        self._loop = loop
        self.governor = Governor()
        self._due: dict[Tick, float] = {}
        self._slack: dict[Tick, float] = {}
        self._timer: asyncio.TimerHandle | None = None
        self._armed_for = inf
        self._fired_at = -inf

    def now(self) -> float:
        """Return the time that pictures are drawn for."""
        return self._loop.time()

    @property
    def loop_offset(self) -> float:
        """What turns a time of `now` into one of the event loop."""
        return round(self._loop.time() - self.now(), 2)

    @property
    def idle(self) -> bool:
        """No timer is running."""
        return self._timer is None

    @property
    def has_time(self) -> bool:
        """The running tick may do more before the event loop needs its turn."""
        return perf_counter() - self._fired_at < _YIELD_SECONDS

    def request(self, tick: Tick, when: float, slack: float = 0) -> None:
        """Call `tick(when)` once at `when`, in place of any earlier request.

        It does no harm if that is late by `slack`.
        """
        if when == inf:
            self._due.pop(tick, None)
            self._slack.pop(tick, None)
        else:
            self._due[tick], self._slack[tick] = when, slack
        self._arm()

    def _arm(self) -> None:
        if self._armed_for == -inf:
            return
        when = min(self._due.values(), default=inf)
        if when == self._armed_for:
            return
        if self._timer:
            self._timer.cancel()
        self._armed_for = when
        self._timer = (
            None
            if when == inf
            else self._loop.call_later(when - self.now(), self._fire)
        )

    def _fire(self) -> None:
        # Ticks ask again as they run; one timer for them all is set afterward.
        moment, self._armed_for, self._timer = self._armed_for, -inf, None
        now, self._fired_at = self.now(), perf_counter()
        late, used = 0.0, thread_time()
        try:
            for tick in [tick for tick, when in self._due.items() if when <= moment]:
                if self._due.pop(tick, None) is not None:
                    late = max(late, now - moment - self._slack.pop(tick))
                    tick(moment)
                if not self.has_time:
                    break
        finally:
            self._armed_for = inf
            self._arm()
        busy = perf_counter() - self._fired_at
        self.governor.record(now, cpu=thread_time() - used, busy=busy, late=late)
