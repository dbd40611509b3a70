"""From a look to the source that draws it."""

import numpy as np

from ...engine.pictures.animation import Recipe, Timebase
from ...engine.pictures.bar import draw_gauge
from ...engine.pictures.effects import EFFECTS
from ...engine.pictures.sources import Picture, Solid, Source
from ...engine.stage.layer import Layer
from ...model.coloring import look_palette
from ...model.look import GAUGE, PIXELS, Look
from ...model.pixels import fit_pixels
from ..singletons import Shared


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
        palette = look_palette(look, shared.library, layer.calibrations[0])
        return Picture(draw_gauge(count, gauge_share, palette), brightness)
    if timebase is None or look.effect not in EFFECTS:
        return Solid(look.color, brightness)
    return shared.animations.animation(
        Recipe(
            effect=EFFECTS[look.effect],
            timebase=timebase,
            intensity=look.intensity / 100,
            palette=look_palette(look, shared.library, layer.calibrations[0]),
            count=count,
            brightness=brightness,
        )
    )
