"""The outputs in a controller's description, fresh or stored in its entry."""

from typing import Any

import voluptuous as vol

from ..const import MAX_CONTROLLER_LEDS, MAX_NAME_LENGTH, MAX_OUTPUT_LEDS, MAX_OUTPUTS
from ..engine.color.model import dies_in
from ..engine.output.chips.model import Framing, PixelFormat
from ..engine.output.encoding import frame_size
from ..engine.output.model import OutputInfo
from ..engine.output.shapes import SHAPES
from ..link.errors import FirmwareError
from ..model.inputs import number


def _whole(lowest: int, highest: int) -> vol.All[Any]:
    return vol.All(int, vol.Range(lowest, highest))


_FORMAT = vol.Schema(
    {
        "framing": vol.Coerce(Framing),
        "order": str,
        "bits": int,
        "channel_ma": number(0.01, 5000),
        "idle_ma": number(0, 100),
        "volts": number(1, 60),
        vol.Optional("series", default=False): bool,
    },
    required=True,
    extra=vol.REMOVE_EXTRA,
)
_OUTPUT = vol.Schema(
    {
        "key": vol.Match(r"[a-z0-9_]{1,32}\Z"),
        vol.Optional("name", default=""): vol.All(str, vol.Length(max=MAX_NAME_LENGTH)),
        "chip": vol.Match(r"[a-z0-9_]{1,64}\Z"),
        "leds": _whole(1, MAX_OUTPUT_LEDS),
        "frame_bytes": int,
        "frame_us": _whole(0, 10_000_000),
        "format": _FORMAT,
    },
    required=True,
    extra=vol.REMOVE_EXTRA,
)
_OUTPUTS = vol.Schema(vol.All(list, vol.Length(1, MAX_OUTPUTS), [_OUTPUT]))


def _read_output(checked: dict[str, Any]) -> OutputInfo:
    frame_bytes = checked.pop("frame_bytes")
    pixel_format = PixelFormat(**checked.pop("format"))
    output = OutputInfo(**checked, format=pixel_format)
    die_sets, bits = SHAPES[pixel_format.framing]
    if dies_in(pixel_format.order) not in die_sets:
        raise FirmwareError(f"{output.key} has an impossible color order")
    if pixel_format.bits not in bits:
        raise FirmwareError(f"{output.key} has an impossible bit depth")
    if frame_bytes != frame_size(pixel_format, output.leds):
        raise FirmwareError(f"{output.key} has the wrong frame size for its LEDs")
    return output


def read_outputs(described: Any) -> list[OutputInfo]:
    """Check the outputs of a description, fresh or stored."""
    try:
        outputs = [_read_output(checked) for checked in _OUTPUTS(described)]
    except vol.Invalid as error:
        raise FirmwareError(str(error)[:200]) from error
    if len({output.key for output in outputs}) < len(outputs):
        raise FirmwareError("two outputs have the same key")
    if sum(output.leds for output in outputs) > MAX_CONTROLLER_LEDS:
        raise FirmwareError(f"it has more than {MAX_CONTROLLER_LEDS} LEDs")
    return outputs
