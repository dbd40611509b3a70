"""A picture in drive, with what has been worked out from it."""

from collections.abc import Hashable
from typing import Any

from ..arrays import Floats


class Canvas:
    """Its drive never changes, so strips that show the same one share their work."""

    __slots__ = ("_sum", "drive", "encoded")

    def __init__(self, drive: Floats) -> None:
        self.drive = drive
        self._sum: float | None = None
        # The last frame that was made of it, and the settings that made it.
        self.encoded: tuple[Hashable, Any] = None, None

    def sum(self) -> float:
        """Return the drive of all dies together."""
        if self._sum is None:
            self._sum = float(self.drive.sum())
        return self._sum
