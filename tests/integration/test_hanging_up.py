"""Hanging up at any moment of a connection's start."""

import asyncio
from unittest.mock import Mock

from custom_components.pixel_segments.link.connection import Link
from custom_components.pixel_segments.link.greeting import Address


async def test_no_socket_is_closed_under_the_event_loop(hass, firmware):
    virtual, loop, errors = await firmware(), asyncio.get_running_loop(), []
    address = Address(host="127.0.0.1", port=virtual.port)
    usual = loop.get_exception_handler()
    loop.set_exception_handler(lambda _, context: errors.append(context))

    for turns in range(30):
        link = Link(address, Mock(), zeroconf=None, node_name="virtual-1")
        await link.start()
        for _ in range(turns):
            await asyncio.sleep(0)
        await link.stop()
        assert link.channel is None
    loop.set_exception_handler(usual)

    assert errors == []
