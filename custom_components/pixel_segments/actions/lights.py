"""The actions that target segments' lights."""

from collections.abc import Awaitable, Callable, Mapping
from functools import partial
from typing import Any

from homeassistant.components.light import ATTR_EFFECT, ATTR_TRANSITION
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import voluptuous as vol

from ..const import DOMAIN, MAX_PLAYLIST_ITEMS
from ..model import commands
from ..model.commands import ATTR_BACKGROUND, ATTR_PIXELS, ATTR_STYLE
from ..model.errors import InputError, translated_errors
from ..model.library import Abilities
from ..model.look import GAUGE
from ..model.parts import Lights
from ..model.state import SegmentState
from ..runtime.lighting import async_get_lighting
from ..runtime.segments.orders import turn_off_order
from ..runtime.segments.segment import Segment
from ..runtime.singletons import async_get_shared
from .changes import async_change
from .fields import (
    BRIGHTNESS_FIELDS,
    LOOK_FIELDS,
    STATE_FIELDS,
    TRANSITION_FIELDS,
    alert_seconds,
    read_arguments,
)
from .gauge import GAUGE_FIELDS, async_show_gauge
from .signs import (
    CLOCK_FIELDS,
    IMAGE_FIELDS,
    TEXT_FIELDS,
    async_show_clock,
    async_show_image,
    async_show_text,
)
from .targets import async_targets

ATTR_DURATION = "duration"
ATTR_EFFECTS = "effects"

_DEFAULT_ALERT_SECONDS = 5


async def _set_effect(call: ServiceCall) -> None:
    def change(segment: Segment, arguments: Mapping[str, Any], lights: Lights) -> None:
        lights.set_effect(segment.id, arguments)

    await async_change(call, change, paints=False)


async def _set_pixels(call: ServiceCall) -> None:
    def change(segment: Segment, arguments: Mapping[str, Any], lights: Lights) -> None:
        count = segment.layer.placement.pixels
        lights.paint(
            segment.id,
            arguments,
            lambda state, *_: commands.set_pixels(
                state, arguments, segment.name, count
            ),
        )

    await async_change(call, change, paints=True)


async def _turn_off(call: ServiceCall) -> None:
    arguments, targets = read_arguments(call.data), await async_targets(call)
    how = arguments.get(ATTR_TRANSITION), arguments.get(ATTR_STYLE)
    orders = [turn_off_order(each.segment.id, call.context, *how) for each in targets]
    (await async_get_lighting(call.hass)).director.carry_out(orders)


async def _browse(call: ServiceCall, step: int) -> None:
    if not (targets := await async_targets(call)):
        return
    # All go by the first, so that one press keeps a room's lights alike.
    director = (await async_get_lighting(call.hass)).director
    painter = director.painter_of(targets[0].segment.id)
    state = painter.state
    effect = commands.neighbor_effect(
        state.look_name or state.look.effect or "",
        step,
        painter.library,
        call.data.get(ATTR_EFFECTS, ()),
        Abilities(*map(all, zip(*(t.segment.abilities for t in targets), strict=True))),
    )

    def change(segment: Segment, arguments: Mapping[str, Any], lights: Lights) -> None:
        lights.set_effect(segment.id, {**arguments, ATTR_EFFECT: effect})

    await async_change(call, change, paints=True)


async def _alert(call: ServiceCall) -> None:
    targets = await async_targets(call)
    library = (await async_get_shared(call.hass)).library
    # An alert starts from the defaults, so it looks the same on every segment.
    state = commands.set_effect(SegmentState(), read_arguments(call.data), library)
    if state.look.effect == GAUGE:
        raise InputError("alert_gauge")
    if state.look.listens:
        raise InputError("alert_sound")
    if state.look.shown_sign:
        raise InputError("alert_sign")
    if state.look.needs_matrix and not all(t.segment.abilities.matrix for t in targets):
        raise InputError("needs_matrix", name=state.look_name or state.look.effect)
    if state.playing:
        raise InputError("playlist_not_here", name=state.playing.name)
    director = (await async_get_lighting(call.hass)).director
    for target in targets:
        director.clear_alerts(target.segment.id)
        target.segment.alerts.show(
            state.look, state.brightness, call.data[ATTR_DURATION]
        )


_BROWSE_FIELDS: VolDictType = {
    vol.Optional(ATTR_EFFECTS): vol.All(
        cv.ensure_list, vol.Length(max=MAX_PLAYLIST_ITEMS), [cv.string]
    ),
    **TRANSITION_FIELDS,
}
_LIGHT_ACTIONS: dict[
    str, tuple[Callable[[ServiceCall], Awaitable[None]], VolDictType]
] = {
    "set_effect": (_set_effect, {**LOOK_FIELDS, **STATE_FIELDS}),
    "set_pixels": (
        _set_pixels,
        {
            vol.Required(ATTR_PIXELS): vol.Any(dict, list),
            vol.Optional(ATTR_BACKGROUND): object,
            **STATE_FIELDS,
        },
    ),
    "show_gauge": (async_show_gauge, GAUGE_FIELDS),
    "show_text": (async_show_text, TEXT_FIELDS),
    "show_clock": (async_show_clock, CLOCK_FIELDS),
    "show_image": (async_show_image, IMAGE_FIELDS),
    "turn_off": (_turn_off, TRANSITION_FIELDS),
    "next_effect": (partial(_browse, step=1), _BROWSE_FIELDS),
    "previous_effect": (partial(_browse, step=-1), _BROWSE_FIELDS),
    "alert": (
        _alert,
        {
            vol.Optional(ATTR_DURATION, default=_DEFAULT_ALERT_SECONDS): alert_seconds,
            **LOOK_FIELDS,
            **BRIGHTNESS_FIELDS,
        },
    ),
}


async def _handle(call: ServiceCall) -> None:
    with translated_errors():
        await _LIGHT_ACTIONS[call.service][0](call)


@callback
def async_register_light_actions(hass: HomeAssistant) -> None:
    """Register the actions. Core's entity actions would not reach into light groups."""
    for name, (_, fields) in _LIGHT_ACTIONS.items():
        schema = cv.make_entity_service_schema(fields)
        hass.services.async_register(DOMAIN, name, _handle, schema)
