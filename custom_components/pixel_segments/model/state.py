"""A segment's state."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from .look import Look


@dataclass(frozen=True, kw_only=True, slots=True)
class SegmentState:
    """All that decides a segment's picture."""

    on: bool = False
    brightness: int = 255
    look: Look = field(default_factory=Look)
    look_name: str | None = None
    """The saved look that `look` came from, for as long as it matches that."""
    palette_implied: bool = False
    """The palette came with a look or with colors, and was not chosen by name."""
    started: float | None = None
    """When an effect that plays once began, in Unix time, at its present speed."""
    recent: Mapping[str, Look] = field(default_factory=dict, compare=False, repr=False)
    """The segment's latest own pictures, oldest first, for scenes to go back to."""
