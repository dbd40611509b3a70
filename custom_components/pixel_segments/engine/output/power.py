"""What strips draw, and how a supply is shared among them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import inf

from .chips.model import PixelFormat

# While an effect loops, the gain stays at the lowest that it needed for this long,
# and then creeps up. Following each frame would make the whole strip pulse.
_HOLD_SECONDS = 30
_RELEASE_PER_SECOND = 0.01
_NEAR = 1.03


def idle_ma(pixel_format: PixelFormat, leds: int) -> float:
    """Return what a dark strip draws."""
    return pixel_format.idle_ma * leds


def worst_case_ma(pixel_format: PixelFormat, leds: int) -> float:
    """Return what a strip draws with every die at full drive."""
    dies = 1 if pixel_format.series else len(pixel_format.order)
    return idle_ma(pixel_format, leds) + pixel_format.channel_ma * dies * leds


@dataclass(slots=True)
class Demand:
    """What one output's picture would draw above idle, in mA."""

    total: float = 0
    kept: float = 0
    """The part that keeps dim LEDs from going dark, which is cut last."""


class _Hold:
    """A gain that falls at once and rises slowly."""

    def __init__(self) -> None:
        self._gain = 1.0
        self._needed_at = self._seen_at = -inf

    def follow(self, needed: float, now: float, hold: bool) -> float:
        if not hold or needed <= self._gain * _NEAR < 1 or needed < self._gain:
            self._needed_at = now
        elif now - self._needed_at > _HOLD_SECONDS:
            self._gain += _RELEASE_PER_SECOND * min(1, max(0, now - self._seen_at))
        self._gain = min(needed, self._gain) if hold else needed
        # Frames that a change takes back are drawn again, for earlier times.
        self._seen_at = max(now, self._seen_at)
        return self._gain


def _share(budget: float, wanted: float) -> float:
    return 1 if wanted <= max(0, budget) else max(0, budget) / wanted


class Limiter:
    """Shares a supply among outputs. Budgets are in mA above idle; inf is no limit."""

    def __init__(self, supply_budget: float, output_budgets: Iterable[float]) -> None:
        self._supply_budget = supply_budget
        self._budgets = list(output_budgets)
        self._supply_hold = _Hold()
        self._holds = [_Hold() for _ in self._budgets]

    def can_keep(self, demands: Sequence[Demand]) -> bool:
        """Tell whether sparing dim LEDs leaves enough for the rest of the picture."""
        return 2 * sum(
            demand.kept for demand in demands
        ) <= self._supply_budget and all(
            2 * demand.kept <= budget
            for demand, budget in zip(demands, self._budgets, strict=True)
        )

    def gains(self, demands: Sequence[Demand], now: float, hold: bool) -> list[float]:
        """Return the factor for the part of each output's demand that is not kept."""
        gains = []
        kept = wanted = 0.0
        for demand, budget, holder in zip(
            demands, self._budgets, self._holds, strict=True
        ):
            gain = 1.0
            if budget < inf:
                needed = _share(budget - demand.kept, demand.total - demand.kept)
                gain = holder.follow(needed, now, hold)
            gains.append(gain)
            kept += demand.kept
            wanted += gain * (demand.total - demand.kept)
        needed = _share(self._supply_budget - kept, wanted)
        common = self._supply_hold.follow(needed, now, hold)
        return [gain * common for gain in gains]
