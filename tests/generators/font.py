"""Write the font table from X11's misc-fixed. Run it with script/generate-font."""

from pathlib import Path
import sys
from textwrap import wrap
import unicodedata

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from tests.home.process import INTEGRATION

TABLE = INTEGRATION / "engine/pictures/font.py"
# Latin, Romanian's commas, Greek, Cyrillic, punctuation, arrows and a few signs.
BLOCKS = (
    *(range(0x21, 0x7F), range(0xA1, 0x180), range(0x218, 0x21C), range(0x384, 0x3CF)),
    *(range(0x400, 0x460), range(0x490, 0x492), range(0x2010, 0x2027)),
    *(range(0x2082, 0x2084), range(0x2190, 0x2194), map(ord, "€™\u2212♥♪")),
)
CHARACTERS = [chr(code) for block in BLOCKS for code in block]
HEADER = '''\
"""Glyphs of X11's misc-fixed 5x8 and 4x6 fonts, which are in the public domain.

Written by script/generate-font. Do not edit.
"""
# ruff: noqa: ISC004, RUF001
# fmt: off

# By height: the characters, their width, and a byte for each column, top bit first.
FONTS: dict[int, tuple[str, int, bytes]] = {
'''


def glyph(font, character, width, height):
    image = Image.new("1", (width, height))
    ImageDraw.Draw(image).text((0, 0), character, 1, font)
    return np.packbits(np.asarray(image), axis=0).tobytes()


def table(folder, width, height):
    path = folder / f"{width}x{height}.pcf.gz"
    font = ImageFont.truetype(path, height, layout_engine=ImageFont.Layout.BASIC)
    missing = glyph(font, "\u4e00", width, height), bytes(width)
    glyphs = {each: glyph(font, each, width, height) for each in CHARACTERS}
    # The 5x8 font's full stop is a small cross, which LEDs show as a plus.
    glyphs["."] = bytes([0x80 >> height - 2]).ljust(width, b"\0")
    known = {
        each: data
        for each, data in glyphs.items()
        if data not in missing and unicodedata.category(each)[0] != "C"
    }
    characters = "".join(known)
    lines = [f"    {height}: ("]
    lines += [f"        {characters[n : n + 60]!r}" for n in range(0, len(known), 60)]
    lines[-1] += ","
    lines += [f"        {width},", "        bytes.fromhex("]
    lines += [
        f'            "{row}"' for row in wrap(b"".join(known.values()).hex(), 70)
    ]
    return "\n".join([*lines, "        ),", "    ),\n"])


if __name__ == "__main__":
    tables = (table(Path(sys.argv[1]), *size) for size in ((5, 8), (4, 6)))
    TABLE.write_text(HEADER + "".join(tables) + "}\n", encoding="utf-8")
