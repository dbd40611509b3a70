"""The colors of an album's cover that suit a strip."""

from io import BytesIO
from math import dist

import numpy as np
from PIL import Image

from ..const import MAX_IMAGE_BYTES, MAX_IMAGE_PIXELS
from ..engine.arrays import Rgb

_FORMATS = ("JPEG", "PNG", "WEBP", "GIF", "BMP")
_THUMBNAIL = 64, 64
_CANDIDATES, _MOST_COLORS = 12, 4
# Darker than this, a color's hue is mostly noise.
_DARKEST = 40
_LEAST_DISTANCE = 80
# Of the strongest color's weight.
_LEAST_WEIGHT = 0.05


def cover_colors(data: bytes) -> tuple[Rgb, ...]:
    """Return up to four at full brightness, the most striking first. This blocks."""
    if len(data) > MAX_IMAGE_BYTES:
        raise ValueError("The file is too large")
    with Image.open(BytesIO(data), formats=_FORMATS) as image:
        if image.width * image.height > MAX_IMAGE_PIXELS:
            raise ValueError("The picture is too large")
        image.thumbnail(_THUMBNAIL, Image.Resampling.NEAREST)
        reduced = image.convert("RGB").quantize(_CANDIDATES).convert("RGB")
    pixels = np.asarray(reduced, float).reshape(-1, 3)
    colors, areas = np.unique(pixels, axis=0, return_counts=True)
    peaks = colors.max(axis=1)
    saturations = 1 - colors.min(axis=1) / np.maximum(peaks, 1)
    # A small patch of color counts for more than a wide white margin.
    weights = areas * (0.02 + saturations**2) * (peaks >= _DARKEST)
    chosen: list[Rgb] = []
    for index in np.argsort(-weights):
        if weights[index] <= weights.max() * _LEAST_WEIGHT:
            break
        red, green, blue = (round(each * 255 / peaks[index]) for each in colors[index])
        if all(dist((red, green, blue), other) >= _LEAST_DISTANCE for other in chosen):
            chosen.append((red, green, blue))
    return tuple(chosen[:_MOST_COLORS])
