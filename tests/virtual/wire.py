"""What the simulated pins record. firmware/virtual_board/recorder.h writes it."""

from collections.abc import Iterator
from dataclasses import dataclass
import struct
from typing import BinaryIO

_HEADER = struct.Struct("=IIQQ7II")
_READY, _PULSES, _CLOCKED, _RELAY, _SKIPPED, _OBEYED = range(6)


@dataclass(frozen=True)
class Pulse:
    """One bit on a one-wire line: a level for a time, then a level for a time."""

    first_high: bool
    first_ns: float
    second_high: bool
    second_ns: float


@dataclass(frozen=True, kw_only=True)
class PulseTrain:
    """A one-wire transmission. Times are time.monotonic() seconds."""

    pin: int = 0
    start: float
    end: float
    shapes: tuple[Pulse, ...]
    """The one or two pulses that it is made of."""
    choices: bytes
    """A bit for each pulse sent, which picks its shape."""
    regular: bool = True
    """It has no third shape and no part of a byte."""
    rests_high: bool = False
    held_loop: bool = False
    """The driver had to wait for the transmission before it."""


@dataclass(frozen=True, kw_only=True)
class ClockedBytes:
    """A clocked transmission."""

    pin: int = 0
    start: float
    end: float
    data: bytes
    clock_hz: int
    mode: int = 0
    msb_first: bool = True


@dataclass(frozen=True)
class RelaySwitch:
    time: float
    closed: bool


@dataclass(frozen=True)
class Ready:
    listening: bool


class Skipped:
    """The firmware has acted on a jump of its clock."""


@dataclass(frozen=True)
class Obeyed:
    """The firmware has run an action, or checked a condition."""

    result: bool


type Reply = Ready | Skipped | Obeyed
type Event = PulseTrain | ClockedBytes | RelaySwitch | Reply


def _pulse(symbol: int, tick_ns: float, inverted: bool) -> Pulse:
    return Pulse(
        bool(symbol >> 15 & 1) != inverted,
        (symbol & 0x7FFF) * tick_ns,
        bool(symbol >> 31) != inverted,
        (symbol >> 16 & 0x7FFF) * tick_ns,
    )


def _pulse_train(details: list[int], payload: bytes, **where) -> PulseTrain:
    tick_hz, flags, count, distinct, first, second, _ = details
    inverted = bool(flags & 1)
    symbols = (first, second)[:distinct]
    return PulseTrain(
        **where,
        shapes=tuple(_pulse(symbol, 1e9 / tick_hz, inverted) for symbol in symbols),
        choices=payload,
        regular=distinct <= 2 and count % 8 == 0,
        rests_high=bool(flags & 2) != inverted,
        held_loop=bool(flags & 4),
    )


def read_events(stream: BinaryIO) -> Iterator[Event]:
    """Yield events until the firmware ends."""
    while len(header := stream.read(_HEADER.size)) == _HEADER.size:
        kind, pin, start_ns, end_ns, *details, size = _HEADER.unpack(header)
        if len(payload := stream.read(size)) < size:
            return
        where = {"pin": pin, "start": start_ns / 1e9, "end": end_ns / 1e9}
        if kind == _PULSES:
            yield _pulse_train(details, payload, **where)
        elif kind == _CLOCKED:
            clock_hz, mode, lsb_first = details[:3]
            yield ClockedBytes(
                **where,
                data=payload,
                clock_hz=clock_hz,
                mode=mode,
                msb_first=not lsb_first,
            )
        elif kind == _RELAY:
            yield RelaySwitch(where["start"], bool(details[0]))
        elif kind == _READY:
            yield Ready(bool(details[0]))
        elif kind == _SKIPPED:
            yield Skipped()
        elif kind == _OBEYED:
            yield Obeyed(bool(details[0]))
