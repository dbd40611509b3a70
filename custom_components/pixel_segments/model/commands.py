"""How commands change a segment's state. Nothing here has side effects."""

from collections.abc import Callable, Mapping, Sequence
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

from ..const import MAX_RECENT_PICTURES
from ..engine.color.model import Color, white_at
from ..engine.pictures.effects import EFFECTS
from ..engine.pictures.palettes import DEFAULT_PALETTE, LIGHT_PALETTES
from ..engine.stage.styles import Style
from .coloring import palette_name, shows_main_color
from .errors import InputError
from .family import Appearance
from .inputs import choose, parse_color
from .library import NO_EFFECT, Abilities, Library
from .look import CLOCK, GAUGE, OWN_PICTURES, PIXELS, TEXT, Look, Sign
from .names import find, tidy
from .pixels import paint_pixels
from .playlist import Playing
from .state import SegmentState
from .wled.effects import Counterpart
from .wled.names import wled_effect

ATTR_COLOR = "color"
ATTR_SECOND_COLOR = "second_color"
ATTR_THIRD_COLOR = "third_color"
ATTR_SPEED = "speed"
ATTR_INTENSITY = "intensity"
ATTR_PALETTE = "palette"
ATTR_STYLE = "style"
ATTR_PIXELS = "pixels"
ATTR_BACKGROUND = "background"

SETTINGS = (ATTR_SPEED, ATTR_INTENSITY, ATTR_PALETTE)

type Command = Callable[[SegmentState, Mapping[str, Any], Library], SegmentState]

_CHANNELS = {3: ATTR_RGB_COLOR, 4: ATTR_RGBW_COLOR, 5: ATTR_RGBWW_COLOR}
# What YAML makes of an unquoted word, and the words that it could have been.
_YAML_WORDS = {"False": ("off", "no", "false"), "True": ("on", "yes", "true")}
_COLORS = (ATTR_COLOR, ATTR_SECOND_COLOR, ATTR_THIRD_COLOR)
_OWN_PICTURE = re.compile(rf"({'|'.join(OWN_PICTURES)}) [0-9a-f]{{8}}")


def names_color(arguments: Mapping[str, Any]) -> bool:
    """Tell whether a command gives a color."""
    return _light_color(arguments) is not None or any(c in arguments for c in _COLORS)


def names_look(arguments: Mapping[str, Any]) -> bool:
    """Tell whether a command says what to show, and not only how bright."""
    return ATTR_EFFECT in arguments or names_color(arguments)


def as_arguments(shown: Appearance) -> dict[str, Any]:
    """Return the `light.turn_on` with which a scene would restore a light."""
    arguments: dict[str, Any] = {
        ATTR_BRIGHTNESS: shown.brightness,
        ATTR_EFFECT: shown.effect,
    }
    if shown.color.kelvin:
        return arguments | {ATTR_COLOR_TEMP_KELVIN: shown.color.kelvin}
    return arguments | {_CHANNELS[len(shown.color.channels)]: shown.color.channels}


def effect_list(look: Look, library: Library, abilities: Abilities) -> list[str]:
    """Return what a segment can show: its own pictures too, once they are set."""
    own = [name for name, has in ((PIXELS, look.pixels), (GAUGE, look.gauge)) if has]
    if abilities.matrix and look.sign and look.sign.kind != CLOCK:
        own.append(look.sign.kind)
    listed = library.effects_for(abilities)
    return [*listed, *(name for name in own if name not in listed)]


def _with_picture(look: Look, other: Look) -> Look:
    """Take the other look's own pictures, and keep whichever it does not have."""
    return replace(
        look,
        pixels=other.pixels or look.pixels,
        gauge=other.gauge or look.gauge,
        sign=other.sign or look.sign,
        zones=other.zones,
    )


def _as_written(typed: str, library: Library) -> str:
    """Return the word that YAML has turned into true or false."""
    words = _YAML_WORDS.get(typed, ())
    saved_as = (find(word, [*library.looks, *library.playlists]) for word in words)
    return next(filter(None, saved_as), words[0]) if words else typed


def means_no_effect(typed: str, library: Library) -> bool:
    """Tell whether an effect's name is one of the words for none."""
    return bool(find(tidy(_as_written(typed, library)[:40]), NO_EFFECT))


def with_effect(state: SegmentState, typed: str, library: Library) -> SegmentState:
    """Start an effect or a saved look, or stop the effect."""
    look, state = state.look, replace(state, look_name=None, started=None, playing=None)
    if means_no_effect(typed := _as_written(typed, library), library):
        return replace(state, look=replace(look, effect=None))
    if picture := state.recent.get(typed):
        return replace(
            state, look=_with_picture(replace(look, effect=picture.effect), picture)
        )
    if _OWN_PICTURE.fullmatch(typed) and not library.is_saved(typed):
        raise InputError("picture_forgotten", name=typed)
    if counterpart := library.counterpart(typed):
        return _with_counterpart(state, counterpart, library)
    name = choose("effect", typed, effect_list(look, library, Abilities()))
    if name in library.playlists:
        palette = DEFAULT_PALETTE if state.palette_implied else look.palette
        look = replace(look, effect=None, palette=palette)
        return replace(state, look=look, look_name=name, playing=Playing(name=name))
    if (saved := library.looks.get(name)) is None:
        chosen = library.look_of(name, look) if name == CLOCK else look
        return replace(state, look=replace(chosen, effect=name))
    look = _with_picture(_with_picture(saved, look), saved)
    return replace(
        state,
        look=replace(look, brightness=None),
        look_name=name,
        palette_implied=True,
        brightness=saved.brightness or state.brightness,
    )


def _with_counterpart(
    state: SegmentState, counterpart: Counterpart, library: Library
) -> SegmentState:
    """Start our effect with the settings that make it like one of WLED's."""
    # WLED scrolls the time where it has no text.
    effect = CLOCK if counterpart.effect == TEXT else counterpart.effect
    look = library.look_of(effect, state.look) if effect == CLOCK else state.look
    look = replace(
        look, effect=effect, speed=counterpart.speed, intensity=counterpart.intensity
    )
    if look.palette != DEFAULT_PALETTE and not state.palette_implied:
        return replace(state, look=look)
    look = replace(look, palette=counterpart.palette or DEFAULT_PALETTE)
    return replace(state, look=look, palette_implied=bool(counterpart.palette))


def _light_color(arguments: Mapping[str, Any]) -> Color | None:
    if (kelvin := arguments.get(ATTR_COLOR_TEMP_KELVIN)) is not None:
        return white_at(kelvin)
    for name in _CHANNELS.values():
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
        if not (color or library.counterpart(arguments[ATTR_EFFECT])):
            state = _without_implied_palette(before, state)
    elif color and not (
        state.on and state.look.effect and shows_main_color(state.look, library)
    ):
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
    if look.shown_sign:
        return look.palette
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
    elif ATTR_COLOR in arguments and not state.on:
        state = with_effect(state, NO_EFFECT[0], library)
    changes: dict[str, Any] = {
        name: arguments[name]
        for name in (ATTR_SPEED, ATTR_INTENSITY)
        if name in arguments
    }
    if ATTR_COLOR in arguments:
        given = arguments[ATTR_COLOR]
        is_read = isinstance(given, Color)
        changes[ATTR_COLOR] = given if is_read else Color(parse_color(given))
    changes |= {
        name: parse_color(arguments[name]) for name in _COLORS[1:] if name in arguments
    }
    changes[ATTR_PALETTE] = (
        library.choose_palette(arguments[ATTR_PALETTE])
        if ATTR_PALETTE in arguments
        else _palette_for(state.look, arguments, library)
    )
    if ATTR_PALETTE in arguments or changes[ATTR_PALETTE] != state.look.palette:
        state = replace(state, palette_implied=ATTR_PALETTE not in arguments)
    return _switched_on(replace(state, look=replace(state.look, **changes)), arguments)


def set_pixels(
    state: SegmentState, arguments: Mapping[str, Any], name: str, count: int
) -> SegmentState:
    """Paint pixels over the background, or else over the pixels that are showing."""
    if ATTR_BACKGROUND in arguments:
        before = bytes(parse_color(arguments[ATTR_BACKGROUND])) * count
    elif not arguments[ATTR_PIXELS]:
        raise InputError("no_pixels")
    else:
        before = state.look.pixels if state.look.effect == PIXELS else b""
    pixels = paint_pixels(before, arguments[ATTR_PIXELS], name, count)
    look = replace(state.look, effect=PIXELS, pixels=pixels)
    return _switched_on(replace(state, look=look, look_name=None), arguments)


def show_sign(
    state: SegmentState, sign: Sign, arguments: Mapping[str, Any], library: Library
) -> SegmentState:
    """Show text, a clock or an image, with the settings that `set_effect` takes."""
    state = with_effect(state, NO_EFFECT[0], library)
    look = replace(state.look, effect=sign.kind, sign=sign, palette=DEFAULT_PALETTE)
    return set_effect(replace(state, on=True, look=look), arguments, library)


def parse_style(typed: str) -> Style:
    """Read a transition's style."""
    return Style(choose("style", typed, [style.value for style in Style]))


def choose_effect(typed: str, names: Sequence[str]) -> str:
    """Return the one of some effects that a name means, which may be WLED's name."""
    like = None if find(tidy(typed), names) else wled_effect(typed)
    if like and like.effect and like.effect in names:
        return like.effect
    return choose("effect", typed, names)


def neighbor_effect(
    showing: str,
    step: int,
    library: Library,
    among: Sequence[str],
    abilities: Abilities,
) -> str:
    """Return the effect before or after one, in the effect list or `among` a few.

    The list's flashing effects and those that play once are passed over.
    """
    names = [choose_effect(name, library.effect_names) for name in among] or [
        name
        for name in library.effects_for(abilities)[1:]
        if name == showing or not _is_unfit_to_browse(name, library)
    ]
    if showing not in names:
        return names[min(step, 0)]
    return names[(names.index(showing) + step) % len(names)]


def _is_unfit_to_browse(name: str, library: Library) -> bool:
    effects = library.look_of(name, Look()).effects
    return flashes(name, library) or any(effect.length for effect in effects)


def flashes(name: str, library: Library) -> bool:
    """Tell whether an effect, a look or any item of a playlist flashes."""
    if playlist := library.playlists.get(name):
        return any(flashes(item.effect, library) for item in playlist.items)
    return any(effect.flashes for effect in library.look_of(name, Look()).effects)


def adjust(state: SegmentState, **settings: Any) -> SegmentState:
    """Change settings of the look, as a segment's other entities do."""
    return replace(
        state,
        look=replace(state.look, **settings),
        palette_implied=state.palette_implied and ATTR_PALETTE not in settings,
    )


def tidied(state: SegmentState, library: Library) -> SegmentState:
    """Remember the state's picture and drop names that no longer hold, for scenes."""
    look = replace(state.look, zones=state.look.shown_zones)
    if own := look.own_pictures():
        older = (item for item in state.recent.items() if item[0] not in own)
        recent = [*older, *own.items()][-MAX_RECENT_PICTURES:]
        state = replace(state, recent=dict(recent))
    if look.palette not in library.palette_names:
        look = replace(look, palette=DEFAULT_PALETTE)
    if look.effect not in EFFECTS and look.effect not in OWN_PICTURES:
        look = replace(look, effect=None)
    if state.playing:
        if (
            state.look_name == state.playing.name
            and state.look_name in library.playlists
        ):
            return replace(state, look=look)
        state = replace(state, playing=None)
    saved = library.looks.get(state.look_name or "")
    # The light's own color is free to differ, as scenes store it with the name.
    matches = saved and saved == replace(
        look.essence(), color=saved.color, brightness=saved.brightness
    )
    return replace(state, look=look, look_name=state.look_name if matches else None)
