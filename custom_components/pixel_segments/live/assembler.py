"""Puts one segment's frames together, from one sender at a time. It has no clock."""

from dataclasses import dataclass, field
from enum import Enum, auto

from .packets import Packet
from .settings import LOST_SECONDS, LiveSettings

# E1.31 takes a packet that is up to this far behind as late, and more as a restart.
_LATE_PACKETS = 20


class Outcome(Enum):
    """What a packet calls for."""

    NOTHING = auto()
    SHOW = auto()
    SHOW_SOON = auto()
    """More universes should follow, but some senders leave unchanged ones out."""
    END = auto()


@dataclass(slots=True)
class Sender:
    """Whose stream it is, and what is known of that."""

    address: str
    source: bytes
    raw_name: bytes
    priority: int = 0
    heard_at: float = 0
    expires_at: float = 0
    pushes: bool = False
    sequences: dict[int, int | None] = field(default_factory=dict)
    """The last of each universe that the segment lies in."""
    last_universe: int = 0

    @property
    def name(self) -> str:
        """What an E1.31 sender calls itself."""
        text = self.raw_name.partition(b"\0")[0].decode(errors="replace")
        return "".join(filter(str.isprintable, text))


class Assembler:
    """Its size is the segment's, whatever the packets ask for."""

    def __init__(self, settings: LiveSettings, pixels: int) -> None:
        self.settings = settings
        self.pixels = pixels
        self._universes = settings.universes(pixels)
        self._usual_channels = self.channels = 4 if settings.rgbw else 3
        self.buffer = bytearray(pixels * self.channels)
        self.sender: Sender | None = None
        self._has_news = False

    def end(self) -> None:
        """Forget the stream."""
        self.sender, self._has_news = None, False
        self.buffer = bytearray(len(self.buffer))

    def take(self, packet: Packet, address: str, now: float) -> Outcome:
        """Take a packet that has come from some address."""
        sender, universe = self.sender, packet.universe
        if universe is not None and universe not in self._universes:
            return Outcome.NOTHING
        if sender and (sender.address, sender.source) == (address, packet.source):
            if packet.hold == 0:
                return Outcome.END
        elif not (sender := self._take_over(packet, address, now)):
            return Outcome.NOTHING
        if universe is not None and _is_late(packet, sender.sequences.get(universe)):
            return Outcome.NOTHING

        if pieces := self._own_pieces(packet):
            self._write(packet, pieces)
            hold = self.settings.timeout if packet.hold is None else packet.hold
            sender.heard_at, sender.expires_at = now, now + hold
            sender.priority = packet.priority
        if universe is not None:
            sender.sequences[universe] = packet.sequence
            sender.last_universe = max(sender.last_universe, universe)
            if universe < sender.last_universe:
                return Outcome.SHOW_SOON
        sender.pushes |= packet.push
        if not self._has_news or (sender.pushes and not packet.push):
            return Outcome.NOTHING
        self._has_news = False
        return Outcome.SHOW

    def _take_over(self, packet: Packet, address: str, now: float) -> Sender | None:
        """Let a new sender in, unless one of its rank or higher is still sending."""
        old = self.sender
        if (
            old
            and packet.priority <= old.priority
            and now - old.heard_at < LOST_SECONDS
        ) or (packet.hold == 0 or not self._own_pieces(packet)):
            return None
        self.end()
        self.sender = Sender(address, packet.source, packet.name)
        return self.sender

    def _own_pieces(self, packet: Packet) -> list[tuple[int, bytes]]:
        """Return the bytes that are the segment's, with their places in its buffer."""
        settings, channels = self.settings, packet.channels or self._usual_channels
        shift, size = -settings.first_byte(channels), self.pixels * channels
        most = None
        if packet.universe is not None:
            most = settings.universe_size
            shift += (packet.universe - settings.universe) * most
        own = []
        for offset, data in packet.pieces:
            if (at := offset + shift) < size and (
                part := data[:most][max(0, -at) : size - at]
            ):
                own.append((max(0, at), part))
        return own

    def _write(self, packet: Packet, pieces: list[tuple[int, bytes]]) -> None:
        if (channels := packet.channels or self._usual_channels) != self.channels:
            self.channels, self.buffer = channels, bytearray(self.pixels * channels)
        for at, data in pieces:
            self.buffer[at : at + len(data)] = data
        self._has_news = True


def _is_late(packet: Packet, last: int | None) -> bool:
    if packet.sequence is None or last is None:
        return False
    return (last - packet.sequence) % 256 < _LATE_PACKETS
