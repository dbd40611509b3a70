"""From light.turn_on to the wire, for every chip."""

import numpy as np
import pytest

from tests.virtual import OutputSpec

from .rig import BLUE, GREEN, RED

CORE = [
    "bl_hrgb32k",
    "bb_hrgb32m",
    "bl_hjxgabg32k",
    "nom67s09icsv",
    "bright_5050_two_wire",
]
COMMON = [
    "WS2811", "WS2811-400kHz", "WS2812B", "WS2813", "WS2815", "SK6812", "SK6812-RGBW",
    "WS2814", "WS2805", "SM16703", "APA106", "TM1814", "WS2816", "UCS8903", "UCS8904",
    "APA102", "SK9822", "HD107S", "HD108", "WS2801", "LPD8806", "P9813",
    "GS8208", "GS8608", "TM1829", "TM1914", "FW1906", "SM16825", "LPD6803",
]  # fmt: skip


def as_chip_id(name):
    return name.lower().replace("-", "_")


@pytest.mark.parametrize("chip", CORE + [as_chip_id(name) for name in COMMON])
async def test_right_color_on_the_right_leds(make_rig, chip):
    rig = await make_rig(OutputSpec(chip, 70))
    middle = await rig.add_segment("Middle", "21-40")
    end = await rig.add_segment("End", "69-70")

    await rig.on(rgb_color=RED)
    await rig.on(middle, rgb_color=GREEN)
    await rig.on(end, rgb_color=BLUE)

    expected = np.zeros_like(rig.strip.light)
    expected[:, :3] = (
        np.array([RED] * 20 + [GREEN] * 20 + [RED] * 28 + [BLUE] * 2) / 255
    )
    if chip == "tm1829":
        expected[:, 2] *= 254 / 255
    np.testing.assert_array_equal(rig.strip.light, expected)

    # Full-scale values cannot show a mistake in byte order or bit packing.
    await rig.on(rgb_color=RED, brightness=128)
    near = 1.5 / 31 if chip == "lpd6803" else 0.01
    assert rig.strip.light[0, 0] == pytest.approx(0.186, abs=near)  # CIE L* of 50.2

    await rig.call("button.press", "button.desk_all_off")
    await rig.settle()
    assert not rig.strip.light.any()
    assert rig.strip.faults == []


@pytest.mark.parametrize("leds", [1, 64, 65, 144, 1000])
async def test_one_frame_reaches_the_end_of_a_two_wire_strip(make_rig, leds):
    rig = await make_rig(OutputSpec("bright_5050_two_wire", leds))
    await rig.on(rgb_color=RED)
    before = rig.strip.frames

    await rig.on(rgb_color=BLUE)

    assert rig.strip.frames == before + 1
    assert rig.pixels == [BLUE] * leds
    assert rig.strip.levels.tolist() == [31] * leds


async def test_one_off_frame_darkens_an_sk9822_that_is_longer_than_set(make_rig):
    rig = await make_rig(OutputSpec("sk9822", 100, strip_leds=120))
    await rig.on(rgb_color=RED)
    before = rig.strip.frames

    await rig.off()

    assert rig.strip.frames == before + 1
    assert rig.strip.light.shape == (120, 3)
    assert not rig.strip.light.any()


@pytest.mark.parametrize(
    ("chip", "reset_us"), [("bl_hrgb32k", 80), ("bb_hrgb32m", 200)]
)
async def test_frames_back_to_back_keep_the_reset_time(make_rig, chip, reset_us):
    # The wire takes longer than a frame lasts, so each frame waits for the one before.
    rig = await make_rig(OutputSpec(chip, 800))
    await rig.call("light.turn_on", effect="Rainbow")
    await rig.frames(12)

    assert rig.strip.min_gap_us > reset_us
    assert rig.strip.faults == []


@pytest.mark.parametrize(
    ("chip", "size"), [("ws2812b", 3), ("sk6812_rgbw", 4), ("ws2805", 5)]
)
@pytest.mark.parametrize(("chunks", "extra"), [(1, -1), (1, 0), (1, 1), (2, 0)])
async def test_frames_around_the_chunk_size(make_rig, chip, size, chunks, extra):
    # A message of 8,192 bytes has 20 of header and record.
    leds = chunks * (8192 - 20) // size + extra
    if leds > 4096:
        chip_outputs = [OutputSpec(chip, leds // 2), OutputSpec(chip, leds - leds // 2)]
    else:
        chip_outputs = [OutputSpec(chip, leds)]
    rig = await make_rig(*chip_outputs)
    assert rig.controller.channel.description.chunk_bytes == 8192
    light = await rig.add_segment(
        "All", "all, gpio17: all" if len(chip_outputs) > 1 else "all"
    )
    for key in ("gpio16", "gpio17")[: len(chip_outputs)]:
        await rig.set_output(key, balance=False)
    await rig.on(light, rgb_color=RED)
    before = [strip.frames for strip in rig.strips]

    # With no blue there is no white, and from 150 up no two values give the same light.
    number = np.arange(leds)
    colors = np.stack([150 + number % 100, 150 + number // 100, 0 * number], axis=1)
    await rig.call("set_pixels", light, pixels=colors.tolist())
    await rig.settle()

    assert [strip.frames - 1 for strip in rig.strips] == before
    shown = np.concatenate([strip.pixels for strip in rig.strips])
    for die in (0, 1):
        ranks = np.unique(shown[:, die], return_inverse=True)[1]
        np.testing.assert_array_equal(ranks + 150, colors[:, die])
    assert not shown[:, 2:].any()


async def test_a_still_picture_sends_nothing_and_runs_no_timer(rig):
    await rig.on(effect="Gradient")
    before = rig.strip.frames

    await rig.on(effect="Gradient")
    await rig.call("number.set_value", "number.desk_speed", value=80)
    await rig.settle()

    assert rig.strip.frames == before
    assert rig.controller.shared.clock.idle


async def test_an_output_that_did_not_change_gets_no_frame(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 30), OutputSpec("apa102", 30))
    await rig.on(rig.lights[1], rgb_color=RED)
    before = rig.strips[1].frames

    await rig.call("light.turn_on", effect="Rainbow")
    await rig.frames(5)

    assert rig.strips[1].frames == before
