"""Reading datagrams. Each reader returns None for one that holds nothing to show."""

from collections.abc import Callable, Sequence
from math import inf, isfinite
from struct import Struct
from typing import NamedTuple

from .settings import Protocol


class Packet(NamedTuple):
    """Some bytes of a sender's frame."""

    pieces: Sequence[tuple[int, bytes]]
    """Each with its offset, in the frame or in its universe."""
    channels: int | None = None
    """Of one pixel, if the packet says."""
    universe: int | None = None
    sequence: int | None = None
    push: bool = False
    """The frame is complete."""
    hold: float | None = None
    """How long to show it, if the packet says. 0 ends the stream."""
    priority: int = 0
    source: bytes = b""
    """Tells apart the senders at one address."""
    name: bytes = b""


class Heard(NamedTuple):
    """A moment of sound. All levels are from 0 to 1."""

    level: float
    bands: Sequence[float]
    beat: bool


_DDP = Struct(">BxBBIH")
_DDP_TIMECODE, _DDP_PUSH = 0x10, 0x01
# Version 1, and neither storage, reply nor query.
_DDP_FLAGS_MASK, _DDP_FLAGS = 0xCE, 0x40
_DDP_OTHER_IDS = (246, 250, 251, 254)
_DDP_UNDEFINED, _DDP_RGBW = 0, 3


def read_ddp(data: bytes) -> Packet | None:
    """Read DDP. Senders disagree on its sequence and its type's other bits."""
    if len(data) < _DDP.size:
        return None
    flags, data_type, device, offset, length = _DDP.unpack_from(data)
    if flags & _DDP_FLAGS_MASK != _DDP_FLAGS or device in _DDP_OTHER_IDS:
        return None
    start, kind = _DDP.size + (4 if flags & _DDP_TIMECODE else 0), data_type >> 3 & 7
    return Packet(
        [(offset, data[start : start + length])],
        None if kind == _DDP_UNDEFINED else 4 if kind == _DDP_RGBW else 3,
        push=bool(flags & _DDP_PUSH),
    )


_E131 = Struct(">4x12s2xI16s2xI64sB2xBBH2xB5xHB")
_E131_DATA = b"ASC-E1.17\0\0\0", 4, 2, 2, 0
_E131_PREVIEW, _E131_ENDED = 0x80, 0x40


def read_e131(data: bytes) -> Packet | None:
    """Read E1.31. Its sync is not waited for: it may go to a group we never joined."""
    if len(data) < _E131.size:
        return None
    mark, root, source, frame, name, priority, *rest = _E131.unpack_from(data)
    sequence, options, universe, vector, count, start_code = rest
    if (mark, root, frame, vector, start_code) != _E131_DATA or options & _E131_PREVIEW:
        return None
    return Packet(
        [(0, data[_E131.size : _E131.size + count - 1])],
        universe=universe,
        sequence=sequence,
        hold=0 if options & _E131_ENDED else None,
        priority=priority,
        source=source,
        name=name,
    )


_ARTNET_DMX = b"Art-Net\0\0\x50"
_ARTNET_HEADER_BYTES = 18


def read_artnet(data: bytes) -> Packet | None:
    """Read ArtDmx."""
    if len(data) < _ARTNET_HEADER_BYTES or not data.startswith(_ARTNET_DMX):
        return None
    end = _ARTNET_HEADER_BYTES + int.from_bytes(data[16:18])
    return Packet(
        [(0, data[_ARTNET_HEADER_BYTES:end])],
        universe=int.from_bytes(data[14:16], "little") & 0x7FFF,
        sequence=data[12] or None,
    )


_WARLS, _DRGB, _DRGBW, _DNRGB, _DNRGBW = range(1, 6)
_WLED_FOREVER = 255
_WLED_MOST_BYTES = 1472


def read_wled(data: bytes) -> Packet | None:
    """Read WLED's UDP realtime."""
    if not 2 <= len(data) <= _WLED_MOST_BYTES or not _WARLS <= data[0] <= _DNRGBW:
        return None
    mode, hold = data[:2]
    channels = 4 if mode in (_DRGBW, _DNRGBW) else 3
    if mode == _WARLS:
        starts = range(2, len(data) - 3, 4)
        pieces = [(3 * data[at], data[at + 1 : at + 4]) for at in starts]
    elif mode in (_DRGB, _DRGBW):
        pieces = [(0, data[2:])]
    else:
        pieces = [(channels * int.from_bytes(data[2:4]), data[4:])]
    return Packet(
        pieces, channels, push=True, hold=inf if hold == _WLED_FOREVER else hold
    )


_AUDIO_SYNC = Struct("<6s2xffBx16s10x")


def read_audio_sync(data: bytes) -> Heard | None:
    """Read version 2 of WLED's audio sync."""
    if len(data) != _AUDIO_SYNC.size:
        return None
    mark, _, volume, peak, bands = _AUDIO_SYNC.unpack(data)
    if mark != b"00002\0" or not isfinite(volume):
        return None
    level = min(1, max(0, volume / 255))
    return Heard(level, [min(1, band / 254) for band in bands], bool(peak))


READERS: dict[Protocol, Callable[[bytes], Packet | None]] = {
    Protocol.DDP: read_ddp,
    Protocol.E131: read_e131,
    Protocol.ARTNET: read_artnet,
    Protocol.WLED: read_wled,
}
