"""What an import makes, and what it changes or leaves out on the way."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from ..model.inputs import as_markdown

# Lists of names, and then lists of notes. Each has a heading among the translations.
SEGMENTS, LOOKS, PLAYLISTS, PALETTES, ALREADY_THERE = _NAMES = (
    "segments",
    "looks",
    "playlists",
    "palettes",
    "already_there",
)
SETTINGS, APPROXIMATED, LEFT_OUT = _NOTES = "settings", "approximated", "left_out"

type Texts = Mapping[str, str]


class Note(NamedTuple):
    """A translation key with its placeholders, about something with a name."""

    name: str
    key: str
    facts: tuple[tuple[str, str], ...]

    def text(self, texts: Texts) -> str:
        """Return the sentence."""
        return texts[self.key].format_map(dict(self.facts))


async def async_get_texts(hass: HomeAssistant) -> Texts:
    """Return the report's sentences in the home's language."""
    prefix = f"component.{DOMAIN}.common.wled_"
    texts = await async_get_translations(hass, hass.config.language, "common", [DOMAIN])
    return {key.removeprefix(prefix): text for key, text in texts.items()}


@dataclass(slots=True)
class Report:
    """Nothing is in it twice."""

    names: dict[str, dict[str, None]] = field(
        default_factory=lambda: {kind: {} for kind in _NAMES}
    )
    notes: dict[str, dict[Note, None]] = field(
        default_factory=lambda: {kind: {} for kind in _NOTES}
    )

    def add(self, kind: str, name: str) -> None:
        """Add a name to a list of names."""
        self.names[kind][name] = None

    def note(self, kind: str, name: str, key: str, /, **facts: object) -> None:
        """Add a note."""
        given = tuple((fact, str(value)) for fact, value in facts.items())
        self.notes[kind][Note(name, key, given)] = None

    def as_response(self, texts: Texts) -> dict[str, Any]:
        """Return an action's answer."""
        return {kind: list(names) for kind, names in self.names.items()} | {
            kind: [{"name": note.name, "reason": note.text(texts)} for note in notes]
            for kind, notes in self.notes.items()
        }

    def as_markdown(self, texts: Texts) -> str:
        """Return a form's text, with each sentence once and its names in front."""
        parts = [
            f"**{texts[kind]}:** {as_markdown(', '.join(names))}"
            for kind, names in self.names.items()
            if names
        ]
        for kind, notes in self.notes.items():
            names_by_text: dict[str, list[str]] = {}
            for note in notes:
                names_by_text.setdefault(note.text(texts), []).append(note.name)
            lines = [
                f"- *{as_markdown(', '.join(names))}*: {as_markdown(text)}"
                for text, names in names_by_text.items()
            ]
            if lines:
                parts += [f"**{texts[kind]}**", "\n".join(lines)]
        return "\n\n".join(parts) or texts["nothing"]
