"""Pictures in drive, with what has been worked out from them."""

from collections.abc import Hashable
from typing import Any, NamedTuple

from ..arrays import Floats


class Block:
    """Several moments of one picture, side by side, so numpy does them in one call.

    Its drive never changes, so strips that show the same block share their work.
    """

    __slots__ = ("_sums", "drive", "encoded", "moments")

    def __init__(self, drive: Floats, moments: int = 1) -> None:
        self.drive = drive
        self.moments = moments
        self._sums: list[float] = []
        # For each moment, the last frame that was made of it and the settings for that.
        self.encoded: list[tuple[Hashable, Any]] = [(None, None)] * moments

    @property
    def by_moment(self) -> Floats:
        """The drive, in the shape (dies, moments, pixels)."""
        return self.drive.reshape(len(self.drive), self.moments, -1)

    def sums(self) -> list[float]:
        """Return each moment's drive of all dies together."""
        if not self._sums:
            by_die = self.by_moment.sum(axis=2)
            self._sums = list(map(sum, by_die.T.tolist()))
        return self._sums


class Canvas(NamedTuple):
    """One moment of a block."""

    block: Block
    number: int = 0

    @property
    def drive(self) -> Floats:
        """The drive of each pixel, or one column for all of them."""
        block = self.block
        return block.drive if block.moments == 1 else block.by_moment[:, self.number]

    def sum(self) -> float:
        """Return the drive of all dies together."""
        return self.block.sums()[self.number]
