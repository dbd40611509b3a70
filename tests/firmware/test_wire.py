"""From the API, through pixel_link and the stock drivers, to the virtual strips."""

import asyncio
from itertools import pairwise
import math

import numpy as np
import pytest

from tests.support.waiting import until
from tests.virtual import OutputSpec
from tests.virtual.component import chips
from tests.virtual.datasheets import DATASHEETS

from .client import record

RGB = "FF0000 0000FF"
GRB = "00FF00 0000FF"
APA_PIXELS = "00000000 FF0000FF FFFF0000"

# Full red, then full blue, as each datasheet spells it.
RED_THEN_BLUE = {
    **dict.fromkeys(("bb_hrgb32m", "bl_hjxgabg32k", "sm16703", "apa106"), RGB),
    **dict.fromkeys(("ws2811", "ws2811_400khz", "ws2801"), RGB),
    **dict.fromkeys(("bl_hrgb32k", "nom67s09icsv", "sk6812"), GRB),
    **dict.fromkeys(("ws2812b", "ws2813", "ws2815"), GRB),
    **dict.fromkeys(("apa102", "sk9822"), f"{APA_PIXELS} 00000000 00"),
    **dict.fromkeys(("bright_5050_two_wire", "hd107s"), f"{APA_PIXELS} FFFFFFFF"),
    "sk6812_rgbw": "00FF0000 0000FF00",
    "ws2814": "00FF0000 000000FF",
    "ws2805": "FF00000000 0000FF0000",
    "tm1814": "20202020 DFDFDFDF 00FF0000 000000FF",
    "ws2816": "0000FFFF0000 00000000FFFF",
    "ucs8903": "FFFF00000000 00000000FFFF",
    "ucs8904": "FFFF000000000000 00000000FFFF0000",
    "hd108": "00" * 16 + "FFFFFFFF00000000 FFFF00000000FFFF FF",
    "lpd8806": "80FF80 8080FF 00",
    "p9813": "00000000 FC0000FF CFFF0000 00000000",
    "gs8208": RGB,
    "gs8608": GRB,
    "tm1829": "00FF00 FE0000",
    "tm1914": f"FFFFFF 000000 {RGB}",
    "fw1906": "00FF00000000 0000FF000000",
    "sm16825": "FFFF0000000000000000 00000000FFFF00000000 0842109F",
    "lpd6803": "00000000 FC00 801F 00",
}
# Two LEDs: the bytes, and what the dies then hold, the warmest first.
TWO_WHITES = {
    "sk6812_white": ("111111 222222", [[0x11] * 3, [0x22] * 3]),
    "ws2811_white": ("11 22 00", [[0x11], [0x22]]),
    "ws2811_cct": ("1122 3344 0000", [[0x22, 0x11], [0x44, 0x33]]),
    "sk6812_wwa": ("112233 445566", [[0x22, 0x33, 0x11], [0x55, 0x66, 0x44]]),
}


def test_every_chip_has_a_datasheet_and_a_vector():
    assert set(chips.CHIPS) == set(DATASHEETS) == {*RED_THEN_BLUE, *TWO_WHITES}


@pytest.mark.parametrize("chip", RED_THEN_BLUE)
async def test_chip_is_blanked_then_shows_its_vector(boot, connect, chip):
    controller = boot(OutputSpec(chip, 2), OutputSpec(chip, 333))
    for strip in controller.strips:
        assert strip.frames
        assert not strip.history[0].light.any()

    client = await connect(controller)
    data = bytes.fromhex(RED_THEN_BLUE[chip])
    assert client.description["outputs"][0]["frame_bytes"] == len(data)
    await client.show(data)
    strip = controller.strips[0]
    await until(lambda: strip.pixels.sum() > 0)
    blue = 254 / 255 if chip == "tm1829" else 1
    assert strip.light[:, :3].tolist() == [[1, 0, 0], [0, 0, blue]]
    assert not strip.light[:, 3:].any()
    assert not controller.strips[1].light.any()


async def test_white_strips_are_blanked_then_show_their_vectors(boot, connect):
    controller = boot(*(OutputSpec(chip, 2) for chip in TWO_WHITES))
    strips = controller.strips
    assert not any(strip.history[0].light.any() for strip in strips)

    client = await connect(controller)
    vectors, held = zip(*TWO_WHITES.values(), strict=True)
    await client.send(*(record(i, bytes.fromhex(v)) for i, v in enumerate(vectors)))
    await until(lambda: all(strip.pixels.any() for strip in strips))
    assert tuple(strip.pixels.tolist() for strip in strips) == held


@pytest.mark.parametrize("chip", ["sm16825", "ws2811_white", "ws2811_cct"])
def test_the_driver_adds_nothing_where_the_last_bytes_matter(boot, chip):
    sizes = {
        "sm16825": [24, 24, 44, 44],
        "ws2811_white": [3, 3, 3, 6],
        "ws2811_cct": [3, 6, 6, 9],
    }
    controller = boot(*(OutputSpec(chip, leds) for leds in (1, 2, 3, 4)))
    assert [len(strip.history[0].data) for strip in controller.strips] == sizes[chip]


def test_a_custom_sm16825_sets_its_current(boot):
    pulses = {"t0h_ns": 300, "t0l_ns": 900, "t1h_ns": 900, "t1l_ns": 300}
    custom = pulses | {"framing": "sm16825", "order": "RGBWC", "channel_ma": 60.7}
    strip = boot(OutputSpec("custom", 2, custom=custom)).strips[0]
    # Gain 5 is 00101.
    assert strip.history[0].data[-4:].hex() == "294a529f"


async def test_chips_that_need_it_have_their_picture_repeated(boot):
    controller = boot(*(OutputSpec(chip, 2) for chip in ("gs8208", "gs8608", "tm1914")))
    await until(lambda: all(strip.frames >= 4 for strip in controller.strips))
    for strip in controller.strips:
        assert min(b.start - a.end for a, b in pairwise(list(strip.history)[1:])) < 0.3


async def test_core_pulses_are_the_datasheets_nominal_ones(boot, connect):
    controller = boot(OutputSpec("bl_hrgb32k", 1), OutputSpec("bb_hrgb32m", 1))
    client = await connect(controller)
    await client.send(record(0, b"\x0f\0\0"), record(1, b"\xf0\0\0"))
    await until(lambda: all(strip.frames == 2 for strip in controller.strips))
    assert controller.strips[0].pulses_ns == [300, 900, 600, 600]
    assert controller.strips[1].pulses_ns == [300, 900, 900, 300]


@pytest.mark.parametrize(
    ("leds", "padding"), [(1, 1), (2, 2), (3, 0), (4, 0), (5, 2), (7, 1)]
)
async def test_padding_is_zeros_and_only_where_needed(boot, connect, leds, padding):
    controller = boot(OutputSpec("ws2805", leds))
    data = bytes(range(1, 5 * leds + 1))
    await (await connect(controller)).show(data)
    await until(lambda: controller.strips[0].frames == 2)
    assert controller.strips[0].history[-1].data == data + bytes(padding)


@pytest.mark.parametrize(
    ("chip", "size"), [("bb_hrgb32m", 3), ("sk6812_rgbw", 4), ("ws2805", 5)]
)
@pytest.mark.parametrize(("chunks", "more"), [(1, -1), (1, 0), (1, 1), (2, 0), (2, 1)])
async def test_frames_around_the_chunk_size(boot, connect, chip, size, chunks, more):
    leds = chunks * (8192 - 20) // size + more
    controller = boot(OutputSpec(chip, leds))
    strip = controller.strips[0]
    number = np.arange(leds)
    pixels = np.column_stack([number % 256, number // 256, *[number % 251] * 3])
    pixels = pixels[:, :size].astype(np.uint8)
    sent = pixels[:, [1, 0, 2, 3]] if chip == "sk6812_rgbw" else pixels
    client = await connect(controller)
    await client.show(sent.tobytes())
    await until(lambda: strip.frames == 2)
    controller.skip_time(1)
    assert strip.frames == 2
    assert (strip.pixels == pixels).all()


@pytest.mark.parametrize("leds", [1, 64, 65, 66, 144, 1000, 1100])
async def test_two_wire_strip_changes_in_one_frame(boot, connect, leds):
    controller = boot(OutputSpec("bright_5050_two_wire", leds))
    strip = controller.strips[0]
    assert not strip.light.any()
    client = await connect(controller)
    end = b"\xff" * 4 + bytes(max(0, math.ceil(leds / 16) - 4))
    await client.show(bytes(4) + b"\xff\0\0\xff" * leds + end)
    await client.show(bytes(4) + b"\xf0\xff\0\0" * leds + end)
    await until(lambda: strip.history[-1].data[4] == 0xF0)
    assert (strip.pixels == [0, 0, 255]).all()
    assert (strip.levels == 16).all()


async def test_blanking_an_sk9822_leaves_extra_leds_dark(boot):
    strip = boot(OutputSpec("sk9822", 100, strip_leds=144)).strips[0]
    assert strip.light.shape == (144, 3)
    assert not strip.light.any()


@pytest.mark.parametrize(
    ("chip", "size", "reset_us"),
    [("bb_hrgb32m", 3, 200), ("ucs8903", 6, 1000), ("ws2801", 3, 500)],
)
@pytest.mark.parametrize("leds", [1, 300])
async def test_back_to_back_frames_keep_the_reset(
    boot, connect, chip, size, reset_us, leds
):
    controller = boot(OutputSpec(chip, leds))
    strip = controller.strips[0]
    client = await connect(controller)
    for value in range(1, 41):
        await client.send(record(0, bytes([value]) * size * leds), answered=False)
    await until(lambda: strip.history[-1].data[0] == 40)
    assert strip.min_gap_us > reset_us
    values = [shown.data[0] for shown in strip.history]
    assert values == sorted(set(values))
    assert all(len(set(shown.data)) == 1 for shown in strip.history)


async def test_newest_frame_replaces_one_that_waits(boot, connect):
    # 600 ms on the wire, so that the frames surely find it busy.
    controller = boot(OutputSpec("ws2811_400khz", 10_000))
    strip = controller.strips[0]
    client = await connect(controller)
    for value in range(1, 11):
        await client.show(bytes([value]) * 30_000)
    await until(lambda: strip.history[-1].data[0] == 10)
    assert strip.frames < 11
    frame_s = client.description["outputs"][0]["frame_us"] / 1e6
    assert frame_s == pytest.approx(0.6, abs=0.001)
    assert all(b.start - a.start >= frame_s for a, b in pairwise(strip.history))


async def test_a_tm1814_has_its_picture_repeated_and_a_ws2812b_not(boot, connect):
    controller = boot(OutputSpec("tm1814", 2), OutputSpec("ws2812b", 2))
    repeated, still = controller.strips
    client = await connect(controller)
    data = bytes.fromhex(RED_THEN_BLUE["tm1814"])
    await client.show(data)
    await client.api.disconnect()
    await until(lambda: sum(shown.data == data for shown in repeated.history) >= 6)
    assert still.frames == 1
    # The shortest gap shows the period, whatever the machine's load adds to others.
    repeats = [shown for shown in repeated.history if shown.data == data]
    assert min(b.start - a.end for a, b in pairwise(repeats)) < 0.45
    assert repeated.milliamps() == pytest.approx(2 * 22.5 + 2 * 3.5)
    controller.stop()
    await asyncio.sleep(0.5)
    assert repeated.in_demo


@pytest.mark.parametrize(
    ("custom", "data", "pixel"),
    [
        (
            {"t0h_ns": 250, "t0l_ns": 1000, "t1h_ns": 600, "t1l_ns": 650, "bits": 16},
            "1234 5678 9ABC",
            [0x5678, 0x9ABC, 0x1234],
        ),
        ({"clock_hz": 3_000_000, "latch_us": 600}, "12 34 56", [0x34, 0x56, 0x12]),
    ],
)
async def test_custom_chip(boot, connect, custom, data, pixel):
    custom = custom | {"order": "brg", "channel_ma": 7}
    controller = boot(OutputSpec("custom", 1, custom=custom))
    client = await connect(controller)
    described = client.description["outputs"][0]
    assert (described["chip"], described["format"]["order"]) == ("custom", "BRG")
    await client.show(bytes.fromhex(data))
    await until(lambda: controller.strips[0].frames == 2)
    assert controller.strips[0].pixels.tolist() == [pixel]
