"""Plans an import off the event loop, and carries it out."""

from collections.abc import Sequence
from copy import copy

from homeassistant.components.file_upload import process_uploaded_file
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..const import MAX_IMPORT_BYTES
from ..model.errors import InputError
from ..model.library import Library
from ..runtime.singletons import async_get_shared
from ..storage.entry import entry_outputs
from ..storage.neighbors import outputs_in_reach
from .draft import Site
from .files import WledFile, read_file
from .plan import plan
from .report import Report


def _read_upload(hass: HomeAssistant, file_id: str) -> WledFile:
    try:
        with process_uploaded_file(hass, file_id) as path, path.open("rb") as file:
            data = file.read(MAX_IMPORT_BYTES + 1)
    except ValueError, OSError:
        raise InputError("wled_upload_again") from None
    return read_file(data, path.name)


async def async_read_upload(hass: HomeAssistant, file_id: str) -> WledFile:
    """Read an uploaded file, which is deleted whatever it holds."""
    return await hass.async_add_executor_job(_read_upload, hass, file_id)


def _site(hass: HomeAssistant, entry: ConfigEntry, library: Library) -> Site:
    return Site(
        title=entry.title,
        outputs=entry_outputs(entry),
        lengths={output.key: output.leds for output in outputs_in_reach(hass, entry)},
        options=entry.options,
        # Core changes subentries in place.
        segments={key: copy(each) for key, each in entry.subentries.items()},
        library=library.contents,
    )


async def async_import(
    hass: HomeAssistant,
    entry: ConfigEntry,
    files: Sequence[WledFile],
    first_output: str,
    *,
    preview: bool,
) -> Report:
    """Import some files, or as a `preview` only tell what that would do."""
    library = (await async_get_shared(hass)).library
    while True:
        site = _site(hass, entry, library)
        if all(output.key != first_output for output in site.outputs):
            first_output = site.outputs[0].key
        draft = await hass.async_add_executor_job(plan, site, files, first_output)
        # Whatever was changed in the meantime must not be overwritten.
        if _site(hass, entry, library) == draft.site:
            break
    if preview:
        return draft.report
    manager = hass.config_entries
    manager.async_update_entry(entry, options=draft.options)
    for key, segment in draft.segments.items():
        if key not in entry.subentries:
            manager.async_add_subentry(entry, segment)
        elif segment != entry.subentries[key]:
            manager.async_update_subentry(
                entry, entry.subentries[key], title=segment.title, data=segment.data
            )
    if draft.added.imported:
        library.take_in(draft.added)
    return draft.report
