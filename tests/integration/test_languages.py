"""Assist in each language, beside core's own sentences for it."""

from pathlib import Path

from hassil import Intents, recognize
from hassil.intents import TextSlotList
from hassil.sample import sample_expression
from home_assistant_intents import get_intents
from homeassistant.components import conversation
from homeassistant.components.assist_pipeline.pipeline import KEY_ASSIST_PIPELINE
from homeassistant.core import Context
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
    floor_registry as fr,
)
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service
import yaml

from custom_components.pixel_segments.engine.pictures.effects import EFFECTS
from custom_components.pixel_segments.voice.language import load_languages
from custom_components.pixel_segments.voice.sentences import make_sentences
from tests.support.sentences import Speaker
from tests.test_languages import CODES

LIGHTS = ("shelf", "strip", "bed")
CORE_VALUES = ("color", "brightness_level", "color_temperature_names")


def examples(code):
    return yaml.safe_load((Path(__file__).parent / f"spoken/{code}.yaml").read_text())


@pytest.fixture
def hass_config_dir(hass_tmp_config_dir):
    Path(hass_tmp_config_dir, "configuration.yaml").write_text("conversation:\n")
    return hass_tmp_config_dir


def files(hass):
    folder = Path(hass.config.path("custom_sentences"))
    return {path.parent.name: path for path in folder.glob("*/pixel_segments.yaml")}


async def furnish(hass, rig, names):
    """Return the lights by their keys, and a satellite's device."""
    areas, devices, entities = (
        ar.async_get(hass),
        dr.async_get(hass),
        er.async_get(hass),
    )
    floor = fr.async_get(hass).async_create(names["upstairs"])
    kitchen = areas.async_create(names["kitchen"])
    bedroom = areas.async_create(names["bedroom"], floor_id=floor.floor_id)
    lights = {}
    for number, key in enumerate(LIGHTS):
        lights[key] = await rig.add_segment(names[key], str(number + 1), role="overlay")
        device = entities.async_get(lights[key]).device_id
        devices.async_update_device(
            device, area_id=(bedroom if key == "bed" else kitchen).id
        )
    fan = entities.async_get_or_create("fan", "test", "1", original_name=names["fan"])
    hass.states.async_set(fan.entity_id, "on", {"supported_features": 1})
    assert await async_setup_component(hass, "fan", {})
    for action in ("turn_on", "turn_off", "set_percentage"):
        async_mock_service(hass, "fan", action)
    await hass.async_block_till_done()
    return lights, device


@pytest.mark.parametrize("code", CODES)
async def test_a_household_is_understood(hass, make_rig, code):
    hass.config.language, given = code, examples(code)
    assert await async_setup_component(hass, "homeassistant", {})
    assert await async_setup_component(hass, "conversation", {})
    rig = await make_rig()
    lights, satellite = await furnish(hass, rig, given["names"])

    async def say(text):
        result = await conversation.async_converse(
            hass, text, None, Context(), code, device_id=satellite
        )
        return result.response.speech["plain"]["speech"]

    def settings():
        segments = rig.controller.segments
        states = {key: segments[rig.subentry_id(lights[key])].state for key in lights}
        return {
            k: (s.on and s.look.effect, s.look.speed, s.look.palette)
            for k, s in states.items()
        }

    async def check(text, before, after, changed):
        await rig.call("set_effect", list(lights.values()), effect="Rainbow", speed=50)
        if not before:
            await rig.call("light.turn_off", list(lights.values()))
        answer = await say(text)
        same = (before, 50, "Default")
        assert settings() == {k: after if k in changed else same for k in lights}, (
            text,
            answer,
        )

    for text, effect, changed in given["start"]:
        await check(text, False, (effect, 50, "Default"), changed)
    for text, palette, changed in given["palette"]:
        await check(text, "Rainbow", ("Rainbow", 50, palette), changed)
    for kind, after in (
        ("stop", (None, 50)),
        ("faster", ("Rainbow", 65)),
        ("slower", ("Rainbow", 35)),
    ):
        for text, changed in given[kind]:
            await check(text, "Rainbow", (*after, "Default"), changed)

    await rig.call("light.turn_off", list(lights.values()))
    assert [[text, await say(text)] for text, _ in given["answers"]] == given["answers"]

    with_ours = {text: await say(text) for text in given["core"]}
    files(hass)[code].unlink()
    await hass.services.async_call("conversation", "reload", blocking=True)
    assert with_ours == {text: await say(text) for text in given["core"]}


def home_lists(code):
    names = examples(code)["names"]
    light = {"domain": "light"}
    return {
        "name": TextSlotList.from_tuples([(names[k], k, light) for k in LIGHTS]),
        "area": TextSlotList.from_strings([names["kitchen"], names["bedroom"]]),
        "floor": TextSlotList.from_strings([names["upstairs"]]),
    }


def our_intents(code, effects, looks=()):
    language, core = load_languages()[code], get_intents(code)
    ways = language.ways_to_say("effects", [*looks, *effects], looks)
    shared = {key: core[key] for key in ("settings", "skip_words") if key in core}
    return language, Intents.from_dict(shared | make_sentences(language, ways))


@pytest.mark.parametrize("code", CODES)
def test_none_of_cores_sentences_is_taken_over(code):
    core, lists = Intents.from_dict(get_intents(code)), home_lists(code)
    # Even where looks have the names of core's colors and levels.
    looks = {
        " ".join(said.split())
        for name in core.slot_lists.keys() & CORE_VALUES
        for value in core.slot_lists[name].values
        for said in sample_expression(
            value.text_in, expansion_rules=core.expansion_rules
        )
    }
    _, ours = our_intents(code, EFFECTS, sorted(looks))
    speaker = Speaker(core, lists, seed=1)
    intents = (
        ["HassLightSet"] * 300
        + ["HassTurnOn", "HassTurnOff"] * 60
        + [*core.intents] * 3
    )

    assert len(looks) > 10
    said = map(speaker.sentence, intents)
    assert [text for text in said if recognize(text, ours, lists, language=code)] == []


@pytest.mark.parametrize("code", CODES)
def test_every_effect_can_be_said_in_the_language_and_in_english(code):
    language, ours = our_intents(code, EFFECTS)
    lists, (text, example, _) = home_lists(code), examples(code)["start"][0]
    before, found, after = text.lower().partition(
        language.name_of("effects", example).lower()
    )

    assert found
    for effect in EFFECTS:
        for name in {effect, language.name_of("effects", effect)}:
            result = recognize(before + name + after, ours, lists, language=code)
            assert result, name
            assert result.entities["effect"].value == effect


async def test_sentences_follow_the_home_and_its_pipelines(hass, make_rig):
    assert await async_setup_component(hass, "homeassistant", {})
    assert await async_setup_component(hass, "assist_pipeline", {})
    await make_rig()
    assert files(hass).keys() == {"en"}

    pipelines = hass.data[KEY_ASSIST_PIPELINE].pipeline_store
    (usual,) = (each.to_json() for each in pipelines.async_items())
    del usual["id"]
    french = await pipelines.async_create_item(
        usual | {"language": "fr-CA", "conversation_language": "*"}
    )
    await hass.config.async_update(language="nl")
    await hass.async_block_till_done()
    assert files(hass).keys() == {"en", "fr", "nl"}

    await pipelines.async_delete_item(french.id)
    await hass.async_block_till_done()
    assert files(hass).keys() == {"en", "nl"}
