"""Keeps our files in `custom_sentences`, the only place where core looks for them."""

import asyncio
from collections.abc import Mapping
from pathlib import Path

from homeassistant.components import assist_pipeline
from homeassistant.components.assist_pipeline.pipeline import KEY_ASSIST_PIPELINE
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.const import EVENT_CORE_CONFIG_UPDATE, SERVICE_RELOAD, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.setup import async_when_setup
from homeassistant.util.file import write_utf8_file
from homeassistant.util.yaml import dump

from ..const import DOMAIN, LOGGER
from ..model.library import Library
from ..model.look import GAUGE, IMAGE, PIXELS, TEXT
from ..storage.library import LIBRARY_CHANGED
from .language import EFFECTS, ENGLISH, Language, Languages
from .sentences import make_sentences

_HEADER = "# Pixel Segments rewrites this file. Delete this line to keep your edits.\n"


def _write(path: Path, language: Language, effects: Mapping[str, str]) -> bool:
    """Bring a file up to date, or with no effects delete it. Tell if it changed."""
    before = path.read_text("utf-8", "replace") if path.exists() else None
    if before is not None and not before.startswith(_HEADER):
        return False
    if not effects:
        path.unlink(missing_ok=True)
        return before is not None
    if (text := _HEADER + dump(make_sentences(language, effects))) == before:
        return False
    path.parent.mkdir(parents=True, exist_ok=True)
    write_utf8_file(str(path), text)
    return True


class SentenceFiles:
    """While a controller is enabled, each language in use has one, with the looks."""

    def __init__(
        self, hass: HomeAssistant, library: Library, languages: Languages
    ) -> None:
        self._hass = hass
        self._library = library
        self._languages = languages
        self._lock = asyncio.Lock()
        self._written: dict[str, Mapping[str, str]] = {}

    async def async_start(self) -> None:
        """Write the files, and follow changes from now on."""
        hass = self._hass
        async_dispatcher_connect(hass, LIBRARY_CHANGED, self._async_update)
        async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._entry_changed)
        hass.bus.async_listen(EVENT_CORE_CONFIG_UPDATE, self._async_update)
        async_when_setup(hass, assist_pipeline.DOMAIN, self._async_follow_pipelines)
        await self._async_update()

    async def _async_follow_pipelines(self, hass: HomeAssistant, _domain: str) -> None:
        pipelines = hass.data[KEY_ASSIST_PIPELINE].pipeline_store
        pipelines.async_add_change_set_listener(self._async_update)
        await self._async_update()

    @callback
    def _entry_changed(self, _change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.domain == DOMAIN:
            self._hass.async_create_task(self._async_update())

    def _languages_in_use(self) -> set[str]:
        hass = self._hass
        if not hass.config_entries.async_has_entries(
            DOMAIN, include_ignore=False, include_disabled=False
        ):
            return set()
        codes = [ENGLISH, hass.config.language]
        if assist_pipeline.DOMAIN in hass.config.components:
            for pipeline in assist_pipeline.async_get_pipelines(hass):
                codes += pipeline.language, pipeline.conversation_language
        return {self._languages.nearest(code).code for code in codes}

    async def _async_update(self, _cause: object = None) -> None:
        async with self._lock:
            library, in_use = self._library, self._languages_in_use()
            names = [*library.effect_names, PIXELS, GAUGE, TEXT, IMAGE]
            saved, changed = [*library.looks, *library.playlists], []
            try:
                for code, language in self._languages.items():
                    wanted = names if code in in_use else []
                    effects = language.ways_to_say(EFFECTS, wanted, saved)
                    if await self._async_write(language, effects):
                        changed.append(code)
                if changed:
                    await self._async_reload_sentences(changed)
            except (OSError, HomeAssistantError) as error:
                LOGGER.warning(
                    "Assist's effect sentences in custom_sentences could not be"
                    " updated: %s",
                    error,
                )

    async def _async_write(
        self, language: Language, effects: Mapping[str, str]
    ) -> bool:
        if effects == self._written.get(language.code):
            return False
        self._written[language.code] = effects
        path = self._hass.config.path(
            "custom_sentences", language.code, f"{DOMAIN}.yaml"
        )
        return await self._hass.async_add_executor_job(
            _write, Path(path), language, effects
        )

    async def _async_reload_sentences(self, codes: list[str]) -> None:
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
            for code in codes:
                await services.async_call(
                    Platform.CONVERSATION,
                    SERVICE_RELOAD,
                    {"language": code},
                    blocking=True,
                )
