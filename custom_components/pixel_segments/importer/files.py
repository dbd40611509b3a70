"""Tells a file's kind by its content. No refusal quotes a file: it may hold secrets."""

import json
import re
from typing import Any

from ..const import MAX_IMPORT_BYTES
from ..model.errors import InputError
from .config import Config, read_config
from .maps import Gaps, LedMap, read_gaps, read_map
from .palettes import CustomPalette, read_palette
from .presets import Presets, read_presets
from .values import section

type WledFile = Config | Presets | LedMap | Gaps | CustomPalette

_ARCHIVES = (b"PK\x03\x04", b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!")
_IMAGES = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"RIFF")
_ESP_PROGRAM = b"\xe9"
# Strings are matched too, so that nothing is taken out of them.
_STRING = r'("(?:\\.|[^"\\])*+(?:"|\Z))'
_REMARKS = re.compile(
    rf"{_STRING}|(?://|#|```)[^\r\n]*|/\*.*?(?:\*/|\Z)|[^\S\r\n]|[\0\x1a\u200b\ufeff]",
    re.DOTALL,
)
_LAST_COMMAS = re.compile(rf"{_STRING}|,(?=\s*+[\]}}])", re.DOTALL)
_WINDOWS_LETTERS = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") for byte in range(128, 256)
}
_CURLY_QUOTES = str.maketrans("\u201c\u201d\u201e", '"""')


def _decoded(data: bytes) -> str:
    if data.startswith(_ARCHIVES):
        raise InputError("wled_archive")
    if data.startswith(_IMAGES):
        raise InputError("wled_image")
    if data.startswith(_ESP_PROGRAM):
        raise InputError("wled_program")
    try:
        return data.decode(json.detect_encoding(data))
    except UnicodeDecodeError:
        # Windows' own letters, or a name that WLED cut off within a letter.
        text = data.decode(errors="surrogateescape")
        return text.translate(_WINDOWS_LETTERS)


def _parsed(text: str) -> Any:
    if text.lstrip().startswith("<"):
        raise InputError("wled_web_page")
    if '"' not in text:
        text = text.translate(_CURLY_QUOTES)
    text = _LAST_COMMAS.sub(r"\1", _REMARKS.sub(r"\1", text))
    if not text.strip():
        raise InputError("wled_empty")
    if not text.lstrip().startswith(("{", "[")):
        raise InputError("wled_not_json")
    try:
        return json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        raise InputError("wled_damaged", line=error.lineno) from None
    except ValueError, RecursionError:
        raise InputError("wled_unknown") from None


def _read(content: Any, name: str) -> WledFile:
    if isinstance(content, list):
        return read_gaps(content)
    if section(content, "hw", "led"):
        return read_config(content)
    if isinstance(content.get("map"), list):
        return read_map(content)
    if isinstance(content.get("palette"), list):
        return read_palette(content["palette"], name)
    # What the device answers at /json/state and at /json.
    if "seg" in (state := section(content, "state") or content):
        return read_presets({"1": {"n": "WLED", **state}})
    numbered = {k: v for k, v in content.items() if k.isdecimal() and len(k) < 4}
    if any(isinstance(each, dict) for each in numbered.values()):
        return read_presets(numbered)
    if section(content, "nw") or section(content, "ap"):
        raise InputError("wled_secrets")
    raise InputError("wled_unknown")


def read_file(data: bytes | str, name: str = "") -> WledFile:
    """Read any of WLED's files. Only a palette's number is taken from its name."""
    if len(data) > MAX_IMPORT_BYTES:
        raise InputError("wled_too_large", megabytes=MAX_IMPORT_BYTES // 10**6)
    return _read(_parsed(data if isinstance(data, str) else _decoded(data)), name)
