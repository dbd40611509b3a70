"""Effects that only a matrix can show."""

import math

import numpy as np

from ....arrays import Floats
from ..model import Family, Frame
from ..noise import grain, lives, noise, wander
from ..shapes import clamp, edge, fraction, lit, overlay, sine
from .brushes import points, texture

family = Family("Matrices only", needs_matrix=True)

_TRAIL = np.arange(3, dtype=np.float32)


def _wanderers(frame: Frame, count: int, pace: float) -> tuple[Floats, Floats]:
    """Return columns of x and y for points that roam the plane."""
    starts, plane = grain(count, 5)[:2, :, None], frame.plane
    x, y = noise(starts, 200, frame.time * pace)
    return x * plane.width, y * plane.height


@family.effect("Digital rain", palette="Forest", intensity="Length of the trails")
def digital_rain(frame: Frame) -> Floats:
    """Run bright heads down the columns, each with a fading trail."""
    plane = frame.plane
    age, _ = lives(plane.width, frame.time / 2.5)
    tail = plane.height * frame.dial(0.25, 1) + 1
    behind = np.tile(age, plane.height) * (plane.height + tail) * 1.4 - plane.y
    level = clamp(behind + 0.5) * clamp(1 - behind / tail)
    return lit(frame.palette.ramp(level * level), level * 1.3)


@family.effect("Starfield", palette="Ice", intensity="Number of stars")
def starfield(frame: Frame) -> Floats:
    """Fly through stars that stream out from the middle."""
    plane = frame.plane
    age, luck = lives(math.ceil(plane.size * frame.dial(0.5, 2.5)), frame.time / 2.2)
    reach = (age * age * 0.75 + 0.03) * max(plane.width, plane.height)
    x = plane.width / 2 + sine(luck[0], 1, 0.25) * reach
    y = plane.height / 2 + sine(luck[0], 1, 0) * reach
    return points(plane, x, y, frame.palette.ramp(luck[1]) * clamp(age * 2))


@family.effect("Spiral", palette="Synthwave", intensity="How tightly it winds")
def spiral(frame: Frame) -> Floats:
    """Turn two spiral arms round the middle."""
    plane = frame.plane
    arms = sine(
        plane.angle * 2 + plane.radius * frame.dial(0.7, 4), 1, -frame.phase(2.5)
    )
    return lit(frame.palette.loop(plane.radius + frame.phase(12)), arms * 0.55 + 0.5)


@family.effect("Tunnel", palette="Neon", intensity="Number of rings")
def tunnel(frame: Frame) -> Floats:
    """Rush down a square tunnel of colored rings."""
    plane = frame.plane
    across, down = (
        np.abs(plane.x / plane.width - 0.5),
        np.abs(plane.y / plane.height - 0.5),
    )
    out = np.maximum(across, down) * 2
    depth = frame.dial(0.6, 2) / (out + 0.35) + frame.phase(12) * 8
    level = (sine(depth, 1, 0) * 0.45 + 0.55) * (out + 0.25)
    return lit(frame.palette.loop(depth * 0.25), level)


@family.effect("Radar", palette="Mint", intensity="Length of the afterglow")
def radar(frame: Frame) -> Floats:
    """Sweep a beam round the middle, which lights up blips as it passes."""
    behind = fraction(frame.phase(4) - frame.plane.angle)
    glow = clamp(1 - behind / frame.dial(0.1, 0.7)) * clamp(behind * 40)
    blips = (grain(frame.count, 2)[0] < 0.04) * (1 - behind)
    level = np.maximum(glow * glow * 0.8, blips)
    return lit(frame.palette.ramp(level), level + 0.08)


@family.effect("Metaballs", palette="Lava", intensity="Size of the blobs")
def metaballs(frame: Frame) -> Floats:
    """Let round blobs roam, merge and part."""
    plane = frame.plane
    away = plane.away(*_wanderers(frame, 4, 0.2))
    field = ((plane.size * frame.dial(0.07, 0.18)) ** 2 / (away * away + 1)).sum(axis=0)
    return lit(frame.palette.ramp(field * 0.5), (field - 0.4) * 1.6)


@family.effect("Stained glass", palette="Carnival", intensity="Number of panes")
def stained_glass(frame: Frame) -> Floats:
    """Shift panes of color that have dark lines between them."""
    panes = round(frame.dial(3, 9))
    away = frame.plane.away(*_wanderers(frame, panes, 0.1))
    nearest, second = away[0], np.full_like(away[0], np.inf)
    number = np.zeros(frame.count, np.intp)
    for pane, distance in enumerate(away[1:], 1):
        second = np.minimum(second, np.maximum(nearest, distance))
        number[distance < nearest] = pane
        nearest = np.minimum(nearest, distance)
    return lit(frame.palette.pick(number), (second - nearest) * 0.6)


@family.effect("Checkerboard", palette="Candy", intensity="Number of squares")
def checkerboard(frame: Frame) -> Floats:
    """Turn a checkerboard slowly, while it comes closer and recedes."""
    plane, turn = frame.plane, frame.phase(40) * math.tau
    across, down = plane.x - plane.width / 2, plane.y - plane.height / 2
    scale = frame.dial(1, 3) * (0.7 + 0.6 * wander(frame.time * 0.15)) / plane.size
    u = across * math.cos(turn) + down * math.sin(turn)
    v = down * math.cos(turn) - across * math.sin(turn)
    squares = sine(u, scale, 0) * sine(v, scale, 0)
    return lit(frame.palette.loop(u * scale * 0.3 + 8), squares * 3 + 0.4)


@family.effect("Pinwheel", palette="Rainbow", intensity="Number of blades")
def pinwheel(frame: Frame) -> Floats:
    """Spin straight blades of color round the middle."""
    turned = frame.plane.angle + (2 - frame.phase(6))
    blades = sine(turned, round(frame.dial(2, 6)), 0)
    return lit(frame.palette.loop(turned), blades * 1.2 + 0.6)


@family.effect("Interference", palette="Peacock", intensity="Number of waves")
def interference(frame: Frame) -> Floats:
    """Cross the waves from two roaming points."""
    plane = frame.plane
    away = plane.away(*_wanderers(frame, 2, 0.12))
    waves = sine(away, frame.dial(1.5, 4) / plane.size, frame.time * -0.5).sum(axis=0)
    level = waves * 0.25 + 0.5
    return lit(frame.palette.ramp(level), level * 1.2)


@family.effect("Lissajous", palette="Neon", intensity="Length of the line")
def lissajous(frame: Frame) -> Floats:
    """Trace a looping figure that slowly changes its shape."""
    plane, count = frame.plane, math.ceil(frame.plane.size * 5)
    back = np.arange(count, dtype=np.float32) / count
    along = frame.phase(6) - back * frame.dial(0.2, 0.9)
    x = (sine(along, 2, frame.phase(37)) * (plane.width - 1) + plane.width) / 2
    y = (sine(along, 3, 0) * (plane.height - 1) + plane.height) / 2
    return points(plane, x, y, frame.palette.ramp(back) * (1 - back * 0.8))


@family.effect("Hills", palette="Sunset", intensity="Height of the hills")
def hills(frame: Frame) -> Floats:
    """Travel past three ranges of hills, the nearest fastest."""
    plane, level = frame.plane, np.full(frame.count, 0.1, np.float32)
    for near in range(3):
        ridge = noise(
            plane.x,
            (3 - near * 0.7) / plane.size,
            frame.time * (0.15 + near * 0.3) + near * 40,
        )
        top = plane.height * (0.45 + near * 0.27 - ridge * frame.dial(0.2, 0.6))
        level += (0.4 + near * 0.3 - level) * edge(plane.y - top)
    return lit(frame.palette.ramp(1 - level), level)


@family.effect("Contours", palette="Lagoon", intensity="Number of lines")
def contours(frame: Frame) -> Floats:
    """Draw the contour lines of a landscape that rises and sinks."""
    plane = frame.plane
    height = texture(plane.x, plane.y, 1.6 / plane.size, frame.time * 0.1)
    lines = sine(height, frame.dial(2, 6), frame.time * 0.25)
    return lit(frame.palette.ramp(height), lines * 0.9 + 0.15)


@family.effect(
    "Plaid", palette="Holiday bulbs", intensity="Number of bands", later=True
)
def plaid(frame: Frame) -> Floats:
    """Weave bands of color across and down, and let them slide."""
    plane = frame.plane
    scale = frame.dial(1.5, 4.5) / plane.size
    warp = plane.x * scale + frame.phase(16) * 4
    weft = plane.y * scale + wander(frame.time * 0.1) * 4
    across, down = (
        lit(frame.palette.loop(np.floor(threads) * 0.25), sine(threads, 1, 0.75) + 0.2)
        for threads in (warp, weft)
    )
    return clamp((across + down) * 0.65)


@family.effect(
    "Double helix", palette="Kingfisher", intensity="Number of twists", later=True
)
def double_helix(frame: Frame) -> Floats:
    """Turn two strands round each other, with rungs between them."""
    plane = frame.plane
    twists, turn = frame.dial(0.4, 1.4) / plane.size, frame.phase(4)
    strand = sine(plane.x, twists, turn) * (plane.height * 0.42)
    nearness = sine(plane.x, twists, turn + 0.25) * 0.35
    up, thickness = plane.y - plane.height / 2, 1 + plane.size / 30
    one = clamp(1 - np.abs(up - strand) / thickness) * (0.65 + nearness)
    other = clamp(1 - np.abs(up + strand) / thickness) * (0.65 - nearness)
    rungs = (plane.x % 3 < 1) * clamp(np.abs(strand) - np.abs(up)) * 0.12
    colors = frame.palette.pick(np.array([0, -1, len(frame.palette) // 2]))
    return overlay(colors, np.array([one, other, rungs]))


@family.effect("Swarm", palette="Marigold", intensity="Size of the swarm", later=True)
def swarm(frame: Frame) -> Floats:
    """Circle small lights with short trails round a point that roams."""
    plane = frame.plane
    reach, start, lean, hue = grain(math.ceil(plane.size * frame.dial(0.2, 1.4)), 7)[
        :, :, None
    ]
    # Whole numbers of rounds in one long cycle bring every light back without a jump.
    turns = np.floor(60 - reach * 36) * frame.phase(120) + start - _TRAIL * 0.025
    radius = reach * 0.3 + 0.12
    x = sine(turns, 1, 0) * radius + (0.35 + 0.3 * wander(frame.time * 0.2))
    y = sine(turns + lean * 0.3, 1, 0.1) * radius + (
        0.35 + 0.3 * wander(frame.time * 0.17 + 40)
    )
    colors = frame.palette.ramp(hue) * (1 - _TRAIL * 0.3)
    return points(
        plane, x.ravel() * plane.width, y.ravel() * plane.height, colors.reshape(3, -1)
    )
