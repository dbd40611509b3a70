"""Measurements that can only be made inside Home Assistant's process."""

import asyncio
import gc
from random import Random
from threading import Event
from time import monotonic, thread_time

from homeassistant.components import websocket_api
import voluptuous as vol


@websocket_api.websocket_command(
    {
        "type": "frame_probe/commands",
        vol.Required("light"): str,
        vol.Required("count"): int,
    }
)
@websocket_api.async_response
async def time_commands(hass, connection, message):
    """Switch between two colors, and return when each call began."""
    chance, began = Random(0), []
    for number in range(message["count"]):
        await asyncio.sleep(chance.uniform(0.03, 0.05))
        data = {
            "entity_id": message["light"],
            "color_name": ("red", "blue")[number % 2],
        }
        began.append(monotonic())
        await hass.services.async_call("light", "turn_on", data, blocking=True)
    connection.send_result(message["id"], began)


@websocket_api.websocket_command(
    {"type": "frame_probe/holds", vol.Required("seconds"): int}
)
@websocket_api.async_response
async def time_holds(hass, connection, message):
    """Return, for each 60th of a second, the longest time between two polls for I/O.

    Each comes with the CPU time that the event loop's thread got during it.
    """
    selector, longest = hass.loop._selector, {}  # noqa: SLF001
    select, woke, used = selector.select, monotonic(), thread_time()

    def timed_select(timeout):
        nonlocal woke, used
        beat, hold = int(woke * 60), (monotonic() - woke, thread_time() - used)
        longest[beat] = max(longest.get(beat, hold), hold)
        events = select(timeout)
        woke, used = monotonic(), thread_time()
        return events

    selector.select = timed_select
    await asyncio.sleep(message["seconds"])
    del selector.select
    connection.send_result(message["id"], list(longest.values()))


@websocket_api.websocket_command(
    {"type": "frame_probe/interrupt", vol.Required("lights"): list, "count": int}
)
@websocket_api.async_response
async def interrupt_effect(hass, connection, message):
    """Let Rainbow fill the queue and ask for red. Return when each of those began."""
    chance, began = Random(), []

    async def turn_on(**data):
        data["entity_id"] = message["lights"]
        await hass.services.async_call("light", "turn_on", data, blocking=True)

    for _ in range(message["count"]):
        await turn_on(effect="Rainbow")
        await asyncio.sleep(chance.uniform(0.7, 0.9))
        began.append(monotonic())
        await turn_on(color_name="red")
        await asyncio.sleep(0.65)
    connection.send_result(message["id"], began)


@websocket_api.websocket_command({"type": "frame_probe/block", "seconds": int})
@websocket_api.async_response
async def block_loop(hass, connection, message):
    """Hold the event loop for 200 ms of every 2 s."""
    for _ in range(message["seconds"] // 2):
        await asyncio.sleep(1.8)
        # Core refuses time.sleep in its event loop.
        Event().wait(0.2)
    connection.send_result(message["id"])


@websocket_api.websocket_command(
    {"type": "frame_probe/move", "entity_id": str, "seconds": int}
)
@websocket_api.async_response
async def move_value(hass, connection, message):
    """Change a state ten times a second."""
    for step in range(10 * message["seconds"]):
        hass.states.async_set(message["entity_id"], str(step * 7 % 100))
        await asyncio.sleep(0.1)
    connection.send_result(message["id"])


@websocket_api.websocket_command({"type": "frame_probe/collect"})
def collect_garbage(hass, connection, message):
    connection.send_result(message["id"], gc.collect())


async def async_setup(hass, config):
    for command in (
        time_commands,
        time_holds,
        interrupt_effect,
        block_loop,
        move_value,
        collect_garbage,
    ):
        websocket_api.async_register_command(hass, command)
    return True
