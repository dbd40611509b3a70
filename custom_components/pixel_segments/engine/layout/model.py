"""Which LEDs a segment has."""

from dataclasses import dataclass

from .folding import Folding
from .matrix import Matrix


@dataclass(frozen=True, slots=True)
class LedRange:
    """LEDs of one output, numbered from 1, both ends included."""

    output: str
    first: int = 1
    last: int | None = None
    """None follows the output's length."""
    reverse: bool = False


@dataclass(frozen=True, slots=True)
class Layout:
    """A segment's ranges, laid end to end, and how its picture is folded over them."""

    ranges: tuple[LedRange, ...]
    reverse: bool = False
    mirror: bool = False
    grouping: int = 1
    steps: bool = False
    """A transition takes the ranges one at a time."""
    matrix: Matrix | None = None
    """It takes the place of the folding and of `steps`."""
    spacing: int = 0
    offset: int = 0

    @property
    def folding(self) -> Folding:
        """How a strip's picture lies on the ranges."""
        return Folding(
            self.reverse, self.mirror, self.grouping, self.spacing, self.offset
        )

    @property
    def outputs(self) -> set[str]:
        """The keys of the outputs that it lies on."""
        return {part.output for part in self.ranges}
