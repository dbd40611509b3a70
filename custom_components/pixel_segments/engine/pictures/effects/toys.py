"""Games, toys and small scenes."""

import numpy as np

from ...arrays import Floats
from .model import Family, Frame
from .noise import dice, lives, wander
from .shapes import arch, clamp, dots, ease, swing

family = Family("Toys")

# The share of the strip that a pile of sand or beads takes.
_PILE = 0.36
_EYES = np.array([-1, 1], dtype=np.float32)


def _ball_radius(frame: Frame) -> float:
    return 1 + frame.count / 90


def _pile(frame: Frame, slid: Floats) -> Floats:
    """Draw a row of beads, each some share of its way from the start to the end."""
    beads = len(slid)
    order = (np.arange(beads, dtype=np.float32) + 0.5) / beads
    centers = (order * _PILE + slid * (1 - _PILE)) * frame.count
    radius = max(frame.count * _PILE / beads * 0.7, 1)
    return dots(frame.count, centers, frame.palette.ramp(order), radius)


def _beads(frame: Frame, fewest: int, most: int) -> int:
    return min(round(frame.dial(fewest, most)), 1 + frame.count // 6)


@family.effect("Billiards", palette="Carnival", intensity="Number of balls", later=True)
def billiards(frame: Frame) -> Floats:
    """Roll balls that rebound from the ends and from each other."""
    balls = min(round(frame.dial(2, 8)), 1 + frame.count // 12)
    rolled = []
    for ball in range(balls):
        pace, start, _, _ = dice(ball + 20)
        rolled.append(abs((frame.time / (6 + 9 * pace) + start) % 1 * 2 - 1))
    # Equal balls swap speeds when they meet, so sorted paths rebound.
    radius = _ball_radius(frame)
    number = np.arange(balls)
    free = frame.count - (balls - 1) * radius * 1.5
    centers = [
        place * free + n * radius * 1.5 for n, place in enumerate(sorted(rolled))
    ]
    return dots(
        frame.count, np.array(centers, np.float32), frame.palette.pick(number), radius
    )


@family.effect("Popcorn", palette="Maple", intensity="Number of kernels", later=True)
def popcorn(frame: Frame) -> Floats:
    """Pop kernels up from the start of the strip at odd moments, to fall back again."""
    kernels = min(round(frame.dial(2, 14)), 1 + frame.count // 12)
    age, luck = lives(kernels, frame.time / 2.8)
    # A kernel lies still for the part of its life that its flight leaves over.
    kick = luck[0] * 0.6 + 0.4
    flight = clamp((1 - age) / (kick * 0.8))
    heights = arch(flight) * (kick * kick * frame.count)
    colors = frame.palette.choose(luck[1]) * np.where(
        flight < 1, clamp(flight * 12), age * 0.5
    )
    return dots(frame.count, heights, colors, _ball_radius(frame))


@family.effect("Hourglass", palette="Honey", intensity="Number of grains", later=True)
def hourglass(frame: Frame) -> Floats:
    """Drop grains one by one from a pile at one end to the other, then turn over."""
    grains = _beads(frame, 4, 20)
    # The last grain needs time to land, and the pile rests a moment.
    steps = grains + 2
    turn, phase = frame.cycle(steps * 0.6)
    falling = clamp((phase * steps - np.arange(grains, dtype=np.float32)) * 0.5)
    fallen = falling * falling
    return _pile(frame, fallen[::-1] if turn % 2 else 1 - fallen)


@family.effect("Seesaw", palette="Thermal", intensity="Number of beads", later=True)
def seesaw(frame: Frame) -> Floats:
    """Tilt a tube of beads to and fro, so that they slide, spread and pile up."""
    beads = _beads(frame, 3, 15)
    tilt, phase = frame.cycle(3.4)
    run = clamp(phase * 1.7 - np.arange(beads, dtype=np.float32) * (0.7 / beads)) * 1.4
    # What lands hops back once.
    slid = np.minimum(run * run, 1) - clamp(arch((run - 1) * 2.5)) * 0.05
    return _pile(frame, slid[::-1] if tilt % 2 else 1 - slid)


@family.effect("Muncher", palette="Arcade", intensity="Number of chasers", later=True)
def muncher(frame: Frame) -> Floats:
    """Eat a row of pellets ahead of some chasers, then turn and hunt them home."""
    count, palette, radius = frame.count, frame.palette, _ball_radius(frame)
    chasers = min(round(frame.dial(1, 7)), 1 + count // 12)
    phase = frame.phase(min(4 + count / 24, 30))
    hunting = phase > 0.6
    way = (1 - phase) / 0.4 if hunting else phase / 0.6
    place = way * (count + radius - 0.5) - radius
    rank = np.arange(chasers + 1)
    # The palette's first color is the eater's, and its last is that of fright.
    shades = (
        np.full_like(rank, -1) if hunting else 1 + (rank - 1) % max(len(palette) - 2, 1)
    )
    shades[0] = 0
    colors = palette.pick(shades)
    colors[:, 0] *= 1 - swing(frame.time * 2) * 0.25
    behind = (rank + (rank > 0)).astype(np.float32) * (radius * 2.2)
    picture = dots(count, place - behind, colors, radius)
    spacing = round(radius * 2)
    if hunting:
        # The pellets grow back just before the next round.
        first, level = 0, ease(phase * 10 - 9) * 0.4
    else:
        first, level = max(int(place // spacing) + 1, 0) * spacing, 0.4
    pellets = picture[:, first::spacing]
    np.maximum(pellets, palette.nth(0) * level, out=pellets)
    return picture


def gaze(frame: Frame) -> tuple[float, float, Floats]:
    """Return where the eyes are, across and down from 0 to 1, and their color."""
    visit, phase = frame.cycle(4)
    across, down, restless, blink = dice(visit)
    next_across, next_down, _, _ = dice(visit + 1)
    level = ease(abs(phase - 0.3 - blink * 0.2) * 45 - 0.5)
    if dice(visit - 1)[2] >= frame.intensity:
        level *= ease(phase * 6)
    if restless < frame.intensity:
        moved = ease(phase * 3 - 2)
    else:
        moved, level = 0, level * ease((0.85 - phase) * 6)
    color = frame.palette.at((visit + moved) / len(frame.palette))
    return (
        across + (next_across - across) * moved,
        down + (next_down - down) * moved,
        color * (level * (0.85 + 0.15 * wander(frame.time * 1.5))),
    )


@family.effect(
    "Eyes", palette="Halloween", intensity="From vanishing to prowling", later=True
)
def eyes(frame: Frame) -> Floats:
    """Open a pair of eyes in the dark that blink, then vanish or dart elsewhere."""
    across, _, color = gaze(frame)
    radius = _ball_radius(frame)
    apart = min(radius * 1.7, frame.count / 4)
    margin = min(apart + radius, frame.count / 2)
    middle = margin + across * (frame.count - 2 * margin)
    return dots(frame.count, _EYES * apart + middle, color.repeat(2, axis=1), radius)
