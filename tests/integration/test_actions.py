"""set_effect, set_pixels, alert, looks and palettes."""

from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events
import voluptuous as vol

from tests.support.waiting import until

from .rig import BLACK, BLUE, DOMAIN, GREEN, RED

NAN = float("nan")


async def test_set_effect_sets_everything_in_one_call(rig):
    await rig.call(
        "set_effect",
        effect="gradient",
        palette="two COLORS",
        color=[255, 0, 0],
        second_color="blue",
        speed=10,
        intensity=50,
        brightness_pct=100,
    )
    await rig.settle()

    assert rig.pixels[0][0] > 200 > 10 > rig.pixels[0][2]
    assert rig.pixels[-1][2] > 200 > 10 > rig.pixels[-1][0]
    assert rig.state("number.desk_speed").state == "10.0"


async def test_a_color_given_with_an_effect_is_used_for_that_call_only(rig):
    await rig.call("set_effect", effect="Fire", color="blue")
    await until(lambda: rig.strip.light.any())
    assert not rig.strip.light[:, :2].any()

    await rig.call("set_effect", effect="Fire")
    await until(lambda: rig.strip.light[:, 0].any())


@pytest.mark.parametrize(
    "pixels",
    [
        {"1-2": "red", 3: "#00ff00", "5, 60": [0, 0, 255]},
        [
            {"leds": "1..2", "color": "F00"},
            {"leds": 3, "color": "rgb(0, 255, 0)"},
            {"leds": (5, 60), "color": "0, 0, 255"},
        ],
        ["red", "red", "lime", "black", "blue", {"leds": "60", "color": "blue"}],
    ],
)
async def test_set_pixels(rig, pixels):
    await rig.call("set_pixels", pixels=pixels)
    await rig.reload()
    await rig.settle()

    assert rig.pixels == [RED, RED, GREEN, BLACK, BLUE, *[BLACK] * 54, BLUE]
    assert rig.state().attributes["effect"].startswith("Pixels")


async def test_set_pixels_adds_up_until_a_background_is_given(rig):
    await rig.call("set_pixels", pixels={1: "red"})
    await rig.call("set_pixels", pixels={2: "blue"})
    await rig.settle()
    assert rig.pixels[:3] == [RED, BLUE, BLACK]

    await rig.call("set_pixels", pixels={2: "red"}, background="lime")
    await rig.settle()
    assert rig.pixels[:3] == [GREEN, RED, GREEN]


@pytest.mark.parametrize(
    ("action", "data", "message"),
    [
        ("set_effect", {"effect": "firepalce"}, "Nearest: Fireplace"),
        ("set_effect", {"effect": "Fire", "palette": "ocaen"}, "Nearest: Ocean"),
        ("set_effect", {"effect": "Fire", "color": "ornge"}, "Nearest: orange"),
        ("set_effect", {"color": [1, 2, NAN]}, "Cannot read the color"),
        ("set_effect", {"color": None}, "needs its quotes"),
        ("set_effect", {"effect": "Gauge"}, "no effect or look"),
        (
            "set_pixels",
            {"pixels": {"1-11": "red"}},
            "outside Short, whose LEDs are 1-10",
        ),
        ("set_pixels", {"pixels": {0: "red"}}, "outside"),
        ("set_pixels", {"pixels": [255, 0, 0]}, "is one color"),
        ("set_pixels", {"pixels": [{"led": 1, "color": "red"}]}, "has leds and color"),
        ("set_pixels", {"pixels": ["red"] * 10_001}, "At most 10000"),
        (
            "set_pixels",
            {"pixels": [{"leds": "1-2", "color": "red"}] * 2001},
            "At most 2000",
        ),
        ("light.turn_on", {"effect": "Pixels 0123abcd"}, "save them as a look"),
        ("alert", {"effect": "x" * 100_000}, "no effect or look"),
        ("show_gauge", {"source": "sensor.none"}, "no entity sensor.none"),
        ("show_gauge", {"source": "light.desk", "minimum": 100}, "must differ"),
    ],
)
async def test_a_refusal_names_the_cause_and_changes_no_light(
    hass, rig, action, data, message
):
    await rig.add_segment("Short", "1-10", role="overlay")
    await rig.settle()
    changes = async_capture_events(hass, EVENT_STATE_CHANGED)

    with pytest.raises(ServiceValidationError, match=message):
        await rig.call(action, rig.lights, **data)

    await rig.settle()
    assert [e for e in changes if e.data["entity_id"] in rig.lights] == []
    assert rig.pixels == [BLACK] * 60


@pytest.mark.parametrize("value", [NAN, float("inf"), -1, 1e300, "soon"])
async def test_absurd_numbers_are_refused(rig, value):
    for action, field in [
        ("set_effect", "speed"),
        ("set_effect", "transition"),
        ("set_effect", "brightness"),
        ("alert", "duration"),
    ]:
        with pytest.raises(vol.Invalid):
            await rig.call(action, **{field: value})
    with pytest.raises((vol.Invalid, ServiceValidationError)):
        await rig.call("number.set_value", "number.desk_speed", value=value)


async def test_an_alert_on_a_dark_light_never_enters_its_state(hass, rig):
    await rig.on(rgb_color=BLUE)
    await rig.off()
    changes = async_capture_events(hass, EVENT_STATE_CHANGED)

    await rig.call("alert", color="red", duration="00:01:00")
    await until(lambda: rig.pixels == [RED] * 60)
    rig.skip(60)
    await rig.settle()
    assert rig.pixels == [BLACK] * 60
    assert [e for e in changes if e.data["entity_id"] == rig.light] == []

    await rig.on()
    assert rig.pixels == [BLUE] * 60


async def test_an_alert_covers_shorter_segments_and_yields_to_what_changed(rig):
    part = await rig.add_segment("Part", "1-10", role="overlay")
    await rig.on(part, rgb_color=GREEN)
    await rig.call("alert", color="red", duration=600)
    await until(lambda: rig.pixels == [RED] * 60)

    await rig.call("light.turn_on", rgb_color=BLUE)
    await rig.call("alert", duration=0)
    await rig.settle()

    assert rig.pixels == [GREEN] * 10 + [BLUE] * 50


async def test_turning_off_ends_an_alert(rig):
    await rig.call("alert", effect="Rainbow", duration=600)
    await until(lambda: rig.strip.light.any())

    await rig.off()
    assert rig.pixels == [BLACK] * 60


async def test_a_look_appears_on_every_segment(make_rig):
    one, other = await make_rig(), await make_rig()
    await one.call(
        "set_effect", effect="Stripes", color="red", second_color="blue", intensity=80
    )
    await one.library("save_look", name=" Movie  night ", entity_id=one.light)
    assert "Movie night" in other.state().attributes["effect_list"]

    await other.on(effect="MOVIE NIGHT")
    await one.settle()
    assert other.pixels == one.pixels
    assert other.state().attributes["effect"] == "Movie night"

    await one.library("delete_look", name="movie night")
    assert other.state().attributes["effect"] == "Stripes"
    assert "Movie night" not in other.state().attributes["effect_list"]


async def test_a_look_can_hold_pixels(rig):
    await rig.call("set_pixels", pixels={1: "red"})
    await rig.library("save_look", name="Dot", entity_id=rig.light)
    await rig.call("set_pixels", pixels={"all": "blue"})

    await rig.on(effect="Dot")
    assert rig.pixels[:2] == [RED, BLACK]


async def test_a_saved_palette_can_be_used_changed_and_deleted(rig):
    await rig.library("save_palette", name="Mine", colors=["red"])
    await rig.call("set_effect", effect="Gradient", palette="mine")
    await rig.settle()
    assert not rig.strip.light[:, 1:].any()

    await rig.library("save_palette", name="MINE", colors=[[0, 0, 255]])
    await rig.settle()
    assert not rig.strip.light[:, :2].any()

    await rig.library("save_look", name="Blue", effect="Fire", palette="Mine")
    with pytest.raises(ServiceValidationError, match="used by these looks: Blue"):
        await rig.library("delete_palette", name="Mine")
    await rig.library("delete_look", name="Blue")
    await rig.library("delete_palette", name="Mine")
    assert rig.state("select.desk_palette").state == "Default"


@pytest.mark.parametrize(
    ("action", "data", "message"),
    [
        ("save_look", {"name": "rainbow", "effect": "Fire"}, "built in"),
        ("save_look", {"name": "OFF", "effect": "Fire"}, "built in"),
        ("save_look", {"name": "x" * 65, "effect": "Fire"}, "at most 64"),
        ("save_look", {"name": "Empty"}, "Give one segment"),
        (
            "save_look",
            {"name": "A", "entity_id": "light.other"},
            "not a loaded segment",
        ),
        ("delete_look", {"name": "Cozy"}, "no saved look"),
        ("delete_look", {"name": "Rainbow"}, "built in"),
        ("delete_palette", {"name": "ocean"}, "built in"),
        ("save_palette", {"name": "One", "colors": [255, 0, 0]}, "is one color"),
        ("save_palette", {"name": "ocean", "colors": ["red"]}, "built in"),
        ("save_palette", {"name": "Long", "colors": ["red"] * 17}, "1 to 16"),
    ],
)
async def test_library_refusals(rig, action, data, message):
    with pytest.raises(ServiceValidationError, match=message):
        await rig.library(action, **data)


async def test_the_number_of_looks_is_limited(rig):
    for number in range(300):
        await rig.library("save_look", name=f"Look {number}", effect="Fire")

    with pytest.raises(ServiceValidationError, match="At most 300"):
        await rig.library("save_look", name="One more", effect="Fire")
    await rig.library("save_look", name="Look 7", effect="Rainbow")


async def test_only_administrators_change_the_library(hass, rig, hass_read_only_user):
    with pytest.raises(Unauthorized):
        await hass.services.async_call(
            DOMAIN,
            "save_look",
            {"name": "Mine", "effect": "Fire"},
            blocking=True,
            context=Context(user_id=hass_read_only_user.id),
        )
