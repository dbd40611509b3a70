"""Commands to segments, and the transitions that they ask for."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_TRANSITION
from homeassistant.core import Context

from ...engine.stage.fade import Keep, Transition
from ...engine.stage.styles import Style
from ...model.commands import ATTR_STYLE
from ...model.parts import Lights
from ...model.state import SegmentState
from .segment import Segment

# A style needs some time, and voice and wall switches give none.
_STYLE_SECONDS = 1.5


@dataclass(frozen=True, kw_only=True)
class Order:
    """One command to one segment."""

    key: str
    change: Callable[[Lights], None]
    context: Context | None = None
    arguments: Mapping[str, Any] = field(default_factory=dict)
    names_look: bool = False
    turns_off: bool = False
    is_setting: bool = False
    """It is no command to the light, and takes no time."""
    is_own: bool = False
    """No one asked for it, so its style must not end a fade of brightness."""


def turn_off_order(
    key: str,
    context: Context | None,
    transition: float | None = None,
    style: Style | None = None,
) -> Order:
    """Return the order that turns a segment off, and ends its alerts."""
    return Order(
        key=key,
        change=lambda lights: lights.turn_off(key),
        context=context,
        arguments={ATTR_TRANSITION: transition, ATTR_STYLE: style},
        turns_off=True,
    )


def transition_for(
    order: Order, ordered: Segment, segment: Segment, before: SegmentState, usual: float
) -> Transition | None:
    """Return how an order reaches a segment in `ordered`. None lets a fade go on."""
    asked, named_style = (order.arguments.get(k) for k in (ATTR_TRANSITION, ATTR_STYLE))
    keeps = _kept(order, before, segment.state)
    # The usual style is not for dimming, which a dragged slider does many times.
    style = named_style or (
        Style.FADE if Keep.PICTURE in keeps else ordered.state.style
    )
    seconds = usual if asked is None else asked
    if style is not Style.FADE and asked is None:
        seconds = usual or _STYLE_SECONDS
    # A transition of 0 overrides the output's default, also one under way.
    overrides = asked == 0 and not segment.fade_was_asked
    if (
        segment.state.on
        and not order.is_own
        and (overrides or named_style not in (None, Style.FADE))
    ):
        keeps = []
    segment.fade_was_asked = bool(asked or (keeps and segment.fade_was_asked))
    if len(keeps) == len(Keep):
        return None
    keep = keeps[0] if keeps else None
    return Transition(seconds, keep, style, ordered.layer.placement)


def _kept(order: Order, before: SegmentState, state: SegmentState) -> list[Keep]:
    """Return what an order leaves alone. A fade of that goes on."""
    if before.on != state.on or order.turns_off:
        return []
    if not state.on:
        return list(Keep)
    dims = ATTR_BRIGHTNESS in order.arguments or before.brightness != state.brightness
    named = {Keep.BRIGHTNESS: dims, Keep.PICTURE: order.names_look}
    return [keep for keep in Keep if not named[keep]]
