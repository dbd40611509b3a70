"""Pictures in drive, with what has been worked out from them."""

from collections.abc import Hashable
from typing import Any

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

    def sums(self) -> list[float]:
        """Return each moment's drive of all dies together."""
        if not self._sums:
            by_die = self.drive.reshape(len(self.drive), self.moments, -1).sum(axis=2)
            self._sums = list(map(sum, by_die.T.tolist()))
        return self._sums


class Canvas:
    """One moment of a block."""

    __slots__ = ("block", "drive", "number")

    def __init__(
        self, drive: Floats, block: Block | None = None, number: int = 0
    ) -> None:
        self.drive = drive
        self.block = block or Block(drive)
        self.number = number

    def sum(self) -> float:
        """Return the drive of all dies together."""
        return self.block.sums()[self.number]
