"""Prompt saving, and loading that never overwrites a damaged file."""

from collections.abc import Callable, Collection
from contextlib import suppress
from pathlib import Path
import shutil
from typing import Any

from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import (
    ConfigEntryError,
    HomeAssistantError,
    UnsupportedStorageVersionError,
)
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.storage import Store
from homeassistant.util import dt as dt_util
import voluptuous as vol

from ..const import DOMAIN, LOGGER

STORAGE_VERSION = 1
SEGMENTS_MINOR_VERSION = 3
_SAVE_SECONDS = 2

type Sections = dict[str, dict[str, Any]]


class SectionStore:
    """A file of named sections, each a mapping of records."""

    def __init__(
        self,
        hass: HomeAssistant,
        name: str,
        collect: Callable[[], Sections] = dict,
        *,
        minor_version: int = 1,
        collect_in_thread: bool = False,
    ) -> None:
        """Minor versions only add fields with defaults, so none needs migrating."""
        self._hass = hass
        self._store: Store[Sections] = Store(
            hass,
            STORAGE_VERSION,
            f"{DOMAIN}.{name}",
            atomic_writes=True,
            minor_version=minor_version,
            serialize_in_event_loop=not collect_in_thread,
        )
        self._collect = collect
        self._scheduled = False

    async def async_load(
        self, readers: dict[str, Callable[[Any], Any]], added: Collection[str] = ()
    ) -> Sections:
        """Return every record that its section's reader accepts.

        Files of an earlier version lack the `added` sections.
        Core sets aside and reports a file that is not JSON; other damage is ours.
        """
        sections: Sections = {name: {} for name in readers}
        try:
            stored = await self._store.async_load()
        except UnsupportedStorageVersionError as error:
            raise ConfigEntryError(
                translation_domain=DOMAIN,
                translation_key="store_too_new",
                translation_placeholders={"file": self._store.key},
            ) from error
        except HomeAssistantError, KeyError, TypeError, NotImplementedError:
            whole = False
        else:
            if isinstance(stored, dict):
                stored = {name: {} for name in added} | stored
            whole = stored is None or await self._hass.async_add_executor_job(
                _read, stored, readers, sections
            )
        if not whole:
            await self._async_set_aside()
            self.async_schedule_save()
        return sections

    @callback
    def async_schedule_save(self) -> None:
        """Save soon. Asking the store again would put the save off, perhaps forever."""
        if not self._scheduled:
            self._scheduled = True
            self._store.async_delay_save(self._take, _SAVE_SECONDS)

    async def async_save(self) -> None:
        """Save now."""
        await self._store.async_save(self._take())

    async def async_remove(self) -> None:
        """Delete the file."""
        await self._store.async_remove()

    def _take(self) -> Sections:
        self._scheduled = False
        return self._collect()

    async def _async_set_aside(self) -> None:
        path = Path(self._store.path)
        copy = path.with_name(f"{path.name}.damaged.{dt_util.utcnow():%Y%m%dT%H%M%S}")
        with suppress(FileNotFoundError):
            await self._hass.async_add_executor_job(shutil.copy, path, copy)
        LOGGER.error("%s is damaged; a copy is kept as %s", path.name, copy.name)
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            f"damaged_store_{path.name}",
            is_fixable=True,
            is_persistent=True,
            severity=ir.IssueSeverity.ERROR,
            translation_key="damaged_store",
            translation_placeholders={"file": path.name, "copy": copy.name},
        )


def _read(
    stored: object, readers: dict[str, Callable[[Any], Any]], into: Sections
) -> bool:
    """Read what can be read, and tell whether that was everything."""
    if not isinstance(stored, dict):
        return False
    whole = True
    for name, reader in readers.items():
        if not isinstance(records := stored.get(name), dict):
            whole = False
            continue
        for key, record in records.items():
            try:
                into[name][key] = reader(record)
            except vol.Invalid, ValueError:
                whole = False
    return whole
