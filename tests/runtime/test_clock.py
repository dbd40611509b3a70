"""Drawing gives way when the host is short of time."""

import asyncio
from dataclasses import replace
from unittest.mock import Mock

import numpy as np
import pytest

from custom_components.pixel_segments.engine.pictures.effects import EFFECTS
from custom_components.pixel_segments.runtime import clock as clock_module
from custom_components.pixel_segments.runtime.clock import Clock, Governor
from custom_components.pixel_segments.runtime.streamer import Streamer
from tests.support.stages import add_layer, effect, output, stage_of


def run(governor, now, seconds, *, busy, late=0):
    """Tick at 60 fps or what the governor allows, and return the time reached."""
    end = now + seconds
    while now < end:
        governor.record(now, busy=busy, late=late)
        now += governor.slowdown / 60
    return now


@pytest.mark.parametrize("busy", [0.008, 0.02, 0.05])
def test_drawing_settles_at_about_a_third_of_the_time_and_recovers(busy):
    governor = Governor()
    now = run(governor, 0, 15, busy=busy)
    assert 0.15 < busy * 60 / governor.slowdown <= 0.36

    run(governor, now, 15, busy=0.001)
    assert governor.slowdown == 1


def test_a_loop_that_others_hold_up_slows_frames_to_no_less_than_five_a_second():
    governor = Governor()
    run(governor, 0, 30, busy=0.001, late=0.1)
    assert 60 / governor.slowdown == 5


class Stopwatch:
    """Stands in for perf_counter, and moves only when an effect is drawn."""

    seconds = 0.0

    def __call__(self):
        return self.seconds


async def test_a_heavy_frame_lets_the_event_loop_run_in_between(monkeypatch):
    monkeypatch.setattr(clock_module, "perf_counter", stopwatch := Stopwatch())
    loop, drawn_in_turn = asyncio.get_running_loop(), [0]

    def slow(frame):
        stopwatch.seconds += 0.001
        drawn_in_turn[-1] += 1
        return np.full((3, frame.count), frame.phase(1), np.float32)

    monkeypatch.setitem(EFFECTS, "Slow", replace(EFFECTS["Rainbow"], draw=slow))
    stage = stage_of(output("ucs8903", 30))
    for led in range(1, 31):
        layer = add_layer(stage, first=led, last=led)
        stage.show(layer, effect("Slow", layer), 0)
    channel, ignore = Mock(), Mock()
    streamer = Streamer(
        Clock(loop), stage, channel=lambda: channel, on_frame=ignore, on_rest=ignore
    )
    streamer.tick(loop.time())

    drawn_in_turn[:] = [0]
    while streamer.frames_sent < 4:
        await asyncio.sleep(0)
        drawn_in_turn.append(0)
    streamer.pause()

    assert sum(drawn_in_turn) >= 3 * 30
    assert max(drawn_in_turn) == 2
    for sent in channel.send.call_args_list:
        ((_, _, data),) = sent.args[0]
        assert data == data[:6] * 30, "every LED is of the same moment"
