"""The frame rate gives way when the host is short of time."""

import pytest

from custom_components.pixel_segments.clock import Governor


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
