"""Things that burn and glow. They read a palette from cool to hot."""

import numpy as np

from ...arrays import Floats
from .model import Family, Frame
from .noise import grain, lives, noise, wander
from .shapes import arch, clamp, lit, sine

family = Family("Flames")

# Whole numbers of swings in one long cycle bring every blob back without a jump.
_BLOB_SWINGS = np.array([[11], [14], [19], [23], [29]], dtype=np.float32)
_BLOB_STARTS = grain(5)[1, :, None]


def _glow(frame: Frame, heat: Floats) -> Floats:
    """Show heat as brightness too, so that one color is enough for a flame."""
    cold = 1 - clamp(heat)
    return frame.palette.ramp(heat) * (1 - cold * cold)


@family.effect("Candle", palette="Candle", intensity="Strength of the draft")
def candle(frame: Frame) -> Floats:
    """Burn a row of candles that gutter when a draft passes."""
    along = frame.x * max(1, round(frame.count / 16))
    wick = np.floor(along)
    draft = noise(wick, 0.13, frame.time * 0.45)
    flicker = noise(wick, 37.7, frame.time * 5) * (draft * draft + 0.15)
    flame = (arch(along - wick) * 0.5 + 0.5) * (1 - flicker * frame.dial(0.2, 0.85))
    return lit(frame.palette.ramp(flame * flame), flame)


@family.effect("Fire", palette="Fire", intensity="Height of the flames")
def fire(frame: Frame) -> Floats:
    """Send flames up from the start of the strip."""
    height = frame.index / frame.count
    # Flames stretch and gather speed as they rise.
    path = np.sqrt(height + 0.05)
    tongues = noise(path, 7, frame.time * -4.1) + noise(path, 17, frame.time * -5.3) / 2
    reach = frame.dial(0.4, 1.4) * (0.8 + 0.4 * wander(frame.time * 1.7))
    return _glow(
        frame, (tongues - 0.75) * (height * 0.5 + 0.45) + 0.85 - height / reach
    )


@family.effect("Fireplace", palette="Fire", intensity="From embers to a blaze")
def fireplace(frame: Frame) -> Floats:
    """Lick flames over a bed of crackling embers along the whole strip."""
    # Each flame leaps where it stands, at its own moments, and leans on its neighbors.
    flames = frame.count // 4 + 2
    leaps = noise(grain(flames)[0], 200, frame.time * 2.9)
    lean = noise(frame.index, 1 / 9, frame.time * 1.1)
    spot = frame.index * 0.25 + lean * 0.9
    flame = np.interp(spot, np.arange(flames), leaps * leaps).astype(np.float32)
    logs = noise(frame.index, 1 / 13, frame.time * 0.11) + 0.5
    heat = (flame * frame.dial(0.15, 1.05) + 0.2) * logs
    age, luck = lives((frame.count + 40) // 60, frame.time * 1.3)
    heat[(luck[0] * frame.count).astype(np.intp)] += clamp(luck[1] - age * 2)
    return _glow(frame, heat)


@family.effect("Lava", palette="Lava", intensity="How much of it is molten")
def lava(frame: Frame) -> Floats:
    """Open glowing cracks in a slowly creeping crust."""
    crust = noise(frame.index, 1 / 15, frame.time * -0.17)
    crust -= noise(frame.index, 1 / 23, frame.time * 0.07 + 90)
    crack = 1 / (crust * crust * frame.dial(220, 25) + 1)
    rubble = noise(frame.index, 1 / 2.5, frame.time * -0.6)
    return _glow(frame, crack * 0.8 + rubble * 0.14 + 0.08)


@family.effect("Lava lamp", palette="Synthwave", intensity="Size of the blobs")
def lava_lamp(frame: Frame) -> Floats:
    """Float soft blobs that meet, merge and part."""
    centers = sine(_BLOB_SWINGS * frame.phase(480) + _BLOB_STARTS, 1, 0) * 0.45 + 0.5
    size = frame.dial(0.025, 0.075) + 0.12 / frame.count
    distance = (frame.x - centers) * (1 / size)
    wax = (1 / (distance * distance + 1)).sum(axis=0)
    return lit(frame.palette.ramp(wax * 0.55), clamp(wax * 5 - 2) * 0.65 + 0.35)
