"""Hearing and acknowledging the presses of a controller's button."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
import json
import logging
from typing import Any

from aioesphomeapi import APIClient, APIConnectionError, HomeassistantServiceCall

from .errors import FirmwareError
from .greeting import Greeting

_LOGGER = logging.getLogger(__name__)
_EVENT = "pixel_link.presses"
_NUMBERS = range(2**32)


@dataclass(frozen=True, kw_only=True, slots=True)
class Press:
    """An output's last press."""

    output: str
    number: int
    on: bool


@dataclass(frozen=True, kw_only=True, slots=True)
class Presses:
    """The presses that wait on a controller."""

    boot: int
    newest: int
    toggle: bool
    """They are one toggle that has just been pressed, and `on` is only a guess."""
    waiting: tuple[Press, ...]


def _field[T](fields: Any, key: str, kind: type[T]) -> T:
    value = fields.get(key) if isinstance(fields, dict) else None
    if type(value) is not kind or (kind is int and value not in _NUMBERS):
        raise FirmwareError(f"{key} is missing or invalid")
    return value


def read_presses(fields: Any) -> Presses:
    """Check the JSON value that a description or an event has."""
    newest = _field(fields, "newest", int)
    waiting = tuple(
        Press(
            output=_field(entry, "output", str),
            number=_field(entry, "number", int),
            on=_field(entry, "on", bool),
        )
        for entry in _field(fields, "waiting", list)
    )
    if not all(1 <= press.number <= newest for press in waiting):
        raise FirmwareError("a number is not from 1 to newest")
    return Presses(
        boot=_field(fields, "boot", int),
        newest=newest,
        toggle=_field(fields, "toggle", bool),
        waiting=waiting,
    )


class PressReceiver:
    """Passes on a client's presses, one connection after another.

    What cannot be read is not acknowledged, so the firmware carries it out itself.
    """

    def __init__(
        self,
        client: APIClient,
        *,
        on_presses: Callable[[Presses], None],
        on_acknowledged: Callable[[], None],
    ) -> None:
        self._client = client
        self._on_presses = on_presses
        self._on_acknowledged = on_acknowledged
        self._greeting: Greeting | None = None
        # Events that have overtaken the description, while that is awaited.
        self._early: list[HomeassistantServiceCall] | None = None
        self._acknowledging: asyncio.Task[None] | None = None
        self._has_warned = False

    def subscribe(self) -> None:
        """Collect a new connection's events. This comes before its greeting."""
        self._greeting, self._early = None, []
        self._client.subscribe_service_calls(self._heard)

    def begin(self, greeting: Greeting) -> None:
        """Take the description's presses, and from then on those of events."""
        early, self._early = self._early, None
        if early is None or greeting.description.presses is None:
            return
        try:
            presses = read_presses(greeting.description.presses)
            if greeting.acknowledge_action is None:
                raise FirmwareError("there is no action to acknowledge them")
        except FirmwareError as error:
            self._warn(error)
            return
        self._greeting = greeting
        self._take(greeting, presses)
        for event in early:
            self._heard(event)

    def end(self) -> None:
        """Leave further presses waiting for the next connection."""
        self._greeting = self._early = None

    def _heard(self, event: HomeassistantServiceCall) -> None:
        if event.service != _EVENT:
            return
        if self._early is not None:
            self._early.append(event)
        elif self._greeting:
            try:
                presses = read_presses(json.loads(event.data.get("presses", "")))
            except (FirmwareError, ValueError, RecursionError) as error:
                self._warn(error)
            else:
                self._take(self._greeting, presses)

    def _take(self, greeting: Greeting, presses: Presses) -> None:
        self._on_presses(presses)
        # Started eagerly, it is written before the frame that follows.
        self._acknowledging = asyncio.Task(
            self._acknowledge(greeting, presses.newest), eager_start=True
        )
        self._on_acknowledged()

    async def _acknowledge(self, greeting: Greeting, newest: int) -> None:
        assert greeting.acknowledge_action
        text = f"{greeting.description.session} {newest}"
        # If the connection has gone, the next one is told of the presses again.
        with suppress(APIConnectionError):
            await self._client.execute_service(
                greeting.acknowledge_action, {"data": text}
            )

    def _warn(self, error: Exception) -> None:
        if not self._has_warned:
            self._has_warned = True
            _LOGGER.warning(
                "Ignoring button presses of %s: %s", self._client.log_name, error
            )
