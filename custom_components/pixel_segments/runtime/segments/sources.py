"""From a look to the source that draws it."""

import numpy as np

from ...engine.pictures.animation import Animation, Recipe, Timebase
from ...engine.pictures.bar import draw_gauge, draw_spot
from ...engine.pictures.effects import EFFECTS
from ...engine.pictures.fed import Latest, Listening
from ...engine.pictures.palettes import Palette
from ...engine.pictures.sound import Sound
from ...engine.pictures.sources import Picture, Solid, Source
from ...engine.stage.layer import Layer
from ...model.coloring import look_palette
from ...model.look import GAUGE, PIXELS, Gauge, Look
from ...model.pixels import fit_pixels
from ..singletons import Shared
from .gauge import GaugeFollower


def make_source(
    shared: Shared,
    layer: Layer,
    look: Look,
    brightness: int,
    *,
    timebase: Timebase | None,
    gauge: GaugeFollower | None = None,
    sound: Latest[Sound] | None = None,
) -> Source:
    """Return what draws a look on a layer that has LEDs."""
    count = layer.placement.pixels
    if look.effect == PIXELS:
        rows = fit_pixels(look.pixels, count)
        return Picture(np.ascontiguousarray(rows.T, np.float32) / 255, brightness)
    if look.effect == GAUGE and look.gauge and gauge:
        palette = look_palette(look, shared.library, layer.calibrations[0])
        return _gauge_source(look.gauge, gauge, palette, count, brightness)
    if timebase is None or look.effect not in EFFECTS:
        return Solid(look.color, brightness)
    recipe = Recipe(
        effect=EFFECTS[look.effect],
        timebase=timebase,
        intensity=look.intensity / 100,
        palette=look_palette(look, shared.library, layer.calibrations[0]),
        count=count,
        brightness=brightness,
    )
    if sound and recipe.effect.listens:
        return Listening(sound, recipe)
    return shared.animations.animation(recipe)


def _gauge_source(
    gauge: Gauge, follower: GaugeFollower, palette: Palette, count: int, brightness: int
) -> Source:
    share, glide, background = follower.share, follower.glide, gauge.background
    if not gauge.spot:
        return Picture(draw_gauge(count, share, palette, background), brightness)
    if glide is None:
        spot = draw_spot(count, share, palette, gauge.spot, background)
        return Picture(spot, brightness)
    return Animation(
        Recipe(
            effect=glide.as_effect(gauge.spot, background),
            timebase=Timebase(1, -glide.start),
            intensity=0,
            palette=palette,
            count=count,
            brightness=brightness,
        )
    )
