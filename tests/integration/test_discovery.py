"""Zeroconf discovery, and following a controller to a new address."""

from fnmatch import fnmatch
from ipaddress import ip_address
import socket
from unittest.mock import AsyncMock, patch

from aioesphomeapi import ReconnectLogic
from homeassistant.helpers.service_info.zeroconf import ZeroconfServiceInfo
from homeassistant.loader import async_get_zeroconf
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from custom_components.pixel_segments.link import connection
from custom_components.pixel_segments.link.greeting import make_client
from custom_components.pixel_segments.runtime import connector
from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLUE, DOMAIN, GREEN, KEY, RED, Rig, add_controller, repairs

SERVICE = "_esphomelib._tcp.local."


async def announce(hass, virtual, port, *, with_mac=True):
    loopback = ip_address("127.0.0.1")
    info = ZeroconfServiceInfo(
        ip_address=loopback,
        ip_addresses=[loopback],
        port=port,
        hostname=f"{virtual.name}.local.",
        type=SERVICE,
        name=f"{virtual.name}.{SERVICE}",
        properties={"mac": virtual.mac.replace(":", "")} if with_mac else {},
    )
    return await hass.config_entries.flow.async_init(
        DOMAIN, context={"source": "zeroconf"}, data=info
    )


async def test_only_our_project_is_matched(hass):
    matchers = (await async_get_zeroconf(hass))[SERVICE]
    (ours,) = (each["properties"] for each in matchers if each["domain"] == DOMAIN)

    assert fnmatch("pixel_segments.controller", ours["project_name"])
    assert not fnmatch("esphome.bluetooth-proxy", ours["project_name"])


async def test_one_click_when_core_has_the_key(hass, firmware, make_proxy):
    virtual = await firmware()
    proxy = await make_proxy(virtual, KEY)
    core = MockConfigEntry(
        domain="esphome", unique_id=virtual.mac, data={"noise_psk": KEY}
    )
    core.add_to_hass(hass)

    form = await announce(hass, virtual, proxy.port)
    await hass.config_entries.flow.async_configure(form["flow_id"], {})
    await hass.async_block_till_done()

    await until(lambda: hass.states.get("light.desk").state == "off")


async def test_the_key_is_asked_for_otherwise(hass, firmware, make_proxy):
    virtual = await firmware()
    form = await announce(hass, virtual, (await make_proxy(virtual, KEY)).port)
    assert form["step_id"] == "key"
    submit = hass.config_entries.flow.async_configure

    assert (await submit(form["flow_id"], {}))["errors"] == {"base": "key_required"}
    assert (await submit(form["flow_id"], {"encryption_key": KEY}))[
        "step_id"
    ] == "supply"


async def test_a_device_without_pixel_link_is_not_offered(hass, firmware):
    virtual = await firmware(with_link=False)

    assert (await announce(hass, virtual, virtual.port))["reason"] == "no_pixel_link"


@pytest.mark.parametrize("key", [None, KEY])
async def test_controllers_that_swap_addresses_never_get_each_others_frames(
    hass, make_rig, key
):
    one, other = rigs = [await make_rig(proxied=True, key=key) for _ in range(2)]
    await one.on(rgb_color=RED)
    await other.on(rgb_color=BLUE)

    one.proxy.target, other.proxy.target = other.virtual, one.virtual
    for rig in rigs:
        rig.proxy.cut()
    await until(lambda: all(rig.state().state == "unavailable" for rig in rigs))
    assert "wrong_device" in repairs(hass)
    assert hass.config_entries.flow.async_progress() == []

    # An announcement is only believed if the controller answers there.
    await announce(hass, one.virtual, (await make_rig()).virtual.port)
    assert one.entry.data["port"] == one.proxy.port
    await announce(hass, one.virtual, other.proxy.port)
    await announce(hass, other.virtual, one.proxy.port)
    await until(lambda: all(rig.state().state == "on" for rig in rigs))
    await one.on(rgb_color=GREEN)

    assert (one.pixels[0], other.pixels[0]) == (GREEN, BLUE)
    assert not any(frame.light[:, 2].any() for frame in one.strip.history)
    assert not any(frame.light[:, :2].any() for frame in other.strip.history)
    assert repairs(hass) == {}


async def test_an_announcement_without_a_mac_is_not_offered(hass, firmware):
    virtual = await firmware()

    result = await announce(hass, virtual, virtual.port, with_mac=False)
    assert result["reason"] == "no_pixel_link"


async def test_an_ignored_controller_stays_ignored(hass, firmware):
    virtual = await firmware()
    ignored = MockConfigEntry(domain=DOMAIN, unique_id=virtual.mac, source="ignore")
    ignored.add_to_hass(hass)

    result = await announce(hass, virtual, virtual.port)
    assert (result["reason"], ignored.data) == ("already_configured", {})


async def test_a_routine_announcement_does_not_disturb_the_link(hass, rig):
    channel = rig.controller.channel

    result = await announce(hass, rig.virtual, rig.virtual.port)
    await hass.async_block_till_done()

    assert result["reason"] == "already_configured"
    assert rig.controller.channel is channel


def open_flows(hass):
    return hass.config_entries.flow.async_progress_by_handler(DOMAIN)


async def add_discovered(hass, virtual, form):
    done = await hass.config_entries.flow.async_configure(form["flow_id"], {})
    rig = Rig(hass, virtual, done["result"])
    await rig.on(rgb_color=RED)
    return rig


async def test_adding_after_the_address_has_changed(hass, firmware, make_proxy):
    virtual = await firmware()
    old = await make_proxy(virtual)
    form = await announce(hass, virtual, old.port)
    await old.stop()
    refused = await hass.config_entries.flow.async_configure(form["flow_id"], {})
    assert refused["errors"] == {"base": "cannot_connect"}

    again = await announce(hass, virtual, virtual.port)
    assert again["reason"] == "already_in_progress"

    assert (await add_discovered(hass, virtual, form)).pixels == [RED] * 60


async def test_adding_after_a_reflash(hass, firmware):
    virtual = await firmware()
    form = await announce(hass, virtual, virtual.port)
    await hass.async_add_executor_job(virtual.kill)
    virtual.outputs = [OutputSpec("ws2812b", 7, pin=4)]
    await hass.async_add_executor_job(virtual.start)

    rig = await add_discovered(hass, virtual, form)

    assert (rig.lights, rig.pixels, repairs(hass)) == (["light.desk"], [RED] * 7, {})


async def test_adding_after_a_key_has_been_set(hass, firmware, make_proxy):
    virtual = await firmware()
    proxy = await make_proxy(virtual)
    form = await announce(hass, virtual, proxy.port)
    proxy.key = KEY
    submit = hass.config_entries.flow.async_configure

    assert (await submit(form["flow_id"], {}))["step_id"] == "key"
    await submit(form["flow_id"], {"encryption_key": KEY})

    assert (await add_discovered(hass, virtual, form)).pixels == [RED] * 60


async def test_a_controller_that_refuses_at_first_is_discovered(hass, firmware):
    virtual = await firmware()
    await hass.async_add_executor_job(virtual.kill)
    assert (await announce(hass, virtual, virtual.port))["reason"] == "cannot_connect"

    await hass.async_add_executor_job(virtual.start)

    (flow,) = await until(lambda: open_flows(hass))
    assert flow["step_id"] == "supply"


async def test_a_controller_that_refuses_at_first_is_followed(hass, make_rig):
    rig = await make_rig(proxied=True)
    await rig.proxy.stop()
    await hass.async_add_executor_job(rig.virtual.kill)
    await announce(hass, rig.virtual, rig.virtual.port)
    await until(lambda: rig.state().state == "unavailable")

    await hass.async_add_executor_job(rig.virtual.start)

    await until(lambda: rig.state().state == "off")
    assert rig.entry.data["port"] == rig.virtual.port


async def test_a_discovered_controller_that_is_out_of_memory_says_so(hass, firmware):
    virtual = await firmware(heap_bytes=0)
    form = await announce(hass, virtual, virtual.port)
    assert form["errors"] == {"base": "out_of_memory"}

    await hass.async_add_executor_job(virtual.kill)
    virtual.heap_bytes = None
    await hass.async_add_executor_job(virtual.start)

    form = await hass.config_entries.flow.async_configure(form["flow_id"], {})
    assert form["step_id"] == "supply"


async def test_a_name_stays_while_it_works(hass, firmware):
    virtual = await firmware()
    rig = Rig(hass, virtual, await add_controller(hass, virtual.port, host="localhost"))
    await hass.async_add_executor_job(virtual.kill)
    await until(lambda: rig.state().state == "unavailable")
    await hass.async_add_executor_job(virtual.start)

    await announce(hass, virtual, virtual.port)

    assert rig.entry.data["host"] == "localhost"
    await until(lambda: rig.state().state == "off")


async def test_a_name_that_no_longer_works_gives_way(hass, make_rig):
    rig = await make_rig()
    data = {**rig.entry.data, "host": "gone.invalid"}
    resolve = socket.getaddrinfo

    def without_the_name(host, *arguments, **options):
        if host == "gone.invalid":
            raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")
        return resolve(host, *arguments, **options)

    with patch("socket.getaddrinfo", without_the_name):
        hass.config_entries.async_update_entry(rig.entry, data=data)
        await until(lambda: rig.state().state == "unavailable")
        await announce(hass, rig.virtual, rig.virtual.port)

    assert rig.entry.data["host"] == "127.0.0.1"
    await until(lambda: rig.state().state == "off")


async def test_a_renamed_node_is_listened_for_by_its_new_name(rig, monkeypatch):
    listened_for = []

    def dialer(**options):
        listened_for.append(options["name"])
        return ReconnectLogic(**options | {"zeroconf_instance": None, "name": None})

    # These tests have no mDNS, and a link that has none listens for no name.
    monkeypatch.setattr(connector, "async_get_zeroconf", AsyncMock())
    monkeypatch.setattr(connection, "make_client", lambda at, _: make_client(at, None))
    monkeypatch.setattr(connection, "ReconnectLogic", dialer)
    rig.virtual.name = "renamed"

    await rig.reboot()
    await rig.on(rgb_color=RED)

    assert listened_for == [rig.entry.data["node_name"]] == ["renamed"]
    assert rig.pixels == [RED] * 60
