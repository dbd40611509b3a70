"""Registers the intent that starts and stops effects."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers import intent

from .runtime.singletons import async_get_shared
from .voice.handler import SetEffectHandler
from .voice.sentence_file import SentenceFile


async def async_setup_intents(hass: HomeAssistant) -> None:
    """Register the intent, and give Assist its sentences."""
    intent.async_register(hass, SetEffectHandler())
    await SentenceFile(hass, (await async_get_shared(hass)).library).async_start()
