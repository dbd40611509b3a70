"""Measurements that can only be made inside Home Assistant's process."""

import asyncio
import gc
from random import Random
from time import monotonic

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
    """Return, for each 60th of a second, the longest time between two polls for I/O."""
    selector, longest = hass.loop._selector, {}  # noqa: SLF001
    select, woke = selector.select, monotonic()

    def timed_select(timeout):
        nonlocal woke
        beat = int(woke * 60)
        longest[beat] = max(longest.get(beat, 0), monotonic() - woke)
        events = select(timeout)
        woke = monotonic()
        return events

    selector.select = timed_select
    await asyncio.sleep(message["seconds"])
    del selector.select
    connection.send_result(message["id"], list(longest.values()))


@websocket_api.websocket_command({"type": "frame_probe/collect"})
def collect_garbage(hass, connection, message):
    connection.send_result(message["id"], gc.collect())


async def async_setup(hass, config):
    for command in (time_commands, time_holds, collect_garbage):
        websocket_api.async_register_command(hass, command)
    return True
