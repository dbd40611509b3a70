"""Drawing gives way when the host is short of time."""

import asyncio
from dataclasses import replace
from unittest.mock import Mock

import numpy as np
import pytest

from custom_components.pixel_segments.engine.pictures.effects import EFFECTS
from custom_components.pixel_segments.runtime import (
    clock as clock_module,
    streamer as streamer_module,
)
from custom_components.pixel_segments.runtime.clock import Clock, Governor
from custom_components.pixel_segments.runtime.streamer import Streamer
from tests.support.stages import add_layer, effect, output, stage_of
from tests.support.waiting import until


def run(governor, now, seconds, *, busy, late=0, cpu=None):
    """Tick at 60 fps or what the governor allows, and return the time reached."""
    end = now + seconds
    while now < end:
        governor.record(now, cpu=cpu or busy, busy=busy, late=late)
        now += governor.slowdown / 60
    return now


@pytest.mark.parametrize("busy", [0.008, 0.02, 0.05])
def test_drawing_settles_at_about_a_third_of_the_time_and_recovers(busy):
    governor = Governor()
    now = run(governor, 0, 15, busy=busy)
    assert 0.15 < busy * 60 / governor.slowdown <= 0.36

    run(governor, now, 15, busy=0.001)
    assert governor.slowdown == 1


def test_a_paused_machine_slows_frames_only_once_they_fill_the_loop():
    governor = Governor()
    now = run(governor, 0, 15, cpu=0.005, busy=0.008)
    assert governor.slowdown == 1

    run(governor, now, 15, cpu=0.005, busy=0.02)
    assert 0.4 < 0.02 * 60 / governor.slowdown <= 0.55


def test_a_loop_that_others_hold_up_slows_frames_to_no_less_than_five_a_second():
    governor = Governor()
    run(governor, 0, 30, busy=0.001, late=0.1)
    assert 60 / governor.slowdown == 5


class Stopwatch:
    """Stands in for perf_counter, and moves only when an effect is drawn."""

    seconds = 0.0

    def __call__(self):
        return self.seconds


@pytest.mark.parametrize("queue_bytes", [0, 10_000])
async def test_a_heavy_frame_lets_the_event_loop_run_in_between(
    monkeypatch, queue_bytes
):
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
    channel = Mock(delay=0, queue_bytes=queue_bytes, **{"discard.return_value": []})
    channel.window.bytes_per_second, ignore = 1e9, Mock()
    streamer = Streamer(
        Clock(loop), stage, channel=lambda: channel, on_frame=ignore, on_rest=ignore
    )
    streamer.tick(loop.time())

    drawn_in_turn[:] = [0]
    while channel.add.call_count < 4:
        await asyncio.sleep(0)
        drawn_in_turn.append(0)
    streamer.pause()

    assert sum(drawn_in_turn) >= 3 * 30
    assert max(drawn_in_turn) == 2
    for sent in channel.add.call_args_list:
        ((_, _, data, _),) = sent.args[0]
        assert data == data[:6] * 30, "every LED is of the same moment"


async def test_a_fault_in_a_tick_is_logged_once_and_tried_again(monkeypatch, caplog):
    monkeypatch.setattr(streamer_module, "_RETRY_SECONDS", 0.01)
    stage = stage_of(output("ws2812b", 3))
    layer = add_layer(stage)
    stage.show(layer, effect("Gradient", layer), 0)
    channel = Mock(delay=0, queue_bytes=0, **{"discard.return_value": []})
    channel.window.bytes_per_second = 1e9
    channel.add.side_effect = [ZeroDivisionError] * 3 + [None]
    clock = Clock(asyncio.get_running_loop())

    Streamer(
        clock, stage, channel=lambda: channel, on_frame=Mock(), on_rest=Mock()
    ).wake()

    await until(lambda: channel.add.call_count == 4 and clock.idle)
    assert len([record for record in caplog.records if record.exc_info]) == 1
