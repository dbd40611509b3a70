"""Pixels that were set one by one, kept as RGB bytes."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..const import MAX_PIXEL_ITEMS, MAX_PIXEL_RANGES
from .errors import InputError
from .inputs import color_list, parse_color
from .ranges import parse_pixels


def fit_pixels(pixels: bytes, count: int) -> NDArray[np.uint8]:
    """Return stored pixels as RGB rows, cut to length or filled up with black."""
    fitted = bytearray(pixels[: 3 * count].ljust(3 * count, b"\0"))
    return np.frombuffer(fitted, np.uint8).reshape(-1, 3)


def _pixel_items(given: Mapping[Any, Any] | Sequence[Any]) -> list[tuple[Any, Any]]:
    """Return (LEDs, color) from a mapping, a list of mappings or a list of colors."""
    if len(given) > MAX_PIXEL_ITEMS:
        raise InputError("too_many_pixels", limit=MAX_PIXEL_ITEMS)
    if isinstance(given, Mapping):
        return list(given.items())
    items: list[tuple[Any, Any]] = []
    for position, item in enumerate(color_list(given), 1):
        if not isinstance(item, Mapping):
            items.append((position, item))
        elif item.keys() == {"leds", "color"}:
            items.append((item["leds"], item["color"]))
        else:
            raise InputError("invalid_pixel_item", value=item)
    return items


def paint_pixels(
    before: bytes, given: Mapping[Any, Any] | Sequence[Any], name: str, count: int
) -> bytes:
    """Return the `count` pixels of the segment `name`, with `given` over `before`."""
    pixels = fit_pixels(before, count)
    ranges = 0
    for leds, color in _pixel_items(given):
        rgb = parse_color(color)
        if isinstance(leds, str) and len(leds) < 9 and leds.isdecimal():
            leds = int(leds)  # noqa: PLW2901 - JSON's keys are always text
        if type(leds) is int and 1 <= leds <= count:
            pixels[leds - 1] = rgb
            continue
        # A template turns "1, 5" into a tuple.
        text = (
            ", ".join(map(str, leds)) if isinstance(leds, list | tuple) else str(leds)
        )
        spans = parse_pixels(text, name, count)
        if (ranges := ranges + len(spans)) > MAX_PIXEL_RANGES:
            raise InputError("too_many_ranges", limit=MAX_PIXEL_RANGES)
        for span in spans:
            pixels[span] = rgb
    return pixels.tobytes()
