"""A rig whose connection can be tampered with, or refused."""

from contextlib import asynccontextmanager

from tests.support.relay import Relay

from .rig import Rig, add_controller


@asynccontextmanager
async def relayed(hass, virtual):
    """Add a controller behind a relay, and yield the rig and the relay."""
    relay = await Relay(virtual.port).start()
    try:
        rig = Rig(hass, virtual, await add_controller(hass, relay.port))
        await rig.settle()
        yield rig, relay
        await hass.config_entries.async_unload(rig.entry.entry_id)
    finally:
        await relay.stop()
