"""Messages to one of a controller's actions, and the answers that they ask for."""

import asyncio
from collections.abc import Callable

from aioesphomeapi import APIClient, APIConnectionError, UserService

from .errors import FirmwareError, LinkError, as_link_error


class Calls:
    """Messages leave at once and in order, and nobody waits for them."""

    def __init__(
        self,
        client: APIClient,
        action: UserService,
        on_failure: Callable[[LinkError], None],
    ) -> None:
        self._client = client
        self._action = action
        self._on_failure = on_failure
        self.waiting: set[asyncio.Task[None]] = set()

    def send(
        self, message: str, on_answer: Callable[[str], None] | None, seconds: float
    ) -> None:
        """Send a message. With `on_answer`, the controller must answer in time."""
        # Started eagerly, it has written the message before this returns.
        task = asyncio.Task(self._call(message, on_answer, seconds), eager_start=True)
        if not task.done():
            self.waiting.add(task)
            task.add_done_callback(self.waiting.discard)

    async def _call(
        self, message: str, on_answer: Callable[[str], None] | None, seconds: float
    ) -> None:
        try:
            answer = await self._client.execute_service(
                self._action,
                {"data": message},
                return_response=False if on_answer else None,
                timeout=seconds,
            )
            if answer and not answer.success:
                raise FirmwareError(f"refused: {answer.error_message[:200]!r}")
            if answer and on_answer:
                on_answer(answer.error_message)
        except (APIConnectionError, TimeoutError, FirmwareError) as error:
            self._on_failure(as_link_error(error))
