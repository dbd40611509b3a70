"""Two-dimensional forms of strip effects. They keep their names and settings."""

from collections.abc import Callable
import math

import numpy as np

from ....arrays import Floats
from ...sound import BANDS
from ..model import Draw, Frame
from ..music import resting_in_silence
from ..noise import grain, lives, noise, wander
from ..shapes import arch, clamp, edge, lit, sine
from ..toys import gaze
from .brushes import bounce, points, texture

_STREAK = np.array([1, 0.6, 0.3], np.float32)

FORMS: dict[str, Draw] = {}
# These treat each LED by itself, so they need no form: a matrix is one long strip.
SCATTERED = (
    "Twinkle",
    "Confetti",
    "Glitter",
    "Dissolve",
    "Starry night",
    "Dark sparks",
)


def _form_of(name: str) -> Callable[[Draw], Draw]:
    return lambda draw: FORMS.setdefault(name, draw)


@_form_of("Rainbow")
def _rainbow(frame: Frame) -> Floats:
    plane = frame.plane
    laps = frame.dial(0.3, 2) / (plane.width + plane.height)
    return frame.palette.loop((plane.x + plane.y) * laps + (1 - frame.phase(8)))


@_form_of("Plasma")
def _plasma(frame: Frame) -> Floats:
    plane, time, scale = (
        frame.plane,
        frame.time,
        frame.dial(0.4, 1.8) / frame.plane.size,
    )
    eye = plane.away(
        wander(time * 0.1) * plane.width, wander(time * 0.13 + 9) * plane.height
    )
    waves = sine(plane.x, scale * 0.7, time * 0.11) + sine(
        plane.y, scale * 0.9, time * -0.07
    )
    waves += sine(eye, scale, time * -0.16)
    level = sine(waves, 0.3, time * 0.05) * 0.25 + 0.75
    return lit(frame.palette.loop(waves * 0.2 + 1 + frame.phase(30)), level)


@_form_of("Kaleidoscope")
def _kaleidoscope(frame: Frame) -> Floats:
    plane = frame.plane
    across = np.abs(plane.x - plane.width / 2) / plane.size
    down = np.abs(plane.y - plane.height / 2) / plane.size
    folded = np.maximum(across, down), np.minimum(across, down)
    pattern = texture(*folded, frame.dial(3, 10), frame.time * 0.6)
    return lit(frame.palette.loop(pattern * 1.5 + frame.phase(20)), pattern * 1.4 + 0.1)


@_form_of("Fire")
def _fire(frame: Frame) -> Floats:
    plane, time = frame.plane, frame.time
    rise = 1 - plane.y / plane.height
    sway = noise(rise, 2, time * -1.5) * 2
    tongues = noise(plane.x + sway, 0.35, time * 0.5) * 0.5
    tongues += noise(rise + noise(plane.x, 0.5, 50) * 3, 2.5, time * -3) * 0.5
    heat = clamp(0.55 + tongues * 0.75 - rise / frame.dial(0.45, 1.2))
    return lit(frame.palette.ramp(heat), heat * 2)


@_form_of("Lava")
def _lava(frame: Frame) -> Floats:
    plane = frame.plane
    crust = texture(plane.x, plane.y, 4 / plane.size, frame.time * 0.2)
    heat = clamp(1 - np.abs(crust - 0.5) / frame.dial(0.1, 0.4))
    return lit(frame.palette.ramp(heat), heat + 0.3)


@_form_of("Aurora")
def _aurora(frame: Frame) -> Floats:
    plane, time = frame.plane, frame.time
    hem = noise(plane.x, 1.5 / plane.size, time * 0.15) * 0.5 + 0.45
    above = hem - plane.y / plane.height
    rays = noise(plane.x, 0.4, time * -0.5) * 0.6 + 0.5
    curtain = clamp(above * plane.height + 1) * clamp(1 - above / frame.dial(0.4, 1.2))
    return lit(frame.palette.ramp(above * 1.4 + rays * 0.2), curtain * rays + 0.08)


@_form_of("Clouds")
def _clouds(frame: Frame) -> Floats:
    plane = frame.plane
    # The noise repeats after this far, so the drift has no seam.
    drift = frame.time * 0.25 % 2560
    x, y = plane.x * (2 / plane.size) + drift, plane.y * (4 / plane.size)
    cloud = clamp((texture(x, y, 1, frame.time * 0.05) - frame.dial(0.55, 0.2)) * 2.5)
    return lit(frame.palette.ramp(cloud), cloud * 0.55 + 0.45)


@_form_of("Ocean")
def _ocean(frame: Frame) -> Floats:
    plane, time = frame.plane, frame.time
    swell = sine(plane.x, 0.8 / plane.size, time * -0.2)
    swell += sine(plane.x, 1.9 / plane.size, time * 0.27) * 0.4
    depth = plane.y - plane.height * (0.35 + swell * frame.dial(0.05, 0.25))
    light = clamp(1 - depth / plane.height)
    return lit(frame.palette.ramp(light * light), edge(depth) * (light * 0.6 + 0.4))


@_form_of("Rain")
def _rain(frame: Frame) -> Floats:
    plane = frame.plane
    age, luck = lives(math.ceil(plane.width * frame.dial(0.15, 1)), frame.time * 1.2)
    x = (np.floor(luck[0] * plane.width) + 0.5)[:, None].repeat(3, axis=1)
    y = age[:, None] * (plane.height + 4) - np.arange(1, 4, dtype=np.float32)
    colors = frame.palette.ramp(luck[1] * 0.5 + 0.5)[..., None] * _STREAK
    return points(plane, x.ravel(), y.ravel(), colors.reshape(3, -1))


@_form_of("Snowfall")
def _snowfall(frame: Frame) -> Floats:
    plane = frame.plane
    age, luck = lives(math.ceil(frame.count * frame.dial(0.02, 0.12)), frame.time / 5)
    x = luck[0] * plane.width + sine(age * 1.5 + luck[1], 1, 0) * 0.9
    colors = frame.palette.ramp(luck[2] * 0.5 + 0.5) * (luck[3] * 0.5 + 0.5)
    return points(plane, x, age * (plane.height + 2) - 1, colors)


@_form_of("Ripple")
def _ripple(frame: Frame) -> Floats:
    plane = frame.plane
    age, luck = lives(round(frame.dial(1, 5)), frame.time / 2.5)
    away = plane.away(luck[0, :, None] * plane.width, luck[1, :, None] * plane.height)
    radius = age[:, None] * (plane.size * 0.7)
    rings = clamp(1.2 - np.abs(away - radius) * 0.8) * (1 - age[:, None])
    level = rings.max(axis=0)
    return lit(frame.palette.ramp(level), level * 1.2 + 0.1)


@_form_of("Fireworks")
def _fireworks(frame: Frame) -> Floats:
    plane, sparks = frame.plane, 16
    age, luck = lives(3, frame.time / 2.2)
    age, (across, down, color, _) = age[:, None], luck[:, :, None]
    climb, burst = clamp(age * 4), clamp((age - 0.25) / 0.75)
    turns = np.arange(sparks, dtype=np.float32) / sparks
    reach = (
        np.sqrt(burst)
        * (plane.size * frame.dial(0.2, 0.55))
        * (grain(sparks)[0] * 0.5 + 0.5)
    )
    x = (across * 0.8 + 0.1) * plane.width + sine(turns, 1, 0.25) * reach
    height = climb * (down * 0.3 + 0.5) - burst * burst * 0.2
    y = (1 - height) * plane.height + sine(turns, 1, 0) * reach
    level = np.where(burst > 0, 1 - burst * burst, np.float32(0.15))
    colors = (frame.palette.choose(color) * level).repeat(sparks, axis=2)
    return points(plane, x.ravel(), y.ravel(), colors.reshape(3, -1))


@_form_of("Bouncing balls")
def _bouncing_balls(frame: Frame) -> Floats:
    plane, balls = frame.plane, round(frame.dial(1, 8))
    pace, start, hop, _ = grain(balls, 3)
    clock = frame.time * (pace.astype(np.float64) + 1)
    x = bounce(clock * 0.07 + start).astype(np.float32)
    up = arch(((clock * 0.45 + hop) % 1).astype(np.float32)) * (1 - pace * 0.5)
    places = x * (plane.width - 1) + 0.5, (1 - up) * (plane.height - 1) + 0.5
    return points(plane, *places, frame.palette.pick(np.arange(balls)))


@_form_of("Spectrum")
@resting_in_silence
def _spectrum(frame: Frame) -> Floats:
    plane, sound, gain = frame.plane, frame.sound, frame.dial(0.6, 1.4)
    band = (plane.x * (BANDS / plane.width)).astype(np.intp)
    up, top = plane.height - plane.y, plane.height * gain
    bars = edge(sound.bands.take(band) * top - up)
    peaks = clamp(1 - np.abs(sound.peaks.take(band) * top - up)) * 0.5
    color = frame.palette.ramp(plane.x / plane.width)
    return lit(color, np.maximum(bars, peaks))


@_form_of("Watercolor")
def _watercolor(frame: Frame) -> Floats:
    plane = frame.plane
    wash = texture(plane.x, plane.y, frame.dial(1.2, 5) / plane.size, frame.time * 0.3)
    return lit(frame.palette.loop(wash * 1.3 + frame.phase(25)), wash * 1.2 + 0.4)


@_form_of("Eyes")
def _eyes(frame: Frame) -> Floats:
    plane, (across, down, color) = frame.plane, gaze(frame)
    radius = plane.size / 14 + 0.5
    x = plane.width / 2 + (across - 0.5) * max(plane.width - 6 * radius, 0)
    y = plane.height / 2 + (down - 0.5) * max(plane.height - 2 * radius, 0)
    # Folding the plane at the nose draws both eyes at once.
    away = np.hypot(np.abs(plane.x - x) - 2 * radius, (plane.y - y) * 1.5)
    return lit(color, edge(radius - away))
