"""Waiting for something to happen."""

import asyncio
from collections.abc import Awaitable, Callable
from inspect import isawaitable
from time import monotonic
from typing import Any


async def until(
    condition: Callable[[], Any | Awaitable[Any]],
    seconds: float = 40,
    *,
    every: float = 0.003,
    report: Callable[[], str] = str,
) -> Any:
    """Return the first true value of a plain or async function.

    The limit only ends a test that has already failed, with what `report` returns.
    """
    deadline = monotonic() + seconds
    while True:
        value = condition()
        if value := (await value if isawaitable(value) else value):
            return value
        if monotonic() > deadline:
            raise TimeoutError(f"A condition never came true. {report()}")
        await asyncio.sleep(every)
