"""A controller's button, by "Presses" in docs/protocol.md."""

from contextlib import asynccontextmanager
from itertools import count

from homeassistant.helpers import entity_registry as er
import pytest

from tests.support.waiting import until
from tests.virtual import OutputSpec

from .relayed import relayed
from .rig import BLACK, BLUE, GREEN, RED
from .test_config_flow import description

TWO_OUTPUTS = OutputSpec("ws2812b", 4), OutputSpec("ws2812b", 4)


async def press(rig, action, output=None):
    await rig.hass.async_add_executor_job(rig.virtual.press, action, output)


async def shows(rig, pixels, states):
    """Wait for the first strip's picture, and the states of all lights."""

    def found():
        return rig.pixels, " ".join(rig.state(light).state for light in rig.lights)

    await until(lambda: found() == (pixels, states), 15, report=lambda: str(found()))


@asynccontextmanager
async def away(rig):
    entries = rig.hass.config_entries
    assert await entries.async_unload(rig.entry.entry_id)
    await until(lambda: not rig.virtual.is_connected())
    yield
    assert await entries.async_setup(rig.entry.entry_id)
    await rig.settle()


async def test_presses_are_commands_to_the_light(rig):
    await rig.on(rgb_color=RED)

    for action, color, state in (
        ("toggle", BLACK, "off"),
        ("toggle", RED, "on"),
        ("turn_off", BLACK, "off"),
        ("turn_on", RED, "on"),
    ):
        await press(rig, action)
        await shows(rig, [color] * 60, state)


async def test_a_press_for_one_output_and_a_toggle_for_all(make_rig):
    rig = await make_rig(*TWO_OUTPUTS)
    await rig.on(rig.lights, rgb_color=RED)

    await press(rig, "toggle", "gpio17")
    await shows(rig, [RED] * 4, "on off")
    await press(rig, "toggle")
    await shows(rig, [BLACK] * 4, "off off")
    await press(rig, "toggle")
    await shows(rig, [RED] * 4, "on on")


async def test_a_toggle_brings_back_the_parts_that_were_lit(shelf):
    await shelf.on("light.left", rgb_color=RED)

    await press(shelf, "toggle")
    await shows(shelf, [BLACK] * 12, "off off off off")
    await press(shelf, "toggle")
    await shows(shelf, [RED] * 4 + [BLACK] * 8, "on on off off")


async def test_a_toggle_darkens_a_strip_that_only_an_overlay_lights(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 4))
    await rig.on(rgb_color=RED)
    await rig.off()
    await rig.on(await rig.add_segment("Sign", "1-4", role="overlay"), rgb_color=BLUE)

    await press(rig, "toggle")
    await shows(rig, [BLACK] * 4, "off off")
    await press(rig, "toggle")
    await shows(rig, [RED] * 4, "on off")


@pytest.mark.parametrize(
    ("action", "pixels", "states"),
    [("turn_off", [BLACK] * 4, "off off"), ("toggle", [RED] * 4, "on off")],
)
async def test_a_press_ends_an_alert(make_rig, action, pixels, states):
    rig = await make_rig(OutputSpec("ws2812b", 4))
    await rig.on(rgb_color=RED)
    await rig.off()
    sign = await rig.add_segment("Sign", "1-2", role="overlay")
    await rig.call("alert", sign, color=BLUE, duration="00:10:00")
    await until(lambda: rig.pixels[0] == BLUE)

    await press(rig, action)
    await shows(rig, pixels, states)
    await rig.settle()
    assert rig.pixels == pixels


@pytest.mark.parametrize("deleted", [True, False])
async def test_without_its_whole_light_a_press_reaches_the_outermost(
    hass, shelf, deleted
):
    await shelf.on(rgb_color=RED)
    await shelf.off()
    await shelf.add_segment("Sign", "1-2", role="overlay")
    if deleted:
        key = shelf.subentry_id("light.shelf")
        hass.config_entries.async_remove_subentry(shelf.entry, key)
    else:
        er.async_get(hass).async_update_entity(
            "light.shelf", disabled_by=er.RegistryEntryDisabler.USER
        )
    await shelf.settle()

    await press(shelf, "toggle")

    await until(lambda: shelf.pixels == [RED] * 12)
    names = ("left", "middle", "right", "sign")
    assert [shelf.state(f"light.{n}").state for n in names] == ["on"] * 3 + ["off"]


async def test_presses_made_while_away_win_over_the_older_states(make_rig):
    rig = await make_rig(*TWO_OUTPUTS)
    await rig.on(rig.lights, rgb_color=RED)
    await rig.off(rig.lights[0])

    async with away(rig):
        await press(rig, "turn_on", "gpio16")
        await press(rig, "turn_off", "gpio17")

    await shows(rig, [RED] * 4, "on off")
    assert not rig.strips[1].light.any()


async def test_a_waiting_on_leaves_a_partly_lit_light_as_it_is(shelf):
    await shelf.on("light.left", rgb_color=RED)

    async with away(shelf):
        await press(shelf, "turn_off")
        await press(shelf, "turn_on")
        await until(lambda: shelf.strip.light[4:].any())

    await shows(shelf, [RED] * 4 + [BLACK] * 8, "on on off off")


async def test_a_press_whose_acknowledgement_is_lost_is_applied_once(hass, firmware):
    async with relayed(hass, await firmware()) as (rig, relay):
        await rig.on(rgb_color=RED)
        relay.upward = lambda _: b""
        await press(rig, "turn_off")
        await shows(rig, [BLACK] * 60, "off")
        await rig.call("light.turn_on", rgb_color=GREEN)

        async with away(rig):
            relay.upward = bytes

        await shows(rig, [GREEN] * 60, "on")


async def test_presses_count_anew_after_a_boot(rig):
    await rig.on(rgb_color=RED)
    await press(rig, "toggle")
    await shows(rig, [BLACK] * 60, "off")

    await rig.reboot()
    await press(rig, "toggle")

    await shows(rig, [RED] * 60, "on")


async def test_an_event_that_overtakes_the_description_is_kept(hass, firmware):
    async with relayed(hass, await firmware()) as (rig, relay):
        await rig.on(rgb_color=RED)
        held = []

        def swap(data):
            if b'"protocol"' in data:
                held.append(data)
                return b""
            return data + held.pop() if held and b"pixel_link.presses" in data else data

        relay.downward = swap
        relay.cut()
        await until(lambda: held)
        await press(rig, "turn_off")

        await shows(rig, [BLACK] * 60, "off")


@pytest.mark.parametrize("damage", [b'"on":"no!"', b'"on":}}}}}'])
async def test_an_event_that_cannot_be_read_is_left_to_the_firmware(
    hass, firmware, caplog, damage
):
    async with relayed(hass, await firmware()) as (rig, relay):
        await rig.on(rgb_color=RED)
        channel = rig.controller.channel
        relay.downward = lambda data: data.replace(b'"on":false', damage)

        await press(rig, "turn_off")
        await shows(rig, [BLACK] * 60, "on")
        relay.downward = bytes
        await press(rig, "turn_off")
        await shows(rig, [BLACK] * 60, "off")

        assert rig.controller.channel is channel
        assert caplog.text.count("Ignoring button presses") == 1


def waiting(**changes):
    entry = {"output": "gpio16", "number": 1, "on": True, **changes}
    return {"boot": 7, "newest": 1, "toggle": False, "waiting": [entry]}


@pytest.mark.parametrize(
    "presses",
    [
        "many",
        {},
        waiting() | {"waiting": [None]},
        waiting() | {"boot": 2**32},
        waiting() | {"newest": True},
        waiting(number=2),
        waiting(on=1),
        waiting(output=["gpio16"]),
    ],
    ids=count(),
)
async def test_malformed_presses_leave_the_lights_working(make_rig, caplog, presses):
    rig = await make_rig(description=description(presses=presses))
    assert rig.state().state == "off"
    assert "Ignoring button presses" in caplog.text

    await rig.on(rgb_color=RED)
    assert rig.pixels == [RED] * 60


async def test_a_press_for_an_unknown_output_changes_nothing(hass, firmware):
    async with relayed(hass, await firmware(*TWO_OUTPUTS)) as (rig, relay):
        await rig.on(rig.lights, rgb_color=RED)
        await rig.off(rig.lights)
        relay.downward = lambda data: data.replace(b"gpio17", b"gpio99")

        await press(rig, "turn_on")

        await shows(rig, [RED] * 4, "on off")


async def test_a_press_for_one_output_spares_the_rest_of_a_larger_whole(hass, make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 4), OutputSpec("ws2812b", 4))
    await rig.on(await rig.add_segment("Both", "all, gpio17: all"), rgb_color=RED)

    await hass.async_add_executor_job(rig.virtual.press, "toggle", "gpio17")

    await until(lambda: rig.state(rig.lights[1]).state == "off")
    await rig.settle()
    assert [strip.pixels.tolist() for strip in rig.strips] == [[RED] * 4, [BLACK] * 4]
