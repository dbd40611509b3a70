"""Choosing an output's calibration."""

from ..color.calibration import Calibration, shared_calibration
from ..color.colorimetry import GENERIC_OPTICS
from ..color.whites import shared_white_calibration
from .chips import CHIPS
from .encoding import Encoder
from .model import OutputInfo, OutputSettings


def calibration_for(
    info: OutputInfo, settings: OutputSettings, encoder: Encoder
) -> Calibration:
    """Return the calibration, which equal outputs share."""
    kelvins = tuple(settings.white_kelvins(info.format.order).values())
    if not info.format.has_color:
        return shared_white_calibration(
            white_kelvins=kelvins, steps=encoder.steps, spread=encoder.spread
        )
    chip = CHIPS.get(info.chip)
    return shared_calibration(
        optics=(chip and chip.optics) or GENERIC_OPTICS,
        balance=settings.balance,
        trim=(settings.trim_red, settings.trim_green, settings.trim_blue),
        white_kelvins=kelvins,
        steps=encoder.steps,
        spread=encoder.spread,
    )
