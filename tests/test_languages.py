"""Each language has all that English has, with the same placeholders."""

from collections import Counter
import json
import re

import pytest
import yaml

from custom_components.pixel_segments.engine.pictures.effects import EFFECTS, FAMILIES
from custom_components.pixel_segments.model.library import BUILT_IN_PALETTES
from custom_components.pixel_segments.model.look import (
    LIVE,
    OWN_PICTURES,
    SAME_AS_WHOLE,
)
from custom_components.pixel_segments.model.names import fold
from tests.home.process import INTEGRATION

FOLDER = INTEGRATION / "languages"
CODES = json.loads((FOLDER / "index.json").read_text())
OTHERS = [code for code in CODES if code != "en"]
ENGLISH_NAMES = {
    "effects": {
        name: {"name": name, "summary": each.summary, "intensity": each.intensity}
        for name, each in EFFECTS.items()
    }
    | {name: {"name": name} for name in (*OWN_PICTURES, SAME_AS_WHOLE, LIVE)},
    "palettes": {name: {"name": name} for name in BUILT_IN_PALETTES},
    "families": {family.name: family.name for family in FAMILIES},
}


def read(code, part):
    if part == "core":
        return json.loads((INTEGRATION / f"translations/{code}.json").read_text())
    if part == "assist":
        return yaml.safe_load((FOLDER / code / "assist.yaml").read_text())
    if (code, part) == ("en", "names"):
        return ENGLISH_NAMES
    return json.loads((FOLDER / code / f"{part}.json").read_text())


def texts(code, part):
    def flat(node, path):
        if isinstance(node, str):
            yield path, node
        elif isinstance(node, dict):
            for key, value in node.items():
                yield from flat(value, f"{path}/{key}")

    content = read(code, part)
    return dict(flat(content["answers"] if part == "assist" else content, part))


def placeholders(text):
    return set(re.findall(r"\{[^}]*\}", text))


def test_the_index_has_every_language():
    assert set(CODES) == {path.name for path in FOLDER.iterdir() if path.is_dir()}
    assert set(CODES) == {path.stem for path in INTEGRATION.glob("translations/*")}


@pytest.mark.parametrize("part", ["core", "card", "names", "assist"])
@pytest.mark.parametrize("code", OTHERS)
def test_no_key_is_missing_and_no_placeholder_changed(code, part):
    english, other = texts("en", part), texts(code, part)

    assert other.keys() == english.keys()
    for key, text in other.items():
        assert placeholders(text) == placeholders(english[key]), key
        assert bool(text.strip()) == bool(english[key]), key
        # The frontend takes an apostrophe before a brace for a quote, and < for a tag.
        assert not re.search(r"'[{}]|<\w", text) or part != "core", key
    assert sum(other[key] == english[key] for key in other) < len(other) / 4


@pytest.mark.parametrize("code", OTHERS)
def test_assist_has_every_kind_of_sentence(code):
    english, other = read("en", "assist"), read(code, "assist")

    assert other.keys() == english.keys()
    assert other["words"].keys() == english["words"].keys()
    assert all(other.values())


@pytest.mark.parametrize("kind", ["effects", "palettes"])
@pytest.mark.parametrize("code", OTHERS)
def test_a_name_means_one_thing(code, kind):
    ways = Counter(
        way
        for name, entry in read(code, "names")[kind].items()
        for way in set(map(fold, (name, entry["name"], *entry.get("say", ()))))
    )

    assert [way for way, count in ways.items() if count > 1] == []
