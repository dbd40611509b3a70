"""The English sentences, in the format of core's custom sentence files.

Core tries custom sentences before its own, and skips its fallback recognizer when one
nearly matches. So every sentence here holds the word "effect" or spells out an
effect's name: a list of names would nearly match "set anything to anything".
"""

from collections.abc import Iterable, Iterator
from typing import Any

from homeassistant.components.light import EFFECT_OFF
from homeassistant.const import Platform

from . import ALL_LIGHTS, INTENT_SET_EFFECT, SLOT_EFFECT, SLOT_LIGHT, SLOT_SHOWING
from .spoken import sounds_like_a_setting, spoken_forms

LANGUAGE = "en"

# Rules and lists share a namespace with core's and the user's, hence the prefix.
_RULES = {
    "pxs_the": "(the|my|our)",
    "pxs_set": "(set|change|switch|turn)",
    "pxs_start": "(start|run|show|use)",
    "pxs_stop": "(stop|end|cancel|clear|turn off|switch off)",
    "pxs_in": "(in|on|of|for)",
    "pxs_here": "([in] here|in this room)",
    "pxs_room": "[<pxs_the>] ({area}|{floor} [floor])",
    "pxs_lights": "[all [of]] [<pxs_the>] {pxs_noun}",
    "pxs_where": (
        f"(<pxs_in> <pxs_room>|[<pxs_the>] {{floor}}|<pxs_here>"
        f"|{{pxs_everywhere:{SLOT_LIGHT}}})"
    ),
    "pxs_name": (
        f"[<pxs_the>] {{name:{SLOT_LIGHT}}} [{{pxs_noun}}] [<pxs_in> <pxs_room>]"
    ),
    "pxs_place": (
        "(<pxs_room> [{pxs_noun}]|<pxs_lights> <pxs_where>|[<pxs_the>] {pxs_noun}"
        f"|{{pxs_all:{SLOT_LIGHT}}} [of] [<pxs_the>] {{pxs_noun}})"
    ),
    "pxs_on_place": (
        "(<pxs_where>|<pxs_in> (<pxs_room> {pxs_noun}|<pxs_lights> [<pxs_where>]))"
    ),
}
# As a list they count for nothing in a tie, so a light called "Kitchen strip" wins over
# the strips in the kitchen.
_NOUNS = [
    "light[s]",
    "lighting",
    "led[s]",
    "[(led|light) ]strip[s]",
    "led light[s]",
    "segment[s]",
]
_ANY_EFFECT = f"{{pxs_anything:{SLOT_EFFECT}}}"
_KNOWN_EFFECT = f"{{pxs_effect:{SLOT_EFFECT}}}"
_SHOWING = f"{{pxs_effect:{SLOT_SHOWING}}}"


def _start_sentences(target: str, on_target: str) -> list[str]:
    return [
        f"<pxs_set> {target} effect to {_ANY_EFFECT}",
        f"<pxs_set> [the] effect {on_target} to {_ANY_EFFECT}",
        f"<pxs_set> {target} to [the] {_ANY_EFFECT} effect",
        f"<pxs_set> {target} to [the] effect {_ANY_EFFECT}",
        f"<pxs_start> [the] {_ANY_EFFECT} effect {on_target}",
        f"<pxs_start> [the] effect {_ANY_EFFECT} {on_target}",
    ]


def _stop_sentences(target: str, on_target: str) -> list[str]:
    return [
        f"<pxs_stop> [all] [the] effect[s] {on_target}",
        f"<pxs_stop> {target} effect[s]",
        f"(turn|switch) [the] effect[s] (off;{on_target})",
        f"(turn|switch) {target} effect[s] off",
        f"<pxs_set> {target} to no effect",
        f"stop [the] {_SHOWING} effect {on_target}",
    ]


def _blocks(effect: str | None, by_name: list[str], by_place: list[str]) -> list[Any]:
    """Return the sentences that name a light first, so that they win ties."""
    blocks: list[dict[str, Any]] = [
        {"sentences": by_name, "requires_context": {"domain": Platform.LIGHT.value}},
        {"sentences": by_place},
    ]
    if effect:
        for block in blocks:
            block["slots"] = {SLOT_EFFECT: effect}
    return blocks


def _data(forms: dict[str, list[str]]) -> Iterator[Any]:
    by_name = "<pxs_name>", "<pxs_in> <pxs_name>"
    by_place = "<pxs_place>", "<pxs_on_place>"
    yield from _blocks(
        None,
        [
            *_start_sentences(*by_name),
            f"(play|put|turn on) [the] {_KNOWN_EFFECT} effect on <pxs_name>",
        ],
        [
            *_start_sentences(*by_place),
            f"<pxs_set> [the] effect to {_ANY_EFFECT} [<pxs_where>]",
            f"<pxs_start> [the] {_ANY_EFFECT} effect",
        ],
    )
    yield from _blocks(
        EFFECT_OFF,
        _stop_sentences(*by_name),
        [
            *_stop_sentences(*by_place),
            "<pxs_stop> [all] [the] [light] effect[s]",
            "(turn|switch) [the] [light] effect[s] off",
            f"stop [the] {_SHOWING} effect",
        ],
    )
    for name, ways in forms.items():
        if not sounds_like_a_setting(name):
            said = f"({'|'.join(ways)})"
            yield from _blocks(
                name,
                [
                    f"<pxs_set> <pxs_name> to [the] {said} [mode]",
                    f"(make <pxs_name>|put <pxs_name> on) {said}",
                    f"(run|play|put|turn on) {said} on <pxs_name>",
                ],
                [f"<pxs_set> <pxs_place> to [the] {said} [mode]"],
            )


def make_sentences(effects: Iterable[str]) -> dict[str, Any]:
    """Return the contents of the sentence file for some effects and looks."""
    forms = spoken_forms(effects)
    known = [{"in": way, "out": name} for name, ways in forms.items() for way in ways]
    return {
        "language": LANGUAGE,
        "expansion_rules": _RULES,
        "lists": {
            "pxs_all": {"values": [{"in": "all", "out": ALL_LIGHTS}]},
            "pxs_anything": {"wildcard": True},
            "pxs_effect": {"values": known},
            "pxs_everywhere": {"values": [{"in": "everywhere", "out": ALL_LIGHTS}]},
            "pxs_noun": {"values": [{"in": noun, "out": "light"} for noun in _NOUNS]},
        },
        "intents": {INTENT_SET_EFFECT: {"data": list(_data(forms))}},
    }
