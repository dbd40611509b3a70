"""The description, and the messages of `pixel_link_frame`."""

from binascii import b2a_base64
from collections.abc import Iterable
from dataclasses import dataclass
import json
from struct import Struct
from typing import Any, NamedTuple

from .errors import FirmwareError, ProtocolTooNewError

PROTOCOL = 1
CLIENT_NAME = "pixel_segments"
DESCRIBE_ACTION = "pixel_link_describe"
FRAME_ACTION = "pixel_link_frame"

# Firmware that names no version.
_FIRST_VERSION = "0.1.0"

_HEADER = Struct("<BBHII")
_RECORD = Struct("<BBHI")
_FIRST, _LAST, _KEEP = 1, 2, 4
# As base64, the larger still fits in the API's 32 KiB message.
_CHUNK_BYTES = range(256, 24_001)


class Transmission(NamedTuple):
    """All the bytes of one output."""

    output: int
    lit: bool
    data: bytes
    load: int = 0
    """Its share of the supply, out of 65,535."""


@dataclass(frozen=True, kw_only=True, slots=True)
class Description:
    """A controller's answer to the describe action."""

    session: int
    chunk_bytes: int
    keeps_picture: bool
    outputs: Any
    """As the JSON had it, for whoever encodes frames to check."""
    version: str = _FIRST_VERSION
    fault: str | None = None
    """Why the controller cannot work."""
    presses: Any = None
    """As the JSON had it. None if the firmware reports no presses."""
    queue_bytes: int | None = None
    """Room for timed frames. None if the firmware shows frames only as they arrive."""


def _whole_number(fields: dict[str, Any], key: str, allowed: range) -> int:
    value = fields.get(key)
    if type(value) is not int or value not in allowed:
        raise FirmwareError(f"{key} is not from {allowed[0]} to {allowed[-1]}")
    return value


def read_description(text: str) -> Description:
    """Parse a description."""
    try:
        fields = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise FirmwareError("the description is not JSON") from error
    if not isinstance(fields, dict):
        raise FirmwareError("the description is not a JSON object")
    if (protocol := _whole_number(fields, "protocol", range(1, 256))) > PROTOCOL:
        raise ProtocolTooNewError(f"protocol {protocol}; this release has {PROTOCOL}")
    offered = _whole_number(fields, "chunk_bytes", range(_CHUNK_BYTES.start, 2**32))
    return Description(
        session=_whole_number(fields, "session", range(2**32)),
        chunk_bytes=min(offered, _CHUNK_BYTES[-1]),
        keeps_picture=fields.get("keeps_picture") is True,
        outputs=fields.get("outputs"),
        version=str(fields.get("version", _FIRST_VERSION))[:32],
        fault=str(fields["fault"])[:32] if "fault" in fields else None,
        presses=fields.get("presses"),
        queue_bytes=_whole_number(fields, "queue_bytes", range(2**32))
        if "queue_bytes" in fields
        else None,
    )


def pack_frame(
    description: Description,
    transmissions: Iterable[tuple[int, bool, bytes]],
    *,
    number: int,
    budget: int,
    keep: bool,
) -> list[str]:
    """Return a frame's messages, each as full as the controller allows."""
    capacity = room = description.chunk_bytes - _HEADER.size
    bodies: list[list[bytes]] = [[]]
    for output, lit, data in transmissions:
        offset = 0
        while offset < len(data):
            if room <= _RECORD.size:
                bodies.append([])
                room = capacity
            part = data[offset : offset + room - _RECORD.size]
            bodies[-1] += _RECORD.pack(output, lit, len(part), offset), part
            offset += len(part)
            room -= _RECORD.size + len(part)

    messages = []
    for body in bodies:
        flags = _FIRST if body is bodies[0] else 0
        if body is bodies[-1]:
            flags |= _LAST | (_KEEP if keep else 0)
        header = _HEADER.pack(
            PROTOCOL, flags, number & 0xFFFF, description.session, budget
        )
        messages.append(b2a_base64(b"".join([header, *body]), newline=False).decode())
    return messages
