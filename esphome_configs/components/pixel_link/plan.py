"""Everything that the C++ is told about its outputs. Nothing here imports ESPHome.

The code generator and the virtual controller both start from these figures.
"""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
import json
import math
from typing import Any
import zlib

from .chips import SM16825_MA, Chip, Clocked, OneWire, PixelFormat

# What ESPHome's API needs in order to list and answer actions that C++ registers.
API_DEFINES = (
    "USE_API_USER_DEFINED_ACTIONS",
    "USE_API_USER_DEFINED_ACTION_RESPONSES",
    "USE_API_CUSTOM_SERVICES",
    # And to send presses to one connection.
    "USE_API_HOMEASSISTANT_SERVICES",
)
CALLER_NAMES_DEFINE = "USE_PIXEL_LINK_CALLER_NAMES"
ONE_WIRE_DEFINE = "USE_PIXEL_LINK_ONE_WIRE"
CLOCKED_DEFINE = "USE_PIXEL_LINK_CLOCKED"

POWER_ON_MODES = ("black", "last", "last_lit")
RELAY_SETTLE_MS = 250
RELAY_OFF_DELAY_MS = 10_000
RMT_HZ = 80_000_000
SPI_SOURCE_HZ = 80_000_000
# SPI divides its source by a prescaler times a count. Asked for any other rate,
# ESP-IDF takes the nearest, which may be faster.
_SPI_DIVIDERS = sorted({pre * count for pre in range(1, 17) for count in range(1, 65)})

type Run = tuple[bytes, int]


def _framed(pixels: PixelFormat, leds: int) -> list[Run]:
    zero, ones = b"\x00", b"\xff"
    values = bytes(len(pixels.order) * math.ceil(pixels.bits / 8))
    if pixels.framing == "tm1814":
        current = round(2 * (pixels.channel_ma - 6.5))
        return [(bytes([current]), 4), (bytes([current ^ 0xFF]), 4), (values, leds)]
    if pixels.framing == "sm16825":
        gains = f"{SM16825_MA.index(pixels.channel_ma):05b}" * 5
        # With an even count the driver adds no padding, so the settings come last.
        return [(values, leds + leds % 2), (int(f"{gains}0011111", 2).to_bytes(4), 1)]
    apa102 = [(zero, 4), (b"\xe0" + values, leds)]
    end_clocks = math.ceil(leds / 16)
    return {
        "plain": [(values, leds)],
        "tm1829": [(values, leds)],
        "tm1914": [(ones, 3), (zero, 3), (values, leds)],
        "fw1906": [(values + zero, leds)],
        "packed": [(values, leds), (zero, -leds * len(values) % 3)],
        "tripled": [(values * 3, leds)],
        "apa102": [*apa102, (zero, 4 + end_clocks)],
        "apa102_ones": [*apa102, (ones, 4), (zero, end_clocks - 4)],
        "hd108": [(zero, 16), (ones * 2 + values, leds), (ones, math.ceil(leds / 8))],
        "lpd8806": [(b"\x80" * 3, leds), (zero, math.ceil(leds / 32))],
        "lpd6803": [(zero, 4), (b"\x80\x00", leds), (zero, math.ceil(leds / 8))],
        "p9813": [(zero, 4), (ones + values, leds), (zero, 4)],
    }[pixels.framing]


def dark_runs(pixels: PixelFormat, leds: int) -> list[Run]:
    """Return the all-dark transmission as patterns and their repeats."""
    runs = _framed(pixels, leds)
    return [(pattern, repeats) for pattern, repeats in runs if repeats > 0]


@dataclass(frozen=True, kw_only=True)
class OutputPlan:
    """One output, as the firmware drives it."""

    chip: Chip
    leds: int
    pin: int
    name: str = ""
    own_key: str | None = None
    pin_inverted: bool = False
    wanted_clock_hz: int | None = None
    rmt_hz: int = RMT_HZ
    spi_hz: int = SPI_SOURCE_HZ
    least_spi_step: int = 1
    """The SPI divider is a multiple of this."""

    @property
    def key(self) -> str:
        """The identity that segments refer to."""
        return self.own_key or f"gpio{self.pin}"

    @property
    def label(self) -> str:
        """What logs call it."""
        return f"{self.key} ({self.leds} x {self.chip.id})"

    @property
    def is_clocked(self) -> bool:
        """Whether SPI drives it, not RMT."""
        return isinstance(self.chip.bus, Clocked)

    @property
    def dark_runs(self) -> list[Run]:
        """The all-dark transmission."""
        return dark_runs(self.chip.format, self.leds)

    @property
    def frame_bytes(self) -> int:
        """The length of one transmission."""
        return sum(len(pattern) * repeats for pattern, repeats in self.dark_runs)

    @property
    def frame_us(self) -> int:
        """The shortest time from one transmission's start to the next."""
        settings = self.output_settings()
        return settings["wire_us"] + settings["rest_us"]

    @property
    def driver_pixel_bytes(self) -> int:
        """The RMT driver's pixel size that needs the least padding."""
        return min((4, 3), key=lambda size: -self.frame_bytes % size)

    @property
    def driver_pixels(self) -> int:
        """How many of the RMT driver's pixels hold a transmission."""
        return math.ceil(self.frame_bytes / self.driver_pixel_bytes)

    @property
    def clock_hz(self) -> int:
        """The fastest rate that the divider gives without passing the wanted one."""
        assert isinstance(self.chip.bus, Clocked)
        wanted = self.wanted_clock_hz or self.chip.bus.clock_hz
        return self.spi_hz // next(
            divider
            for divider in _SPI_DIVIDERS
            if divider * wanted >= self.spi_hz and divider % self.least_spi_step == 0
        )

    def _pulse_ticks(self) -> dict[str, int]:
        bus = self.chip.bus
        assert isinstance(bus, OneWire)
        ticks = {}
        for bit, high_ns, low_ns in (
            ("t0", bus.t0h_ns, bus.t0l_ns),
            ("t1", bus.t1h_ns, bus.t1l_ns),
        ):
            # Some sheets give a shortest bit, so a whole bit only rounds up.
            whole = math.ceil((high_ns + low_ns) * self.rmt_hz / 10**9)
            ticks[f"{bit}h"] = round(high_ns * self.rmt_hz / 10**9)
            ticks[f"{bit}l"] = whole - ticks[f"{bit}h"]
        return ticks

    def output_settings(self) -> dict[str, Any]:
        """Return the fields of the C++ OutputSettings, in order."""
        bus = self.chip.bus
        if isinstance(bus, Clocked):
            wire_us = self.frame_bytes * 8 * 10**6 / self.clock_hz
            rest_us, keep_alive_ms = bus.latch_us, 0
        else:
            ticks = self._pulse_ticks()
            bit = max(ticks["t0h"] + ticks["t0l"], ticks["t1h"] + ticks["t1l"])
            bits = self.driver_pixels * self.driver_pixel_bytes * 8
            wire_us = bits * bit * 10**6 / self.rmt_hz
            rest_us, keep_alive_ms = bus.reset_us, bus.keep_alive_ms
        return {
            "key": self.key,
            "label": self.label,
            "frame_bytes": self.frame_bytes,
            "wire_us": math.ceil(wire_us),
            "rest_us": rest_us,
            "keep_alive_ms": keep_alive_ms,
        }

    def rmt_settings(self, rmt_symbols: int, *, use_dma: bool) -> dict[str, Any]:
        """Return the fields of the C++ RmtSettings, in order."""
        assert isinstance(self.chip.bus, OneWire)
        # The driver truncates a float product to ticks, so aim at the tick's middle.
        pulses = {
            f"{pulse}_ns": int((ticks + 0.5) * 10**9 / self.rmt_hz)
            for pulse, ticks in self._pulse_ticks().items()
        }
        return {
            "pin": self.pin,
            "inverted": self.chip.bus.inverted != self.pin_inverted,
            **pulses,
            "driver_pixels": self.driver_pixels,
            "driver_pixel_bytes": self.driver_pixel_bytes,
            "rmt_symbols": rmt_symbols,
            "use_dma": use_dma,
        }

    def spi_settings(self) -> dict[str, Any]:
        """Return the fields of the C++ SpiSettings that follow the bus and its pins."""
        primed = self.chip.format.framing == "lpd8806"
        return {
            "clock_hz": self.clock_hz,
            "priming_bytes": math.ceil(self.leds / 32) if primed else 0,
        }


def outputs_json(plans: Sequence[OutputPlan]) -> str:
    """Return the description's list of outputs."""
    outputs = [
        {
            "key": plan.key,
            "name": plan.name,
            "chip": plan.chip.id,
            "leds": plan.leds,
            "frame_bytes": plan.frame_bytes,
            "frame_us": plan.frame_us,
            "format": asdict(plan.chip.format),
        }
        for plan in plans
    ]
    return json.dumps(outputs, ensure_ascii=False, separators=(",", ":"))


def layout_hash(plans: Sequence[OutputPlan]) -> int:
    """Return a hash of all that a stored picture depends on. It is never 0."""
    layout = [
        (plan.key, plan.pin, plan.chip.id, plan.leds, asdict(plan.chip.format))
        for plan in plans
    ]
    return zlib.crc32(json.dumps(layout).encode()) | 1
