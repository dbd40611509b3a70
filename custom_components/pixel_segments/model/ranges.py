"""LED ranges as people type them, such as `1-30, 41-50, Shelf: 5`."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
import re

from ..engine.layout.model import LedRange
from ..engine.output.model import OutputInfo
from .errors import InputError
from .names import fold, tidy

MAX_RANGES = 100
_MAX_TEXT = 8000

_DASH = r"(?:[-\u2010-\u2015\u2212~]|\.{2,3}|to)"
_RANGE = re.compile(
    rf"(?:(?P<all>all)|(?P<first>[0-9]{{1,9}})"
    rf"(?:\s*{_DASH}\s*(?P<last>[0-9]{{1,9}}|end))?)"
    r"(?P<reverse>\s*\(?reversed?\)?)?",
    re.IGNORECASE,
)
# "1,200" is one LED to some and two to others. No output has 10,120 LEDs.
_THOUSANDS = re.compile(r"(?<![0-9])(?:[0-9],[0-9]{3}|10,000)(?![0-9])")
_ONLY_NUMBERS = re.compile(r"[0-9][-\u2010-\u2015\u2212~0-9\s./:]*")


def output_labels(outputs: Sequence[OutputInfo]) -> dict[str, str]:
    """Return what to call each output, by key."""
    return {output.key: output.name or output.key.upper() for output in outputs}


def _split(text: str) -> list[str]:
    if len(text) > _MAX_TEXT:
        raise InputError("too_many_ranges", limit=MAX_RANGES)
    text = tidy(text)
    if found := _THOUSANDS.search(text):
        raise InputError("range_ambiguous", text=found.group())
    parts = [part for piece in re.split(r"[,;\n]", text) if (part := piece.strip())]
    if not parts:
        raise InputError("range_missing")
    if len(parts) > MAX_RANGES:
        raise InputError("too_many_ranges", limit=MAX_RANGES)
    return parts


def _read(text: str, output: str, label: str, length: int) -> LedRange:
    if not (found := _RANGE.fullmatch(text)):
        key = "range_ambiguous" if _ONLY_NUMBERS.fullmatch(text) else "range_unreadable"
        raise InputError(key, text=text)
    first = int(found["first"] or 1)
    to_the_end = found["all"] or (found["last"] or "").lower() == "end"
    last = length if to_the_end else int(found["last"] or first)
    if not (1 <= first <= length and 1 <= last <= length):
        raise InputError("range_outside", text=text, output=label, leds=length)
    if last < first:
        raise InputError("range_backwards", text=text, first=last, last=first)
    return LedRange(output, first, None if to_the_end else last, bool(found["reverse"]))


def _find_output(name: str, outputs: Sequence[OutputInfo]) -> OutputInfo:
    wanted = fold(name)
    own = [output for output in outputs if not output.aliases]
    matches = (
        [output for output in outputs if fold(output.key) == wanted]
        or [output for output in own if wanted and fold(output.name) == wanted]
        or [output for output in outputs if wanted in map(fold, output.aliases)]
    )
    if len(matches) != 1:
        known = ", ".join(_written_name(output.key, outputs) for output in outputs)
        raise InputError("range_unknown_output", text=name.strip(), outputs=known)
    return matches[0]


def _written_name(key: str, outputs: Sequence[OutputInfo]) -> str:
    """Return a name for an output that is read back as that output."""
    output = next((each for each in outputs if each.key == key), None)
    for alias in output.aliases[:1] if output else ():
        others = (each for each in outputs if each is not output)
        taken = {fold(name) for each in others for name in (each.name, *each.aliases)}
        if (
            fold(alias) not in taken
            and not re.search(r"[,;\n]", alias)
            and alias == tidy(alias)
        ):
            return alias
    return key.upper()


def _refuse_overlap(ranges: Iterable[LedRange]) -> None:
    ordered = sorted(ranges, key=lambda part: (part.output, part.first))
    for before, after in pairwise(ordered):
        if before.output == after.output and after.first <= (
            before.last or after.first
        ):
            raise InputError("range_overlap", led=after.first)


def parse_ranges(
    text: str, output: OutputInfo, outputs: Sequence[OutputInfo]
) -> tuple[LedRange, ...]:
    """Read ranges on `output`. A name and a colon switch to another of `outputs`."""
    labels = output_labels(outputs)
    ranges = []
    for part in _split(text):
        name, colon, numbers = part.rpartition(":")
        if name.strip().isdigit() and numbers.strip().isdigit():
            raise InputError("range_ambiguous", text=part)
        if colon:
            output = _find_output(name, outputs)
        ranges.append(
            _read(numbers.strip(), output.key, labels[output.key], output.leds)
        )
    _refuse_overlap(ranges)
    return tuple(ranges)


def parse_pixels(text: str, label: str, length: int) -> list[slice]:
    """Read ranges of a picture's own pixels."""
    ranges = (_read(part, "", label, length) for part in _split(text))
    return [slice(part.first - 1, part.last) for part in ranges]


def format_ranges(
    ranges: Sequence[LedRange], output: str, outputs: Sequence[OutputInfo] = ()
) -> str:
    """Write ranges so that `parse_ranges`, starting on `output`, reads them back."""
    parts = []
    for part in ranges:
        if part.last is None:
            text = "all" if part.first == 1 else f"{part.first}-end"
        else:
            text = f"{part.first}" + (f"-{part.last}" if part.last > part.first else "")
        if part.output != output:
            output = part.output
            text = f"{_written_name(output, outputs)}: {text}"
        parts.append(f"{text} reversed" if part.reverse else text)
    return ", ".join(parts)


def split_evenly(output: OutputInfo, parts: int) -> list[LedRange]:
    """Cut an output into ranges whose lengths differ by at most one LED."""
    edges = [output.leds * number // parts for number in range(parts + 1)]
    return [LedRange(output.key, start + 1, end) for start, end in pairwise(edges)]
