"""What config entries and subentries store, read into the engine's terms."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, fields
from types import MappingProxyType
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.const import CONF_HOST, CONF_PORT
from homeassistant.core import HomeAssistant

from ..const import (
    CONF_KEY,
    CONF_OUTPUTS,
    MAX_NAME_LENGTH,
    SEGMENT,
)
from ..engine.layout.model import Layout, LedRange
from ..engine.output.model import OutputInfo, OutputSettings
from ..link.greeting import Address
from ..model.ranges import output_labels
from .matrices import read_matrix, with_matrix
from .outputs import read_outputs

ENTRY_VERSION, ENTRY_MINOR_VERSION = 1, 3

CONF_CHIP = "chip"
_OVERLAY = "overlay"
# Settings that hold whatever chip an output is reflashed for.
_CHIP_FREE_SETTINGS = ("limit_ma", "transition", "spread")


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
    if stored.get(CONF_CHIP) != output.chip or set(order) != set(output.format.order):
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
    return Layout(
        ranges,
        data["reverse"],
        data["mirror"],
        data["grouping"],
        data.get("steps", False),
        read_matrix(data),
        data.get("spacing", 0),
        data.get("offset", 0),
    )


def is_overlay(data: Mapping[str, Any]) -> bool:
    """Tell whether a segment is independent of a longer one around it."""
    # Entries of version 1.1 have no such setting, and all their segments are.
    return bool(data.get(_OVERLAY, True))


def segment_data(layout: Layout, *, overlay: bool) -> dict[str, Any]:
    """Return a subentry's data."""
    ranges = [asdict(part) for part in layout.ranges]
    data = {**asdict(layout), "ranges": ranges, _OVERLAY: overlay}
    return with_matrix(data, layout.matrix)


def new_segment(name: str, layout: Layout, *, overlay: bool = False) -> ConfigSubentry:
    """Return a subentry that is yet to be added."""
    return ConfigSubentry(
        data=MappingProxyType(segment_data(layout, overlay=overlay)),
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


def adopt_outputs(hass: HomeAssistant, entry: ConfigEntry, described: Any) -> None:
    """Store a description's outputs, and give each new one a segment."""
    outputs = read_outputs(described)
    known = {output.key for output in entry_outputs(entry)} | {
        part.output
        for subentry in entry.subentries.values()
        for part in read_layout(subentry.data).ranges
    }
    manager = hass.config_entries
    manager.async_update_entry(entry, data={**entry.data, CONF_OUTPUTS: described})
    for output in outputs:
        if output.key not in known:
            segment = whole_output_segment(entry.title, output, outputs)
            manager.async_add_subentry(entry, segment)


def migrate_entry(hass: HomeAssistant, entry: ConfigEntry) -> bool:
    """Bring an older entry up to date, and tell whether this release can read it."""
    if entry.version > ENTRY_VERSION:
        return False
    if entry.minor_version < ENTRY_MINOR_VERSION:
        manager = hass.config_entries
        for segment in list(entry.subentries.values()):
            data = {**segment.data, _OVERLAY: is_overlay(segment.data)}
            manager.async_update_subentry(entry, segment, data=data)
        manager.async_update_entry(entry, minor_version=ENTRY_MINOR_VERSION)
    return True
