"""Strips with only white dies, on chips that were made for RGB."""

from .common import EVEN_ONES, LONG_ONES
from .model import Chip, Framing, PixelFormat

WHITE_CHIPS = (
    Chip(
        id="sk6812_white",
        part="SK6812 white",
        aliases=("WS2812 white",),
        bus=EVEN_ONES,
        format=PixelFormat(
            framing=Framing.TRIPLED, order="W", channel_ma=60, idle_ma=1
        ),
        source="SK6812 datasheet for the timing; none for the wiring",
        assumed=("order", "channel_ma"),
        note="One white LED a chip. All three outputs get the same value, so it does "
        "not matter which are wired. The current is that of all three.",
    ),
    Chip(
        id="ws2811_white",
        part="WS2811 white",
        bus=LONG_ONES,
        format=PixelFormat(
            framing=Framing.PACKED, order="W", channel_ma=18.5, idle_ma=0.24, volts=12
        ),
        source="Worldsemi datasheet; the wiring is WLED's",
        assumed=("volts",),
        single_source=("idle_ma",),
        note="Each of a chip's three outputs is a white LED of its own, in the order "
        "sent: count three for each chip.",
    ),
    Chip(
        id="ws2811_cct",
        part="WS2811 CCT",
        bus=LONG_ONES,
        format=PixelFormat(
            framing=Framing.PACKED, order="CW", channel_ma=18.5, idle_ma=0.47, volts=12
        ),
        source="Worldsemi datasheet; the wiring is from WLED's list of bus types",
        assumed=("order", "volts"),
        single_source=("idle_ma",),
        note="Two chips drive three zones of cold and warm white: count the zones. "
        "For a strip with one chip a zone, use `sk6812_wwa`.",
    ),
    Chip(
        id="sk6812_wwa",
        part="SK6812 WWA",
        aliases=("WS2812 WWA",),
        bus=EVEN_ONES,
        format=PixelFormat(order="CAW", channel_ma=20, idle_ma=1),
        source="SK6812 datasheet; the order is from owners' reports to diyHue and "
        "ESPHome",
        assumed=("channel_ma",),
        note="Cold white, amber and warm white stand in for green, red and blue. "
        "Sources differ on the order.",
    ),
)
