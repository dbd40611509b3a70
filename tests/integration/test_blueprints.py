"""The shipped blueprints, loaded and run by Home Assistant."""

from datetime import timedelta
from pathlib import Path
from shutil import copytree

from homeassistant.const import EVENT_CALL_SERVICE
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.common import (
    async_capture_events,
    async_fire_time_changed,
)

from tests.support.waiting import until

from .rig import BLACK, BLUE, DOMAIN, GREEN, RED

BLUEPRINTS = Path(__file__).parents[2] / "blueprints"
SPEED = "number.desk_speed"


@pytest.fixture
def hass_config_dir(hass_tmp_config_dir):
    copytree(BLUEPRINTS, Path(hass_tmp_config_dir, "blueprints"), dirs_exist_ok=True)
    return hass_tmp_config_dir


@pytest.fixture
async def automate(hass, rig, caplog):
    """Return a function that makes an automation for the rig's light."""

    async def make(name, **inputs):
        inputs["lights"] = [rig.light]
        use = {"path": f"{DOMAIN}/{name}.yaml", "input": inputs}
        config = {"automation": {"alias": "Test", "use_blueprint": use}}
        assert await async_setup_component(hass, "automation", config)
        assert hass.states.get("automation.test").state == "on"

    yield make
    await hass.services.async_call(
        "automation", "turn_off", {"entity_id": "all"}, blocking=True
    )
    assert not [
        record.getMessage()
        for record in caplog.get_records("call")
        if record.levelname in ("WARNING", "ERROR")
        and record.name.startswith(
            ("homeassistant.components.automation", "homeassistant.helpers")
        )
    ]


async def alerts_during(hass, entity_id, *states, **attributes):
    """Take an entity through states, None for its removal, and count the alerts."""
    calls = async_capture_events(hass, EVENT_CALL_SERVICE)
    for state in states:
        if state is None:
            hass.states.async_remove(entity_id)
        else:
            hass.states.async_set(entity_id, state, attributes)
        await hass.async_block_till_done()
    return sum(call.data["service"] == "alert" for call in calls)


def ago(seconds):
    return (dt_util.utcnow() - timedelta(seconds=seconds)).isoformat()


async def test_a_doorbell_alert_shows_and_passes(hass, rig, automate):
    bell = "binary_sensor.bell"
    await automate(
        "doorbell_alert", doorbell=bell, effect="off", color=RED, seconds=300
    )
    await rig.on(rgb_color=BLUE)
    before = rig.state()

    restarts = ("on", "unavailable", "on", "unknown", "on", None, "off")
    assert await alerts_during(hass, bell, *restarts) == 0
    assert await alerts_during(hass, bell, "on", "off") == 1
    await until(lambda: rig.pixels == [RED] * 60)
    assert rig.state() == before

    async_fire_time_changed(hass, dt_util.utcnow() + timedelta(seconds=301))
    await until(lambda: rig.pixels == [BLUE] * 60)


async def test_a_doorbell_event_entity(hass, rig, automate):
    bell = "event.bell"
    await automate("doorbell_alert", doorbell=bell)

    async def alerts(*states, event_type="ring", event_types=("ring", "motion")):
        return await alerts_during(
            hass, bell, *states, event_type=event_type, event_types=event_types
        )

    assert await alerts(ago(1), "unavailable", ago(1), "unknown", ago(3600)) == 0
    assert await alerts(ago(0), event_type="motion") == 0
    assert rig.pixels == [BLACK] * 60
    assert await alerts("unknown", ago(0), ago(-1)) == 2
    assert await alerts(ago(-2), event_type="press", event_types=["press"]) == 1
    await until(lambda: any(shown.light.any() for shown in list(rig.strip.history)[1:]))


def next_time(weekday, hour, minute):
    """Return a local time on a weekday of next week."""
    today = dt_util.start_of_local_day()
    return today + timedelta(7 + weekday - today.weekday(), hours=hour, minutes=minute)


def speed(hass):
    return float(hass.states.get(SPEED).state)


@pytest.mark.parametrize("minutes", [2, 20, 150])
async def test_the_sunrise_lasts_its_length(hass, rig, automate, minutes):
    await automate("sunrise_alarm", minutes=minutes)
    await rig.call("number.set_value", SPEED, value=70)
    await hass.services.async_call("automation", "trigger", {"entity_id": "all"})
    await until(lambda: rig.state().state == "on")
    assert 15 / 2 ** ((speed(hass) - 50) / 15) == pytest.approx(minutes, rel=0.001)

    await rig.call("light.turn_off")
    await until(lambda: speed(hass) == 70)
    assert rig.state().state == "off"


async def test_the_sunrise_ends_at_the_wake_time_on_chosen_days(hass, rig, automate):
    await automate("sunrise_alarm", wake_time="00:10:00", weekdays=["wed"], minutes=60)

    # Monday's start is for Tuesday, and Tuesday's is for Wednesday.
    for moment in (next_time(0, 23, 10), next_time(1, 23, 9)):
        async_fire_time_changed(hass, moment)
        await hass.async_block_till_done()
        await rig.on(rgb_color=BLUE)
        await rig.off()
        assert hass.states.get("automation.test").attributes["last_triggered"] is None
    async_fire_time_changed(hass, next_time(1, 23, 10))
    await until(lambda: rig.strip.light.max() > 0)
    assert rig.state().attributes["effect"] == "Sunrise"
    assert rig.strip.light.max() < 0.2

    rig.skip(3600)
    await until(lambda: rig.strip.light.max(axis=1).min() > 0.9)
    async_fire_time_changed(hass, dt_util.utcnow() + timedelta(minutes=61))
    await until(lambda: speed(hass) == 50)
    await rig.settle()
    assert rig.strip.light.max(axis=1).min() > 0.9


def lit(rig):
    return sum(pixel != BLACK for pixel in rig.pixels)


async def test_a_gauge_appears_when_saved_and_follows(hass, rig, automate):
    await automate("sensor_gauge", source="sensor.battery", brightness=100)
    hass.bus.async_fire("automation_reloaded")
    await rig.settle()
    assert lit(rig) == 0

    for value, leds in (("25", 15), ("100", 60)):
        hass.states.async_set("sensor.battery", value)
        await rig.settle()
        assert lit(rig) == leds
    assert (rig.pixels[0], rig.pixels[-1]) == (RED, GREEN)

    await rig.off()
    hass.bus.async_fire("automation_reloaded")
    await rig.settle()
    assert lit(rig) == 60


async def test_a_gauge_of_an_attribute_only_while_a_switch_is_on(hass, rig, automate):
    await automate(
        "sensor_gauge",
        source="climate.hall",
        attribute="current_temperature",
        minimum=15,
        maximum=30,
        only_while="switch.heating",
    )

    async def lit_after(entity_id, state, **attributes):
        hass.states.async_set(entity_id, state, attributes)
        await rig.settle()
        return lit(rig)

    assert await lit_after("climate.hall", "heat", current_temperature=20) == 0
    assert await lit_after("switch.heating", "on") == 20
    assert await lit_after("switch.heating", "off") == 0
    assert await lit_after("climate.hall", "heat", current_temperature=25) == 0
    assert await lit_after("switch.heating", "on") == 40

    await rig.on(effect="off", rgb_color=BLUE)
    assert await lit_after("switch.heating", "off") == 60
