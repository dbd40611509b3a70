"""Creating and resizing segments from the card, which only administrators may do."""

from dataclasses import replace
from typing import Any

from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.typing import VolDictType
import numpy as np
import voluptuous as vol

from ..const import DOMAIN
from ..engine.layout.model import Layout, LedRange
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
            overlay = HelperOverlay(controller.display)
            overlay.show(Layout((LedRange(part.output),)), draw, _HIGHLIGHT_SECONDS)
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


def _resized(
    entry: PixelSegmentsConfigEntry, segment: ConfigSubentry, index: int, new: LedRange
) -> Layout:
    """Return a segment's layout with new ends for one range, and all else kept."""
    layout, outputs = read_layout(segment.data), entry_outputs(entry)
    ranges, output = list(layout.ranges), find_output(outputs, new.output)
    if index >= len(ranges) or (old := ranges[index]).output != new.output:
        raise GoneError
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
        vol.Optional("overlay"): bool,
        vol.Optional("index", default=0): vol.All(int, vol.Range(min=0)),
        **_RANGE_FIELDS,
    }
)
@callback
def save_range(
    hass: HomeAssistant, connection: ActiveConnection, message: dict[str, Any]
) -> None:
    """Add a segment, or change one range of the given segment."""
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
        if (segment := entry.subentries.get(message["segment"])) is None:
            raise GoneError
        layout = _resized(entry, segment, message["index"], part)
        data = segment_data(
            layout, overlay=message.get("overlay", is_overlay(segment.data))
        )
        hass.config_entries.async_update_subentry(entry, segment, title=name, data=data)
        connection.send_result(message["id"], {"segment": segment.subentry_id})
