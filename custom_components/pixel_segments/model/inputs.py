"""Hosts, keys, names, numbers and colors, as people type them."""

from base64 import b64decode
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from ipaddress import IPv4Address, ip_address
import re
from sys import float_info
from typing import Any
import unicodedata
from urllib.parse import urlsplit

from homeassistant.util.color import COLORS, color_temperature_to_rgb
import voluptuous as vol

from ..const import MAX_NAME_LENGTH
from ..engine.arrays import Rgb
from .errors import InputError
from .names import find, fold, nearest, tidy

_HOST_NAME = re.compile(r"(?!-)[\w-]{1,63}(\.[\w-]{1,63})*", re.ASCII)
_WEB_PORTS = (80, 443)
_KEY_BYTES = 32
_HEX = re.compile(r"(?:#|0x)?([0-9a-f]{3}|[0-9a-f]{6})")
_TRIPLE = re.compile(
    r"(?:rgb)?[(\[]?\s*([0-9]+)[,\s]+([0-9]+)[,\s]+([0-9]+)\s*[)\]]?",
)
_COLOR_NAMES: dict[str, tuple[float, float, float]] = {
    **COLORS,
    "off": (0, 0, 0),
    "warmwhite": color_temperature_to_rgb(2700),
    "coolwhite": color_temperature_to_rgb(6500),
    "coldwhite": color_temperature_to_rgb(6500),
}
# An action's form offers a picker and a text field, and says here which was used.
_CHOICE = "active_choice"
_BETWEEN_COLORS = re.compile(r",\s*(?=[#a-zA-Z(\[])")
_MARKUP = re.compile(r"[^\w\s,]|_")


def parse_host(text: str, port: int) -> tuple[str, int]:
    """Return a host and a port. A port typed after the host wins over `port`."""
    typed = tidy(text)
    with suppress(ValueError):
        return str(ip_address(typed)), port
    try:
        url = urlsplit(typed if "://" in typed else f"//{typed}")
        host, typed_port = (url.hostname or "").rstrip("."), url.port
        if ":" in host or host.replace(".", "").isdigit():
            host = str(ip_address(host))
        elif not _HOST_NAME.fullmatch(host) or len(host) > 253:
            raise ValueError(host)
    except ValueError as error:
        raise InputError("invalid_host") from error
    # An address copied from a browser has the web server's port, not the API's.
    return host, port if not typed_port or typed_port in _WEB_PORTS else typed_port


def parse_sender(text: str | None) -> str | None:
    """Return the IPv4 address that packets may come from, or None for any."""
    if not tidy(text or ""):
        return None
    with suppress(InputError, ValueError):
        host, _ = parse_host(text or "", 0)
        address = IPv4Address("127.0.0.1" if host == "localhost" else host)
        if not (address.is_multicast or address.is_unspecified):
            return str(address)
    raise InputError("invalid_sender")


def parse_key(text: str | None) -> str | None:
    """Return an encryption key, also from a whole line of YAML."""
    key = "".join(tidy((text or "").rpartition(":")[2]).split())
    if not key:
        return None
    key = key.rstrip("=") + "="
    with suppress(ValueError):
        if len(b64decode(key, validate=True)) == _KEY_BYTES:
            return key
    raise InputError("invalid_key")


def parse_name(text: str) -> str:
    """Return a name on one line."""
    if len(text) > 10 * MAX_NAME_LENGTH:
        raise InputError("name_too_long", limit=MAX_NAME_LENGTH)
    words = "".join(
        " " if unicodedata.category(char) in ("Cc", "Cs") else char for char in text
    )
    name = " ".join(unicodedata.normalize("NFC", words).split())
    if not fold(tidy(name)):
        raise InputError("name_missing")
    if len(name) > MAX_NAME_LENGTH:
        raise InputError("name_too_long", limit=MAX_NAME_LENGTH)
    return name


def choose(kind: str, name: str, names: Iterable[str]) -> str:
    """Return the name that was meant, or refuse it with the nearest ones."""
    known = list(names)
    typed = name[: 10 * MAX_NAME_LENGTH]
    if found := find(typed, known) or find(tidy(typed), known):
        return found
    raise InputError(
        f"unknown_{kind}", name=name, nearest=", ".join(nearest(name, known)) or "-"
    )


def _chosen_color(form: dict[Any, Any]) -> Any:
    if not isinstance(choice := form.get(_CHOICE), str):
        return form
    if form.get(choice) in (None, ""):
        raise InputError("no_color")
    return form[choice]


def parse_color(value: Any) -> Rgb:
    """Read an RGB list, a hex code, a CSS name, or three numbers as text."""
    if isinstance(value, dict):
        value = _chosen_color(value)
    # YAML reads a bare `off` as false, and a hex code of digits alone as a number.
    if value is False:
        value = "off"
    elif type(value) is int and (value == 0 or 100_000 <= value <= 999_999):
        value = f"{value:06}"
    if isinstance(value, str):
        text = tidy(value[:100]).lower()
        if found := _HEX.fullmatch(text):
            digits = (
                found[1] if len(found[1]) == 6 else re.sub(".", r"\g<0>" * 2, found[1])
            )
            value = list(bytes.fromhex(digits))
        elif found := _TRIPLE.fullmatch(text):
            value = found.groups()
        elif text[:1].isalpha():
            names = _COLOR_NAMES
            value = names.get(fold(text)) or names[choose("color", text, names)]
    if isinstance(value, list | tuple) and len(value) == 3:
        # Not `number`, which is too slow for a call with thousands of pixels.
        with suppress(TypeError, ValueError, OverflowError):
            color = (
                round(float(value[0])),
                round(float(value[1])),
                round(float(value[2])),
            )
            if min(color) >= 0 and max(color) <= 255:
                return color
    raise InputError("invalid_color", value=value)


def color_list(values: Sequence[Any]) -> Sequence[Any]:
    """Return the colors in a list, or in one text such as "red, #00f"."""
    if len(values) == 3 and all(type(value) is int for value in values):
        raise InputError("one_color_for_many", value=list(values))
    if len(values) == 1 and isinstance(text := values[0], str):
        # Commas between digits belong to one color.
        return _BETWEEN_COLORS.split(text[:2000])
    return values


def format_color(color: Rgb) -> str:
    """Write a color as `parse_color` reads it."""
    return f"#{bytes(color).hex()}"


def number(lowest: float, highest: float) -> Callable[[Any], float]:
    """Return a validator for a number in a range, which NaN is not."""

    def validate(value: Any) -> float:
        with suppress(TypeError, ValueError, OverflowError):
            if lowest <= (result := float(value)) <= highest:
                return result
        raise vol.Invalid(f"expected a number from {lowest:g} to {highest:g}")

    return validate


FINITE = number(-float_info.max, float_info.max)


def as_markdown(text: object) -> str:
    """Keep a person's text from being read as Markdown or HTML."""
    return _MARKUP.sub(lambda found: f"&#{ord(found[0])};", str(text))
