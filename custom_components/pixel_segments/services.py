"""The integration's actions."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import replace
from typing import Any

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_BRIGHTNESS_PCT,
    ATTR_EFFECT,
    ATTR_TRANSITION,
)
from homeassistant.const import ATTR_ENTITY_ID, ATTR_NAME, Platform
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import (
    async_register_admin_service,
    async_register_batched_platform_entity_service,
)
from homeassistant.helpers.typing import VolDictType
import voluptuous as vol

from . import commands
from .commands import (
    ATTR_BACKGROUND,
    ATTR_COLOR,
    ATTR_INTENSITY,
    ATTR_PALETTE,
    ATTR_PIXELS,
    ATTR_SECOND_COLOR,
    ATTR_SPEED,
    ATTR_THIRD_COLOR,
)
from .const import DOMAIN, MAX_ALERT_SECONDS, MAX_PALETTE_COLORS, MAX_TRANSITION_SECONDS
from .engine.errors import InputError
from .errors import translated_errors
from .inputs import color_list, number, parse_color
from .library import Library
from .light import SegmentLight
from .lookup import async_segment_of
from .segment import Segment
from .shared import async_get_shared
from .state import FINITE, GAUGE, Gauge, SegmentState

ATTR_ATTRIBUTE = "attribute"
ATTR_COLORS = "colors"
ATTR_DURATION = "duration"
ATTR_MAXIMUM = "maximum"
ATTR_MINIMUM = "minimum"
ATTR_SOURCE = "source"

_DEFAULT_ALERT_SECONDS = 5


def _effect_name(value: Any) -> str:
    """YAML reads a bare `off` as false."""
    return "off" if value is False else cv.string(value)


def _seconds(value: Any) -> float:
    try:
        span = cv.time_period(value)
    except (OverflowError, ValueError) as error:
        raise vol.Invalid("expected a duration") from error
    return number(0, MAX_ALERT_SECONDS)(span.total_seconds())


# Colors and names are read later, where a refusal can be translated.
_COLOR_FIELDS: VolDictType = {
    vol.Optional(ATTR_PALETTE): cv.string,
    vol.Optional(ATTR_COLOR): object,
    vol.Optional(ATTR_SECOND_COLOR): object,
    vol.Optional(ATTR_THIRD_COLOR): object,
}
_LOOK_FIELDS: VolDictType = {
    vol.Optional(ATTR_EFFECT): _effect_name,
    vol.Optional(ATTR_SPEED): number(0, 100),
    vol.Optional(ATTR_INTENSITY): number(0, 100),
    **_COLOR_FIELDS,
}
_BRIGHTNESS_FIELDS: VolDictType = {
    vol.Exclusive(ATTR_BRIGHTNESS, ATTR_BRIGHTNESS): number(1, 255),
    vol.Exclusive(ATTR_BRIGHTNESS_PCT, ATTR_BRIGHTNESS): number(1, 100),
}
_STATE_FIELDS: VolDictType = {
    **_BRIGHTNESS_FIELDS,
    vol.Optional(ATTR_TRANSITION): number(0, MAX_TRANSITION_SECONDS),
}

type _Change = Callable[[Segment, Mapping[str, Any], Library], SegmentState]
type _LightAction = Callable[[list[SegmentLight], ServiceCall], Awaitable[None]]


def _arguments(call: ServiceCall) -> dict[str, Any]:
    arguments = dict(call.data)
    if ATTR_BRIGHTNESS_PCT in arguments:
        arguments[ATTR_BRIGHTNESS] = arguments[ATTR_BRIGHTNESS_PCT] * 255 / 100
    if ATTR_BRIGHTNESS in arguments:
        arguments[ATTR_BRIGHTNESS] = round(arguments[ATTR_BRIGHTNESS])
    return arguments


def _new_states(
    lights: list[SegmentLight], call: ServiceCall, change: _Change
) -> list[tuple[SegmentLight, SegmentState]]:
    """Work out every state first, so that one refusal changes no light."""
    arguments = _arguments(call)
    with translated_errors():
        return [
            (light, change(light.segment, arguments, light.library)) for light in lights
        ]


def _changing_state(change: _Change) -> _LightAction:
    async def handle(lights: list[SegmentLight], call: ServiceCall) -> None:
        for light, state in _new_states(lights, call, change):
            light.async_set_context(call.context)
            light.segment.set_state(state, call.data.get(ATTR_TRANSITION))

    return handle


def _with_effect(
    segment: Segment, arguments: Mapping[str, Any], library: Library
) -> SegmentState:
    return commands.set_effect(segment.state, arguments, library)


def _with_pixels(
    segment: Segment, arguments: Mapping[str, Any], _library: Library
) -> SegmentState:
    count = segment.layer.placement.pixels
    return commands.set_pixels(segment.state, arguments, segment.name, count)


def _with_gauge(
    segment: Segment, arguments: Mapping[str, Any], library: Library
) -> SegmentState:
    gauge = Gauge(
        entity_id=arguments[ATTR_SOURCE],
        attribute=arguments.get(ATTR_ATTRIBUTE) or None,
        minimum=arguments[ATTR_MINIMUM],
        maximum=arguments.get(ATTR_MAXIMUM),
    )
    if gauge.minimum == (100 if gauge.maximum is None else gauge.maximum):
        raise InputError("gauge_range", value=f"{gauge.minimum:g}")
    if segment.controller.hass.states.get(gauge.entity_id) is None:
        raise InputError("gauge_source", entity_id=gauge.entity_id)
    state = replace(segment.state, look=replace(segment.state.look, gauge=gauge))
    return commands.set_effect(state, {**arguments, ATTR_EFFECT: GAUGE}, library)


async def _show_gauge(lights: list[SegmentLight], call: ServiceCall) -> None:
    source, user_id = call.data[ATTR_SOURCE], call.context.user_id
    # The bar would give away the value of an entity that the caller may not read.
    if user_id and not (
        (user := await call.hass.auth.async_get_user(user_id))
        and user.permissions.check_entity(source, POLICY_READ)
    ):
        raise Unauthorized(call.context, entity_id=source, permission=POLICY_READ)
    await _changing_state(_with_gauge)(lights, call)


def _as_alert(
    _segment: Segment, arguments: Mapping[str, Any], library: Library
) -> SegmentState:
    # An alert starts from the defaults, so it looks the same on every segment.
    state = commands.set_effect(SegmentState(), arguments, library)
    if state.look.effect == GAUGE:
        raise InputError("alert_gauge")
    return state


async def _alert(lights: list[SegmentLight], call: ServiceCall) -> None:
    for light, state in _new_states(lights, call, _as_alert):
        light.segment.alert(state.look, state.brightness, call.data[ATTR_DURATION])


def _save_look(library: Library, call: ServiceCall) -> None:
    entity_ids = call.data.get(ATTR_ENTITY_ID, [])
    if len(entity_ids) > 1 or not (entity_ids or call.data.keys() - {ATTR_NAME}):
        raise InputError("look_source")
    state = SegmentState()
    if entity_ids:
        state = async_segment_of(call.hass, entity_ids[0]).state
    look = commands.set_effect(state, call.data, library).look
    library.async_save_look(call.data[ATTR_NAME], look)


def _save_palette(library: Library, call: ServiceCall) -> None:
    colors = color_list(call.data[ATTR_COLORS])
    if not 1 <= len(colors) <= MAX_PALETTE_COLORS:
        raise InputError("palette_size", limit=MAX_PALETTE_COLORS)
    library.async_save_palette(call.data[ATTR_NAME], tuple(map(parse_color, colors)))


def _register_library_action(
    hass: HomeAssistant,
    name: str,
    action: Callable[[Library, ServiceCall], None],
    fields: VolDictType,
) -> None:
    async def handle(call: ServiceCall) -> None:
        library = (await async_get_shared(hass)).library
        with translated_errors():
            action(library, call)

    schema = vol.Schema({vol.Required(ATTR_NAME): cv.string, **fields})
    async_register_admin_service(hass, DOMAIN, name, handle, schema)


_LIGHT_ACTIONS: dict[str, tuple[Any, VolDictType]] = {
    "set_effect": (_changing_state(_with_effect), {**_LOOK_FIELDS, **_STATE_FIELDS}),
    "set_pixels": (
        _changing_state(_with_pixels),
        {
            vol.Required(ATTR_PIXELS): vol.Any(dict, list),
            vol.Optional(ATTR_BACKGROUND): object,
            **_STATE_FIELDS,
        },
    ),
    "show_gauge": (
        _show_gauge,
        {
            vol.Required(ATTR_SOURCE): cv.entity_id,
            vol.Optional(ATTR_ATTRIBUTE): vol.All(cv.string, vol.Length(max=255)),
            vol.Optional(ATTR_MINIMUM, default=0): FINITE,
            vol.Optional(ATTR_MAXIMUM): FINITE,
            **_COLOR_FIELDS,
            **_STATE_FIELDS,
        },
    ),
    "alert": (
        _alert,
        {
            vol.Optional(ATTR_DURATION, default=_DEFAULT_ALERT_SECONDS): _seconds,
            **_LOOK_FIELDS,
            **_BRIGHTNESS_FIELDS,
        },
    ),
}
_LIBRARY_ACTIONS: dict[
    str, tuple[Callable[[Library, ServiceCall], None], VolDictType]
] = {
    "save_look": (
        _save_look,
        {vol.Optional(ATTR_ENTITY_ID): cv.entity_ids, **_LOOK_FIELDS},
    ),
    "delete_look": (
        lambda library, call: library.async_delete_look(call.data[ATTR_NAME]),
        {},
    ),
    "save_palette": (_save_palette, {vol.Required(ATTR_COLORS): cv.ensure_list}),
    "delete_palette": (
        lambda library, call: library.async_delete_palette(call.data[ATTR_NAME]),
        {},
    ),
}


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for name, (handler, fields) in _LIGHT_ACTIONS.items():
        async_register_batched_platform_entity_service(
            hass,
            DOMAIN,
            name,
            entity_domain=Platform.LIGHT,
            func=handler,
            schema=fields,
        )
    for name, (action, fields) in _LIBRARY_ACTIONS.items():
        _register_library_action(hass, name, action, fields)
