"""Things that fall, swing and burst. Gravity pulls toward the start of the strip."""

import math

import numpy as np

from ...arrays import Floats
from .model import Family, Frame
from .noise import dice, grain, lives, wander
from .shapes import arch, clamp, dots, ease, edge, fraction, lit, sine, swing

family = Family("Physics")

# Each bounce keeps this share of a ball's speed, and so of its time in the air.
_BOUNCE = 0.8
_LAST_BOUNCE = _BOUNCE**9
# For each star of a burst: how far it flies, and when it glints.
_STARS = np.array([np.sin(np.linspace(-1.3, 1.3, 13)), grain(13)[0]], dtype=np.float32)


def _balls(frame: Frame, heights: Floats, colors: Floats) -> Floats:
    """Draw balls, sized to suit the strip, at heights from 0 to 1."""
    return dots(frame.count, heights * frame.count, colors, 1 + frame.count / 90)


def _how_many(frame: Frame, fewest: int, most: int) -> int:
    return min(round(frame.dial(fewest, most)), 1 + frame.count // 10)


@family.effect("Bouncing balls", palette="Carnival", intensity="Number of balls")
def bouncing_balls(frame: Frame) -> Floats:
    """Throw balls up, and again once their bounces have died away."""
    heights = []
    for ball in range(_how_many(frame, 1, 7)):
        pace, start, _, _ = dice(ball)
        # The bounces form a geometric series, so the time left tells which this is.
        left = 1 - (frame.time / (8 + 3 * pace) + start) % 1 * (1 - _LAST_BOUNCE)
        speed = _BOUNCE ** math.floor(math.log(left, _BOUNCE))
        flight = (1 - left / speed) / (1 - _BOUNCE)
        heights.append(4 * flight * (1 - flight) * speed * speed)
    colors = frame.palette.pick(np.arange(len(heights)))
    return _balls(frame, np.array(heights, dtype=np.float32), colors)


@family.effect("Pendulums", palette="Rainbow", intensity="Number of pendulums")
def pendulums(frame: Frame) -> Floats:
    """Swing pendulums of rising pace that fan out, tangle and fall back into line."""
    count = _how_many(frame, 3, 15)
    bob = np.arange(count, dtype=np.float32)
    heights = sine(bob + 12, frame.phase(80), 0) * 0.47 + 0.5
    return _balls(frame, heights, frame.palette.loop(bob / count))


@family.effect("Newton's cradle", palette="Gold", intensity="Number of balls")
def newtons_cradle(frame: Frame) -> Floats:
    """Knock a ball off each end of a resting row in turn."""
    count = min(round(frame.dial(3, 9)), 1 + frame.count // 5)
    row = np.arange(count, dtype=np.float32)
    heights = (row - (count - 1) / 2) * (0.02 + 1.6 / (frame.count + 20)) + 0.5
    push = math.sin(frame.phase(2.4) * math.tau)
    heights[0 if push < 0 else -1] += push * (heights.item(0) - 0.02)
    return _balls(frame, heights, frame.palette.loop(row / count))


@family.effect("Fountain", palette="Lagoon", intensity="Strength of the jet")
def fountain(frame: Frame) -> Floats:
    """Spray drops that slow, hang and fall back, under a jet that rises and sinks."""
    age, luck = lives(1 + min(frame.count // 8, 36), frame.time / 3.2)
    pressure = frame.dial(0.5, 1.1) * (0.7 + 0.3 * swing(frame.time / 7))
    heights = arch(age) * (luck[0] * (0.6 * pressure) + 0.55 * pressure)
    return _balls(
        frame, heights, frame.palette.ramp(1 - age) * np.minimum(age * 9, 1 - age * age)
    )


@family.effect("Fireworks", palette="Carnival", intensity="Size of the bursts")
def fireworks(frame: Frame) -> Floats:
    """Launch rockets that burst into drooping, glittering stars."""
    rockets = 1 + min(frame.count // 70, 3)
    spread = frame.dial(0.1, 0.5) / math.sqrt(rockets)
    flights = np.array(
        [_flight(frame.time, rocket, spread) for rocket in range(rockets)],
        dtype=np.float32,
    )
    height, size, level, glitter, hue = flights.T[:, :, None]
    stars, glints = _STARS[:, :: 1 if frame.count > 60 else 3]
    centers = (height + size * stars) * frame.count
    colors = frame.palette.choose(hue) * (
        level + sine(glints, 1, frame.time * 2) * glitter
    )
    return dots(
        frame.count, centers.ravel(), colors.reshape(3, -1), 1 + frame.count / 300
    )


def _flight(time: float, rocket: int, spread: float) -> tuple[float, ...]:
    """Return a rocket's height, size, level, depth of glitter and hue."""
    launch, age = divmod(time / (3.2 + rocket * 0.37) + rocket * 0.6, 1)
    peak, hue, _, _ = dice(int(launch) * 4 + rocket)
    peak = 0.2 + peak * 0.65
    if age < 0.25:
        # Every star rides in the rocket, so each is dim until they part.
        return peak * (1 - (1 - age * 4) ** 2), 0, 0.27, 0, hue
    burst = (age - 0.25) / 0.75
    level = min(0.27 + burst * 12, 1 - burst**2)
    size = spread * (1 - (1 - burst) ** 3)
    return peak - 0.06 * burst**2, size, level, level * burst, hue


@family.effect("Drip", palette="Ice", intensity="Number of drops")
def drip(frame: Frame) -> Floats:
    """Swell drops at the end of the strip until they fall into a puddle."""
    drops = [_drop(frame.time, drop) for drop in range(_how_many(frame, 1, 6))]
    heights, levels, hues = np.array(drops, dtype=np.float32).T
    picture = _balls(frame, heights, frame.palette.ramp(hues) * levels)
    puddle = 0.5 - frame.x * (5 - 2 * wander(frame.time * 1.5))
    return np.maximum(picture, frame.palette.nth(0) * puddle)


def _drop(time: float, drop: int) -> tuple[float, float, float]:
    """Return a drop's height, level and hue as it swells, falls and rebounds."""
    number, age = divmod(time / (4 + drop * 0.43) + drop * 0.3, 1)
    rebound, hue, _, _ = dice(int(number) * 8 + drop)
    if age < 0.4:
        return 0.99, age / 0.4, hue
    if age < 0.8:
        return 0.99 - 0.97 * (age / 0.4 - 1) ** 2, 1, hue
    splash = age * 5 - 4
    return 0.02 + splash * (1 - splash) * (0.3 + rebound * 0.6), 1 - splash**2, hue


@family.effect("Stacking blocks", palette="Candy", intensity="Number of blocks")
def stacking_blocks(frame: Frame) -> Floats:
    """Drop blocks that pile up until the strip is full, then fade and start again."""
    blocks = min(round(frame.dial(4, 14)), frame.count)
    step, phase = frame.cycle(1.2)
    pile, landed = divmod(step, blocks + 1)
    height = frame.x * blocks
    block = np.minimum(height, landed).astype(np.intp)
    colors = frame.palette.pick(block + pile % len(frame.palette))
    if landed == blocks:
        return lit(colors, (1 - fraction(height) * 0.45) * (1 - ease(phase)))
    middle = landed + 0.5 + (blocks - landed) * (1 - phase * phase)
    falling = edge((0.5 - np.abs(height - middle)) * (frame.count / blocks))
    resting = height < landed
    within = np.where(resting, fraction(height), clamp(height - (middle - 0.5)))
    # Shading each block tells them apart in one color too.
    return lit(colors, np.maximum(falling, resting) * (1 - within * 0.45))


@family.effect("Spring", palette="Berry", intensity="Number of coils")
def spring(frame: Frame) -> Floats:
    """Stretch a coiled spring and let it bounce to rest."""
    phase = frame.phase(7)
    if phase < 0.25:
        stretch = ease(phase * 4)
    else:
        loose = (phase - 0.25) / 0.75
        stretch = math.cos(loose * 4 * math.tau) * (1 - loose) ** 1.5
    length = 0.64 + 0.35 * stretch
    along = frame.x * (1 / length)
    coils = (
        sine(along, min(round(frame.dial(2, 12)), frame.count // 10), 0.25) * 0.45
        + 0.55
    )
    return lit(
        frame.palette.ramp(along), coils * edge((length - frame.x) * frame.count)
    )


@family.effect("Collision", palette="Neon", intensity="Size of the blast")
def collision(frame: Frame) -> Floats:
    """Race two lights in from the ends until they meet in a blast."""
    number, phase = frame.cycle(3.5)
    meeting = 0.25 + dice(number)[0] / 2
    if phase < 0.45:
        run = (phase / 0.45) ** 2
        heights = np.array([meeting * run, 1 - (1 - meeting) * run], dtype=np.float32)
        return _balls(frame, heights, frame.palette.pick(np.arange(2) + number))
    fade = (1 - phase) / 0.55
    reach = (1 - fade**4) * frame.dial(0.2, 0.9) + 1 / frame.count
    out = np.abs(frame.x - meeting) * (1 / reach)
    debris = 1 - grain(frame.count, number)[0] * (1 - fade * fade)
    level = clamp(5 - out * 5) * (out * (1 - fade) + fade) * debris * (1.5 * fade)
    return lit(frame.palette.loop(out * 0.5 + number / len(frame.palette) % 1), level)
