"""Finding an output's color order by asking what the strip shows."""

from ..engine.color.model import DIES, dies_in
from ..engine.layout.model import Layout, LedRange
from ..engine.pictures.sources import SingleDie
from ..runtime.displays import Displays
from ..runtime.overlay import HelperOverlay

# A browser tab that is closed never ends its flow.
PATIENCE_SECONDS = 120

_ANSWERS = {"red": "R", "green": "G", "blue": "B", "white": "W"}
_TWO_WHITE_ANSWERS = {
    "red": "R",
    "green": "G",
    "blue": "B",
    "warm": "W",
    "cold": "C",
    "amber": "A",
}


class OrderCheck:
    """Lights each place of a pixel's data in turn. The last follows from the others."""

    def __init__(self, displays: Displays, output: str, order: str) -> None:
        self._overlay = HelperOverlay(displays)
        self._layout = Layout((LedRange(output),))
        self._assumed = order
        self._dies = _TWO_WHITE_ANSWERS if "C" in order else _ANSWERS
        self.found = ""
        # With one die there is nothing to find, but the strip can be seen to light.
        self.questions = max(1, len(order) - 1)

    @property
    def choices(self) -> list[str]:
        """The answers that are still possible."""
        return [
            answer
            for answer, die in self._dies.items()
            if die in self._assumed and die not in self.found
        ]

    def ask(self) -> None:
        """Light the next place."""
        row = dies_in(self._assumed).index(self._assumed[len(self.found)])
        # SingleDie knows each row by the die that a color strip has there.
        source = SingleDie(DIES[row])
        self._overlay.show(self._layout, lambda _: source, PATIENCE_SECONDS)

    def answer(self, seen: str) -> bool:
        """Note what was seen, and tell whether `found` is now the whole order."""
        self.found += self._dies[seen]
        if len(self.found) < self.questions:
            return False
        self.found += "".join(self._dies[last] for last in self.choices)
        return True

    def end(self) -> None:
        """Put the strip back to normal."""
        self._overlay.clear()
