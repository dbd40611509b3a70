"""A picture in drive, with what has been worked out from it."""

from collections.abc import Hashable

from .arrays import Floats
from .encoding import Encoded, Encoder


class Canvas:
    """It never changes, so strips that show the same one share the work on it."""

    __slots__ = ("_frame", "_frame_for", "_sum", "drive")

    def __init__(self, drive: Floats) -> None:
        self.drive = drive
        self._sum: float | None = None
        self._frame: Encoded | None = None
        self._frame_for: Hashable = None

    def sum(self) -> float:
        """Return the drive of all dies together."""
        if self._sum is None:
            self._sum = float(self.drive.sum())
        return self._sum

    def encoded(self, encoder: Encoder, gain: float, *, down: bool) -> Encoded:
        """Return the picture as a frame."""
        wanted = encoder.kind, gain, down
        if self._frame is None or wanted != self._frame_for:
            self._frame = encoder.encode(self.drive, gain, down=down)
            self._frame_for = wanted
        return self._frame
