"""An output, as its controller describes it and as its owner has set it."""

from dataclasses import dataclass, replace

from .chips.model import PixelFormat

# What sellers of SK6812 WWA strips give as the least.
_AMBER_KELVIN = 1800


@dataclass(frozen=True, kw_only=True, slots=True)
class OutputInfo:
    """What the firmware says of one output."""

    key: str
    name: str
    chip: str
    leds: int
    frame_us: int
    format: PixelFormat
    aliases: tuple[str, ...] = ()
    """More names for it, when it is another controller's."""


@dataclass(frozen=True, kw_only=True, slots=True)
class OutputSettings:
    """What can change without a reflash. None leaves a value to the firmware."""

    order: str | None = None
    balance: bool = True
    trim_red: float = 100
    trim_green: float = 100
    trim_blue: float = 100
    white_kelvin: float | None = None
    """The only or the warm white die."""
    cold_kelvin: float = 6500
    use_level: bool = True
    """Dim with the 5-bit level, where the chip has one."""
    spread: bool = False
    """Carry each LED's rounding error on to the next."""
    transition: float = 0
    limit_ma: float | None = None
    channel_ma: float | None = None
    volts: float | None = None

    def applied_to(self, described: PixelFormat) -> PixelFormat:
        """Return the format with the owner's corrections."""
        return replace(
            described,
            order=self.order or described.order,
            channel_ma=self.channel_ma or described.channel_ma,
            volts=self.volts or described.volts,
        )

    def white_kelvins(self, order: str) -> dict[str, float]:
        """Return the temperature of each white die in an order, the warmest first."""
        kelvins = {
            "A": _AMBER_KELVIN,
            "W": self.white_kelvin or (2700 if "C" in order else 4000),
            "C": self.cold_kelvin,
        }
        return {die: kelvin for die, kelvin in kelvins.items() if die in order}
