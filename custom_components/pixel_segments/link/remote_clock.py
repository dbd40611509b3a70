"""A controller's clock, as its answers reveal it."""

from math import inf

_WRAP_SECONDS = 2**32 / 1e6
# How fast two crystals may drift apart. Real ones stay within half of this.
_DRIFT = 200e-6
_TRUSTED_SECONDS = 20


class RemoteClock:
    """The controller read its clock after a question left and before the answer came.

    So each answer bounds the offset from both sides. The quickest trips give the
    tightest bounds, and drift loosens them again.
    """

    def __init__(self) -> None:
        self._lowest = self._highest = 0.0
        self._heard_at = -inf

    def is_known(self, now: float) -> bool:
        """Tell whether drift can have moved it by a few milliseconds at most."""
        return now - self._heard_at < _TRUSTED_SECONDS

    def hear(self, micros: int, *, asked_at: float, now: float) -> None:
        """Learn from an answer."""
        remote = micros / 1e6
        remote += round((now + self._lowest - remote) / _WRAP_SECONDS) * _WRAP_SECONDS
        lowest, highest = remote - now, remote - asked_at
        slack = (now - self._heard_at) * _DRIFT
        self._lowest = max(lowest, self._lowest - slack)
        self._highest = min(highest, self._highest + slack)
        if self._lowest > self._highest:
            # One of the clocks has jumped.
            self._lowest, self._highest = lowest, highest
        self._heard_at = now

    def micros_at(self, time: float) -> int:
        """Return what the controller's clock reads at one of our times."""
        return round((time + (self._lowest + self._highest) / 2) * 1e6) % 2**32
