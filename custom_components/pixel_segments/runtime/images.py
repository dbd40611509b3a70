"""Images from files, media sources and image entities."""

import asyncio
from pathlib import Path
from typing import NamedTuple

from aiohttp import ClientError
from homeassistant.components import image, media_source
from homeassistant.components.media_player import async_process_play_media_url
from homeassistant.core import HomeAssistant, valid_entity_id
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.aiohttp_client import async_get_clientsession

from ..const import MAX_IMAGE_BYTES
from ..engine.arrays import Rgb
from ..engine.pictures.signs import Film
from ..model.errors import InputError
from ..model.films import decode_film, too_large

_KEPT_FILMS = 12
_PATIENCE_SECONDS = 20
_LOCAL_URL = "/local/"


class Wanted(NamedTuple):
    """An image, as one matrix shows it."""

    source: str
    size: tuple[int, int]
    background: Rgb


def image_entity(source: str) -> str | None:
    """Return the image entity that a source names, if it does."""
    name = source.removeprefix(f"{media_source.URI_SCHEME}{image.DOMAIN}/")
    is_entity = name.startswith(f"{image.DOMAIN}.") and valid_entity_id(name)
    return name if is_entity else None


def _read(path: Path) -> bytes:
    # A pipe or a device would never end.
    if not path.is_file():
        raise FileNotFoundError
    with path.open("rb") as file:
        return file.read(MAX_IMAGE_BYTES + 1)


class Images:
    """Keeps the latest few, so that a playlist's pages are there at once."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self.kept: dict[Wanted, Film] = {}

    async def async_load(self, wanted: Wanted) -> Film:
        """Read and decode an image afresh."""
        try:
            async with asyncio.timeout(_PATIENCE_SECONDS):
                data = await self._async_fetch(wanted.source)
        except (
            HomeAssistantError,
            ClientError,
            OSError,
            KeyError,
            ValueError,
        ) as error:
            raise InputError("image_missing", source=wanted.source) from error
        film = await self._hass.async_add_executor_job(
            decode_film, data, wanted.size, wanted.background
        )
        self.kept.pop(wanted, None)
        self.kept = dict([*self.kept.items(), (wanted, film)][-_KEPT_FILMS:])
        return film

    async def _async_fetch(self, source: str) -> bytes:
        hass = self._hass
        if entity_id := image_entity(source):
            return (await image.async_get_image(hass, entity_id)).content
        if not media_source.is_media_source_id(source):
            return await hass.async_add_executor_job(self._read_allowed, source)
        media = await media_source.async_resolve_media(hass, source, None)
        if media.path:
            return await hass.async_add_executor_job(_read, media.path)
        url, data = async_process_play_media_url(hass, media.url), bytearray()
        async with async_get_clientsession(hass).get(url) as response:
            response.raise_for_status()
            async for chunk in response.content.iter_any():
                data += chunk
                if len(data) > MAX_IMAGE_BYTES:
                    raise too_large()
        return bytes(data)

    def _read_allowed(self, source: str) -> bytes:
        config = self._hass.config
        if source.startswith(_LOCAL_URL):
            source = config.path("www", source.removeprefix(_LOCAL_URL))
        if "://" in source or not config.is_allowed_path(path := config.path(source)):
            raise InputError("image_not_allowed", source=source)
        return _read(Path(path))
