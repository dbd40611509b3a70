"""The stored settings of live input, in a subentry, and of sound, in the options."""

from collections.abc import Mapping
from dataclasses import asdict, fields
from typing import Any

from ..live.settings import LiveSettings, Protocol, SoundSettings

_LIVE, _SOUND = "live", "sound"


def _known(kind: type, stored: Mapping[str, Any]) -> dict[str, Any]:
    return {
        each.name: stored[each.name] for each in fields(kind) if each.name in stored
    }


def _with(
    data: Mapping[str, Any], key: str, settings: LiveSettings | SoundSettings | None
) -> dict[str, Any]:
    others = {name: value for name, value in data.items() if name != key}
    return others | {key: asdict(settings)} if settings else others


def read_live(data: Mapping[str, Any]) -> LiveSettings | None:
    """Return a segment's live input, unless it has none that this release knows."""
    if (stored := data.get(_LIVE)) is None or stored["protocol"] not in Protocol:
        return None
    protocol = Protocol(stored["protocol"])
    return LiveSettings(**_known(LiveSettings, stored) | {"protocol": protocol})


def with_live(data: Mapping[str, Any], settings: LiveSettings | None) -> dict[str, Any]:
    """Return a subentry's data with other settings."""
    return _with(data, _LIVE, settings)


def read_sound(options: Mapping[str, Any]) -> SoundSettings | None:
    """Return a controller's source of sound, if it has one."""
    stored = options.get(_SOUND)
    return None if stored is None else SoundSettings(**_known(SoundSettings, stored))


def with_sound(
    options: Mapping[str, Any], settings: SoundSettings | None
) -> dict[str, Any]:
    """Return a controller's options with other settings."""
    return _with(options, _SOUND, settings)
