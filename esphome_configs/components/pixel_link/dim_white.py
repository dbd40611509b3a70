"""What a press shows when no picture is remembered. Nothing here imports ESPHome."""

from dataclasses import dataclass
import math

from .chips import PixelFormat
from .plan import OutputPlan

# For all outputs together, above idle. A USB 2 port gives 500 mA, and the board
# takes about half of that.
DIM_WHITE_MA = 100
_BRIGHTEST_SHARE = 1 / 8

_START_BYTES = {
    "tm1814": 8,
    "apa102": 4,
    "apa102_ones": 4,
    "hd108": 16,
    "p9813": 4,
    "tm1914": 6,
    "lpd6803": 4,
}
# The highest level or gain. On a P9813, the check bits of values under a quarter.
_HEADER_BYTES = {"apa102": 1, "apa102_ones": 1, "hd108": 2, "p9813": 1}


@dataclass(frozen=True, kw_only=True)
class DimWhite:
    """The fields of the C++ DimWhite, in order."""

    pixel: bytes
    offset: int
    stride: int
    count: int


def _gray_pixel(pixels: PixelFormat, value: int) -> bytes:
    match pixels.framing:
        case "lpd6803":
            return (0x8000 | value << 10 | value << 5 | value).to_bytes(2)
        case "fw1906":
            return bytes([value] * 5 + [0])
        case "tripled":
            return bytes([value] * 3)
    marker = 0x80 if pixels.framing == "lpd8806" else 0
    die = (marker | value).to_bytes(math.ceil(pixels.bits / 8))
    return b"\xff" * _HEADER_BYTES.get(pixels.framing, 0) + die * len(pixels.order)


def dim_white(plan: OutputPlan, output_count: int) -> DimWhite:
    """Return an output's share. If the faintest white is too much, LEDs are skipped."""
    pixels = plan.chip.format
    top = 2**pixels.bits - 1
    step_ma = pixels.channel_ma * (1 if pixels.series else len(pixels.order)) / top
    steps = max(1, math.floor(DIM_WHITE_MA / output_count / step_ma))
    value = max(1, min(steps // plan.leds, math.floor(top * _BRIGHTEST_SHARE)))
    spacing = math.ceil(plan.leds / steps)
    pixel = _gray_pixel(pixels, value)
    return DimWhite(
        pixel=pixel,
        offset=_START_BYTES.get(pixels.framing, 0),
        stride=spacing * len(pixel),
        count=math.ceil(plan.leds / spacing),
    )
