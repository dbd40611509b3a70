"""The recipes page, run as it is written."""

import asyncio
import re

from homeassistant.setup import async_setup_component
import yaml

from tests.home.process import ROOT
from tests.support.senders import free_udp_port
from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLACK, BLUE, RED

PAGE = (ROOT / "docs/recipes.md").read_text()


def blocks(heading):
    section = PAGE.partition(f"## {heading}\n")[2].partition("\n## ")[0]
    return re.findall(r"(?s)```\w+\n(.*?)```", section)


async def run_actions(rig, heading):
    for step in map(yaml.safe_load, blocks(heading)):
        await rig.call(step["action"], step["target"]["entity_id"], **step["data"])
    await rig.settle()


async def set_off(hass, heading, sensor):
    (automation,) = map(yaml.safe_load, blocks(heading))
    assert await async_setup_component(hass, "automation", {"automation": automation})
    hass.states.async_set(sensor, "on")


async def test_a_kitchen_in_parts(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 144, name="Ceiling"))
    await rig.add_segment("Stove", "41-80")
    await run_actions(rig, "A kitchen in parts")
    before = rig.pixels

    assert [n + 1 for n, led in enumerate(before) if led[0] == 255] == list(
        range(41, 81)
    )
    assert 0 < before[0][0] < 50
    await rig.off()
    assert rig.pixels == [BLACK] * 144
    await rig.on()
    assert rig.pixels == before


async def test_stairs(hass, make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 144, name="Stairs"))
    await rig.segment_form(rig.light, grouping=12)
    await set_off(hass, "Stairs", "binary_sensor.stairs_bottom")
    await until(lambda: rig.pixels[-1][0] == 255)

    pictures = (frame.light for frame in rig.strip.history)
    assert any(each[0].any() and not each[-1].any() for each in pictures)
    await rig.call("automation.turn_off", "automation.stairs")


async def test_a_tv_backlight(make_rig):
    rig, port = (
        await make_rig(OutputSpec("ws2812b", 144, name="Window")),
        free_udp_port(),
    )
    settings = {"sender": "127.0.0.1", "values": "drive", "port": port}
    await rig.options("live", {"protocol": "ddp"}, settings)
    (command,) = blocks("A TV backlight")

    sender = await asyncio.create_subprocess_shell(command.replace("4048", str(port)))
    assert await sender.wait() == 0
    await until(lambda: rig.pixels == [RED] * 144)


async def test_a_doorbell(hass, make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 144, name="Shelf"))
    await set_off(hass, "A doorbell", "binary_sensor.doorbell")

    await until(lambda: rig.pixels == [BLUE] * 144)
    assert rig.state().state == "off"


async def test_a_clock(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 256, name="Panel"))
    await rig.options(
        "matrix", {"next_step_id": "matrix_wiring"}, {"width": 32, "height": 8}
    )
    await run_actions(rig, "A clock")

    assert rig.state().attributes["effect"].startswith("Clock")
    lit = [led for led in rig.pixels if led != BLACK]
    assert 20 < len(lit) < 100
    assert all(red > green > blue for red, green, blue in lit)
