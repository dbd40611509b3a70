"""Color that covers the whole strip and keeps changing."""

from ..arrays import Floats
from .model import Family, Frame
from .shapes import ease, fill, lit, sine, swing

family = Family("Washes")


@family.effect("Rainbow", palette="Rainbow", intensity="How tightly the colors repeat")
def rainbow(frame: Frame) -> Floats:
    """Slide every color of the palette along the strip."""
    laps = 4 ** frame.dial(-1, 1)
    if len(frame.palette) > 1:
        return frame.palette.around(frame.count, laps, -frame.phase(8))
    # One color has no hues to slide, so slide its brightness.
    level = sine(frame.x, laps, -frame.phase(8)) * 0.35 + 0.65
    return lit(frame.palette.nth(0), level)


@family.effect("Breathe", palette="Main color", intensity="Depth of each breath")
def breathe(frame: Frame) -> Floats:
    """Swell and fade at the pace of calm breathing."""
    breath, phase = frame.cycle(5)
    # Breathing in is quicker than breathing out.
    fullness = swing(phase + 0.08 * swing(phase))
    color = frame.palette.at((breath + ease(phase * 4 - 3)) / len(frame.palette))
    return fill(frame.count, color * (1 - frame.dial(0.6, 0.92) * (1 - fullness)))
