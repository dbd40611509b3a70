"""What our intents share: the lights that are meant, and answers in the language."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from typing import Any, override

from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import State
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import intent
import voluptuous as vol

from ..const import MAX_NAME_LENGTH
from ..model.library import Library
from ..model.names import nearest
from ..runtime.singletons import async_get_shared
from .language import EFFECTS, Language, async_get_languages
from .spoken import find_spoken
from .targets import async_find_lights

_Code = intent.IntentResponseErrorCode

TARGET_HELP = (
    " Give a light's name, an area or a floor, or the name 'all'. With none of them it"
    " acts on the user's own area. Other lights are left alone."
)


class RefusalError(Exception):
    """An answer that explains why nothing changed.

    With the default code, a pipeline that has an LLM agent lets that have a try.
    """

    def __init__(self, speech: str, code: _Code = _Code.NO_VALID_TARGETS) -> None:
        super().__init__(speech)
        self.code = code


class Request:
    """One thing that was said."""

    def __init__(
        self,
        heard: intent.Intent,
        slots: Mapping[str, str],
        language: Language,
        library: Library,
    ) -> None:
        self.hass = heard.hass
        self.heard = heard
        self.slots = slots
        self.language = language
        self.library = library

    def lights(self) -> list[State]:
        """Return our lights among those that are meant."""
        if not (lights := async_find_lights(self.heard, self.slots)):
            raise RefusalError(self.language.answer("no_light"))
        return lights

    def available(self, lights: list[State]) -> list[State]:
        """Return those that can be reached, which must be some."""
        if not (lights := [each for each in lights if each.state != STATE_UNAVAILABLE]):
            raise RefusalError(
                self.language.answer("unavailable"), _Code.FAILED_TO_HANDLE
            )
        return lights

    def find(self, said: str, ways: Mapping[str, str]) -> str | None:
        """Return what was said, given what each way to say something means."""
        ampersand = self.language.assist["words"]["and"][0]
        return find_spoken(said[: 2 * MAX_NAME_LENGTH], ways, ampersand)

    def ways_to_say(self, kind: str, names: Iterable[str]) -> dict[str, str]:
        """Return what each way to say some effects or palettes means."""
        return self.language.ways_to_say(kind, names, self._saved(kind))

    def name_of(self, kind: str, name: str) -> str:
        """Return what to call an effect or a palette."""
        return name if name in self._saved(kind) else self.language.name_of(kind, name)

    def unknown(self, kind: str, said: str, names: Iterable[str]) -> RefusalError:
        """Return the refusal of a name, with the nearest ones."""
        said, answer = said[: 2 * MAX_NAME_LENGTH], self.language.answer
        *others, last = nearest(said, (self.name_of(kind, name) for name in names))
        choices = (
            answer("either", others=", ".join(others), last=last) if others else last
        )
        key = f"unknown_{kind.removesuffix('s')}"
        return RefusalError(answer(key, name=said, choices=choices))

    def done(
        self, lights: list[State], key: str, **facts: str
    ) -> intent.IntentResponse:
        """Return the response to a request that changed some lights, or none."""
        response, answer = self.heard.create_response(), self.language.answer
        entity = intent.IntentResponseTargetType.ENTITY
        response.async_set_results(
            [intent.IntentResponseTarget(s.name, entity, s.entity_id) for s in lights]
        )
        response.async_set_states(
            [self.hass.states.get(s.entity_id) or s for s in lights]
        )
        where = (
            lights[0].name if len(lights) == 1 else answer("lights", count=len(lights))
        )
        response.async_set_speech(answer(key, where=where, **facts))
        return response

    def _saved(self, kind: str) -> list[str]:
        library = self.library
        return (
            [*library.looks, *library.playlists]
            if kind == EFFECTS
            else [*library.palettes]
        )


class SegmentIntentHandler(intent.IntentHandler):
    """An intent with one slot of its own, for lights that are named or nearby."""

    slot: str

    @property
    @override
    def slot_schema(self) -> dict[Any, Any]:
        return {
            vol.Required(self.slot): intent.non_empty_string,
            **{
                vol.Optional(slot): intent.non_empty_string
                for slot in ("name", "area", "floor", "preferred_area_id")
            },
        }

    @override
    async def async_handle(self, intent_obj: intent.Intent) -> intent.IntentResponse:
        given = self.async_validate_slots(intent_obj.slots)
        slots = {name: slot["value"] for name, slot in given.items()}
        hass, response = intent_obj.hass, intent_obj.create_response()
        language = (await async_get_languages(hass)).nearest(intent_obj.language)
        library = (await async_get_shared(hass)).library
        try:
            return await self._async_carry_out(
                Request(intent_obj, slots, language, library)
            )
        except RefusalError as refusal:
            response.async_set_error(refusal.code, str(refusal))
        except Unauthorized:
            response.async_set_error(
                _Code.FAILED_TO_HANDLE, language.answer("not_allowed")
            )
        return response

    @abstractmethod
    async def _async_carry_out(self, request: Request) -> intent.IntentResponse: ...
