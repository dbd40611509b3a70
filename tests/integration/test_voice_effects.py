"""The effect intent, through Assist's own recognizer and the LLM API."""

from pathlib import Path

from homeassistant.components import conversation
from homeassistant.components.homeassistant.exposed_entities import async_expose_entity
from homeassistant.core import Context
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
    floor_registry as fr,
    llm,
)
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_mock_service,
)

from custom_components.pixel_segments.engine.pictures.effects import (
    SOUND_EFFECTS,
    STRIP_EFFECTS,
)
from tests.support.senders import free_udp_port
from tests.support.waiting import until

from .rig import BLACK, BLUE, RED

KITCHEN, SHELF, BED = "light.kitchen_strip", "light.shelf", "light.headboard"
TOOL = "pixel_segments__PixelSegmentsSetEffect"


@pytest.fixture
def hass_config_dir(hass_tmp_config_dir):
    Path(hass_tmp_config_dir, "configuration.yaml").write_text("conversation:\n")
    return hass_tmp_config_dir


class Home:
    """A kitchen with two segments and a bulb, and a bedroom upstairs with one."""

    def __init__(self, hass, rig, satellite):
        self.hass, self.rig, self.satellite = hass, rig, satellite
        self.file = Path(hass.config.path("custom_sentences/en/pixel_segments.yaml"))

    @property
    def effects(self):
        """What each segment that is on shows."""
        states = map(self.hass.states.get, self.rig.lights)
        return {s.entity_id: s.attributes["effect"] for s in states if s.state == "on"}

    async def say(self, text, context=None, **data):
        result = await self.hass.services.async_call(
            "conversation",
            "process",
            {"text": text, **data},
            blocking=True,
            context=context,
            return_response=True,
        )
        return result["response"]

    async def answer(self, text, **options):
        return (await self.say(text, **options))["speech"]["plain"]["speech"]

    async def say_in_bedroom(self, text):
        await conversation.async_converse(
            self.hass, text, None, Context(), device_id=self.satellite
        )

    async def reaches_llm(self, text):
        """Do what a pipeline does before it turns to its LLM agent."""
        heard = conversation.ConversationInput(
            text, Context(), None, self.satellite, None, "en", "conversation.llm"
        )
        log = conversation.ChatLog(self.hass, "test")
        return (
            await conversation.async_handle_sentence_triggers(self.hass, heard, log)
            or await conversation.async_handle_intents(self.hass, heard, log)
        ) is None

    async def save_look(self, name, **settings):
        await self.rig.library("save_look", name=name, **settings)
        await self.hass.async_block_till_done()

    async def all_off(self):
        await self.rig.call("light.turn_off", self.rig.lights)

    async def llm_api(self, device_id=None):
        context = llm.LLMContext("test", Context(), "en", "conversation", device_id)
        return await llm.async_get_api(self.hass, llm.LLM_API_ASSIST, context)


@pytest.fixture
async def home(hass, make_rig):
    assert await async_setup_component(hass, "homeassistant", {})
    assert await async_setup_component(hass, "conversation", {})
    rig = await make_rig()
    areas, devices = ar.async_get(hass), dr.async_get(hass)
    entities = er.async_get(hass)
    upstairs = fr.async_get(hass).async_create("Upstairs")
    kitchen = areas.async_create("Kitchen")
    bedroom = areas.async_create("Bedroom", floor_id=upstairs.floor_id)
    for name, leds, area in (
        ("Kitchen strip", "1-20", kitchen),
        ("Shelf", "21-40", kitchen),
        ("Headboard", "41-60", bedroom),
    ):
        light = entities.async_get(await rig.add_segment(name, leds, role="overlay"))
        devices.async_update_device(light.device_id, area_id=area.id)
    entities.async_update_entity(SHELF, aliases=[er.COMPUTED_NAME, "Spice rack"])

    bulb = entities.async_get_or_create("light", "test", "1", original_name="Bulb")
    entities.async_update_entity(bulb.entity_id, area_id=kitchen.id)
    hass.states.async_set(bulb.entity_id, "off", {"effect_list": ["Fireplace"]})

    speaker = MockConfigEntry()
    speaker.add_to_hass(hass)
    satellite = devices.async_get_or_create(
        config_entry_id=speaker.entry_id, identifiers={("test", "satellite")}
    )
    devices.async_update_device(satellite.id, area_id=bedroom.id)
    await hass.async_block_till_done()
    return Home(hass, rig, satellite.id)


async def test_an_effect_starts_and_stops_on_the_strip(home):
    rig = home.rig
    await rig.on(BED, rgb_color=BLUE)

    answer = await home.answer("Set the kitchen strip to fireplace.")
    assert answer == "Showing Fireplace on Kitchen strip"
    pictures = [frame.light for frame in await rig.frames(6)]
    assert pictures[-1][:20].any()
    assert (pictures[-1] != pictures[-3]).any()
    assert rig.pixels[20:] == [BLACK] * 20 + [BLUE] * 20

    await home.say("set the headboard to rainbow")
    await until(lambda: rig.pixels[40:] != [BLUE] * 20)
    await rig.call("light.turn_off", KITCHEN)
    assert await home.answer("stop the effect in the kitchen") == "No effect is running"
    answer = await home.answer("stop the effect in the bedroom")
    assert answer == "Stopped the effect on Headboard"
    await rig.settle()
    assert rig.pixels == [BLACK] * 40 + [BLUE] * 20


async def test_a_white_can_be_said_as_the_manual_has_it(hass, home):
    await home.say("set the shelf color temperature to warm white")

    assert hass.states.get(SHELF).attributes["color_temp_kelvin"] == 2700


async def test_ways_to_start(home):
    for text, effect, lights in (
        ("please SET the KITCHEN STRIP to Lava Lamp", "Lava lamp", [KITCHEN]),
        ("can you change my spice rack to lava", "Lava", [SHELF]),
        ("switch shelf to the tv simulator effect", "TV simulator", [SHELF]),
        ("set the shelf effect to fire flies", "Fireflies", [SHELF]),
        ("set the effect on the shelf to newtons cradle", "Newton's cradle", [SHELF]),
        ("set the shelf to Newton\u2019s cradle", "Newton's cradle", [SHELF]),
        ("set the shelf in the kitchen to candle", "Candle", [SHELF]),
        ("start the comet effect on the kitchen strip", "Comet", [KITCHEN]),
        ("play the rain effect on the shelf", "Rain", [SHELF]),
        ("show the fireworks effect on the headboard", "Fireworks", [BED]),
        ("set the kitchen to aurora", "Aurora", [KITCHEN, SHELF]),
        ("set the kitchen lights to ocean", "Ocean", [KITCHEN, SHELF]),
        ("set all the strips in the kitchen to rain", "Rain", [KITCHEN, SHELF]),
        ("run the twinkle effect in the bedroom", "Twinkle", [BED]),
        ("set the upstairs lights to starry night", "Starry night", [BED]),
        ("set the effect to lava lamp in the bedroom", "Lava lamp", [BED]),
        ("start the plasma effect upstairs", "Plasma", [BED]),
        ("set the shelf lights to comet", "Comet", [SHELF]),
        ("set the shelf to rainbow mode", "Rainbow", [SHELF]),
        ("make the shelf rainbow", "Rainbow", [SHELF]),
        ("turn on rainbow on the shelf", "Rainbow", [SHELF]),
        ("put the shelf on aurora", "Aurora", [SHELF]),
        ("play fireplace on the shelf", "Fireplace", [SHELF]),
        ("set all the lights to rainbow", "Rainbow", home.rig.lights),
        ("start the rain effect everywhere", "Rain", home.rig.lights),
    ):
        await home.all_off()
        await home.say(text)
        assert home.effects == dict.fromkeys(lights, effect), text


async def test_every_effect_can_be_said(home):
    await home.rig.options(
        "sound", {"sender": "127.0.0.1", "multicast": False, "port": free_udp_port()}
    )
    for effect in STRIP_EFFECTS:
        await home.say(f"set the shelf to {effect.lower()}")
        assert home.effects == {SHELF: effect}


async def test_ways_to_stop(home):
    for text, stopped in (
        ("stop the effect on the kitchen strip", [KITCHEN]),
        ("stop the kitchen strip effect", [KITCHEN]),
        ("turn off the effects in the kitchen", [KITCHEN, SHELF]),
        ("turn the effect off on the spice rack", [SHELF]),
        ("turn the bedroom effect off", [BED]),
        ("set the shelf effect to none", [SHELF]),
        ("set the shelf to no effect", [SHELF]),
        ("stop the rain effect in the kitchen", [SHELF]),
        ("stop the effects upstairs", [BED]),
        ("stop all effects", [KITCHEN, SHELF, BED]),
    ):
        running = {KITCHEN: "Stripes", SHELF: "Rain", BED: "Stripes"}
        for light, effect in running.items():
            await home.rig.call("set_effect", light, effect=effect)
        await home.say(text)
        assert home.effects == running | dict.fromkeys(stopped, "off"), text


async def test_speed_and_palette_go_to_the_effect_that_shows(
    hass, home, hass_read_only_user
):
    await home.rig.add_segment("Corner", "21-25")
    await home.rig.call("set_effect", SHELF, effect="Comet", speed=80)

    for expected in ("now faster", "now faster", "at its fastest"):
        assert expected in await home.answer("make the corner faster")
    assert hass.states.get("number.shelf_speed").state == "100.0"
    assert home.effects == {SHELF: "Comet", "light.corner": "Same as whole"}
    assert "Did you mean Ocean" in await home.answer("set the shelf palette to osean")
    guest = Context(hass_read_only_user.id)
    assert "not allowed" in await home.answer("make the shelf slower", context=guest)
    assert hass.states.get("number.shelf_speed").state == "100.0"


async def test_a_satellite_means_its_own_area(home):
    assert "which light" in await home.answer("start the candle effect")
    assert home.effects == {}

    await home.say_in_bedroom("set the shelf to ocean")
    for text, effect in (
        ("start the candle effect", "Candle"),
        ("set the lights to aurora", "Aurora"),
        ("set the effect in here to lava", "Lava"),
        ("stop the effect", "off"),
    ):
        await home.say_in_bedroom(text)
        assert home.effects == {SHELF: "Ocean", BED: effect}, text

    er.async_get(home.hass).async_update_entity(BED, aliases=["Shelf"])
    await home.say_in_bedroom("set the shelf to comet")
    assert home.effects == {SHELF: "Ocean", BED: "Comet"}


async def test_looks_can_be_said_whatever_they_are_called(home):
    await home.say("set the shelf to fire", language="en-GB")
    looks = {
        "Movie night": "movie night",
        "R&B (late)": "r and b late",
        "{{ 6 * 7 }}": "6 7 effect",
        "a|b; [c] <d> \\ @e {name}": "a b c d e name",
        "Fête d'été": "fête d'été",
        "Fire!": None,
        "((": None,
        "🎉": "🎉 effect",
        "no": "no",
    }
    for name in looks:
        await home.save_look(name, effect="Stripes", palette="Main color", color="red")

    for name, said in looks.items():
        if said:
            answer = await home.answer(f"set the shelf to {said}", language="en-GB")
            assert answer == f"Showing {name} on Shelf"
    await home.rig.settle()
    assert RED in home.rig.pixels[20:40]
    await home.say("set the shelf to fire")
    assert home.effects == {SHELF: "Fire"}

    await home.rig.library("delete_look", name="Movie night")
    await home.hass.async_block_till_done()
    assert "Movie night" not in home.file.read_text()


async def test_an_unknown_effect_gets_the_nearest_names(home):
    for text in (
        "set the shelf effect to fireplays",
        "start the fireplays effect in the kitchen",
        "set the effect to fireplays",
    ):
        answer = await home.answer(text)
        assert answer.startswith(
            "There is no effect called fireplays. Did you mean Fireplace"
        )
    assert home.effects == {}


async def test_only_our_exposed_lights_change(hass, home):
    calls = async_mock_service(hass, "light", "turn_on")
    async_expose_entity(hass, "conversation", SHELF, False)

    for text in ("set the shelf to fireplace", "set the bulb to fireplace"):
        assert (await home.say(text))["response_type"] == "error"
    assert home.effects == {}
    await home.say("set the kitchen to fireplace")
    assert home.effects == {KITCHEN: "Fireplace"}

    members = ["light.bulb", BED, "light.cozy"]
    hass.states.async_set("light.cozy", "off", {"entity_id": members})
    await home.say("set cozy to ocean")
    assert home.effects == {KITCHEN: "Fireplace", BED: "Ocean"}
    assert not any("light.bulb" in call.data["entity_id"] for call in calls)


async def test_it_acts_as_the_caller(hass, home, hass_admin_user, hass_read_only_user):
    text = "set the shelf to ocean"
    answer = await home.answer(text, context=Context(hass_read_only_user.id))
    assert "not allowed" in answer
    assert home.effects == {}

    context = Context(hass_admin_user.id)
    await home.say(text, context)
    assert hass.states.get(SHELF).context.id == context.id


async def test_an_unavailable_light_is_reported(hass, home):
    await hass.async_add_executor_job(home.rig.virtual.kill)
    await until(lambda: hass.states.get(SHELF).state == "unavailable")
    assert "unavailable" in await home.answer("set the shelf to ocean")


OTHERS_SENTENCES = (
    "set the kitchen strip to red",
    "set the kitchen strip to 50 percent",
    "set the kitchen strip to warm white",
    "set the kitchen strip to candle light",
    "set the kitchen strip to maximum brightness",
    "set the kitchen strip to half",
    "could you set the kitchen strip to like 30 percent",
    "set the shelf and the headboard to blue",
    "set the kitchen to blue",
    "set the shelf light to red",
    "set all the lights to green",
    "make the shelf blue",
    "make the kitchen red",
    "turn on fireplace on the kitchen",
    "play rain on the speaker",
    "set the kitchen strip to something cozy",
    "set the kitchen strip to off",
    "turn off the kitchen strip",
    "set the thermostat to 20",
    "set the thermostat to ocean",
    "set a timer for 5 minutes",
    "stop the timer",
    "stop the music in the bedroom",
    "play rain in the bedroom",
    "play the rain sound effect",
    "turn on the fireplace",
    "put the fireplace on in the kitchen",
    "start the fireplace in the kitchen",
    "turn on the fog effect",
    "turn off the fog effect",
    "show the sunrise on the bedroom",
    "activate sunrise in the bedroom",
    "change to sunrise in the bedroom",
    "what is the greenhouse effect",
    "will it rain tomorrow",
)


async def test_other_sentences_are_answered_as_without_ours(hass, home):
    for name in ("Red", "Warm white", "50 percent", "Half", "Maximum brightness"):
        await home.save_look(name, effect="Ocean")
    entities = er.async_get(hass)
    for domain, name, area, attributes in (
        ("climate", "Thermostat", None, {"supported_features": 1}),
        ("switch", "Fireplace", "kitchen", {}),
        ("switch", "Fog effect", None, {}),
        ("scene", "Sunrise", "bedroom", {}),
        ("media_player", "Speaker", None, {"supported_features": 2**22 | 2**9}),
    ):
        entry = entities.async_get_or_create(domain, "test", name, original_name=name)
        entities.async_update_entity(entry.entity_id, area_id=area)
        hass.states.async_set(entry.entity_id, "off", attributes)
    assert await async_setup_component(hass, "climate", {})
    assert await async_setup_component(hass, "media_player", {})
    await hass.async_block_till_done()
    for action in ("turn_on", "turn_off", "set_temperature"):
        for domain in ("switch", "scene", "climate"):
            async_mock_service(hass, domain, action)

    async def answers():
        return {text: await home.say(text) for text in OTHERS_SENTENCES}

    with_ours = await answers()
    assert set(home.effects.values()) == {"off"}
    await home.say("set the shelf to the red effect")
    assert home.effects[SHELF] == "Red"

    home.file.unlink()
    await hass.services.async_call("conversation", "reload", blocking=True)
    assert (await home.say("set the shelf to ocean"))["response_type"] == "error"
    assert with_ours == await answers()


async def test_a_script_named_like_an_effect_still_runs(hass, home):
    hass.states.async_set("script.rain", "off", {"friendly_name": "Rain effect"})
    async_expose_entity(hass, "conversation", "script.rain", True)
    calls = async_mock_service(hass, "script", "turn_on")

    await home.say_in_bedroom("start the rain effect")
    await until(lambda: calls)
    assert home.effects == {}

    await home.say_in_bedroom("set the lights to rain")
    await home.say_in_bedroom("start the rain effect on the shelf")
    assert home.effects == {BED: "Rain", SHELF: "Rain"}
    assert len(calls) == 1


async def test_the_users_own_sentences_win(hass, home):
    home.file.with_name("mine.yaml").write_text(
        """
        language: en
        lists: {mood: {wildcard: true}}
        intents:
          Mine:
            data:
              - sentences:
                  - set the headboard to sunrise
                  - switch the {name} to {mood}
        """
    )
    mine = {"Mine": {"speech": {"text": "Mine"}}}
    assert await async_setup_component(hass, "intent_script", {"intent_script": mine})
    automation = {
        "triggers": {"trigger": "conversation", "command": "set the shelf to ocean"},
        "actions": {"set_conversation_response": "Mine"},
    }
    assert await async_setup_component(hass, "automation", {"automation": automation})

    for text in (
        "set the headboard to sunrise",
        "switch the bulb to fireplace",
        "set the shelf to ocean",
    ):
        assert await home.answer(text) == "Mine", text
    assert home.effects == {}


async def test_what_we_cannot_do_reaches_an_llm(home):
    for text in (
        "set the kitchen strip to something cozy",
        "set the shelf effect to something cozy",
        "set the bulb to fireplace",
        "set the garage to fireplace",
        "explain the greenhouse effect",
    ):
        assert await home.reaches_llm(text), text
    assert home.effects == {}
    assert not await home.reaches_llm("set the shelf to fireplace")
    assert home.effects == {SHELF: "Fireplace"}


async def test_an_llm_agent_gets_the_tool_and_the_names(hass, home):
    await home.save_look("{{ Red }}", color="red")
    await home.rig.call("set_pixels", SHELF, pixels={"1": "blue"})
    await home.all_off()
    async_expose_entity(hass, "conversation", SHELF, False)
    api = await home.llm_api(home.satellite)
    (tool,) = (tool for tool in api.tools if tool.name == TOOL)
    offered = tool.parameters.schema["effect"].container
    assert set(offered) == {"off", "{{ Red }}", *STRIP_EFFECTS} - set(SOUND_EFFECTS)

    async def call(**arguments):
        return (await api.async_call_tool(llm.ToolInput(TOOL, arguments))).data

    assert "Fireplace" in str(await call(effect="fireplays", name="Headboard"))
    assert home.effects == {}
    await call(effect="{{ Red }}", name="", area=None)
    await home.rig.settle()
    assert home.rig.pixels == [BLACK] * 40 + [RED] * 20
    await call(effect="ocean", area="Kitchen")
    assert home.effects == {KITCHEN: "Ocean", BED: "{{ Red }}"}
    await call(effect="off", name="Kitchen strip")
    assert home.effects[KITCHEN] == "off"

    for light in home.rig.lights:
        async_expose_entity(hass, "conversation", light, False)
    names = [tool.name for tool in (await home.llm_api()).tools]
    assert "light__HassLightSet" in names
    assert TOOL not in names


async def test_the_file_leaves_with_the_last_controller(hass, home):
    assert home.file.exists()
    await hass.config_entries.async_remove(home.rig.entry.entry_id)
    await hass.async_block_till_done()
    assert not home.file.exists()


async def test_a_file_that_the_user_took_over_is_left_alone(home):
    edited = home.file.read_text().partition("\n")[2]
    home.file.write_text(edited)
    await home.save_look("Movie night", effect="Ocean")
    assert home.file.read_text() == edited
    await home.say("set the shelf effect to movie night")
    assert home.effects == {SHELF: "Movie night"}


async def test_a_broken_configuration_does_not_hold_up_a_new_look(hass, home):
    await home.say("set the shelf to ocean")
    configuration = Path(hass.config.path("configuration.yaml"))
    await hass.async_add_executor_job(configuration.write_text, "conversation: [")
    await home.save_look("Movie night", effect="Ocean")
    await home.say("set the shelf to movie night")
    assert home.effects == {SHELF: "Movie night"}
