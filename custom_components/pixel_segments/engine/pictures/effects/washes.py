"""Color that covers the whole strip and keeps changing."""

import numpy as np

from ...arrays import Floats
from .model import Family, Frame
from .noise import lives, noise, wander
from .shapes import arch, blend, clamp, ease, fill, fraction, lit, sine, swing

family = Family("Washes")


@family.effect("Rainbow", palette="Rainbow", intensity="How tightly the colors repeat")
def rainbow(frame: Frame) -> Floats:
    """Slide every color of the palette along the strip."""
    laps = 4 ** frame.dial(-1, 1)
    if len(frame.palette) > 1:
        return frame.palette.around(frame.count, laps, -frame.phase(8))
    # One color has no hues to slide, so slide its brightness.
    level = sine(frame.x, laps, -frame.phase(8)) * 0.35 + 0.65
    return lit(frame.palette.nth(0), level)


@family.effect("Breathe", palette="Main color", intensity="Depth of each breath")
def breathe(frame: Frame) -> Floats:
    """Swell and fade at the pace of calm breathing."""
    breath, phase = frame.cycle(5)
    # Breathing in is quicker than breathing out.
    fullness = swing(phase + 0.08 * swing(phase))
    color = frame.palette.at((breath + ease(phase * 4 - 3)) / len(frame.palette))
    return fill(frame.count, color * (1 - frame.dial(0.6, 0.92) * (1 - fullness)))


@family.effect("Color cycle", palette="Rainbow", intensity="How long each color holds")
def color_cycle(frame: Frame) -> Floats:
    """Fade the whole strip from each color to the next."""
    number, phase = frame.cycle(3)
    change = ease((phase - 0.5) * frame.dial(1, 2) ** 2 + 0.5)
    color = frame.palette.at((number + change) / len(frame.palette))
    if len(frame.palette) == 1:
        # With no other color to go to, go between bright and dim.
        color = color * (1 - 0.6 * abs(number % 2 - change))
    return fill(frame.count, color)


@family.effect("Plasma", palette="Neon", intensity="How tightly it swirls")
def plasma(frame: Frame) -> Floats:
    """Fold bands of color into each other."""
    bend = sine(frame.index, 1 / 131, frame.time / 17)
    field = sine(bend, 0.4, frame.time / -7) + sine(
        frame.index, 1 / 59, frame.time / -9
    )
    field *= frame.dial(0.1, 0.6)
    colors = frame.palette.loop(field + (frame.phase(23) + 2))
    return lit(colors, sine(field, 1.5, frame.time / 5) * 0.3 + 0.75)


@family.effect("Kaleidoscope", palette="Peacock", intensity="Number of mirrors")
def kaleidoscope(frame: Frame) -> Floats:
    """Bloom mirrored patterns that keep turning into new ones."""
    fold = np.abs(fraction(frame.x * round(frame.dial(1, 3.4))) - 0.5)
    turn = frame.time * 0.7 + wander(frame.time / 3)
    glass = noise(fold, min(frame.count / 6, 8), -turn)
    facets = noise(fold, min(frame.count / 4, 13), turn * 0.8 + 70)
    return lit(frame.palette.loop(glass + frame.phase(30)), facets * 1.4 + 0.15)


@family.effect("Heartbeat", palette="Main color", intensity="How far each beat reaches")
def heartbeat(frame: Frame) -> Floats:
    """Beat twice from the middle outward, then rest."""
    from_middle = np.abs(frame.index - (frame.count - 1) / 2) * (2 / frame.count)
    since = frame.phase(1.3) - from_middle * 0.2
    beat = np.maximum(arch(since * 4), arch(since * 2.4 - 0.66) * 0.65)
    strength = clamp(1.1 - from_middle * frame.dial(1.5, 0))
    level = np.maximum(beat * strength, 0.18)
    return lit(frame.palette.at(frame.time / 20), level)


@family.effect("Mosaic", palette="Tropical", intensity="Size of the tiles")
def mosaic(frame: Frame) -> Floats:
    """Lay tiles of color that turn over one at a time."""
    size = max(1, round(min(frame.count / 4, 24) * frame.dial(0.1, 0.8)))
    age, luck = lives(frame.count // size + 1, frame.time / 5)
    level = clamp(arch(age) * 4) * (luck[1] * 0.45 + 0.55)
    tiles: Floats = frame.palette.choose(luck[0]) * level
    return tiles.repeat(size, axis=1)[:, : frame.count].copy()


@family.effect(
    "Watercolor", palette="Nebula", intensity="Number of patches", later=True
)
def watercolor(frame: Frame) -> Floats:
    """Let patches of every color well up, drift and bleed into each other."""
    scale = 8 ** frame.dial(-2.2, -1)
    wash = noise(frame.index, scale, frame.time * 0.17)
    wash += noise(frame.index, scale * 0.73, frame.time * -0.21 + 60)
    return lit(frame.palette.ramp(wash * 0.85 - 0.35), wash * 0.65 + 0.3)


@family.effect(
    "Alternate", palette="Two colors", intensity="Softness of the change", later=True
)
def alternate(frame: Frame) -> Floats:
    """Swap the colors of odd and even LEDs, like the lamps at a level crossing."""
    number, phase = frame.cycle(1.25)
    colors = frame.palette.contrasting
    shown = colors.take(np.arange(number, number + 3) % colors.shape[1], axis=1)
    change = np.full(1, ease(phase / frame.dial(0.2, 1) ** 2), np.float32)
    pair = blend(shown[:, :2], shown[:, 1:], change)
    return pair.take(np.arange(frame.count) & 1, axis=1)


@family.effect(
    "Lanterns", palette="Marigold", intensity="Number of lanterns", later=True
)
def lanterns(frame: Frame) -> Floats:
    """Swell and shrink evenly spaced pools of light."""
    along = frame.x * max(1, round(frame.count / 8 ** frame.dial(2, 1)))
    swell = swing(frame.time / 3.6)
    away = (fraction(along) - 0.5) * (1 / (0.14 + 0.4 * swell))
    level = (1 - away * away) * (0.55 + 0.45 * swell)
    return lit(frame.palette.pick(along.astype(np.intp)), level)
