"""Segments that outlive their controller, since they lie on others too."""

from contextlib import suppress
from dataclasses import replace
from types import MappingProxyType

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigSubentry,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ..const import DOMAIN
from ..storage.entry import is_overlay, read_layout, segment_data
from ..storage.neighbors import all_outputs, in_full, prefix_of, seen_from
from ..storage.records import STORED_STATE
from ..storage.store import SEGMENTS_MINOR_VERSION, SectionStore
from .lighting import async_get_lighting


def _moves(
    hass: HomeAssistant, entry: ConfigEntry
) -> list[tuple[ConfigEntry, ConfigSubentry]]:
    """Return each such segment, for the first other controller that it lies on."""
    others = {
        prefix_of(e): e for e, _ in all_outputs(hass) if e.entry_id != entry.entry_id
    }
    moves = []
    for subentry in entry.subentries.values():
        layout = in_full(read_layout(subentry.data), entry)
        prefixes = (part.output.partition("/")[0] + "/" for part in layout.ranges)
        if heir := next((others[each] for each in prefixes if each in others), None):
            data = subentry.data | segment_data(
                seen_from(layout, heir), overlay=is_overlay(subentry.data)
            )
            moves.append((heir, replace(subentry, data=MappingProxyType(data))))
    return moves


async def async_hand_over_segments(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Move them, with their ids and states, once core has removed the entry."""
    if not (moves := _moves(hass, entry)):
        return
    lighting, devices = await async_get_lighting(hass), dr.async_get(hass)
    keys = {subentry.subentry_id for _, subentry in moves}
    with suppress(ConfigEntryError):
        store = SectionStore(hass, entry.entry_id, minor_version=SEGMENTS_MINOR_VERSION)
        states = (await store.async_load({"segments": STORED_STATE}))["segments"]
        lighting.restored |= {key: states[key] for key in keys & states.keys()}
    old_devices = {
        key: devices.async_get_device_by_identifier((DOMAIN, key), entry.entry_id)
        for key in keys
    }

    @callback
    def removed(change: ConfigEntryChange, changed: ConfigEntry) -> None:
        if change is not ConfigEntryChange.REMOVED or changed is not entry:
            return
        stop_waiting()
        for heir, subentry in moves:
            hass.config_entries.async_add_subentry(heir, subentry)
            if old := old_devices[key := subentry.subentry_id]:
                new = devices.async_get_or_create(
                    config_entry_id=heir.entry_id,
                    config_subentry_id=key,
                    identifiers={(DOMAIN, key)},
                    name=subentry.title,
                )
                devices.async_update_device(
                    new.id,
                    area_id=old.area_id,
                    labels=old.labels,
                    name_by_user=old.name_by_user,
                )

    stop_waiting = async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, removed)
