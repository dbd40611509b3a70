"""Bytes against vectors derived from the datasheets."""

import numpy as np
import pytest

from custom_components.pixel_segments.engine.output.chips import CHIPS
from custom_components.pixel_segments.engine.output.encoding import Encoder, frame_size


def encode(chip, pixels, **options):
    encoder = Encoder(CHIPS[chip].format, len(pixels), **options)
    return encoder.encode(np.array(pixels, np.float32).T).data


@pytest.mark.parametrize(
    ("chip", "expected"),
    [
        ("bl_hrgb32k", "00FF00 0000FF"),
        ("bb_hrgb32m", "FF0000 0000FF"),
        ("bl_hjxgabg32k", "FF0000 0000FF"),
        ("nom67s09icsv", "00FF00 0000FF"),
        ("bright_5050_two_wire", "00000000 FF0000FF FFFF0000 FFFFFFFF"),
        ("apa102", "00000000 FF0000FF FFFF0000 00000000 00"),
        ("sk9822", "00000000 FF0000FF FFFF0000 00000000 00"),
        ("hd107s", "00000000 FF0000FF FFFF0000 FFFFFFFF"),
        ("hd108", "00" * 16 + "FFFF FFFF00000000 FFFF 00000000FFFF FF"),
        ("ws2801", "FF0000 0000FF"),
        ("lpd8806", "80FF80 8080FF 00"),
        ("p9813", "00000000 FC0000FF CFFF0000 00000000"),
        ("tm1814", "20202020 DFDFDFDF 00FF0000 000000FF"),
        ("tm1829", "00FF00 FE0000"),
        ("tm1914", "FFFFFF 000000 FF0000 0000FF"),
        ("fw1906", "00FF00000000 0000FF000000"),
        ("sm16825", "FFFF0000000000000000 00000000FFFF00000000 0842109F"),
        ("lpd6803", "00000000 FC00 801F 00"),
    ],
)
def test_red_then_blue(chip, expected):
    dies = len(CHIPS[chip].format.order)
    data = encode(chip, np.eye(dies)[[0, 2]])

    assert data == bytes.fromhex(expected)
    assert len(data) == frame_size(CHIPS[chip].format, 2)


def test_values_below_full_scale():
    assert (
        encode("p9813", [np.array([0x80, 0x40, 0xC0]) / 255])[4:8].hex() == "c9c04080"
    )
    deep = np.array([0x1234, 0x5678, 0x9ABC]) / 65535
    assert encode("ws2816", [deep]).hex() == "567812349abc"
    # 1 % red is level 1, value 79.
    assert list(encode("sk9822", [[0.01, 0, 0]])[4:8]) == [0xE1, 0, 0, 79]


@pytest.mark.parametrize(
    ("chip", "top", "values", "expected"),
    [
        ("lpd6803", 31, [1, 2, 3], "00000000 8443 00"),
        ("fw1906", 255, [1, 2, 3, 4, 5], "02 01 03 05 04 00"),
        (
            "sm16825",
            65535,
            [0x0102, 0x0304, 0x0506, 0x0708, 0x090A],
            "0102 0304 0506 090A 0708" + "00" * 10 + "0842109F",
        ),
        ("sk6812_white", 255, [7], "070707"),
        ("ws2811_white", 255, [7], "070000"),
        ("ws2811_cct", 255, [1, 2], "020100"),
        ("sk6812_wwa", 255, [1, 2, 3], "030102"),
    ],
)
def test_each_die_has_its_place(chip, top, values, expected):
    assert encode(chip, [np.array(values) / top]) == bytes.fromhex(expected)


def test_a_tm1829_pixel_never_starts_with_255_in_any_order():
    assert encode("tm1829", np.ones((2, 3)), order="GBR").hex() == "feffff" * 2


def test_the_two_wire_end_frame_has_half_a_clock_for_each_led():
    end = encode("bright_5050_two_wire", np.zeros((1000, 3)))[4 + 4000 :]
    assert end == b"\xff" * 4 + bytes(59)


@pytest.mark.parametrize("seed", range(20))
def test_spreading_keeps_the_mean_of_any_32_leds(seed):
    rng = np.random.default_rng(seed)
    picture = rng.random((200, 3)) ** 4 if seed % 2 else np.full((200, 3), rng.random())
    picture[rng.integers(200, size=10)] = 0
    picture[rng.integers(200, size=10)] = 1

    values = np.frombuffer(encode("ws2801", picture, spread=True), np.uint8).reshape(
        -1, 3
    )

    error = np.lib.stride_tricks.sliding_window_view(values - picture * 255, 32, axis=0)
    assert np.abs(error.mean(axis=2)).max() < 1 / 16
    assert not values[picture == 0].any()
    assert (values[picture == 1] == 255).all()


def test_spreading_does_not_carry_one_segments_error_into_the_next():
    encoder = Encoder(CHIPS["ws2801"].format, 20, spread=True)
    encoder.restart_spread_at([10])
    tails = set()
    for head in np.linspace(0, 0.01, 9):
        picture = np.full((3, 20), 0.0052, np.float32)
        picture[:, :10] = head
        tails.add(encoder.encode(picture).data[30:])

    assert len(tails) == 1
