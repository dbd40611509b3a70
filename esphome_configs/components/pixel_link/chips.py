"""Chips by name, or from a custom mapping. Nothing here imports ESPHome."""

from collections.abc import Mapping
from dataclasses import dataclass
import difflib
import json
import math
from pathlib import Path
import re
from typing import Any
import unicodedata

CUSTOM = "custom"


class ConfigError(ValueError):
    """A setting that cannot work. The message says what to change."""

    def __init__(self, message: str, *path: str | int) -> None:
        super().__init__(message)
        self.path = list(path)


@dataclass(frozen=True, kw_only=True)
class OneWire:
    """Pulse widths. On an inverted chip, "high" is the low pulse that starts a bit."""

    t0h_ns: int
    t0l_ns: int
    t1h_ns: int
    t1l_ns: int
    reset_us: int = 300
    inverted: bool = False
    keep_alive_ms: int = 0


@dataclass(frozen=True, kw_only=True)
class Clocked:
    """Clock rates."""

    clock_hz: int
    max_clock_hz: int
    latch_us: int = 0


@dataclass(frozen=True, kw_only=True)
class PixelFormat:
    """What the description tells Home Assistant about encoding."""

    framing: str
    order: str
    bits: int
    channel_ma: float
    idle_ma: float
    volts: float
    series: bool


@dataclass(frozen=True, kw_only=True)
class Chip:
    """All that the firmware needs to know about a chip."""

    id: str
    names: tuple[str, ...] = ()
    bus: OneWire | Clocked
    format: PixelFormat


def _load_chips() -> dict[str, Chip]:
    text = Path(__file__).with_name("chips.json").read_text(encoding="utf-8")
    return {
        chip_id: Chip(
            id=chip_id,
            names=tuple(record["names"]),
            bus=(Clocked if "clock_hz" in record["bus"] else OneWire)(**record["bus"]),
            format=PixelFormat(**record["format"]),
        )
        for chip_id, record in json.loads(text)["chips"].items()
    }


def _squash(name: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name)).casefold()


CHIPS = _load_chips()
_IDS = {
    _squash(name): chip.id for chip in CHIPS.values() for name in (chip.id, *chip.names)
} | {CUSTOM: CUSTOM}


def chip_id(name: str) -> str:
    """Return the id for a name in any case, with or without hyphens and spaces."""
    if found := _IDS.get(_squash(name)):
        return found
    close = difflib.get_close_matches(_squash(name), _IDS, n=3)
    # Swapped digits are the likeliest slip, so the same characters come first.
    close.sort(key=lambda match: sorted(match) != sorted(_squash(name)))
    nearest = " or ".join(dict.fromkeys(_IDS[match] for match in close))
    advice = (
        f"Did you mean {nearest}?" if nearest else f"Use one of {', '.join(CHIPS)}."
    )
    raise ConfigError(
        f"Unknown chip '{name}'. {advice} For a chip that is not listed, write "
        "'chip: custom' and describe it under 'custom:'."
    )


_PULSES = ("t0h_ns", "t0l_ns", "t1h_ns", "t1l_ns")
_ONE_WIRE_KEYS = (*_PULSES, "reset_us", "inverted", "keep_alive_ms")
_CLOCKED_KEYS = ("clock_hz", "latch_us")
_WHOLE_NUMBERS = dict.fromkeys(_PULSES, (100, 10_000)) | {
    "reset_us": (50, 20_000),
    "keep_alive_ms": (0, 60_000),
    "clock_hz": (100_000, 40_000_000),
    "latch_us": (0, 20_000),
    "bits": (5, 16),
}
_NUMBERS = {"channel_ma": (0.1, 1000), "idle_ma": (0, 100), "volts": (1, 60)}
_SWITCHES = ("inverted", "series")
_WORDS = ("framing", "order")
CUSTOM_KEYS = (*_WHOLE_NUMBERS, *_NUMBERS, *_SWITCHES, *_WORDS)


@dataclass(frozen=True)
class _Framing:
    buses: tuple[type, ...]
    dies: tuple[str, ...]
    bits: tuple[int, ...]


_FRAMINGS = {
    "plain": _Framing(
        (OneWire, Clocked), ("RGB", "RGBW", "RGBWC", "W", "WC", "WCA"), (8, 16)
    ),
    "tm1814": _Framing((OneWire,), ("RGBW",), (8,)),
    "tm1829": _Framing((OneWire,), ("RGB",), (8,)),
    "tm1914": _Framing((OneWire,), ("RGB",), (8,)),
    "fw1906": _Framing((OneWire,), ("RGBWC",), (8,)),
    "sm16825": _Framing((OneWire,), ("RGBWC",), (16,)),
    "packed": _Framing((OneWire, Clocked), ("W", "WC"), (8,)),
    "tripled": _Framing((OneWire, Clocked), ("W",), (8,)),
    "apa102": _Framing((Clocked,), ("RGB",), (8,)),
    "apa102_ones": _Framing((Clocked,), ("RGB",), (8,)),
    "hd108": _Framing((Clocked,), ("RGB",), (16,)),
    "lpd8806": _Framing((Clocked,), ("RGB",), (7,)),
    "lpd6803": _Framing((Clocked,), ("RGB",), (5,)),
    "p9813": _Framing((Clocked,), ("RGB",), (8,)),
}
# The current at each gain. Higher gains are unevenly spaced, and not offered.
SM16825_MA = tuple(round(10.2 + 10.1 * gain, 1) for gain in range(12))


def custom_chip(mapping: Mapping[str, Any]) -> Chip:
    """Return the chip that a `custom:` mapping describes."""
    values = {key: _custom_value(key, value) for key, value in mapping.items()}
    bus = _custom_bus(values)
    return Chip(id=CUSTOM, bus=bus, format=_custom_format(values, bus))


def _custom_value(key: str, value: Any) -> Any:
    if key in _WORDS:
        return str(value).strip()
    if key in _SWITCHES:
        if str(value).lower() not in ("true", "false"):
            raise ConfigError(f"Set '{key}' to true or false.", key)
        return str(value).lower() == "true"
    if key not in CUSTOM_KEYS:
        raise ConfigError(
            f"A custom chip has no '{key}'. Use {', '.join(CUSTOM_KEYS)}.", key
        )
    low, high = (_WHOLE_NUMBERS | _NUMBERS)[key]
    try:
        number = float(str(value))
    except ValueError:
        number = math.nan
    if not low <= number <= high:
        raise ConfigError(
            f"Set '{key}' to a number from {low} to {high}, with no unit.", key
        )
    return round(number) if key in _WHOLE_NUMBERS else number


def _custom_bus(values: dict[str, Any]) -> OneWire | Clocked:
    one_wire = {key: values[key] for key in _ONE_WIRE_KEYS if key in values}
    clocked = {key: values[key] for key in _CLOCKED_KEYS if key in values}
    if "clock_hz" in clocked and not one_wire:
        return Clocked(max_clock_hz=clocked["clock_hz"], **clocked)
    if clocked or any(key not in one_wire for key in _PULSES):
        raise ConfigError(
            f"Give either all of {', '.join(_PULSES)} for a one-wire chip, or clock_hz "
            "for a clocked one, and no setting of the other kind."
        )
    if one_wire["t1h_ns"] <= one_wire["t0h_ns"]:
        raise ConfigError("Make 't1h_ns' longer than 't0h_ns'.", "t1h_ns")
    return OneWire(**one_wire)


def _custom_format(values: dict[str, Any], bus: OneWire | Clocked) -> PixelFormat:
    for key in ("order", "channel_ma"):
        if key not in values:
            raise ConfigError(f"Add '{key}' to the custom chip.")
    name = values.get("framing", "plain").lower()
    fitting = [key for key, each in _FRAMINGS.items() if type(bus) in each.buses]
    if name not in fitting:
        raise ConfigError(
            f"For this kind of chip, set 'framing' to one of {', '.join(fitting)}.",
            "framing",
        )
    framing = _FRAMINGS[name]
    order = values["order"].upper()
    letters = framing.dies
    if sorted(order) not in map(sorted, letters):
        raise ConfigError(
            f"Set 'order' to the letters of {' or '.join(letters)}, as they are sent.",
            "order",
        )
    bits = values.get("bits", framing.bits[0])
    if bits not in framing.bits:
        choices = " or ".join(map(str, framing.bits))
        raise ConfigError(f"With {name} framing, set 'bits' to {choices}.", "bits")
    channel_ma = values["channel_ma"]
    if name == "tm1814" and not (6.5 <= channel_ma <= 38 and channel_ma % 0.5 == 0):
        raise ConfigError(
            "With tm1814 framing, set 'channel_ma' from 6.5 to 38, in steps of 0.5.",
            "channel_ma",
        )
    if name == "sm16825" and channel_ma not in SM16825_MA:
        raise ConfigError(
            "With sm16825 framing, set 'channel_ma' to one of "
            f"{', '.join(map(str, SM16825_MA))}.",
            "channel_ma",
        )
    return PixelFormat(
        framing=name,
        order=order,
        bits=bits,
        channel_ma=channel_ma,
        idle_ma=values.get("idle_ma", 1),
        volts=values.get("volts", 5),
        series=values.get("series", False),
    )
