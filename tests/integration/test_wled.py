"""Moving in from WLED, judged by what the strips show."""

from html import unescape
import json
from uuid import uuid4

from aiohttp import FormData
from homeassistant.components import file_upload
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError, Unauthorized
from homeassistant.setup import async_setup_component
import pytest
import yaml

from tests.firmware.esphome_cli import UserFolder
from tests.support.wled import (
    LATITUDE,
    NETWORK,
    bus,
    config,
    panel,
    preset,
    presets,
    saved,
    segment,
)
from tests.virtual import OutputSpec

from .rig import BLACK, BLUE, DOMAIN, GREEN, RED

HALVES = preset("Halves", segment(0, 4, n="Left"), segment(4, 12, BLUE, n="Right"))


@pytest.fixture
async def upload(hass, hass_client, monkeypatch):
    # Core's one folder would be shared with the tests that run beside this one.
    monkeypatch.setattr(file_upload, "TEMP_DIR_NAME", f"uploads-{uuid4().hex}")
    assert await async_setup_component(hass, "file_upload", {})
    client = await hass_client()

    async def send(content, name="backup.json"):
        form = FormData()
        form.add_field("file", saved(content), filename=name)
        return (await (await client.post("/api/file_upload", data=form)).json())[
            "file_id"
        ]

    return send


@pytest.fixture
async def strip(make_rig):
    return await make_rig(OutputSpec("ws2812b", 12), friendly_name="Shelf")


async def import_presets(rig, content, light=None, **data):
    data |= {"entity_id": light or rig.light, "presets": json.dumps(content)}
    report = await rig.hass.services.async_call(
        DOMAIN, "import_wled", data, blocking=True, return_response=True
    )
    await rig.hass.async_block_till_done()
    return report


async def import_files(rig, upload, *contents, name="backup.json"):
    """Return the preview and the report."""
    answers = []
    for content in contents:
        answers += [{"file": await upload(content, name)}, {"next_step_id": "wled"}]
    before = dict(rig.entry.options), len(rig.entry.subentries)
    preview = await rig.options("wled", *answers[:-1])
    assert preview["step_id"] == "wled_preview", preview["errors"]
    assert (dict(rig.entry.options), len(rig.entry.subentries)) == before
    done = await rig.hass.config_entries.options.async_configure(
        preview["flow_id"], {"next_step_id": "wled_import"}
    )
    await rig.hass.async_block_till_done()
    return [step["description_placeholders"]["report"] for step in (preview, done)]


def reasons(report, kind):
    return {each["name"]: each["reason"] for each in report[kind]}


async def test_a_preset_of_several_segments_is_one_look(strip):
    report = await import_presets(strip, presets(HALVES))
    await strip.on(effect="Halves")

    assert (report["segments"], report["looks"]) == (["Left", "Right"], ["Halves"])
    assert strip.pixels == [RED] * 4 + [BLUE] * 8
    await strip.off("light.left")
    assert strip.pixels == [BLACK] * 4 + [BLUE] * 8
    await strip.off()
    await strip.on("light.right", effect="Halves")
    assert strip.pixels == [BLACK] * 4 + [BLUE] * 8
    await strip.reload()
    await strip.settle()
    assert strip.state("light.right").attributes["effect"] == "Halves"
    assert strip.pixels == [BLACK] * 4 + [BLUE] * 8


async def test_a_part_that_a_preset_leaves_dark_can_be_turned_on(strip):
    await import_presets(strip, presets(HALVES, preset("One", segment(0, 4))))
    await strip.on(effect="One")
    await strip.off()
    await strip.on("light.right")

    assert strip.pixels == [BLACK] * 4 + [RED] * 8


async def test_parts_share_the_drawing_of_zones(strip):
    await import_presets(strip, presets(HALVES))
    await strip.on(effect="Halves")
    _, left, right = strip.controller.segments.values()

    assert left.layer.view.source is right.layer.view.source


async def test_zones_move_each_by_itself_and_scenes_keep_them(hass, strip):
    both = preset(
        "Both", segment(0, 6, fx=9), segment(6, 9, BLUE), segment(9, 12, fx=132)
    )
    await import_presets(strip, presets(both))
    await strip.call("light.turn_on", effect="Both")
    await strip.call("number.set_value", "number.shelf_speed", value=80)
    await async_setup_component(hass, "scene", {})
    await hass.async_block_till_done()
    await hass.services.async_call(
        "scene",
        "create",
        {"scene_id": "s", "snapshot_entities": strip.lights},
        blocking=True,
    )
    await strip.on(rgb_color=GREEN)
    await strip.call("scene.turn_on", "scene.s")
    frames = await strip.frames(10)

    assert len({frame.data[:18] for frame in frames}) > 5
    assert {frame.data[18:27] for frame in frames} == {bytes(BLUE) * 3}


async def test_presets_keep_their_own_grouping_spacing_and_brightness(strip):
    woven = segment(0, 12, grp=2, spc=2), segment(2, 12, BLUE, grp=2, spc=2)
    await import_presets(
        strip, presets(preset("Woven", *woven), preset("Dim", segment(0, 12), bri=64))
    )

    await strip.on(effect="Woven")
    assert strip.pixels == [RED, RED, BLUE, BLUE] * 3
    await strip.on(effect="Dim")
    # WLED's brightness is a share of the drive.
    assert strip.pixels[0] == pytest.approx([64, 0, 0], abs=1)
    assert strip.state().attributes["effect"] == "Dim"
    await strip.on(effect="Dim", brightness=255)
    assert strip.pixels == [RED] * 12


async def test_importing_twice_adds_nothing_and_keeps_the_owners_work(strip):
    await strip.library("save_look", name="Cozy", color="lime")
    whole = (
        preset(name, segment(0, 12, color))
        for name, color in (("Cozy", RED), ("Cozy", BLUE), ("Rain", RED))
    )
    file = presets(HALVES, *whole)
    assert (await import_presets(strip, file, preview=True))["looks"]
    assert len(strip.lights) == 1
    first = await import_presets(strip, file)
    await strip.library("save_look", name="Cozy 2", color="white")
    await strip.segment_form("light.left", ranges="1-2")
    await strip.reload()

    again = await import_presets(strip, file)

    assert first["looks"] == ["Halves", "Cozy 2", "Cozy 3", "Rain 2"]
    assert (again["looks"], again["segments"]) == ([], [])
    assert set(again["already_there"]) == {"Left", "Right", *first["looks"]}
    await strip.on(effect="Cozy")
    assert strip.pixels == [GREEN] * 12
    await strip.on(effect="Cozy 2")
    assert min(strip.pixels[0]) > 100


async def test_playlists_and_what_is_left_out(strip):
    file = presets(
        HALVES,
        {"n": "Green", "win": "FX=0&CL=h00FF00"},
        {"n": "Toggle", "win": "T=2"},
        {
            "n": "Tour",
            "playlist": {
                "ps": [1, 3],
                "dur": 50,
                "transition": 0,
                "repeat": 2,
                "end": 2,
            },
        },
        preset("Sea", segment(0, 12, fx=101, pal=255)),
    )
    report = await import_presets(strip, file)
    await strip.on(effect="Tour")

    assert "command" in reasons(report, "left_out")["Toggle"]
    assert "palette0.json" in reasons(report, "approximated")["Sea"]
    assert strip.pixels == [RED] * 4 + [BLUE] * 8
    tour = strip.controller.shared.library.playlists["Tour"]
    assert [(i.effect, i.duration) for i in tour.items] == [
        ("Halves", 5),
        ("Halves", 5),
        ("Green", 1),
    ]
    assert not tour.repeat

    await import_presets(strip, {"palette": [0, "ff0000", 255, "0000ff"]})
    assert (await import_presets(strip, file))["looks"] == ["Sea"]
    await strip.call("light.turn_on", effect="Sea")
    assert strip.state("select.shelf_palette").state == "WLED palette 0"


async def test_presets_run_on_across_outputs(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 4), OutputSpec("ws2812b", 8))
    await import_presets(rig, presets(HALVES), rig.lights[1])
    await rig.on("light.desk", effect="Halves")

    assert [each.title for each in rig.entry.subentries.values()] == [
        "Left",
        "Right",
        "Desk",
    ]
    assert [each.pixels.tolist() for each in rig.strips] == [[RED] * 4, [BLUE] * 8]


async def test_the_configuration_sets_the_wiring(
    make_rig, upload, hass_storage, caplog
):
    rig = await make_rig(OutputSpec("ws2812b", 6), OutputSpec("ws2812b", 4))
    # Between the two strips, WLED also had a PWM light.
    buses = (
        bus(5, 4, 17, order=1),
        bus(4, 1, 5, type=41),
        bus(0, 4, 16, skip=2, rev=True),
    )
    file = presets(preset("Ends", segment(0, 1), segment(8, 9)))

    preview, report = await import_files(rig, upload, file, config(*buses, maxpwr=2120))
    await rig.on("light.desk", effect="Ends")

    assert preview == report
    assert "not an addressable strip" in report
    assert rig.entry.options["supply_ma"] == 2000
    assert rig.strips[0].pixels.tolist() == [BLACK] * 5 + [RED]
    # This strip takes GRB, and is sent RGB.
    assert rig.strips[1].pixels.tolist() == [BLACK] * 3 + [GREEN]
    await rig.reload()
    kept = f"{hass_storage}{rig.entry.as_dict()}{caplog.text}"
    assert NETWORK not in kept
    assert str(LATITUDE) not in kept

    await rig.options("controller", {"supply_ma": 900})
    _, again = await import_files(rig, upload, config(*buses, maxpwr=2120), file)
    assert rig.entry.options["supply_ma"] == 900
    assert "**Segments" not in again


async def test_panels_become_a_matrix_and_a_map_replaces_them(strip, upload):
    panels = [panel(0, 0, 2, 3, v=True, s=True), panel(2, 0, 2, 3, b=True)]
    cfg = config(bus(0, 12, 16), matrix={"panels": panels})
    top = segment(1, 4, startY=0, stopY=1, n="Top")

    await import_files(strip, upload, cfg, presets(preset("Line", top)))
    await strip.on(effect="Line")
    assert [n for n, pixel in enumerate(strip.pixels) if pixel == RED] == [5, 10, 11]
    await strip.on("light.top", rgb_color=BLUE)
    assert [n for n, pixel in enumerate(strip.pixels) if pixel == BLUE] == [5, 10, 11]

    await import_files(strip, upload, {"map": [11, -1, 0, 5], "width": 2, "height": 2})
    await import_files(strip, upload, cfg)
    await strip.off("light.top")
    await strip.call("set_pixels", pixels=["red", "white", "lime", "blue"])
    await strip.settle()
    assert [strip.pixels[n] for n in (11, 0, 5)] == [RED, GREEN, BLUE]


async def test_names_stay_text_in_the_report(strip, upload):
    file = presets(preset("<b>[a](b)", segment(0, 12)))
    preview, _ = await import_files(strip, upload, file)

    assert not set("<>[]()") & set(preview)
    assert "<b>[a](b)" in unescape(preview)


async def test_a_strips_map_reorders_it_once(strip):
    for _ in range(2):
        await import_presets(strip, {"map": [3, 2, 1, 0]})
    await strip.call("set_pixels", pixels={"1": "red", "5": "blue"})
    await strip.settle()

    assert strip.pixels[:5] == [BLACK] * 3 + [RED, BLUE]


async def test_refusals_change_nothing(hass, strip, upload, hass_read_only_user):
    with pytest.raises(
        ServiceValidationError, match="configuration, and not its presets"
    ):
        await import_presets(strip, config(bus(0, 12, 16)))
    with pytest.raises(Unauthorized):
        await hass.services.async_call(
            DOMAIN,
            "import_wled",
            {"entity_id": strip.light, "presets": presets(HALVES)},
            blocking=True,
            context=Context(user_id=hass_read_only_user.id),
        )
    for file, cause in (
        (await upload(config(bus(0, 30, 4))), "wled_other_controller"),
        (await upload({"map": [40]}), "wled_map_too_long"),
        (uuid4().hex, "wled_upload_again"),
    ):
        assert (await strip.options("wled", {"file": file}))["errors"] == {
            "base": cause
        }
    assert len(strip.lights) == 1


async def test_wleds_names_work_and_are_not_listed(strip):
    await strip.call("light.turn_on", effect="Theater Rainbow")
    assert strip.state().attributes["effect"] == "Marquee"
    assert strip.state("select.shelf_palette").state == "Rainbow"
    await strip.call("set_effect", effect="fire 2012", palette="* Color 1")
    assert strip.state().attributes["effect"] == "Fire"
    assert strip.state("select.shelf_palette").state == "Main color"
    assert "Fire 2012" not in strip.state().attributes["effect_list"]

    # These were free for looks before they were WLED's name, or a new effect's.
    for name in ("Pacifica", "Popcorn"):
        await strip.library("save_look", name=name, color="lime")
        await strip.on(effect=name)
        assert strip.pixels == [GREEN] * 12


@pytest.mark.parametrize(
    ("folding", "shown"),
    [
        ({"spacing": 2}, "R..G..B..R.."),
        ({"grouping": 2, "spacing": 1, "reverse": True}, ".RR.BB.GG.RR"),
        ({"grouping": 3, "offset": 1}, "RRRRGGGBBBRR"),
        ({"spacing": 1, "mirror": True, "offset": -1}, ".G.B..B.G.RR"),
    ],
)
async def test_spacing_and_offset(strip, folding, shown):
    await strip.segment_form(strip.light, **folding)
    count = 3 if "mirror" in folding else 4
    await strip.call("set_pixels", pixels=["red", "lime", "blue", "red"][:count])
    await strip.settle()
    colors = {"R": RED, "G": GREEN, "B": BLUE, ".": BLACK}

    assert strip.pixels == [colors[each] for each in shown]
    await strip.on(rgb_color=RED, transition=0.1)
    assert strip.pixels == [BLACK if each == "." else RED for each in shown]


async def first_steps(hass, file, **answers):
    flows = hass.config_entries.flow
    form = await flows.async_init(DOMAIN, context={"source": "user"})
    form = await flows.async_configure(form["flow_id"], {"wled": {"backup": file}})
    return (
        form
        if form["errors"]
        else await flows.async_configure(form["flow_id"], answers)
    )


def yaml_in(form):
    (field,) = form["data_schema"].schema
    return field.description["suggested_value"]


async def test_the_yaml_is_ready_before_there_is_a_controller(hass, upload, tmp_path):
    name = '${x} "a": <% 1 %> #ü'
    buses = [bus(0, 30, 4, skip=1, ledma=255), bus(30, 9, [13, 14], type=51, freq=5000)]
    hardware = {
        "relay": {"pin": 15, "rev": True, "odrain": True},
        "btn": {"ins": [{"type": 2, "pin": [0]}, {"type": 3, "pin": [32]}]},
    }
    more = {"eth": {"type": 1}, "def": {"on": True}}
    file = await upload(config(*buses, name=name, hw=hardware, more=more))

    text = yaml_in(await first_steps(hass, file))
    printed = await hass.async_add_executor_job(
        lambda: UserFolder(tmp_path).accept(text)
    )

    written = yaml.load(text, yaml.BaseLoader)
    assert written["pixel_link"]["outputs"] == [
        {"chip": "ws2815", "data_pin": "GPIO4", "leds": "31"},
        {
            "chip": "apa102",
            "data_pin": "GPIO13",
            "clock_pin": "GPIO14",
            "data_rate": "5000kHz",
            "leds": "9",
        },
    ]
    assert written["pixel_link"]["relay"]["pin"]["inverted"] == "true"
    # Ethernet has GPIO0.
    assert [each["pin"]["number"] for each in written["binary_sensor"]] == ["GPIO32"]
    assert name in printed
    assert NETWORK not in text
    assert not hass.config_entries.async_entries(DOMAIN)


@pytest.mark.parametrize(
    ("content", "board", "cause"),
    [
        (presets(HALVES), "esp32", "wled_not_config"),
        (config(bus(0, 9, 16)), "esp32c3", "wled_bad_pin"),
        (config(*(bus(n, 1, n) for n in range(5))), "esp32s3", "wled_too_many_outputs"),
        (config(bus(0, 4000, 4)), "esp32s2", "wled_too_many_leds"),
    ],
)
async def test_a_board_that_cannot_work_is_refused(hass, upload, content, board, cause):
    form = await first_steps(hass, await upload(content), board=board)

    assert form["errors"] == {"base": cause}
