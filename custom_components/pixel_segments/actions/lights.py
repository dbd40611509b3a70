"""The actions that target segments' lights."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import replace
from typing import Any, Protocol

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_BRIGHTNESS_PCT,
    ATTR_EFFECT,
    ATTR_TRANSITION,
)
from homeassistant.const import Platform
from homeassistant.core import Context, HomeAssistant, ServiceCall, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.service import (
    async_register_batched_platform_entity_service,
)
from homeassistant.helpers.typing import VolDictType
import voluptuous as vol

from ..const import (
    DOMAIN,
)
from ..model import commands
from ..model.commands import (
    ATTR_BACKGROUND,
    ATTR_PIXELS,
)
from ..model.errors import InputError, translated_errors
from ..model.inputs import FINITE
from ..model.library import Library
from ..model.look import GAUGE, Gauge
from ..model.state import SegmentState
from ..runtime.segments.segment import Segment
from .fields import (
    BRIGHTNESS_FIELDS,
    COLOR_FIELDS,
    LOOK_FIELDS,
    STATE_FIELDS,
    alert_seconds,
)

ATTR_ATTRIBUTE = "attribute"
ATTR_DURATION = "duration"
ATTR_MAXIMUM = "maximum"
ATTR_MINIMUM = "minimum"
ATTR_SOURCE = "source"

_DEFAULT_ALERT_SECONDS = 5


class SegmentLight(Protocol):
    """What these actions need of a light entity."""

    segment: Segment

    def async_set_context(self, context: Context) -> None:
        """Set the context of the next state."""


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
            (light, change(light.segment, arguments, light.segment.library))
            for light in lights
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
    with translated_errors():
        if call.hass.states.get(source) is None:
            raise InputError("gauge_source", entity_id=source)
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
        light.segment.alerts.show(
            state.look, state.brightness, call.data[ATTR_DURATION]
        )


_LIGHT_ACTIONS: dict[str, tuple[Any, VolDictType]] = {
    "set_effect": (_changing_state(_with_effect), {**LOOK_FIELDS, **STATE_FIELDS}),
    "set_pixels": (
        _changing_state(_with_pixels),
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


@callback
def async_register_light_actions(hass: HomeAssistant) -> None:
    """Register the actions that target lights."""
    for name, (handler, fields) in _LIGHT_ACTIONS.items():
        async_register_batched_platform_entity_service(
            hass,
            DOMAIN,
            name,
            entity_domain=Platform.LIGHT,
            func=handler,
            schema=fields,
        )
