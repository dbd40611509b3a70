"""Greetings that are cut short, fail, or tell of a fault."""

import asyncio
from unittest.mock import patch

import pytest

from custom_components.pixel_segments.link import greeting
from custom_components.pixel_segments.runtime import devices
from tests.support.waiting import until

from .relayed import relayed
from .rig import RED, connect_step, repairs
from .test_config_flow import description


@pytest.fixture
def _long_patience(monkeypatch):
    """Make a greeting's time limits outlast the tests' own."""
    execute = greeting.APIClient.execute_service

    async def patiently(*arguments, **options):
        return await execute(*arguments, **options | {"timeout": 60})

    monkeypatch.setattr(greeting.APIClient, "execute_service", patiently)
    monkeypatch.setattr(greeting, "_GREETING_SECONDS", 60)


async def lose_the_next_description(relay):
    lost = []

    def drop(data):
        if b'"protocol"' not in data:
            return data
        lost.append(data)
        relay.downward = bytes
        return b""

    relay.downward = drop
    relay.cut()
    await until(lambda: lost)


@pytest.mark.usefixtures("_long_patience")
async def test_a_disconnect_ends_the_wait_for_a_description(hass, firmware):
    async with relayed(hass, await firmware()) as (rig, relay):
        await lose_the_next_description(relay)

        relay.cut()

        await until(lambda: rig.controller.channel)
        await rig.on(rgb_color=RED)
        assert rig.pixels == [RED] * 60


@pytest.mark.usefixtures("_long_patience")
async def test_unloading_ends_the_wait_for_a_description(hass, firmware):
    async with relayed(hass, await firmware()) as (rig, relay):
        await lose_the_next_description(relay)

        async with asyncio.timeout(40):
            assert await hass.config_entries.async_unload(rig.entry.entry_id)

        await until(lambda: not rig.virtual.is_connected())


async def test_a_bug_in_a_greeting_is_logged_once_and_tried_again(make_rig, caplog):
    rig = await make_rig(proxied=True)
    outcomes = [ZeroDivisionError(), ZeroDivisionError(), None]

    with patch.object(devices, "async_describe_controller", side_effect=outcomes):
        rig.proxy.cut()
        await until(lambda: rig.state().state == "unavailable")
        await until(lambda: rig.controller.channel)

    await rig.on(rgb_color=RED)
    assert rig.pixels == [RED] * 60
    logged = [record.exc_info[0] for record in caplog.records if record.exc_info]
    assert logged == [ZeroDivisionError]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"heap_bytes": 0}, "out_of_memory"),
        ({"description": description(fault="overheated", outputs=[])}, "fault"),
    ],
)
async def test_a_fault_is_named_in_the_form_and_as_a_repair(hass, rig, options, cause):
    await rig.on(rgb_color=RED)
    await hass.async_add_executor_job(rig.virtual.kill)
    vars(rig.virtual).update(options)
    await hass.async_add_executor_job(rig.virtual.start)

    assert (await connect_step(hass, rig.virtual.port))["errors"] == {"base": cause}
    await until(lambda: list(repairs(hass)) == [cause])
    assert rig.state().state == "unavailable"

    vars(rig.virtual).update(dict.fromkeys(options))
    await rig.reboot()
    await rig.settle()
    assert (repairs(hass), rig.pixels) == ({}, [RED] * 60)
