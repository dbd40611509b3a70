"""The action that shows a value as a bar or a spot."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from homeassistant.components.light import ATTR_EFFECT
from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import voluptuous as vol

from ..const import MAX_OUTPUT_LEDS
from ..model import commands
from ..model.commands import ATTR_BACKGROUND
from ..model.errors import InputError
from ..model.inputs import FINITE, choose, number, parse_color
from ..model.library import Library
from ..model.look import GAUGE, Gauge
from ..model.parts import Lights
from ..model.state import SegmentState
from ..runtime.segments.segment import Segment
from .changes import async_change
from .fields import (
    COLOR_FIELDS,
    STATE_FIELDS,
)
from .sources import ATTR_ATTRIBUTE, ATTR_SOURCE, async_read_attribute

ATTR_MAXIMUM = "maximum"
ATTR_MINIMUM = "minimum"
ATTR_SHAPE = "shape"
ATTR_WIDTH = "width"

_USUAL_WIDTH = 10

GAUGE_FIELDS: VolDictType = {
    vol.Required(ATTR_SOURCE): cv.entity_id,
    vol.Optional(ATTR_ATTRIBUTE): vol.All(cv.string, vol.Length(max=255)),
    vol.Optional(ATTR_MINIMUM, default=0): FINITE,
    vol.Optional(ATTR_MAXIMUM): FINITE,
    vol.Optional(ATTR_SHAPE): cv.string,
    vol.Optional(ATTR_WIDTH): number(1, MAX_OUTPUT_LEDS),
    vol.Optional(ATTR_BACKGROUND): object,
    **COLOR_FIELDS,
    **STATE_FIELDS,
}


def _spot_width(data: Mapping[str, Any]) -> float | None:
    """Return None for a bar. A width alone asks for a spot."""
    shape = data.get(ATTR_SHAPE, "spot" if ATTR_WIDTH in data else "bar")
    is_spot = choose("shape", shape, ["bar", "spot"]) == "spot"
    return float(data.get(ATTR_WIDTH, _USUAL_WIDTH)) if is_spot else None


async def async_show_gauge(call: ServiceCall) -> None:
    """Have the targets follow an entity."""
    gauge = Gauge(
        entity_id=call.data[ATTR_SOURCE],
        attribute=await async_read_attribute(call),
        minimum=call.data[ATTR_MINIMUM],
        maximum=call.data.get(ATTR_MAXIMUM),
        spot=_spot_width(call.data),
        background=parse_color(call.data.get(ATTR_BACKGROUND, "black")),
    )
    if gauge.minimum == (100 if gauge.maximum is None else gauge.maximum):
        raise InputError("gauge_range", value=f"{gauge.minimum:g}")

    def with_gauge(
        state: SegmentState, arguments: Mapping[str, Any], library: Library
    ) -> SegmentState:
        state = replace(state, look=replace(state.look, gauge=gauge))
        return commands.set_effect(state, arguments, library)

    def change(segment: Segment, arguments: Mapping[str, Any], lights: Lights) -> None:
        lights.paint(segment.id, {**arguments, ATTR_EFFECT: GAUGE}, with_gauge)

    await async_change(call, change, paints=True)
