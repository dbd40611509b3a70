"""What a real board suffers: late interrupts, roaming scans and too little memory."""

import asyncio
import re

import pytest

from custom_components.pixel_segments.link.errors import FirmwareError
from custom_components.pixel_segments.storage.outputs import read_outputs
from tests.support.waiting import until
from tests.virtual import OutputSpec

from .client import record

RED, BLUE = bytes.fromhex("ff0000") * 2, bytes.fromhex("0000ff") * 2


def sent(strip) -> list[bytes]:
    return [shown.data for shown in strip.history][1:]


async def test_still_picture_is_repeated_once(boot, connect):
    controller = boot(
        OutputSpec("bb_hrgb32m", 2), OutputSpec("ws2801", 2), repeats_still_picture=True
    )
    one_wire, clocked = controller.strips
    client = await connect(controller)
    controller.skip_time(1)
    for picture in (RED, BLUE):
        await client.send(record(0, picture), record(1, picture))
        for _ in range(3):
            controller.skip_time(5)
    assert sent(one_wire) == [RED, RED, BLUE, BLUE]
    assert sent(clocked) == [RED, BLUE]


async def test_repeat_waits_until_no_frames_flow(boot, connect):
    strips = [OutputSpec("bb_hrgb32m", 2)] * 2
    controller = boot(*strips, repeats_still_picture=True)
    still, moving = controller.strips
    client = await connect(controller)
    await client.send(record(0, RED), record(1, RED))
    await until(lambda: sent(still))
    while moving.history[-1].start < still.history[1].start + 1:
        await client.send(record(1, BLUE))
        await asyncio.sleep(0.02)
    await until(lambda: len(sent(still)) == 2)
    # However busy this machine is, half a second without a frame came first.
    repeat = still.history[-1].start
    frames = [shown.start for shown in moving.history]
    assert not [start for start in frames if 0.1 < repeat - start < 0.4]


async def test_no_roaming_scan_while_frames_flow(boot, connect):
    controller = boot(OutputSpec("bb_hrgb32m", 2))
    client = await connect(controller)

    def requests() -> list[str]:
        return re.findall(r"Requests not to roam: (-?\d+)", controller.log)

    assert requests() == []
    for _ in range(4):
        await client.send(record(0, RED))
        controller.skip_time(10)
    assert requests() == ["1"]
    controller.skip_time(21)
    assert requests() == ["1", "0"]
    await client.send(record(0, BLUE))
    assert requests() == ["1", "0", "1"]


# Each output's driver takes 3,000, 750 and 3,000 bytes, and its canvas 6,000.
@pytest.mark.parametrize("heap_bytes", [0, 4000, 10_000, 25_000])
async def test_out_of_memory_is_described(boot, connect, heap_bytes):
    controller = boot(*[OutputSpec("bb_hrgb32m", 1000)] * 2, heap_bytes=heap_bytes)
    client = await connect(controller)
    description = client.description
    assert (description["protocol"], description["fault"]) == (1, "out_of_memory")
    with pytest.raises(FirmwareError):
        read_outputs(description["outputs"])
    assert await client.send(record(0, bytes(3000))) == "fault"
    assert await client.acknowledge(0) == "fault"
    controller.press("turn_on")
    assert not controller.is_lit()
    assert controller.running
