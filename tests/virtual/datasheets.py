"""What each part accepts and draws, written apart from the product's chip records.

Where a sheet gives no current, the figure is the one that docs/chips.md marks assumed.
"""

from dataclasses import dataclass
import math

type Window = tuple[float, float]


@dataclass(frozen=True)
class Windows:
    """The allowed length of each half of each bit, in ns."""

    t0h: Window
    t0l: Window
    t1h: Window
    t1l: Window
    shortest_bit: float = 0


@dataclass(frozen=True)
class Datasheet:
    order: str
    channel_ma: float
    idle_ma: float
    family: str = "plain"
    bits: int = 8
    series: bool = False
    reset_us: float = 0
    windows: Windows | None = None
    """None for a clocked part."""
    rests_high: bool = False
    demo_after_ms: float = math.inf
    max_clock_hz: float = 0


def _around(tolerance: float, *nominal: float, shortest_bit: float = 0) -> Windows:
    return Windows(*((ns - tolerance, ns + tolerance) for ns in nominal), shortest_bit)


def _one_wire(windows: Windows, reset_us: float, *pixel, **more) -> Datasheet:
    return Datasheet(*pixel, windows=windows, reset_us=reset_us, **more)


def _clocked(family: str, max_mhz: float, *pixel, **more) -> Datasheet:
    return Datasheet(*pixel, family=family, max_clock_hz=max_mhz * 1e6, **more)


_300_900 = _around(50, 300, 900, 900, 300)
_300_600 = _around(150, 300, 900, 600, 600)
_WORLDSEMI_LONG = Windows((220, 380), (580, 1600), (580, 1600), (220, 420))
_WORLDSEMI_EVEN = Windows((220, 380), (580, 1000), (580, 1000), (580, 1000))
# Where the windows of a part's revisions overlap, since a strip may be either.
_WS2812B = Windows((250, 380), (700, 1000), (650, 950), (580, 600))
_WS2813 = Windows((300, 380), (580, 1600), (750, 1000), (300, 420))
_WS2816 = Windows((200, 320), (800, 1200), (520, 800), (480, 1000))
_UCS890X = Windows((250, 550), (850, math.inf), (680, 1000), (400, math.inf))
# Its sheet bounds only the low pulses, and any pause inside a frame.
_TM1814 = Windows((310, 410), (0, 126_000), (650, 1000), (0, 126_000), 1250)
# High for a quarter or three quarters of a bit at 800 kHz; ESPixelStick's tolerance.
_GS8208 = _around(150, 312.5, 937.5, 937.5, 312.5, shortest_bit=1000)
# NodeMCU quotes the low pulses, and sends bits of 1250 ns.
_TM1829 = Windows((200, 500), (0, math.inf), (550, 850), (0, math.inf), 1250)
# Only nominal widths are known: NeoPixelBus's (TM1914) and the sheet's (FW1906).
_360_720 = _around(50, 360, 890, 720, 530, shortest_bit=1250)
# As Espressif's driver quotes the sheet.
_SM16825 = Windows((200, 400), (800, math.inf), (800, 1000), (200, math.inf), 1200)
# The current at each gain, as NeoPixelBus lists it.
SM16825_MA = (
    10.2, 20.3, 30.4, 40.5, 50.6, 60.7, 70.8, 80.9, 91.0, 101.1, 111.2, 121.3, 130.7,
    140.6, 150.5, 160.2, 170.0, 179.0, 188.5, 198.0, 207.8, 216.8, 226.4, 235.8, 245.0,
    254.4, 263.6, 272.8, 282.0, 291.0, 300.0, 310.0,
)  # fmt: skip

DATASHEETS = {
    "bl_hrgb32k": _one_wire(_300_600, 80, "GRB", 20, 1),
    "bb_hrgb32m": _one_wire(
        _around(50, 300, 900, 900, 300, shortest_bit=1200), 200, "RGB", 12, 0.5
    ),
    "bl_hjxgabg32k": _one_wire(_300_900, 200, "RGB", 20, 0.5),
    "nom67s09icsv": _one_wire(_300_900, 200, "GRB", 5, 0.45),
    "bright_5050_two_wire": _clocked("apa102", 15, "BGR", 18, 0.5),
    "ws2811": _one_wire(_WORLDSEMI_LONG, 280, "RGB", 18.5, 0.7),
    "ws2811_400khz": _one_wire(
        _around(150, 500, 2000, 1200, 1300), 50, "RGB", 18.5, 0.7
    ),
    "ws2812b": _one_wire(_WS2812B, 280, "GRB", 18.5, 1),
    "ws2813": _one_wire(_WS2813, 300, "GRB", 18, 0.7),
    "ws2814": _one_wire(_WORLDSEMI_EVEN, 280, "WRGB", 20, 1),
    "ws2815": _one_wire(_WORLDSEMI_LONG, 280, "GRB", 10, 2.1, series=True),
    "ws2805": _one_wire(_WORLDSEMI_EVEN, 280, "RGBWC", 12, 0.6),
    "ws2816": _one_wire(_WS2816, 280, "GRB", 20, 6, bits=16),
    "sk6812": _one_wire(_300_600, 80, "GRB", 20, 1),
    "sk6812_rgbw": _one_wire(_300_600, 80, "GRBW", 20, 1),
    "sm16703": _one_wire(_300_900, 80, "RGB", 17, 1),
    "apa106": _one_wire(_around(150, 350, 1360, 1360, 350), 50, "RGB", 20, 1),
    # Until a frame's header sets it, the current is the lowest.
    "tm1814": _one_wire(
        _TM1814, 200, "WRGB", 6.5, 3.5, "tm1814", rests_high=True, demo_after_ms=450
    ),
    "ucs8903": _one_wire(_UCS890X, 1000, "RGB", 18, 1, bits=16),
    "ucs8904": _one_wire(_UCS890X, 48, "RGBW", 18, 3, bits=16),
    "apa102": _clocked("apa102", 30, "BGR", 24.5, 1),
    "sk9822": _clocked("sk9822", 30, "BGR", 20, 1),
    "hd107s": _clocked("apa102", 30, "BGR", 20, 0.1),
    "hd108": _clocked("hd108", 40, "RGB", 19.04, 0.1, bits=16),
    "ws2801": _clocked("plain", 25, "RGB", 20, 1.5, reset_us=500),
    "lpd8806": _clocked("lpd8806", 20, "GRB", 18, 1, bits=7),
    "p9813": _clocked("p9813", 15, "BGR", 20, 1),
    "gs8208": _one_wire(_GS8208, 300, "RGB", 15, 2.5, series=True),
    "gs8608": _one_wire(_WS2812B, 280, "GRB", 20, 1, demo_after_ms=500),
    "tm1829": _one_wire(_TM1829, 500, "BRG", 20, 1, "tm1829", rests_high=True),
    "tm1914": _one_wire(
        _360_720, 200, "RGB", 20, 1, "tm1914", rests_high=True, demo_after_ms=300
    ),
    "fw1906": _one_wire(_360_720, 200, "GRBCW", 18, 3, "fw1906"),
    "sm16825": _one_wire(_SM16825, 200, "RGBCW", 10.2, 1, "sm16825", bits=16),
    "lpd6803": _clocked("lpd6803", 15, "RGB", 20, 1, bits=5),
    "sk6812_white": _one_wire(_300_600, 80, "WWW", 20, 1),
    "ws2811_white": _one_wire(_WORLDSEMI_LONG, 280, "W", 18.5, 0.7 / 3, "packed"),
    "ws2811_cct": _one_wire(_WORLDSEMI_LONG, 280, "CW", 18.5, 0.7 * 2 / 3, "packed"),
    "sk6812_wwa": _one_wire(_300_600, 80, "CAW", 20, 1),
}
_USUAL_BITS = {"hd108": 16, "sm16825": 16, "lpd8806": 7, "lpd6803": 5}


def custom_datasheet(custom: dict) -> Datasheet:
    """Return a part that is just what a `custom:` mapping says, within 50 ns."""
    family = custom.get("framing", "plain").removesuffix("_ones")
    pixel = (custom["order"].upper(), custom["channel_ma"], custom.get("idle_ma", 1))
    if family == "tripled":
        family, pixel = "plain", ("WWW", pixel[1] / 3, pixel[2])
    more = {
        "bits": custom.get("bits", _USUAL_BITS.get(family, 8)),
        "series": custom.get("series", False),
    }
    if "clock_hz" in custom:
        latch_us = custom.get("latch_us", 0)
        mhz = custom["clock_hz"] / 1e6
        return _clocked(family, mhz, *pixel, reset_us=latch_us, **more)
    pulses = (custom[f"{pulse}_ns"] for pulse in ("t0h", "t0l", "t1h", "t1l"))
    return _one_wire(
        _around(50, *pulses),
        custom.get("reset_us", 300),
        *pixel,
        family,
        rests_high=custom.get("inverted", False),
        **more,
    )
