"""The colors that a look draws with."""

from ..engine.color.calibration import Calibration
from ..engine.pictures.effects import EFFECTS, Frame
from ..engine.pictures.palettes import LIGHT_PALETTES, Palette, make_palette
from .library import Library
from .look import IMAGE, PIXELS, ZONES, Look

MAIN_COLOR, TWO_COLORS, THREE_COLORS = LIGHT_PALETTES


def palette_name(look: Look, library: Library) -> str:
    """Return the palette that a look draws with, which "Default" leaves open."""
    if look.palette in LIGHT_PALETTES or library.colors_of(look.palette):
        return look.palette
    effect = look.drawn_effect
    return effect.palette if effect else MAIN_COLOR


def shows_main_color(look: Look, library: Library) -> bool:
    """Tell whether a new color would show in the look's effect."""
    if look.shown_sign:
        return look.effect != IMAGE
    return (
        look.effect not in (PIXELS, ZONES)
        and palette_name(look, library) in LIGHT_PALETTES
    )


def look_palette(look: Look, library: Library, calibration: Calibration) -> Palette:
    """Return the colors that a look draws with on a kind of strip."""
    name = palette_name(look, library)
    if colors := library.colors_of(name):
        return make_palette(colors)
    main = calibration.screen_color(look.color)
    own = (main, look.second_color, look.third_color)
    return make_palette(own[: LIGHT_PALETTES[name]])


def is_dark(look: Look, library: Library) -> bool:
    """Tell whether a look has nothing but black to draw with."""
    if look.effect == PIXELS:
        return not any(look.pixels)
    if look.effect == ZONES:
        return all(
            is_dark(z.look, library) and not any(z.background) for z in look.zones
        )
    if sign := look.shown_sign:
        bare = not (sign.kind == IMAGE or sign.behind or any(sign.background))
        return bare and look.color.is_black
    name = palette_name(look, library) if look.effect else MAIN_COLOR
    if colors := library.colors_of(name):
        return not any(map(any, colors))
    others = (look.second_color, look.third_color)[: LIGHT_PALETTES[name] - 1]
    return look.color.is_black and not any(map(any, others))


def ends_dark(look: Look, library: Library, calibration: Calibration) -> bool:
    """Tell whether an effect that plays once finishes with nothing lit."""
    effect = EFFECTS[look.effect or ""]
    palette = look_palette(look, library, calibration)
    last = Frame(count=8, time=effect.length or 0, intensity=0.5, palette=palette)
    return not effect.draw(last).any()
