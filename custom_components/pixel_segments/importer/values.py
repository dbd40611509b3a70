"""Values in WLED's files. Any may be missing, or written by hand."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from ..const import MAX_NAME_LENGTH
from ..engine.color.model import Color, white_at
from ..model.errors import InputError
from ..model.inputs import parse_name

type Fields = Mapping[str, Any]

# Leaves room for a number that tells namesakes apart.
_LONGEST_NAME = MAX_NAME_LENGTH - 4
_LOWEST_KELVIN = 1000


def whole(value: Any) -> int | None:
    """Return a whole number, unless it is none."""
    if isinstance(value, int | float | str) and not isinstance(value, bool):
        with suppress(ValueError, OverflowError):
            return round(float(value))
    return None


def bounded(value: Any, default: int, highest: int = 255, lowest: int = 0) -> int:
    """Return the nearest whole number in a range."""
    number = whole(value)
    return default if number is None else min(highest, max(lowest, number))


def flag(value: Any, *, default: bool = False) -> bool:
    """Read true or false, which WLED also takes as 1 or 0."""
    if isinstance(value, str):
        return {"true": True, "false": False}.get(value.lower(), default)
    return bool(value) if isinstance(value, int) else default


def section(value: Any, *path: str) -> Fields:
    """Return the object at a path, or an empty one."""
    for key in path:
        value = value.get(key) if isinstance(value, dict) else None
    return value if isinstance(value, dict) else {}


def listed(value: Any) -> list[Any]:
    """Return a list, also where a lone value stands for one."""
    return value if isinstance(value, list) else [] if value is None else [value]


def records(value: Any) -> list[Fields]:
    """Return the objects in a list."""
    return [each for each in listed(value) if isinstance(each, dict)]


def label(value: Any) -> str:
    """Return a name that can be saved, or nothing."""
    if isinstance(value, str | int):
        with suppress(InputError):
            return parse_name(str(value).strip()[:_LONGEST_NAME])
    return ""


def color(value: Any) -> Color | None:
    """Read channels in a list or an object, a hex code, or kelvin."""
    if isinstance(value, str):
        try:
            value = list(bytes.fromhex(value[:20].strip().removeprefix("#")))
        except ValueError:
            return None
    elif isinstance(value, dict):
        value = [value.get(channel, 0) for channel in "rgbw"]
    if len(values := listed(value)) == 1 and (kelvin := whole(values[0])) is not None:
        return white_at(kelvin) if kelvin >= _LOWEST_KELVIN else Color((0, 0, 0))
    if len(values) < 3:
        return None
    channels = tuple(bounded(each, 0) for each in values[:4])
    return Color(channels if channels[3:] > (0,) else channels[:3])
