"""What config entries and subentries store, read into the engine's terms."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, fields
from types import MappingProxyType
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_HOST, CONF_PORT
import voluptuous as vol

from .const import (
    CONF_KEY,
    CONF_OUTPUTS,
    MAX_CONTROLLER_LEDS,
    MAX_NAME_LENGTH,
    MAX_OUTPUT_LEDS,
    MAX_OUTPUTS,
    SEGMENT,
)
from .engine.chips.model import DIES, Framing, PixelFormat
from .engine.encoding import frame_size
from .engine.layout import Layout, LedRange
from .engine.outputs import OutputInfo, OutputSettings
from .engine.ranges import output_labels
from .inputs import number
from .link.errors import FirmwareError
from .link.greeting import Address

CONF_CHIP = "chip"
# Settings that hold whatever chip an output is reflashed for.
_CHIP_FREE_SETTINGS = ("limit_ma", "transition", "spread")

# The numbers of dies and of bits that each framing can carry.
_SHAPES: dict[Framing, tuple[tuple[int, ...], tuple[int, ...]]] = {
    Framing.PLAIN: ((3, 4, 5), (8, 16)),
    Framing.TM1814: ((4,), (8,)),
    Framing.HD108: ((3,), (16,)),
    Framing.LPD8806: ((3,), (7,)),
}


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
    order = pixel_format.order
    dies, bits = _SHAPES.get(pixel_format.framing, ((3,), (8,)))
    if len(order) not in dies or sorted(order) != sorted(DIES[: len(order)]):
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


def entry_outputs(entry: ConfigEntry) -> list[OutputInfo]:
    """Return the outputs that the controller had when it was last reached."""
    return read_outputs(entry.data[CONF_OUTPUTS])


def entry_address(entry: ConfigEntry) -> Address:
    """Return how to reach the entry's controller."""
    return Address(
        host=entry.data[CONF_HOST],
        port=entry.data[CONF_PORT],
        key=entry.data[CONF_KEY],
        mac=entry.unique_id,
    )


def read_settings(options: Mapping[str, Any], output: OutputInfo) -> OutputSettings:
    """Return an output's settings, less any that were made for another chip."""
    stored = options.get(CONF_OUTPUTS, {}).get(output.key, {})
    order = stored.get("order") or output.format.order
    names: Sequence[str] = [field.name for field in fields(OutputSettings)]
    if stored.get(CONF_CHIP) != output.chip or len(order) != len(output.format.order):
        names = _CHIP_FREE_SETTINGS
    return OutputSettings(**{name: stored[name] for name in names if name in stored})


def with_settings(
    options: Mapping[str, Any], output: OutputInfo, settings: OutputSettings
) -> dict[str, Any]:
    """Return the options with one output's settings replaced."""
    stored = {CONF_CHIP: output.chip, **asdict(settings)}
    outputs = {**options.get(CONF_OUTPUTS, {}), output.key: stored}
    return {**options, CONF_OUTPUTS: outputs}


def read_layout(data: Mapping[str, Any]) -> Layout:
    """Return the layout in a subentry's data."""
    ranges = tuple(LedRange(**part) for part in data["ranges"])
    return Layout(ranges, data["reverse"], data["mirror"], data["grouping"])


def layout_data(layout: Layout) -> dict[str, Any]:
    """Return a subentry's data."""
    return {**asdict(layout), "ranges": [asdict(part) for part in layout.ranges]}


def new_segment(name: str, layout: Layout) -> ConfigSubentry:
    """Return a subentry that is yet to be added."""
    return ConfigSubentry(
        data=MappingProxyType(layout_data(layout)),
        subentry_type=SEGMENT,
        title=name,
        unique_id=None,
    )


def whole_output_segment(
    title: str, output: OutputInfo, outputs: Sequence[OutputInfo]
) -> ConfigSubentry:
    """Return the segment that an output starts with."""
    name = output.name or title
    if not output.name and len(outputs) > 1:
        name = f"{title} {output_labels(outputs)[output.key]}"
    return new_segment(name[-MAX_NAME_LENGTH:], Layout((LedRange(output.key),)))
