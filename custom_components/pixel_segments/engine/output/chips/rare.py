"""Rarer chips, known mostly from other drivers and what they quote of a sheet."""

from dataclasses import replace

from .common import CURRENTS, EVEN_ONES, PULSES
from .model import Chip, Clocked, Framing, OneWire, PixelFormat

RARE_CHIPS = (
    Chip(
        id="gs8208",
        part="GS8208",
        bus=OneWire(
            t0h_ns=310,
            t0l_ns=940,
            t1h_ns=940,
            t1l_ns=310,
            reset_us=350,
            keep_alive_ms=200,
        ),
        format=PixelFormat(
            order="RGB", channel_ma=15, idle_ma=2.5, volts=12, series=True
        ),
        source="Its datasheet, as ESPixelStick and list.awesomeled.xyz quote it",
        single_source=("order", *CURRENTS, "series"),
        note="The chip applies a gamma curve of its own, so it dims too steeply and "
        "draws less than is estimated. One measurement gives 10 mA a pixel. Early "
        "parts have patterns of their own, so the firmware repeats the picture.",
    ),
    Chip(
        id="gs8608",
        part="GS8608",
        bus=replace(EVEN_ONES, keep_alive_ms=200),
        format=PixelFormat(order="GRB", channel_ma=20, idle_ma=1, volts=12),
        source="WLED's list of bus types; no datasheet",
        assumed=("order", *CURRENTS, "volts"),
        single_source=(*PULSES, "reset_us"),
        note="A WS2812 that shows a test pattern unless it gets data twice a second, "
        "so the firmware repeats the picture.",
    ),
    Chip(
        id="tm1829",
        part="TM1829",
        bus=OneWire(
            t0h_ns=300, t0l_ns=950, t1h_ns=800, t1l_ns=450, reset_us=500, inverted=True
        ),
        format=PixelFormat(
            framing=Framing.TM1829, order="BRG", channel_ma=20, idle_ma=1, volts=12
        ),
        source="NodeMCU, NeoPixelBus and FastLED; no datasheet",
        assumed=(*CURRENTS, "volts"),
        note="The line rests high. A pixel that starts with 255 would set the chip's "
        "current, so the first die stops at 254 and the current stays as it wakes.",
    ),
    Chip(
        id="tm1914",
        part="TM1914",
        aliases=("TM1914A",),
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
            framing=Framing.TM1914, order="RGB", channel_ma=20, idle_ma=1, volts=12
        ),
        source="NeoPixelBus; no datasheet",
        assumed=("order", *CURRENTS, "volts"),
        single_source=(*PULSES, "reset_us"),
        note="The line rests high. Each frame's header lets the chip use either data "
        "input. It changes input after 300 ms without data, so the firmware repeats "
        "the picture.",
    ),
    Chip(
        id="fw1906",
        part="FW1906",
        bus=OneWire(t0h_ns=360, t0l_ns=890, t1h_ns=720, t1l_ns=530, reset_us=300),
        format=PixelFormat(
            framing=Framing.FW1906, order="GRBCW", channel_ma=18, idle_ma=3, volts=24
        ),
        source="Its datasheet, as list.awesomeled.xyz quotes it; the order is WLED's",
        single_source=(*PULSES, "reset_us", "order", *CURRENTS),
        note="For RGB and two whites, with the sixth output unused. One chip drives "
        "six LEDs: count the chips. It wakes with white on.",
    ),
    Chip(
        id="sm16825",
        part="SM16825",
        aliases=("SM16825E",),
        bus=OneWire(t0h_ns=300, t0l_ns=900, t1h_ns=900, t1l_ns=300, reset_us=300),
        format=PixelFormat(
            framing=Framing.SM16825,
            order="RGBCW",
            bits=16,
            channel_ma=20.3,
            idle_ma=1,
            volts=24,
        ),
        source="Its datasheet, as Espressif's lightbulb driver and NeoPixelBus quote "
        "it",
        assumed=("idle_ma", "volts"),
        single_source=(*PULSES, "reset_us"),
        note="Each frame's end sets the current. This is the second lowest of steps "
        "that reach 310 mA; for LEDs that are rated for more, use a custom chip.",
    ),
    Chip(
        id="lpd6803",
        part="LPD6803",
        bus=Clocked(clock_hz=2_000_000, max_clock_hz=15_000_000),
        format=PixelFormat(
            framing=Framing.LPD6803,
            order="RGB",
            bits=5,
            channel_ma=20,
            idle_ma=1,
            volts=12,
        ),
        source="LPD6803 datasheet for the framing; list.awesomeled.xyz for the clock",
        assumed=CURRENTS,
        single_source=("max_clock_hz", "volts"),
        note="With 31 steps, fades are coarse. It can drive up to 45 mA. The sheet "
        "says RGB and WLED GRB. A strip must make its own PWM clock, since ours stops "
        "between frames; one that ties GMODE low dims too steeply.",
    ),
)
