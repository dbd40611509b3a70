"""Shapes that travel along the strip."""

import numpy as np

from ...arrays import Floats
from .model import Family, Frame
from .noise import grain, lives, noise
from .shapes import (
    arch,
    blend,
    clamp,
    coats,
    dots,
    ease,
    edge,
    fraction,
    lit,
    sine,
    swing,
)

family = Family("Motion")

# The conveyor's bands. Long steps round the palette keep neighbors apart in color.
_BANDS = 4096
_BAND_HUES = fraction(np.arange(_BANDS, dtype=np.float32) * 0.39 + grain(_BANDS)[0] / 4)
_BAND_LEVELS = 1 - grain(_BANDS)[1] ** 2 * 0.55


@family.effect("Comet", palette="Main color", intensity="Length of the tail")
def comet(frame: Frame) -> Floats:
    """Send a bright head around the strip, trailing a smooth tail."""
    lap = frame.count + 3
    behind = fraction(frame.phase(3.5) - frame.index / lap) * lap
    tail = clamp(1 - (behind - 1) * (1 / (lap * frame.dial(0.08, 0.7) + 1)))
    level = np.minimum(tail * (tail * 0.6 + 0.4), edge(behind - 0.5))
    return lit(frame.palette.ramp(tail), level)


@family.effect("Scanner", palette="Main color", intensity="Width of the eye")
def scanner(frame: Frame) -> Floats:
    """Sweep an eye from end to end and back, leaving a short afterglow."""
    phase = frame.phase(3.2)
    passes = np.arccos(1 - 2 * frame.x) * (0.5 / np.pi)
    since = np.minimum(fraction(phase - passes), fraction(phase + passes))
    radius = frame.count * frame.dial(0.005, 0.09) + 1
    eye = 1 - np.abs(frame.x - swing(phase)) * (frame.count / radius)
    afterglow = clamp(1 - since * 7)
    level = np.maximum(np.sqrt(clamp(eye)), afterglow * afterglow * 0.6)
    return lit(frame.palette.at(frame.time / 16), level)


@family.effect("Chase", palette="Main color", intensity="Length of the runners")
def chase(frame: Frame) -> Floats:
    """Send runners after one another, closing up and pulling apart."""
    spacing = min(max(frame.count / 6, 4), 24)
    # Wrapping at a whole round of the palette keeps each runner's color.
    runners = len(frame.palette)
    along = frame.index / spacing + (runners + 1 - frame.phase(0.8 * runners) * runners)
    along += sine(frame.index, 0.2 / spacing, frame.time / 7) * 0.4
    runner = np.floor(along)
    inside = frame.dial(0.03, 0.27) - np.abs(along - runner - 0.5)
    return frame.palette.pick(runner.astype(np.intp)) * edge(inside * spacing + 0.3)


@family.effect("Marquee", palette="Gold", intensity="Distance between lit bulbs")
def marquee(frame: Frame) -> Floats:
    """Step every few bulbs forward, like the sign over a theater."""
    spacing = round(frame.dial(2, 6))
    step, phase = frame.cycle(0.35)
    # Filaments take a moment to warm and cool.
    warmth = ease(phase * 2.5)
    light = np.full(spacing, 0.02, dtype=np.float32)
    light[step % spacing] += warmth
    light[(step - 1) % spacing] += 1 - warmth
    group = lit(frame.palette.pick(np.arange(spacing)), np.sqrt(light))
    return group.take(np.arange(frame.count) % spacing, axis=1)


@family.effect("Wipe", palette="Main color", intensity="Softness of the edge")
def wipe(frame: Frame) -> Floats:
    """Paint each color over the last from start to end."""
    number, phase = frame.cycle(2.5)
    softness = 1 / frame.count + frame.dial(0, 0.6) ** 2
    painted = (phase * (1 + softness) - frame.x) * (1 / softness)
    return blend(*coats(frame.palette, number), painted)


@family.effect("Curtain", palette="Romance", intensity="Depth of the folds")
def curtain(frame: Frame) -> Floats:
    """Draw pleated curtains in from both ends, then open them again."""
    drawn = 0.12 + 0.88 * ease(1.25 - abs(frame.phase(8) - 0.5) * 2.6)
    from_end = 1 - np.abs(frame.x * 2 - 1)
    cloth = from_end * (1 / drawn)
    folds = sine(cloth, min(frame.count / 14, 6), 0.25) * 0.5 + 0.5
    level = edge((drawn - from_end) * (frame.count / 2) + 0.5)
    return lit(
        frame.palette.ramp(folds * cloth),
        level * (1 - folds * frame.dial(0, 0.8) * (1.2 - cloth * 0.6)),
    )


@family.effect("Meteor", palette="Ice", intensity="How long the trail smolders")
def meteor(frame: Frame) -> Floats:
    """Streak meteors past, each leaving a trail that crumbles into sparks."""
    # Each LED counts from when the latest head passed it.
    number, phase = frame.cycle(3)
    passed = frame.x * -0.5 + phase
    older = passed < 0
    since = passed + older
    luck = np.where(
        older, grain(frame.count, number - 1)[0], grain(frame.count, number)[0]
    )
    trail = clamp(1 - since / ((luck * luck + 0.12) * frame.dial(0.4, 0.89)))
    level = np.maximum(trail * 0.8, 1.2 - since * 14)
    arriving = clamp(since * (frame.count * 2 + 20))
    return lit(frame.palette.ramp(trail * trail), level * arriving)


@family.effect("Traffic", palette="Carnival", intensity="Number of cars")
def traffic(frame: Frame) -> Floats:
    """Drive lights both ways at their own speeds, passing and overtaking."""
    cars = 2 + int(frame.count * frame.dial(0.01, 0.08))
    age, luck = lives(cars, frame.time / 7)
    journey = min(frame.count, 200)
    travel = np.copysign(luck[1] * 0.9 + 0.6, luck[2] - 0.5) * (age - 0.5)
    centers = luck[0] * frame.count + travel * journey
    colors = frame.palette.choose(luck[3]) * clamp(arch(age) * 5)
    return dots(frame.count, centers, colors, min(1 + frame.count / 50, 3))


@family.effect("Caterpillar", palette="Citrus", intensity="Length of the body")
def caterpillar(frame: Frame) -> Floats:
    """Inch along by stretching the head forward and pulling the tail after it."""
    lap = min(frame.count + 1, 72)
    step, phase = frame.cycle(1.4)
    body, stride = frame.dial(0.08, 0.3), 1 / 6
    tail = (step % 6 + ease(phase * 2 - 1)) * stride
    length = body + (ease(phase * 2) - ease(phase * 2 - 1)) * stride + 1 / lap
    ahead = fraction(frame.index / lap - tail)
    along = ahead * (1 / length)
    inside = np.minimum(ahead - 0.5 / lap, length - ahead) * lap
    rings = sine(along, min(lap / 16, 4), 0.25) * 0.2 + 0.8
    return lit(frame.palette.ramp(along), edge(inside) * rings)


@family.effect("Helix", palette="Neon", intensity="Number of twists")
def helix(frame: Frame) -> Floats:
    """Twist two strands of color around each other, winding and unwinding."""
    twists = min(frame.count / 10, 5) * frame.dial(0.3, 1.7)
    wound = twists * (0.55 + 0.45 * swing(frame.time / 9))
    front = sine(frame.x - 0.5, wound, frame.time / 2.5)
    strand = (front < 0) * (len(frame.palette) // 2)
    # The far strand is dimmer, which tells the two apart even in one color.
    return lit(frame.palette.pick(strand), np.maximum(front, front * -0.7))


@family.effect("Barber pole", palette="Candy cane", intensity="Width of the stripes")
def barber_pole(frame: Frame) -> Floats:
    """Scroll unbroken stripes of each color along the strip."""
    width = max(min(frame.count / 4, 24) * frame.dial(0.2, 1), 2)
    colors = frame.palette.contrasting
    stripes = colors.shape[1]
    along = frame.index / width + (1 - frame.phase(stripes * 1.1)) * stripes
    stripe = along.astype(np.intp)
    return blend(
        colors.take(stripe % stripes, axis=1),
        colors.take((stripe + 1) % stripes, axis=1),
        (fraction(along) - 1) * width + 1,
    )


@family.effect("Equalizer", palette="Tropical", intensity="Height of the bars")
def equalizer(frame: Frame) -> Floats:
    """Bounce level meters to a steady beat. It does not listen to anything."""
    meters = max(1, round(frame.count / 36))
    along = frame.index * (meters / frame.count)
    meter = np.floor(along)
    along -= meter
    beat = frame.phase(0.55)
    kick = min(beat * 7, (1 - beat) * 7 / 6)
    loudness = noise(meter, 17.3, frame.time * 1.3) * (0.55 + 0.45 * kick)
    top = loudness * frame.dial(0.6, 1.7) + 0.08
    return frame.palette.ramp(along) * edge(
        (top - along) * (frame.count / meters) - 0.5
    )


@family.effect(
    "Conveyor", palette="Rainbow", intensity="Width of the bands", later=True
)
def conveyor(frame: Frame) -> Floats:
    """Carry bands of ever new colors along the strip."""
    width = max(min(frame.count / 4, 32) * frame.intensity**1.5, 1)
    step, phase = frame.cycle(0.5)
    along = frame.index * (1 / width) + (1 - phase)
    band = along.astype(np.intp)
    showing = (np.arange(band.item(-1) + 2) - step % _BANDS) % _BANDS
    colors = frame.palette.loop(_BAND_HUES.take(showing)) * _BAND_LEVELS.take(showing)
    return blend(
        colors.take(band, axis=1),
        colors.take(band + 1, axis=1),
        (fraction(along) - 1) * width + 1,
    )
