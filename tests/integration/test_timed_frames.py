"""Frames that are drawn ahead, and firmware that cannot hold them."""

import asyncio

import numpy as np
import pytest

from tests.support.waiting import until
from tests.virtual import OutputSpec

from .rig import BLUE, RED


async def queue_filled(rig):
    timeline, clock = (
        rig.controller.display.streamer.timeline,
        rig.controller.shared.clock,
    )
    await until(lambda: (timeline.end or 0) > clock.now() + 0.3)
    await until(lambda: not rig.controller.channel.window.in_flight)


async def test_an_effect_goes_on_while_nothing_arrives(make_rig):
    rig = await make_rig(proxied=True)
    await rig.call("light.turn_on", effect="Rainbow")
    await queue_filled(rig)

    rig.proxy.stall()
    frames = await rig.frames(6)

    assert len({frame.data for frame in frames}) == 6
    rig.proxy.resume()


async def test_a_command_takes_back_what_was_drawn_ahead(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 10), OutputSpec("ws2812b", 10))
    await rig.call("light.turn_on", rig.lights, effect="Rainbow")
    await queue_filled(rig)

    await rig.call("light.turn_on", rgb_color=BLUE)
    await until(lambda: rig.pixels == [BLUE] * 10)
    frames, others = (strip.frames for strip in rig.strips)
    await until(lambda: rig.strips[1].frames > others + 40)

    assert rig.strip.frames == frames


async def test_a_stream_of_changes_is_not_drawn_far_ahead(hass, make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 300), proxied=True)
    await rig.call("light.turn_on", effect="Rainbow")
    offered, frames = rig.proxy.bytes_offered, rig.strip.frames

    for brightness in range(255, 215, -1):
        await rig.call("light.turn_on", brightness=brightness)
        await asyncio.sleep(0.1)

    # A frame is 1,200 bytes of base64. Redrawing the queue would send each five times.
    assert (rig.proxy.bytes_offered - offered) / (rig.strip.frames - frames) < 3 * 1200


async def test_late_frames_are_counted(make_rig):
    rig = await make_rig(proxied=True)
    await rig.call("light.turn_on", effect="Rainbow")
    await queue_filled(rig)
    before = rig.controller.channel.late_frames

    rig.proxy.stall()
    await asyncio.sleep(1)
    rig.proxy.resume()

    await until(lambda: rig.controller.channel.late_frames > before)


@pytest.mark.parametrize(
    "firmware_options",
    [{"release": "0.1.0"}, {"queue_bytes": 0}, {"queue_bytes": 2000}],
)
async def test_firmware_with_little_or_no_queue_does_it_all(make_rig, firmware_options):
    outputs = OutputSpec("bb_hrgb32m", 100), OutputSpec("bb_hrgb32m", 3000)
    rig = await make_rig(*outputs, supply_ma=2750, power_on="last", **firmware_options)

    await rig.call("light.turn_on", effect="Rainbow")
    assert len({frame.data for frame in await rig.frames(20)}) > 15
    await rig.on(rig.lights, rgb_color=RED, transition=0.2)

    # 1,200 mA above idle, for 3,100 dies of 12 mA.
    for strip in rig.strips:
        assert np.unique(strip.pixels, axis=0).tolist() == [[8, 0, 0]]
    await rig.controller.channel.flush(10)
    await rig.hass.async_add_executor_job(rig.virtual.skip_time, 3600)
    await until(rig.virtual.flash.exists)


async def test_a_window_that_shrinks_below_what_is_in_flight_opens_again(make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 300), proxied=True)
    window, budget = (
        rig.controller.channel.window,
        rig.controller.display.streamer.budget,
    )
    await until(lambda: not window.in_flight)
    hear = window.hear

    def hear_and_shrink(receipt, now):
        hear(receipt, now)
        window.size, window.hear = 1, hear

    window.hear = hear_and_shrink
    rig.controller.channel.send(budget=budget, last=False)
    window.count(10)
    rig.controller.channel.send(budget=budget, last=True)
    window.count(10)

    await until(lambda: window.hear is hear and window.is_open, 5)


async def test_an_alerts_end_is_sent_ahead_once(make_rig):
    rig = await make_rig()
    await rig.on(rgb_color=BLUE)
    channel, discards = rig.controller.channel, []
    discard = channel.discard
    channel.discard = lambda **how: discards.append(how) or discard(**how)

    await rig.call("alert", color="red", duration=0.4)
    await until(lambda: discards)
    await rig.settle()

    assert (len(discards), rig.pixels) == (1, [BLUE] * 60)
