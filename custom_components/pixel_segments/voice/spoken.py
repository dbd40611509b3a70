"""Names as they come out of speech-to-text."""

from collections.abc import Iterable
import re
import unicodedata

from homeassistant.util.color import COLORS

from ..model.names import find, fold

_APOSTROPHE = re.compile("['\u2019]")
# What a sentence template may hold and still mean itself.
_PLAIN_MARKS = " '-&+#%/.,:*=$"
# What may follow "set the light to" in core's own sentences.
_CORE_VALUE = re.compile(
    r"on|off|((warm|cold|cool) ?)?white|(candle|day) ?light"
    r"|(the )?(max|min)(imum)?|(the )?(highest|lowest|half|full)"
    r"|[\d ]+(k|kelvin)?|.*(percent|brightness|kelvin)"
)


def _words(name: str) -> str:
    """Return a name in lower case, with only what can be said."""
    text = _APOSTROPHE.sub("", name.lower()).replace("&", " and ")
    sayable = (char if unicodedata.category(char)[0] in "LMN" else " " for char in text)
    return " ".join("".join(sayable).split())


def spoken_forms(names: Iterable[str]) -> dict[str, list[str]]:
    """Return the ways to say each name. None of them holds template syntax."""
    known = list(names)
    meanings: dict[str, str] = {}
    for name in known:
        text = _APOSTROPHE.sub("'", name.lower())
        if _words(text) and all(c.isalnum() or c in _PLAIN_MARKS for c in text):
            meanings.setdefault(text, name)
    # These come second, so that "Fire!" cannot take "fire" from "Fire".
    for name in known:
        if words := _words(name):
            meanings.setdefault(words, name)
    forms: dict[str, list[str]] = {}
    for form, name in meanings.items():
        forms.setdefault(name, []).append(form)
    return forms


def find_spoken(said: str, names: Iterable[str]) -> str | None:
    """Return the one of `names` that was said, with or without its punctuation."""
    known = list(names)
    if found := find(said, known):
        return found
    wanted = fold(_words(said))
    return next((name for name in known if fold(_words(name)) == wanted != ""), None)


def sounds_like_a_setting(name: str) -> bool:
    """Tell whether core would take a name for a color, a white or a brightness."""
    words = _words(name)
    return fold(words) in COLORS or bool(_CORE_VALUE.fullmatch(words))
