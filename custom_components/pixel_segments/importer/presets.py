"""What WLED's presets.json says."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from hashlib import sha256
import json
from typing import Any, NamedTuple

from ..const import (
    MAX_CONTROLLER_LEDS,
    MAX_IMPORT_BYTES,
    MAX_OUTPUT_LEDS,
    MAX_PLAYLIST_ITEMS,
)
from ..engine.color.model import Color
from ..engine.layout.folding import Folding
from ..engine.layout.zones import Area, Span
from ..model.errors import InputError
from ..model.wled.effects import FORMER_EFFECTS, WLED_EFFECTS, Counterpart
from .values import Fields, bounded, color, flag, label, listed, records, section, whole

_MOST_SEGMENTS = 64
_USUAL_COLORS = Color((255, 160, 0)), Color((0, 0, 0)), Color((0, 0, 0))
_METEOR_SMOOTH = 77
# Commands of WLED's HTTP API, and the keys that JSON has for them.
_COMMANDS = {"FX": "fx", "SX": "sx", "IX": "ix", "FP": "pal"}
_PICTURE_KEYS = ("fx", "col", "i")
_MOST_TENTHS = 10**7


@dataclass(frozen=True, kw_only=True, slots=True)
class Cut:
    """One segment, as one preset has it."""

    number: int
    name: str
    area: Area
    is_on: bool
    level: int
    colors: tuple[Color, ...]
    effect: int
    counterpart: Counterpart | None
    """None for an effect that WLED itself does not have."""
    palette: int
    speed: int
    intensity: int
    pixels: bytes


class Step(NamedTuple):
    """An entry of a playlist, with its times in seconds."""

    preset: int
    duration: float
    transition: float


class Rotation(NamedTuple):
    """A playlist."""

    steps: tuple[Step, ...]
    rounds: int
    """0 for ever."""
    shuffle: bool
    end: int


@dataclass(frozen=True, kw_only=True, slots=True)
class Preset:
    """A picture or a playlist. One that has neither is a command."""

    number: int
    name: str
    source: str
    """A checksum of all that the file says of it."""
    is_on: bool
    brightness: int | None
    cuts: tuple[Cut, ...]
    rotation: Rotation | None
    switches_map: bool


@dataclass(frozen=True, slots=True)
class Presets:
    """A whole file, by number."""

    presets: tuple[Preset, ...]

    @property
    def cuts(self) -> list[Cut]:
        """Those whose bounds are known."""
        cuts = (cut for preset in self.presets for cut in preset.cuts)
        return [cut for cut in cuts if cut.area.across.length]

    @property
    def reach(self) -> tuple[int, int | None]:
        """How far they reach along a strip, or across and down a matrix."""
        areas = [cut.area for cut in self.cuts]
        flat = [area for area in areas if area.down]
        across = max((_stop(area.across) for area in flat or areas), default=0)
        return across, max((_stop(a.down) for a in flat if a.down), default=None)


def _stop(span: Span) -> int:
    return span.start + (span.length or 0)


def _span(fields: Fields, start: str, stop: str, reverse: str, mirror: str) -> Span:
    first = bounded(fields.get(start), 0, MAX_CONTROLLER_LEDS)
    length = bounded(fields.get(stop), 0, MAX_CONTROLLER_LEDS) - first
    if stop not in fields and start == "start":
        length = bounded(fields.get("len"), 0, MAX_CONTROLLER_LEDS)
    # WLED leaves the offset out of matrices.
    offset = 0 if "stopY" in fields else whole(fields.get("of")) or 0
    folding = Folding(
        flag(fields.get(reverse)),
        flag(fields.get(mirror)),
        bounded(fields.get("grp"), 1, lowest=1),
        bounded(fields.get("spc"), 0),
        offset % (length if length > 0 else MAX_CONTROLLER_LEDS),
    )
    return Span(first, length if length > 0 else None, folding)


def _area(fields: Fields) -> Area:
    across = _span(fields, "start", "stop", "rev", "mi")
    if "stopY" not in fields:
        return Area(across)
    down = _span(fields, "startY", "stopY", "rY", "mY")
    if not flag(fields.get("tp")):
        return Area(across, down)
    # WLED turns and mirrors the picture before it transposes that.
    return Area(
        replace(across, folding=down.folding),
        replace(down, folding=across.folding),
        transposed=True,
    )


def _pixels(values: Iterable[Any]) -> bytes:
    """Read single LEDs: colors in a row, each perhaps after a start and a stop."""
    pixels, start, bounds = bytearray(), 0, list[int]()
    for value in values:
        if isinstance(value, int):
            bounds.append(bounded(value, 0, MAX_OUTPUT_LEDS))
        elif (found := color(value)) and found.channels:
            start = bounds[0] if bounds else start
            stop = min(MAX_OUTPUT_LEDS, max(start + 1, *bounds[1:2], 0))
            pixels = pixels.ljust(3 * stop, b"\0")
            pixels[3 * start : 3 * stop] = bytes(found.channels[:3]) * (stop - start)
            start, bounds = stop, []
    return bytes(pixels)


def _cut(number: int, fields: Fields, effects: dict[int, Counterpart]) -> Cut:
    given = [*listed(fields.get("col"))[:3], None, None, None]
    effect = bounded(fields.get("fx"), 0)
    return Cut(
        number=number,
        name=label(fields.get("n")),
        area=_area(fields),
        is_on=flag(fields.get("on"), default=True),
        level=bounded(fields.get("bri"), 255),
        colors=tuple(color(c) or u for c, u in zip(given, _USUAL_COLORS, strict=False)),
        effect=effect,
        counterpart=effects.get(effect),
        palette=bounded(fields.get("pal"), 0),
        speed=bounded(fields.get("sx"), 128),
        intensity=bounded(fields.get("ix"), 128),
        pixels=_pixels(listed(fields.get("i"))[: 3 * MAX_OUTPUT_LEDS]),
    )


def _from_command(text: str) -> Fields:
    """Return the preset that a command such as `FX=9&A=64` amounts to."""
    given = dict(part.partition("=")[::2] for part in text[:1000].split("&"))
    segment: dict[str, Any] = {
        key: given[name]
        for name, key in _COMMANDS.items()
        if whole(given.get(name)) is not None
    }
    codes = (given.get(name, "") for name in ("CL", "C2", "C3"))
    colors: list[Any] = [c[1:] if c[:1] in ("h", "H", "#") else None for c in codes]
    if given.keys() & {"R", "G", "B"}:
        colors[0] = [given.get(channel, 0) for channel in "RGBW"]
    if any(colors):
        segment["col"] = colors
    return {"seg": segment, "bri": given.get("A"), "on": given.get("T") != "0"}


def _segments(preset: Fields) -> dict[int, Fields]:
    """Return a preset's segments by id. One that stops at 0 is only padding."""
    found = {}
    for place, each in enumerate(records(preset.get("seg"))[:_MOST_SEGMENTS]):
        stop, start = whole(each.get("stop")), whole(each.get("start")) or 0
        if stop is None or stop > start:
            found[bounded(each.get("id"), place)] = each
    return found


def _rotation(fields: Fields) -> Rotation | None:
    numbers = listed(fields.get("ps"))[:MAX_PLAYLIST_ITEMS]

    def seconds(key: str, at: int, usual: int) -> float:
        values = listed(fields.get(key)) or [usual]
        return bounded(values[min(at, len(values) - 1)], usual, _MOST_TENTHS) / 10

    steps = tuple(
        Step(bounded(each, 0), seconds("dur", at, 100), seconds("transition", at, 7))
        for at, each in enumerate(numbers)
    )
    rounds = whole(fields.get("repeat")) or 0
    shuffle = flag(fields.get("r")) or rounds < 0
    end = bounded(fields.get("end"), 0)
    return Rotation(steps, max(0, rounds), shuffle, end) if steps else None


def _effects_of_release(presets: list[Fields]) -> dict[int, Counterpart]:
    """Return what the ids meant. The file has no version, but its keys tell."""
    keys = {key for preset in presets for s in _segments(preset).values() for key in s}
    if keys & {"bm", "lc"} or any("bs" in preset for preset in presets):
        return WLED_EFFECTS
    if "sel" in keys and "c1" not in keys:
        return WLED_EFFECTS | FORMER_EFFECTS
    return WLED_EFFECTS | {_METEOR_SMOOTH: FORMER_EFFECTS[_METEOR_SMOOTH]}


def _usual_bounds(presets: list[Fields]) -> dict[int, Fields]:
    """Return where each segment mostly lies, for presets that did not save that."""
    seen = Counter(
        (number, tuple((key, whole(each[key])) for key in keys if key in each))
        for keys in [("start", "stop", "startY", "stopY")]
        for preset in presets
        for number, each in _segments(preset).items()
        if "stop" in each
    )
    return {number: dict(bounds) for (number, bounds), _ in seen.most_common()[::-1]}


def _has_picture(segment: Fields) -> bool:
    effect, colors, pixels = map(segment.get, _PICTURE_KEYS)
    return whole(effect) is not None or bool(colors or pixels)


def read_presets(content: Fields) -> Presets:
    """Read the presets in an object that has numbers for keys."""
    given = {
        int(key): {**each, **_from_command(each["win"])}
        if isinstance(each.get("win"), str)
        else each
        for key, each in content.items()
        if isinstance(each, dict) and each
    }
    if not given:
        raise InputError("wled_no_presets")
    effects = _effects_of_release(list(given.values()))
    bounds, presets = _usual_bounds(list(given.values())), []
    painted = 0
    for number, fields in sorted(given.items()):
        # A bare object without an id is for all the selected segments.
        for_all = isinstance(fields.get("seg"), dict) and "id" not in fields["seg"]
        cuts = tuple(
            _cut(
                key,
                each if for_all or "stop" in each else {**bounds.get(key, {}), **each},
                effects,
            )
            for key, each in _segments(fields).items()
            if _has_picture(each)
        )
        # A few characters can paint thousands of pixels.
        if (
            painted := painted + sum(len(cut.pixels) for cut in cuts)
        ) > MAX_IMPORT_BYTES:
            raise InputError("wled_too_many_pixels")
        text = json.dumps([number, fields], sort_keys=True)
        brightness = whole(fields.get("bri"))
        presets.append(
            Preset(
                number=number,
                name=label(fields.get("n")) or f"Preset {number}",
                source=sha256(text.encode()).hexdigest()[:16],
                is_on=flag(fields.get("on"), default=True) and brightness != 0,
                brightness=brightness and bounded(brightness, 255, lowest=1),
                cuts=cuts,
                rotation=_rotation(section(fields, "playlist")),
                switches_map=bool(whole(fields.get("ledmap"))),
            )
        )
    return Presets(tuple(presets))
