"""Whites, color modes and dimming, as the virtual strips show them."""

import numpy as np
import pytest

from tests.support.optics import CORE_OPTICS, D65, emitted, planckian, uv_distance
from tests.virtual import OutputSpec

from .rig import RED

WHITE, ORANGE = [255, 255, 255], [255, 128, 0]


async def sweep(rig, brightnesses, **color):
    """Return the first LED's light on each strip, at each brightness."""
    seen = []
    for brightness in brightnesses:
        await rig.on(rig.lights, brightness=brightness, **color)
        seen.append([strip.light[0] for strip in rig.strips])
    return np.array(seen).swapaxes(0, 1)


async def test_whites_land_on_their_targets(make_rig):
    rig = await make_rig(*(OutputSpec(chip, 2) for chip in CORE_OPTICS))
    targets = [({"rgb_color": WHITE}, D65)] + [
        ({"color_temp_kelvin": kelvin}, planckian(kelvin))
        for kelvin in range(2000, 6501, 250)
    ]
    for color, target in targets:
        await rig.on(rig.lights, **color)
        for chip, strip in zip(CORE_OPTICS, rig.strips, strict=True):
            assert uv_distance(emitted(chip, strip.light[0]), target) < 0.005
            assert strip.light[0].max() == 1


async def test_balancing_can_be_turned_off(rig):
    await rig.set_output(balance=False)
    await rig.on(rgb_color=WHITE)
    assert rig.pixels[0] == WHITE


async def test_white_is_never_dark_and_never_steps_back(make_rig):
    chips = ["bl_hrgb32k", "lpd8806", "bright_5050_two_wire", "ws2816", "hd108"]
    rig = await make_rig(*(OutputSpec(chip, 2) for chip in chips))

    seen = await sweep(rig, range(1, 256), rgb_color=WHITE)

    luminance = seen @ [900, 1600, 400]
    assert (seen > 0).all()
    assert (np.diff(luminance) >= 0).all()
    for deep in luminance[2:]:
        assert len(np.unique(deep)) >= 240


async def test_dim_orange_stays_orange(make_rig):
    chips = ["bl_hrgb32k", "bright_5050_two_wire", "ucs8903"]
    rig = await make_rig(*(OutputSpec(chip, 2) for chip in chips))

    # 13 is 5 % and 26 is 10 %.
    seen = await sweep(rig, [255, 128, 64, 26, 19, 13, 1], rgb_color=ORANGE)

    red, green, blue = seen.transpose(2, 0, 1)
    assert (red > green).all()
    assert (green > 0).all()
    assert not blue.any()
    ratios = (red / green)[1:, :-1]
    np.testing.assert_allclose(ratios / ratios[:, :1], 1, atol=0.1)


async def test_the_five_bit_level_can_be_turned_off(make_rig):
    rig = await make_rig(OutputSpec("apa102", 3))
    await rig.on(rgb_color=RED, brightness=20)
    assert rig.strip.levels.tolist() == [1] * 3

    await rig.set_output(use_level=False)
    await rig.settle()
    assert rig.strip.levels.tolist() == [31] * 3
    assert rig.strip.pixels[:, 0].all()


async def test_spreading_gives_levels_between_steps_in_one_frame(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 64))
    await rig.set_output(spread=True)
    # The new setting sends a frame of its own, which must not be counted.
    await rig.on(rgb_color=RED, brightness=255)
    means = []
    for brightness in range(1, 30):
        before = rig.strip.frames
        await rig.on(rgb_color=RED, brightness=brightness)
        assert rig.strip.frames == before + 1
        assert np.ptp(rig.strip.pixels[:, 0]) <= 1
        means.append(rig.strip.pixels[:32, 0].mean())

    assert (np.diff(means) > 0).all()
    assert means[-1] < 5


async def test_an_rgbw_strip_uses_its_white_die(make_rig):
    rig = await make_rig(OutputSpec("sk6812_rgbw", 2))
    await rig.set_output(white_kelvin=3000)

    await rig.on(color_temp_kelvin=3000)
    assert rig.pixels[0] == [0, 0, 0, 255]
    await rig.on(color_temp_kelvin=6500)
    red, _, blue, white = rig.pixels[0]
    assert (red, blue > 0, white > 0) == (0, True, True)
    await rig.on(rgb_color=RED)
    assert rig.pixels[0] == [255, 0, 0, 0]
    await rig.on(rgbw_color=[0, 0, 255, 255])
    assert rig.pixels[0] == [0, 0, 255, 255]
    assert rig.state().attributes["color_mode"] == "rgbw"


async def test_a_five_channel_strip_uses_both_whites(make_rig):
    rig = await make_rig(OutputSpec("ws2805", 2))
    await rig.set_output(white_kelvin=2700, cold_kelvin=6500)

    await rig.on(color_temp_kelvin=2700)
    assert rig.pixels[0] == [0, 0, 0, 255, 0]
    await rig.on(color_temp_kelvin=6500)
    assert rig.pixels[0] == [0, 0, 0, 0, 255]
    await rig.on(color_temp_kelvin=4000)
    assert min(rig.pixels[0][3:]) > 100 > 2 * max(rig.pixels[0][:3])
    # Home Assistant puts the cold white first.
    await rig.on(rgbww_color=[255, 0, 0, 255, 0])
    assert rig.pixels[0] == [255, 0, 0, 0, 255]


async def test_a_white_die_color_reaches_leds_that_have_none(make_rig):
    rig = await make_rig(OutputSpec("sk6812_rgbw", 2), OutputSpec("ws2812b", 2))
    both = await rig.add_segment("Both", "all, gpio17: all")

    await rig.on(both, rgbw_color=[0, 0, 0, 255])
    assert rig.pixels[0] == [0, 0, 0, 255]
    assert rig.strips[1].pixels.all()

    await rig.segment_form(both, ranges="gpio17: all")
    assert rig.state(both).attributes["color_mode"] == "rgb"


async def test_color_mode_follows_each_change(rig):
    await rig.on(color_temp_kelvin=2700)
    attributes = rig.state().attributes
    assert (attributes["color_mode"], attributes["color_temp_kelvin"]) == (
        "color_temp",
        2700,
    )

    await rig.on(color_name="red")
    attributes = rig.state().attributes
    assert (attributes["color_mode"], attributes["rgb_color"]) == ("rgb", (255, 0, 0))


@pytest.mark.parametrize(
    ("typed", "errors"),
    [
        ({"order": "RGBWW"}, {"order": "invalid_order"}),
        ({"white_kelvin": 6500}, {"cold_kelvin": "whites_too_close"}),
        ({"limit_ma": 50}, {"limit_ma": "limit_below_idle"}),
        ({"trim_red": float("nan")}, {"base": "not_a_number"}),
    ],
)
async def test_bad_output_settings_are_refused(make_rig, typed, errors):
    rig = await make_rig(OutputSpec("ws2805", 100))

    assert (await rig.options("output", typed))["errors"] == errors
    assert "outputs" not in rig.entry.options
