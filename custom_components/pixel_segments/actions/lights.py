"""The actions that target segments' lights."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components.light import ATTR_EFFECT
from homeassistant.const import ATTR_ENTITY_ID, SERVICE_TURN_ON, Platform
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import voluptuous as vol

from ..const import DOMAIN
from ..model import commands
from ..model.commands import ATTR_BACKGROUND, ATTR_PIXELS
from ..model.errors import InputError, translated_errors
from ..model.inputs import FINITE
from ..model.library import Library
from ..model.look import GAUGE, Gauge
from ..model.parts import Lights
from ..model.state import SegmentState
from ..runtime.segments.director import Director, Order
from ..runtime.segments.segment import Segment
from ..runtime.singletons import async_get_shared
from .fields import (
    BRIGHTNESS_FIELDS,
    COLOR_FIELDS,
    LOOK_FIELDS,
    STATE_FIELDS,
    alert_seconds,
    read_arguments,
)
from .targets import Target, async_targets

ATTR_ATTRIBUTE = "attribute"
ATTR_DURATION = "duration"
ATTR_MAXIMUM = "maximum"
ATTR_MINIMUM = "minimum"
ATTR_SOURCE = "source"

_DEFAULT_ALERT_SECONDS = 5


type _Change = Callable[[Segment, Mapping[str, Any], Lights], None]


async def _async_change(call: ServiceCall, change: _Change, *, paints: bool) -> None:
    """Change the targets' states. One refusal changes no light."""
    arguments, targets = read_arguments(call.data), await async_targets(call)
    orders: dict[Director, list[Order]] = {}
    rehearsals = {target.director: target.director.rehearse() for target in targets}
    for target in targets:
        order = Order(
            key=target.segment.id,
            change=partial(change, target.segment, arguments),
            context=call.context,
            arguments=arguments,
            names_look=paints or commands.names_look(arguments),
        )
        order.change(rehearsals[target.director])
        orders.setdefault(target.director, []).append(order)
    await _async_announce(call, targets, rehearsals)
    for director, its_orders in orders.items():
        director.carry_out([o for o in its_orders if o.key in director.segments])


async def _async_announce(
    call: ServiceCall, targets: list[Target], results: Mapping[Director, Lights]
) -> None:
    """Call `light.turn_on` with the new effect, under the caller's context.

    Integrations such as Adaptive Lighting leave a light alone once they see that.
    """
    by_effect: dict[str, list[str]] = {}
    for target in targets:
        effect = results[target.director].appearance(target.segment.id).effect
        by_effect.setdefault(effect, []).extend(target.entity_ids)
    calls = (await async_get_shared(call.hass)).light_calls
    for effect, lights in by_effect.items():
        with calls.announcing(call.context, effect):
            await call.hass.services.async_call(
                Platform.LIGHT,
                SERVICE_TURN_ON,
                {ATTR_ENTITY_ID: lights, ATTR_EFFECT: effect},
                blocking=True,
                context=call.context,
            )


async def _set_effect(call: ServiceCall) -> None:
    def change(segment: Segment, arguments: Mapping[str, Any], lights: Lights) -> None:
        lights.set_effect(segment.id, arguments)

    await _async_change(call, change, paints=False)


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

    await _async_change(call, change, paints=True)


async def _show_gauge(call: ServiceCall) -> None:
    source, user_id = call.data[ATTR_SOURCE], call.context.user_id
    # The bar would give away the value of an entity that the caller may not read.
    if user_id and not (
        (user := await call.hass.auth.async_get_user(user_id))
        and user.permissions.check_entity(source, POLICY_READ)
    ):
        raise Unauthorized(call.context, entity_id=source, permission=POLICY_READ)
    gauge = Gauge(
        entity_id=source,
        attribute=call.data.get(ATTR_ATTRIBUTE) or None,
        minimum=call.data[ATTR_MINIMUM],
        maximum=call.data.get(ATTR_MAXIMUM),
    )
    if gauge.minimum == (100 if gauge.maximum is None else gauge.maximum):
        raise InputError("gauge_range", value=f"{gauge.minimum:g}")
    if call.hass.states.get(source) is None:
        raise InputError("gauge_source", entity_id=source)

    def with_gauge(
        state: SegmentState, arguments: Mapping[str, Any], library: Library
    ) -> SegmentState:
        state = replace(state, look=replace(state.look, gauge=gauge))
        return commands.set_effect(state, arguments, library)

    def change(segment: Segment, arguments: Mapping[str, Any], lights: Lights) -> None:
        lights.paint(segment.id, {**arguments, ATTR_EFFECT: GAUGE}, with_gauge)

    await _async_change(call, change, paints=True)


async def _alert(call: ServiceCall) -> None:
    targets = await async_targets(call)
    library = (await async_get_shared(call.hass)).library
    # An alert starts from the defaults, so it looks the same on every segment.
    state = commands.set_effect(SegmentState(), read_arguments(call.data), library)
    if state.look.effect == GAUGE:
        raise InputError("alert_gauge")
    for target in targets:
        director, key = target.director, target.segment.id
        for each in director.nesting.within(key):
            director.segments[each].alerts.clear()
        target.segment.alerts.show(
            state.look, state.brightness, call.data[ATTR_DURATION]
        )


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
    "show_gauge": (
        _show_gauge,
        {
            vol.Required(ATTR_SOURCE): cv.entity_id,
            vol.Optional(ATTR_ATTRIBUTE): vol.All(cv.string, vol.Length(max=255)),
            vol.Optional(ATTR_MINIMUM, default=0): FINITE,
            vol.Optional(ATTR_MAXIMUM): FINITE,
            **COLOR_FIELDS,
            **STATE_FIELDS,
        },
    ),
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
