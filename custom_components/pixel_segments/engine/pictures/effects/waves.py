"""Waves that repeat along the strip. A longer strip shows more of them."""

import numpy as np

from ...arrays import Floats
from .model import Family, Frame
from .shapes import clamp, ease, fraction, lit, overlay, sine

family = Family("Waves")


def _wavelength(frame: Frame) -> float:
    """Return the LEDs from one crest to the next."""
    return max(min(frame.count / 3, 48) * 5 ** frame.dial(-1, 0.2), 4)


@family.effect(
    "Rollers", palette="Jellyfish", intensity="Length of the waves", later=True
)
def rollers(frame: Frame) -> Floats:
    """Roll smooth, even waves along the strip."""
    height = sine(frame.index, 1 / _wavelength(frame), -frame.phase(1.6))
    return lit(frame.palette.ramp(frame.x), height * 0.47 + 0.53)


@family.effect(
    "Sawtooth", palette="Afterglow", intensity="Length of the teeth", later=True
)
def sawtooth(frame: Frame) -> Floats:
    """Scroll ramps that brighten steadily and end in a sharp edge."""
    length = _wavelength(frame)
    tooth = fraction(frame.index * (1 / length) - frame.phase(1.25))
    # The edge is one LED wide, so it glides.
    level = np.minimum(tooth * (length / (length - 1)), (1 - tooth) * length)
    return lit(frame.palette.ramp(frame.x), level)


@family.effect(
    "Crosscurrent", palette="Kingfisher", intensity="Length of the waves", later=True
)
def crosscurrent(frame: Frame) -> Floats:
    """Send waves of two colors through each other from opposite ends."""
    scale = 0.7 / _wavelength(frame)
    out = sine(frame.index, scale, -frame.phase(1.8))
    back = sine(frame.index, scale, frame.phase(1.8) + 0.2)
    crests = clamp(np.array([out, back]) * 0.6 + 0.4)
    return overlay(frame.palette.pick(np.array([0, -1])), crests * crests)


@family.effect(
    "Moire", palette="Orchid", intensity="Fineness of the ripples", later=True
)
def moire(frame: Frame) -> Floats:
    """Slide two fine ripples over each other, so that broad bands come and go."""
    scale = frame.dial(0.04, 0.16)
    ripples = sine(frame.index, scale, -frame.phase(1.5))
    ripples += sine(frame.index, scale * 1.2, -frame.phase(3))
    level = ripples * 0.55 + 0.1
    return lit(frame.palette.ramp(1 - level), level)


@family.effect("Silk", palette="Fiesta", intensity="Depth of the folds", later=True)
def silk(frame: Frame) -> Floats:
    """Let colors flow under soft folds of shadow that bunch up and stretch."""
    cloth = sine(frame.index, 1 / 170, frame.time / 11) * 17 + frame.index
    shadow = sine(cloth, 1 / 27, frame.time / -2.7) * 0.5 + 0.5
    colors = frame.palette.loop(cloth * (1 / 130) + (1 + frame.phase(14)))
    return lit(colors, 1 - shadow * shadow * frame.dial(0.35, 1))


@family.effect(
    "Tumble", palette="Neon tetra", intensity="Length of the waves", later=True
)
def tumble(frame: Frame) -> Floats:
    """Spin waves one way, slow to a rest and spin them back, like a wash drum."""
    phase = frame.phase(8) * 2.3
    spun = (ease(phase) - ease(phase - 1.15)) * 4
    along = frame.index * (1 / _wavelength(frame)) + (4 - spun)
    return lit(frame.palette.loop(along * 0.25), sine(along, 1, 0) * 0.6 + 0.55)
