"""The current limit and the sensors."""

from datetime import timedelta

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.util import dt as dt_util
import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import (
    async_capture_events,
    async_fire_time_changed,
)

from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import RED, connect_step

CURRENT = "sensor.desk_estimated_current"
POWER = "sensor.desk_estimated_power"
ENERGY = "sensor.desk_estimated_energy"
LIMITING = "binary_sensor.desk_current_limit"


def draws(strip):
    return np.array([strip.milliamps(frame.light) for frame in strip.history])


async def reported(rig, seconds=2):
    async_fire_time_changed(rig.hass, dt_util.utcnow() + timedelta(seconds=seconds))
    await rig.hass.async_block_till_done()


async def test_full_white_stays_within_the_limit_and_steady(make_rig):
    rig = await make_rig(OutputSpec("sk6812_rgbw", 144), supply_ma=2000)
    before = rig.strip.frames

    await rig.on(rgbw_color=[255, 255, 255, 255])
    await reported(rig)

    assert rig.strip.frames == before + 1
    assert 1900 < draws(rig.strip).max() <= 2000
    assert not np.ptp(rig.strip.pixels, axis=0).any()
    assert rig.state(LIMITING).state == "on"

    await rig.on(brightness=20)
    await reported(rig)
    assert rig.state(LIMITING).state == "off"


async def test_effects_fades_and_alerts_stay_within_the_limit(make_rig):
    rig = await make_rig(OutputSpec("bl_hrgb32k", 144), supply_ma=1000)

    await rig.call("light.turn_on", effect="Rainbow", transition=0.2)
    await rig.frames(20)
    await rig.call("alert", color="white", duration=0.1)
    await rig.frames(10)

    assert 900 < draws(rig.strip).max() <= 1000


async def test_an_outputs_own_limit_leaves_the_others_alone(make_rig):
    rig = await make_rig(OutputSpec("bb_hrgb32m", 100), OutputSpec("bb_hrgb32m", 100))
    await rig.set_output("gpio16", limit_ma=650)

    await rig.on(rig.lights, rgb_color=RED)

    # 600 mA above idle is half of 100 dies at 12 mA.
    assert rig.pixels == [[127, 0, 0]] * 100
    assert rig.strips[1].pixels.tolist() == [RED] * 100


async def test_the_limit_can_be_changed_and_cleared(make_rig):
    rig = await make_rig(OutputSpec("bb_hrgb32m", 100))
    await rig.on(rgb_color=RED)

    await rig.options("controller", {"supply_ma": 650})
    await rig.settle()
    assert rig.pixels[0] == [127, 0, 0]
    refused = await rig.options("controller", {"supply_ma": 49})
    assert refused["errors"] == {"supply_ma": "limit_below_idle"}

    await rig.options("controller", {})
    await rig.settle()
    assert rig.pixels[0] == RED


async def test_set_up_shows_the_worst_case_and_refuses_less_than_idle(hass, firmware):
    virtual = await firmware(
        OutputSpec("bl_hrgb32k", 100), OutputSpec("nom67s09icsv", 100)
    )
    form = await connect_step(hass, virtual.port)
    figures = form["description_placeholders"]
    assert (figures["idle"], figures["worst"]) == ("145", "7,645")

    form = await hass.config_entries.flow.async_configure(
        form["flow_id"], {"supply_ma": 5}
    )
    assert form["errors"] == {"supply_ma": "limit_below_idle"}


async def test_sensors_and_energy_over_a_reload(make_rig):
    rig = await make_rig(OutputSpec("bb_hrgb32m", 100))
    await rig.on(rgb_color=RED)
    await reported(rig)
    assert float(rig.state(CURRENT).state) == 1.25
    assert float(rig.state(POWER).state) == 6.25

    rig.skip(3600)
    await reported(rig, 61)
    await rig.reload()

    energy = rig.state(ENERGY)
    assert float(energy.state) == pytest.approx(0.00625, rel=0.02)
    assert energy.attributes["device_class"] == "energy"
    assert energy.attributes["state_class"] == "total"


async def test_the_assumed_current_and_the_voltage_can_be_changed(rig):
    await rig.set_output(channel_ma=9, volts=12)
    await rig.on(rgb_color=RED)
    await reported(rig)

    assert float(rig.state(CURRENT).state) == 0.6
    assert float(rig.state(POWER).state) == 7.2


async def test_a_gauge_that_moves_does_not_make_the_sensors_write(hass, rig):
    hass.states.async_set("sensor.progress", "10")
    await rig.call("show_gauge", source="sensor.progress")
    await rig.settle()
    await reported(rig)
    before = rig.state(CURRENT)

    hass.states.async_set("sensor.progress", "90")
    await rig.settle()
    await reported(rig)
    assert rig.state(CURRENT).state == before.state
    await reported(rig, 61)
    assert float(rig.state(CURRENT).state) > float(before.state)


async def test_sensors_write_once_a_minute_during_an_effect(hass, rig):
    await rig.call("light.turn_on", effect="Breathe")
    await until(lambda: rig.strip.light.any())
    await reported(rig, 4)
    assert float(rig.state(CURRENT).state) > 0
    changes = async_capture_events(hass, EVENT_STATE_CHANGED)

    await rig.frames(20)
    await reported(rig, 3)
    await rig.frames(20)
    assert changes == []

    await reported(rig, 61)
    written = [event.data["entity_id"] for event in changes]
    assert {CURRENT, POWER, ENERGY} <= set(written)
    assert len(written) == len(set(written))
