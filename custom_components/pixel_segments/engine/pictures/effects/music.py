"""Effects that follow sound. In silence they all rest on a dim, still palette."""

from collections.abc import Callable
from functools import wraps

import numpy as np

from ...arrays import Floats
from ..sound import BANDS, BEATS
from .model import Draw, Family, Frame
from .noise import dice, grain, lives, noise
from .shapes import arch, blend, clamp, ease, edge, fill, fraction, lit, sine

family = Family("Music")

_REST_LEVEL = 0.25
# What is unlit still glows, so that the strip never looks off.
_GLOW = 0.12


def resting_in_silence(draw: Draw) -> Draw:
    """Have an effect give way to its palette as the sound dies away."""

    @wraps(draw)
    def resting(frame: Frame) -> Floats:
        if (presence := frame.sound.presence) == 1:
            return draw(frame)
        rest = lit(frame.palette.ramp(frame.x), np.full(1, _REST_LEVEL, np.float32))
        if not presence:
            return rest
        return blend(rest, draw(frame), np.full(1, presence, np.float32))

    return resting


def _listening(name: str, palette: str, intensity: str) -> Callable[[Draw], Draw]:
    effect = family.effect(name, palette=palette, intensity=intensity, listens=True)
    return lambda draw: effect(resting_in_silence(draw))


def _gained(frame: Frame, level: float) -> float:
    return min(1, level * frame.dial(0.5, 1.7))


def _along(levels: Floats, position: Floats) -> Floats:
    """Return a row of levels, spread smoothly from 0 to 1."""
    places = np.arange(len(levels))
    return np.array(np.interp(position * places[-1], places, levels), np.float32)


def _glowing(frame: Frame, position: Floats, level: Floats) -> Floats:
    return lit(frame.palette.ramp(position), np.maximum(level, _GLOW))


def _from_middle(frame: Frame) -> Floats:
    return np.abs(frame.x * 2 - 1)


@_listening("Volume meter", "Citrus", "Sensitivity")
def volume_meter(frame: Frame) -> Floats:
    """Fill the strip as far as the sound is loud."""
    length = _gained(frame, frame.sound.level) * frame.count
    return _glowing(frame, frame.x, edge(length - frame.index - 0.5))


@_listening("Spectrum", "Rainbow", "Sensitivity")
def spectrum(frame: Frame) -> Floats:
    """Lay the pitches along the strip, from bass to treble, each as bright as it is."""
    level = _along(frame.sound.bands, frame.x) * frame.dial(0.6, 1.8)
    return _glowing(frame, frame.x, level)


@_listening("Band meters", "Rainbow", "Number of bars")
def band_meters(frame: Frame) -> Floats:
    """Give each range of pitches a bar of its own, with a peak that sinks."""
    bars = min(2 ** round(frame.dial(2, 4)), 2 ** int(np.log2(frame.count / 3 + 1)))
    place = frame.x * bars
    number, height, leds = place.astype(np.intp), fraction(place), frame.count / bars
    bands, peaks = (
        each.reshape(bars, BANDS // bars).max(axis=1).take(number, mode="clip")
        for each in (frame.sound.bands, frame.sound.peaks)
    )
    mark = clamp(1 - np.abs(peaks * 0.9 - height) * leds) * 0.6
    level = np.maximum(edge((bands * 0.9 - height) * leds), mark)
    return _glowing(frame, (place - height) / max(1, bars - 1), level)


@_listening("Bass bloom", "Lava", "Sensitivity")
def bass_bloom(frame: Frame) -> Floats:
    """Swell out from the middle with the bass."""
    bass = _gained(frame, frame.sound.bass)
    heat = clamp((bass * 0.9 + 1 / frame.count - _from_middle(frame)) * 2) * (
        0.5 + bass / 2
    )
    return _glowing(frame, 0.2 + heat * 0.8, heat + 0.15)


@_listening("Beat pulse", "Carnival", "Length of the afterglow")
def beat_pulse(frame: Frame) -> Floats:
    """Light the whole strip on each beat, in the palette's next color."""
    sound = frame.sound
    level = max(
        2 ** (-sound.since_beat / frame.dial(0.08, 0.6)), sound.level / 3, _GLOW
    )
    return fill(frame.count, frame.palette.nth(sound.beats) * level)


@_listening("Beat ripples", "Ocean", "Width of the rings")
def beat_ripples(frame: Frame) -> Floats:
    """Send a ring from the middle to both ends on each beat."""
    radii = frame.sound.beat_ages[:, None] * 0.7
    width = frame.dial(0.04, 0.25) + 3 / frame.count
    rings = clamp(1 - np.abs(_from_middle(frame) - radii) / width) * (1 - radii * 0.4)
    level = rings.max(axis=0)
    return _glowing(frame, level, level)


@_listening("Beat comets", "Neon", "Length of the tails")
def beat_comets(frame: Frame) -> Floats:
    """Launch a comet along the strip on each beat."""
    sound, tail = frame.sound, frame.dial(0.05, 0.3) + 0.5 / frame.count
    # On a short strip, each LED that it passes would be a flash.
    behind = sound.beat_ages[:, None] * min(0.55, 0.1 + frame.count / 50) - frame.x
    comets = clamp(1 - behind / tail) * clamp(behind * frame.count + 1)
    colors = frame.palette.pick(sound.beats % 720_720 - comets.argmax(axis=0))
    return lit(colors, np.maximum(comets.max(axis=0), _GLOW))


@_listening("Beat blocks", "Candy", "Number of blocks")
def beat_blocks(frame: Frame) -> Floats:
    """Light a new choice of blocks on each beat, like a dance floor."""
    blocks, sound = round(frame.dial(4, 20)), frame.sound
    number = (frame.x * blocks).astype(np.intp)

    def floor(beat: int) -> Floats:
        chosen, color, _, _ = grain(blocks, beat).take(number, axis=1, mode="clip")
        return lit(
            frame.palette.choose(color), np.maximum(chosen < 0.5, _GLOW, dtype="f4")
        )

    turned = np.full(1, ease(sound.since_beat / 0.08), np.float32)
    return blend(floor(sound.beats - 1), floor(sound.beats), turned)


@_listening("Beat splashes", "Tropical", "Size of the splashes")
def beat_splashes(frame: Frame) -> Floats:
    """Drop a splash of color somewhere on each beat, which spreads and fades."""
    sound = frame.sound
    luck = np.array([dice(sound.beats - n) for n in range(BEATS)], np.float32)
    ages = sound.beat_ages[:, None]
    size = frame.dial(0.05, 0.25) * (0.5 + np.minimum(ages, 1)) + 1 / frame.count
    splashes = clamp(1.5 - np.abs(frame.x - luck[:, :1]) / size) * clamp(1 - ages / 1.8)
    position = luck[:, 1].take(splashes.argmax(axis=0))
    return _glowing(frame, position, splashes.max(axis=0))


@_listening("Sound trail", "Amethyst", "Seconds that it shows")
def sound_trail(frame: Frame) -> Floats:
    """Write the loudness at the strip's end, and scroll it toward the start."""
    span = frame.dial(0.2, 1) * min(1, frame.count / 100)
    level = _along(frame.sound.trail, (1 - frame.x) * span)
    return _glowing(frame, level, level * 1.2)


@_listening("Treble sparks", "Gold", "Sensitivity")
def treble_sparks(frame: Frame) -> Floats:
    """Throw sparks with the treble, over a glow that follows the bass."""
    age, luck = lives(frame.count, frame.time * 1.3)
    share = _gained(frame, frame.sound.treble) * 0.7
    sparks = clamp((share - luck[0]) * 8) * arch(age)
    return _glowing(frame, sparks, np.maximum(sparks, frame.sound.bass * 0.3))


@_listening("Pitch glow", "Rainbow", "Width of the glow")
def pitch_glow(frame: Frame) -> Floats:
    """Move a glow to where the tune is, leaving out the lowest and highest pitches."""
    bands = frame.sound.peaks[3:13]
    weights = bands**6 + 1e-9
    pitch = float(weights @ np.linspace(0, 1, len(bands)) / weights.sum())
    width = frame.dial(0.05, 0.3) + 1 / frame.count
    glow = clamp(1.4 - np.abs(frame.x - pitch) / width) * float(bands.max()) * 1.3
    return _glowing(frame, np.full_like(frame.x, pitch), glow)


@_listening("Sound waves", "Aurora", "Number of waves")
def sound_waves(frame: Frame) -> Floats:
    """Roll long waves for the bass, and shorter ones for the middle and the treble."""
    sound, waves = frame.sound, frame.dial(1, 4)
    height = (sine(frame.x, waves, frame.time * 0.3) + 1) * (sound.bass * 0.3)
    height += (sine(frame.x, waves * 2.3, frame.time * -0.4) + 1) * (sound.middle * 0.3)
    height += (sine(frame.x, waves * 6, frame.time * 0.7) + 1) * (sound.treble * 0.15)
    return _glowing(frame, height, height)


@_listening("Sound fire", "Fire", "Sensitivity")
def sound_fire(frame: Frame) -> Floats:
    """Burn higher as the last seconds were louder, and throw sparks with the treble."""
    sound = frame.sound
    height = (
        _gained(frame, float(sound.trail[:16].mean()) * 1.4) + 0.15 + 0.5 / frame.count
    )
    flames = noise(frame.x, 9, frame.time * -2.5) * (0.5 + sound.treble / 2)
    heat = clamp((height - frame.x) / height + (flames - 0.35) * 0.9)
    return lit(frame.palette.ramp(heat), np.maximum(heat * 1.3, _GLOW))
