"""The gallery's pictures of matrices."""

import numpy as np
from PIL import Image

from custom_components.pixel_segments.engine.pictures.effects import EFFECTS, Frame
from custom_components.pixel_segments.engine.pictures.effects.flat.forms import FORMS
from custom_components.pixel_segments.engine.pictures.lettering import lay_out

FLAT = [each for each in EFFECTS.values() if each.needs_matrix or each.name in FORMS]
SCRIPTS = {
    "Latin-1": "Grüße, señor! Æø 21.5°C 9€",
    "Latin Extended-A": "Łódź, İşçi, kůň, Őrült, Ğħ",
    "Greek": "Καλημέρα κόσμε, ΩΨΞΔ",
    "Cyrillic": "Привет, мир! Їжак, Щука",
    "Unknown characters": "A \u732b \U0001f408",
}
_ZOOM = 4


def flat_film(effect, palette, size, times, intensity=0.5):
    """Return the effect's frames on a matrix, shaped (times, 3, height, width)."""
    width, height = size
    settings = {"count": width * height, "width": width, "palette": palette}
    frames = (Frame(time=float(t), intensity=intensity, **settings) for t in times)
    pictures = np.array(list(map(effect.drawer(width), frames)))
    return pictures.reshape(-1, 3, height, width)


def _zoomed(rows) -> Image.Image:
    image = Image.fromarray(np.rint(rows * 255).astype(np.uint8))
    return image.resize((image.width * _ZOOM, image.height * _ZOOM), Image.NEAREST)


def flat_picture(effect, palette) -> Image.Image:
    """Show three moments on 16 by 16, and a fourth on 32 by 8."""
    sheet = np.full((25, 50, 3), 0.5)
    for n, frame in enumerate(flat_film(effect, palette, (16, 16), (20, 20.4, 20.8))):
        sheet[:16, 17 * n : 17 * n + 16] = frame.transpose(1, 2, 0)
    sheet[17:, 9:41] = flat_film(effect, palette, (32, 8), [23.3])[0].transpose(1, 2, 0)
    return _zoomed(sheet)


def text_picture(text: str) -> Image.Image:
    return _zoomed(lay_out((text,), 140, 10).mask[..., None] * np.array([1, 0.8, 0.3]))
