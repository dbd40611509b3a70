"""The card's websocket commands."""

import asyncio
from base64 import b64decode
from itertools import count
from time import monotonic

from homeassistant.auth.models import Group
from homeassistant.helpers import entity_registry as er
import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import CLIENT_ID, MockUser

from custom_components.pixel_segments.card.files import fingerprint
from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLACK, BLUE, GREEN, RED


def rows(encoded):
    return np.frombuffer(b64decode(encoded), np.uint8).reshape(-1, 3).tolist()


def lit(pixels):
    return [number for number, pixel in enumerate(pixels, 1) if any(pixel)]


class Card:
    """What a browser would know."""

    def __init__(self, socket):
        self.socket = socket
        self.controllers = None
        self.frames = {}
        self.history = []
        self._ids = count(1)
        self._replies = {}
        self.reader = asyncio.create_task(self._read())

    @property
    def pixels(self):
        return self.frames.get("gpio16")

    @property
    def names(self):
        return [s["name"] for each in self.controllers for s in each["segments"]]

    async def send(self, command, **fields):
        number = next(self._ids)
        if command != "unsubscribe_events":
            command = f"pixel_segments/{command}"
        await self.socket.send_json({"id": number, "type": command, **fields})
        await until(lambda: number in self._replies)
        return self._replies[number]

    async def result(self, command, **fields):
        reply = await self.send(command, **fields)
        assert reply["success"], reply
        return reply["result"]

    async def error(self, command, **fields):
        error = (await self.send(command, **fields))["error"]
        return error.get("translation_key", error["code"])

    async def subscribe(self, points=1000, **fields):
        reply = await self.send("subscribe", points=points, **fields)
        await until(lambda: self.controllers is not None)
        return reply["id"]

    async def _read(self):
        async for received in self.socket:
            message = received.json()
            if message["type"] != "event":
                self._replies[message["id"]] = message
                continue
            self.controllers = message["event"].get("controllers", self.controllers)
            for key, encoded in message["event"].get("frames", {}).items():
                self.frames[key.split("/")[1]] = rows(encoded)
                self.history.append(rows(encoded))


@pytest.fixture
async def connect(hass, hass_ws_client, hass_access_token):
    """Connect as an administrator, or as a user who may read only some entities."""
    cards = []

    async def connect(*readable, admin=False):
        token = hass_access_token
        if not admin:
            entities = {entity_id: {"read": True} for entity_id in readable}
            policy = {"entities": {"entity_ids": entities}}
            user = MockUser(groups=[Group(name="Some", policy=policy)]).add_to_hass(
                hass
            )
            refresh = await hass.auth.async_create_refresh_token(user, CLIENT_ID)
            token = hass.auth.async_create_access_token(refresh)
        cards.append(Card(await hass_ws_client(hass, token)))
        return cards[-1]

    yield connect
    for card in cards:
        await card.socket.close()
        await card.reader


@pytest.fixture
async def card(connect):
    return await connect(admin=True)


def leds(rig, first, last, output="gpio16"):
    place = {"controller": rig.entry.entry_id, "output": output}
    return {**place, "first": first, "last": last}


async def test_layout_and_frames_follow_the_strip(rig, card):
    await card.subscribe()
    light = await rig.add_segment("Ends", "1-5, 56-end")
    await rig.on(light, rgb_color=RED)

    await until(lambda: card.pixels == [RED] * 5 + [BLACK] * 50 + [RED] * 5)
    await until(lambda: card.names == ["Desk", "Ends"])
    (controller,) = card.controllers
    assert controller["outputs"] == [{"key": "gpio16", "name": "", "leds": 60}]
    ends = controller["segments"][1]
    assert [(r["first"], r["last"]) for r in ends["ranges"]] == [(1, 5), (56, 60)]
    assert ends["entities"]["speed"] == "number.ends_speed"

    er.async_get(rig.hass).async_update_entity(light, new_entity_id="light.tips")
    await until(lambda: "light.tips" in str(card.controllers))


async def test_thinning_keeps_a_lone_led_and_the_last_frame(make_rig, card):
    rig = await make_rig(OutputSpec("bl_hrgb32k", 300))
    await card.subscribe(points=30)
    began = monotonic()
    await rig.call("light.turn_on", effect="Rainbow")
    await rig.frames(60)
    await rig.call("set_pixels", pixels={"155": "red"}, background="black")

    await until(lambda: card.pixels == [BLACK] * 15 + [RED] + [BLACK] * 14)
    assert 3 < len(card.history) <= (monotonic() - began) * 20 + 2


async def test_filters_choose_segments_and_their_outputs(make_rig, connect):
    rig = await make_rig(OutputSpec("bl_hrgb32k", 10), OutputSpec("bb_hrgb32m", 10))
    other = await make_rig()
    by_light, by_controller = await connect(admin=True), await connect(admin=True)

    await by_light.subscribe(entities=[rig.lights[1]])
    await by_controller.subscribe(controller=other.entry.entry_id)

    assert by_light.names == ["Desk GPIO17"]
    assert by_light.frames.keys() == {"gpio17"}
    assert by_controller.names == ["Desk 2"]


async def test_feed_outlives_a_reload_and_shows_offline(rig, card):
    await card.subscribe()
    await rig.reload()
    await rig.on(rgb_color=GREEN)
    await until(lambda: card.pixels == [GREEN] * 60)

    await rig.hass.async_add_executor_job(rig.virtual.kill)
    await until(lambda: not card.controllers[0]["available"])
    await rig.hass.async_add_executor_job(rig.virtual.start)
    await until(lambda: card.controllers[0]["available"])

    await rig.hass.config_entries.async_remove(rig.entry.entry_id)
    await until(lambda: card.controllers == [])


async def test_nothing_is_sent_after_unsubscribing(rig, card):
    await rig.call("light.turn_on", effect="Rainbow")
    subscription = await card.subscribe()
    await until(lambda: len(card.history) > 2)
    await card.result("unsubscribe_events", subscription=subscription)
    sent = len(card.history)

    await rig.frames(30)
    assert len(card.history) == sent


async def test_a_user_never_sees_another_segments_pixels(make_rig, connect):
    rig = await make_rig(OutputSpec("bl_hrgb32k", 60), OutputSpec("bb_hrgb32m", 10))
    mine = await rig.add_segment("Mine", "11-30", role="overlay")
    above = await rig.add_segment("Above", "11-15", role="overlay")
    await rig.on(rgb_color=RED)
    await rig.on(above, rgb_color=RED)
    card = await connect(mine)

    await card.subscribe()
    assert card.names == ["Mine"]
    (segment,) = card.controllers[0]["segments"]
    assert (segment["entities"], segment["control"]) == ({"light": mine}, False)
    assert card.frames == {"gpio16": [BLACK] * 60}

    # While it fades in, the red below shows through it on the real strip.
    await rig.on(mine, rgb_color=BLUE, transition=0.5)
    await until(lambda: card.pixels == [BLACK] * 15 + [BLUE] * 15 + [BLACK] * 30)
    assert not np.array(card.history)[:, :, 0].any()
    assert rig.pixels[:15] == [RED] * 15


async def test_a_user_with_no_lights_sees_and_changes_nothing(rig, connect):
    card = await connect("sensor.other")
    await card.subscribe()
    assert (card.controllers, card.frames) == ([], {})

    for command, fields in {
        "catalog": {"entity_id": rig.light},
        "preview": {"entity_id": rig.light, "effect": "Fire"},
        "highlight": leds(rig, 1, 5),
        "save_range": {"name": "New", **leds(rig, 1, 5)},
    }.items():
        assert await card.error(command, **fields) == "unauthorized"
    assert len(rig.entry.subentries) == 1


@pytest.mark.parametrize("ending", ["command", "closed socket", "time"])
async def test_highlight_lights_the_range_until_it_ends(rig, card, ending):
    await rig.on(rgb_color=RED)
    await card.result("highlight", **leds(rig, 1, 40))
    await card.result("highlight", **leds(rig, 11, 13))
    await until(lambda: lit(rig.pixels) == [11, 12, 13])

    if ending == "command":
        await card.result("end_highlight")
    elif ending == "time":
        rig.skip(121)
    else:
        await card.socket.close()
    await until(lambda: rig.pixels == [RED] * 60)


async def test_save_adds_a_segment_and_resizes_one_range(rig, card):
    await card.result("save_range", name="New", **leds(rig, 3, 4))
    await rig.hass.async_block_till_done()
    await rig.on("light.new")
    assert lit(rig.pixels) == [3, 4]

    light = await rig.add_segment("Two", "10-12, 50-end reversed", mirror=True)
    key = rig.subentry_id(light)
    await card.result("save_range", name="2", segment=key, index=1, **leds(rig, 59, 60))
    await rig.on(light)
    assert lit(rig.pixels) == [3, 4, 10, 11, 12, 59, 60]
    saved = rig.entry.subentries[key]
    assert (saved.title, saved.data["mirror"]) == ("2", True)
    assert saved.data["ranges"][1] == {
        "output": "gpio16",
        "first": 59,
        "last": None,
        "reverse": True,
    }


async def test_bad_edits_are_refused_with_a_reason(rig, card, caplog):
    key = rig.subentry_id(await rig.add_segment("Two", "10-12, 50-55"))
    before = dict(rig.entry.subentries[key].data)

    for reason, changes in (
        ("name_missing", {"name": " "}),
        ("range_outside", {"last": 61}),
        ("range_backwards", {"first": 30}),
        ("range_unknown_output", {"output": "gpio5"}),
        ("range_overlap", {"segment": key, "last": 50}),
        ("not_found", {"segment": key, "index": 2}),
        ("not_found", {"segment": "deleted"}),
        ("not_found", {"controller": "deleted"}),
    ):
        fields = {"name": "New", **leds(rig, 1, 20), **changes}
        assert await card.error("save_range", **fields) == reason

    assert len(rig.entry.subentries) == 2
    assert rig.entry.subentries[key].data == before
    assert "Error handling message" not in caplog.text


async def test_all_that_the_catalog_offers_has_a_preview(rig, card):
    await rig.library("save_palette", name="Mine", colors=["red", "blue"])
    await rig.library("save_look", name="Green fire", effect="Fire", color="lime")
    await rig.call("show_gauge", source=rig.light)
    await rig.call("set_pixels", pixels={"1-30": "red"})

    catalog = await card.result("catalog", entity_id=rig.light)
    films = {}
    for name in ["off", *(e["name"] for e in catalog["effects"] + catalog["looks"])]:
        preview = await card.result("preview", entity_id=rig.light, effect=name)
        films[name] = np.reshape(rows(preview["film"]), (-1, preview["leds"], 3))

    assert films.keys() == set(rig.state().attributes["effect_list"])
    assert [name for name, film in films.items() if not film.any()] == []
    assert {
        "name": "Mine",
        "colors": [RED, BLUE],
        "own_colors": 0,
        "saved": True,
        "also": [],
    } in catalog["palettes"]
    assert (films["Rainbow"][0] != films["Rainbow"][10]).any()
    assert films["Fire"][:, :, 0].any()
    assert not films["Green fire"][:, :, 0].any()
    assert films["Pixels"].tolist() == [[RED] * 20 + [BLACK] * 20]
    unknown = await card.error("preview", entity_id=rig.light, effect="Nope")
    assert unknown == "unknown_effect"


def test_a_change_to_any_module_changes_the_cards_address(tmp_path):
    (tmp_path / "index.js").write_text("import './other.js';")
    (tmp_path / "other.js").write_text("1")
    before = fingerprint(tmp_path)
    (tmp_path / "other.js").write_text("2")
    assert fingerprint(tmp_path) != before
