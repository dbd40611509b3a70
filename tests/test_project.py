"""Rules that hold for the source as a whole."""

import ast
import json
import re

from homeassistant.helpers import selector
import yaml

from custom_components.pixel_segments.engine.pictures.palettes import (
    DEFAULT_PALETTE,
    LIGHT_PALETTES,
    PALETTES,
)
from custom_components.pixel_segments.link import errors
from tests.generators import dimming_plot
from tests.home.process import INTEGRATION, ROOT

TEXTS = json.loads((INTEGRATION / "translations/en.json").read_text())


def test_every_refusal_has_a_message_with_its_placeholders():
    messages = {key: text["message"] for key, text in TEXTS["exceptions"].items()}
    for flow in (
        TEXTS["config"],
        TEXTS["options"],
        TEXTS["config_subentries"]["segment"],
    ):
        messages |= flow["error"]
    refusals = [
        (node.args[0].value, {keyword.arg for keyword in node.keywords})
        for file in INTEGRATION.rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text()))
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") == "InputError"
        and isinstance(node.args[0], ast.Constant)
    ]
    refusals += [
        (cause.key, set())
        for cause in vars(errors).values()
        if isinstance(cause, type) and issubclass(cause, errors.LinkError)
    ]

    assert len(refusals) > 30
    for key, given in refusals:
        assert set(re.findall(r"\{(\w+)\}", messages[key])) <= given, key


def test_every_action_field_has_a_selector_an_example_and_a_text():
    actions = yaml.safe_load((INTEGRATION / "services.yaml").read_text())
    icons = json.loads((INTEGRATION / "icons.json").read_text())

    assert actions.keys() == TEXTS["services"].keys() == icons["services"].keys()
    for name, action in actions.items():
        assert action["fields"].keys() == TEXTS["services"][name]["fields"].keys()
        for field in action["fields"].values():
            assert "example" in field
            selector.validate_selector(field["selector"])


def test_the_actions_offer_every_built_in_palette():
    actions = yaml.safe_load((INTEGRATION / "services.yaml").read_text())
    offered = actions["set_effect"]["fields"]["palette"]["selector"]["select"]

    assert set(offered["options"]) == {DEFAULT_PALETTE, *LIGHT_PALETTES, *PALETTES}


def test_links_in_the_manual_lead_somewhere():
    def anchors(page):
        headings = re.findall(r"(?m)^#+ (.+)", page.read_text())
        return {re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings}

    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        links = re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text())
        for path, anchor in links:
            target = page.parent / path if path else page
            assert target.exists(), (page.name, path)
            assert not anchor or anchor in anchors(target), (page.name, path, anchor)


def test_the_dimming_plot_is_up_to_date():
    assert dimming_plot.PICTURE.read_text() == dimming_plot.draw(), (
        "Run script/generate-dimming"
    )
