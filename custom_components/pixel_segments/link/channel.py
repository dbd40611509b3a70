"""Frames over one connection, with few in flight."""

import asyncio
from collections.abc import Callable, Iterable

from aioesphomeapi import APIClient, APIConnectionError

from .errors import FirmwareError, LinkError, as_link_error
from .greeting import Greeting
from .protocol import Transmission, pack_frame

ANSWER_SECONDS = 5
# Each answer wakes the event loop, so a fast stream asks for one in every few frames.
_ASK_EVERY_SECONDS = 0.09
_MAX_FRAMES_IN_FLIGHT = 9
_MAX_BYTES_IN_FLIGHT = 96 * 1024


class Channel:
    """Sends frames and follows their acknowledgements. It never queues."""

    def __init__(
        self,
        client: APIClient,
        greeting: Greeting,
        *,
        on_room: Callable[[], None],
        on_failure: Callable[[LinkError], None],
    ) -> None:
        self.description = greeting.description
        self.round_trip: float | None = None
        self._client = client
        self._action = greeting.frame_action
        self._on_room = on_room
        self._on_failure = on_failure
        self._loop = asyncio.get_running_loop()
        self._waiting: set[asyncio.Task[None]] = set()
        # Running totals of frames and bytes.
        self._sent = self._asked = self._answered = (0, 0)
        self._asked_at = 0.0

    @property
    def has_room(self) -> bool:
        """Another frame may be sent. If not, `on_room` is called when one may."""
        return (
            self._sent[0] - self._answered[0] < _MAX_FRAMES_IN_FLIGHT
            and self._sent[1] - self._answered[1] < _MAX_BYTES_IN_FLIGHT
        )

    @property
    def has_unasked(self) -> bool:
        """Frames have gone out that no expected answer will vouch for."""
        return self._sent != self._asked

    def send(
        self,
        transmissions: Iterable[Transmission],
        *,
        budget: int,
        last: bool,
        keep: bool = False,
    ) -> None:
        """Send a frame. The `last` of a change is always acknowledged."""
        frames, size = self._sent
        messages = pack_frame(
            self.description, transmissions, number=frames, budget=budget, keep=keep
        )
        self._sent = frames + 1, size + sum(map(len, messages))
        now = self._loop.time()
        ask = last or not self.has_room or now - self._asked_at >= _ASK_EVERY_SECONDS
        if ask:
            self._asked, self._asked_at = self._sent, now
        # Started eagerly, it has written every message before this returns.
        task = asyncio.Task(self._deliver(messages, ask), eager_start=True)
        if not task.done():
            self._waiting.add(task)
            task.add_done_callback(self._waiting.discard)

    async def flush(self, seconds: float) -> None:
        """Wait a while for the answers that are due."""
        if self._waiting:
            await asyncio.wait(self._waiting, timeout=seconds)

    def close(self) -> None:
        """Stop waiting for answers."""
        for task in self._waiting:
            task.cancel()

    async def _deliver(self, messages: list[str], ask: bool) -> None:
        sent, started = self._sent, self._asked_at
        try:
            for message in messages[:-1]:
                await self._client.execute_service(self._action, {"data": message})
            answer = await self._client.execute_service(
                self._action,
                {"data": messages[-1]},
                return_response=False if ask else None,
                timeout=ANSWER_SECONDS,
            )
        except (APIConnectionError, TimeoutError) as error:
            self._on_failure(as_link_error(error))
            return
        if answer is None:
            return
        if not answer.success:
            self._on_failure(FirmwareError(f"refused: {answer.error_message[:200]!r}"))
            return
        was_full = not self.has_room
        self._answered = max(sent, self._answered)
        self.round_trip = self._loop.time() - started
        if was_full:
            self._on_room()
