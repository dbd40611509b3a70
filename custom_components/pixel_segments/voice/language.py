"""One language's sentences, names and answers, from its data files."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
import re
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.singleton import singleton
from homeassistant.util.color import COLORS
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.json import load_json_array, load_json_object
from homeassistant.util.yaml import load_yaml_dict

from ..const import DOMAIN, LANGUAGES
from ..model.names import fold
from .spoken import words_of

ENGLISH = "en"
EFFECTS, PALETTES = "effects", "palettes"


@dataclass(frozen=True, slots=True)
class Language:
    """`assist.yaml` and `names.json`. Names are looked up by their English ones."""

    code: str
    assist: Mapping[str, Any]
    names: Mapping[str, Any]

    def answer(self, key: str, **facts: object) -> str:
        """Return one of Assist's answers."""
        return str(self.assist["answers"][key].format(**facts))

    def name_of(self, kind: str, name: str) -> str:
        """Return what an effect or a palette is called."""
        return self.other_names(kind, name)[0] if name in self.names[kind] else name

    def other_names(self, kind: str, name: str) -> list[str]:
        """Return a built-in name's translation, and more ways to say that."""
        entry = self.names[kind].get(name)
        return [entry["name"], *entry.get("say", ())] if entry else []

    def ways_to_say(
        self, kind: str, names: Iterable[str], saved: Iterable[str]
    ) -> dict[str, str]:
        """Return what each way means. English names and the user's own come first."""
        ways, own = {name: name for name in names}, set(saved)
        for name in [name for name in ways if name not in own]:
            for way in self.other_names(kind, name):
                ways.setdefault(way, name)
        return ways

    def sounds_like_a_setting(self, said: str) -> bool:
        """Tell whether core would take a name for a color, a white or a brightness."""
        words = words_of(said)
        return fold(words) in COLORS or any(
            re.fullmatch(pattern, words) for pattern in self.assist["settings"]
        )


class Languages(dict[str, Language]):
    """All that we have, by code."""

    def nearest(self, code: str) -> Language:
        """Return the one for a code such as de-AT, or else English."""
        base = code.replace("_", "-").partition("-")[0].lower()
        return self.get(code) or self.get(base) or self[ENGLISH]


def _load_language(code: str) -> Language:
    folder = LANGUAGES / code
    # English has no such file, since its names are the effects' own.
    names = load_json_object(folder / "names.json", {EFFECTS: {}, PALETTES: {}})
    return Language(code, load_yaml_dict(folder / "assist.yaml"), names)


def load_languages() -> Languages:
    """Read the files."""
    codes = map(str, load_json_array(LANGUAGES / "index.json"))
    return Languages({code: _load_language(code) for code in codes})


_LOADED: HassKey[Languages] = HassKey(f"{DOMAIN}_languages")


@singleton(_LOADED, async_=True)
async def async_get_languages(hass: HomeAssistant) -> Languages:
    """Return the languages, reading them the first time."""
    return await hass.async_add_executor_job(load_languages)
