"""What a segment or a controller listens to."""

from dataclasses import dataclass
from enum import StrEnum

SOUND_PORT = 11988
SOUND_GROUP = "239.0.0.1"
# E1.31 gives up on a source after this long, and WLED does the same for all.
LOST_SECONDS = 2.5


class Protocol(StrEnum):
    """A way to send pixels."""

    DDP = "ddp"
    E131 = "e131"
    ARTNET = "artnet"
    WLED = "wled"


USUAL_PORTS = {
    Protocol.DDP: 4048,
    Protocol.E131: 5568,
    Protocol.ARTNET: 6454,
    Protocol.WLED: 21324,
}


@dataclass(frozen=True, kw_only=True, slots=True)
class LiveSettings:
    """A segment's live input. Pixels and channels are counted from 1."""

    protocol: Protocol
    port: int
    sender: str | None = None
    """The only IPv4 address that is listened to."""
    first_pixel: int = 1
    universe: int = 0
    channel: int = 1
    universe_size: int = 510
    multicast: bool = False
    rgbw: bool = False
    """For packets that do not say."""
    drive_levels: bool = False
    timeout: float = LOST_SECONDS

    def universes(self, pixels: int) -> range:
        """Return the universes that a segment's pixels lie in."""
        last = self.first_byte(4 if self.rgbw else 3, pixels) - 1
        return range(self.universe, self.universe + last // self.universe_size + 1)

    def first_byte(self, channels: int, pixel: int = 0) -> int:
        """Return where one of the segment's pixels is in a sender's frame."""
        return self.channel - 1 + (self.first_pixel - 1 + pixel) * channels

    def groups(self, pixels: int) -> list[str]:
        """Return the multicast groups to join."""
        universes = self.universes(pixels) if self.multicast else ()
        return [f"239.255.{each >> 8 & 255}.{each & 255}" for each in universes]


@dataclass(frozen=True, kw_only=True, slots=True)
class SoundSettings:
    """A controller's source of sound."""

    port: int = SOUND_PORT
    sender: str | None = None
    multicast: bool = True
