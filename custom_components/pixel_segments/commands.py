"""How commands change a segment's state. Nothing here has side effects."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
import re
from typing import Any

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_COLOR_TEMP_KELVIN,
    ATTR_EFFECT,
    ATTR_RGB_COLOR,
    ATTR_RGBW_COLOR,
    ATTR_RGBWW_COLOR,
)

from .const import MAX_PIXEL_ITEMS, MAX_PIXEL_RANGES
from .drawing import fit_pixels, palette_name, shows_main_color
from .engine.color import MAX_KELVIN, MIN_KELVIN, Color
from .engine.effects import EFFECTS
from .engine.errors import InputError
from .engine.names import find
from .engine.palettes import DEFAULT_PALETTE, LIGHT_PALETTES
from .engine.ranges import parse_pixels
from .inputs import choose, color_list, parse_color
from .library import NO_EFFECT, Library
from .state import GAUGE, PIXELS, Look, SegmentState

ATTR_COLOR = "color"
ATTR_SECOND_COLOR = "second_color"
ATTR_THIRD_COLOR = "third_color"
ATTR_SPEED = "speed"
ATTR_INTENSITY = "intensity"
ATTR_PALETTE = "palette"
ATTR_LEDS = "leds"
ATTR_PIXELS = "pixels"
ATTR_BACKGROUND = "background"

_COLORS = (ATTR_COLOR, ATTR_SECOND_COLOR, ATTR_THIRD_COLOR)
_OWN_PICTURE = re.compile(rf"({PIXELS}|{GAUGE}) [0-9a-f]{{8}}")


def effect_list(look: Look, library: Library) -> list[str]:
    """Return what a segment can show: its pixels and gauge too, once they are set."""
    own = [name for name, has in ((PIXELS, look.pixels), (GAUGE, look.gauge)) if has]
    return [*library.effect_names, *own]


def _with_picture(look: Look, other: Look) -> Look:
    """Take the other look's pixels or gauge, and keep whichever it does not have."""
    return replace(
        look, pixels=other.pixels or look.pixels, gauge=other.gauge or look.gauge
    )


def with_effect(state: SegmentState, typed: str, library: Library) -> SegmentState:
    """Start an effect or a saved look, or stop the effect."""
    look, state = state.look, replace(state, look_name=None, started=None)
    if find(typed[:20], NO_EFFECT):
        return replace(state, look=replace(look, effect=None))
    if picture := state.recent.get(typed):
        return replace(
            state, look=_with_picture(replace(look, effect=picture.effect), picture)
        )
    if _OWN_PICTURE.fullmatch(typed) and typed not in library.looks:
        raise InputError("picture_forgotten", name=typed)
    name = choose("effect", typed, effect_list(look, library))
    if (saved := library.looks.get(name)) is None:
        return replace(state, look=replace(look, effect=name))
    look = _with_picture(replace(saved, pixels=look.pixels, gauge=look.gauge), saved)
    return replace(state, look=look, look_name=name, palette_implied=True)


def _light_color(arguments: Mapping[str, Any]) -> Color | None:
    if (kelvin := arguments.get(ATTR_COLOR_TEMP_KELVIN)) is not None:
        return Color(kelvin=min(MAX_KELVIN, max(MIN_KELVIN, int(kelvin))))
    for name in (ATTR_RGB_COLOR, ATTR_RGBW_COLOR, ATTR_RGBWW_COLOR):
        if name in arguments:
            return Color(tuple(int(channel) for channel in arguments[name]))
    return None


def _switched_on(state: SegmentState, arguments: Mapping[str, Any]) -> SegmentState:
    return replace(
        state,
        on=True,
        brightness=arguments.get(ATTR_BRIGHTNESS, state.brightness),
        started=state.started if state.on else None,
    )


def _without_implied_palette(before: SegmentState, state: SegmentState) -> SegmentState:
    """Give a newly picked effect its own palette, unless somebody chose another."""
    picked = before.look_name or state.look.effect != before.look.effect
    if state.look_name or state.look.effect not in EFFECTS:
        return state
    if not (picked and state.palette_implied):
        return state
    look = replace(state.look, palette=DEFAULT_PALETTE)
    return replace(state, look=look, palette_implied=False)


def turn_on(
    state: SegmentState, arguments: Mapping[str, Any], library: Library
) -> SegmentState:
    """Apply the arguments of `light.turn_on`."""
    color = _light_color(arguments)
    if ATTR_EFFECT in arguments:
        before, state = state, with_effect(state, arguments[ATTR_EFFECT], library)
        # A scene always gives a color, and may have restored its palette already.
        if not color:
            state = _without_implied_palette(before, state)
    elif color and not (state.look.effect and shows_main_color(state.look, library)):
        # Whoever asks for red expects to see red.
        state = with_effect(state, NO_EFFECT[0], library)
    if color:
        state = replace(state, look=replace(state.look, color=color))
    return _switched_on(state, arguments)


def _palette_for(look: Look, arguments: Mapping[str, Any], library: Library) -> str:
    """Return a palette in which the colors that were given can be seen."""
    given = max(
        (n for n, name in enumerate(_COLORS, 1) if name in arguments), default=0
    )
    if not look.effect or LIGHT_PALETTES.get(palette_name(look, library), 0) >= given:
        return look.palette
    return list(LIGHT_PALETTES)[given - 1]


def set_effect(
    state: SegmentState, arguments: Mapping[str, Any], library: Library
) -> SegmentState:
    """Apply an effect and its settings. Those left out stay, but for the palette."""
    if ATTR_EFFECT in arguments:
        state = replace(state, look=replace(state.look, palette=DEFAULT_PALETTE))
        state = with_effect(state, arguments[ATTR_EFFECT], library)
    changes: dict[str, Any] = {
        name: arguments[name]
        for name in (ATTR_SPEED, ATTR_INTENSITY)
        if name in arguments
    }
    changes |= {
        name: parse_color(arguments[name]) for name in _COLORS if name in arguments
    }
    if ATTR_COLOR in changes:
        changes[ATTR_COLOR] = Color(changes[ATTR_COLOR])
    changes[ATTR_PALETTE] = (
        choose("palette", arguments[ATTR_PALETTE], library.palette_names)
        if ATTR_PALETTE in arguments
        else _palette_for(state.look, arguments, library)
    )
    if ATTR_PALETTE in arguments or changes[ATTR_PALETTE] != state.look.palette:
        state = replace(state, palette_implied=ATTR_PALETTE not in arguments)
    return _switched_on(replace(state, look=replace(state.look, **changes)), arguments)


def _pixel_items(given: Mapping[Any, Any] | Sequence[Any]) -> list[tuple[Any, Any]]:
    """Return (LEDs, color) from a mapping, a list of mappings or a list of colors."""
    if len(given) > MAX_PIXEL_ITEMS:
        raise InputError("too_many_pixels", limit=MAX_PIXEL_ITEMS)
    if isinstance(given, Mapping):
        return list(given.items())
    items: list[tuple[Any, Any]] = []
    for position, item in enumerate(color_list(given), 1):
        if not isinstance(item, Mapping):
            items.append((position, item))
        elif item.keys() == {ATTR_LEDS, ATTR_COLOR}:
            items.append((item[ATTR_LEDS], item[ATTR_COLOR]))
        else:
            raise InputError("invalid_pixel_item", value=item)
    return items


def set_pixels(
    state: SegmentState, arguments: Mapping[str, Any], name: str, count: int
) -> SegmentState:
    """Paint pixels over the background, or else over the pixels that are showing."""
    if ATTR_BACKGROUND in arguments:
        before = bytes(parse_color(arguments[ATTR_BACKGROUND])) * count
    else:
        before = state.look.pixels if state.look.effect == PIXELS else b""
    pixels = fit_pixels(before, count)
    ranges = 0
    for leds, color in _pixel_items(arguments[ATTR_PIXELS]):
        rgb = parse_color(color)
        if isinstance(leds, str) and len(leds) < 9 and leds.isdecimal():
            leds = int(leds)  # noqa: PLW2901 - JSON's keys are always text
        if type(leds) is int and 1 <= leds <= count:
            pixels[leds - 1] = rgb
            continue
        # A template turns "1, 5" into a tuple.
        text = (
            ", ".join(map(str, leds)) if isinstance(leds, list | tuple) else str(leds)
        )
        spans = parse_pixels(text, name, count)
        if (ranges := ranges + len(spans)) > MAX_PIXEL_RANGES:
            raise InputError("too_many_ranges", limit=MAX_PIXEL_RANGES)
        for span in spans:
            pixels[span] = rgb
    look = replace(state.look, effect=PIXELS, pixels=pixels.tobytes())
    return _switched_on(replace(state, look=look, look_name=None), arguments)
