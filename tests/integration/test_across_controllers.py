"""Segments that run on from one controller to another."""

from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)
import pytest

from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLACK, BLUE, GREEN, RED, add_controller, repairs

RAMP = [RED, GREEN, BLUE, BLUE, RED, RED, GREEN, BLUE]
ROOM = "light.room"


@pytest.fixture
async def rigs(make_rig):
    """Room is all of Desk's strip and then Hall's, backward, which has another chip."""
    desk = await make_rig(OutputSpec("ws2812b", 4))
    hall = await make_rig(OutputSpec("bb_hrgb32m", 4), friendly_name="Hall")
    await desk.add_segment("Room", "all, hall: all reversed")
    return desk, hall


async def shows(rigs, pixels):
    desk, hall = rigs
    await until(lambda: desk.pixels + hall.pixels[::-1] == pixels)


async def test_one_picture_runs_over_both_and_their_lights_are_its_parts(rigs):
    desk, hall = rigs
    await desk.call("set_pixels", ROOM, pixels=RAMP)
    await shows(rigs, RAMP)
    assert desk.state(ROOM).attributes["group_entities"] == [desk.light, hall.light]

    await hall.off()
    await shows(rigs, RAMP[:4] + [BLACK] * 4)
    await desk.off(ROOM)
    assert desk.state().state == "off"


async def test_each_controller_keeps_its_own_limit(rigs):
    desk, hall = rigs
    # 2 mA idle, and half of four dies of 12 mA.
    await hall.options("controller", {"supply_ma": 26, "fps": 60})

    await desk.on(ROOM, rgb_color=RED)

    await shows(rigs, [RED] * 4 + [[127, 0, 0]] * 4)


async def test_an_effect_is_drawn_for_the_same_moments_on_both(make_rig):
    desk, hall = await make_rig(), await make_rig(friendly_name="Hall")
    await desk.add_segment("Room", "all, Hall GPIO16: all reversed", mirror=True)

    await desk.call("light.turn_on", ROOM, effect="Rainbow")
    await hall.frames(40)

    one, other = ({f.data for f in rig.strip.history} for rig in (desk, hall))
    assert len(one & other) > 20


@pytest.mark.parametrize("away", [0, 1])
async def test_while_either_is_away_the_rest_works(hass, rigs, away):
    gone, there = rigs[away], rigs[1 - away]
    await hass.async_add_executor_job(gone.virtual.kill)
    await until(lambda: gone.state().state == "unavailable")

    await there.on(ROOM, rgb_color=BLUE)
    assert (there.pixels, there.state(ROOM).state) == ([BLUE] * 4, "on")

    await hass.async_add_executor_job(gone.virtual.start)
    await shows(rigs, [BLUE] * 8)


@pytest.mark.parametrize("first", [0, 1])
async def test_the_picture_comes_back_whichever_loads_first(hass, rigs, first):
    await rigs[0].call("set_pixels", ROOM, pixels=RAMP)
    for rig in rigs:
        await hass.config_entries.async_unload(rig.entry.entry_id)

    for rig in (rigs[first], rigs[1 - first]):
        await hass.config_entries.async_setup(rig.entry.entry_id)
        await rig.settle()

    await shows(rigs, RAMP)
    assert repairs(hass) == {}


@pytest.mark.parametrize("removed", [0, 1])
async def test_removing_either_loses_no_segment_and_raises_a_repair(
    hass, rigs, removed
):
    gone, there = rigs[removed], rigs[1 - removed]
    entities, devices = er.async_get(hass), dr.async_get(hass)
    area = ar.async_get(hass).async_create("Lounge").id
    devices.async_update_device(entities.async_get(ROOM).device_id, area_id=area)
    await there.on(ROOM, rgb_color=GREEN)

    await hass.config_entries.async_remove(gone.entry.entry_id)
    await there.settle()

    assert there.state(ROOM).attributes["rgb_color"] == (0, 255, 0)
    assert devices.async_get(entities.async_get(ROOM).device_id).area_id == area
    issue = repairs(hass)["segment_lost_controller"]
    assert issue.translation_placeholders["segment"] == "Room"
    await there.on(ROOM, rgb_color=RED)
    assert there.pixels == [RED] * 4

    await add_controller(hass, gone.virtual.port)
    await there.on(ROOM, rgb_color=BLUE)
    await shows(rigs, [BLUE] * 8)
    assert repairs(hass) == {}


async def test_the_form_shows_what_was_typed_and_names_the_choices(rigs):
    desk, _ = rigs
    result = await desk.segment_form(ROOM, name="")
    shown = {str(f): f.description for f in result["data_schema"].schema}
    assert shown["ranges"]["suggested_value"] == "all, Hall GPIO16: all reversed"

    result = await desk.segment_form(ROOM, ranges="1, Attic: 1")
    assert result["errors"] == {"ranges": "range_unknown_output"}
    assert result["description_placeholders"]["outputs"] == "GPIO16, Hall GPIO16"
    result = await desk.segment_form(ROOM, ranges="1, Hall: 1-5")
    assert result["errors"] == {"ranges": "range_outside"}
