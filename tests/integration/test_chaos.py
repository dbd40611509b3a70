"""Random faults among random commands."""

import asyncio
import os
import random
from time import monotonic

import numpy as np
import pytest

from custom_components.pixel_segments.link import channel
from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLUE, GREEN, RED

LEDS = 1400  # on each of two outputs, so that a whole frame takes two messages
FAULTS = int(os.environ.get("CHAOS_FAULTS", "200"))
# The datasheet's idle draw, and enough for about half of the LEDs in one pure color.
SUPPLY_MA = 2 * LEDS + 25_000
SEGMENTS = {
    "all, gpio17: all": slice(0, 2 * LEDS),
    "gpio17: all": slice(LEDS, 2 * LEDS),
    "1301-1400, gpio17: 1-100": slice(1300, 1500),
    "1-50": slice(0, 50),
}


async def command(rig, chance, lights):
    light, transition = chance.choice(lights), chance.choice([0, 0, 0.1])
    match chance.randrange(6):
        case 0:
            await rig.call("light.turn_off", light, transition=transition)
        case 1:
            await rig.call("light.turn_on", light, effect="Rainbow")
        case 2:
            await rig.call("alert", light, color="white", duration=0.05)
        case _:
            color = chance.choice([RED, GREEN, BLUE])
            await rig.call(
                "light.turn_on", light, rgb_color=color, transition=transition
            )
    await asyncio.sleep(chance.choice([0, 0.02]))


async def break_something(rig, chance):
    proxy = rig.proxy
    match chance.choices(range(7), weights=[6, 6, 6, 6, 3, 2, 1])[0]:
        case 0:
            proxy.cut()
        case 1:
            proxy.cut_after = chance.randrange(1, 12_000)
        case 2:
            proxy.delay = 0.05
        case 3:
            proxy.stall()
        case 4:
            proxy.go_silent()
        case 5:
            await rig.reload()
        case 6:
            await rig.hass.async_add_executor_job(rig.virtual.kill)


async def mend(rig):
    rig.proxy.delay = 0
    rig.proxy.resume()
    if not rig.virtual.running:
        await rig.hass.async_add_executor_job(rig.virtual.start)


def strips_match_states(rig, lights):
    expected, moving = np.zeros((2 * LEDS, 3)), np.zeros(2 * LEDS, bool)
    for light, leds in zip(lights, SEGMENTS.values(), strict=True):
        state = rig.state(light)
        if state.state == "unavailable":
            return False
        if state.state == "on":
            expected[leds] = state.attributes["rgb_color"]
            moving[leds] = state.attributes["effect"] == "Rainbow"
    shown = np.concatenate([strip.pixels for strip in rig.strips])
    # The limit dims every LED alike.
    level = shown[~moving].max(initial=0)
    # A rainbow is saturated everywhere, and has many colors.
    rainbow = shown[moving]
    return (
        (shown == expected / 255 * level)[~moving].all()
        and (level > 64 or not expected[~moving].any())
        and (rainbow.min(axis=1) == 0).all()
        and (not moving.any() or len(np.unique(rainbow @ [65536, 256, 1])) > 20)
    )


class Ammeter:
    """Adds up the strips' draw each time that one takes a new picture."""

    def __init__(self):
        self.strips, self.highest = None, 0

    def read(self, strips):
        if strips is not self.strips:
            self.strips, self.until, self.draws = strips, 0, [LEDS] * len(strips)
        # A transmission is recorded when it starts, so those that end later may be
        # missing their neighbors.
        until = monotonic() - 0.5
        frames = [(f, n) for n, strip in enumerate(strips) for f in strip.history]
        for frame, number in sorted(frames, key=lambda each: each[0].end):
            if self.until < frame.end <= until:
                self.draws[number] = strips[number].milliamps(frame.light)
                self.highest = max(self.highest, sum(self.draws))
        self.until = until


@pytest.mark.timeout(FAULTS * 2.4)
async def test_the_strips_end_equal_to_the_states_and_within_the_limit_after_faults(
    make_rig, monkeypatch
):
    monkeypatch.setattr(channel, "ANSWER_SECONDS", 0.4)
    asyncio.get_running_loop().set_debug(False)
    chance = random.Random(2026)
    rig = await make_rig(
        *[OutputSpec("ws2812b", LEDS)] * 2, proxied=True, supply_ma=SUPPLY_MA
    )
    ammeter = Ammeter()
    lights = [
        await rig.add_segment(f"Part {n}", text, role="overlay")
        for n, text in enumerate(SEGMENTS)
    ]

    for _ in range(FAULTS):
        await command(rig, chance, lights)
        await break_something(rig, chance)
        for _ in range(chance.randrange(4)):
            await command(rig, chance, lights)
        await mend(rig)

        await until(lambda: strips_match_states(rig, lights))
        assert [strip.faults for strip in rig.strips] == [[], []]
        ammeter.read(rig.strips)
        assert ammeter.highest <= SUPPLY_MA
    assert ammeter.highest > 0.95 * SUPPLY_MA
