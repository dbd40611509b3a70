"""A whole and its parts, by the five rules in docs/segments.md."""

import asyncio
from itertools import permutations

from homeassistant.core import Context
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.helpers.state import async_reproduce_state
from homeassistant.setup import async_setup_component
import pytest

from tests.support.waiting import until

from .rig import BLACK, BLUE, GREEN, RED

SHELF, LEFT, MIDDLE, RIGHT = ALL = [
    f"light.{name}" for name in ("shelf", "left", "middle", "right")
]
RAMP = [[255, 0, 0], [0, 255, 0], [0, 0, 255]] * 4


def thirds(*colors):
    return [color for color in colors for _ in range(4)]


def reported(rig, name, lights=ALL):
    return [rig.state(light).attributes[name] for light in lights]


def switches(rig):
    return [rig.state(light).state for light in ALL]


async def color_thirds(rig, levels=(255, 255, 255)):
    for light, color, level in zip(ALL[1:], (RED, GREEN, BLUE), levels, strict=True):
        await rig.on(light, rgb_color=color, brightness=level)


async def test_a_command_to_the_whole_acts_on_all_its_leds(shelf):
    await color_thirds(shelf)
    assert shelf.state().state == "on"

    await shelf.on(rgb_color=BLUE)
    assert shelf.pixels == [BLUE] * 12
    assert reported(shelf, "rgb_color") == [(0, 0, 255)] * 4

    await shelf.off(LEFT)
    assert shelf.pixels == thirds(BLACK, BLUE, BLUE)
    assert switches(shelf) == ["on", "off", "on", "on"]

    await shelf.call("light.toggle")
    await shelf.settle()
    assert (shelf.pixels, switches(shelf)) == ([BLACK] * 12, ["off"] * 4)


async def test_a_picture_runs_along_the_whole_whatever_its_parts_layouts(shelf):
    await shelf.segment_form(MIDDLE, mirror=True, grouping=2)
    await shelf.call("set_pixels", pixels=RAMP)
    await shelf.settle()
    assert shelf.pixels == RAMP
    assert reported(shelf, "effect", ALL[1:]) == ["Same as whole"] * 3

    await shelf.on(MIDDLE, brightness=1)
    assert shelf.pixels[:4] + shelf.pixels[8:] == RAMP[:4] + RAMP[8:]
    assert [pixel.index(max(pixel)) for pixel in shelf.pixels[4:8]] == [1, 2, 0, 1]
    assert max(map(max, shelf.pixels[4:8])) < 10

    await shelf.on(LEFT, rgb_color=BLUE)
    await shelf.on(LEFT, effect="same as whole")
    assert shelf.pixels[:4] == RAMP[:4]


async def test_dimming_keeps_colors_and_proportions_also_over_a_restart(shelf):
    await color_thirds(shelf, (200, 100, 50))
    before = shelf.pixels

    await shelf.on(brightness=100)
    assert reported(shelf, "brightness") == [100, 100, 50, 25]
    await shelf.on(brightness_pct=1)
    assert [pixel.index(max(pixel)) for pixel in shelf.pixels[::4]] == [0, 1, 2]
    await shelf.reload()
    await shelf.on(brightness=200)

    assert reported(shelf, "brightness") == [200, 200, 100, 50]
    assert shelf.pixels == before


async def test_off_and_on_bring_the_picture_back_and_on_again_lights_the_rest(shelf):
    await color_thirds(shelf)
    await shelf.off(MIDDLE)
    await shelf.off(ALL)
    await shelf.reload()

    await shelf.on()
    assert shelf.pixels == thirds(RED, BLACK, BLUE)
    await shelf.on()
    assert shelf.pixels == thirds(RED, GREEN, BLUE)


@pytest.mark.parametrize(
    ("action", "data", "effects", "levels"),
    [
        ("turn_on", {"effect": "Gradient"}, ["Gradient", *["Same as whole"] * 3], 200),
        ("turn_on", {"rgb_color": RED, "brightness": 9}, ["off"] * 4, 9),
        ("turn_on", {"brightness": 80}, None, 80),
        ("toggle", {}, [None] * 4, None),
        ("turn_on", {"brightness_step": -100}, None, [100, 100, None, 25]),
    ],
)
async def test_one_call_to_whole_and_parts_gives_one_result(
    hass, shelf, action, data, effects, levels
):
    results = []
    for order in list(permutations(ALL))[::5]:
        await shelf.on(rgb_color=RED)
        await color_thirds(shelf, (200, 100, 50))
        await shelf.off(MIDDLE)
        context = Context()
        # As Assist does for an area: a call for each light, all at once.
        await asyncio.gather(
            *(
                hass.services.async_call(
                    "light", action, {"entity_id": light, **data}, True, context
                )
                for light in order
            )
        )
        await shelf.settle()
        results.append(shelf.pixels)
        wanted = levels if isinstance(levels, list) else [levels] * 4
        assert reported(shelf, "brightness") == wanted
        assert effects is None or reported(shelf, "effect") == effects
    assert results == results[:1] * 5


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [(SHELF, LEFT, thirds(BLUE, RED, RED)), (LEFT, SHELF, [BLUE] * 12)],
)
async def test_the_later_of_a_scripts_steps_wins(hass, shelf, first, second, expected):
    steps = [
        {"action": "light.turn_on", "data": {"entity_id": light, "rgb_color": color}}
        for light, color in ((first, RED), (second, BLUE))
    ]
    await async_setup_component(
        hass, "script", {"script": {"two": {"sequence": steps}}}
    )

    await hass.services.async_call("script", "two", blocking=True)
    await shelf.settle()

    assert shelf.pixels == expected


@pytest.mark.parametrize("between", [{"brightness": 0}, {"effect": "Stripes"}])
async def test_a_snapshot_of_the_whole_alone_brings_its_parts_back(
    hass, shelf, between
):
    await color_thirds(shelf, (255, 100, 50))
    await shelf.off(MIDDLE)
    snapshot, pixels = shelf.state(), shelf.pixels
    await shelf.on(**between)
    assert shelf.pixels != pixels

    await async_reproduce_state(hass, snapshot)
    await shelf.settle()

    assert shelf.pixels == pixels


async def test_a_part_whose_share_is_black_gives_light_when_switched_on(shelf):
    await shelf.call("set_pixels", pixels={"1-4": "red"})
    await shelf.off()

    await shelf.on([LEFT, RIGHT])

    assert shelf.pixels[:8] == [RED] * 4 + [BLACK] * 4
    assert shelf.strip.light[8:].all()


async def test_stopping_the_effect_leaves_each_part_its_color(shelf):
    await color_thirds(shelf)
    await shelf.call("light.turn_on", LEFT, effect="Rainbow")
    await shelf.call("light.turn_off", MIDDLE)

    await shelf.on(effect="off")

    assert shelf.pixels == thirds(RED, BLACK, BLUE)


async def test_an_overlay_stays_on_top_and_takes_no_parts_away(shelf):
    overlay = await shelf.add_segment("Status", "1-6", role="overlay")
    await color_thirds(shelf)
    await shelf.on(overlay, rgb_color=BLUE)
    assert shelf.pixels == [BLUE] * 6 + [GREEN] * 2 + [BLUE] * 4

    await shelf.off()
    assert shelf.pixels == [BLUE] * 6 + [BLACK] * 6
    await shelf.off(overlay)
    assert shelf.pixels == [BLACK] * 12


async def test_adding_nesting_and_removing_parts_leaves_the_picture(hass, shelf):
    await shelf.call("set_pixels", pixels=RAMP)
    await shelf.settle()
    frames = shelf.strip.frames

    half = await shelf.add_segment("Two thirds", "1-8")
    await shelf.settle()
    assert reported(shelf, "group_entities", [SHELF, half]) == [
        [RIGHT, half],
        [LEFT, MIDDLE],
    ]
    for light in (half, LEFT):
        hass.config_entries.async_remove_subentry(shelf.entry, shelf.subentry_id(light))
        await shelf.settle()

    assert (shelf.pixels, shelf.strip.frames) == (RAMP, frames)
    assert shelf.state().attributes["effect"].startswith("Pixels")


async def test_a_new_whole_around_lit_parts_leaves_them_as_they_are(shelf):
    await color_thirds(shelf)
    half = await shelf.add_segment("Two thirds", "1-8")
    await shelf.settle()
    assert (shelf.pixels, shelf.state(half).state) == (thirds(RED, GREEN, BLUE), "on")

    await shelf.off(half)
    assert shelf.pixels == thirds(BLACK, BLACK, BLUE)


async def test_parts_outlive_their_whole(hass, shelf):
    await shelf.call("set_effect", effect="Stripes", color="red", intensity=20)
    hass.config_entries.async_remove_subentry(shelf.entry, shelf.subentry_id(SHELF))
    await shelf.settle()

    assert reported(shelf, "effect", ALL[1:]) == ["Stripes"] * 3
    assert shelf.pixels[0] == shelf.pixels[4] == RED


async def test_a_part_that_follows_a_sunset_ends_with_it(hass, shelf):
    await shelf.call("set_effect", effect="Sunset")
    await shelf.call("light.turn_on", LEFT, rgb_color=RED)
    await until(lambda: shelf.strip.light[4:].any())

    shelf.skip(901)
    await shelf.call("number.set_value", "number.shelf_intensity", value=40)
    await until(lambda: switches(shelf) == ["on", "on", "off", "off"])
    await shelf.on()

    assert shelf.strip.light[4:].all()


@pytest.mark.parametrize("what", ["light", "device"])
async def test_a_disabled_segment_draws_nothing_until_it_is_enabled(hass, rig, what):
    light = await rig.add_segment("Bar", "1-10", role="overlay")
    await rig.on(light, rgb_color=RED)
    entities, devices = er.async_get(hass), dr.async_get(hass)

    def disable(disabled):
        if what == "light":
            by = er.RegistryEntryDisabler.USER if disabled else None
            entities.async_update_entity(light, disabled_by=by)
        else:
            by = dr.DeviceEntryDisabler.USER if disabled else None
            devices.async_update_device(
                entities.async_get(light).device_id, disabled_by=by
            )

    disable(True)
    await rig.settle()
    assert rig.pixels == [BLACK] * 60
    await rig.reload()
    await rig.settle()
    assert rig.pixels == [BLACK] * 60

    disable(False)
    await rig.settle()
    assert rig.pixels[:10] == [RED] * 10


async def test_the_leds_of_a_disabled_part_belong_to_its_whole(hass, shelf):
    await color_thirds(shelf)
    by_user = er.RegistryEntryDisabler.USER
    er.async_get(hass).async_update_entity(LEFT, disabled_by=by_user)

    await shelf.on(rgb_color=BLUE)
    assert shelf.pixels == [BLUE] * 12
    await shelf.off()
    assert shelf.pixels == [BLACK] * 12
