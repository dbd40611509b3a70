"""What is recorded about a chip."""

from dataclasses import dataclass
from enum import StrEnum

from ...color.model import Optics


class Framing(StrEnum):
    """How pixels are packed into a transmission; docs/protocol.md has the bytes."""

    PLAIN = "plain"
    TM1814 = "tm1814"
    APA102 = "apa102"
    APA102_ONES = "apa102_ones"
    HD108 = "hd108"
    LPD8806 = "lpd8806"
    P9813 = "p9813"
    TM1829 = "tm1829"
    TM1914 = "tm1914"
    FW1906 = "fw1906"
    SM16825 = "sm16825"
    LPD6803 = "lpd6803"
    PACKED = "packed"
    TRIPLED = "tripled"


@dataclass(frozen=True, kw_only=True, slots=True)
class OneWire:
    """Pulse widths for the RMT driver."""

    t0h_ns: int
    t0l_ns: int
    t1h_ns: int
    t1l_ns: int
    reset_us: int
    """The rest that the firmware keeps between frames."""
    inverted: bool = False
    keep_alive_ms: int = 0
    """How often the firmware repeats a frame; 0 for never."""


@dataclass(frozen=True, kw_only=True, slots=True)
class Clocked:
    """Clock rates for the SPI driver."""

    clock_hz: int
    max_clock_hz: int
    latch_us: int = 0
    """The rest that the firmware keeps between frames."""


@dataclass(frozen=True, kw_only=True, slots=True)
class PixelFormat:
    """All that encoding and the current limit need. Controllers describe this."""

    framing: Framing = Framing.PLAIN
    order: str
    """The letters of a set of dies, as sent."""
    bits: int = 8
    channel_ma: float
    """One die at full drive."""
    idle_ma: float
    """One dark pixel."""
    volts: float = 5
    series: bool = False
    """The dies share one current, so a pixel draws what its brightest die does."""

    @property
    def has_color(self) -> bool:
        """It has more than white dies."""
        return "R" in self.order


@dataclass(frozen=True, kw_only=True, slots=True)
class Chip:
    """One kind of addressable LED or driver."""

    id: str
    part: str
    aliases: tuple[str, ...] = ()
    """Other names that YAML accepts, beside the id and the part."""
    bus: OneWire | Clocked
    format: PixelFormat
    optics: Optics | None = None
    source: str
    assumed: tuple[str, ...] = ()
    """Fields of the bus or format that no source gives."""
    single_source: tuple[str, ...] = ()
    """Fields of the bus or format that only one source gives."""
    note: str = ""
