"""Random commands, area calls and scenes, on nested wholes, parts and overlays."""

import asyncio
import random

from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)
from homeassistant.helpers.state import async_reproduce_state
import pytest

from tests.virtual import OutputSpec

from .rig import BLUE, GREEN, RED
from .states_model import Model, Place

LEDS = 24


def span(first, last):
    return tuple(range(first, last + 1))


# The half is all in parts, and the others have LEDs of their own too.
SEGMENTS = {
    "half": ("1-12", {}, Place(span(1, 12), "light.desk")),
    "a": ("1-6", {"reverse": True}, Place(span(1, 6)[::-1], "light.half")),
    "b": ("7-12", {}, Place(span(7, 12), "light.half")),
    "tip": ("2-3", {}, Place(span(2, 3), "light.a")),
    "ends": ("22-24, 15-16", {}, Place(span(22, 24) + span(15, 16), "light.desk")),
    "status": ("10-17", {"role": "overlay"}, Place(span(10, 17))),
    "dot": ("13-14", {}, Place(span(13, 14), "light.status")),
}


class Trial:
    def __init__(self, rig, model, seed, areas):
        self.rig, self.model, self.areas = rig, model, areas
        self.chance, self.scenes = random.Random(seed), []

    @property
    def states(self):
        return {light: self.rig.state(light) for light in self.model.places}

    async def command(self):
        chance, rig = self.chance, self.rig
        light = chance.choice(list(self.model.places))
        target, named = {"entity_id": light}, [light]
        if chance.random() < 0.3:
            area = chance.choice(list(self.areas))
            target, named = {"area_id": area}, self.areas[area]
        color = chance.choice([RED, GREEN, BLUE])
        level = chance.choice([3, 60, 128, 255])
        action, data = chance.choice(
            [
                ("turn_off", {}),
                ("turn_off", {}),
                ("toggle", {}),
                ("turn_on", {}),
                ("turn_on", {"brightness": level}),
                ("turn_on", {"brightness_step": chance.choice([-50, 50])}),
                ("turn_on", {"rgb_color": color}),
                ("turn_on", {"rgb_color": color, "brightness": level}),
                ("turn_on", {"effect": "off"}),
            ]
        )
        await rig.hass.services.async_call("light", action, target | data, True)
        states = self.states
        inside = [states[each] for one in named for each in self.model.within(one)]
        if action == "turn_off":
            assert {state.state for state in inside} == {"off"}
        if "rgb_color" in data:
            assert {state.attributes["rgb_color"] for state in inside} == {tuple(color)}
        if "brightness" in data:
            assert {states[each].attributes["brightness"] for each in named} == {level}

    async def paint(self):
        light = self.chance.choice(list(self.model.places))
        shift, count = self.chance.randrange(2), len(self.model.places[light].leds)
        pixels = [[RED, GREEN, BLUE, BLUE, RED][(n + shift) % 5] for n in range(count)]
        await self.rig.call("set_pixels", light, pixels=pixels)
        self.model.pictures[self.rig.state(light).attributes["effect"]] = pixels

    async def snapshot(self):
        self.scenes.append((list(self.states.values()), self.rig.pixels))

    async def restore(self):
        states, pixels = self.chance.choice(self.scenes)
        states, hass = self.chance.sample(states, len(states)), self.rig.hass
        if self.chance.random() < 0.5:
            await async_reproduce_state(hass, states)
        else:
            for state in states:
                await async_reproduce_state(hass, state)
        await self.rig.settle()
        assert self.rig.pixels == pixels


@pytest.mark.parametrize("seed", range(3))
async def test_the_strip_agrees_with_the_states(hass, make_rig, seed):
    asyncio.get_running_loop().set_debug(False)
    rig = await make_rig(OutputSpec("ws2812b", LEDS))
    await rig.set_output(balance=False)
    places = {rig.light: Place(span(1, LEDS))}
    for name, (leds, options, place) in SEGMENTS.items():
        places[await rig.add_segment(name, leds, **options)] = place
    areas = {"one": rig.lights[::2], "other": rig.lights[1::2]}
    for name, lights in areas.items():
        area = ar.async_get(hass).async_create(name)
        for light in lights:
            device = er.async_get(hass).async_get(light).device_id
            dr.async_get(hass).async_update_device(device, area_id=area.id)
    trial = Trial(rig, Model(places, LEDS), seed, areas)
    await trial.snapshot()

    steps = [trial.command, trial.paint, trial.snapshot, trial.restore, rig.reload]
    for step in trial.chance.choices(steps, [60, 15, 10, 15, 1], k=300):
        await step()
        await rig.settle()
        trial.model.check(trial.states, rig.strip.light)
