"""Carries out an action that changes what lights show."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from homeassistant.components.light import ATTR_EFFECT
from homeassistant.const import ATTR_ENTITY_ID, SERVICE_TURN_ON, Platform
from homeassistant.core import ServiceCall

from ..model import commands
from ..model.parts import Lights
from ..runtime.lighting import async_get_lighting
from ..runtime.segments.orders import Order
from ..runtime.segments.segment import Segment
from ..runtime.singletons import async_get_shared
from .fields import (
    read_arguments,
)
from .targets import Target, async_targets

type Change = Callable[[Segment, Mapping[str, Any], Lights], None]


async def async_change(call: ServiceCall, change: Change, *, paints: bool) -> None:
    """Change the targets' states. One refusal changes no light."""
    arguments, targets = read_arguments(call.data), await async_targets(call)
    director = (await async_get_lighting(call.hass)).director
    orders = [
        Order(
            key=target.segment.id,
            change=partial(change, target.segment, arguments),
            context=call.context,
            arguments=arguments,
            names_look=paints or commands.names_look(arguments),
        )
        for target in targets
    ]
    result = director.rehearse()
    for order in orders:
        order.change(result)
    await _async_announce(call, targets, result)
    director.carry_out([order for order in orders if order.key in director.segments])


async def _async_announce(
    call: ServiceCall, targets: list[Target], result: Lights
) -> None:
    """Call `light.turn_on` with the new effect, under the caller's context.

    Integrations such as Adaptive Lighting leave a light alone once they see that.
    """
    by_effect: dict[str, list[str]] = {}
    for target in targets:
        effect = result.appearance(target.segment.id).effect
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
