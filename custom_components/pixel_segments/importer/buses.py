"""WLED's kinds of output, and our chips for them.

The numbers are from WLED's const.h, and the orders from its bus_wrapper.h.
"""

from typing import NamedTuple


class BusType(NamedTuple):
    """A kind of output that we can drive."""

    chips: tuple[str, ...]
    """Those that it may be, the likeliest first."""
    sent: str = "GRB"
    """What WLED sends at its default color order. Empty for strips without color."""
    question: str = ""
    """The form field that asks which chip it is."""
    dies: str = "RGB"
    """What WLED's red, green and blue light."""


WHITE, TWO_WHITES, WS281X = 18, 20, 22
BUS_TYPES = {
    WHITE: BusType(("sk6812_white",), ""),
    19: BusType(("ws2811_white",), ""),
    TWO_WHITES: BusType(("ws2811_cct",), ""),
    21: BusType(("sk6812_wwa",), dies="WCA"),
    WS281X: BusType(
        ("ws2812b", "ws2811", "ws2813", "ws2815", "sk6812", "sm16703", "gs8208"),
        question="ws281x",
    ),
    23: BusType(("gs8608", "gs8208"), question="gs8x08"),
    24: BusType(("ws2811_400khz",)),
    25: BusType(("tm1829",), "BRG"),
    26: BusType(("ucs8903",), "RGB"),
    27: BusType(("apa106",)),
    28: BusType(("fw1906",), "GRBCW"),
    29: BusType(("ucs8904",), "RGBW"),
    30: BusType(("sk6812_rgbw", "ws2814"), "GRBW", "rgbw"),
    31: BusType(("tm1814",), "WRGB"),
    32: BusType(("ws2805",), "GRBWC"),
    33: BusType(("tm1914",)),
    34: BusType(("sm16825",), "RGBCW"),
    50: BusType(("ws2801",), "RBG"),
    51: BusType(("apa102", "sk9822", "hd107s"), "BGR", "apa102"),
    52: BusType(("lpd8806",)),
    53: BusType(("p9813",), "BGR"),
    54: BusType(("lpd6803",)),
}
# By the milliamps for an LED that its owner chose in WLED.
LIKELY_WS281X = {30: "ws2811", 255: "ws2815"}

_ORDERS = ("GRB", "RGB", "BRG", "RBG", "BGR", "GBR")
_SWAPS = {1: ("W", "B"), 2: ("W", "G"), 3: ("W", "R"), 4: ("W", "C")}


def wire_order(bus_type: BusType, setting: int) -> str:
    """Return the order on the wire for one of WLED's color order settings.

    WLED shuffles the colors as if its driver sent GRB, whatever that really sends.
    So its "GRB" is BGR on an APA102.
    """
    swap, number = divmod(setting, 16)
    shuffled = _ORDERS[number] if number < len(_ORDERS) else _ORDERS[0]
    carries = dict(zip("GRBWC", f"{shuffled}WC", strict=True))
    first, second = _SWAPS.get(swap, ("W", "W"))
    if first in bus_type.sent and second in bus_type.sent:
        carries[first], carries[second] = carries[second], carries[first]
    order = "".join(carries[place] for place in bus_type.sent)
    return order.translate(str.maketrans("RGB", bus_type.dies))
