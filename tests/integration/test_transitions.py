"""Transitions and flashes."""

import numpy as np
import pytest

from tests.support.optics import lightness
from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLACK, BLUE, RED


@pytest.fixture
async def rig(make_rig):
    return await make_rig(OutputSpec("ucs8903", 8))


@pytest.mark.parametrize("seconds", [1800, 6553])
async def test_a_long_fade_is_half_way_at_half_time(rig, seconds):
    await rig.call("light.turn_on", rgb_color=RED, transition=seconds)
    assert rig.state().state == "on"
    await rig.hass.async_block_till_done()

    rig.skip(seconds / 2)
    await until(lambda: rig.strip.light[0, 0] > 0.05)
    assert lightness(rig.strip.light[0, 0]) == pytest.approx(50, abs=1)

    rig.skip(seconds / 2)
    await rig.settle()
    assert rig.strip.light.tolist() == [[1, 0, 0]] * 8


async def test_a_fade_sends_only_frames_that_differ(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 8))
    await rig.on(rgb_color=RED, brightness=1)
    before = rig.strip.frames

    await rig.on(brightness=26, transition=1)

    frames = [frame.data for frame in rig.strip.history][before - rig.strip.frames :]
    assert len(set(frames)) == len(frames) <= 3


async def test_fading_from_an_effect_to_off_and_back_to_a_color(rig):
    await rig.call("light.turn_on", effect="Rainbow")
    await rig.frames(2)
    await rig.call("light.turn_off", transition=1000)
    rig.skip(500)
    await until(lambda: rig.strip.light.max() < 0.5)
    assert lightness(rig.strip.light.max()) == pytest.approx(50, abs=2)

    # Interrupted, it goes on from where it is.
    await rig.call("light.turn_on", rgb_color=BLUE, transition=1000)
    for frame in await rig.frames(5):
        assert lightness(frame.light.max()) == pytest.approx(50, abs=2)
    rig.skip(1000)
    await rig.settle()
    assert rig.strip.light.tolist() == [[0, 0, 1]] * 8


async def test_a_setting_does_not_cut_a_fade_short(rig):
    await rig.call("light.turn_on", effect="Rainbow", transition=1000)
    rig.skip(300)
    await rig.call("number.set_value", "number.desk_speed", value=70)

    assert max(frame.light.max() for frame in await rig.frames(5)) < 0.1


async def test_the_default_transition_is_a_setting(rig):
    await rig.set_output(transition=1000)
    await rig.call("light.turn_on", rgb_color=RED)
    rig.skip(500)
    await until(lambda: rig.strip.light[0, 0] > 0.05)
    assert lightness(rig.strip.light[0, 0]) == pytest.approx(50, abs=2)

    await rig.on(rgb_color=BLUE, transition=0)
    assert rig.strip.light[0].tolist() == [0, 0, 1]


async def test_a_flash_blinks_and_leaves_the_light_as_it_was(make_rig):
    rig = await make_rig()
    await rig.call("light.turn_on", flash="long", rgb_color=RED)
    for color in (RED, BLACK, RED):
        await until(lambda color=color: np.array_equal(rig.strip.pixels[0], color))
    assert rig.state().state == "off"

    rig.skip(10)
    await rig.settle()
    assert rig.pixels == [BLACK] * 60
