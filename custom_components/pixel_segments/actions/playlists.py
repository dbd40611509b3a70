"""Reading the playlist that an action gives."""

from collections.abc import Mapping
from typing import Any

from homeassistant.components.light import ATTR_EFFECT, ATTR_TRANSITION, EFFECT_OFF
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import VolDictType
import voluptuous as vol

from ..const import MAX_ITEM_SECONDS, MAX_PLAYLIST_ITEMS, MAX_TRANSITION_SECONDS
from ..model.commands import ATTR_STYLE, parse_style, with_effect
from ..model.errors import InputError
from ..model.library import Library
from ..model.playlist import Item, Playlist
from ..model.state import SegmentState

ATTR_DURATION = "duration"
ATTR_ITEMS = "items"
ATTR_REPEAT = "repeat"
ATTR_SHUFFLE = "shuffle"

_DEFAULTS = {ATTR_DURATION: 30, ATTR_STYLE: "fade"}
_USUAL_TRANSITION = 1
_SETTINGS = (ATTR_DURATION, ATTR_TRANSITION, ATTR_STYLE)

# Items and times are read later, where a refusal can be translated.
PLAYLIST_FIELDS: VolDictType = {
    vol.Required(ATTR_ITEMS): cv.ensure_list,
    vol.Optional(ATTR_REPEAT, default=True): cv.boolean,
    vol.Optional(ATTR_SHUFFLE, default=False): cv.boolean,
    **{vol.Optional(name): object for name in _SETTINGS},
}


def _seconds(value: Any, shortest: float, longest: float, number: int) -> float:
    try:
        seconds: float = cv.time_period(value).total_seconds()
    except vol.Invalid, OverflowError, ValueError:
        seconds = -1
    if isinstance(value, bool) or not shortest <= seconds <= longest:
        raise InputError(
            "playlist_time",
            number=number,
            value=value,
            shortest=shortest,
            longest=f"{longest:g}",
        )
    return seconds


def _item(number: int, given: Any, usual: Mapping[str, Any], library: Library) -> Item:
    fields = given if isinstance(given, Mapping) else {ATTR_EFFECT: given}
    effect = fields.get(ATTR_EFFECT)
    if fields.keys() - {ATTR_EFFECT, *_SETTINGS} or not isinstance(
        effect, str | int | float
    ):
        raise InputError("playlist_item", number=number, value=given)
    state = with_effect(SegmentState(), str(effect), library)
    if state.playing:
        raise InputError("playlist_not_here", name=state.playing.name)
    fields = {**usual, **{k: v for k, v in fields.items() if v is not None}}
    duration = _seconds(fields[ATTR_DURATION], 1, MAX_ITEM_SECONDS, number)
    transition = fields.get(ATTR_TRANSITION, _USUAL_TRANSITION)
    return Item(
        effect=state.look_name or state.look.effect or EFFECT_OFF,
        duration=duration,
        transition=_seconds(
            transition, 0, min(duration, MAX_TRANSITION_SECONDS), number
        ),
        style=parse_style(str(fields[ATTR_STYLE])),
    )


def read_playlist(data: Mapping[str, Any], library: Library) -> Playlist:
    """Return a call's playlist. Its own settings are for items that have none."""
    given = data[ATTR_ITEMS]
    if len(given) == 1 and isinstance(given[0], str) and not library.is_saved(given[0]):
        given = given[0][:10_000].split(",")
    if not 1 <= len(given) <= MAX_PLAYLIST_ITEMS:
        raise InputError("playlist_size", limit=MAX_PLAYLIST_ITEMS)
    usual = _DEFAULTS | {k: data[k] for k in _SETTINGS if data.get(k) is not None}
    return Playlist(
        items=tuple(_item(n, each, usual, library) for n, each in enumerate(given, 1)),
        repeat=data[ATTR_REPEAT],
        shuffle=data[ATTR_SHUFFLE],
    )
