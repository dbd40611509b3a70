"""Lost controllers and bad links."""

import asyncio
import logging
import os
from pathlib import Path

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.helpers import entity_registry as er
import pytest

from custom_components.pixel_segments.link import channel, connection
from custom_components.pixel_segments.runtime.removal import async_darken
from custom_components.pixel_segments.storage.entry import entry_address
from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLACK, BLUE, GREEN, RED, repairs


async def test_a_lost_controller_logs_once_and_comes_back_by_itself(
    hass, make_rig, caplog
):
    lost, other = await make_rig(), await make_rig()
    await lost.on(rgb_color=RED)
    await other.call("light.turn_on", effect="Rainbow")
    caplog.clear()

    await hass.async_add_executor_job(lost.virtual.kill)
    await until(lambda: lost.state().state == "unavailable")
    # Long enough for a second try to fail.
    await other.frames(150)
    await hass.async_add_executor_job(lost.virtual.start)
    await until(lambda: lost.pixels == [RED] * 60)

    assert lost.state().state == "on"
    ours = [r.message for r in caplog.records if "pixel_segments" in r.name]
    assert [("unavailable" in line, "again" in line) for line in ours] == [
        (True, False),
        (False, True),
    ]
    loud = [
        r
        for r in caplog.records
        if r.levelno >= logging.WARNING and r.name != "asyncio"
    ]
    assert len(loud) <= 1


async def test_set_up_succeeds_while_the_controller_is_down(hass, rig):
    await rig.on(rgb_color=BLUE)
    await hass.config_entries.async_unload(rig.entry.entry_id)
    await hass.async_add_executor_job(rig.virtual.kill)

    await hass.config_entries.async_setup(rig.entry.entry_id)
    assert rig.entry.state is ConfigEntryState.LOADED
    assert rig.state().state == "unavailable"

    await hass.async_add_executor_job(rig.virtual.start)
    await until(lambda: rig.pixels == [BLUE] * 60)


async def test_200_ms_of_delay_still_delivers_an_effect_and_the_last_frame(make_rig):
    rig = await make_rig(proxied=True)
    rig.proxy.delay = 0.2

    await rig.call("light.turn_on", effect="Rainbow")
    await rig.frames(25)
    await rig.on(rgb_color=GREEN)

    assert rig.pixels == [GREEN] * 60
    assert rig.controller.channel.round_trip >= 0.4


async def test_a_ten_second_stall_queues_nothing_and_loses_no_command(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 300), proxied=True)
    await rig.call("light.turn_on", effect="Rainbow")
    await rig.frames(5)

    rig.proxy.stall()
    offered = rig.proxy.bytes_offered
    await asyncio.sleep(8)
    await rig.call("light.turn_on", rgb_color=GREEN)
    await asyncio.sleep(2)
    # A frame is 1,200 bytes of base64, and 600 were due. The queue holds 30.
    assert rig.proxy.bytes_offered - offered < 40 * 1300
    rig.proxy.resume()

    await until(lambda: rig.pixels == [GREEN] * 300, report=lambda: rig.strip.faults)
    await until(lambda: len(rig.proxy.connections) == 1)
    await rig.settle()
    assert rig.state().state == "on"


async def test_a_command_gets_past_a_half_open_connection(make_rig, monkeypatch):
    rig = await make_rig(proxied=True)
    await rig.on(rgb_color=RED)
    monkeypatch.setattr(channel, "ANSWER_SECONDS", 1)
    rig.proxy.go_silent()

    await rig.call("light.turn_on", rgb_color=BLUE)
    written = rig.state().last_changed

    await until(lambda: rig.pixels == [BLUE] * 60)
    assert rig.state().last_changed == written


async def test_a_stall_that_does_not_end_makes_the_lights_unavailable(
    hass, make_rig, monkeypatch
):
    rig = await make_rig(proxied=True)
    monkeypatch.setattr(channel, "ANSWER_SECONDS", 0.1)
    monkeypatch.setattr(connection, "GRACE_SECONDS", 0.1)
    rig.proxy.stall()

    await rig.call("light.turn_on")

    await until(lambda: rig.state().state == "unavailable")
    # The handshake that is hanging must not hold this up.
    async with asyncio.timeout(10):
        assert await hass.config_entries.async_unload(rig.entry.entry_id)


@pytest.mark.parametrize("cut_after", [5000, 11_000, 11_500])
async def test_a_cut_inside_a_chunked_frame_shows_no_part_of_it(make_rig, cut_after):
    rig = await make_rig(OutputSpec("ws2812b", 3000), proxied=True)
    await rig.on(rgb_color=RED)
    before = rig.strip.frames

    rig.proxy.cut_after = cut_after
    # A plain color would take only a few bytes.
    await rig.call("set_pixels", pixels={1: GREEN}, background=BLUE)
    await rig.settle()

    assert rig.proxy.cut_after is None
    assert rig.strip.frames == before + 1
    assert rig.pixels == [GREEN] + [BLUE] * 2999


async def test_stopping_leaves_the_state_on_the_strip(hass, rig):
    await rig.call("light.turn_on", rgb_color=BLUE, transition=600)
    await rig.call("alert", color="red", duration=600)
    await until(lambda: rig.pixels[0] == RED)

    hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)

    await until(lambda: rig.pixels == [BLUE] * 60)


def open_sockets():
    links = (Path(f"/proc/self/fd/{fd}") for fd in os.listdir("/proc/self/fd"))  # noqa: PTH208
    return sum(link.exists() and link.is_socket() for link in links)


async def test_unload_and_reload_leave_nothing_behind(hass, rig):
    # The test plugin also fails a test that leaves a timer or a task.
    await hass.config_entries.async_unload(rig.entry.entry_id)
    await hass.async_block_till_done()
    tasks, sockets = asyncio.all_tasks(), open_sockets()
    listeners = hass.bus.async_listeners()

    await hass.config_entries.async_setup(rig.entry.entry_id)
    hass.states.async_set("sensor.battery", "5")
    await rig.call(
        "show_gauge", await rig.add_segment("Bar", "1-9"), source="sensor.battery"
    )
    for effect in ("Rainbow", "Sunset"):
        await rig.call("light.turn_on", effect=effect)
        await rig.reload()
    clock = rig.controller.shared.clock
    await hass.config_entries.async_unload(rig.entry.entry_id)
    await hass.async_block_till_done()

    assert clock.idle
    assert (asyncio.all_tasks(), open_sockets()) == (tasks, sockets)
    assert hass.bus.async_listeners().get("state_changed") == listeners.get(
        "state_changed"
    )


async def test_the_power_on_picture_is_the_state_within_the_limit(hass, make_rig):
    rig = await make_rig(OutputSpec("bb_hrgb32m", 100), supply_ma=650, power_on="last")
    await rig.on(rgb_color=RED)
    await rig.controller.channel.flush(10)
    await hass.async_add_executor_job(rig.virtual.skip_time, 3600)
    await until(rig.virtual.flash.exists)
    await hass.config_entries.async_unload(rig.entry.entry_id)

    await hass.async_add_executor_job(rig.virtual.kill)
    await hass.async_add_executor_job(rig.virtual.start)
    await until(lambda: rig.pixels == [[127, 0, 0]] * 100)


async def test_the_controller_knows_when_home_assistant_is_away(hass, make_rig):
    rig = await make_rig(offline_timeout=20)
    await rig.on(rgb_color=RED)
    await hass.async_add_executor_job(rig.virtual.skip_time, 30)
    assert rig.pixels == [RED] * 60

    await hass.config_entries.async_unload(rig.entry.entry_id)
    while rig.pixels != [BLACK] * 60:
        await hass.async_add_executor_job(rig.virtual.skip_time, 30)

    await hass.config_entries.async_setup(rig.entry.entry_id)
    await until(lambda: rig.pixels == [RED] * 60)


async def test_firmware_that_becomes_unusable_raises_a_repair(hass, rig):
    await hass.async_add_executor_job(rig.virtual.kill)
    rig.virtual.protocol = 2
    await hass.async_add_executor_job(rig.virtual.start)

    await until(lambda: "protocol_too_new" in repairs(hass))
    assert rig.state().state == "unavailable"


async def test_diagnostic_sensors_start_disabled(hass, rig):
    registry = er.async_get(hass)
    sensors = [
        f"sensor.desk_{name}"
        for name in ("frame_rate", "late_frames", "round_trip", "dropped_frames")
    ]
    for sensor in sensors:
        assert (
            registry.async_get(sensor).disabled_by
            is er.RegistryEntryDisabler.INTEGRATION
        )
        registry.async_update_entity(sensor, disabled_by=None)

    await rig.reload()

    await until(lambda: rig.state(sensors[2]).state != "unknown")
    assert [float(rig.state(sensor).state) > 0 for sensor in sensors] == [
        False,
        False,
        True,
        False,
    ]


async def test_a_refused_frame_ends_in_a_new_session_and_the_right_picture(hass, rig):
    # A second client, such as another Home Assistant, takes the controller over.
    await async_darken(entry_address(rig.entry), None)
    await rig.call("light.turn_on", rgb_color=RED)

    await until(lambda: rig.state().state == "unavailable")
    assert rig.pixels == [BLACK] * 60
    await until(lambda: rig.pixels == [RED] * 60)
    assert (rig.state().state, repairs(hass)) == ("on", {})
