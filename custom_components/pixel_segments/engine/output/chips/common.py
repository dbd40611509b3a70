"""The chips on most strips. Where revisions differ, the higher current is recorded."""

from .model import Chip, Clocked, Framing, OneWire, PixelFormat

# Each lies inside the windows of every chip that uses it.
EVEN_ONES = OneWire(t0h_ns=300, t0l_ns=950, t1h_ns=650, t1l_ns=600, reset_us=300)
LONG_ONES = OneWire(t0h_ns=320, t0l_ns=900, t1h_ns=900, t1l_ns=320, reset_us=300)
_UCS890X = OneWire(t0h_ns=400, t0l_ns=850, t1h_ns=850, t1l_ns=400, reset_us=1500)

PULSES = ("t0h_ns", "t0l_ns", "t1h_ns", "t1l_ns")
CURRENTS = ("channel_ma", "idle_ma")

_ONE_WIRE_CHIPS = (
    Chip(
        id="ws2811",
        part="WS2811",
        aliases=("WS2811 800 kHz",),
        bus=LONG_ONES,
        format=PixelFormat(order="RGB", channel_ma=18.5, idle_ma=0.7, volts=12),
        source="Worldsemi datasheet; the newer revision's timing is second-hand",
        assumed=("volts",),
        single_source=("idle_ma",),
        note="On a 12 V strip one chip drives three LEDs: count the chips. The old "
        "revision's sheet asks for 250/1000/600/650 ns, which a custom chip can give.",
    ),
    Chip(
        id="ws2811_400khz",
        part="WS2811 400 kHz",
        bus=OneWire(t0h_ns=500, t0l_ns=2000, t1h_ns=1200, t1l_ns=1300, reset_us=300),
        format=PixelFormat(order="RGB", channel_ma=18.5, idle_ma=0.7, volts=12),
        source="Worldsemi datasheet",
        assumed=("volts",),
        single_source=("idle_ma",),
        note="The old revision in its slow mode.",
    ),
    Chip(
        id="ws2812b",
        part="WS2812B",
        aliases=("WS2812", "WS2812B V5"),
        bus=EVEN_ONES,
        format=PixelFormat(order="GRB", channel_ma=18.5, idle_ma=1),
        source="Worldsemi datasheet; the V5 figures are second-hand",
        single_source=("channel_ma",),
        note="The timing suits the V5 and the older part. The current is the older "
        "part's; one source gives 12 mA for the V5.",
    ),
    Chip(
        id="ws2813",
        part="WS2813",
        bus=LONG_ONES,
        format=PixelFormat(order="GRB", channel_ma=18, idle_ma=0.7),
        source="Worldsemi datasheets, second-hand",
        single_source=PULSES,
        note="Sources differ on the order. The C and D versions draw 5 mA.",
    ),
    Chip(
        id="ws2814",
        part="WS2814",
        bus=EVEN_ONES,
        format=PixelFormat(order="WRGB", channel_ma=20, idle_ma=1, volts=12),
        source="Worldsemi datasheet, second-hand",
        assumed=(*CURRENTS, "volts"),
        note="Some strips are RGBW. One chip drives three LEDs at 12 V and six at "
        "24 V: count the chips.",
    ),
    Chip(
        id="ws2815",
        part="WS2815",
        aliases=("WS2815B",),
        bus=LONG_ONES,
        format=PixelFormat(
            order="GRB", channel_ma=10, idle_ma=2.1, volts=12, series=True
        ),
        source="Worldsemi datasheet",
        single_source=(*PULSES, "reset_us", "series"),
        note="The dies are in series, so a pixel draws what its brightest die does. "
        "Sources differ on the order.",
    ),
    Chip(
        id="ws2805",
        part="WS2805",
        bus=EVEN_ONES,
        format=PixelFormat(order="RGBWC", channel_ma=12, idle_ma=0.6, volts=12),
        source="Worldsemi pre-production datasheet",
        assumed=("volts",),
        single_source=CURRENTS,
        note="Warm white before cold is only a convention, and some strips start with "
        "green. One chip drives three LEDs at 12 V and six at 24 V: count the chips.",
    ),
    Chip(
        id="ws2816",
        part="WS2816",
        aliases=("WS2816B", "WS2816C"),
        bus=EVEN_ONES,
        format=PixelFormat(order="GRB", bits=16, channel_ma=20, idle_ma=6),
        source="Worldsemi datasheet, second-hand",
        assumed=("reset_us",),
        single_source=(*CURRENTS, "volts"),
        note="The C version draws 10 mA. One report says that the chip applies a "
        "gamma curve of its own.",
    ),
    Chip(
        id="sk6812",
        part="SK6812",
        aliases=("SK6812 RGB",),
        bus=EVEN_ONES,
        format=PixelFormat(order="GRB", channel_ma=20, idle_ma=1),
        source="SK6812 datasheet",
        single_source=("channel_ma",),
        note="The MINI-E draws 12 mA.",
    ),
    Chip(
        id="sk6812_rgbw",
        part="SK6812 RGBW",
        bus=EVEN_ONES,
        format=PixelFormat(order="GRBW", channel_ma=20, idle_ma=1),
        source="SK6812 RGBW datasheet",
        assumed=("channel_ma",),
        single_source=("idle_ma",),
        note="The sheet says RGBW; two other sources say GRBW.",
    ),
    Chip(
        id="sm16703",
        part="SM16703",
        bus=LONG_ONES,
        format=PixelFormat(order="RGB", channel_ma=17, idle_ma=1, volts=12),
        source="SM16703 datasheet",
        assumed=("idle_ma", "volts"),
        single_source=("reset_us", "order", "channel_ma"),
        note="On a 12 V strip one chip drives three LEDs: count the chips.",
    ),
    Chip(
        id="apa106",
        part="APA106",
        bus=OneWire(t0h_ns=350, t0l_ns=1360, t1h_ns=1360, t1l_ns=350, reset_us=300),
        format=PixelFormat(order="RGB", channel_ma=20, idle_ma=1),
        source="Other drivers; no datasheet",
        assumed=CURRENTS,
        note="Sources differ on the order.",
    ),
    Chip(
        id="tm1814",
        part="TM1814",
        bus=OneWire(
            t0h_ns=360,
            t0l_ns=890,
            t1h_ns=720,
            t1l_ns=530,
            reset_us=300,
            inverted=True,
            keep_alive_ms=200,
        ),
        format=PixelFormat(
            framing=Framing.TM1814, order="WRGB", channel_ma=22.5, idle_ma=3.5, volts=12
        ),
        source="Titan Micro datasheet",
        assumed=("volts",),
        single_source=("idle_ma",),
        note="The line rests high, and each frame's header sets the current. Left "
        "without data for 450 ms the chip runs a demo, so the firmware repeats the "
        "picture. The sheet also lists a longest reset of 20 ms, which is not kept.",
    ),
    Chip(
        id="ucs8903",
        part="UCS8903",
        bus=_UCS890X,
        format=PixelFormat(order="RGB", bits=16, channel_ma=18, idle_ma=1, volts=12),
        source="UCS8903 datasheet",
        assumed=("volts",),
        note="A pin strap raises the current to 32 mA. The reset is the longest that "
        "the sheet names.",
    ),
    Chip(
        id="ucs8904",
        part="UCS8904",
        aliases=("UCS8904B",),
        bus=_UCS890X,
        format=PixelFormat(order="RGBW", bits=16, channel_ma=18, idle_ma=3, volts=12),
        source="UCS8904B datasheet; the timing is second-hand",
        assumed=("reset_us", "volts"),
        single_source=CURRENTS,
        note="The reset is the UCS8903's.",
    ),
)

_CLOCKED_CHIPS = (
    Chip(
        id="apa102",
        part="APA102",
        aliases=("APA102C",),
        bus=Clocked(clock_hz=4_000_000, max_clock_hz=30_000_000),
        format=PixelFormat(
            framing=Framing.APA102, order="BGR", channel_ma=24.5, idle_ma=1
        ),
        source="APA102C datasheet",
        single_source=("max_clock_hz", "idle_ma"),
        note="Levels below 31 use a slow PWM, which can flicker on camera.",
    ),
    Chip(
        id="sk9822",
        part="SK9822",
        bus=Clocked(clock_hz=4_000_000, max_clock_hz=30_000_000),
        format=PixelFormat(
            framing=Framing.APA102, order="BGR", channel_ma=20, idle_ma=1
        ),
        source="Other drivers; no datasheet",
        single_source=CURRENTS,
        note="Often sold as APA102. The same end frame suits both.",
    ),
    Chip(
        id="hd107s",
        part="HD107S",
        aliases=("HD107",),
        bus=Clocked(clock_hz=4_000_000, max_clock_hz=30_000_000),
        format=PixelFormat(
            framing=Framing.APA102_ONES, order="BGR", channel_ma=20, idle_ma=0.1
        ),
        source="Newstar datasheet",
        note="The sheet's end frame reads as a white pixel, so a strip longer than "
        "its configured count lights one more LED.",
    ),
    Chip(
        id="hd108",
        part="HD108",
        aliases=("NS108",),
        bus=Clocked(clock_hz=10_000_000, max_clock_hz=40_000_000),
        format=PixelFormat(
            framing=Framing.HD108, order="RGB", bits=16, channel_ma=19.04, idle_ma=0.1
        ),
        source="NS108 datasheet",
        note="Sources differ on the order. The end frame is all ones, which can light "
        "LEDs past the configured count.",
    ),
    Chip(
        id="ws2801",
        part="WS2801",
        bus=Clocked(clock_hz=1_000_000, max_clock_hz=25_000_000, latch_us=1000),
        format=PixelFormat(order="RGB", channel_ma=20, idle_ma=1.5),
        source="Worldsemi datasheet",
        assumed=("channel_ma",),
        note="A resistor on the strip sets the current, from 5 to 30 mA.",
    ),
    Chip(
        id="lpd8806",
        part="LPD8806",
        bus=Clocked(clock_hz=2_000_000, max_clock_hz=20_000_000),
        format=PixelFormat(
            framing=Framing.LPD8806, order="GRB", bits=7, channel_ma=18, idle_ma=1
        ),
        source="LPD8806 datasheet; the framing is from other drivers",
        assumed=("idle_ma",),
        note="One chip drives two LEDs: count the LEDs. The sheet advises at most "
        "2 MHz.",
    ),
    Chip(
        id="p9813",
        part="P9813",
        bus=Clocked(clock_hz=4_000_000, max_clock_hz=15_000_000),
        format=PixelFormat(
            framing=Framing.P9813, order="BGR", channel_ma=20, idle_ma=1
        ),
        source="P9813 datasheet",
        assumed=CURRENTS,
        note="A resistor on the strip sets the current, up to 45 mA.",
    ),
)

COMMON_CHIPS = (*_ONE_WIRE_CHIPS, *_CLOCKED_CHIPS)
