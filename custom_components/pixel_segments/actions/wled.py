"""The action that imports WLED's presets, maps and palettes."""

import json
from typing import Any

from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import async_register_admin_service
import voluptuous as vol

from ..const import DOMAIN
from ..importer.config import Config
from ..importer.files import WledFile, read_file
from ..importer.moving_in import async_import
from ..importer.report import async_get_texts
from ..model.errors import InputError, translated_errors
from ..runtime.entries import async_entry_of
from ..storage.entry import read_layout

ATTR_PRESETS = "presets"
ATTR_PREVIEW = "preview"

_SCHEMA = vol.Schema(
    {
        vol.Required(ATTR_ENTITY_ID): vol.All(cv.entity_ids, vol.Length(1, 1)),
        # It is read later: core would quote a value that it refuses.
        vol.Required(ATTR_PRESETS): object,
        vol.Optional(ATTR_PREVIEW, default=False): cv.boolean,
    }
)


def _read(given: Any) -> WledFile:
    # YAML and templates turn JSON's text into what it stands for.
    is_text = isinstance(given, str)
    file = read_file(
        given if is_text else json.dumps(given, default=str, skipkeys=True)
    )
    if isinstance(file, Config):
        raise InputError("wled_config_here")
    return file


async def _async_import(call: ServiceCall) -> ServiceResponse:
    hass = call.hass
    with translated_errors():
        entry, key = async_entry_of(hass, call.data[ATTR_ENTITY_ID][0])
        output = read_layout(entry.subentries[key].data).ranges[0].output
        file = await hass.async_add_executor_job(_read, call.data[ATTR_PRESETS])
        report = await async_import(
            hass, entry, [file], output, preview=call.data[ATTR_PREVIEW]
        )
    return report.as_response(await async_get_texts(hass))


@callback
def async_register_wled_action(hass: HomeAssistant) -> None:
    """Register the action, which only administrators and automations may call."""
    async_register_admin_service(
        hass, DOMAIN, "import_wled", _async_import, _SCHEMA, SupportsResponse.OPTIONAL
    )
