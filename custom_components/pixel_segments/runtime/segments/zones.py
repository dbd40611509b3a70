"""From a look with zones to the effect that draws it."""

from functools import lru_cache

import numpy as np

from ...engine.arrays import Floats
from ...engine.color.calibration import Calibration
from ...engine.color.curves import to_screen
from ...engine.layout.placement import Placement
from ...engine.layout.zones import Patch, Spot, zones_effect
from ...engine.pictures.animation import speed_to_rate
from ...engine.pictures.effects import EFFECTS, Effect
from ...engine.pictures.effects.model import unlisted
from ...engine.pictures.lettering import lay_out
from ...engine.pictures.palettes import DEFAULT_PALETTE, Palette
from ...engine.pictures.signs import text_effect
from ...model.coloring import look_palette
from ...model.library import Library
from ...model.look import PIXELS, Look, Zone
from ...model.pixels import fit_pixels


def _still(picture: Floats) -> Effect:
    return unlisted(lambda _: picture, flat=lambda _: picture, still=True)


def _effect_in(look: Look, spot: Spot, calibration: Calibration) -> Effect:
    color = calibration.screen_color(look.color)
    if (sign := look.shown_sign) and spot.width:
        lettering = lay_out((sign.text,), spot.width, spot.size // spot.width)
        return text_effect(lettering, color, sign.background, None)
    if look.effect in EFFECTS and (spot.width or not look.needs_matrix):
        return EFFECTS[look.effect]
    pixels = look.pixels if look.effect == PIXELS else bytes(color) * spot.size
    return _still(fit_pixels(pixels, spot.size).T.astype(np.float32) / 255)


def _patch(
    zone: Zone, spot: Spot, palette: Palette, shift: float, calibration: Calibration
) -> Patch:
    background = np.array(zone.background, np.float32)[:, None] / 255
    return Patch(
        spot=spot,
        effect=_effect_in(zone.look, spot, calibration),
        rate=speed_to_rate(zone.look.speed),
        intensity=min(100, max(0, zone.look.intensity + shift)) / 100,
        palette=palette,
        level=float(to_screen(np.array(zone.level / 255, np.float32))),
        background=background if background.any() else None,
    )


# A whole's parts must get the very same effect, or each would draw all zones again.
@lru_cache(maxsize=32)
def _shared_effect(
    zones: tuple[tuple[Zone, Palette], ...],
    shift: float,
    size: tuple[int, int | None],
    calibration: Calibration,
) -> Effect:
    return zones_effect(
        [
            _patch(zone, spot, palette, shift, calibration)
            for zone, palette in zones
            if (spot := zone.area.spot(*size))
        ]
    )


def zones_of(
    look: Look, placement: Placement, library: Library, calibration: Calibration
) -> Effect:
    """Return what draws a look's zones on a segment.

    The look's own intensity shifts each zone's, and a palette replaces theirs.
    """
    chosen = None if look.palette == DEFAULT_PALETTE else look
    zones = tuple(
        (zone, look_palette(chosen or zone.look, library, calibration))
        for zone in look.zones
    )
    size = placement.pixels, placement.width
    return _shared_effect(zones, look.intensity - 50, size, calibration)
