"""Where a picture gives no light, and a part must leave it to be turned on."""

from homeassistant.core import HomeAssistant
import numpy as np
from numpy.typing import NDArray

from ...engine.layout.placement import Placement
from ...model.look import GAUGE, PIXELS, Look
from ...model.pixels import fit_pixels
from .gauge import read_share


def lit_pixels(
    hass: HomeAssistant, look: Look, along: Placement
) -> NDArray[np.bool_] | None:
    """Return which pixels a look can light, or None if that may be any."""
    if look.effect == PIXELS:
        return np.asarray(fit_pixels(look.pixels, along.pixels).any(axis=1))
    lit = np.zeros(along.pixels, bool)
    if zones := look.shown_zones:
        for zone in zones:
            if spot := zone.area.spot(along.pixels, along.width):
                lit[spot.places] = (
                    bool(zone.look.effect) or not zone.look.color.is_black
                )
        return lit
    if look.effect != GAUGE or not look.gauge or any(look.gauge.background):
        return None
    share = read_share(look.gauge, hass.states.get(look.gauge.entity_id))
    if look.gauge.spot:
        return lit if share is None else None
    reach = along.length * (1 if share is None else share)
    return np.arange(along.pixels) % along.length < reach
