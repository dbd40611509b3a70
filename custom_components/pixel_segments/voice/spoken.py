"""Names as they come out of speech-to-text."""

from collections.abc import Mapping
import re
import unicodedata

from ..model.names import find, fold

_APOSTROPHE = re.compile("['\u2019]")
# What a sentence template may hold and still mean itself.
_PLAIN_MARKS = " '-&+#%/.,:*=$"


def words_of(name: str, ampersand: str = "and") -> str:
    """Return a name in lower case, with only what can be said."""
    text = _APOSTROPHE.sub("", name.lower()).replace("&", f" {ampersand} ")
    sayable = (char if unicodedata.category(char)[0] in "LMN" else " " for char in text)
    return " ".join("".join(sayable).split())


def _without_accents(text: str) -> str:
    letters = unicodedata.normalize("NFD", text)
    return "".join(char for char in letters if not unicodedata.combining(char))


def spoken_forms(ways: Mapping[str, str], ampersand: str) -> dict[str, str]:
    """Return what each form of some names means. None holds template syntax."""
    meanings: dict[str, str] = {}
    for way, name in ways.items():
        text = _APOSTROPHE.sub("'", way.lower())
        if words_of(text) and all(c.isalnum() or c in _PLAIN_MARKS for c in text):
            meanings.setdefault(text, name)
    # These come second, so that "Fire!" cannot take "fire" from "Fire".
    for way, name in ways.items():
        if words := words_of(way, ampersand):
            meanings.setdefault(words, name)
            meanings.setdefault(_without_accents(words), name)
    return meanings


def find_spoken(said: str, ways: Mapping[str, str], ampersand: str) -> str | None:
    """Return the name that was said, with or without its punctuation and accents."""
    if found := find(said, ways):
        return ways[found]

    def plain(text: str) -> str:
        return fold(_without_accents(words_of(text, ampersand)))

    wanted = plain(said)
    return next(
        (name for way, name in ways.items() if plain(way) == wanted != ""), None
    )
