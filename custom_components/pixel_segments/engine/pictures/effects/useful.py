"""Effects with a job: waking, winding down, warning and seeming to be at home."""

import numpy as np

from ...arrays import Floats
from .model import Family, Frame
from .noise import dice, noise, wander
from .shapes import arch, clamp, ease, edge, fill, lit, sine

family = Family("Useful")

_TWILIGHT_SECONDS = 900
_SIGNAL_SECONDS = 10
# For stop, caution and go: the seconds of a round at which the lamp goes on and off.
_SIGNAL_TIMES = (((0, 4.5),), ((3.5, 4.5), (8.5, 10)), ((4.5, 8.5),))


@family.effect(
    "Sunrise",
    palette="Sunrise",
    intensity="How far the middle runs ahead of the ends",
    length=_TWILIGHT_SECONDS,
)
def sunrise(frame: Frame) -> Floats:
    """Grow a faint glow in the middle into full daylight."""
    progress = min(frame.time / _TWILIGHT_SECONDS, 1)
    lag = frame.dial(0, 0.7)
    risen = clamp((progress * (1 + lag) - lag) + arch(frame.x) * lag)
    return lit(frame.palette.ramp(risen * risen), risen * 0.88 + 0.12)


@family.effect(
    "Sunset",
    palette="Sunset",
    intensity="How far the end runs ahead of the start",
    length=_TWILIGHT_SECONDS,
)
def sunset(frame: Frame) -> Floats:
    """Sink through streaks of evening color toward the start, and end in darkness."""
    progress = min(frame.time / _TWILIGHT_SECONDS, 1)
    sky = frame.x + noise(frame.x, 11, 40) * 0.4
    # The far end runs ahead through the evening, but the whole sky ends together.
    sunk = sky * (frame.dial(0, 0.7) * progress * (1 - progress)) + progress
    return lit(frame.palette.ramp(sunk), 1 - sunk * sunk)


@family.effect("TV simulator", palette="Screen", intensity="How much action there is")
def tv_simulator(frame: Frame) -> Floats:
    """Cut between shots like a television seen through a window."""
    # Bending the clock makes some shots long and others short.
    shot = int(frame.time / 1.8 + 1.1 * wander(frame.time / 3.1))
    brightness, pan, framing, _ = dice(shot)
    scene = dice(shot // 4)[3]
    view = noise(frame.x, 2.4, framing * 200 + frame.time * (pan - 0.5))
    action = (wander(frame.time * 2.2) - 0.5) * pan + brightness - 0.5
    level = view * 0.5 + (0.48 + action * frame.dial(0.15, 0.7))
    colors = frame.palette.loop(view * 0.2 + (scene + framing * 0.3))
    return lit(colors, np.maximum(level, 0.15))


@family.effect(
    "Blink", palette="Main color", intensity="Share of the time it is lit", flashes=True
)
def blink(frame: Frame) -> Floats:
    """Switch on and off once a second."""
    number, phase = frame.cycle(1)
    return fill(frame.count, frame.palette.nth(number) * (phase < frame.dial(0.1, 0.9)))


@family.effect(
    "Strobe flashing",
    palette="Main color",
    intensity="Length of each flash",
    flashes=True,
)
def strobe_flashing(frame: Frame) -> Floats:
    """Fire bursts of eight flashes a second. This can trigger seizures."""
    flash, phase = frame.cycle(1 / 8)
    burst, in_burst = divmod(flash, 12)
    on = in_burst < 8 and phase < frame.dial(0.2, 0.65)
    return fill(frame.count, frame.palette.nth(burst) * on)


@family.effect(
    "Siren", palette="Emergency", intensity="Width of the beams", flashes=True
)
def siren(frame: Frame) -> Floats:
    """Pulse twice on one half of the strip, then twice on the other."""
    side, phase = frame.cycle(1)
    pulse = ease(5 - abs(phase * 2.4 - 1.2) * 4) * ease(abs(phase - 0.5) * 10 - 0.3)
    center = (0.25 + side % 2 / 2) * frame.count
    reach = max(frame.count * frame.dial(0.1, 0.35), 0.6)
    beam = edge(reach - np.abs(frame.x * frame.count - center))
    return lit(frame.palette.nth(side), beam * pulse)


@family.effect("Lighthouse", palette="Main color", intensity="Width of the beam")
def lighthouse(frame: Frame) -> Floats:
    """Sweep a beam past, flaring over the whole strip as it faces you."""
    turn, phase = frame.cycle(4)
    facing = ease(1 - abs(phase - 0.5) * 2)
    off_beam = sine(frame.x, 0.15, 0.175 - phase / 2)
    beam = 1 / (off_beam * off_beam * frame.dial(160, 25) + 1)
    return lit(frame.palette.nth(turn), beam + (0.14 + 0.5 * facing**8) * facing + 0.08)


@family.effect(
    "Traffic light", palette="Signal", intensity="Size of the lamps", later=True
)
def traffic_light(frame: Frame) -> Floats:
    """Step groups of three lamps through stop, get ready, go and caution."""
    now = frame.phase(_SIGNAL_SECONDS) * _SIGNAL_SECONDS
    levels = [
        max(0.14, *(ease(min(now - on, off - now) * 6) for on, off in times))
        for times in _SIGNAL_TIMES
    ]
    lamps = frame.palette.pick(np.arange(3)) * np.array(levels, dtype=np.float32)
    size = int(max(frame.count // 3, 1) ** frame.intensity)
    picture: Floats = lamps.take(np.arange(frame.count) // size % 3, axis=1)
    return picture
