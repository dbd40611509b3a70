"""The controller's clock and the link's rate, on links that the test simulates."""

from heapq import heappop, heappush
from random import Random

import pytest

from custom_components.pixel_segments.link.remote_clock import RemoteClock
from custom_components.pixel_segments.link.window import Window

WRAP = 2**32


def error_us(clock, now, remote):
    return abs((clock.micros_at(now) - remote(now) + WRAP // 2) % WRAP - WRAP // 2)


@pytest.mark.parametrize("ppm", [-100, 0, 100])
def test_the_clock_is_followed_through_jitter_stalls_drift_and_its_wrap(ppm):
    chance, clock = Random(ppm), RemoteClock()

    def remote(now):
        return round(4000e6 + now * (1e6 + ppm)) % WRAP

    for step in range(6000):
        asked_at = step / 10
        there, back = (chance.uniform(0.002, 0.008) for _ in range(2))
        there += 0.2 * (chance.random() < 0.1)
        now = asked_at + there + back
        clock.hear(remote(asked_at + there), asked_at=asked_at, now=now)
        assert step < 50 or error_us(clock, now + 0.5, remote) < 1500


def test_a_jump_is_followed_at_once_and_a_long_silence_is_not_trusted():
    clock = RemoteClock()
    assert not clock.is_known(0)
    clock.hear(5_000_000, asked_at=0, now=0.002)

    clock.hear(900_000_000, asked_at=1, now=1.002)

    assert clock.micros_at(1.001) == 900_000_000
    assert clock.is_known(2)
    assert not clock.is_known(3600)


def fill(window, start, seconds, rate, trip):
    """Keep the window full. Return the bytes delivered, and the last backlog."""
    now = free_at = start
    answers, delivered = [], 0
    while now < start + seconds:
        while window.is_open:
            size = int(min(8000, window.message_bytes))
            window.count(size)
            free_at = max(free_at, now) + size / rate
            heappush(answers, (free_at + trip, size, window.ask(now)))
        backlog = free_at - now
        now, size, receipt = heappop(answers)
        window.hear(receipt, now)
        delivered += size
    for time, _, receipt in sorted(answers):
        window.hear(receipt, time)
    return delivered, backlog


@pytest.mark.parametrize("trip", [0.004, 0.03, 0.1])
def test_the_window_fills_a_link_and_keeps_its_backlog_short(trip):
    window = Window()
    window.count(20)
    window.hear(window.ask(0), trip)

    for start, rate in ((1, 187_500), (12, 600_000), (23, 100_000)):
        fill(window, start, 4, rate, trip)
        delivered, backlog = fill(window, start + 5, 1, rate, trip)

        assert delivered > 0.85 * rate
        assert window.bytes_per_second == pytest.approx(rate, rel=0.1)
        assert backlog < 0.06


def test_answers_that_come_in_a_bunch_do_not_widen_the_window():
    window, rate, trip = Window(), 187_500, 0.03
    window.count(20)
    window.hear(window.ask(0), trip)
    fill(window, 1, 5, rate, trip)
    settled = window.size

    # A full window is delivered, and its answers wait until Home Assistant is free.
    receipts = []
    while window.is_open:
        window.count(1000)
        receipts.append(window.ask(6.1))
    window.hear(receipts[0], 6.3)
    window.count(1000)
    next_one = window.ask(6.3)
    for receipt in (*receipts[1:], next_one):
        window.hear(receipt, 6.3 + trip * (receipt is next_one))

    assert window.size <= settled
