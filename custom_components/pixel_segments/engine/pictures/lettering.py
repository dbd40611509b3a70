"""Text as a mask of pixels."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple
import unicodedata

import numpy as np
from numpy.typing import NDArray

from .font import FONTS

type Mask = NDArray[np.bool_]

_TALL, _SMALL = 8, 6
_SPACE_COLUMNS = 2
_LARGEST_SCROLLING_SCALE = 4


class Lettering(NamedTuple):
    """A mask as high as the matrix. One that scrolls begins with an empty screen."""

    mask: Mask
    scrolls: bool
    scale: int


@lru_cache(maxsize=1024)
def _glyph(character: str, rows: int) -> Mask:
    """Return a character with no margin. Digits keep theirs, so that numbers rest."""
    if character == " ":
        return np.zeros((rows, _SPACE_COLUMNS - 1), bool)
    characters, columns, data = FONTS[rows]
    # A letter without its accent says more than a box.
    plain = unicodedata.normalize("NFD", character)[0]
    if (number := characters.find(character if character in characters else plain)) < 0:
        box = np.zeros((rows, columns - 1), bool)
        box[1:-1], box[2:-2, 1:-1] = True, False
        return box
    packed = np.frombuffer(data, np.uint8, columns, number * columns)
    glyph = np.unpackbits(packed[None], axis=0, count=rows).astype(bool)
    if "0" <= character <= "9":
        return glyph[:, :-1]
    used = np.flatnonzero(glyph.any(axis=0))
    return glyph[:, used[0] : used[-1] + 1]


def _line(text: str, rows: int) -> Mask:
    gap = np.zeros((rows, 1), bool)
    parts = [part for each in text for part in (_glyph(each, rows), gap)]
    return np.concatenate(parts[:-1] or [gap], axis=1)


def _printable(text: str) -> str:
    """Join accents to their letters, and drop what has no shape of its own."""
    unseen = ("Cc", "Cf", "Mn")
    return "".join(
        each
        for each in unicodedata.normalize("NFC", text)
        if each.isspace() or unicodedata.category(each) not in unseen
    )


def _wrapped(text: str, rows: int, width: int, most: int) -> list[Mask] | None:
    """Return at most so many lines that fit a width, if there are such."""
    lines: list[str] = []
    for paragraph in text.strip().splitlines():
        lines.append("")
        for word in paragraph.split():
            if not lines[-1]:
                lines[-1] = word
            elif _line(longer := f"{lines[-1]} {word}", rows).shape[1] <= width:
                lines[-1] = longer
            else:
                lines.append(word)
            if len(lines) > most or _line(lines[-1], rows).shape[1] > width:
                return None
    return [_line(each, rows) for each in lines or [""]] if len(lines) <= most else None


def _centered(mask: Mask, width: int, height: int) -> Mask:
    """Pad to a size. Rows that do not fit are cut from the bottom."""
    mask = mask[:height]
    rows, columns = height - mask.shape[0], width - mask.shape[1]
    return np.pad(mask, ((rows // 2, -(rows // -2)), (columns // 2, -(columns // -2))))


def _scaled(mask: Mask, scale: int) -> Mask:
    return mask.repeat(scale, axis=0).repeat(scale, axis=1)


@lru_cache(maxsize=16)
def lay_out(wordings: Sequence[str], width: int, height: int) -> Lettering:
    """Return the first wording that fits, as large as it can be, or else scroll."""
    rows = _TALL if height >= _TALL else _SMALL
    largest, wordings = max(1, height // rows), [_printable(each) for each in wordings]
    for text in wordings:
        for scale in range(largest, 0, -1):
            most, room = max(1, height // (rows * scale)), width // scale
            if lines := _wrapped(text, rows, room, most):
                block = np.concatenate([_centered(each, room, rows) for each in lines])
                mask = _centered(_scaled(block, scale), width, height)
                return Lettering(mask, False, scale)
    scale = min(largest, _LARGEST_SCROLLING_SCALE, max(1, width // 16))
    line = _scaled(_line(" ".join(wordings[0].split()), rows), scale)
    mask = np.pad(_centered(line, line.shape[1], height), ((0, 0), (width, 0)))
    return Lettering(mask, True, scale)
