"""Creating and resizing segments from the card, which only administrators may do."""

from dataclasses import replace
from typing import Any

from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.config_entries import ConfigEntry, ConfigSubentry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.typing import VolDictType
import numpy as np
import voluptuous as vol

from ..const import DOMAIN
from ..engine.layout.model import Layout, LedRange
from ..engine.output.model import OutputInfo
from ..engine.pictures.sources import Picture
from ..engine.stage.layer import Layer
from ..flows.forms import find_output
from ..flows.segments import check_room
from ..model.inputs import parse_name
from ..model.ranges import format_ranges, parse_ranges
from ..runtime.controller import PixelSegmentsConfigEntry
from ..runtime.entries import loaded_controller
from ..runtime.overlay import HelperOverlay
from ..storage.entry import (
    entry_outputs,
    is_overlay,
    new_segment,
    read_layout,
    segment_data,
)
from ..storage.neighbors import in_full, outputs_in_reach, seen_from
from .refusals import GoneError, refusals

# A connection has one highlight, kept with its subscriptions so that closing ends it.
_HIGHLIGHT = f"{DOMAIN}_highlight"
_HIGHLIGHT_SECONDS = 120
# Plain to see, yet within most supplies before a limit has been set.
_HIGHLIGHT_BRIGHTNESS = 128
_HIGHLIGHT_COLOR = ((0,), (0.7,), (1,))

_RANGE_FIELDS: VolDictType = {
    vol.Required("controller"): str,
    vol.Required("output"): str,
    vol.Required("first"): int,
    vol.Required("last"): int,
}


def _chosen(
    hass: HomeAssistant, message: dict[str, Any]
) -> tuple[PixelSegmentsConfigEntry, LedRange]:
    """Return the entry and the range, checked as if it had been typed in the form."""
    entry = hass.config_entries.async_get_entry(message["controller"])
    if entry is None or entry.domain != DOMAIN or not entry.data:
        raise GoneError
    outputs = entry_outputs(entry)
    output = find_output(outputs, message["output"])
    (part,) = parse_ranges(f"{message['first']}-{message['last']}", output, outputs)
    return entry, part


def _clear_highlight(connection: ActiveConnection) -> None:
    if clear := connection.subscriptions.pop(_HIGHLIGHT, None):
        clear()


@websocket_api.require_admin
@websocket_api.websocket_command(
    {vol.Required("type"): f"{DOMAIN}/highlight", **_RANGE_FIELDS}
)
@callback
def highlight(
    hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]
) -> None:
    """Light a range and darken the rest of its output, so that both ends show."""
    with refusals(connection, message):
        entry, part = _chosen(hass, message)

        def draw(layer: Layer) -> Picture:
            pixels = np.zeros((3, layer.placement.pixels), np.float32)
            pixels[:, part.first - 1 : part.last] = _HIGHLIGHT_COLOR
            return Picture(pixels, _HIGHLIGHT_BRIGHTNESS)

        _clear_highlight(connection)
        if controller := loaded_controller(entry):
            overlay = HelperOverlay(controller.lighting.displays)
            overlay.show(
                in_full(Layout((LedRange(part.output),)), entry),
                draw,
                _HIGHLIGHT_SECONDS,
            )
            connection.subscriptions[_HIGHLIGHT] = overlay.clear
        connection.send_result(message["id"])


@websocket_api.require_admin
@websocket_api.websocket_command({vol.Required("type"): f"{DOMAIN}/end_highlight"})
@callback
def end_highlight(
    hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]
) -> None:
    """Put the strip back to normal."""
    _clear_highlight(connection)
    connection.send_result(message["id"])


def _find_segment(hass: HomeAssistant, key: str) -> tuple[ConfigEntry, ConfigSubentry]:
    """Return a segment with its entry, which need not be the one of the strip."""
    for entry in hass.config_entries.async_entries(DOMAIN):
        if segment := entry.subentries.get(key):
            return entry, segment
    raise GoneError


def _with_range(
    layout: Layout, index: int | None, new: LedRange, outputs: list[OutputInfo]
) -> Layout:
    """Return a layout with new ends for one range, or with one more at its end."""
    ranges, output = list(layout.ranges), find_output(outputs, new.output)
    if index is None:
        ranges.append(new)
    elif index >= len(ranges) or (old := ranges[index]).output != new.output:
        raise GoneError
    else:
        follows_length = old.last is None and new.last == output.leds
        ranges[index] = replace(
            old, first=new.first, last=None if follows_length else new.last
        )
    checked = parse_ranges(format_ranges(ranges, output.key), output, outputs)
    return replace(layout, ranges=checked)


@websocket_api.require_admin
@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/save_range",
        vol.Required("name"): str,
        vol.Optional("segment"): str,
        vol.Optional("append", default=False): bool,
        vol.Optional("overlay"): bool,
        vol.Optional("index", default=0): vol.All(int, vol.Range(min=0)),
        **_RANGE_FIELDS,
    }
)
@callback
def save_range(
    hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]
) -> None:
    """Add a segment, or change or append a range of the given segment."""
    with refusals(connection, message):
        entry, part = _chosen(hass, message)
        name = parse_name(message["name"])
        if "segment" not in message:
            check_room(entry, 1)
            added = new_segment(
                name, Layout((part,)), overlay=message.get("overlay", False)
            )
            hass.config_entries.async_add_subentry(entry, added)
            connection.send_result(message["id"], {"segment": added.subentry_id})
            return
        owner, segment = _find_segment(hass, message["segment"])
        (part,) = seen_from(in_full(Layout((part,)), entry), owner).ranges
        index = None if message["append"] else message["index"]
        outputs = outputs_in_reach(hass, owner)
        layout = _with_range(read_layout(segment.data), index, part, outputs)
        data = segment.data | segment_data(
            layout, overlay=message.get("overlay", is_overlay(segment.data))
        )
        hass.config_entries.async_update_subentry(owner, segment, title=name, data=data)
        connection.send_result(message["id"], {"segment": segment.subentry_id})
