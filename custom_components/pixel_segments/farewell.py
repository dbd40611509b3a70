"""The last frame for a controller that is being removed."""

from typing import TYPE_CHECKING

from .config import read_outputs
from .engine.outputs import OutputSettings
from .engine.strip import Strip
from .link.greeting import Address, visit
from .link.protocol import pack_frame

if TYPE_CHECKING:
    from zeroconf import Zeroconf

_PATIENCE_SECONDS = 3


async def async_darken(address: Address, zeroconf: Zeroconf | None) -> None:
    """Turn every output off. The new budget also erases a power-on picture."""
    async with visit(address, zeroconf, _PATIENCE_SECONDS) as (client, greeting):
        description = greeting.description
        black = [
            (number, False, Strip(output, OutputSettings()).encode(down=True).data)
            for number, output in enumerate(read_outputs(description.outputs))
        ]
        for message in pack_frame(description, black, number=0, budget=0, keep=False):
            await client.execute_service(
                greeting.frame_action, {"data": message}, return_response=False
            )
