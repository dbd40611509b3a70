"""What the controller does by itself: the relay, absence, and the power-on picture."""

import pytest

from tests.support.waiting import until
from tests.virtual import OutputSpec

from .client import KEEP, record

LEDS = 200
PICTURE = bytes(index % 251 + 1 for index in range(3 * LEDS))
OTHER = bytes([9]) * len(PICTURE)
DARK = bytes(len(PICTURE))
REST_S = 6


def strip_of(leds: int = LEDS) -> OutputSpec:
    return OutputSpec("bb_hrgb32m", leds)


async def show(client, controller, data: bytes, **options) -> None:
    await client.show(data, lit=any(data), **options)
    await until(lambda: controller.strips[0].history[-1].data == data)


async def keep(client, controller, data: bytes, budget: int = 0) -> None:
    await show(client, controller, data, flags=KEEP, budget=budget)
    controller.skip_time(REST_S)


def after_power_cut(controller) -> bytes:
    controller.kill()
    controller.start()
    controller.skip_time(1)
    return controller.strips[0].pixels.astype("uint8").tobytes()


def saves(controller) -> int:
    return controller.log.count("Stored the power-on picture")


async def test_relay_settles_before_light_and_opens_after_dark(boot, connect):
    controller = boot(strip_of(), OutputSpec("lpd8806", 40), relay=True)
    strip, other = controller.strips
    client = await connect(controller)
    await client.show(DARK, lit=False)
    controller.skip_time(1)
    assert not controller.relay_closed
    assert strip.frames == 1

    for cycle in (1, 2):
        before = other.frames
        await show(client, controller, PICTURE)
        switch = controller.relay_switches[-1]
        assert switch.closed
        assert strip.history[-1].start - switch.time >= 0.25
        assert strip.pixels.flatten().tolist() == list(PICTURE)
        # The output that no frame named is primed and blanked again too.
        await until(lambda before=before: other.frames > before)
        assert other.history[-1].data == bytes(2) + b"\x80" * 120 + bytes(2)

        controller.skip_time(60)
        await show(client, controller, DARK)
        assert controller.relay_closed
        controller.skip_time(11)
        assert not controller.relay_closed
        assert len(controller.relay_switches) == 2 * cycle


async def test_relay_stays_closed_while_any_output_is_lit(boot, connect):
    controller = boot(strip_of(), strip_of(), relay=True)
    client = await connect(controller)
    await client.send(record(0, PICTURE), record(1, PICTURE))
    await show(client, controller, DARK)
    controller.skip_time(30)
    assert controller.relay_closed


async def test_holds_its_picture_and_does_not_reboot(boot, connect):
    controller = boot(strip_of())
    client = await connect(controller)
    await show(client, controller, PICTURE)
    await client.api.disconnect()
    await until(lambda: "disconnected" in controller.log)
    controller.skip_time(20 * 60)
    assert controller.running
    assert controller.strips[0].history[-1].data == PICTURE
    assert (await connect(controller)).description["session"] == 2


async def test_offline_timeout_counts_only_the_integration(boot, connect):
    controller = boot(strip_of(), offline_timeout=40)
    strip = controller.strips[0]
    await connect(controller, "Home Assistant 2026.10", describe=False)
    for absences in (1, 2):
        client = await connect(controller)
        await show(client, controller, PICTURE)
        controller.skip_time(45)
        await client.api.disconnect()
        await until(lambda n=absences: controller.log.count("disconnected") == n)
        controller.skip_time(15)
        assert strip.history[-1].data == PICTURE
        controller.skip_time(26)
        assert strip.history[-1].data == DARK
    controller.skip_time(45)
    assert strip.frames == 5


@pytest.mark.parametrize(
    ("mode", "after_lit", "after_dark"),
    [("black", DARK, DARK), ("last", PICTURE, DARK), ("last_lit", PICTURE, PICTURE)],
    ids=["black", "last", "last_lit"],
)
async def test_power_on_modes(boot, connect, mode, after_lit, after_dark):
    controller = boot(strip_of(), power_on=mode)
    client = await connect(controller)
    assert client.description["keeps_picture"] == (mode != "black")
    await keep(client, controller, PICTURE)
    assert after_power_cut(controller) == after_lit
    assert {shown.data for shown in controller.strips[0].history} == {DARK, after_lit}
    await keep(await connect(controller), controller, DARK)
    assert after_power_cut(controller) == after_dark


async def test_power_on_picture_closes_the_relay(boot, connect):
    controller = boot(strip_of(), power_on="last", relay=True)
    await keep(await connect(controller), controller, PICTURE)
    assert after_power_cut(controller) == PICTURE
    assert controller.relay_closed


async def test_only_a_kept_picture_that_has_rested_is_stored(boot, connect):
    controller = boot(strip_of(), power_on="last")
    client = await connect(controller)
    await show(client, controller, PICTURE, flags=KEEP)
    await show(client, controller, OTHER)
    controller.skip_time(30)
    await show(client, controller, PICTURE, flags=KEEP)
    controller.skip_time(1)
    assert after_power_cut(controller) == DARK


async def test_going_dark_offline_is_not_stored(boot, connect):
    controller = boot(strip_of(), power_on="last", offline_timeout=1)
    client = await connect(controller)
    await keep(client, controller, PICTURE)
    await show(client, controller, OTHER, flags=KEEP)
    await client.api.disconnect()
    await until(lambda: controller.strips[0].history[-1].data == DARK)
    controller.skip_time(REST_S)
    controller.offline_timeout = None
    assert after_power_cut(controller) == PICTURE


@pytest.mark.parametrize("budget", [7, 8])
async def test_another_budget_erases_at_once(boot, connect, budget):
    controller = boot(strip_of(), power_on="last_lit")
    await keep(await connect(controller), controller, PICTURE, budget=7)
    assert after_power_cut(controller) == PICTURE
    assert await (await connect(controller)).send(budget=budget) is None
    assert after_power_cut(controller) == (PICTURE if budget == 7 else DARK)


@pytest.mark.parametrize(
    "change",
    [
        {"outputs": [strip_of(LEDS - 1)]},
        {"outputs": [OutputSpec("bl_hjxgabg32k", LEDS)]},
        {"outputs": [OutputSpec("bb_hrgb32m", LEDS, pin=4)]},
        {"outputs": [strip_of(), strip_of()]},
        {"power_on": "black"},
    ],
)
async def test_reflashing_with_another_layout_erases(boot, connect, change):
    controller = boot(strip_of(), power_on="last")
    await keep(await connect(controller), controller, PICTURE)
    vars(controller).update(change)
    assert not any(after_power_cut(controller))
    controller.outputs, controller.power_on = [strip_of()], "last"
    assert after_power_cut(controller) == DARK


async def test_renaming_an_output_keeps_the_picture(boot, connect):
    controller = boot(strip_of(), power_on="last")
    await keep(await connect(controller), controller, PICTURE)
    controller.outputs[0].name = "Shelf"
    assert after_power_cut(controller) == PICTURE


async def test_torn_write_gives_black_and_never_a_mixture(boot, connect):
    controller = boot(strip_of(), power_on="last")
    client = await connect(controller)
    await keep(client, controller, PICTURE)
    old = controller.flash.read_bytes()
    await keep(client, controller, OTHER)
    new = controller.flash.read_bytes()
    for cut in (100, 300, 500):
        for torn in (old[:cut] + new[cut:], new[:cut] + old[cut:], new[:cut]):
            controller.kill()
            controller.flash.write_bytes(torn)
            assert after_power_cut(controller) == DARK


async def test_flash_writes_are_bounded(boot, connect):
    controller = boot(strip_of(), power_on="last")
    client = await connect(controller)
    for _ in range(3):
        await keep(client, controller, PICTURE)
    assert saves(controller) == 1
    for value in range(1, 31):
        await keep(client, controller, bytes([value]) * len(PICTURE))
    assert saves(controller) == 10

    # The newest picture has waited its turn.
    await client.api.disconnect()
    controller.skip_time(600)
    assert saves(controller) == 11
    assert after_power_cut(controller) == bytes([30]) * len(PICTURE)


@pytest.mark.parametrize(
    ("chip", "data", "pixel"),
    [
        ("ws2811_cct", "112200", [0x22, 0x11]),
        ("lpd6803", "00000000 8443 00", [1, 2, 3]),
    ],
)
async def test_power_on_picture_keeps_its_framing(boot, connect, chip, data, pixel):
    controller = boot(OutputSpec(chip, 1), power_on="last")
    await keep(await connect(controller), controller, bytes.fromhex(data))

    assert after_power_cut(controller) == bytes(pixel)
