"""A snapshot restores the picture, whatever came between and in any order."""

from itertools import permutations
import json
import random

from homeassistant.helpers.state import async_reproduce_state
from homeassistant.setup import async_setup_component

from .rig import RED

ENTITIES = [
    "light.desk",
    "number.desk_speed",
    "number.desk_intensity",
    "select.desk_palette",
    "text.desk_second_color",
    "text.desk_third_color",
]
# Still pictures, so that they can be compared exactly.
SCENES = [
    [
        (
            "set_effect",
            {
                "effect": "Stripes",
                "color": "red",
                "third_color": "teal",
                "intensity": 20,
            },
        )
    ],
    [("set_effect", {"effect": "Gradient", "palette": "Ocean", "brightness": 90})],
    [
        (
            "light.turn_on",
            {"effect": "off", "color_temp_kelvin": 2700, "brightness": 200},
        )
    ],
    [("light.turn_on", {"effect": "Cozy"})],
    [("light.turn_on", {"effect": "Cozy", "rgb_color": [0, 255, 0]})],
    [("light.turn_on", {"effect": "Cozy"}), ("set_effect", {"intensity": 5})],
    [("set_pixels", {"pixels": {"1-5": "red"}})],
    [("set_pixels", {"pixels": {"4-9": "blue"}})],
    [("show_gauge", {"source": "number.desk_speed"})],
    [("show_gauge", {"source": "number.desk_speed", "maximum": 200})],
    [("light.turn_off", {})],
]


async def test_every_scene_comes_back_from_every_other(hass, rig):
    await rig.library(
        "save_look", name="Cozy", effect="Stripes", color="orange", intensity=90
    )
    snapshots = []
    for scene in SCENES:
        for action, data in scene:
            await rig.call(action, **data)
        await rig.settle()
        snapshots.append(([hass.states.get(entity) for entity in ENTITIES], rig.pixels))
    assert len({str(pixels) for _, pixels in snapshots}) == len(SCENES)

    shuffler = random.Random(1)
    for pair in permutations(snapshots, 2):
        for states, pixels in pair:
            for state in shuffler.sample(states, len(states)):
                await async_reproduce_state(hass, state)
            await rig.settle()
            assert rig.pixels == pixels
            assert rig.state().attributes["effect"] == states[0].attributes["effect"]


async def test_scene_snapshots_between_an_effect_and_a_color(hass, rig):
    await async_setup_component(hass, "scene", {})

    async def snapshot(name):
        data = {"scene_id": name, "snapshot_entities": ENTITIES}
        await hass.services.async_call("scene", "create", data, blocking=True)

    await rig.on(rgb_color=RED)
    await snapshot("plain")
    await rig.call("set_effect", effect="Breathe", color="blue", speed=80)
    await snapshot("breathing")

    await rig.call("scene.turn_on", "scene.plain")
    await rig.settle()
    assert rig.pixels == [RED] * 60

    await rig.call("scene.turn_on", "scene.breathing")
    frames = await rig.frames(6)
    assert not frames[-1].light[:, :2].any()
    assert rig.state("number.desk_speed").state == "80.0"


async def test_earlier_pixels_and_gauges_come_back_after_a_reload(hass, rig):
    snapshots = []
    for ((action, data),) in SCENES[6:10]:
        await rig.call(action, **data)
        await rig.settle()
        snapshots.append((rig.state(), rig.pixels))

    await rig.reload()

    for state, pixels in snapshots:
        await async_reproduce_state(hass, state)
        await rig.settle()
        assert rig.pixels == pixels


async def test_a_stream_of_pixels_does_not_swell_the_store(hass, hass_storage, rig):
    for led in range(1, 61):
        await rig.call("set_pixels", pixels={led: "red"})

    await rig.reload()

    stored = hass_storage[f"pixel_segments.{rig.entry.entry_id}"]
    assert 8192 < len(json.dumps(stored)) < 16384
