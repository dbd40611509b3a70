"""Playlists. Like an effect, what one shows is a pure function of time."""

from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from ..engine.stage.styles import Style


@dataclass(frozen=True, kw_only=True, slots=True)
class Item:
    """An effect or a look, and how it arrives."""

    effect: str
    duration: float
    """In seconds, with its transition."""
    transition: float = 1
    style: Style = Style.FADE


@dataclass(frozen=True, kw_only=True, slots=True)
class Playing:
    """A segment's run of a playlist."""

    name: str
    seed: int | None = None
    started: float | None = None
    """In Unix time. Both are set when it is first shown."""


class Position(NamedTuple):
    """Where a playlist has got to."""

    step: int
    """Counts items from the start, over all rounds."""
    item: Item
    elapsed: float
    is_over: bool


@dataclass(frozen=True, kw_only=True, slots=True)
class Playlist:
    """Items that take turns."""

    items: tuple[Item, ...]
    repeat: bool = True
    shuffle: bool = False

    def at(self, seconds: float, seed: int) -> Position:
        """Return the position after some time. One that is over stays on its last."""
        total = sum(item.duration for item in self.items)
        number = int(seconds // total) if self.repeat else 0
        left, items = seconds - number * total, self._round(number, seed)
        step = number * len(items)
        for item in items[:-1]:
            if left < item.duration:
                return Position(step, item, left, False)
            left, step = left - item.duration, step + 1
        return Position(step, items[-1], left, not self.repeat and seconds >= total)

    def _round(self, number: int, seed: int) -> list[Item]:
        count = len(self.items)
        if not self.shuffle:
            return list(self.items)

        def shuffled(number: int) -> list[int]:
            return Random(f"{seed} {number}").sample(range(count), count)

        # Nothing plays twice in a row. The swap leaves a round's last item alone.
        order = shuffled(number if count > 2 else 0)
        if count > 2 and number and order[0] == shuffled(number - 1)[-1]:
            order[:2] = order[1], order[0]
        return [self.items[index] for index in order]
