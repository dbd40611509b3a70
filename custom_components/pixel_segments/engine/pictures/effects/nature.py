"""Sky, water and leaves. Sizes are in LEDs, so a longer strip shows more of them."""

import numpy as np

from ...arrays import Floats
from .model import Family, Frame
from .noise import dice, lives, noise, wander
from .shapes import arch, clamp, dots, ease, fraction, lit, sine

family = Family("Nature")

# A ring shows as two dots that part. A fainter ring follows it.
_RING_SPREADS = np.array([[-1], [1], [-0.55], [0.55]], dtype=np.float32)
_RING_LEVELS = np.array([[1], [1], [0.55], [0.55]], dtype=np.float32)


@family.effect("Aurora", palette="Aurora", intensity="How much of the sky is lit")
def aurora(frame: Frame) -> Floats:
    """Hang swaying curtains of light, shot through with fine rays."""
    sway = sine(frame.index, 1 / 90, frame.time / 11) * 9 + frame.index
    curtain = noise(sway, 1 / 24, frame.time * 0.09)
    rays = noise(sway, 1 / 2.6, frame.time * -0.7)
    hue = noise(frame.index, 1 / 45, frame.time * -0.12 + 33)
    level = (curtain * 1.5 + frame.dial(-0.45, 0.3)) * (rays * 0.7 + 0.55)
    return lit(frame.palette.ramp(hue * hue * 1.3), np.maximum(level, 0.12))


@family.effect("Ocean", palette="Ocean", intensity="Height of the swell")
def ocean(frame: Frame) -> Floats:
    """Roll a deep swell along the strip, with foam where the crests meet."""
    depth = noise(frame.index, 1 / 30, frame.time * 0.13)
    swell = sine(frame.index + depth * 22, 1 / 42, frame.time / -4.5) + 1
    chop = noise(frame.index, 1 / 6, frame.time * 1.1)
    water = swell * swell * (chop + 0.4) * frame.dial(0.06, 0.28) + depth * 0.2
    return lit(frame.palette.ramp(water), water * 0.7 + 0.42)


@family.effect("Surf", palette="Lagoon", intensity="How far the waves run up")
def surf(frame: Frame) -> Floats:
    """Run waves up a beach, where they foam and drain away."""
    number, phase = frame.cycle(6)
    run = ease(phase * 3) - ease((phase - 0.33) * 1.5)
    reach = frame.dial(0.4, 0.9) * (0.75 + 0.45 * dice(number)[0])
    depth = (0.2 + run * reach) - frame.index / frame.count
    bubbles = noise(depth, frame.count / 4, frame.time * 1.5)
    foam = clamp(1 - depth * 1.6) ** 2 * (bubbles * 0.9 + 0.4) * (0.4 + 0.6 * run)
    level = clamp(depth * min(frame.count / 2, 40) + 0.5) * (foam * 0.5 + 0.6)
    return lit(frame.palette.ramp(foam), level)


@family.effect("Clouds", palette="Sky", intensity="Cloud cover")
def clouds(frame: Frame) -> Floats:
    """Drift soft clouds across an open sky."""
    vapor = noise(frame.index, 1 / 26, frame.time * -0.16)
    vapor += noise(frame.index, 1 / 6, frame.time * 0.25) * 0.4
    cloud = clamp(vapor * 2.2 + frame.dial(-1.9, -0.5))
    return lit(frame.palette.ramp(cloud), vapor * 0.3 + cloud * 0.2 + 0.45)


@family.effect("Sunlit leaves", palette="Forest", intensity="How much sun gets through")
def sunlit_leaves(frame: Frame) -> Floats:
    """Dapple the strip with sunlight through branches that rock in the wind."""
    wind = wander(frame.time * 0.7) * 2.4
    gaps = noise(frame.index, 1 / 4.5, wind + frame.time * 0.03)
    gaps *= noise(frame.index, 1 / 11, wander(frame.time * 0.4 + 50) * -1.5 + 120) + 0.3
    sun = gaps * frame.dial(0.5, 1.6)
    return lit(frame.palette.ramp(sun), sun * 0.85 + 0.25)


@family.effect("Ripple", palette="Ice", intensity="How often a drop lands")
def ripple(frame: Frame) -> Floats:
    """Spread rings from drops that land on still water."""
    age, luck = lives(1 + int(frame.count * frame.dial(0.005, 0.05)), frame.time / 3.5)
    spread = (2 - age) * age * min(frame.count * 0.5, 30)
    centers = luck[0] * frame.count + _RING_SPREADS * spread
    colors = frame.palette.ramp(luck[1]) * (np.minimum(age * 14, 1 - age * age))
    rings = (colors[:, None] * _RING_LEVELS).reshape(3, -1)
    picture = dots(frame.count, centers.ravel(), rings, 2)
    np.maximum(picture, frame.palette.nth(0) * 0.16, out=picture)
    return picture


@family.effect("Rain", palette="Ice", intensity="From drizzle to downpour")
def rain(frame: Frame) -> Floats:
    """Streak quick drops toward the start of the strip."""
    age, luck = lives(1 + int(frame.count * frame.dial(0.02, 0.17)), frame.time / 1.2)
    fall = (0.5 - age) * (luck[1] + 0.6) * min(frame.count, 26)
    colors = frame.palette.ramp(luck[2]) * (arch(age) * (luck[1] * 0.5 + 0.6))
    return dots(frame.count, luck[0] * frame.count + fall, colors, 1, 3)


@family.effect("Snowfall", palette="Ice", intensity="How thickly it falls")
def snowfall(frame: Frame) -> Floats:
    """Let flakes drift and flutter slowly toward the start of the strip."""
    age, luck = lives(1 + int(frame.count * frame.dial(0.03, 0.2)), frame.time / 8)
    fall = (0.5 - age) * (luck[1] + 0.5) + sine(age + luck[2], 3, 0) * 0.06
    centers = luck[0] * frame.count + fall * min(frame.count / 2, 24)
    level = clamp(arch(age) * 2) * (luck[1] * 0.6 + 0.4)
    return dots(frame.count, centers, frame.palette.ramp(luck[1] + 0.3) * level, 1.3)


@family.effect(
    "Lightning", palette="Storm", intensity="How much sky a bolt lights", flashes=True
)
def lightning(frame: Frame) -> Floats:
    """Light brooding clouds with a bolt and its echo every few seconds."""
    number, phase = frame.cycle(3.5)
    place, delay, power, gap = dice(number)
    since = phase * 3.5 - delay * 1.6
    echo = since - 0.3 - gap * 0.25
    flash = max(_afterglow(since, 0.3), _afterglow(echo, 1.3) * (0.55 + power * 0.45))
    distance = np.abs(frame.x - place) * (1 / frame.dial(0.15, 0.9))
    forks = noise(frame.index, 1 / 4, power * 200) * 0.7 + 0.7
    bolt = clamp((1 - distance) * forks + 0.15) * flash
    gloom = noise(frame.index, 1 / 20, frame.time * 0.25) * 0.3 + 0.14
    return lit(frame.palette.ramp(bolt), bolt + gloom)


def _afterglow(since: float, seconds: float) -> float:
    return (1 - since / seconds) ** 3 if 0 <= since < seconds else 0


@family.effect("Fireflies", palette="Firefly", intensity="Number of fireflies")
def fireflies(frame: Frame) -> Floats:
    """Let small lights meander in the dark, glowing and fading as they go."""
    age, luck = lives(1 + int(frame.count * frame.dial(0.02, 0.12)), frame.time / 5)
    flight = sine(age * (luck[1] + 0.3) + luck[2], 1, 0) * min(frame.count / 4, 8)
    glow = arch(fraction(age * 2))
    colors = frame.palette.ramp(luck[3]) * (glow * glow)
    return dots(frame.count, luck[0] * frame.count + flight, colors, 2)
