"""Adding a controller by hand, and changing its address or key."""

from itertools import count
import json
import logging

from homeassistant.data_entry_flow import FlowResultType
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from tests.virtual import OutputSpec

from .rig import (
    BLUE,
    DOMAIN,
    KEY,
    OTHER_KEY,
    RED,
    Rig,
    add_controller,
    connect_step,
    until,
)


def description(output=None, form=None, **top):
    """Return a description from docs/protocol.md, with some values changed."""
    pixel_format = {
        "framing": "plain",
        "order": "GRB",
        "bits": 8,
        "channel_ma": 12,
        "idle_ma": 0.6,
        "volts": 5,
        **(form or {}),
    }
    described = {
        "key": "gpio16",
        "chip": "ws2812b",
        "leds": 60,
        "frame_bytes": 180,
        "frame_us": 2200,
        "format": pixel_format,
        **(output or {}),
    }
    return json.dumps(
        {
            "protocol": 1,
            "session": 1,
            "chunk_bytes": 8192,
            "outputs": [described],
            **top,
        }
    )


async def test_each_output_gets_a_working_light(make_rig):
    rig = await make_rig(
        OutputSpec("ws2812b", 3, name="Shelf"), OutputSpec("apa102", 2)
    )

    assert rig.entry.unique_id == "02:00:00:00:00:01"
    assert rig.lights == ["light.shelf", "light.desk_gpio17"]
    await rig.on("light.desk_gpio17", rgb_color=RED)
    assert rig.strips[1].pixels.tolist() == [RED] * 2


async def test_an_unreachable_host_can_be_tried_again(hass, firmware):
    virtual = await firmware()
    await hass.async_add_executor_job(virtual.kill)
    form = await connect_step(hass, virtual.port)
    assert form["errors"] == {"base": "cannot_connect"}

    await hass.async_add_executor_job(virtual.start)
    typed = {"host": f" HTTP://127.0.0.1:{virtual.port}/ "}
    form = await hass.config_entries.flow.async_configure(form["flow_id"], typed)
    assert form["step_id"] == "supply"


@pytest.mark.parametrize(
    ("options", "typed", "error"),
    [
        ({"with_link": False}, {}, "no_pixel_link"),
        ({"protocol": 2}, {}, "protocol_too_new"),
        ({}, {"encryption_key": KEY}, "key_not_used"),
        ({}, {"encryption_key": "hunter2"}, "invalid_key"),
        ({}, {"host": "my desk"}, "invalid_host"),
    ],
)
async def test_each_cause_has_its_own_message(hass, firmware, options, typed, error):
    virtual = await firmware(**options)

    assert (await connect_step(hass, virtual.port, **typed))["errors"] == {
        "base": error
    }


@pytest.mark.parametrize(
    "text",
    [
        "not json",
        "[" * 5000,
        "[]",
        description(protocol=0),
        description(chunk_bytes=3),
        description(outputs=[]),
        description(outputs={"a": 1}),
        description({"leds": 0, "frame_bytes": 0}),
        description({"leds": 10**9, "frame_bytes": 3 * 10**9}),
        description({"frame_bytes": 181}),
        description({"frame_us": -1}),
        description({"key": "<b>"}),
        description({"name": "x" * 1000}),
        description(form={"channel_ma": float("nan")}),
        description(form={"idle_ma": float("inf")}),
        description(form={"order": "RRB"}),
        description(form={"bits": 7}),
        description(form={"framing": "morse"}),
        description(outputs=json.loads(description())["outputs"] * 2),
        description(
            outputs=[
                json.loads(description(long | {"key": key}))["outputs"][0]
                for key in "abcdef"
                for long in [{"leds": 10_000, "frame_bytes": 30_000}]
            ]
        ),
    ],
    ids=count(),
)
async def test_absurd_descriptions_are_refused(hass, firmware, text):
    virtual = await firmware(description=text)

    form = await connect_step(hass, virtual.port)
    assert form["errors"] == {"base": "bad_description"}


async def test_a_chip_and_keys_that_this_release_never_heard_of_work(make_rig):
    rig = await make_rig(
        description=description({"chip": "future", "new": 1}, {"new": 2}, new=3)
    )

    await rig.on(rgb_color=RED)
    assert rig.pixels == [RED] * 60


async def test_a_custom_chip_works(make_rig):
    pulses = {"t0h_ns": 250, "t0l_ns": 1000, "t1h_ns": 700, "t1l_ns": 550}
    chip = {**pulses, "order": "BRG", "channel_ma": 7}
    rig = await make_rig(OutputSpec("custom", 4, custom=chip))

    await rig.on(rgb_color=RED)
    assert rig.strip.history[-1].data == bytes([0, 255, 0] * 4)
    assert (rig.pixels, rig.strip.faults) == ([RED] * 4, [])


async def test_adding_a_controller_twice_leaves_it_undisturbed(hass, rig):
    await rig.on(rgb_color=RED)

    assert (await connect_step(hass, rig.virtual.port))[
        "reason"
    ] == "already_configured"
    await rig.on(rgb_color=BLUE)
    assert rig.pixels[0] == BLUE


async def test_an_encrypted_connection(hass, hass_client, firmware, make_proxy, caplog):
    caplog.set_level(logging.DEBUG)
    virtual = await firmware()
    port = (await make_proxy(virtual, KEY)).port
    assert (await connect_step(hass, port))["errors"] == {"base": "key_required"}
    form = await connect_step(hass, port, encryption_key=OTHER_KEY)
    assert form["errors"] == {"base": "wrong_key"}

    rig = Rig(
        hass, virtual, await add_controller(hass, port, encryption_key=f'"{KEY}"\n')
    )
    await rig.on(rgb_color=RED)
    assert rig.pixels == [RED] * 60

    diagnostics = await get_diagnostics_for_config_entry(hass, hass_client, rig.entry)
    assert diagnostics["segments"][0]["state"]["on"]
    assert KEY not in json.dumps(diagnostics)
    # The test plugin's stand-in for storage logs what it is given.
    ours = [r.message for r in caplog.records if not r.name.startswith("pytest")]
    assert KEY not in "".join(ours)


def reauth_flows(hass):
    return hass.config_entries.flow.async_progress_by_handler(DOMAIN)


@pytest.mark.parametrize("new_key", [OTHER_KEY, None])
async def test_a_changed_key_is_asked_for(hass, make_rig, new_key):
    rig = await make_rig(key=KEY)
    await rig.on(rgb_color=RED)
    rig.proxy.key = new_key
    rig.proxy.cut()
    await until(lambda: reauth_flows(hass))
    (flow,) = reauth_flows(hass)
    submit = hass.config_entries.flow.async_configure

    assert (await submit(flow["flow_id"], {"encryption_key": KEY}))["errors"]
    result = await submit(flow["flow_id"], {"encryption_key": new_key or ""})

    assert result["reason"] == "reauth_successful"
    await until(lambda: rig.state().state == "on")
    await rig.on(rgb_color=BLUE)
    assert rig.pixels[0] == BLUE


async def test_a_key_that_core_provisions_later_is_taken_over(hass, make_rig):
    rig = await make_rig(proxied=True)
    core = MockConfigEntry(
        domain="esphome", unique_id=rig.virtual.mac, data={"noise_psk": KEY}
    )
    core.add_to_hass(hass)

    rig.proxy.key = KEY
    rig.proxy.cut()

    await until(
        lambda: rig.entry.data["encryption_key"] == KEY and rig.controller.channel
    )
    assert reauth_flows(hass) == []


async def test_a_key_that_core_gets_after_the_form_opened_closes_it(hass, make_rig):
    rig = await make_rig(key=KEY)
    core = MockConfigEntry(
        domain="esphome", unique_id=rig.virtual.mac, data={"noise_psk": KEY}
    )
    core.add_to_hass(hass)
    rig.proxy.key = OTHER_KEY
    rig.proxy.cut()
    await until(lambda: reauth_flows(hass))

    hass.config_entries.async_update_entry(core, data={"noise_psk": OTHER_KEY})

    await until(lambda: rig.state().state == "off")
    assert (rig.entry.data["encryption_key"], reauth_flows(hass)) == (OTHER_KEY, [])


async def test_reconfigure_moves_only_to_the_same_controller(
    hass, make_rig, firmware, make_proxy
):
    rig = await make_rig(key=KEY)
    stranger, moved = await firmware(), await make_proxy(rig.virtual, KEY)
    form = await hass.config_entries.flow.async_init(
        DOMAIN, context={"source": "reconfigure", "entry_id": rig.entry.entry_id}
    )
    submit = hass.config_entries.flow.async_configure

    refused = await submit(
        form["flow_id"], {"host": "127.0.0.1", "port": stranger.port}
    )
    assert refused["errors"] == {"base": "wrong_device"}
    result = await submit(form["flow_id"], {"host": "127.0.0.1", "port": moved.port})

    assert result["type"] is FlowResultType.ABORT
    await until(lambda: moved.connections and not rig.proxy.connections)
    await rig.on(rgb_color=RED)
    assert (rig.pixels[0], rig.entry.data["encryption_key"]) == (RED, KEY)


async def test_removing_a_controller_darkens_it_and_forgets_it(hass, hass_storage, rig):
    await rig.on(rgb_color=RED)

    await hass.config_entries.async_remove(rig.entry.entry_id)

    await until(lambda: not rig.strip.light.any())
    assert f"{DOMAIN}.{rig.entry.entry_id}" not in hass_storage
