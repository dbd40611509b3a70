"""Live pixels, from real senders and from packets made by hand."""

import asyncio
from contextlib import asynccontextmanager, closing
from datetime import timedelta
from functools import partial
from random import Random
import socket

from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed
import sacn
from stupidArtnet import StupidArtnet

from tests.support.senders import HOST, ddp, flat, free_udp_port, is_free, send
from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLACK, BLUE, GREEN, RED, repairs

SENSOR, SWITCH = "binary_sensor.shelf_live_stream", "switch.shelf_allow_live_stream"
STRIPES = [RED, GREEN, BLUE] * 4
only_on_loopback = pytest.mark.skipif(
    any(name.startswith(("e", "w")) for _, name in socket.if_nameindex()),
    reason="Multicast opens the port on every interface",
)


async def listen(rig, protocol="ddp", light=None, **typed):
    """Set up a live input, and return its port."""
    typed = {"port": free_udp_port(), "sender": HOST, "timeout": 600, **typed}
    if protocol == "wled":
        del typed["timeout"]
    segment = {"segment": rig.subentry_id(light or rig.light)}
    first = [segment] if len(rig.lights) > 1 else []
    result = await rig.options("live", *first, {"protocol": protocol}, typed)
    assert not result.get("errors")
    return typed["port"]


async def shows(rig, pixels):
    await until(lambda: rig.pixels == pixels, report=lambda: rig.pixels)


async def stream(rig, port, pixels=STRIPES):
    """Send until it shows, as a real sender would."""

    def arrived():
        send(port, ddp(flat(pixels)))
        return rig.pixels == pixels

    await until(arrived, every=0.02)


async def let_it_lapse(rig):
    for segment in rig.controller.segments.values():
        if sender := segment.stream.sender:
            sender.expires_at = 0
    async_fire_time_changed(rig.hass, dt_util.utcnow() + timedelta(seconds=1))
    await rig.hass.async_block_till_done()


@pytest.fixture
async def port(shelf):
    return await listen(shelf)


async def test_a_stream_takes_over_and_gives_the_picture_back(shelf):
    port = await listen(shelf, timeout=0.5)
    await shelf.on("light.left", rgb_color=BLUE)
    assert shelf.state(SENSOR).state == "off"

    await stream(shelf, port)

    assert shelf.state(SENSOR).state == "on"
    assert shelf.state(SENSOR).attributes["sender"] == HOST
    assert {shelf.state(light).state for light in shelf.lights} == {"on"}
    await shows(shelf, [BLUE] * 4 + [BLACK] * 8)
    assert shelf.state(SENSOR).state == shelf.state("light.right").state == "off"


async def test_off_stays_dark_until_an_on_or_the_streams_end(shelf, port):
    await stream(shelf, port)

    await shelf.call("light.turn_off", "light.middle")
    send(port, ddp(flat([GREEN] * 12)))
    await shows(shelf, [GREEN] * 4 + [BLACK] * 4 + [GREEN] * 4)
    await shelf.call("light.toggle")
    send(port, ddp(flat([RED] * 12)))
    await shows(shelf, [BLACK] * 12)
    assert (shelf.state().state, shelf.state(SENSOR).state) == ("off", "on")

    await shelf.call("light.turn_on", "light.left")
    await shows(shelf, [RED] * 4 + [BLACK] * 8)
    await shelf.call("light.turn_off")
    await let_it_lapse(shelf)
    await stream(shelf, port)


async def test_off_and_the_switch_outlast_a_reload(shelf, port):
    await stream(shelf, port)
    await shelf.call("light.turn_off")

    await shelf.reload()
    send(port, ddp(flat(STRIPES)))
    await until(lambda: shelf.state(SENSOR).state == "on")
    await shelf.settle()
    assert (shelf.state().state, shelf.pixels) == ("off", [BLACK] * 12)

    await shelf.call("switch.turn_off", SWITCH)
    await shelf.reload()
    assert shelf.state(SWITCH).state == "off"
    assert is_free(port)
    await shelf.call("switch.turn_on", SWITCH)
    await stream(shelf, port)


async def test_unloading_leaves_the_lights_own_picture_and_no_socket(shelf, port):
    await shelf.on(rgb_color=BLUE)
    await stream(shelf, port)

    await shelf.hass.config_entries.async_unload(shelf.entry.entry_id)

    await shows(shelf, [BLUE] * 12)
    assert is_free(port)


async def test_dimming_alerts_and_scenes_leave_nothing_behind(shelf, port):
    await stream(shelf, port, [RED] * 12)
    await shelf.call("light.turn_on", brightness=128, color_temp_kelvin=2700)
    await until(lambda: 0 < shelf.pixels[0][0] < 128)
    dimmed = shelf.pixels
    assert shelf.state().attributes["brightness"] == 128
    assert shelf.state().attributes["effect"] == "Live"

    await shelf.call("alert", color="blue", duration=0.2)
    await shows(shelf, [BLUE] * 12)
    await shows(shelf, dimmed)

    await async_setup_component(shelf.hass, "scene", {})
    await shelf.hass.async_block_till_done()
    scene = {"scene_id": "film", "snapshot_entities": shelf.lights}
    await shelf.hass.services.async_call("scene", "create", scene, blocking=True)
    await shelf.call("light.turn_on", rgb_color=GREEN, brightness=255)
    await shows(shelf, [RED] * 12)
    await shelf.call("scene.turn_on", "scene.film")
    await shows(shelf, dimmed)

    await let_it_lapse(shelf)
    await shows(shelf, [BLACK] * 12)
    assert shelf.state().state == "off"


async def test_segments_share_a_port_and_keep_their_layouts(shelf):
    port = await listen(shelf, light="light.left", first_pixel=3)
    await listen(shelf, light="light.right", port=port)
    await shelf.segment_form("light.right", mirror=True)

    send(port, ddp(flat([RED, GREEN, BLUE, BLUE, RED, RED])))

    await shows(shelf, [BLUE, BLUE, RED, RED] + [BLACK] * 4 + [RED, GREEN, GREEN, RED])


@pytest.mark.parametrize(
    ("chip", "values", "sent", "shown"),
    [
        # Gamma 2.2: (128 / 255) ** 2.2 * 255.
        ("ws2812b", "screen", [128, 0, 0], [56, 0, 0]),
        ("ws2812b", "drive", [128, 0, 0], [128, 0, 0]),
        ("sk6812_rgbw", "drive", [0, 60, 0, 200], [0, 60, 0, 200]),
    ],
)
async def test_screen_colors_and_drive_levels(make_rig, chip, values, sent, shown):
    rig = await make_rig(OutputSpec(chip, 1))
    port = await listen(rig, values=values)

    send(port, ddp(bytes(sent), kind=0x1B if len(sent) == 4 else 0x0B))

    await shows(rig, [shown])


async def test_the_current_limit_holds(make_rig):
    rig = await make_rig(supply_ma=500)
    port = await listen(rig)

    send(port, ddp(b"\xff" * 180))

    await until(lambda: rig.strip.pixels.any())
    assert 400 < rig.strip.milliamps() <= 500


async def test_only_the_named_sender_is_heard_and_junk_is_not_logged(
    shelf, port, caplog
):
    caplog.clear()
    send(port, ddp(flat([RED] * 12)), source="127.0.0.2")
    send(port, *(Random(size).randbytes(size)[::-1][:9] for size in range(99)))
    send(port, ddp(b"x" * 30_000, 2**31), ddp(flat([BLUE])))

    await shows(shelf, [BLUE] + [BLACK] * 11)
    assert [r for r in caplog.records if r.levelname in ("WARNING", "ERROR")] == []


async def test_a_stream_faster_than_the_link_still_shows(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 480), proxied=True)
    rig.proxy.bits_per_second = 2e5
    port, chance, before = await listen(rig), Random(1), rig.strip.frames

    def has_shown_some():
        send(port, ddp(chance.randbytes(1440)))
        return rig.strip.frames > before + 20

    await until(has_shown_some, every=0.005)
    await rig.call("light.turn_off")
    await shows(rig, [BLACK] * 480)


async def test_an_effect_on_another_output_and_an_overlay_go_on(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 12), OutputSpec("ws2812b", 12))
    port, other = await listen(rig), rig.strips[1]
    await rig.on(await rig.add_segment("Dot", "1", role="overlay"), rgb_color=BLUE)
    await rig.call("light.turn_on", rig.lights[1], effect="Rainbow")
    before, chance = other.frames, Random(4)

    def has_moved_on():
        send(port, ddp(flat(chance.choices([RED, GREEN], k=12))))
        return other.frames > before + 30

    await until(has_moved_on, every=0.01)
    send(port, ddp(flat([RED] * 12)))
    await shows(rig, [BLUE] + [RED] * 11)
    before = other.frames
    await until(lambda: other.frames > before + 30)


async def test_a_busy_port_raises_a_repair_until_it_is_free(shelf):
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as other:
        other.bind((HOST, 0))
        port = await listen(shelf, port=other.getsockname()[1])
        facts = repairs(shelf.hass)["port_busy"].translation_placeholders
        assert (facts["title"], facts["port"]) == ("Shelf", str(port))

    async_fire_time_changed(shelf.hass, dt_util.utcnow() + timedelta(seconds=31))

    await stream(shelf, port)
    assert "port_busy" not in repairs(shelf.hass)


async def test_its_entities_and_socket_exist_only_while_it_is_set_up(shelf):
    before = set(shelf.hass.states.async_entity_ids())
    port = await listen(shelf, sender=" http://localhost/ ")
    assert set(shelf.hass.states.async_entity_ids()) - before == {SENSOR, SWITCH}
    await stream(shelf, port)

    segment = {"segment": shelf.subentry_id(shelf.light)}
    await shelf.options("live", segment, {"protocol": "none"})

    await shows(shelf, [BLACK] * 12)
    assert set(shelf.hass.states.async_entity_ids()) == before
    assert is_free(port)


@pytest.mark.parametrize(
    ("typed", "errors"),
    [
        ({"sender": "my-pc"}, {"sender": "invalid_sender"}),
        ({"sender": "239.255.0.1"}, {"sender": "invalid_sender"}),
        ({"sender": HOST, "channel": 511}, {"channel": "channel_outside"}),
    ],
)
async def test_the_form_refuses(rig, typed, errors):
    assert (await rig.options("live", {"protocol": "e131"}, typed))["errors"] == errors


@asynccontextmanager
async def sacn_sender():
    sender = sacn.sACNsender(bind_address=HOST, bind_port=0, source_name="Desk PC")
    sender.start()
    try:
        yield sender
    finally:
        await asyncio.to_thread(sender.stop)


@pytest.mark.parametrize(
    "multicast", [False, pytest.param(True, marks=only_on_loopback)]
)
async def test_the_sacn_library(make_rig, monkeypatch, multicast):
    rig = await make_rig(OutputSpec("ws2812b", 200), friendly_name="Shelf")
    port = await listen(rig, "e131", universe=7, multicast=multicast)
    monkeypatch.setattr("sacn.sending.sender_socket_udp.DEFAULT_PORT", port)
    pixels = Random(3).choices([RED, GREEN, BLUE], k=200)

    async with sacn_sender() as sender:
        for universe, part in ((7, pixels[:170]), (8, pixels[170:])):
            sender.activate_output(universe)
            output = sender[universe]
            output.multicast, output.destination = multicast, HOST
            output.dmx_data = tuple(flat(part))
        await shows(rig, pixels)
        assert rig.state(SENSOR).attributes["sender_name"] == "Desk PC"
        for universe in (7, 8):
            sender.deactivate_output(universe)

        await shows(rig, [BLACK] * 200)


async def test_the_stupidartnet_library(shelf):
    port = await listen(shelf, "artnet", universe=3)
    make = partial(StupidArtnet, HOST, 3, 36, port=port, artsync=True)

    with closing(make(source_address=(HOST, 0))) as sender:
        sender.set(bytearray(flat(STRIPES)))
        sender.show()

    await shows(shelf, STRIPES)


async def test_wled_realtime_ends_at_once_with_a_timeout_of_0(shelf):
    port = await listen(shelf, "wled")

    send(port, b"\x02\xff" + flat(STRIPES))
    await shows(shelf, STRIPES)
    send(port, b"\x02\x00")

    await shows(shelf, [BLACK] * 12)
