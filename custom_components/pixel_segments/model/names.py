"""Matching of names as people type and say them."""

from collections.abc import Iterable
from difflib import get_close_matches
import unicodedata

_QUOTES = "\"'`\u2018\u2019\u201c\u201d"


def tidy(text: str) -> str:
    """Drop what pasting brings along: invisible characters, spaces and quotes."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text)
        text = "".join(char for char in text if unicodedata.category(char) != "Cf")
    return text.strip().strip(_QUOTES).strip()


def fold(name: str) -> str:
    """Drop what does not tell names apart: case, spaces, hyphens and underscores."""
    text = unicodedata.normalize("NFKC", name).casefold()
    return "".join(text.replace("-", " ").replace("_", " ").split())


def find(name: str, names: Iterable[str]) -> str | None:
    """Return the one of `names` that `name` means, if any."""
    wanted = fold(name)
    return next((known for known in names if fold(known) == wanted), None)


def nearest(name: str, names: Iterable[str]) -> list[str]:
    """Return up to three of `names` that are most like `name`."""
    by_fold = {fold(known): known for known in names}
    wanted = fold(name[:100])
    matches = get_close_matches(wanted, by_fold, cutoff=0.5) or get_close_matches(
        wanted, by_fold, cutoff=0
    )
    return [by_fold[match] for match in matches]
