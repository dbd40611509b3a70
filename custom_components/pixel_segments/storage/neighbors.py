"""Outputs of other controllers, as a segment's ranges name them.

A range on the segment's own controller has the output's key. One on another has that
controller's MAC address in front, which outlasts its config entry.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..const import DOMAIN
from ..engine.layout.model import Layout
from ..engine.output.model import OutputInfo
from ..link.errors import FirmwareError
from .entry import entry_outputs


def prefix_of(entry: ConfigEntry) -> str:
    """Return what stands in front of an entry's output keys."""
    return f"{str(entry.unique_id).replace(':', '')}/"


def in_full(layout: Layout, entry: ConfigEntry) -> Layout:
    """Return one of an entry's layouts with a controller in front of every output."""
    ranges = (
        part
        if "/" in part.output
        else replace(part, output=prefix_of(entry) + part.output)
        for part in layout.ranges
    )
    return replace(layout, ranges=tuple(ranges))


def seen_from(layout: Layout, entry: ConfigEntry) -> Layout:
    """Undo `in_full`, for any entry."""
    ranges = (
        replace(part, output=part.output.removeprefix(prefix_of(entry)))
        for part in layout.ranges
    )
    return replace(layout, ranges=tuple(ranges))


def all_outputs(hass: HomeAssistant) -> Iterator[tuple[ConfigEntry, list[OutputInfo]]]:
    """Yield each controller's outputs, whether or not it is loaded."""
    for entry in hass.config_entries.async_entries(DOMAIN, include_ignore=False):
        with suppress(FirmwareError, KeyError):
            yield entry, entry_outputs(entry)


def outputs_in_reach(hass: HomeAssistant, entry: ConfigEntry) -> list[OutputInfo]:
    """Return an entry's own outputs, and then those of the others."""
    found = entry_outputs(entry)
    for other, outputs in all_outputs(hass):
        for output in outputs if other.entry_id != entry.entry_id else ():
            names = [f"{other.title} {output.key.upper()}"]
            names += (
                [f"{other.title} {output.name}", output.name] if output.name else []
            )
            names += [other.title] if len(outputs) == 1 else []
            key = prefix_of(other) + output.key
            found.append(replace(output, key=key, name=names[0], aliases=tuple(names)))
    return found
