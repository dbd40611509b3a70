"""Lights that cross the whole strip, however long it is."""

import numpy as np

from ...arrays import Floats
from .model import Family, Frame
from .noise import grain, noise
from .shapes import arch, clamp, edge, fraction, lit, overlay, sine, swing

family = Family("Beams")

# For each searchlight: seconds for a sweep and back, half its width, and its slats.
_SWEEPS = (9, 12.7, 7.3, 15.1, 10.9, 6.1, 17.3)
_HALF_WIDTHS = np.array([0.08, 0.12, 0.05, 0.1, 0.04, 0.06, 0.13], np.float32)[:, None]
_SLATS = np.array([0, 0, 0, 1.2, 0, 0.7, 1.7], np.float32)[:, None]


@family.effect("Weave", palette="Lollipop", intensity="Number of pairs", later=True)
def weave(frame: Frame) -> Floats:
    """Swing pairs of lights from opposite ends, crossing with short trails."""
    pairs = min(round(frame.dial(1, 4)), 1 + frame.count // 20)
    phases = [(frame.time / (5 + pair * 1.7) + pair * 0.3) % 1 for pair in range(pairs)]
    phase, head = np.array([phases, [*map(swing, phases)]], np.float32)[:, :, None]
    passes = np.arccos(1 - 2 * frame.x) * (0.5 / np.pi)
    since = np.minimum(fraction(phase - passes), fraction(phase + passes))
    trail = clamp(0.8 - since * 9)
    radius = 1 / frame.count + 0.008
    light = np.maximum(1 - np.abs(frame.x - head) * (1 / radius), trail**2 * trail)
    colors = frame.palette.pick(np.arange(pairs * 2))
    return overlay(colors, np.concatenate([light, light[:, ::-1]]))


@family.effect(
    "Searchlights", palette="Carnival", intensity="Number of beams", later=True
)
def searchlights(frame: Frame) -> Floats:
    """Sweep broad and slatted beams back and forth, mixing where they cross."""
    beams = min(round(frame.dial(2, len(_SWEEPS))), 2 + frame.count // 12)
    aims = [
        swing(frame.time / sweep + n * 0.37) for n, sweep in enumerate(_SWEEPS[:beams])
    ]
    across = frame.x - np.array(aims, np.float32)[:, None]
    across *= 1 / (_HALF_WIDTHS[:beams] + 0.5 / frame.count)
    light = clamp(3 - np.abs(across) * 3)
    light *= sine(across * _SLATS[:beams], 1, 0.25) * 0.4 + 0.4
    return overlay(frame.palette.pick(np.arange(beams)), light)


@family.effect("Gleam", palette="Opal", intensity="Width of the gleam", later=True)
def gleam(frame: Frame) -> Floats:
    """Pass a soft, grainy band of light along the strip, then wait in the dark."""
    width = frame.dial(0.1, 0.6) + 2 / frame.count
    within = (frame.phase(3.6) * 1.5 * (1 + width) - frame.x) * (1 / width)
    shine = clamp(arch(within))
    facets = noise(grain(frame.count)[0], 200, frame.time * 1.5) * 0.45 + 0.7
    return lit(frame.palette.ramp(within), shine * shine * facets)


@family.effect(
    "Relay", palette="Tropical", intensity="Length of the runner", later=True
)
def relay(frame: Frame) -> Floats:
    """Send a bright runner over a lit strip, leaving the next color behind it."""
    lap, phase = frame.cycle(3.2)
    length = frame.count * frame.dial(0.01, 0.14) + 1
    ahead = frame.index + (length + 1.5 - phase * (frame.count + 2 * length + 2))
    colors = np.where(
        ahead < length / 2, frame.palette.nth(lap), frame.palette.nth(lap - 1)
    )
    # A dark gap in front sets the runner off, and hides the change of color.
    gap = edge(np.abs(ahead - length / 2) - length / 2)
    return lit(
        colors, gap * (edge(ahead + length) * (ahead < length / 2) * 0.45 + 0.55)
    )
