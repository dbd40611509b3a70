"""Single LEDs that come and go."""

import numpy as np

from ...arrays import Floats
from .model import Family, Frame
from .noise import grain, lives, noise, wander
from .shapes import arch, blend, clamp, coats, dots, lit

family = Family("Sparkle")

# A bloom is three dots that start as one.
_PETALS = np.array([[-1], [0], [1]], dtype=np.float32)


def _share(frame: Frame, low: float, high: float) -> float:
    """Return the share of LEDs to light, raised so that short strips are not dark."""
    return max(frame.dial(low, high), 2.5 / frame.count)


def _spark_time(frame: Frame) -> float:
    """Return the time, slowed where one LED is enough of the strip to be a flash."""
    return frame.time * min(0.3 + frame.count / 100, 1)


@family.effect("Twinkle", palette="Warm white", intensity="Number of stars")
def twinkle(frame: Frame) -> Floats:
    """Fade stars in and out of a dark sky."""
    age, luck = lives(frame.count, frame.time / 2.6)
    shine = arch(age)
    level = shine * shine * (luck[0] < _share(frame, 0.05, 0.6)) * (luck[2] * 0.5 + 0.5)
    return lit(frame.palette.ramp(luck[1]), level)


@family.effect(
    "Fairy lights", palette="Vintage bulbs", intensity="Depth of the shimmer"
)
def fairy_lights(frame: Frame) -> Floats:
    """Hang spaced bulbs that keep their colors and shimmer gently."""
    spacing = 2 if frame.count > 12 else 1
    bulbs = -(-frame.count // spacing)
    shimmer = noise(grain(bulbs)[0], 200, frame.time * 0.9)
    level = 1.15 - shimmer * frame.dial(0.4, 1.3)
    picture = np.zeros((3, frame.count), dtype=np.float32)
    picture[:, ::spacing] = lit(frame.palette.pick(np.arange(bulbs)), level)
    return picture


@family.effect("Confetti", palette="Carnival", intensity="Amount of confetti")
def confetti(frame: Frame) -> Floats:
    """Pop specks of color into view and let them fade."""
    age, luck = lives(frame.count, frame.time / 1.7)
    level = (1 - age) * (luck[0] < _share(frame, 0.1, 0.9))
    return lit(frame.palette.choose(luck[1]), level)


@family.effect("Glitter", palette="Gold", intensity="Number of glints")
def glitter(frame: Frame) -> Floats:
    """Scatter quick glints over a steady glow."""
    age, luck = lives(frame.count, _spark_time(frame) * 1.8)
    left = 1 - age
    glint = left * left * (luck[0] < max(frame.dial(0.01, 0.2), 0.3 / frame.count))
    sheen = noise(frame.index, 1 / 18, frame.time * 0.3) * 0.2
    return lit(frame.palette.ramp(glint + sheen), glint + sheen + 0.33)


@family.effect("Dissolve", palette="Candy", intensity="How softly each LED turns")
def dissolve(frame: Frame) -> Floats:
    """Turn to the next color one LED at a time, in a random order."""
    number, phase = frame.cycle(3)
    softness = frame.dial(0.02, 0.3)
    turned = (phase * (1 + softness) - grain(frame.count, number)[0]) * (1 / softness)
    return blend(*coats(frame.palette, number), turned)


@family.effect("Sparkler", palette="Gold", intensity="How far the sparks fly")
def sparkler(frame: Frame) -> Floats:
    """Wave a burning tip about that spits sparks to both sides."""
    tip = 0.05 + 0.9 * wander(frame.time * 0.3)
    away = np.abs(frame.x - tip)
    near = clamp(1 - away * (1 / (frame.dial(0.06, 0.4) + 1 / frame.count)))
    age, luck = lives(frame.count, _spark_time(frame) * 2)
    sparks = clamp((near - luck[0]) * 5) * (1 - age) * (near * 0.6 + 0.4)
    heat = np.maximum(sparks, 1.3 - away * (1 / (0.02 + 1 / frame.count)))
    return lit(frame.palette.ramp(heat), heat)


@family.effect("Starry night", palette="Galaxy", intensity="Number of stars")
def starry_night(frame: Frame) -> Floats:
    """Set steady, shimmering stars among slowly turning clouds of dust."""
    dust = noise(frame.index, 1 / 16, frame.time * 0.12)
    size, start, _, _ = grain(frame.count, 1)
    stars = clamp(1 - size * (1 / frame.dial(0.04, 0.3)))
    stars *= noise(start, 200, frame.time * 1.6) + 0.3
    level = dust * dust * 0.5 + stars + 0.12
    return lit(frame.palette.ramp(dust * 0.6 + stars), level)


@family.effect(
    "Dark sparks", palette="Main color", intensity="Number of sparks", later=True
)
def dark_sparks(frame: Frame) -> Floats:
    """Keep the strip lit, and put single LEDs out for a moment."""
    age, luck = lives(frame.count, _spark_time(frame) * 2.3)
    out = luck[1] < max(frame.dial(0.01, 0.16), 0.3 / frame.count)
    return lit(frame.palette.ramp(frame.x), 1 - out * clamp(2.5 - age * 2.5))


@family.effect("Sequins", palette="Rainbow", intensity="Number of glints", later=True)
def sequins(frame: Frame) -> Floats:
    """Slide the palette along under glints that have all its colors at once."""
    age, luck = lives(frame.count, _spark_time(frame) * 2.6)
    glint = (1 - age) * (luck[2] < max(frame.dial(0.005, 0.08), 0.3 / frame.count))
    cloth = frame.palette.around(frame.count, 1, -frame.phase(12)) * 0.68
    brightest = frame.palette.colors.max(axis=1, keepdims=True)
    picture: Floats = np.maximum(cloth, lit(brightest, glint * 1.5))
    return picture


@family.effect("Blooms", palette="Lollipop", intensity="Number of blooms", later=True)
def blooms(frame: Frame) -> Floats:
    """Pop blots of color into view that spread as they fade."""
    age, luck = lives(1 + int(frame.count * frame.dial(0.01, 0.05)), frame.time / 1.9)
    centers = luck[0] * frame.count + _PETALS * ((2 - age) * age * 3.5)
    colors = frame.palette.choose(luck[1]) * (np.minimum(age * 12, 1 - age) * 0.85)
    return dots(frame.count, centers.ravel(), np.concatenate([colors] * 3, axis=1), 3)
