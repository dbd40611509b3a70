"""From a look to the source that draws it."""

from typing import NamedTuple

import numpy as np

from ...engine.color.calibration import Calibration
from ...engine.layout.placement import Placement
from ...engine.pictures.animation import Animation, Recipe, Timebase
from ...engine.pictures.bar import draw_gauge, draw_spot
from ...engine.pictures.effects import EFFECTS, Effect
from ...engine.pictures.fed import Accompanied, Latest, Listening
from ...engine.pictures.lettering import lay_out
from ...engine.pictures.palettes import Palette
from ...engine.pictures.signs import Film, film_effect, text_effect
from ...engine.pictures.sound import Sound
from ...engine.pictures.sources import Picture, Solid, Source
from ...engine.stage.layer import Layer
from ...model.coloring import look_palette
from ...model.library import Library
from ...model.look import GAUGE, IMAGE, PIXELS, Gauge, Look
from ...model.pixels import fit_pixels
from ..singletons import Shared
from .gauge import GaugeFollower
from .zones import zones_of


class Content(NamedTuple):
    """What a sign says at present."""

    started: float
    wordings: tuple[str, ...] = ("",)
    film: Film | None = None
    """None until the image has been read."""


def sign_effect(
    look: Look, content: Content, size: tuple[int, int], calibration: Calibration
) -> Effect:
    """Return what draws a look's sign at some size."""
    if look.effect == IMAGE and content.film:
        return film_effect(content.film)
    wordings = ("",) if look.effect == IMAGE else content.wordings
    background = look.sign.background if look.sign else (0, 0, 0)
    color = calibration.screen_color(look.color)
    return text_effect(lay_out(wordings, *size), color, background, look.drawn_effect)


def sign_source(
    library: Library, layer: Layer, look: Look, brightness: int, content: Content
) -> Source:
    """Return what draws a look's sign on a matrix."""
    placement, calibration = layer.placement, layer.calibrations[0]
    size = placement.length, placement.pixels // placement.length
    return Animation(
        Recipe(
            effect=sign_effect(look, content, size, calibration),
            timebase=Timebase.through(content.started, 0, look.speed),
            intensity=look.intensity / 100,
            palette=look_palette(look, library, calibration),
            count=placement.pixels,
            brightness=brightness,
            width=placement.width,
        )
    )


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
        return _gauge_source(look.gauge, gauge, palette, layer.placement, brightness)
    width = layer.placement.width
    library, calibration = shared.library, layer.calibrations[0]
    effect = EFFECTS.get(look.effect or "")
    if look.shown_zones:
        effect = zones_of(look, layer.placement, library, calibration)
    if timebase is None or effect is None or (look.needs_matrix and not width):
        return Solid(look.color, brightness)
    recipe = Recipe(
        effect=effect,
        timebase=timebase,
        intensity=look.intensity / 100,
        palette=look_palette(look, library, calibration),
        count=count,
        brightness=brightness,
        width=width,
    )
    if sound and effect.listens:
        moves = any(not (each.listens or each.still) for each in look.effects) or any(
            zone.look.shown_sign for zone in look.shown_zones
        )
        return (Accompanied if moves else Listening)(sound, recipe)
    return shared.animations.animation(recipe)


def _gauge_source(
    gauge: Gauge,
    follower: GaugeFollower,
    palette: Palette,
    along: Placement,
    brightness: int,
) -> Source:
    share, glide, background = follower.share, follower.glide, gauge.background
    count, rows = along.length, along.pixels // along.length
    if not gauge.spot:
        bar = draw_gauge(count, share, palette, background)
        return Picture(np.tile(bar, rows), brightness)
    if glide is None:
        spot = draw_spot(count, share, palette, gauge.spot, background)
        return Picture(np.tile(spot, rows), brightness)
    return Animation(
        Recipe(
            effect=glide.as_effect(gauge.spot, background),
            timebase=Timebase(1, -glide.start),
            intensity=0,
            palette=palette,
            count=along.pixels,
            brightness=brightness,
            width=along.width,
        )
    )
