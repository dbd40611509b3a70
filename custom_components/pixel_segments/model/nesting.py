"""Which segments are parts of which."""

from collections.abc import Collection, Iterable, Iterator, Mapping

from ..engine.layout.placement import Run


class Nesting:
    """Wholes and their parts, by segment id."""

    def __init__(
        self, runs: Mapping[str, Iterable[Run]], overlays: Collection[str] = ()
    ) -> None:
        """Arrange segments, which come oldest first."""
        self._leds = _as_bits(runs)
        self._ages = {key: age for age, key in enumerate(runs)}
        self.whole_of: dict[str, str] = {}
        for key in sorted(runs, key=self._size, reverse=True):
            if key not in overlays and (whole := self._find_whole(key)):
                self.whole_of[key] = whole
        self._parts: dict[str, list[str]] = {}
        for key in runs:
            if whole := self.whole_of.get(key):
                self._parts.setdefault(whole, []).append(key)
        self._covered = {key for key in self._parts if not self._rest(key)}

    def parts_of(self, key: str) -> list[str]:
        """Return a segment's own parts, without theirs."""
        return self._parts.get(key, [])

    def has_rest(self, key: str) -> bool:
        """Tell whether a segment has LEDs that are in none of its parts."""
        return key not in self._covered

    def within(self, key: str) -> Iterator[str]:
        """Yield a segment and its parts to any depth, each whole before its parts."""
        yield key
        for part in self.parts_of(key):
            yield from self.within(part)

    def around(self, key: str) -> Iterator[str]:
        """Yield a segment's whole, the whole of that, and so on."""
        while key := self.whole_of.get(key, ""):
            yield key

    def depth(self, key: str) -> int:
        """Return how many wholes a segment lies in."""
        return len(list(self.around(key)))

    def _size(self, key: str) -> int:
        return self._leds[key].bit_count()

    def _rest(self, key: str) -> int:
        rest = self._leds[key]
        for part in self._parts[key]:
            rest &= ~self._leds[part]
        return rest

    def _find_whole(self, key: str) -> str | None:
        """Return the shortest segment around this one; of two, the newer."""
        own = self._leds[key]
        holders = [k for k, leds in self._leds.items() if leds & own == own != leds]
        if not own or not holders:
            return None
        holders.sort(key=lambda holder: (self._size(holder), -self._ages[holder]))
        older = (each for each in holders if self._ages[each] < self._ages[key])
        first = next(older, holders[0])
        # A newer segment comes between the two only if it is a part too. An overlay
        # that is added later must not take parts away from their whole.
        return next(k for k in holders if k == first or first in self.around(k))


def _as_bits(runs: Mapping[str, Iterable[Run]]) -> dict[str, int]:
    """Return each segment's LEDs as the bits of a number."""
    lengths: dict[str, int] = {}
    for run in (run for each in runs.values() for run in each):
        lengths[run.output] = max(lengths.get(run.output, 0), run.stop)
    offsets, total = {}, 0
    for output, length in lengths.items():
        offsets[output], total = total, total + length
    return {
        key: sum((1 << r.stop) - (1 << r.start) << offsets[r.output] for r in each)
        for key, each in runs.items()
    }
