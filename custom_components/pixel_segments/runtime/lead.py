"""How fast and how far ahead a controller's frames are drawn."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from ..engine.stage.strip import Strip
from ..link.outbox import ENTRY_BYTES

_LONGEST_LEAD_SECONDS = 0.5
_LONGEST_PREPARED_SECONDS = 0.6
_MOST_BLOCK_BEATS = 8
# Of the link's rate. Speeding up wants more room than staying does.
_LINK_TO_STAY, _LINK_TO_SPEED_UP = 0.93, 0.85
_LONGEST_INTERVAL_SECONDS = 1
# A record's header, and base64.
_RECORD_BYTES, _TEXT_GROWTH = 14, 4 / 3
# Changes this close together are a stream, such as a dragged slider.
_STREAM_SECONDS = 0.6
# After a stream, the lead grows by this much each second.
_GROWTH = 2


class Pace(NamedTuple):
    """Frames are for beats: the multiples of `interval`, alike for all controllers."""

    interval: float
    lead: float
    """How far ahead frames may be drawn. With 0 they are shown as they arrive."""
    block: int
    """This many beats are drawn and sent together."""
    prepared: int
    """The effects are drawn for this many at a time."""


def _bytes_per_second(strips: Sequence[Strip], interval: float, extra: int) -> float:
    return sum(
        (strip.frame_bytes + extra) / max(interval, strip.info.frame_us / 1e6)
        for strip in strips
    )


class Pacer:
    """Fits the frames to the link, the controller's queue and the rate of changes."""

    def __init__(self) -> None:
        self._stride = 1
        self._last: tuple[object, Pace] | None = None
        self._changed_at = -inf
        self._expected_at: float | None = None

    def pace(
        self, strips: Sequence[Strip], beat: float, link_rate: float, queue_bytes: int
    ) -> Pace:
        """Return the pace for changing strips. A narrow link gets every nth `beat`."""
        wanted = strips, beat, link_rate, queue_bytes
        if self._last is None or self._last[0] != wanted:
            self._last = wanted, self._fit(*wanted)
        return self._last[1]

    def _fit(
        self, strips: Sequence[Strip], beat: float, link_rate: float, queue_bytes: int
    ) -> Pace:
        def needs(stride: int) -> float:
            rate = _bytes_per_second(strips, beat * stride, _RECORD_BYTES)
            return rate * _TEXT_GROWTH / link_rate

        while self._stride > 1 and needs(self._stride - 1) < _LINK_TO_SPEED_UP:
            self._stride -= 1
        while (
            needs(self._stride) > _LINK_TO_STAY
            and beat * self._stride < _LONGEST_INTERVAL_SECONDS
        ):
            self._stride += 1
        interval = beat * self._stride

        room = queue_bytes - sum(strip.frame_bytes + ENTRY_BYTES for strip in strips)
        rate = _bytes_per_second(strips, interval, ENTRY_BYTES)
        lead = min(_LONGEST_LEAD_SECONDS, room / max(rate, 1))
        if lead < 2 * interval:
            return Pace(interval, 0, _MOST_BLOCK_BEATS, _MOST_BLOCK_BEATS)
        block = _MOST_BLOCK_BEATS
        while block > 1 and block * interval > lead / 2:
            block //= 2
        prepared = 2 * _MOST_BLOCK_BEATS
        while prepared > block and prepared * interval > min(
            3 * lead, _LONGEST_PREPARED_SECONDS
        ):
            prepared //= 2
        return Pace(interval, lead, block, prepared)

    def changed(self, now: float) -> None:
        """Note a change that takes back what was drawn ahead."""
        gap, self._changed_at = now - self._changed_at, now
        self._expected_at = now + gap if gap < _STREAM_SECONDS else None

    def worth_drawing_until(self, now: float) -> float:
        """Return the time beyond which the next change would take frames back."""
        if self._expected_at is None:
            return inf
        return self._expected_at + (1 + _GROWTH) * max(0, now - self._expected_at)

    def when_worth_drawing(self, time: float) -> float:
        """Undo `worth_drawing_until`."""
        if self._expected_at is None or time <= self._expected_at:
            return -inf
        return self._expected_at + (time - self._expected_at) / (1 + _GROWTH)
