"""Plain light control through core's Assist, Google Assistant and Alexa code."""

from colorsys import rgb_to_hsv

from homeassistant.setup import async_setup_component
import pytest

from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLUE, RED

LIGHT = "light.desk"
COLORS = {"red": RED, "blue": BLUE}


@pytest.fixture
def hass_config_dir(hass_tmp_config_dir):
    return hass_tmp_config_dir


class Assist:
    component, config = "conversation", {}

    def __init__(self, hass, _client):
        self.hass = hass

    async def say(self, text):
        result = await self.hass.services.async_call(
            "conversation", "process", {"text": text}, True, return_response=True
        )
        assert result["response"]["response_type"] == "action_done", result

    async def switch(self, on):
        await self.say(f"turn {'on' if on else 'off'} the desk")

    async def dim(self, percent):
        await self.say(f"set the desk to {percent} percent")

    async def color(self, name):
        await self.say(f"set the desk to {name}")

    async def white(self, kelvin):
        await self.say(f"set the desk color temperature to {kelvin} kelvin")


class Google:
    component, config = "google_assistant", {"project_id": "test"}

    def __init__(self, _hass, client):
        self.client = client

    async def send(self, intent, **payload):
        inputs = [{"intent": f"action.devices.{intent}", "payload": payload}]
        reply = await self.client.post(
            "/api/google_assistant", json={"requestId": "1", "inputs": inputs}
        )
        return (await reply.json())["payload"]

    async def execute(self, command, **params):
        execution = {"command": f"action.devices.commands.{command}", "params": params}
        reply = await self.send(
            "EXECUTE", commands=[{"devices": [{"id": LIGHT}], "execution": [execution]}]
        )
        assert reply["commands"][0]["status"] == "SUCCESS", reply

    async def query(self):
        return (await self.send("QUERY", devices=[{"id": LIGHT}]))["devices"][LIGHT]

    async def switch(self, on):
        await self.execute("OnOff", on=on)

    async def dim(self, percent):
        await self.execute("BrightnessAbsolute", brightness=percent)

    async def color(self, name):
        hue = rgb_to_hsv(*COLORS[name])[0] * 360
        color = {"spectrumHSV": {"hue": hue, "saturation": 1, "value": 1}}
        await self.execute("ColorAbsolute", color=color)

    async def white(self, kelvin):
        await self.execute("ColorAbsolute", color={"temperature": kelvin})


class Alexa:
    component, config = "alexa", {"smart_home": None}

    def __init__(self, _hass, client):
        self.client = client

    async def send(self, interface, name, **payload):
        directive = {
            "header": {
                "namespace": f"Alexa.{interface}",
                "name": name,
                "messageId": "1",
                "payloadVersion": "3",
            },
            "payload": payload,
        }
        if interface != "Discovery":
            directive["endpoint"] = {"endpointId": LIGHT.replace(".", "#")}
        reply = await self.client.post(
            "/api/alexa/smart_home", json={"directive": directive}
        )
        event = (await reply.json())["event"]
        assert event["header"]["name"] != "ErrorResponse", event
        return event["payload"]

    async def switch(self, on):
        await self.send("PowerController", "TurnOn" if on else "TurnOff")

    async def dim(self, percent):
        await self.send("BrightnessController", "SetBrightness", brightness=percent)

    async def color(self, name):
        hue = rgb_to_hsv(*COLORS[name])[0] * 360
        color = {"hue": hue, "saturation": 1, "brightness": 1}
        await self.send("ColorController", "SetColor", color=color)

    async def white(self, kelvin):
        await self.send(
            "ColorTemperatureController",
            "SetColorTemperature",
            colorTemperatureInKelvin=kelvin,
        )


@pytest.fixture
async def connect(hass, hass_client):
    """Return a function that sets up an assistant."""

    async def make(kind):
        assert await async_setup_component(hass, "homeassistant", {})
        config = {kind.component: kind.config}
        assert await async_setup_component(hass, kind.component, config)
        await hass.async_block_till_done()
        return kind(hass, await hass_client())

    return make


@pytest.mark.parametrize("chip", ["bl_hrgb32k", "sk6812_rgbw"])
@pytest.mark.parametrize("kind", [Assist, Google, Alexa])
async def test_power_brightness_color_and_white(make_rig, connect, kind, chip):
    rig = await make_rig(OutputSpec(chip, 30))
    voice = await connect(kind)

    async def shown(command):
        await command
        await rig.settle()
        assert (rig.strip.light == rig.strip.light[0]).all()
        return rig.strip.light[0]

    def effect():
        return rig.state().attributes["effect"]

    assert (await shown(voice.switch(True))).max() == 1
    blue = await shown(voice.color("blue"))
    assert blue[2] == blue.sum() == 1
    dim = await shown(voice.dim(50))
    assert 0 < dim[2] == dim.sum() < 0.6
    await voice.dim(100)
    warm, cool = await shown(voice.white(2700)), await shown(voice.white(6500))
    assert warm[0] - warm[2] > cool[0] - cool[2] + 0.2
    if len(warm) == 4:
        assert min(warm[3], cool[3]) > 0.3
    assert not (await shown(voice.switch(False))).any()

    # Power and brightness leave an effect running.
    await rig.call("set_effect", effect="Rainbow")
    await until(lambda: rig.strip.light.max() > 0.8)
    await voice.dim(20)
    await until(lambda: 0 < rig.strip.light.max() < 0.25)
    assert not (await shown(voice.switch(False))).any()
    await voice.switch(True)
    await until(lambda: rig.strip.light.max() > 0)
    assert effect() == "Rainbow"

    # A color or a white ends an effect that would hide it.
    await voice.dim(100)
    red = await shown(voice.color("red"))
    assert red[0] == red.sum() == 1
    await rig.call("set_effect", effect="Rainbow")
    assert (await shown(voice.white(2700)) == warm).all()
    assert effect() == "off"

    # An effect that uses the light's color takes the new one.
    await rig.call("set_effect", effect="Breathe", palette="Main color")
    await voice.color("blue")
    await until(lambda: (light := rig.strip.light[0])[2] == light.sum() > 0)
    assert effect() == "Breathe"


async def test_assist_knows_effects_when_it_is_loaded_after_us(rig, connect):
    await (await connect(Assist)).say("set the desk to rainbow")
    await until(lambda: len({tuple(pixel) for pixel in rig.pixels}) > 5)


async def test_google_offers_and_sets_effects_and_looks(rig, connect):
    google = await connect(Google)
    await rig.library("save_look", name="Red alert", color="red")

    devices = (await google.send("SYNC"))["devices"]
    (device,) = (device for device in devices if device["id"] == LIGHT)
    assert {trait.rpartition(".")[2] for trait in device["traits"]} == {
        "OnOff",
        "Brightness",
        "ColorSetting",
        "Modes",
    }
    assert {"colorModel", "colorTemperatureRange"} <= device["attributes"].keys()
    (mode,) = device["attributes"]["availableModes"]
    offered = {setting["setting_name"] for setting in mode["settings"]}
    assert {"off", "Fireplace", "Red alert"} <= offered

    async def choose(effect):
        await google.execute("SetModes", updateModeSettings={"effect": effect})
        assert (await google.query())["currentModeSettings"] == {"effect": effect}

    await choose("Fireplace")
    await until(lambda: len({tuple(pixel) for pixel in rig.pixels}) > 5)
    await choose("Red alert")
    await rig.settle()
    assert rig.pixels == [RED] * 60
    await choose("Rainbow")
    await until(lambda: rig.pixels != [RED] * 60)
    await choose("off")
    await rig.settle()
    assert rig.pixels == [RED] * 60


async def test_alexa_discovers_the_controls(rig, connect):
    alexa = await connect(Alexa)

    endpoints = (await alexa.send("Discovery", "Discover"))["endpoints"]

    (endpoint,) = (each for each in endpoints if each["endpointId"] == "light#desk")
    assert endpoint["displayCategories"] == ["LIGHT"]
    assert {
        f"Alexa.{name}Controller"
        for name in ("Power", "Brightness", "Color", "ColorTemperature")
    } <= {capability["interface"] for capability in endpoint["capabilities"]}
