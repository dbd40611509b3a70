"""Gathers the commands that one call gives to a whole and its parts."""

import asyncio

from .director import Director
from .orders import Order


class Batch:
    """Core calls each light of a target by itself, in no set order.

    Those calls all arrive in one turn of the event loop, and a script's steps do not.
    So a turn's commands are carried out together, each whole before its parts.
    """

    def __init__(self, director: Director) -> None:
        self._director = director
        self._waiting: list[tuple[Order, bool]] = []
        self._done: asyncio.Future[None] | None = None

    async def async_carry_out(self, order: Order, *, relative: bool) -> None:
        """Carry out an order. A toggle or a step of brightness is `relative`."""
        director, nesting = self._director, self._director.nesting
        if order.key not in nesting.whole_of and not nesting.parts_of(order.key):
            director.carry_out([order])
            return
        # A refusal is raised here, to its own caller.
        order.change(director.rehearse())
        self._waiting.append((order, relative))
        if self._done is None:
            loop = asyncio.get_running_loop()
            self._done = loop.create_future()
            loop.call_soon(self._flush, self._done)
        await asyncio.shield(self._done)

    def _flush(self, done: asyncio.Future[None]) -> None:
        director, nesting = self._director, self._director.nesting
        waiting = [each for each in self._waiting if each[0].key in director.segments]
        self._waiting, self._done = [], None
        by_key = {order.key: (order, relative) for order, relative in waiting}

        def is_left_to_whole(order: Order, relative: bool) -> bool:
            """Tell whether a whole got the same command, which covers its parts."""
            wholes = (by_key[key] for key in nesting.around(order.key) if key in by_key)
            return any(
                (relative and whole_is_relative)
                or (order.names_look and whole.arguments == order.arguments)
                for whole, whole_is_relative in wholes
            )

        orders = [each[0] for each in waiting if not is_left_to_whole(*each)]
        try:
            director.carry_out(sorted(orders, key=lambda o: nesting.depth(o.key)))
        except Exception as error:  # noqa: BLE001 - it belongs to the callers
            done.set_exception(error)
        else:
            done.set_result(None)
