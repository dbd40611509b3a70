"""How many bytes may be on their way, by what the link has been seen to carry."""

from collections import deque
from math import inf
from typing import NamedTuple

# A command waits about this long behind the frames that are on their way.
_BACKLOG_SECONDS = 0.008
_FIRST_BYTES = 16 * 1024
_FEWEST_BYTES = 3000
_MOST_BYTES = 96 * 1024
_RATE_MEMORY_SECONDS = 2
_TRIP_MEMORY_SECONDS = 30
# Fewer slow answers than this are a stall, and not a narrow link.
_SLOW_ANSWERS = 4


class Receipt(NamedTuple):
    """What was known when a question left."""

    asked_at: float
    sent: int
    """Bytes so far, with the question."""
    answered: int
    sending_seconds: float
    """How long it took to send the bytes between those two."""
    was_full: bool


class _Rate(NamedTuple):
    time: float
    bytes_per_second: float
    was_full: bool


class Window:
    """The link's rate times its quickest round trip, and a short backlog."""

    def __init__(self) -> None:
        self.size = _FIRST_BYTES
        # Unknown until the window has been filled.
        self.bytes_per_second = inf
        self.quickest_trip = 0.0
        self._quickest_at = -inf
        self._rate = 0.0
        self._rates: deque[_Rate] = deque()
        self._sent = self._asked = self._answered = 0
        self._unanswered_since: float | None = None

    @property
    def in_flight(self) -> int:
        """Bytes that no answer has vouched for."""
        return self._sent - self._answered

    @property
    def unasked(self) -> int:
        """Bytes that no expected answer will vouch for."""
        return self._sent - self._asked

    @property
    def is_open(self) -> bool:
        """More may be sent."""
        return self.in_flight < self.size

    @property
    def message_bytes(self) -> float:
        """A message that is short beside the backlog."""
        return max(_FEWEST_BYTES / 3, self.bytes_per_second * _BACKLOG_SECONDS / 2)

    @property
    def needs_answer(self) -> bool:
        """A window moves on only with answers, and a narrow one needs many."""
        return not self.is_open or self.unasked >= min(
            self.size / 2, self.message_bytes - 4
        )

    def count(self, size: int) -> None:
        """Note bytes that have been sent."""
        self._sent += size

    def ask(self, now: float) -> Receipt:
        """Note that the last message wants an answer."""
        self._asked = self._sent
        if self._unanswered_since is None:
            self._unanswered_since = now
        seconds = now - self._unanswered_since
        return Receipt(now, self._sent, self._answered, seconds, not self.is_open)

    def hear(self, receipt: Receipt, now: float) -> None:
        """Learn from an answer."""
        self._answered = max(self._answered, receipt.sent)
        is_all = self._answered == self._asked
        self._unanswered_since = None if is_all else receipt.asked_at
        trip = max(now - receipt.asked_at, 1e-5)
        if trip < self.quickest_trip or now - self._quickest_at > _TRIP_MEMORY_SECONDS:
            self.quickest_trip, self._quickest_at = trip, now
        # A far link needs a longer backlog, to find its rate in a few trips.
        span = self.quickest_trip + max(_BACKLOG_SECONDS, self.quickest_trip / 4)

        rates = self._rates
        # Answers that come in a bunch would make the link seem faster than we sent.
        carried = (receipt.sent - receipt.answered) / max(trip, receipt.sending_seconds)
        rates.append(_Rate(now, carried, receipt.was_full))
        while rates[0].time < now - _RATE_MEMORY_SECONDS:
            rates.popleft()
        # A link that was not filled may carry more than it has shown.
        self._rate = max(self._rate or _FIRST_BYTES / span, rates[-1].bytes_per_second)
        if receipt.was_full and sum(rate.was_full for rate in rates) >= _SLOW_ANSWERS:
            self._rate = max(rate.bytes_per_second for rate in rates)
            self.bytes_per_second = self._rate
        self.bytes_per_second = max(self.bytes_per_second, self._rate)
        self.size = round(min(_MOST_BYTES, max(_FEWEST_BYTES, self._rate * span)))
