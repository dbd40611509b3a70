"""Keeps our file in `custom_sentences`, the only place where core looks for one."""

import asyncio
from pathlib import Path

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.const import SERVICE_RELOAD, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.util.file import write_utf8_file
from homeassistant.util.yaml import dump

from ..const import DOMAIN, LOGGER
from ..model.library import Library
from ..model.look import GAUGE, IMAGE, PIXELS, TEXT
from ..storage.library import LIBRARY_CHANGED
from .sentences import LANGUAGE, make_sentences

_HEADER = "# Pixel Segments rewrites this file. Delete this line to keep your edits.\n"


def _write(path: Path, effects: list[str]) -> bool:
    """Bring the file up to date, or with no effects delete it. Tell if it changed."""
    before = path.read_text("utf-8", "replace") if path.exists() else None
    if before is not None and not before.startswith(_HEADER):
        return False
    if not effects:
        path.unlink(missing_ok=True)
        return before is not None
    if (text := _HEADER + dump(make_sentences(effects))) == before:
        return False
    path.parent.mkdir(parents=True, exist_ok=True)
    write_utf8_file(str(path), text)
    return True


class SentenceFile:
    """The file is there, with the saved looks in it, while a controller is enabled."""

    def __init__(self, hass: HomeAssistant, library: Library) -> None:
        self._hass = hass
        self._library = library
        self._path = Path(
            hass.config.path("custom_sentences", LANGUAGE, f"{DOMAIN}.yaml")
        )
        self._lock = asyncio.Lock()
        self._effects: list[str] | None = None

    async def async_start(self) -> None:
        """Write the file, and follow changes from now on."""
        hass = self._hass
        async_dispatcher_connect(hass, LIBRARY_CHANGED, self._async_update)
        async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed)
        await self._async_update()

    @callback
    def _entry_changed(self, _change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            self._hass.async_create_task(self._async_update())

    def _wanted_effects(self) -> list[str]:
        if not self._hass.config_entries.async_has_entries(
            DOMAIN, include_ignore=False, include_disabled=False
        ):
            return []
        return [*self._library.effect_names, PIXELS, GAUGE, TEXT, IMAGE]

    async def _async_update(self) -> None:
        async with self._lock:
            if (effects := self._wanted_effects()) == self._effects:
                return
            self._effects = effects
            try:
                if await self._hass.async_add_executor_job(_write, self._path, effects):
                    await self._async_reload_sentences()
            except (OSError, HomeAssistantError) as error:
                LOGGER.warning(
                    "Assist's effect sentences in %s could not be updated: %s",
                    self._path,
                    error,
                )

    async def _async_reload_sentences(self) -> None:
        services = self._hass.services
        if not services.has_service(Platform.CONVERSATION, SERVICE_RELOAD):
            return
        try:
            # Naming the language would miss its regions, such as en-GB.
            await services.async_call(
                Platform.CONVERSATION, SERVICE_RELOAD, blocking=True
            )
        except OSError, HomeAssistantError:
            # That reads configuration.yaml too, which may be in the middle of an edit.
            await services.async_call(
                Platform.CONVERSATION,
                SERVICE_RELOAD,
                {"language": LANGUAGE},
                blocking=True,
            )
