"""A language's sentences, in the format of core's custom sentence files.

Core tries custom sentences before its own, and skips its fallback recognizer when one
nearly matches. So every sentence holds a word such as "effect" or spells out an
effect's name: a list of names would nearly match "set anything to anything".
"""

from collections.abc import Iterator, Mapping
import re
from typing import Any

from homeassistant.components.light import EFFECT_OFF
from homeassistant.const import Platform

from . import (
    ALL_LIGHTS,
    FASTER,
    INTENT_CHANGE_SPEED,
    INTENT_SET_EFFECT,
    INTENT_SET_PALETTE,
    SLOT_DIRECTION,
    SLOT_EFFECT,
    SLOT_LIGHT,
    SLOT_PALETTE,
    SLOT_SHOWING,
    SLOWER,
)
from .language import Language
from .spoken import spoken_forms

# Rules and lists share a namespace with core's and the user's, hence the prefix.
_LISTS = {
    "light": f"name:{SLOT_LIGHT}",
    "area": "area",
    "floor": "floor",
    "noun": "pxs_noun",
    "all": f"pxs_all:{SLOT_LIGHT}",
    "everywhere": f"pxs_everywhere:{SLOT_LIGHT}",
    "effect": f"pxs_effect:{SLOT_EFFECT}",
    "showing": f"pxs_effect:{SLOT_SHOWING}",
    "any_effect": f"pxs_anything:{SLOT_EFFECT}",
    "any_palette": f"pxs_anything:{SLOT_PALETTE}",
}
_RULE, _LIST = re.compile(r"<(\w+)>"), re.compile(r"\{(\w+)\}")


def _template(text: str, said: str = "") -> str:
    text = _LIST.sub(lambda found: f"{{{_LISTS[found[1]]}}}", text)
    return _RULE.sub(
        lambda found: said if found[1] == "said" else f"<pxs_{found[1]}>", text
    )


def _blocks(
    group: Mapping[str, list[str]], slots: Mapping[str, str], said: str = ""
) -> Iterator[dict[str, Any]]:
    """Yield the sentences that name a light first, so that they win ties."""
    for target in ("name", "place"):
        either = (
            each.replace("target>", f"{target}>") for each in group.get("either", ())
        )
        sentences = [*either, *group.get(f"by_{target}", ())]
        block: dict[str, Any] = {"sentences": [_template(s, said) for s in sentences]}
        if target == "name":
            block["requires_context"] = {"domain": Platform.LIGHT.value}
        if sentences:
            yield block | ({"slots": dict(slots)} if slots else {})


def _effect_blocks(language: Language, forms: Mapping[str, str]) -> Iterator[Any]:
    assist, by_name = language.assist, dict[str, list[str]]()
    yield from _blocks(assist["start"], {})
    yield from _blocks(assist["stop"], {SLOT_EFFECT: EFFECT_OFF})
    for form, name in forms.items():
        if name != EFFECT_OFF and not language.sounds_like_a_setting(form):
            by_name.setdefault(name, []).append(form)
    for name, ways in by_name.items():
        said = f"({'|'.join(ways)})"
        yield from _blocks(assist["start_by_its_name"], {SLOT_EFFECT: name}, said)


def make_sentences(language: Language, effects: Mapping[str, str]) -> dict[str, Any]:
    """Return a sentence file's contents, given what each way to say an effect means."""
    assist, words = language.assist, language.assist["words"]
    forms = spoken_forms(effects, words["and"][0])

    def values(kind: str, meaning: str) -> dict[str, Any]:
        return {"values": [{"in": each, "out": meaning} for each in words[kind]]}

    speeds = [
        block
        for direction in (FASTER, SLOWER)
        for block in _blocks(assist[direction], {SLOT_DIRECTION: direction})
    ]
    return {
        "language": language.code,
        "expansion_rules": {
            f"pxs_{k}": _template(v) for k, v in assist["rules"].items()
        },
        "lists": {
            "pxs_all": values("all", ALL_LIGHTS),
            "pxs_anything": {"wildcard": True},
            "pxs_effect": {"values": [{"in": k, "out": v} for k, v in forms.items()]},
            "pxs_everywhere": values("everywhere", ALL_LIGHTS),
            # As a list they count for nothing in a tie, so a light called "Kitchen
            # strip" wins over the strips in the kitchen.
            "pxs_noun": values("noun", "light"),
        },
        "intents": {
            INTENT_SET_EFFECT: {"data": list(_effect_blocks(language, forms))},
            INTENT_CHANGE_SPEED: {"data": speeds},
            INTENT_SET_PALETTE: {"data": list(_blocks(assist["palette"], {}))},
        },
    }
