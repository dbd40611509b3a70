"""Keeps a controller's strips within their current limits."""

from collections.abc import Mapping, Sequence
from math import ceil, inf

import numpy as np

from ..arrays import Floats
from ..color.calibration import HUE_STEPS
from ..color.curves import TINY
from ..output.encoding import Encoded
from ..output.power import Demand, Limiter
from .strip import Composition, Dimming, Strip

WHOLE_SUPPLY = 0xFFFF


def _measure(
    strip: Strip, composition: Composition, *, spare_dim: bool
) -> tuple[Demand, Floats | None]:
    """Return what a composition would draw, and each LED's share that is spared."""
    canvas, channel_ma = composition.canvas, strip.format.channel_ma
    brightest = canvas.drive.max(axis=0) if strip.format.series else None
    total = (canvas.sum() if brightest is None else float(brightest.sum())) * channel_ma
    if not (spare_dim and composition.has_dim_layer):
        return Demand(total), None
    drive = canvas.drive
    drawn = drive if brightest is None else brightest
    floor = HUE_STEPS / strip.encoder.steps
    spared = np.minimum(floor / (drive.max(axis=0) + TINY), 1)
    kept = float((drawn * spared).sum()) * channel_ma
    return Demand(total, min(kept, total)), spared


class CurrentLimit:
    """Works out each strip's dimming, and checks frames against the limits."""

    def __init__(self, strips: Sequence[Strip], supply_ma: float | None) -> None:
        self._strips = strips
        self._supply_ma = supply_ma or inf
        self._above_idle = max(TINY, self._supply_ma - sum(s.idle_ma for s in strips))
        if supply_ma and len(strips) > 1:
            # So that the outputs' shares fit although each is rounded up.
            self._supply_ma -= self._above_idle * len(strips) / WHOLE_SUPPLY
        self.is_set = min([self._supply_ma, *(s.limit_ma for s in strips)]) < inf
        self._limiter = Limiter(
            self._supply_ma - sum(s.idle_ma + s.slack_ma for s in strips),
            (s.limit_ma - s.idle_ma - s.slack_ma for s in strips),
        )
        self._demands = {strip: Demand() for strip in strips}
        self.dimmings = dict.fromkeys(strips, Dimming())

    def share_of_supply(self, strip: Strip, frame: Encoded) -> int:
        """Return a frame's share of what the supply gives beyond the idle draw."""
        share = frame.load * strip.format.channel_ma / self._above_idle
        return ceil(min(1, share) * WHOLE_SUPPLY)

    def update(
        self,
        compositions: Mapping[Strip, Composition],
        redrawn: Sequence[Strip],
        now: float,
        *,
        afresh: bool,
    ) -> list[Strip]:
        """Set the dimmings, and return the strips that must be encoded again.

        While an effect loops the gain is held, unless a command starts it `afresh`.
        """
        measured = self._strips if afresh else redrawn
        spared = self._measure(measured, compositions, spare_dim=True)
        demands = list(self._demands.values())
        if any(d.kept for d in demands) and not self._limiter.can_keep(demands):
            spared = self._measure(self._strips, compositions, spare_dim=False)
            demands = list(self._demands.values())
        hold = not afresh and any(each.loops for each in compositions.values())
        gains = self._limiter.gains(demands, now, hold)
        changed = []
        for strip, gain in zip(self._strips, gains, strict=True):
            before = self.dimmings[strip]
            if strip in spared or gain != before.gain:
                self.dimmings[strip] = Dimming(gain, spared.get(strip, before.spared))
                changed.append(strip)
        return changed

    def allows(self, frames: Mapping[Strip, Encoded]) -> bool:
        """Tell whether the strips may show these frames together."""
        total = 0.0
        for strip in self._strips:
            if (drawn := strip.milliamps(frames.get(strip))) > strip.limit_ma:
                return False
            total += drawn
        return total <= self._supply_ma

    def _measure(
        self,
        strips: Sequence[Strip],
        compositions: Mapping[Strip, Composition],
        *,
        spare_dim: bool,
    ) -> dict[Strip, Floats | None]:
        spared = {}
        for strip in strips:
            self._demands[strip], spared[strip] = _measure(
                strip, compositions[strip], spare_dim=spare_dim
            )
        return spared
