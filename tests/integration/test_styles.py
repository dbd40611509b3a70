"""Transition styles from actions and the select, and a spot that glides."""

from homeassistant.exceptions import ServiceValidationError
import numpy as np
import pytest

from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLACK, BLUE, RED


async def ends_show(rig, first, last):
    await until(lambda: (rig.pixels[0], rig.pixels[-1]) == (first, last))


async def test_the_usual_style_serves_plain_commands_and_outlasts_a_reload(shelf):
    style = "select.shelf_transition_style"
    await shelf.call("select.select_option", style, option="wipe back")
    await shelf.reload()

    await shelf.on(rgb_color=RED)

    # One wipe runs along the whole, and not one in each part.
    lit = [frame.light[:, 0] > 0 for frame in shelf.strip.history]
    assert len({tuple(each) for each in lit}) > 6
    assert all((np.diff(each.astype(int)) >= 0).all() for each in lit)
    frames = shelf.strip.frames
    await shelf.on(brightness=100)
    assert shelf.strip.frames == frames + 1


async def test_actions_take_a_style_and_turn_off_wipes_too(rig):
    await rig.call("set_effect", color="red", style="Wipe", transition=1000)
    rig.skip(500)
    await ends_show(rig, RED, BLACK)
    await rig.call("light.turn_on", rgb_color=BLUE)
    await ends_show(rig, BLUE, BLACK)
    rig.skip(500)
    await rig.settle()

    await rig.call("turn_off", style="wipe_back", transition=1000)
    rig.skip(500)

    await ends_show(rig, BLUE, BLACK)
    assert rig.state().state == "off"


async def test_a_second_person_lights_the_other_end_too(rig):
    await rig.call("set_effect", color="red", style="wipe", transition=1000)
    rig.skip(100)

    await rig.call("set_effect", style="wipe back", transition=1000)
    rig.skip(200)

    await until(lambda: rig.pixels[:15] + rig.pixels[-8:] == [RED] * 23)
    assert rig.pixels[30] == BLACK


async def test_an_unknown_style_changes_nothing(rig):
    with pytest.raises(ServiceValidationError, match='no style called "swoosh"'):
        await rig.call("set_effect", color="red", style="swoosh")
    assert rig.state().state == "off"


async def test_a_spot_glides_between_readings_over_its_background(hass, make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 50))
    hass.states.async_set("sensor.distance", "30")
    await rig.call(
        "show_gauge",
        source="sensor.distance",
        minimum=30,
        maximum=230,
        width=10,
        color="red",
        background="blue",
    )
    await rig.settle()
    assert rig.pixels == [RED] * 10 + [BLUE] * 40
    frames = rig.strip.frames

    hass.states.async_set("sensor.distance", "130")
    await rig.settle()

    assert rig.pixels == [BLUE] * 20 + [RED] * 10 + [BLUE] * 20
    glide = list(rig.strip.history)[frames:]
    centers = [np.average(range(50), weights=frame.light[:, 0]) for frame in glide]
    assert len(centers) > 2
    assert (np.diff(centers) > 0).all()

    await rig.reload()
    hass.states.async_set("sensor.distance", "unknown")
    await rig.settle()
    assert rig.pixels == [BLUE] * 50


async def test_a_bar_keeps_the_name_that_scenes_have_stored(hass, rig):
    hass.states.async_set("sensor.battery", "50")
    await rig.call("show_gauge", source="sensor.battery")

    # As version 0.1.0 reports it.
    assert rig.state().attributes["effect"] == "Gauge 00456229"
