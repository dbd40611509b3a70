"""Registers the intents that start, adjust and stop effects."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers import intent

from .runtime.singletons import async_get_shared
from .voice.handler import SetEffectHandler
from .voice.language import async_get_languages
from .voice.sentence_file import SentenceFiles
from .voice.settings import ChangeSpeedHandler, SetPaletteHandler


async def async_setup_intents(hass: HomeAssistant) -> None:
    """Register the intents, and give Assist their sentences."""
    for handler in (SetEffectHandler(), ChangeSpeedHandler(), SetPaletteHandler()):
        intent.async_register(hass, handler)
    library = (await async_get_shared(hass)).library
    await SentenceFiles(hass, library, await async_get_languages(hass)).async_start()
