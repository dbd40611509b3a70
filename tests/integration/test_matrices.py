"""Matrices: their forms, and what they show."""

from datetime import UTC, datetime, timedelta
from io import BytesIO

from homeassistant.components.image import ImageEntity
from homeassistant.components.media_source import PlayMedia
from homeassistant.data_entry_flow import FlowResultType
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.state import async_reproduce_state
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
import numpy as np
from PIL import Image
import pytest
from pytest_homeassistant_custom_component.common import (
    async_fire_time_changed,
    setup_test_component_platform,
)

from custom_components.pixel_segments.engine.layout.matrix import Corner, Wiring
from tests.engine.test_matrices import drawn, walk
from tests.support.senders import ddp, flat, send
from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLACK, BLUE, GREEN, RED
from .test_live import listen

COLUMNS = {"width": 32, "height": 8, "direction": "columns", "serpentine": True}
PLACES = list(walk(Wiring(columns=True, serpentine=True), 32, 8))


async def shape(rig, step, *answers, light=None):
    first = (
        [{"segment": rig.subentry_id(light or rig.light)}]
        if len(rig.lights) > 1
        else []
    )
    return await rig.options(
        "matrix", *first, {"next_step_id": f"matrix_{step}"}, *answers
    )


@pytest.fixture
async def panel(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 256), friendly_name="Panel")
    await shape(rig, "wiring", COLUMNS)
    return rig


def seen(rig):
    """Return the panel from the front, as (rows, columns, dies)."""
    front = np.zeros((8, 32, 3), int)
    front[tuple(np.array(PLACES).T[::-1])] = rig.pixels
    return front


def lit(rig):
    return ["".join(".#"[int(on)] for on in row) for row in seen(rig).any(axis=2)]


async def reads(rig, text):
    await until(lambda: lit(rig) == drawn(text, 32), report=lambda: "\n".join(lit(rig)))


@pytest.mark.parametrize(
    ("wiring", "chain"),
    [
        (
            Wiring(Corner.BOTTOM_RIGHT, True, True),
            Wiring(Corner.TOP_RIGHT, False, True),
        ),
        (Wiring(Corner.TOP_RIGHT), Wiring(Corner.BOTTOM_LEFT, True)),
    ],
)
async def test_the_check_by_eye_finds_a_tiled_wiring(make_rig, wiring, chain):
    rig = await make_rig(OutputSpec("ws2812b", 72))
    panels, inside = list(walk(chain, 3, 2)), list(walk(wiring, 4, 3))
    flows, before = rig.hass.config_entries.options, None
    step = await shape(rig, "check", {"width": 12, "height": 6, "across": 3, "down": 2})

    while step["type"] is FlowResultType.FORM:
        await until(lambda old=before: rig.strip.pixels.any() and rig.pixels != old)
        before, (kind, question) = rig.pixels, step["step_id"].split("_")
        places, unit = (inside, 1) if kind == "led" else (panels, 12)
        red, _, blue = (np.array(places[n // unit]) for n in rig.strip.pixels.argmax(0))
        answer = {
            "corner": ("bottom_" if red[1] else "top_")
            + ("right" if red[0] else "left"),
            "direction": "rows" if red[1] == blue[1] else "columns",
            "turn": "next_to" if np.abs(red - blue).sum() == 1 else "far_end",
        }[question]
        step = await flows.async_configure(step["flow_id"], {"answer": answer})
    await rig.hass.async_block_till_done()

    colors = [
        [n % 12 % 2 * 255, n // 12 % 2 * 255, 255 * (n % 12 < n // 12)]
        for n in range(72)
    ]
    await rig.call("set_pixels", pixels=colors)
    order = [(3 * b + y) * 12 + 4 * a + x for a, b in panels for x, y in inside]
    await until(
        lambda: ((rig.strip.pixels > 0) * 255).tolist() == [colors[n] for n in order]
    )


@pytest.mark.parametrize(
    "text",
    [". 5 1\n\n4 x 2", "\ufeff[[., 5, 1],\r\n[4, -1, 2]]\r\n", '\t"5"\t1\n4\t\t2\t'],
)
async def test_a_map_with_holes_and_unused_leds(make_rig, text):
    rig = await make_rig(OutputSpec("ws2812b", 5))
    await shape(rig, "map", {"map": text})

    await rig.call("set_pixels", pixels=[RED, GREEN, BLUE, RED, RED, GREEN])
    await until(lambda: rig.pixels == [BLUE, GREEN, BLACK, RED, GREEN])

    await rig.call("light.turn_on", effect="Spiral")
    await shape(rig, "remove")
    await until(lambda: rig.strip.pixels.all() and rig.pixels == rig.pixels[:1] * 5)
    assert not rig.hass.states.async_entity_ids("notify")


@pytest.mark.parametrize(
    ("step", "typed", "error"),
    [
        ("wiring", {"width": 8, "height": 8}, "matrix_too_few_leds"),
        ("wiring", {"width": 10_000, "height": 10_000}, "matrix_too_large"),
        ("check", {"width": 5, "height": 5, "across": 2}, "matrix_panels"),
        ("map", {"map": "1 2\n2 3"}, "map_repeats"),
        ("map", {"map": "1 two"}, "map_unreadable"),
        ("map", {"map": ". ."}, "map_empty"),
        ("map", {"map": "1 61"}, "matrix_too_few_leds"),
    ],
)
async def test_the_forms_refuse(rig, step, typed, error):
    assert [*(await shape(rig, step, typed))["errors"].values()] == [error]


async def test_a_question_must_be_answered(rig):
    step = await shape(rig, "check", {"width": 5, "height": 5}, {})

    assert (step["step_id"], step["errors"]) == ("led_corner", {"base": "no_answer"})


async def test_a_matrix_on_two_controllers_takes_text_and_a_stream(make_rig):
    left = await make_rig(OutputSpec("ws2812b", 64), friendly_name="Left")
    right = await make_rig(OutputSpec("sk6812_rgbw", 64), friendly_name="Right")
    await left.segment_form(left.light, ranges="all, Right: all")
    await shape(left, "wiring", {"width": 16, "height": 8, "across": 2})

    def front():
        halves = [each.strip.pixels.any(axis=1).reshape(8, 8) for each in (left, right)]
        return ["".join(".#"[int(on)] for on in row) for row in np.hstack(halves)]

    await left.call("show_text", text="HHH")
    await until(lambda: front() == drawn("HHH", 16))
    send(await listen(left), ddp(flat([RED] * 17)))
    await until(lambda: front() == ["#" * 16, "#" + "." * 15] + ["." * 16] * 6)


async def test_a_rectangle_is_a_part_that_keeps_its_place(panel):
    await shape(panel, "wiring", {"width": 32, "height": 8})
    box = {"name": "Box", "left": 3, "top": 2, "width": 8, "height": 7}
    refused = await shape(panel, "rectangle", box | {"top": 3})
    assert refused["errors"] == {"base": "rectangle_outside"}
    await shape(panel, "rectangle", box)
    await shape(panel, "wiring", COLUMNS)
    await panel.segment_form(panel.light)

    await panel.on(rgb_color=BLUE)
    await panel.call("set_pixels", "light.box", pixels={2: "red"}, background="lime")

    wanted = np.full((8, 32, 3), BLUE)
    wanted[1:8, 2:10], wanted[1, 3] = GREEN, RED
    await until(lambda: (seen(panel) == wanted).all())
    await panel.off()
    assert not seen(panel).any()


async def test_a_strip_neither_lists_nor_takes_what_needs_a_matrix(panel, make_rig):
    strip = await make_rig()
    await panel.call("show_text", text="Hi")
    await panel.library("save_look", name="Page", entity_id=panel.light)
    await panel.library("save_playlist", name="Pages", items=["Fire", "Page", "Clock"])
    names = {"Page", "Pages", "Clock", "Spiral"}

    assert names <= set(panel.state().attributes["effect_list"])
    assert not names & set(strip.state().attributes["effect_list"])
    calls = [("light.turn_on", {"effect": name}) for name in names]
    for action, data in (*calls, ("show_clock", {}), ("alert", {"effect": "Spiral"})):
        with pytest.raises(ServiceValidationError, match="needs a matrix"):
            await strip.call(action, **data)
    assert strip.state().state == "off"


async def test_gauges_wipes_and_live_pixels_go_by_the_picture(panel):
    panel.hass.states.async_set("sensor.level", "25")
    await panel.call("show_gauge", source="sensor.level")
    await until(lambda: lit(panel) == ["#" * 8 + "." * 24] * 8)

    await panel.off()
    await panel.call("set_effect", color="red", style="wipe back", transition=1000)
    panel.skip(500)
    await until(
        lambda: {(r[:12], r[-12:]) for r in lit(panel)} == {("." * 12, "#" * 12)}
    )

    await panel.off(transition=0)
    send(await listen(panel), ddp(flat([RED] * 33)))
    await until(lambda: lit(panel)[:2] == ["#" * 32, "#" + "." * 31])


async def test_text_follows_an_entity_and_rests(panel):
    states = panel.hass.states
    states.async_set("sensor.out", "21.5", {"unit_of_measurement": "°C"})

    await panel.call("show_text", source="sensor.out", color="red")
    await reads(panel, "21.5°C")
    await panel.on(rgb_color=BLUE)
    assert seen(panel).max(axis=(0, 1)).tolist() == BLUE
    await until(lambda: panel.controller.shared.clock.idle)

    for state, text in (("{{1}}", "{{1}}"), ("unavailable", "?")):
        states.async_set("sensor.out", state)
        await reads(panel, text)


async def test_long_text_scrolls_to_the_left_over_an_effect(panel):
    await panel.call("show_text", text="H" * 30, color="red", effect="Ocean")
    edges = []

    def has_reached_the_left():
        if (columns := (seen(panel) == RED).all(axis=2).any(axis=0)).any():
            edges.append(columns.argmax())
        return edges[-1:] and edges[-1] < 8

    await until(has_reached_the_left)
    assert edges[0] > 8
    assert edges == sorted(edges, reverse=True)
    assert seen(panel)[:, :, 2].any()


async def test_the_clock_follows_the_time_zone(panel, monkeypatch):
    now = datetime(2026, 12, 19, 12, 59, tzinfo=UTC)
    monkeypatch.setattr(
        dt_util,
        "now",
        lambda zone=None: now.astimezone(zone or dt_util.get_default_time_zone()),
    )
    await panel.hass.config.async_update(time_zone="Europe/Berlin", country="DE")

    await panel.call("light.turn_on", effect="clock")
    await reads(panel, "13:59")
    now += timedelta(minutes=1)
    async_fire_time_changed(panel.hass, dt_util.utcnow() + timedelta(minutes=1))
    await reads(panel, "14:00")
    await panel.hass.config.async_update(time_zone="Asia/Tokyo")
    await reads(panel, "22:00")
    await panel.call("show_clock", hours="12")
    await reads(panel, "10:00")


async def test_scenes_looks_playlists_and_reloads_bring_text_back(panel):
    for text in ("One", "Two"):
        await panel.call("show_text", text=text)
        snapshot = panel.state()
        await panel.library("save_look", name=text, entity_id=panel.light)
    await panel.call("show_clock")
    await panel.reload()

    await async_reproduce_state(panel.hass, [snapshot])
    await reads(panel, "Two")
    await panel.library(
        "save_playlist", name="Pages", items="One, Two", duration=1, transition=0
    )
    await panel.call("light.turn_on", effect="Pages")
    await reads(panel, "One")
    await panel.reload()
    await reads(panel, "Two")


async def test_a_message_puts_the_picture_back(panel):
    await panel.call("show_text", text="Old")

    await panel.call("notify.send_message", "notify.panel_message", message="New")
    await reads(panel, "New")
    panel.skip(5)
    await reads(panel, "Old")

    with pytest.raises(ServiceValidationError, match="at most 500"):
        await panel.call(
            "notify.send_message", "notify.panel_message", message="x" * 501
        )


def image_file(*colors, kind="PNG", size=(40, 40)):
    first, *others = (Image.new("RGB", size, tuple(color)) for color in colors)
    more = (
        {"save_all": True, "append_images": others, "duration": 100} if others else {}
    )
    first.save(file := BytesIO(), kind, **more)
    return file.getvalue()


async def shows_square(rig, color):
    wanted = np.zeros((8, 32, 3))
    wanted[:, 12:20] = color
    await until(lambda: np.abs(seen(rig) - wanted).max() < 8)


@pytest.fixture
def folder(hass, tmp_path):
    (folder := tmp_path / "media").mkdir()
    hass.config.media_dirs, hass.config.allowlist_external_dirs = (
        {"local": str(folder)},
        {str(folder)},
    )
    return folder


async def test_images_from_a_path_and_from_media_sources(
    panel, folder, aioclient_mock, monkeypatch
):
    await async_setup_component(panel.hass, "media_source", {})
    (folder / "a.jpg").write_bytes(image_file(GREEN, kind="JPEG"))
    (folder / "b.gif").write_bytes(image_file(RED, BLUE, kind="GIF"))

    await panel.call("show_image", image=f' "{folder}/a.jpg" ')
    await shows_square(panel, GREEN)
    picked = {"media_content_id": "media-source://media_source/local/b.gif"}
    await panel.call("show_image", image=picked)
    panel.controller.shared.images.kept.clear()
    await panel.reload()
    for color in (RED, BLUE, RED):
        await shows_square(panel, color)

    async def resolve(*_):
        return PlayMedia("http://127.0.0.1/photo", "image/png")

    monkeypatch.setattr(
        "homeassistant.components.media_source.async_resolve_media", resolve
    )
    aioclient_mock.get("http://127.0.0.1/photo", content=image_file(GREEN))
    await panel.call("show_image", image="media-source://album/1")
    await shows_square(panel, GREEN)


async def test_an_image_entity_is_followed(hass, panel):
    class Doorstep(ImageEntity):
        _attr_name = "Door"
        color = RED

        async def async_image(self):
            return image_file(self.color)

    setup_test_component_platform(hass, "image", [door := Doorstep(hass)])
    await async_setup_component(hass, "image", {"image": {"platform": "test"}})
    await hass.async_block_till_done()

    await panel.call("show_image", image="image.door")
    await shows_square(panel, RED)
    door.color, door.image_last_updated = BLUE, dt_util.utcnow()
    door.async_write_ha_state()
    await shows_square(panel, BLUE)


async def test_a_bad_image_changes_nothing(panel, folder):
    Image.new("1", (5000, 5000)).save(folder / "wide.png")
    (folder / "long.gif").write_bytes(image_file(*[RED, BLUE] * 101, kind="GIF"))
    (folder / "heavy.png").write_bytes(image_file(RED) + bytes(10_000_000))
    (folder / "cut.png").write_bytes(image_file(RED)[:60])
    (folder.parent / "secret.png").write_bytes(image_file(RED))
    for source, cause in (
        *(
            (f"{folder}/{name}", "too large")
            for name in ("wide.png", "long.gif", "heavy.png")
        ),
        (f"{folder}/cut.png", "damaged"),
        (f"{folder}/none.png", "could not be read"),
        ("media-source://nothing/1", "could not be read"),
        (f"{folder}/../secret.png", "allowlist_external_dirs"),
        ("http://127.0.0.1/a.png", "allowlist_external_dirs"),
    ):
        with pytest.raises(ServiceValidationError, match=cause):
            await panel.call("show_image", image=source)
    assert panel.state().state == "off"
