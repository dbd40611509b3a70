"""Decides when each strip is drawn and sent. Nothing else does."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import inf

from .strip import Strip

_LONG_AGO = -inf


@dataclass(slots=True)
class _Turn:
    """What one strip is waiting for."""

    requested: bool = True
    """Its layers have changed, so it is drawn as soon as its wire is free."""
    changes_at: float = inf
    """When its picture next changes by itself."""
    moving: bool = False
    """That is at the next beat."""
    unsent: bool = True
    """Its picture or its dimming is newer than its last frame."""
    wire_free_at: float = _LONG_AGO


def _free_after(strip: Strip, free_at: float, now: float, interval: float) -> float:
    """Return when a wire is free after a frame.

    A slow wire may make up for one `interval` of lateness, so that it runs at its own
    limit and not at a fraction of the frame rate.
    """
    return max(free_at, now - interval) + strip.info.frame_us / 1e6


class Schedule:
    """A strip is drawn once its picture has changed and its wire is free."""

    def __init__(self) -> None:
        self._turns: dict[Strip, _Turn] = {}

    def set_strips(self, strips: Iterable[Strip]) -> None:
        """Follow a change of outputs. A strip that stays keeps its turn."""
        self._turns = {strip: self._turns.get(strip) or _Turn() for strip in strips}

    @property
    def next_time(self) -> float:
        """When a strip next needs work: perhaps in the past, and inf for never."""
        soonest = inf
        for turn in self._turns.values():
            when = turn.wire_free_at
            if not (turn.requested or turn.unsent):
                when = max(when, turn.changes_at)
            soonest = min(soonest, when)
        return soonest

    @property
    def has_request(self) -> bool:
        """A change is waiting that should not wait for the next beat."""
        return True in [turn.requested for turn in self._turns.values()]

    def to_draw(self, now: float) -> list[Strip]:
        """Return the strips whose layers must be put together now."""
        return [
            strip
            for strip, turn in self._turns.items()
            if turn.wire_free_at <= now and (turn.requested or turn.changes_at <= now)
        ]

    def to_send(self, now: float) -> list[Strip]:
        """Return the strips that can take a frame that they are owed."""
        return [
            strip
            for strip, turn in self._turns.items()
            if turn.unsent and turn.wire_free_at <= now
        ]

    @property
    def changing(self) -> list[Strip]:
        """The strips whose pictures change by themselves."""
        return [s for s, turn in self._turns.items() if turn.changes_at < inf]

    @property
    def requested(self) -> list[Strip]:
        """The strips whose layers have changed."""
        return [strip for strip, turn in self._turns.items() if turn.requested]

    def forecast(
        self, strip: Strip, beats: Sequence[float], interval: float
    ) -> list[float]:
        """Return those of some coming beats at which a strip is likely to be drawn."""
        turn, drawn = self._turns[strip], []
        free_at = turn.wire_free_at
        for beat in beats if turn.moving else ():
            if free_at <= beat:
                drawn.append(beat)
                free_at = _free_after(strip, free_at, beat, interval)
        return drawn

    def request(self, strip: Strip) -> None:
        """Note that a strip's layers have changed."""
        self._turns[strip].requested = True

    def drawn(self, strip: Strip, changes_at: float, next_beat: float) -> None:
        """Note a new picture, and when that changes by itself."""
        turn = self._turns[strip]
        turn.requested, turn.changes_at, turn.unsent = False, changes_at, True
        turn.moving = changes_at <= next_beat

    def dimmed(self, strip: Strip) -> None:
        """Note that the current limit treats a strip's picture differently."""
        self._turns[strip].unsent = True

    def unchanged(self, strip: Strip) -> None:
        """Note that a strip already shows the frame that it was owed."""
        self._turns[strip].unsent = False

    def sent(self, strip: Strip, now: float, interval: float) -> None:
        """Note a frame that takes the strip's wire."""
        turn = self._turns[strip]
        turn.unsent = False
        turn.wire_free_at = _free_after(strip, turn.wire_free_at, now, interval)

    def postpone_if_busy(self, now: float) -> bool:
        """If a wire is busy, make all strips wait for it, and say so."""
        together = max(turn.wire_free_at for turn in self._turns.values())
        if together <= now:
            return False
        for turn in self._turns.values():
            turn.wire_free_at, turn.unsent = together, True
        return True

    def ignore_busy_wires(self) -> None:
        """Let the next frames go at once, to wait in the controller."""
        for turn in self._turns.values():
            turn.wire_free_at = _LONG_AGO
