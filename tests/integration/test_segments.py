"""Adding, editing and removing segments."""

from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)
import numpy as np
import pytest

from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLACK, BLUE, GREEN, RED

R, G, B, K = RED, GREEN, BLUE, BLACK


@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
async def test_shorter_is_on_top_in_either_order(rig, order):
    lights = [rig.light, await rig.add_segment("Middle", "21-40", role="overlay")]
    for number in order:
        await rig.on(lights[number], rgb_color=[RED, BLUE][number])
    assert rig.pixels == [RED] * 20 + [BLUE] * 20 + [RED] * 20

    await rig.off(lights[1])
    assert rig.pixels == [RED] * 60


async def test_the_newer_of_two_equals_is_on_top_also_after_an_edit_and_reload(rig):
    older = await rig.add_segment("Older", "1-10")
    newer = await rig.add_segment("Newer", "6-15")
    await rig.on(newer, rgb_color=BLUE)
    await rig.on(older, rgb_color=RED)
    await rig.segment_form(older, reverse=True)
    await rig.reload()
    await rig.settle()

    assert rig.pixels[:16] == [RED] * 5 + [BLUE] * 10 + [BLACK]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ({"ranges": "2-7"}, [K, R, G, B, K, K, K, K]),
        ({"ranges": "2-7", "reverse": True}, [K, K, K, K, B, G, R, K]),
        ({"ranges": "1-7", "mirror": True}, [R, G, B, K, B, G, R, K]),
        ({"ranges": "1-8", "mirror": True, "reverse": True}, [K, B, G, R, R, G, B, K]),
        ({"ranges": "1-5", "grouping": 2}, [R, R, G, G, B, K, K, K]),
        ({"ranges": "8, 1-2"}, [G, B, K, K, K, K, K, R]),
        ({"ranges": "1, 7-8 reversed"}, [R, K, K, K, K, K, B, G]),
    ],
)
async def test_layouts(make_rig, typed, expected):
    rig = await make_rig(OutputSpec("bb_hrgb32m", 8))
    light = await rig.add_segment("Part", **typed)
    await rig.call("set_pixels", light, pixels=["red", "lime", "blue"])
    await rig.settle()

    assert rig.pixels == expected


async def test_a_segment_over_two_chips_gets_each_ones_order_and_trim(make_rig):
    rig = await make_rig(
        OutputSpec("bl_hrgb32k", 4), OutputSpec("bright_5050_two_wire", 4)
    )
    await rig.set_output("gpio16", balance=False, trim_green=60)
    await rig.set_output("gpio17", balance=False, trim_blue=40)
    light = await rig.add_segment("Both", "3-4, GPIO17: 1-2")

    await rig.on(light, rgb_color=[255, 255, 255])

    assert rig.strips[0].pixels.tolist() == [K, K, [255, 153, 255], [255, 153, 255]]
    assert rig.strips[1].pixels.tolist() == [[255, 255, 102], [255, 255, 102], K, K]


async def test_editing_one_segment_does_not_blink_another(rig):
    steady = await rig.add_segment("Steady", "1-10")
    edited = await rig.add_segment("Edited", "21-30")
    await rig.on(steady, rgb_color=GREEN)
    await rig.on(edited, rgb_color=RED)
    since, state = rig.strip.frames, rig.state(steady)

    await rig.segment_form(edited, name="Renamed", ranges="31-50")
    await rig.settle()
    assert rig.pixels == [GREEN] * 10 + [BLACK] * 20 + [RED] * 20 + [BLACK] * 10
    rig.hass.config_entries.async_remove_subentry(rig.entry, rig.subentry_id(edited))
    await rig.settle()

    frames = list(rig.strip.history)[since - rig.strip.frames :]
    assert len(frames) == 2
    assert all((frame.light[:10] == [0, 1, 0]).all() for frame in frames)
    assert rig.pixels[10:] == [BLACK] * 50
    assert rig.state(steady).last_changed == state.last_changed
    assert rig.state(edited) is None


async def test_ids_areas_and_states_outlast_edits_and_a_reboot(hass, rig):
    light = await rig.add_segment("Shelf", "1-10")
    neighbor = await rig.add_segment("Neighbor", "11-20")
    device_id = er.async_get(hass).async_get(light).device_id
    area = ar.async_get(hass).async_create("Study")
    dr.async_get(hass).async_update_device(device_id, area_id=area.id)
    await rig.on(light, rgb_color=BLUE)

    await rig.segment_form(light, name="Top shelf", ranges="1-15")
    hass.config_entries.async_remove_subentry(rig.entry, rig.subentry_id(neighbor))
    await rig.reboot()
    await rig.settle()

    assert rig.lights[1] == light == "light.shelf"
    device = dr.async_get(hass).async_get(device_id)
    assert (device.name, device.area_id) == ("Top shelf", area.id)
    assert rig.state(light).attributes["rgb_color"] == (0, 0, 255)
    assert rig.pixels == [BLUE] * 15 + [BLACK] * 45


async def test_an_effect_follows_a_resize(rig):
    light = await rig.add_segment("Shelf", "1-10")
    await rig.call("light.turn_on", light, effect="Rainbow", transition=100)
    await rig.segment_form(light, ranges="1-30")

    await until(lambda: rig.strip.light[:30].any(axis=1).all())
    assert rig.state(light).attributes["effect"] == "Rainbow"


async def test_a_range_outside_its_output_is_refused_with_the_valid_one(rig):
    result = await rig.segment_form(name="Long", ranges="50-61")

    assert result["errors"] == {"ranges": "range_outside"}
    assert result["description_placeholders"]["leds"] == "60"
    kept = {str(f): f.description for f in result["data_schema"].schema}
    assert kept["name"] == {"suggested_value": "Long"}
    assert len(rig.entry.subentries) == 1


@pytest.mark.parametrize(
    ("typed", "errors"),
    [
        ({"name": " \u200b "}, {"name": "name_missing"}),
        ({"name": "x" * 65}, {"name": "name_too_long"}),
        ({"name": "A", "grouping": float("nan")}, {"base": "not_a_number"}),
    ],
)
async def test_bad_fields_are_refused(rig, typed, errors):
    assert (await rig.segment_form(ranges="1", **typed))["errors"] == errors


async def test_split_into_equal_segments(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 10))

    result = await rig.options("split", {"parts": 3, "name": "Step"})

    assert result["reason"] == "split_done"
    assert rig.lights[1:] == ["light.step_1", "light.step_2", "light.step_3"]
    for light, color in zip(rig.lights[1:], (RED, GREEN, BLUE), strict=True):
        await rig.on(light, rgb_color=color)
    assert rig.pixels == [RED] * 3 + [GREEN] * 3 + [BLUE] * 4


@pytest.mark.parametrize(
    ("leds", "parts", "error"),
    [(10, 11, "too_many_parts"), (300, 250, "too_many_segments")],
)
async def test_an_impossible_split_adds_nothing(make_rig, leds, parts, error):
    rig = await make_rig(OutputSpec("ws2812b", leds))

    assert (await rig.options("split", {"parts": parts}))["errors"] == {"base": error}
    assert len(rig.entry.subentries) == 1


async def test_identify_blinks_only_its_segment_and_ends(rig):
    await rig.add_segment("Shelf", "11-20", role="overlay")
    await rig.on(rgb_color=RED)

    await rig.call("button.press", "button.shelf_identify")
    await until(lambda: rig.strip.light[10:20, 2].all())
    np.testing.assert_array_equal(
        np.delete(rig.strip.pixels, range(10, 20), 0), [RED] * 50
    )

    rig.skip(5)
    await rig.settle()
    assert rig.pixels == [RED] * 60
    assert rig.state("light.shelf").state == "off"


async def test_a_segments_device_names_its_leds(hass, rig):
    light = await rig.add_segment("Ends", "1-10")
    await rig.segment_form(light, ranges="1-10, 51-60")

    device = dr.async_get(hass).async_get(er.async_get(hass).async_get(light).device_id)
    assert device.model == "GPIO16: 1-10, 51-60"
