"""A segment's state."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..engine.stage.styles import Style
from .look import Look
from .playlist import Playing


@dataclass(frozen=True, kw_only=True, slots=True)
class SegmentState:
    """All that decides a segment's picture."""

    on: bool = False
    """Of its own LEDs: a whole is also lit by its parts."""
    brightness: int = 255
    look: Look = field(default_factory=Look)
    look_name: str | None = None
    """The saved look that `look` came from, for as long as it matches that."""
    palette_implied: bool = False
    """The palette came with a look or with colors, and was not chosen by name."""
    started: float | None = None
    """When an effect that plays once began, in Unix time, at its present speed."""
    follows: bool = False
    """It shows its share of its whole's picture, in place of `look`."""
    exact_brightness: float | None = None
    """`brightness` before rounding, so that dimming a whole keeps its proportions."""
    was_lit: tuple[str, ...] = ()
    """For a whole that is off: the segments that a plain on brings back."""
    playing: Playing | None = None
    """The playlist that `look_name` names. Its plain effects take `look`'s settings."""
    style: Style = Style.FADE
    """How a change arrives, unless its command says otherwise."""
    refuses_live: bool = False
    muted: bool = False
    """It was turned off during the live stream that is running."""
    recent: Mapping[str, Look] = field(default_factory=dict, compare=False, repr=False)
    """The segment's latest own pictures, oldest first, for scenes to go back to."""
