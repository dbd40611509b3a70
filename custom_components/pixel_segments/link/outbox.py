"""Transmissions that wait for the link, and their `pixel_link_queue` messages."""

from collections import deque
from collections.abc import Iterable
from struct import Struct

from .protocol import Transmission

# What the controller keeps beside each transmission in its queue.
ENTRY_BYTES = 8

_HEADER = Struct("<BII")
_RECORD = Struct("<BBHIIH")
_DISCARD, _KEEP = 1, 4
_NOW, _MORE, _REPEAT = 2, 4, 8
# Enough for an LED of any chip, and short beside any message.
_LONGEST_PATTERN = 12


def _pattern(data: bytes) -> bytes | None:
    """Return the few bytes that a transmission repeats, as a plain color does."""
    for length in range(1, _LONGEST_PATTERN + 1):
        if data.startswith(memoryview(data)[length:]):
            return data[:length]
    return None


class Outbox:
    """Oldest first. A command takes back what has not left."""

    def __init__(self, session: int) -> None:
        self._session = session
        self.budget = 0
        self._waiting: deque[tuple[Transmission, int, int]] = deque()
        # Of the first one that waits, in bytes.
        self._sent = 0
        self._discards = self._keeps = False

    def __bool__(self) -> bool:
        return bool(self._waiting) or self._discards or self._keeps

    def add(self, frame: Iterable[Transmission], micros: int) -> None:
        """Add a frame for a time on the controller's clock."""
        self._waiting += ((each, each.lit, micros) for each in frame)
        self._keeps = False

    def add_now(self, frame: list[Transmission], *, whole: bool) -> None:
        """Add a frame to show on arrival: output by output, or as a `whole`."""
        for each in frame:
            flags = each.lit | _NOW | (_MORE if whole and each is not frame[-1] else 0)
            if pattern := _pattern(each.data):
                self._waiting.append((each._replace(data=pattern), flags | _REPEAT, 0))
            else:
                self._waiting.append((each, flags, 0))
        self._keeps = False

    def keep(self) -> None:
        """Say that the picture is at rest after the last frame."""
        self._keeps = True

    def discard(self) -> set[int]:
        """Drop what waits here and in the controller. Return this side's outputs."""
        dropped = {each.output for each, _, _ in self._waiting}
        self._waiting.clear()
        self._sent, self._discards, self._keeps = 0, True, False
        return dropped

    def probe(self) -> bytes:
        """Return a message that does nothing."""
        return _HEADER.pack(0, self._session, self.budget)

    def take_message(self, size: int) -> bytes:
        """Return the next message, of at most `size` bytes."""
        parts, room, waiting = [b""], size - _HEADER.size, self._waiting
        while waiting and room >= _RECORD.size + _LONGEST_PATTERN:
            (output, _, data, load), flags, micros = waiting[0]
            part = data[self._sent : self._sent + room - _RECORD.size]
            parts += (
                _RECORD.pack(output, flags, len(part), self._sent, micros, load),
                part,
            )
            room -= _RECORD.size + len(part)
            self._sent += len(part)
            if self._sent == len(data):
                waiting.popleft()
                self._sent = 0
        flags = _DISCARD if self._discards else 0
        self._discards = False
        if self._keeps and not waiting:
            flags, self._keeps = flags | _KEEP, False
        parts[0] = _HEADER.pack(flags, self._session, self.budget)
        return b"".join(parts)
