"""Timed frames, as docs/protocol.md says, through the real API client."""

import base64
import struct

import pytest

from tests.support.waiting import until
from tests.virtual import OutputSpec

from .client import error_code, record

DISCARD, KEEP = 1, 4
LIT, NOW, MORE, REPEAT = 1, 2, 4, 8
SECOND, WRAP = 1_000_000, 2**32
RED, GREEN, BLUE = (bytes.fromhex(each) * 2 for each in ("ff0000", "00ff00", "0000ff"))


def timed(data, time=0, *, output=0, flags=LIT, load=0, offset=0):
    fields = output, flags, len(data), offset, time % WRAP, load
    return struct.pack("<BBHIIH", *fields) + data


def at_once(data, flags=0, **fields):
    return timed(data, flags=LIT | NOW | flags, **fields)


class Sender:
    def __init__(self, client):
        self.client = client

    async def call(self, *records, flags=0, answered=True):
        header = struct.pack("<BII", flags, self.client.description["session"], 0)
        data = base64.b64encode(header + b"".join(records)).decode()
        return await self.client.call("pixel_link_queue", data=data, answered=answered)

    async def send(self, *records, **options):
        return error_code(await self.call(*records, **options))

    async def clock(self):
        return int((await self.call()).error_message.split()[0])

    async def late_frames(self):
        return int((await self.call()).error_message.split()[1])


@pytest.fixture
def controller(boot):
    # Room for five transmissions of 6 bytes, each with 8 more.
    outputs = OutputSpec("bb_hrgb32m", 2), OutputSpec("bb_hrgb32m", 100)
    return boot(*outputs, queue_bytes=70, power_on="last")


@pytest.fixture
async def sender(controller, connect):
    return Sender(await connect(controller))


def shown(controller, output=0):
    """Return the transmissions since the blanking at boot."""
    return [frame.data for frame in controller.strips[output].history][1:]


async def test_frames_wait_for_their_time_also_across_the_clocks_wrap(
    controller, sender
):
    assert sender.client.description["queue_bytes"] == 70
    controller.skip_time((WRAP - await sender.clock()) // SECOND - 1 or 1)
    while (now := await sender.clock()) < WRAP - SECOND * 0.9 and now > 10 * SECOND:
        pass
    times = [now + SECOND * n // 2 for n in (1, 2, 3)]

    assert (
        await sender.send(*map(timed, (RED, GREEN, BLUE), times, strict=True)) is None
    )

    for count, time in enumerate(times, 1):
        await until(lambda count=count: len(shown(controller)) >= count)
        assert (await sender.clock() - time) % WRAP < 30 * SECOND
    assert shown(controller) == [RED, GREEN, BLUE]


async def test_a_discard_drops_what_waits_and_shows_at_once(controller, sender):
    await sender.send(timed(RED, await sender.clock() + 2 * SECOND - 1))

    await sender.send(at_once(GREEN), flags=DISCARD)
    await until(lambda: shown(controller))
    controller.skip_time(3)

    assert shown(controller) == [GREEN]


async def test_past_and_far_times_show_at_once_and_past_ones_count_as_late(
    controller, sender
):
    now = await sender.clock()
    await sender.send(timed(RED, now - 2 * SECOND), timed(GREEN, now - SECOND))
    await until(lambda: shown(controller)[-1:] == [GREEN])
    await sender.send(timed(BLUE, now + 1000 * SECOND))

    await until(lambda: shown(controller)[-1] == BLUE)
    assert await sender.late_frames() == 2


async def test_a_full_queue_shows_its_oldest_frame_early(controller, sender):
    later = await sender.clock() + 2 * SECOND - 1

    assert await sender.send(timed(RED, later), *[timed(BLUE, later)] * 5) is None

    await until(lambda: shown(controller))
    assert shown(controller)[0] == RED


async def test_a_new_session_drops_the_queue_and_shuts_the_old_one_out(
    controller, sender, connect
):
    await sender.send(timed(RED, await sender.clock() + 2 * SECOND - 1))
    newer = await connect(controller)

    assert await newer.send(record(0, GREEN)) is None
    assert await sender.send(at_once(BLUE), flags=DISCARD) == "session"
    controller.skip_time(3)

    assert shown(controller) == [GREEN]


async def test_a_frame_with_more_waits_for_its_last_output(controller, sender):
    await sender.send(at_once(RED, MORE), at_once(BLUE * 25, output=1))
    controller.skip_time(1)
    assert shown(controller) == []

    await sender.send(at_once(BLUE * 25, output=1, offset=150))

    await until(
        lambda: (shown(controller), shown(controller, 1)) == ([RED], [BLUE * 50])
    )


async def test_a_repeated_record_fills_its_output(controller, sender):
    await sender.send(at_once(bytes(range(7)), REPEAT, output=1))

    await until(lambda: shown(controller, 1) == [(bytes(range(7)) * 43)[:300]])


async def test_a_picture_waits_until_the_supply_has_room_for_it(controller, sender):
    short, long = controller.strips
    await sender.send(at_once(RED * 50, output=1, load=40_000))
    await until(lambda: shown(controller, 1))

    await sender.send(at_once(GREEN, load=40_000))
    controller.skip_time(1)
    assert shown(controller) == []
    await sender.send(at_once(BLUE * 50, output=1, load=20_000))

    await until(lambda: shown(controller))
    # Each takes its picture when its transmission ends. The rests differ a little.
    assert short.history[-1].end > long.history[-1].end - 100e-6


@pytest.mark.parametrize(
    ("bad", "code"),
    [
        (timed(RED, output=2), "malformed"),
        (timed(RED, offset=1), "malformed"),
        (timed(RED * 2), "malformed"),
        (timed(RED)[:-1], "malformed"),
        (timed(RED, flags=MORE), "malformed"),
        (timed(RED, flags=REPEAT), "malformed"),
        (timed(RED * 50, output=1), "malformed"),
    ],
)
async def test_a_refusal_is_heard_later_and_holds_frames_back_until_a_discard(
    controller, sender, bad, code
):
    await sender.call(bad, answered=False)

    assert await sender.send(at_once(RED)) == code
    assert await sender.send(at_once(RED)) == "sequence"
    assert await sender.send(at_once(GREEN), flags=DISCARD) is None
    await until(lambda: shown(controller) == [GREEN])


async def test_keep_is_for_the_last_frame_in_the_queue(controller, sender):
    now = await sender.clock()
    await sender.send(at_once(RED), timed(BLUE, now + SECOND), flags=KEEP)
    await until(lambda: shown(controller) == [RED, BLUE])
    controller.skip_time(10)
    await until(controller.flash.exists)

    controller.kill()
    controller.start()

    await until(lambda: shown(controller) == [BLUE])
