"""Effects and their settings, on a running light."""

from dataclasses import replace
from datetime import timedelta
import logging

from homeassistant.exceptions import ServiceValidationError
from homeassistant.util import dt as dt_util
import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.pixel_segments.engine.pictures.effects import EFFECTS
from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLACK, BLUE, GREEN, RED


@pytest.mark.parametrize("typed", ["rainbow", "BREATHE", " Fire "])
async def test_effects_start_in_any_letter_case_and_move(rig, typed):
    await rig.call("light.turn_on", effect=typed)

    assert rig.state().attributes["effect"] == typed.strip().capitalize()
    assert len({frame.data for frame in await rig.frames(4)}) > 1


async def test_an_unknown_effect_changes_nothing(rig):
    with pytest.raises(ServiceValidationError, match=r"rainbw.*Nearest: Rainbow"):
        await rig.call("light.turn_on", effect="rainbw", brightness=10)

    assert rig.state().state == "off"


async def test_a_color_ends_an_effect_unless_that_draws_with_it(rig):
    await rig.call("light.turn_on", effect="Rainbow")
    await rig.on(rgb_color=RED)
    assert (rig.state().attributes["effect"], rig.pixels) == ("off", [RED] * 60)

    await rig.call("light.turn_on", effect="Breathe")
    await rig.call("light.turn_on", rgb_color=BLUE)
    await until(
        lambda: rig.strip.light[:, 2].all() and not rig.strip.light[:, :2].any()
    )
    assert rig.state().attributes["effect"] == "Breathe"


async def test_an_effect_resumes_after_off_and_a_reload(rig):
    await rig.call("set_effect", effect="Fire", speed=20, intensity=70, palette="ocean")
    await rig.off()
    await rig.reload()
    assert rig.state().state == "off"

    await rig.call("light.turn_on")

    assert rig.state().attributes["effect"] == "Fire"
    settings = ("number.desk_speed", "number.desk_intensity", "select.desk_palette")
    assert [rig.state(entity).state for entity in settings] == ["20.0", "70.0", "Ocean"]
    assert any(frame.light.any() for frame in await rig.frames(4))


async def test_changing_speed_does_not_make_the_picture_jump(rig):
    await rig.call("set_effect", effect="Rainbow", speed=0)
    await rig.frames(3)

    for speed in (10, 3, 14):
        await rig.call("number.set_value", "number.desk_speed", value=speed)
        await rig.frames(2)

    frames = list(rig.strip.history)[-8:]
    steps = np.abs(np.diff([frame.light for frame in frames], axis=0)).mean(axis=(1, 2))
    assert steps.max() < 0.05


async def test_equal_effects_keep_in_step_across_controllers(make_rig):
    one, other = await make_rig(), await make_rig()
    await one.call("set_effect", effect="Rainbow", speed=30)
    await one.frames(5)
    await other.call("set_effect", effect="Rainbow", speed=80)
    await other.call("number.set_value", "number.desk_2_speed", value=30)
    other.skip(2)
    await other.frames(30)

    first, second = (
        {frame.data for frame in rig.strip.history} for rig in (one, other)
    )
    assert len(first & second) > 10


async def test_second_and_third_colors(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 120))
    await rig.call("set_effect", effect="Stripes", color="red", second_color="#0f0")
    await rig.call("text.set_value", "text.desk_third_color", value="Blue")
    await rig.settle()

    assert rig.state("text.desk_third_color").state == "#0000ff"
    assert all(color in rig.pixels for color in (RED, GREEN, BLUE))


async def test_a_sunrise_starts_dark_and_survives_a_reload(rig):
    await rig.call("light.turn_on", effect="Sunrise")
    rig.skip(1)
    await rig.hass.async_block_till_done()
    assert rig.strip.light.max() < 0.05

    rig.skip(900)
    await rig.settle()
    risen = rig.pixels
    assert rig.strip.light.max(axis=1).min() > 0.9
    await rig.call("number.set_value", "number.desk_speed", value=40)
    await rig.reload()
    await rig.settle()
    assert rig.pixels == risen


async def test_a_finished_sunset_turns_the_light_off(hass, rig):
    await rig.call("set_effect", effect="Sunset", speed=65)
    await until(lambda: rig.strip.light.any())

    async_fire_time_changed(hass, dt_util.utcnow() + timedelta(seconds=451))
    await rig.settle()
    assert (rig.state().state, rig.pixels) == ("off", [BLACK] * 60)

    await rig.on()
    assert rig.strip.light.all()


def _raises(frame):
    raise ZeroDivisionError


def _not_a_number(frame):
    return np.full((3, frame.count), np.nan, np.float32)


@pytest.mark.parametrize("draw", [_raises, _not_a_number])
async def test_a_failing_effect_stops_only_its_own_segment(
    make_rig, monkeypatch, caplog, draw
):
    monkeypatch.setitem(EFFECTS, "Fire", replace(EFFECTS["Fire"], draw=draw))
    rig = await make_rig(OutputSpec("ws2812b", 20), OutputSpec("ws2812b", 20))
    broken = await rig.add_segment("Broken", "1-5, gpio17: 1-5")
    await rig.call("light.turn_on", effect="Rainbow")

    await rig.call("light.turn_on", broken, effect="Fire", rgb_color=GREEN)
    await until(lambda: rig.pixels[:5] == [GREEN] * 5)

    assert len({frame.data for frame in await rig.frames(5)}) == 5
    assert rig.state(broken).attributes["effect"] == "off"
    errors = [record for record in caplog.records if record.levelno >= logging.ERROR]
    assert [
        ("'Fire'" in record.message, "'Broken'" in record.message) for record in errors
    ] == [(True, True)]


async def test_an_effect_that_fails_midway_on_a_whole_strip(rig, monkeypatch, caplog):
    fails = False

    def draw(frame):
        return _raises(frame) if fails else EFFECTS["Rainbow"].draw(frame)

    monkeypatch.setitem(EFFECTS, "Fire", replace(EFFECTS["Fire"], draw=draw))
    await rig.call("light.turn_on", effect="Fire", rgb_color=GREEN)
    await rig.frames(3)

    fails = True
    await until(lambda: rig.pixels == [GREEN] * 60)

    assert [r.levelno for r in caplog.records].count(logging.ERROR) == 1


@pytest.mark.parametrize(
    ("action", "data", "palette"),
    [
        ("light.turn_on", {"effect": "Embers"}, "Default"),
        ("set_effect", {"effect": "Fire", "color": "blue"}, "Default"),
        ("set_effect", {"effect": "Fire", "palette": "Main color"}, "Main color"),
        ("select.select_option", {"option": "Main color"}, "Main color"),
    ],
)
async def test_only_a_chosen_palette_outlasts_its_effect(rig, action, data, palette):
    select = "select.desk_palette"
    await rig.library("save_look", name="Embers", effect="Fire", color="red")
    await rig.call("light.turn_on", effect="Embers")
    await rig.call(action, select if "option" in data else None, **data)
    assert rig.state(select).state == "Main color"

    await rig.call("light.turn_on", effect="Rainbow")

    assert rig.state(select).state == palette
