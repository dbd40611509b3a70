"""The virtual strips reject what a real part would."""

import numpy as np
import pytest

from .controller import make_strip
from .datasheets import DATASHEETS
from .wire import ClockedBytes, Pulse, PulseTrain

RED_APA, BLUE_APA = b"\xff\0\0\xff", b"\xff\xff\0\0"


def strip_of(chip: str, leds: int, length: int | None = None):
    return make_strip(DATASHEETS[chip], leds, length)


def pulses(data: bytes, ns=(300, 900, 900, 300), start=0.0, inverted=False):
    shapes = tuple(Pulse(not inverted, ns[i], inverted, ns[i + 1]) for i in (0, 2))
    end = start + len(data) * 8 * 1.2e-6
    return PulseTrain(
        start=start, end=end, shapes=shapes, choices=data, rests_high=inverted
    )


def clocked(data: bytes, start=0.0, **more) -> ClockedBytes:
    more = {"clock_hz": 1_000_000} | more
    return ClockedBytes(start=start, end=start + len(data) * 8e-6, data=data, **more)


def only_fault(strip) -> str:
    assert len(strip.faults) == 1
    return strip.faults[0]


def test_is_not_dark_until_blanked():
    assert strip_of("ws2812b", 3).light.all()


def test_wrong_color_order_shows_the_wrong_color():
    rgb, grb = strip_of("bb_hrgb32m", 1), strip_of("nom67s09icsv", 1)
    for strip in (rgb, grb):
        strip.receive(pulses(b"\xff\0\0"))
    assert rgb.pixels.tolist() == [[255, 0, 0]]
    assert grb.pixels.tolist() == [[0, 255, 0]]


@pytest.mark.parametrize(
    ("chip", "ns", "fault"),
    [
        ("bl_hjxgabg32k", (351, 900, 900, 300), "outside the windows"),
        ("bl_hjxgabg32k", (300, 900, 900, 249), "outside the windows"),
        ("bl_hrgb32k", (300, 900, 900, 300), "outside the windows"),
        ("bb_hrgb32m", (287.5, 900, 900, 300), "shorter than 1200"),
        # ESPHome's own preset.
        ("ws2812b", (400, 1000, 1000, 400), "outside the windows"),
    ],
)
def test_pulse_outside_its_window(chip, ns, fault):
    strip = strip_of(chip, 1)
    strip.receive(pulses(b"\xff\0\0", ns))
    assert fault in strip.faults[0]
    assert 255 not in strip.pixels


@pytest.mark.parametrize(("gap_us", "pixel"), [(199, [255, 0, 0]), (201, [0, 0, 255])])
def test_short_reset_does_not_latch(gap_us, pixel):
    strip = strip_of("bb_hrgb32m", 1)
    strip.receive(first := pulses(b"\xff\0\0"))
    strip.receive(pulses(b"\0\0\xff", start=first.end + gap_us / 1e6))
    assert strip.pixels.tolist() == [pixel]
    assert strip.min_gap_us == gap_us
    assert strip.faults == (["Short reset: 199 µs of 200"] if gap_us < 200 else [])


def test_short_frame():
    strip = strip_of("bb_hrgb32m", 2)
    strip.receive(pulses(b"\xff\0\0"))
    assert only_fault(strip) == "Short frame: 1 pixels of 2"


@pytest.mark.parametrize(
    ("header", "inverted", "fault"),
    [
        ("20202020 DFDFDFDF", False, "wrong level"),
        ("20202020 DFDFDFDE", True, "header"),
    ],
)
def test_tm1814_needs_its_polarity_and_header(header, inverted, fault):
    strip = strip_of("tm1814", 1)
    data = bytes.fromhex(f"{header} 00FF0000")
    strip.receive(pulses(data, (360, 890, 720, 530), inverted=inverted))
    assert fault in strip.faults[0]
    assert 255 not in strip.pixels


@pytest.mark.parametrize(
    ("chip", "data", "fault"),
    [
        ("tm1829", "FF0000", "sets the current"),
        ("tm1914", "FFFFFF 000001 FF0000", "header"),
        ("fw1906", "FF00000000", "Short frame"),
        ("sm16825", "FFFF" * 5 + "0842109F 00", "settings"),
        ("sm16825", "FFFF" * 5 + "084210DF", "settings"),
        ("ws2811_white", "FF", "Short frame"),
    ],
)
def test_one_wire_framings_are_checked(chip, data, fault):
    strip = strip_of(chip, 1)
    ns = (300, 900, 900, 300) if chip[0] in "sw" else (360, 890, 720, 530)
    strip.receive(pulses(bytes.fromhex(data), ns, inverted=chip.startswith("tm")))
    assert fault in only_fault(strip)
    assert strip.pixels.max() == 1


def test_lpd6803_needs_a_clock_for_each_led():
    strip = strip_of("lpd6803", 9)
    strip.receive(clocked(bytes(4) + b"\xfc\0" * 9 + bytes(1)))
    assert only_fault(strip) == "Short end frame: 8 clocks for 9 LEDs"


def test_short_end_frame_leaves_the_last_leds_a_frame_behind():
    strip = strip_of("bright_5050_two_wire", 144)
    strip.receive(clocked(bytes(4) + RED_APA * 144 + b"\xff" * 4))
    assert only_fault(strip) == "Short end frame: it reaches 142 of 144"
    assert (strip.pixels[:, 0] == 255).tolist() == [True] * 142 + [False] * 2
    strip.receive(clocked(bytes(4) + BLUE_APA * 144 + b"\xff" * 4, start=1))
    assert strip.pixels[-3:].tolist() == [[0, 0, 255], [255, 0, 0], [255, 0, 0]]


@pytest.mark.parametrize(("leds", "enough"), [(65, True), (66, False)])
def test_each_led_delays_the_data_by_half_a_clock(leds, enough):
    strip = strip_of("apa102", leds)
    strip.receive(clocked(bytes(4) + RED_APA * leds + b"\xff" * 4))
    assert (strip.pixels[-1, 0] == 255) == enough == (not strip.faults)


def test_end_frame_of_ones_lights_an_extra_led():
    strip = strip_of("apa102", 1, length=3)
    strip.receive(clocked(bytes(4) + RED_APA + b"\xff" * 4 + bytes(1)))
    assert strip.pixels.tolist() == [[255, 0, 0], [255, 255, 255], [0, 0, 0]]


def test_sk9822_runs_a_frame_behind_without_32_zero_bits():
    strip = strip_of("sk9822", 2)
    strip.receive(clocked(bytes(4) + RED_APA * 2 + b"\xff" * 4))
    assert "Short end frame" in only_fault(strip)
    assert 255 not in strip.pixels
    strip.receive(clocked(bytes(4) + BLUE_APA * 2 + b"\xff" * 4, start=1))
    assert strip.pixels.tolist() == [[255, 0, 0]] * 2


@pytest.mark.parametrize(
    ("chip", "data", "more", "fault"),
    [
        ("apa102", "000000 FF0000FF 00000000", {}, "start frame"),
        ("apa102", "00000000 FF0000FF", {"clock_hz": 31_000_000}, "above the rating"),
        ("apa102", "00000000 FF0000FF", {"mode": 1}, "rising edges"),
        ("hd108", "00" * 8 + "FFFF FFFF00000000 FF", {}, "start frame"),
        ("hd108", "00" * 16 + "FFFF FFFF00000000", {}, "Short end frame"),
        ("ws2801", "FF0000", {"mode": 3}, "rests high"),
        ("lpd8806", "80FF80 00", {}, "Not primed"),
        ("lpd8806", "00 80FF80", {}, "Short end frame"),
        ("p9813", "00000000 FF0000FF 00000000", {}, "Short frame"),
        ("p9813", "00000000 FC0000FF 0000", {}, "Short end frame"),
    ],
)
def test_clocked_faults(chip, data, more, fault):
    strip = strip_of(chip, 1)
    strip.receive(clocked(bytes.fromhex(data), **more))
    assert fault in only_fault(strip)


@pytest.mark.parametrize(
    ("chip", "data", "light"),
    [
        ("apa102", "00000000 E1 000001 00", [1 / 7905, 0, 0]),
        ("p9813", "00000000 C9C04080 00000000", [128 / 255, 64 / 255, 192 / 255]),
        (
            "hd108",
            "00" * 16 + "8443 FFFFFFFFFFFF FF",
            [(1.68 + 0.56 * gain) / 19.04 for gain in (1, 2, 3)],
        ),
    ],
)
def test_bit_packing(chip, data, light):
    strip = strip_of(chip, 1)
    strip.receive(clocked(bytes.fromhex(data)))
    assert strip.light[0] == pytest.approx(light)
    assert strip.faults == []


@pytest.mark.parametrize(
    ("chip", "milliamps"), [("bb_hrgb32m", 1.5 * 12 + 1), ("ws2815", 10 + 4.2)]
)
def test_current(chip, milliamps):
    light = np.array([[1, 0.5, 0], [0, 0, 0]])
    assert strip_of(chip, 2).milliamps(light) == pytest.approx(milliamps)
