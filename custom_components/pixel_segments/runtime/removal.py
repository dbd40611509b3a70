"""The last frame for a controller that is being removed."""

from typing import TYPE_CHECKING

from ..engine.output.model import OutputSettings
from ..engine.stage.strip import Strip
from ..link.greeting import Address, visit
from ..link.protocol import pack_frame
from ..storage.outputs import read_outputs

if TYPE_CHECKING:
    from zeroconf import Zeroconf

_PATIENCE_SECONDS = 3


async def async_darken(address: Address, zeroconf: Zeroconf | None) -> None:
    """Turn every output off. The new budget also erases a power-on picture."""
    async with visit(address, zeroconf, _PATIENCE_SECONDS) as (client, greeting):
        description = greeting.description
        strips = [Strip(o, OutputSettings()) for o in read_outputs(description.outputs)]
        black = [
            (number, False, strip.encoder.encode(strip.dark.canvas.drive).data)
            for number, strip in enumerate(strips)
        ]
        for message in pack_frame(description, black, number=0, budget=0, keep=False):
            await client.execute_service(
                greeting.frame_action, {"data": message}, return_response=False
            )
