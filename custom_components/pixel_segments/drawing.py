"""From a look to the source that draws it."""

import numpy as np
from numpy.typing import NDArray

from .engine.animation import Recipe, Timebase
from .engine.effects import EFFECTS
from .engine.effects.model import Frame
from .engine.gauge import draw_gauge
from .engine.layer import Layer
from .engine.palettes import LIGHT_PALETTES, Palette, make_palette
from .engine.sources import Picture, Solid, Source
from .library import Library
from .shared import Shared
from .state import GAUGE, PIXELS, Look

MAIN_COLOR, TWO_COLORS, THREE_COLORS = LIGHT_PALETTES


def palette_name(look: Look, library: Library) -> str:
    """Return the palette that a look draws with, which "Default" leaves open."""
    if look.palette in LIGHT_PALETTES or library.colors_of(look.palette):
        return look.palette
    effect = EFFECTS.get(look.effect or "")
    return effect.palette if effect else MAIN_COLOR


def shows_main_color(look: Look, library: Library) -> bool:
    """Tell whether a new color would show in the look's effect."""
    return look.effect != PIXELS and palette_name(look, library) in LIGHT_PALETTES


def look_palette(look: Look, library: Library, layer: Layer) -> Palette:
    """Return the colors that a look draws with on a layer."""
    name = palette_name(look, library)
    if colors := library.colors_of(name):
        return make_palette(colors)
    main = layer.calibrations[0].screen_color(look.color)
    own = (main, look.second_color, look.third_color)
    return make_palette(own[: LIGHT_PALETTES[name]])


def fit_pixels(pixels: bytes, count: int) -> NDArray[np.uint8]:
    """Return stored pixels as RGB rows, cut to length or filled up with black."""
    fitted = bytearray(pixels[: 3 * count].ljust(3 * count, b"\0"))
    return np.frombuffer(fitted, np.uint8).reshape(-1, 3)


def ends_dark(look: Look, library: Library, layer: Layer) -> bool:
    """Tell whether an effect that plays once finishes with nothing lit."""
    effect = EFFECTS[look.effect or ""]
    palette = look_palette(look, library, layer)
    last = Frame(count=8, time=effect.length or 0, intensity=0.5, palette=palette)
    return not effect.draw(last).any()


def make_source(
    shared: Shared,
    layer: Layer,
    look: Look,
    brightness: int,
    *,
    timebase: Timebase | None,
    gauge_share: float | None = None,
) -> Source:
    """Return what draws a look on a layer that has LEDs."""
    count = layer.placement.pixels
    if look.effect == PIXELS:
        rows = fit_pixels(look.pixels, count)
        return Picture(np.ascontiguousarray(rows.T, np.float32) / 255, brightness)
    if look.effect == GAUGE:
        palette = look_palette(look, shared.library, layer)
        return Picture(draw_gauge(count, gauge_share, palette), brightness)
    if timebase is None or look.effect not in EFFECTS:
        return Solid(look.color, brightness)
    return shared.animations.animation(
        Recipe(
            effect=EFFECTS[look.effect],
            timebase=timebase,
            intensity=look.intensity / 100,
            palette=look_palette(look, shared.library, layer),
            count=count,
            brightness=brightness,
        )
    )
