"""Image files, decoded for a matrix."""

from io import BytesIO
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps, ImageSequence

from ..const import MAX_IMAGE_BYTES, MAX_IMAGE_FRAMES, MAX_IMAGE_PIXELS
from ..engine.arrays import Rgb
from ..engine.pictures.signs import Film
from .errors import InputError

_FORMATS = ("PNG", "JPEG", "GIF", "WEBP")
# Of all frames together, which bounds the time that decoding takes.
_MOST_PIXELS = 4 * MAX_IMAGE_PIXELS
# Browsers take a shorter frame for one that gives no time.
_SHORTEST_MS, _USUAL_MS = 20, 100


def too_large() -> InputError:
    """Return the refusal that states all limits."""
    return InputError(
        "image_too_large",
        megabytes=MAX_IMAGE_BYTES // 1_000_000,
        megapixels=MAX_IMAGE_PIXELS // 1_000_000,
        frames=MAX_IMAGE_FRAMES,
    )


def _fitted(frame: Image.Image, size: tuple[int, int], background: Rgb) -> Image.Image:
    picture = ImageOps.exif_transpose(frame).convert("RGBA")
    scale = min(size[0] / picture.width, size[1] / picture.height)
    width, height = (max(1, round(side * scale)) for side in picture.size)
    # Pixel art stays sharp when it is made larger.
    how = Image.Resampling.NEAREST if scale >= 1 else Image.Resampling.BOX
    picture = picture.resize((width, height), how)
    fitted = Image.new("RGB", size, background)
    fitted.paste(picture, ((size[0] - width) // 2, (size[1] - height) // 2), picture)
    return fitted


def decode_film(data: bytes, size: tuple[int, int], background: Rgb) -> Film:
    """Return an image, scaled to fit and centered. This blocks."""
    if len(data) > MAX_IMAGE_BYTES:
        raise too_large()
    frames: list[NDArray[np.uint8]] = []
    lengths, pixels = [], 0
    try:
        with Image.open(BytesIO(data), formats=_FORMATS) as image:
            moves = image.format != "MPO"
            for frame in ImageSequence.Iterator(image) if moves else [image]:
                pixels += (area := frame.width * frame.height)
                if (
                    area > MAX_IMAGE_PIXELS
                    or pixels > _MOST_PIXELS
                    or len(frames) == MAX_IMAGE_FRAMES
                ):
                    raise too_large()
                frames.append(np.asarray(_fitted(frame, size, background)))
                given = frame.info.get("duration") or 0
                lengths.append((given if given >= _SHORTEST_MS else _USUAL_MS) / 1000)
    except Image.DecompressionBombError as error:
        raise too_large() from error
    except (OSError, ValueError, SyntaxError, EOFError, IndexError) as error:
        raise InputError("image_unreadable") from error
    planar = np.array(frames).reshape(len(frames), -1, 3).transpose(0, 2, 1)
    return Film(np.ascontiguousarray(planar), tuple(accumulate(lengths)))
