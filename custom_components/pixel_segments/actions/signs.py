"""The actions that show text, a clock or an image on a matrix."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from homeassistant.components.light import ATTR_EFFECT
from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import voluptuous as vol

from ..const import MAX_TEXT_LENGTH
from ..engine.pictures.effects import EFFECTS
from ..model import commands
from ..model.commands import ATTR_BACKGROUND, ATTR_SPEED
from ..model.errors import InputError
from ..model.inputs import number, parse_color
from ..model.look import CLOCK, IMAGE, TEXT, Sign
from ..model.names import tidy
from ..model.parts import Lights
from ..runtime.images import Wanted, image_entity
from ..runtime.segments.segment import Segment
from ..runtime.singletons import async_get_shared
from .changes import async_change
from .fields import LOOK_FIELDS, STATE_FIELDS
from .sources import ATTR_ATTRIBUTE, ATTR_SOURCE, async_read_attribute, async_readable
from .targets import async_targets

ATTR_TEXT = "text"
ATTR_HOURS = "hours"
ATTR_IMAGE = "image"

_BEHIND = [name for name, e in EFFECTS.items() if not (e.listens or e.length)]
_LETTERING_FIELDS: VolDictType = {
    vol.Optional(ATTR_BACKGROUND): object,
    **LOOK_FIELDS,
    **STATE_FIELDS,
}
TEXT_FIELDS: VolDictType = {
    vol.Optional(ATTR_TEXT): cv.string,
    vol.Optional(ATTR_SOURCE): cv.entity_id,
    vol.Optional(ATTR_ATTRIBUTE): vol.All(cv.string, vol.Length(max=255)),
    **_LETTERING_FIELDS,
}
CLOCK_FIELDS: VolDictType = {
    vol.Optional(ATTR_HOURS): vol.All(vol.Coerce(int), vol.In([12, 24])),
    **_LETTERING_FIELDS,
}
IMAGE_FIELDS: VolDictType = {
    # The media picker gives a mapping.
    vol.Required(ATTR_IMAGE): vol.All(
        lambda given: (
            given.get("media_content_id") if isinstance(given, dict) else given
        ),
        cv.string,
        vol.Length(max=1000),
    ),
    vol.Optional(ATTR_BACKGROUND): object,
    vol.Optional(ATTR_SPEED): number(0, 100),
    **STATE_FIELDS,
}


def checked_text(text: str) -> str:
    """Return text that can be shown and stored."""
    if len(text) > MAX_TEXT_LENGTH:
        raise InputError("text_too_long", limit=MAX_TEXT_LENGTH)
    return text.encode(errors="replace").decode()


def _sign(kind: str, data: Mapping[str, Any], **fields: Any) -> Sign:
    behind = data.get(ATTR_EFFECT)
    return Sign(
        kind=kind,
        behind=commands.choose_effect(behind, _BEHIND) if behind else None,
        background=parse_color(data.get(ATTR_BACKGROUND, "black")),
        **fields,
    )


async def _async_show(call: ServiceCall, sign: Sign) -> None:
    def change(segment: Segment, arguments: Mapping[str, Any], lights: Lights) -> None:
        own = {key: value for key, value in arguments.items() if key != ATTR_EFFECT}
        lights.paint(
            segment.id,
            own,
            lambda state, _, library: commands.show_sign(state, sign, own, library),
        )

    await async_change(call, change, paints=True)


async def async_show_text(call: ServiceCall) -> None:
    """Show text, an entity's state, or one after the other."""
    text, source = call.data.get(ATTR_TEXT), call.data.get(ATTR_SOURCE)
    if text is None and source is None:
        raise InputError("no_text")
    sign = _sign(TEXT, call.data, text=checked_text(text or ""))
    if source:
        attribute = await async_read_attribute(call)
        sign = replace(sign, entity_id=source, attribute=attribute)
    await _async_show(call, sign)


async def async_show_clock(call: ServiceCall) -> None:
    """Show the time."""
    await _async_show(call, _sign(CLOCK, call.data, hours=call.data.get(ATTR_HOURS)))


async def async_show_image(call: ServiceCall) -> None:
    """Show an image. It is read first, so that a bad one changes nothing."""
    sign = _sign(IMAGE, call.data, text=checked_text(tidy(call.data[ATTR_IMAGE])))
    if entity_id := image_entity(sign.text):
        await async_readable(call, entity_id)
    images = (await async_get_shared(call.hass)).images
    for size in {
        each.segment.layer.placement.size for each in await async_targets(call)
    }:
        if size:
            await images.async_load(Wanted(sign.text, size, sign.background))
    await _async_show(call, sign)
