"""What a controller's strips show now, and what they are still to show."""

from collections import deque
from collections.abc import Callable
from math import inf

from ..engine.stage.stage import Showing


class Timeline:
    """Frames are drawn ahead, while the meter and the card want the present."""

    def __init__(self) -> None:
        self.present = Showing(-inf, {}, {}, {})
        self.frames_shown = 0
        self.on_shown: Callable[[Showing], None] = lambda _: None
        self._coming: deque[tuple[Showing, bool]] = deque()

    @property
    def end(self) -> float | None:
        """The time of the last picture that is still to come."""
        return self._coming[-1][0].time if self._coming else None

    def add(self, showing: Showing, *, is_frame: bool) -> None:
        """Add the next picture. It is no frame if no byte has changed."""
        self._coming.append((showing, is_frame))

    def advance(self, now: float) -> Showing:
        """Return the present picture."""
        while self._coming and self._coming[0][0].time <= now:
            self.present, is_frame = self._coming.popleft()
            self.frames_shown += is_frame
            self.on_shown(self.present)
        return self.present

    def discard(self, now: float) -> None:
        """Forget the pictures that have not been shown."""
        self.advance(now)
        self._coming.clear()
