"""Commands do what people mean: fades, steps, groups and other automations."""

import asyncio
from datetime import timedelta

from homeassistant.const import EVENT_CALL_SERVICE, EVENT_STATE_CHANGED
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.state import async_reproduce_state
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events
import yaml

from tests.support.optics import lightness
from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLACK, BLUE, DOMAIN, GREEN, RED


async def add_group(hass, *members):
    config = {"platform": "group", "name": "Room", "entities": list(members)}
    # The light integration is already loaded, so the platform is added to it.
    await hass.data["light"].async_setup_platform("group", config | {"all": False})
    await hass.async_block_till_done()
    return "light.room"


async def shows(rig, die, expected):
    """Wait until only one die is lit, at a lightness."""

    def reached():
        light = rig.strip.light[0]
        alone = light.sum() == light[die]
        return alone and lightness(light[die]) == pytest.approx(expected, abs=1.5)

    await until(reached, report=lambda: str(rig.strip.light[0]))


@pytest.fixture
async def deep(make_rig):
    """A strip of 16 bits, on which a slow fade can be read."""
    return await make_rig(OutputSpec("ucs8903", 4))


@pytest.mark.parametrize("effect", ["Strobe flashing", "Blink", "Siren", "Breathe"])
async def test_a_color_for_a_light_that_is_off_is_steady(rig, effect):
    await rig.call("light.turn_on", effect=effect)
    await rig.off()

    await rig.on(color_temp_kelvin=2700, brightness_pct=30)

    assert rig.state().attributes["effect"] == "off"
    assert rig.strip.light[:, 0].all()


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {"effect": "Strobe flashing"}),
        ("light.turn_on", {"effect": "Lightning"}),
        ("light.turn_on", {"rgb_color": BLACK}),
        ("light.turn_on", {"rgb_color": BLACK, "effect": "Comet"}),
        ("set_pixels", {"pixels": ["black"]}),
        ("show_gauge", {"source": "sensor.empty"}),
    ],
)
async def test_a_plain_on_gives_steady_light(hass, shelf, action, data):
    hass.states.async_set("sensor.empty", "0")
    off = shelf.state()
    await shelf.call(action, **data)
    await async_reproduce_state(hass, off)

    await shelf.on()

    assert shelf.strip.light.all()
    assert {shelf.state(each).attributes["effect"] for each in shelf.lights} == {"off"}


@pytest.mark.parametrize("change", [{}, {"transition": 0}, {"transition": 45}])
async def test_a_long_fade_goes_on_through_a_change_of_color(deep, change):
    await deep.call("light.turn_on", rgb_color=RED, brightness=255, transition=900)
    deep.skip(180)
    await shows(deep, 0, 20)

    await deep.call("light.turn_on", rgb_color=BLUE, **change)
    await deep.call("light.turn_on")
    deep.skip(45)
    await shows(deep, 2, 25)
    deep.skip(225)
    await shows(deep, 2, 50)


async def test_a_long_change_of_color_goes_on_through_dimming(deep):
    await deep.on(rgb_color=RED)
    await deep.call("light.turn_on", rgb_color=BLUE, transition=1000)
    deep.skip(500)

    await deep.call("light.turn_on", brightness=51)

    await until(lambda: deep.strip.light.max() < 0.1)
    red, _, blue = deep.strip.light[0]
    assert red == pytest.approx(blue, rel=0.05)
    assert lightness(red) == pytest.approx(20, abs=1.5)
    deep.skip(500)
    await shows(deep, 2, 20)


async def test_a_new_palette_shows_at_once_in_a_long_fade(deep):
    await deep.library("save_palette", name="Greens", colors=["lime"])
    await deep.call(
        "set_effect", effect="Gradient", color="red", second_color="red", brightness=51
    )
    await deep.call("light.turn_on", brightness=255, transition=1000)
    deep.skip(250)

    await deep.call("select.select_option", "select.desk_palette", option="Greens")

    await shows(deep, 1, 40)


@pytest.mark.parametrize("through_group", [False, True])
@pytest.mark.parametrize(("start", "end"), [(1, 255), (255, 1)])
async def test_a_step_starts_from_what_is_showing(
    hass, deep, start, end, through_group
):
    light = await add_group(hass, deep.light) if through_group else deep.light
    await deep.on(rgb_color=RED, brightness=start)
    await deep.call("light.turn_on", brightness=end, transition=1000)
    deep.skip(500)

    await deep.call("light.turn_on", light, brightness_step_pct=-10)

    await deep.settle()
    await shows(deep, 0, 40)


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("set_effect", {"color": "red"}),
        ("set_pixels", {"pixels": {"1-4": "red"}}),
        ("alert", {"color": "red", "duration": 600}),
    ],
)
async def test_our_actions_reach_the_members_of_a_group(hass, shelf, action, data):
    group = await add_group(hass, "light.left", "light.right", "light.bulb")

    await shelf.call(action, group, **data)

    await until(lambda: shelf.pixels == [RED] * 4 + [BLACK] * 4 + [RED] * 4)


async def test_no_action_succeeds_while_doing_nothing(hass, rig, caplog):
    hass.states.async_set("light.bulb", "on")
    with pytest.raises(ServiceValidationError, match="no Pixel Segments light"):
        await rig.call("set_effect", "light.bulb", effect="Fire")
    with pytest.raises(ServiceValidationError, match="No pixels"):
        await rig.call("set_pixels", pixels=[])

    await hass.async_add_executor_job(rig.virtual.kill)
    await until(lambda: rig.state().state == "unavailable")
    await rig.call("alert", color="red")
    assert "alert did nothing" in caplog.text


async def test_another_brands_effect_does_not_stop_a_groups_call(hass, rig):
    hass.states.async_set("light.bulb", "on", {"effect_list": ["colorloop", "okay"]})
    group = await add_group(hass, rig.light, "light.bulb")

    await rig.on(group, effect="okay", rgb_color=GREEN)
    assert rig.pixels == [GREEN] * 60
    await rig.call("light.turn_on", group, effect="colorloop", rgb_color=RED)
    assert rig.state().attributes["effect"] == "Color cycle"

    for light, effect in ((group, "nobody knows"), (rig.light, "okay")):
        with pytest.raises(ServiceValidationError, match="no effect or look"):
            await rig.call("light.turn_on", light, effect=effect)


@pytest.mark.parametrize("action", ["light.turn_on", "set_effect"])
@pytest.mark.parametrize(
    ("typed", "effect"),
    [
        ("effect: off", "off"),
        ("effect: None", "off"),
        ("effect: yes", "Yes"),
        ("effect: 2026", "2026"),
        ("effect: LAVA_LAMP", "Lava lamp"),
        ("effect: \u201cMarble\u201d", "Marble"),
    ],
)
async def test_both_kinds_of_action_read_the_same_yaml(rig, action, typed, effect):
    for name in ("Yes", "2026"):
        await rig.library("save_look", name=name, effect="Stripes")
    await rig.call("light.turn_on", effect="Fire")

    await rig.call(action, **yaml.safe_load(typed))

    assert rig.state().attributes["effect"] == effect


@pytest.mark.parametrize(
    "typed", ["rgb_color: [0, 0, 255]", "color_name: blue", "color_name: warm white"]
)
async def test_both_kinds_of_action_take_the_same_colors(rig, typed):
    shown = []
    for action in ("light.turn_on", "set_effect"):
        await rig.on(rgb_color=GREEN)
        await rig.call(action, **yaml.safe_load(typed))
        shown.append(rig.state().attributes["rgb_color"])

    assert shown[0] == shown[1] not in [(0, 255, 0), (255, 255, 255)]


async def test_a_hex_code_of_digits_needs_no_quotes(rig):
    await rig.call("set_effect", **yaml.safe_load("color: 336699"))
    assert rig.state().attributes["rgb_color"] == (0x33, 0x66, 0x99)


@pytest.mark.parametrize(
    ("action", "data"),
    [("set_effect", {"effect": "Rainbow"}), ("set_pixels", {"pixels": ["red"]})],
)
async def test_other_automations_see_a_turn_on_with_the_effect(
    hass, shelf, action, data
):
    await shelf.on(color_temp_kelvin=3000)
    calls, context = async_capture_events(hass, EVENT_CALL_SERVICE), Context()

    await hass.services.async_call(
        DOMAIN, action, {"entity_id": shelf.light, **data}, True, context
    )

    (seen,) = (call for call in calls if call.data["domain"] == "light")
    assert (seen.context, seen.data["service"]) == (context, "turn_on")
    assert seen.data["service_data"] == {
        "entity_id": shelf.lights,
        "effect": shelf.state().attributes["effect"],
    }


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_off", {"entity_id": "light.shelf"}),
        ("light.turn_on", {"entity_id": "light.left", "rgb_color": BLUE}),
        ("pixel_segments.set_effect", {"entity_id": "light.shelf", "speed": 5}),
        ("number.set_value", {"entity_id": "number.shelf_speed", "value": 5}),
        ("button.press", {"entity_id": "button.shelf_all_off"}),
    ],
)
async def test_every_change_carries_the_callers_context(hass, shelf, action, data):
    await shelf.library("save_look", name="Bands", effect="Stripes")
    await shelf.on(effect="Bands")
    changes, context = async_capture_events(hass, EVENT_STATE_CHANGED), Context()

    await hass.services.async_call(*action.split("."), data, True, context)

    ours = [c for c in changes if not c.data["entity_id"].startswith("sensor.")]
    assert "light.shelf" in [change.data["entity_id"] for change in ours]
    assert {change.context.id for change in ours} == {context.id}


async def test_an_effect_starts_at_its_beginning_unless_it_joins_another(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 100), OutputSpec("ws2812b", 100))
    for _ in range(6):
        await rig.call("light.turn_on", effect="Wipe", rgb_color=RED)
        rig.skip(0.2)
        await until(lambda: rig.strip.light.any())
        first = next(f.light for f in list(rig.strip.history)[::-1] if f.light.any())
        assert first[0, 0] > 0
        assert not first[70:].any()
        await rig.off()
        rig.skip(1.7)

    await rig.call("set_effect", effect="Wipe", color="red", speed=0)
    rig.skip(15)
    await rig.call("set_effect", rig.lights[1], effect="Wipe", color="red", speed=0)
    await until(lambda: rig.strips[1].light.any())
    assert rig.strips[1].light[:10, 0].all()


async def test_a_sunrise_runs_though_the_system_clock_is_behind(rig, monkeypatch):
    await rig.call("light.turn_on", effect="Sunrise")
    await rig.hass.config_entries.async_unload(rig.entry.entry_id)
    behind = dt_util.utcnow() - timedelta(hours=3)
    with monkeypatch.context() as patch:
        patch.setattr(dt_util, "utcnow", lambda: behind)
        await rig.hass.config_entries.async_setup(rig.entry.entry_id)

    rig.skip(450)
    await until(lambda: rig.strip.light.max() > 0.2)
    await rig.reload()
    await rig.frames(2)
    assert 0.2 < rig.strip.light.max() < 0.9


async def test_a_stream_of_commands_writes_the_power_sensors_once(hass, rig):
    await rig.on(rgb_color=RED)
    power = "sensor.desk_estimated_power"
    await until(lambda: rig.state(power).state != "unknown")
    before = rig.state(power).state
    changes = async_capture_events(hass, EVENT_STATE_CHANGED)

    for brightness in range(250, 100, -5):
        await rig.on(brightness=brightness)
        await asyncio.sleep(0.08)
    await until(lambda: rig.state(power).state != before)

    assert [change.data["entity_id"] for change in changes].count(power) == 1
