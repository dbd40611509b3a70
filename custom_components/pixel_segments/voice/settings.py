"""The intents that change the speed or the palette of whatever effect is running."""

from collections.abc import Mapping
from functools import partial
from typing import Any, override

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.const import Platform
from homeassistant.core import State
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er, intent
import voluptuous as vol

from ..const import DOMAIN
from ..model.commands import ATTR_PALETTE, ATTR_SPEED
from ..model.parts import Lights
from ..runtime.entries import async_segment_of
from ..runtime.lighting import async_get_lighting, light_unique_id
from ..runtime.segments.orders import Order
from ..runtime.segments.segment import Segment
from . import (
    FASTER,
    INTENT_CHANGE_SPEED,
    INTENT_SET_PALETTE,
    SLOT_DIRECTION,
    SLOT_PALETTE,
    SLOWER,
)
from .language import PALETTES
from .request import TARGET_HELP, Request, SegmentIntentHandler

# It doubles or halves the pace.
_SPEED_STEP = 15


def _running(request: Request) -> tuple[list[State], set[Segment]]:
    """Return the lights that show an effect, and the segments whose effects those are.

    A part that shows its share of a whole's effect has that whole's settings.
    """
    lights, painters = [], set()
    for light in request.available(request.lights()):
        director, segment = async_segment_of(request.hass, light.entity_id)
        lit = map(director.painter_of, director.rehearse().lit_areas(segment.id))
        if found := {each for each in lit if each.look.effect}:
            lights.append(light)
            painters |= found
    return lights, painters


async def _async_adjust(
    request: Request, changes: Mapping[Segment, Mapping[str, Any]]
) -> None:
    hass, context = request.hass, request.heard.context
    if context.user_id:
        user, registry = (
            await hass.auth.async_get_user(context.user_id),
            er.async_get(hass),
        )
        for segment in changes:
            light = registry.async_get_entity_id(
                Platform.LIGHT, DOMAIN, light_unique_id(segment.id)
            )
            if not (user and user.permissions.check_entity(str(light), POLICY_CONTROL)):
                raise Unauthorized(context, entity_id=light, permission=POLICY_CONTROL)
    (await async_get_lighting(hass)).director.carry_out(
        [
            Order(
                key=segment.id,
                change=partial(Lights.adjust, key=segment.id, settings=settings),
                context=context,
                is_setting=True,
            )
            for segment, settings in changes.items()
        ]
    )


class ChangeSpeedHandler(SegmentIntentHandler):
    """Makes effects faster or slower."""

    intent_type = INTENT_CHANGE_SPEED
    slot = SLOT_DIRECTION
    description = (
        "Makes the running effect on Pixel Segments lights (LED strips) twice as fast"
        f" or half as fast.{TARGET_HELP}"
    )

    @property
    @override
    def slot_schema(self) -> dict[Any, Any]:
        return super().slot_schema | {vol.Required(self.slot): vol.In([FASTER, SLOWER])}

    @override
    async def _async_carry_out(self, request: Request) -> intent.IntentResponse:
        direction = request.slots[SLOT_DIRECTION]
        step = _SPEED_STEP if direction == FASTER else -_SPEED_STEP
        lights, painters = _running(request)
        if not lights:
            return request.done([], "none_running")
        changes = {
            each: {ATTR_SPEED: speed}
            for each in painters
            if (speed := min(100, max(0, each.state.look.speed + step)))
            != each.state.look.speed
        }
        if not changes:
            return request.done([], "fastest" if direction == FASTER else "slowest")
        await _async_adjust(request, changes)
        return request.done(lights, direction)


class SetPaletteHandler(SegmentIntentHandler):
    """Gives effects another palette."""

    intent_type = INTENT_SET_PALETTE
    slot = SLOT_PALETTE
    description = (
        "Changes the color palette of the running effect on Pixel Segments lights (LED"
        f" strips).{TARGET_HELP}"
    )

    @override
    async def _async_carry_out(self, request: Request) -> intent.IntentResponse:
        said, names = request.slots[SLOT_PALETTE], request.library.palette_names
        lights, painters = _running(request)
        if not (palette := request.find(said, request.ways_to_say(PALETTES, names))):
            raise request.unknown(PALETTES, said, names)
        if not lights:
            return request.done([], "none_running")
        await _async_adjust(
            request, {each: {ATTR_PALETTE: palette} for each in painters}
        )
        return request.done(
            lights, "palette", palette=request.name_of(PALETTES, palette)
        )
