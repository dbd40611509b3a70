"""Presses, by "Presses" in docs/protocol.md and "A button" in docs/firmware.md."""

import pytest

from tests.support.waiting import until
from tests.virtual import OutputSpec
from tests.virtual.datasheets import DATASHEETS

from .client import KEEP, WHOLE, error_code, record

LEDS = 20
A, B = "gpio16", "gpio17"
DARK = bytes(3 * LEDS)
RED, GREEN, BLUE = (bytes.fromhex(c) * LEDS for c in ("ff0000", "00ff00", "0000ff"))
DIM = "dim white"
PAUSE_S = 3


@pytest.fixture
def start(boot):
    def two_strips(**options):
        strips = [OutputSpec("bb_hrgb32m", LEDS) for _ in (A, B)]
        return boot(*strips, **{"keeps_lit_picture": True} | options)

    return two_strips


@pytest.fixture
def controller(start):
    return start()


@pytest.fixture
def listen(connect):
    async def connect_and_listen(controller):
        client = await connect(controller, describe=False)
        client.subscribe()
        presses = (await client.describe())["presses"]
        assert await client.acknowledge(presses["newest"]) is None
        return client

    return connect_and_listen


def look(data: bytes) -> bytes | str:
    return DIM if len(set(data)) == 1 and 0 < data[0] <= 32 else data


def showing(controller) -> list:
    """Return what the strips show a second on, which is less than a stream's pause."""
    controller.skip_time(1)
    return [look(strip.history[-1].data) for strip in controller.strips]


def waiting(presses: dict) -> dict[str, bool]:
    return {press["output"]: press["on"] for press in presses["waiting"]}


async def send(client, *pictures: bytes | None, still=False, budget=0) -> None:
    records = [record(i, p, flags=any(p)) for i, p in enumerate(pictures) if p]
    flags = WHOLE | KEEP * still
    assert await client.send(*records, flags=flags, budget=budget) is None


async def leave(client, controller) -> None:
    await client.api.disconnect()
    await until(lambda: not controller.is_connected())


async def left_with(controller, connect, *still_pictures) -> None:
    client = await connect(controller)
    for pictures in still_pictures:
        await send(client, *pictures, still=True)
    await leave(client, controller)


@pytest.mark.parametrize("chip", DATASHEETS)
def test_dim_white_on_every_chip_is_safe_on_usb(boot, chip):
    controller = boot(*(OutputSpec(chip, leds) for leds in (1, 60, 1300)))
    controller.press("turn_on")
    controller.skip_time(1)
    above_idle = 0
    for strip in controller.strips:
        light = strip.light
        assert light[0].min() > 0
        assert light[len(light) * 9 // 10 :].max() > 0
        assert (light.min(axis=1) == light.max(axis=1)).all()
        assert light.max() <= 1 / 8
        above_idle += strip.milliamps() - strip.milliamps(0 * light)
    assert above_idle <= 100
    controller.press("toggle")
    controller.skip_time(1)
    assert not any(strip.light.any() for strip in controller.strips)


async def test_conditions(controller, connect):
    await connect(controller, "Home Assistant 2026.10.4", describe=False)
    assert not controller.is_connected()
    assert not controller.is_lit()
    client = await connect(controller)
    await send(client, DARK, RED)
    assert controller.is_connected()
    assert [controller.is_lit(key) for key in (None, A, B)] == [True, False, True]


async def test_alone_it_switches_the_last_lit_still_picture(controller, connect):
    client = await connect(controller)
    assert client.description["keeps_picture"]
    await send(client, RED, GREEN, still=True)
    await send(client, BLUE, BLUE)
    await send(client, DARK, DARK, still=True)
    await leave(client, controller)
    for action, output, expected in [
        ("toggle", None, [RED, GREEN]),
        ("toggle", A, [DARK, GREEN]),
        ("toggle", None, [DARK, DARK]),
        ("turn_on", A, [RED, DARK]),
        ("turn_on", A, [RED, DARK]),
        ("turn_on", None, [RED, GREEN]),
        ("turn_off", B, [RED, DARK]),
    ]:
        controller.press(action, output)
        assert showing(controller) == expected


async def test_outputs_switched_off_in_turn_come_back_together(controller, connect):
    await left_with(controller, connect, (RED, GREEN), (DARK, GREEN), (DARK, DARK))
    controller.press("turn_on")
    assert showing(controller) == [RED, GREEN]


async def test_pictures_that_were_never_together_are_not_mixed(controller, connect):
    # Each may have been all that the supply can give.
    await left_with(controller, connect, (RED, DARK), (DARK, GREEN), (DARK, DARK))
    controller.press("turn_on")
    assert showing(controller) == [DARK, GREEN]
    controller.press("turn_on", A)
    assert showing(controller) == [DIM, DIM]
    controller.press("turn_off")
    controller.press("turn_on", A)
    assert showing(controller) == [RED, DARK]


async def test_remembered_picture_is_not_lit_beside_an_effect(controller, connect):
    client = await connect(controller)
    await send(client, RED, GREEN, still=True)
    await send(client, DARK, BLUE)
    controller.skip_time(PAUSE_S)
    await send(client, None, BLUE)
    controller.press("turn_on", A)
    await send(client, None, BLUE)
    assert showing(controller) == [RED, GREEN]

    # A new command ends the press, and what the press lit goes dark.
    controller.skip_time(PAUSE_S)
    await send(client, None, BLUE)
    assert showing(controller) == [DARK, BLUE]


async def test_output_waits_for_a_busy_one_to_dim(boot, connect):
    # 9,000 LEDs keep their wire busy for a quarter of a second.
    controller = boot(OutputSpec("bb_hrgb32m", LEDS), OutputSpec("bb_hrgb32m", 9000))
    short, long = controller.strips
    client = await connect(controller)
    await client.show(b"\xff" * 27_000, 1)
    await until(lambda: long.light.min() == 1)
    bright = long.history[-1]
    controller.press("turn_on", A)
    await until(lambda: short.light.any() and long.light.max() < 1)
    assert short.history[-1].start >= bright.end


async def test_another_limit_forgets_the_picture(controller, connect):
    client = await connect(controller)
    await send(client, RED, GREEN, still=True, budget=1)
    await send(client, DARK, DARK, still=True, budget=2)
    controller.press("turn_on")
    assert showing(controller) == [DIM, DIM]


@pytest.mark.parametrize(
    "options",
    # The pictures and drivers take 510 bytes, and the remembered ones 120 more.
    [{"keeps_lit_picture": False}, {"heap_bytes": 600}],
)
async def test_dim_white_without_ram_for_the_picture(start, connect, options):
    controller = start(**options)
    await left_with(controller, connect, (RED, GREEN), (DARK, DARK))
    controller.press("turn_on")
    assert showing(controller) == [DIM, DIM]


async def test_power_on_picture_can_be_switched(start, connect):
    controller = start(power_on="last")
    await send(await connect(controller), RED, GREEN, still=True, budget=7)
    controller.skip_time(6)
    controller.kill()
    controller.start()
    for expected in ([DARK, DARK], [RED, GREEN]):
        controller.press("toggle")
        assert showing(controller) == expected


async def test_press_closes_the_relay_and_restarts_the_offline_timeout(start):
    controller = start(relay=True, offline_timeout=60)
    controller.skip_time(100)
    controller.press("turn_on")
    controller.skip_time(30)
    assert controller.relay_closed
    assert all(strip.light.all() for strip in controller.strips)
    controller.skip_time(31)
    assert showing(controller) == [DARK, DARK]


async def test_only_a_listening_integration_hears(controller, listen, connect):
    core = await connect(controller, "Home Assistant 2026.10.4", describe=False)
    core.subscribe()
    await core.api.device_info()
    client = await listen(controller)
    controller.press("toggle", B)
    (event,) = await until(lambda: client.events)
    assert event == {
        "boot": client.description["presses"]["boot"],
        "newest": 1,
        "toggle": True,
        "waiting": [{"output": B, "number": 1, "on": True}],
    }
    await core.api.device_info()
    assert core.events == []


async def test_acknowledged_press_is_left_to_the_integration(controller, listen):
    client = await listen(controller)
    controller.press("turn_on")
    assert await client.acknowledge(1) is None
    assert showing(controller) == [DARK, DARK]
    await send(client, BLUE, DARK)
    assert showing(controller) == [BLUE, DARK]
    assert waiting((await client.describe())["presses"]) == {}


async def test_half_dead_connection(controller, listen):
    client = await listen(controller)
    await send(client, RED, GREEN, still=True)
    controller.press("toggle")
    assert showing(controller) == [DARK, DARK]
    # Now that one press has gone unheard, the next does not wait.
    controller.press("toggle", A)
    assert controller.is_lit(A)
    await until(lambda: len(client.events) == 2)
    assert [event["toggle"] for event in client.events] == [True, False]

    # Frames from before the presses arrive late, and the presses are told again.
    controller.skip_time(PAUSE_S)
    await send(client, BLUE, BLUE, still=True)
    assert showing(controller) == [RED, DARK]
    await until(lambda: len(client.events) == 3)
    assert waiting(client.events[-1]) == {A: True, B: False}

    assert await client.acknowledge(2) is None
    await send(client, BLUE, DARK)
    assert showing(controller) == [BLUE, DARK]


async def test_presses_wait_through_visits_until_acknowledged(controller, connect):
    controller.press("turn_on")
    controller.press("turn_off", B)
    for _ in range(2):
        visitor = await connect(controller)
        presses = visitor.description["presses"]
        assert presses["waiting"] == [
            {"output": A, "number": 1, "on": True},
            {"output": B, "number": 2, "on": False},
        ]
        await leave(visitor, controller)
    client = await connect(controller)
    assert await client.acknowledge(1) is None
    assert waiting((await client.describe())["presses"]) == {B: False}
    assert await client.acknowledge(2) is None
    assert waiting((await client.describe())["presses"]) == {}

    controller.kill()
    controller.start()
    after_boot = (await connect(controller)).description["presses"]
    assert after_boot["newest"] == 0
    assert after_boot["boot"] != presses["boot"]


async def test_acknowledging_shuts_out_a_stalled_session(controller, connect, listen):
    stalled = await connect(controller)
    await listen(controller)
    assert await stalled.send(record(0, RED)) == "session"
    assert await stalled.acknowledge(0) == "session"


async def test_bad_acknowledgement_keeps_the_press(controller, connect):
    controller.press("turn_on", A)
    client = await connect(controller)
    malformed = ("", "1", "1 ", "1 1 ", "1,1", "1 -1", "1 4294967297", "1 2")
    for data, code in {
        **dict.fromkeys(malformed, "malformed"),
        "2 1": "session",
    }.items():
        answer = await client.call("pixel_link_acknowledge", data=data)
        assert error_code(answer) == code, data
    assert waiting((await client.describe())["presses"]) == {A: True}


async def test_press_holds_against_an_integration_that_does_not_listen(
    controller, connect
):
    client = await connect(controller)
    await send(client, RED, RED)
    # Between two flashes, the light is still on.
    await send(client, DARK, RED)
    controller.press("toggle", A)
    for picture in (GREEN, BLUE, GREEN):
        await send(client, picture, picture)
        assert showing(controller) == [DARK, picture]

    await send(client, RED, RED)
    controller.press("toggle", A)
    await send(client, BLUE, BLUE)
    assert showing(controller) == [BLUE, BLUE]


async def test_new_command_overrules_a_press_that_it_never_heard(controller, connect):
    client = await connect(controller)
    await send(client, RED, RED)
    controller.press("turn_off")
    controller.skip_time(PAUSE_S)
    await send(client, GREEN)
    assert showing(controller) == [GREEN, DARK]
    assert waiting((await client.describe())["presses"]) == {B: False}


def test_unknown_key_is_ignored_with_a_warning(controller):
    controller.press("turn_on", "shelf")
    assert showing(controller) == [DARK, DARK]
    assert "no output has that key" in controller.log
