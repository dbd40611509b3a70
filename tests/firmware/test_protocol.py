"""The firmware's side of docs/protocol.md, through the real API client."""

import base64

import pytest

from tests.support.waiting import until
from tests.virtual import OutputSpec

from .client import FIRST, LAST, error_code, record

RED, BLUE, GREEN = (
    bytes.fromhex(color) * 2 for color in ("ff0000", "0000ff", "00ff00")
)


@pytest.fixture
def controller(boot):
    return boot(OutputSpec("bb_hrgb32m", 2), OutputSpec("bb_hrgb32m", 3000))


@pytest.fixture
async def client(controller, connect):
    return await connect(controller)


async def shown_until_now(client, controller) -> list[bytes]:
    """Return the first output's frames since blanking, having waited for them all."""
    controller.skip_time(1)
    assert await client.send(record(0, GREEN)) is None
    strip = controller.strips[0]
    await until(lambda: strip.history[-1].data == GREEN)
    return [shown.data for shown in strip.history][1:-1]


async def test_description(boot, connect):
    name = 'Caf\u00e9 "\\0" %s ??/ \U0001f308'
    controller = boot(
        OutputSpec("WS-2812b", 144, name=name), OutputSpec("hd108", 9, 4, key="desk")
    )
    client = await connect(controller)
    first, second = client.description.pop("outputs")
    presses = client.description.pop("presses")
    assert presses | {"boot": 0} == {
        "boot": 0,
        "newest": 0,
        "toggle": False,
        "waiting": [],
    }
    assert client.description.pop("queue_bytes") > 0
    assert client.description == {
        "protocol": 1,
        "version": "0.3.0",
        "session": 1,
        "chunk_bytes": 8192,
        "keeps_picture": False,
    }
    assert first == {
        "key": "gpio16",
        "name": name,
        "chip": "ws2812b",
        "leds": 144,
        "frame_bytes": 432,
        "frame_us": 432 * 8 * 1.25 + 300,
        "format": {
            "framing": "plain",
            "order": "GRB",
            "bits": 8,
            "channel_ma": 18.5,
            "idle_ma": 1,
            "volts": 5,
            "series": False,
        },
    }
    assert (second["key"], second["frame_bytes"]) == ("desk", 16 + 9 * 8 + 2)
    assert (await client.describe())["session"] == 2
    await until(
        lambda: "gpio16 (144 x ws2812b): at most 216.5 frames/s" in controller.log
    )


async def test_largest_description_arrives(boot, connect):
    name = "\U0001f308" * 64
    controller = boot(*(OutputSpec("ws2805", 10, name=name) for _ in range(16)))
    client = await connect(controller)
    assert [output["name"] for output in client.description["outputs"]] == [name] * 16
    assert await client.send(record(15, b"\xff" * 50)) is None
    await until(lambda: controller.strips[15].light.min() == 1)


async def test_adds_its_actions_to_the_users_own_and_no_entity(client, controller):
    assert client.entities == []
    assert set(client.actions) == {
        "own_action",
        "pixel_link_describe",
        "pixel_link_frame",
        "pixel_link_acknowledge",
        "pixel_link_queue",
    }
    await client.call("own_action", answered=False)
    await until(lambda: "The user's own action ran" in controller.log)


async def test_calls_are_released(client, controller):
    await client.send(record(0, RED))
    await client.send_raw("?")
    controller.skip_time(31)
    assert "timed out" not in controller.log

    # A call that nobody answers shows that the log would have told.
    with pytest.raises(TimeoutError):
        await client.api.execute_service(
            client.actions["own_action"], {}, return_response=False, timeout=0.01
        )
    await client.describe()
    controller.skip_time(31)
    assert controller.log.count("timed out") == 1


def b64(message: bytes) -> str:
    return base64.b64encode(message).decode()


REFUSED = {
    "empty": ("malformed", lambda c: ""),
    "not base64": ("malformed", lambda c: "h\u00e9llo, world of LEDs!!"),
    "bad last character": (
        "malformed",
        lambda c: b64(c.message(record(0, RED)))[:-2] + "*=",
    ),
    "no padding": ("malformed", lambda c: b64(c.message(record(0, RED))).rstrip("=")),
    "short header": ("malformed", lambda c: c.message()[:11]),
    "header flags": ("malformed", lambda c: c.message(record(0, RED), flags=11)),
    "too long": (
        "malformed",
        lambda c: c.message(record(1, bytes(8192 - 19)), flags=FIRST),
    ),
    "no such output": (
        "malformed",
        lambda c: c.message(record(0, RED), record(2, RED)),
    ),
    "record flags": ("malformed", lambda c: c.message(record(0, RED, flags=3))),
    "empty record": ("malformed", lambda c: c.message(record(0, RED), record(1, b""))),
    "short record": ("malformed", lambda c: c.message(record(0, RED), b"\1\1")),
    "cut record": ("malformed", lambda c: c.message(record(0, RED))[:-1]),
    "overrun": ("malformed", lambda c: c.message(record(0, RED + b"\0"))),
    "gap": (
        "malformed",
        lambda c: c.message(record(0, RED[:2]), record(0, RED[3:], 3)),
    ),
    "twice": ("malformed", lambda c: c.message(record(0, RED), record(0, RED))),
    "huge offset": ("malformed", lambda c: c.message(record(0, RED, 2**32 - 3))),
    "protocol": ("protocol", lambda c: c.message(record(0, RED), protocol=2)),
    "session 0": ("session", lambda c: c.message(record(0, RED), session=0)),
    "future session": ("session", lambda c: c.message(record(0, RED), session=2)),
    "no first": ("sequence", lambda c: c.message(record(0, RED), flags=LAST)),
    "incomplete": ("incomplete", lambda c: c.message(record(0, RED), record(1, RED))),
}


@pytest.mark.parametrize("case", REFUSED)
async def test_refused_message_changes_nothing(client, controller, case):
    code, make = REFUSED[case]
    assert await client.send_raw(make(client)) == code
    assert await shown_until_now(client, controller) == []
    assert controller.strips[1].frames == 1


async def test_chunked_frame_shows_only_when_whole(client, controller):
    assert await client.send(record(0, RED[:4]), flags=FIRST) is None
    assert await client.send(record(0, RED[4:], 4), flags=0) is None
    controller.skip_time(1)
    assert controller.strips[0].frames == 1
    assert await client.send(flags=LAST) is None
    assert await shown_until_now(client, controller) == [RED]


async def test_first_discards_an_unfinished_frame(client, controller):
    await client.send(record(0, RED), record(1, RED), flags=FIRST)
    assert await client.send(record(0, BLUE), frame=2) is None
    assert await client.send(flags=LAST) == "sequence"
    assert await shown_until_now(client, controller) == [BLUE]


@pytest.mark.parametrize("stray", [{"flags": 0, "frame": 2}, {"flags": 8}])
async def test_refusal_discards_the_frame(client, controller, stray):
    await client.send(record(0, RED), flags=FIRST)
    assert await client.send(**stray) is not None
    assert await client.send(flags=LAST) == "sequence"
    assert await shown_until_now(client, controller) == []


@pytest.mark.parametrize("case", ["overrun", "not base64", "incomplete"])
async def test_next_answer_reports_an_unanswered_refusal(client, controller, case):
    code, make = REFUSED[case]
    await client.send_raw(make(client), answered=False)
    await client.send(flags=LAST, answered=False)
    assert await client.send(record(0, RED)) == code
    assert await shown_until_now(client, controller) == []


@pytest.mark.parametrize("case", ["overrun", "not base64"])
async def test_new_session_does_not_inherit_a_refusal(client, case):
    await client.send_raw(REFUSED[case][1](client), answered=False)
    await client.describe()
    assert await client.send(record(0, RED)) is None


async def test_stalled_session_cannot_disturb_a_newer_one(client, controller, connect):
    newer = await connect(controller)
    # Reading a description takes nothing over.
    assert await client.send(record(0, RED)) is None
    controller.skip_time(1)
    assert await newer.send(record(0, BLUE[:3]), flags=FIRST) is None
    await client.send(record(0, RED), answered=False)
    assert await client.send(record(0, RED)) == "session"
    assert await newer.send(record(0, BLUE[3:], 3), flags=LAST) is None
    assert await shown_until_now(newer, controller) == [RED, BLUE]


async def test_session_cannot_finish_an_older_ones_frame(client, controller, connect):
    await client.send(record(0, RED), flags=FIRST)
    await client.api.disconnect(force=True)
    newer = await connect(controller)
    assert await newer.send(flags=LAST) == "sequence"
    assert await shown_until_now(newer, controller) == []


async def test_cores_esphome_integration_is_refused(client, controller, connect):
    core = await connect(controller, "Home Assistant 2026.10.4", describe=False)
    core.description = client.description
    assert await client.send(record(0, BLUE[:3]), flags=FIRST) is None

    assert error_code(await core.call("pixel_link_describe")) == "client"
    assert await core.send(record(0, RED)) == "client"
    assert await core.acknowledge(0) == "client"

    assert await client.send(record(0, BLUE[3:], 3), flags=LAST) is None
    assert await shown_until_now(client, controller) == [BLUE]
    assert (await client.describe())["session"] == 2
    await core.call("own_action", answered=False)
    await until(lambda: "The user's own action ran" in controller.log)


async def test_script_with_any_other_name_may_send(controller, connect):
    script = await connect(controller, "aioesphomeapi")
    assert await script.send(record(0, RED)) is None
    assert await shown_until_now(script, controller) == [RED]
