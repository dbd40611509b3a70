"""Pictures that do not move, and so cost nothing once they are shown."""

import math

import numpy as np

from ...arrays import Floats
from .model import Family, Frame
from .noise import noise
from .shapes import arch, edge, fraction, lit, sine

family = Family("Still")


@family.effect(
    "Gradient", palette="Two colors", intensity="Where the middle lies", still=True
)
def gradient(frame: Frame) -> Floats:
    """Blend from the first color at one end to the last at the other."""
    along = frame.index / max(frame.count - 1, 1)
    middle = frame.dial(0.1, 0.9)
    toward_last = along * (1 - middle)
    share = toward_last / (toward_last + (1 - along) * middle)
    if len(frame.palette) > 1:
        return frame.palette.ramp(share)
    return lit(frame.palette.nth(0), 1 - share * 0.85)


@family.effect(
    "Stripes", palette="Three colors", intensity="Width of the stripes", still=True
)
def stripes(frame: Frame) -> Floats:
    """Repeat the colors in bands with sharp edges."""
    colors = frame.palette.contrasting
    widest = max(frame.count / colors.shape[1], 1)
    stripe = np.arange(frame.count) // math.ceil(widest**frame.intensity)
    picture: Floats = colors.take(stripe % colors.shape[1], axis=1)
    return picture


@family.effect(
    "Spotlights", palette="Warm white", intensity="Number of pools", still=True
)
def spotlights(frame: Frame) -> Floats:
    """Cast evenly spaced pools of light, like a row of downlights."""
    along = frame.x * max(1, round(frame.count / 8 ** frame.dial(2, 1)))
    pool = arch(fraction(along))
    return lit(frame.palette.pick(along.astype(np.intp)), pool * pool * pool * 1.1)


@family.effect(
    "Marble", palette="Coral reef", intensity="Fineness of the veins", still=True
)
def marble(frame: Frame) -> Floats:
    """Swirl the colors together, with dark veins between them."""
    swirl = noise(frame.index, frame.dial(0.02, 0.16), 11)
    vein = np.abs(sine(swirl, 1.3, 0.1))
    return lit(frame.palette.ramp(swirl * 1.4 - 0.2), np.sqrt(vein) * 0.8 + 0.2)


@family.effect(
    "Fill level",
    palette="Main color",
    intensity="Percent that is lit",
    still=True,
    later=True,
)
def fill_level(frame: Frame) -> Floats:
    """Light a share of the strip from its start, and never less than one LED."""
    length = max(frame.intensity * frame.count, 1)
    return lit(frame.palette.ramp(frame.x), edge(length - frame.index - 0.5))
