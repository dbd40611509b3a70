"""Effects, by name."""

from ..arrays import Floats
from .model import Effect, Frame


def rainbow(frame: Frame) -> Floats:
    """Slide the palette along the strip."""
    return frame.palette.loop(frame.x - frame.time / 8 % 1)


EFFECTS: dict[str, Effect] = {
    "Rainbow": Effect(
        name="Rainbow",
        draw=rainbow,
        palette="Rainbow",
        family="motion",
        summary="Every color, sliding along the strip.",
        intensity="Nothing",
    )
}
