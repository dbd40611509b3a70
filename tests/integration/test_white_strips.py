"""Lights on strips that have only white dies."""

from homeassistant.setup import async_setup_component
import numpy as np
import pytest

from tests.support.senders import ddp, flat, send
from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLACK, BLUE, GREEN, RED
from .test_live import listen, shows
from .test_order_check import say_what_shows
from .test_websocket import rows

WHITE = [255, 255, 255]
# The mean of 1 and the Rec. 709 luminance, out of 255.
ONE_WHITE = [[255], [155], [219], [137], [0]]


@pytest.fixture
async def rig(make_rig):
    return await make_rig(OutputSpec("ws2811_white", 5))


async def test_one_white_is_a_dimmer(rig):
    await rig.on(rgb_color=RED)
    assert rig.state().attributes["supported_color_modes"] == ["brightness"]
    assert rig.pixels == [[255]] * 5

    await rig.on(brightness=128)
    assert rig.strip.light == pytest.approx(0.186, abs=0.01)  # CIE L* of 50.2

    await rig.call("set_pixels", pixels=[WHITE, RED, GREEN, BLUE, BLACK])
    await rig.on(brightness=255)
    assert rig.pixels == ONE_WHITE

    await rig.call("alert", color="red", duration=600)
    await shows(rig, [[255]] * 5)
    assert rig.strip.faults == []


async def test_a_rainbow_moves_on_one_white_and_the_card_shows_no_hues(
    hass, hass_ws_client, rig
):
    await rig.call("light.turn_on", effect="Rainbow")
    await until(lambda: rig.strip.light.min() > 0.2 and np.ptp(rig.strip.light) > 0.1)

    socket = await hass_ws_client(hass)
    await socket.send_json_auto_id(
        {"type": "pixel_segments/preview", "entity_id": rig.light, "effect": "Rainbow"}
    )
    preview = (await socket.receive_json())["result"]
    red, green, blue = np.array(rows(preview["film"])).T
    assert ((red > green) & (green > blue) & (blue > 60)).all()  # 4000 K
    assert np.ptp(red) > 20


async def test_live_pixels_show_on_one_white(rig):
    port = await listen(rig)

    def arrived():
        send(port, ddp(flat([WHITE, RED, GREEN, BLUE, BLACK])))
        return rig.pixels == ONE_WHITE

    await until(arrived, every=0.02, report=lambda: rig.pixels)


async def test_a_scene_of_a_dimmer_takes_over_its_parts(hass, rig):
    assert await async_setup_component(hass, "scene", {})
    part = await rig.add_segment("End", "4-5")
    await rig.on(brightness=255)
    snapshot = {"scene_id": "all", "snapshot_entities": [rig.light]}
    await hass.services.async_call("scene", "create", snapshot, blocking=True)
    await rig.off(part)

    await rig.call("scene.turn_on", "scene.all")

    await shows(rig, [[255]] * 5)


async def test_two_whites_mix_in_mireds(make_rig):
    rig = await make_rig(OutputSpec("ws2811_cct", 4))
    await rig.set_output(white_kelvin=3000, cold_kelvin=6000)
    attributes = rig.state().attributes
    assert attributes["supported_color_modes"] == ["color_temp"]
    assert attributes["min_color_temp_kelvin"] == 3000
    assert attributes["max_color_temp_kelvin"] == 6000

    # 333 and 167 mireds, their middle, a quarter of the way, and beyond the warm die.
    for kelvin, reported, dies in (
        (3000, 3000, [255, 0]),
        (6000, 6000, [0, 255]),
        (4000, 4000, [255, 255]),
        (4800, 4800, [85, 255]),
        (2200, 3000, [255, 0]),
    ):
        await rig.on(color_temp_kelvin=kelvin)
        assert rig.pixels == [dies] * 4
        assert rig.state().attributes["color_temp_kelvin"] == reported

    await rig.call("set_effect", color="red")
    await rig.call("set_pixels", pixels=[RED, BLUE, WHITE, BLACK])
    await shows(rig, [[255, 0], [0, 255], [0, 255], [0, 0]])
    assert rig.state().attributes["color_temp_kelvin"] == 3000
    assert rig.strip.faults == []


async def test_amber_joins_in_below_the_warm_die(make_rig):
    rig = await make_rig(OutputSpec("sk6812_wwa", 2))
    # 2160 K is midway in mireds between 1800 and 2700.
    for kelvin, dies in (
        (6500, [0, 0, 255]),
        (2700, [0, 255, 0]),
        (2160, [255, 255, 0]),
    ):
        await rig.on(color_temp_kelvin=kelvin)
        assert rig.strip.pixels[0] == pytest.approx(dies, abs=2)
    assert rig.state().attributes["min_color_temp_kelvin"] == 2000


async def test_a_light_with_some_color_leds_keeps_its_colors(make_rig):
    rig = await make_rig(OutputSpec("sk6812_white", 2), OutputSpec("ws2812b", 2))
    both = await rig.add_segment("Both", "all, gpio17: all")

    await rig.on(both, rgb_color=RED)

    assert rig.state(both).attributes["color_mode"] == "rgb"
    assert [strip.pixels[0].tolist() for strip in rig.strips] == [[255] * 3, RED]


async def test_the_limit_counts_every_output_of_a_chip(make_rig):
    chips = ("sk6812_white", "ws2811_white", "ws2811_cct", "sm16825")
    rig = await make_rig(*(OutputSpec(chip, 30) for chip in chips), supply_ma=1000)
    for light in rig.lights:
        await rig.on(light, color_temp_kelvin=3800)

    assert 950 < sum(strip.milliamps() for strip in rig.strips) <= 1000


async def test_the_form_has_no_colors(rig):
    fields = {str(name) for name in (await rig.options("output"))["data_schema"].schema}
    assert not fields & {"order", "balance", "trim_red", "cold_kelvin"}

    await rig.set_output(spread=True)


@pytest.mark.parametrize(
    ("chip", "wrong", "dies", "warm"),
    [
        ("ws2811_white", {}, ["white"], [255]),
        ("ws2811_cct", {"order": "WC"}, ["warm", "cold"], [255, 0]),
        ("sk6812_wwa", {"order": "WCA"}, ["amber", "warm", "cold"], [0, 255, 0]),
    ],
)
async def test_the_order_check_asks_for_whites(hass, make_rig, chip, wrong, dies, warm):
    rig = await make_rig(OutputSpec(chip, 3))
    await rig.set_output(**wrong)
    await say_what_shows(hass, rig, dies)

    await rig.on(color_temp_kelvin=2700)
    assert rig.pixels[0] == warm


async def test_a_custom_chip_that_turns_white_loses_its_color_order(make_rig):
    pulses = {"t0h_ns": 300, "t0l_ns": 900, "t1h_ns": 900, "t1l_ns": 300}

    def custom(order):
        return OutputSpec(
            "custom", 2, custom=pulses | {"order": order, "channel_ma": 9}
        )

    rig = await make_rig(custom("RGB"))
    await rig.set_output(order="BGR")

    await rig.reboot([custom("WCA")])
    await rig.on(color_temp_kelvin=6500)

    assert rig.pixels[0] == [0, 0, 255]
