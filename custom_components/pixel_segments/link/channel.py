"""Frames over one connection, with no more in flight than the link carries."""

import asyncio
from binascii import b2a_base64
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from math import inf

from aioesphomeapi import APIClient

from .calls import Calls
from .errors import FirmwareError, LinkError
from .greeting import Greeting
from .outbox import Outbox
from .protocol import Transmission, pack_frame
from .remote_clock import RemoteClock
from .window import Receipt, Window

ANSWER_SECONDS = 5
# Each answer wakes the event loop, so a fast stream asks for one in every few frames.
_ASK_EVERY_SECONDS = 0.09
# A short message gives the truest round trip, and with it the controller's clock.
_PROBE_EVERY_SECONDS = 2
# After this long without an answer, whatever was sent now would be stale on arrival.
_STALLED_SECONDS = 0.1
# A frame this recent may still have been in the queue, if our idea of its clock is off.
_DOUBT_SECONDS = 0.25


class Channel:
    """Sends frames, timed if the firmware has a queue, and follows the answers."""

    def __init__(
        self,
        client: APIClient,
        greeting: Greeting,
        *,
        on_room: Callable[[], None],
        on_failure: Callable[[LinkError], None],
    ) -> None:
        description = self.description = greeting.description
        self.window = Window()
        self.round_trip: float | None = None
        self.late_frames: int | None = None
        self._outbox = Outbox(description.session) if greeting.queue_action else None
        action = greeting.queue_action or greeting.frame_action
        self._calls = Calls(client, action, on_failure)
        self._on_room = on_room
        self._loop = asyncio.get_running_loop()
        self._clock = RemoteClock()
        self._questions: deque[Receipt] = deque()
        self._asked_at = self._probed_at = -inf
        self._frames = self._budget = 0
        self._last_times: dict[int, float] = {}
        self._owes_whole_frame = self._wants_answer = self._closed = False

    @property
    def can_discard(self) -> bool:
        """Frames can be taken back, so a command need not wait for room."""
        return self._outbox is not None

    @property
    def queue_bytes(self) -> int:
        """The room for timed frames; 0 while the controller's clock is not known."""
        known = self._clock.is_known(self._loop.time())
        return (self.description.queue_bytes or 0) if known else 0

    @property
    def delay(self) -> float:
        """How long a short message takes to get there."""
        return self.window.quickest_trip / 2

    @property
    def has_room(self) -> bool:
        """More frames may be drawn. If not, `on_room` is called when they may."""
        if self._outbox or not self.window.is_open:
            return False
        overdue = self._loop.time() - self.window.quickest_trip - _STALLED_SECONDS
        return not self._questions or self._questions[0].asked_at > overdue

    def discard(self, *, afresh: bool) -> set[int]:
        """Take back the frames that have not been shown, and return their outputs.

        `afresh` says that the next frame replaces pictures whose current is not known.
        """
        if self._outbox is None:
            return set()
        recent = self._loop.time() - _DOUBT_SECONDS
        outputs = {output for output, at in self._last_times.items() if at > recent}
        self._last_times.clear()
        dropped = self._outbox.discard()
        if self._owes_whole_frame and dropped:
            outputs |= set(range(len(self.description.outputs)))
        self._owes_whole_frame = afresh or (self._owes_whole_frame and bool(dropped))
        return outputs | dropped

    def add(self, frame: list[Transmission], at: float | None, *, budget: int) -> None:
        """Add a frame for a time of the event loop, or for its arrival."""
        if self._outbox is None:
            self._send_plain(frame, budget=budget, keep=False)
            return
        self._outbox.budget = budget
        if at is None:
            self._outbox.add_now(frame, whole=self._owes_whole_frame)
        else:
            self._outbox.add(frame, self._clock.micros_at(at))
            self._last_times |= {each.output: at for each in frame}

    def send(self, *, budget: int, last: bool) -> None:
        """Send what was added. The `last` of a change is always acknowledged."""
        keep = last and self.description.keeps_picture
        if self._outbox is None:
            if keep or (last and self.window.unasked):
                self._send_plain([], budget=budget, keep=keep)
            return
        self._outbox.budget = budget
        if keep:
            self._outbox.keep()
        self._wants_answer |= last
        now = self._loop.time()
        if now - self._probed_at > _PROBE_EVERY_SECONDS and self.window.is_open:
            self._probed_at = now
            self._ask()
        self._drain(self._outbox)
        if last and self.window.unasked and not self._outbox:
            self._ask()

    async def flush(self, seconds: float) -> None:
        """Wait a while for what is still to be sent, and for its answers."""
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                while self._calls.waiting:
                    await asyncio.wait(self._calls.waiting)

    def close(self) -> None:
        """Stop sending, and waiting for answers."""
        self._closed = True
        for task in self._calls.waiting:
            task.cancel()

    def _ask(self) -> None:
        """Send a message that does nothing but bring an answer."""
        if self._outbox is None:
            self._send_plain([], budget=self._budget, keep=False)
        else:
            self._write(_as_text(self._outbox.probe()), ask=True)

    def _send_plain(
        self, frame: list[Transmission], *, budget: int, keep: bool
    ) -> None:
        *messages, last = pack_frame(
            self.description,
            [(each.output, each.lit, each.data) for each in frame],
            number=self._frames,
            budget=budget,
            keep=keep,
        )
        self._frames, self._budget = self._frames + 1, budget
        for message in messages:
            self._write(message, ask=False)
        self._write(last, ask=not frame or self._is_time_to_ask())

    def _drain(self, outbox: Outbox) -> None:
        window = self.window
        size = int(min(self.description.chunk_bytes, window.message_bytes * 3 / 4))
        while outbox and window.is_open and not self._closed:
            message = _as_text(outbox.take_message(size))
            done = not outbox
            self._write(
                message, ask=done and (self._wants_answer or self._is_time_to_ask())
            )
            if done:
                self._wants_answer = self._owes_whole_frame = False

    def _is_time_to_ask(self) -> bool:
        return self._loop.time() - self._asked_at >= _ASK_EVERY_SECONDS

    def _write(self, message: str, *, ask: bool) -> None:
        window, on_answer = self.window, None
        window.count(len(message))
        if ask or window.needs_answer:
            self._asked_at = self._loop.time()
            self._questions.append(receipt := window.ask(self._asked_at))
            on_answer = partial(self._answered, receipt)
        self._calls.send(message, on_answer, ANSWER_SECONDS)

    def _answered(self, receipt: Receipt, text: str) -> None:
        now = self._loop.time()
        could_draw = self.has_room and self._clock.is_known(now)
        self._questions.remove(receipt)
        self.round_trip = now - receipt.asked_at
        self.window.hear(receipt, now)
        if self._outbox is not None:
            micros, self.late_frames = _read_answer(text)
            self._clock.hear(micros, asked_at=receipt.asked_at, now=now)
            self._drain(self._outbox)
        if not (self.window.is_open or self._questions or self._closed):
            # The window has shrunk below what was sent unasked, and would stay shut.
            self._ask()
        if self.has_room and not could_draw:
            self._on_room()


def _as_text(message: bytes) -> str:
    return b2a_base64(message, newline=False).decode()


def _read_answer(text: str) -> tuple[int, int]:
    """Return the controller's clock, and its count of late frames."""
    try:
        micros, late, *_ = text[:100].split()
        return int(micros), int(late)
    except ValueError as error:
        raise FirmwareError("an answer has no time") from error
