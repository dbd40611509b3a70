"""Write docs/effects.md and its pictures. Run it with script/generate-gallery."""

from pathlib import Path
import re

import numpy as np
from PIL import Image

from custom_components.pixel_segments.engine.color.model import Color
from custom_components.pixel_segments.engine.layout.model import Layout, LedRange
from custom_components.pixel_segments.engine.pictures.effects import (
    FAMILIES,
    Effect,
    Frame,
)
from custom_components.pixel_segments.engine.pictures.palettes import (
    LIGHT_PALETTES,
    PALETTES,
    Palette,
    make_palette,
)
from custom_components.pixel_segments.engine.pictures.sources import Solid
from custom_components.pixel_segments.engine.stage.layer import Layer
from custom_components.pixel_segments.engine.stage.styles import Style
from tests.support.stages import effect as running, output, stage_of

from .matrix_gallery import FLAT, SCRIPTS, flat_picture, text_picture

PAGE = Path(__file__).parents[2] / "docs" / "effects.md"
IMAGES = PAGE.parent / "images" / "effects"

STRIP_FAMILIES = [family for family in FAMILIES if not family.needs_matrix]
LIGHT_COLORS = ((255, 96, 16), (0, 144, 255), (255, 255, 255))
LEDS = 144
ROWS = 200
SECONDS = 10
PICTURE_WIDTH = 240

INTRO = f"""\
<!-- Written by script/generate-gallery. Do not edit. -->

# Effects and palettes

Pick an effect from the segment's light. These entities on the segment's device
shape it, and scenes keep them:

| Setting | What it does |
|---|---|
| Speed | 0 to 100. 50 is normal, and every 15 doubles the pace. |
| Intensity | 0 to 100, normally 50. Each effect's row below says what it changes. |
| Palette | Any effect takes any palette. Default means the one in the effect's row. |
| Second color, third color | Follow the light's color in Two colors and Three colors. |

To run an effect in the light's own color, choose the palette Main color.
[WLED's effects and palettes](wled-names.md) lists our nearest for each of those.

At its default settings, no effect but Strobe flashing flashes more than three times
a second, averaged over any quarter of the segment. Other settings, above all a higher
speed, can exceed that.

Each picture shows {LEDS} LEDs from left to right and {SECONDS} seconds from top to
bottom, at default settings, with the light's three colors set to orange, blue and
white. An effect that plays once is shown whole. The pictures are computed; no effect
has been seen on a real strip.
"""

STYLES = {style.value: (style, 1) for style in Style} | {
    "wipe in steps": (Style.WIPE, 12)
}
STYLES_INTRO = """\
Each picture goes from dark to Rainbow in 4 seconds, and then to blue.
[Segments](segments.md#transition-styles) says how to choose one.
"""

MATRIX_INTRO = """\
These are drawn in two dimensions on a [matrix](matrices.md). Each picture has three
moments on 16 by 16 LEDs, and one on 32 by 8. They have not been checked for flashing.
"""

MUSIC_INTRO = """\
These are listed only where a [source of sound](live.md#sound) is set up. The
pictures show a made-up tune. Real music can make them flash more often than it does.
"""


def palette_named(name: str) -> Palette:
    if name in LIGHT_PALETTES:
        return make_palette(LIGHT_COLORS[: LIGHT_PALETTES[name]])
    return make_palette(PALETTES[name])


def film(effect: Effect, count: int, times, *, intensity=0.5, palette=None):
    """Return the effect's frames, shaped (times, 3, count)."""
    if palette is None:
        palette = palette_named(effect.palette)
    frames = (
        Frame(count=count, time=float(time), intensity=intensity, palette=palette)
        for time in times
    )
    return np.array([effect.draw(frame) for frame in frames])


def luminance(frames):
    """Return WCAG 2's relative luminance, shaped (times, LEDs)."""
    linear = np.where(
        frames <= 0.04045, frames / 12.92, ((frames + 0.055) / 1.055) ** 2.4
    )
    return 0.2126 * linear[:, 0] + 0.7152 * linear[:, 1] + 0.0722 * linear[:, 2]


def image_of(frames) -> Image.Image:
    return Image.fromarray(np.rint(frames.transpose(0, 2, 1) * 255).astype(np.uint8))


def effect_picture(effect: Effect) -> Image.Image:
    times = np.linspace(0, effect.length or SECONDS, ROWS, endpoint=bool(effect.length))
    picture = image_of(film(effect, LEDS, times))
    return picture.resize((LEDS * 2, 32 if effect.still else ROWS), Image.NEAREST)


def swatch(name: str) -> Image.Image:
    palette = palette_named(name)
    along = np.linspace(0, 1, PICTURE_WIDTH, dtype=np.float32)
    return image_of(np.array([palette.ramp(along)] * 12 + [palette.choose(along)] * 12))


def image_path(name: str) -> Path:
    words = re.findall(r"[a-z0-9]+", name.lower().replace("'", ""))
    return IMAGES / f"{'-'.join(words)}.png"


def _image_tag(name: str) -> str:
    source = image_path(name).relative_to(PAGE.parent).as_posix()
    return f'<img src="{source}" width="{PICTURE_WIDTH}" alt="{name}">'


def _effect_row(effect: Effect) -> str:
    summary = effect.summary
    if effect.length:
        summary += f" Plays once, in {effect.length / 60:g} minutes at normal speed."
    text = f"**{effect.name}**<br>{summary}"
    return (
        f"| {_image_tag(effect.name)} | {text} | {effect.palette} "
        f"| {effect.intensity} |"
    )


def _flat_row(effect: Effect) -> str:
    summary = effect.summary if effect.needs_matrix else "Also on strips."
    return (
        f"| {_image_tag(f'{effect.name} matrix')} | **{effect.name}**<br>{summary} "
        f"| {effect.palette} | {effect.intensity} |"
    )


def page_text() -> str:
    lines = [INTRO]
    for family in STRIP_FAMILIES:
        lines += [f"## {family.name}", ""]
        if family.effects[0].listens:
            lines.append(MUSIC_INTRO)
        lines += ["| Picture | Effect | Default palette | Intensity |"]
        lines += ["|---|---|---|---|", *map(_effect_row, family.effects), ""]
    lines += ["## On a matrix", "", MATRIX_INTRO]
    lines += ["| Picture | Effect | Default palette | Intensity |", "|---|---|---|---|"]
    lines += [_flat_row(effect) for effect in FLAT]
    lines += ["", "| Text | Script |", "|---|---|"]
    lines += [f"| {_image_tag(f'{name} text')} | {name} |" for name in SCRIPTS]
    lines += [
        "",
        "## Transition styles",
        "",
        STYLES_INTRO,
        "| Picture | Style |",
        "|---|---|",
    ]
    lines += [f"| {_image_tag(f'{name} style')} | {name} |" for name in STYLES]
    lines += ["", "## Palettes", ""]
    lines += [
        "Effects blend a palette (top) or use its colors one by one (bottom).",
        "",
    ]
    lines += ["| Palette | Colors |", "|---|---|"]
    for name in (*LIGHT_PALETTES, *sorted(PALETTES)):
        lines.append(f"| {name} | {_image_tag(f'{name} palette')} |")
    return "\n".join([*lines, ""])


def style_picture(style: Style, grouping: int) -> Image.Image:
    """Go from dark to a Rainbow, and from that to blue, by the stage's own frames."""
    stage = stage_of(output("ws2812b", LEDS))
    layer = Layer(Layout((LedRange("a"),), grouping=grouping), on_error=print)
    stage.add(layer)
    changes = {
        5: running("Rainbow", layer, colors=PALETTES["Rainbow"]),
        ROWS // 2 + 5: Solid(Color(LIGHT_COLORS[1]), 255),
    }
    (strip,), rows = stage.strips, []
    for row in range(ROWS):
        now = row * SECONDS / ROWS
        if row in changes:
            stage.show(layer, changes[row], now, 4, style=style)
        stage.render(now, SECONDS / ROWS)
        rows.append(strip.calibration.appearance(stage.showing(now).drive(strip)))
    return image_of(np.array(rows))


def pictures() -> dict[Path, Image.Image]:
    styles = {
        image_path(f"{name} style"): style_picture(*how) for name, how in STYLES.items()
    }
    effects = (effect for family in STRIP_FAMILIES for effect in family.effects)
    return (
        styles
        | {image_path(f"{name} text"): text_picture(t) for name, t in SCRIPTS.items()}
        | {
            image_path(f"{each.name} matrix"): flat_picture(
                each, palette_named(each.palette)
            )
            for each in FLAT
        }
        | {image_path(effect.name): effect_picture(effect) for effect in effects}
        | {
            image_path(f"{name} palette"): swatch(name)
            for name in (*LIGHT_PALETTES, *PALETTES)
        }
    )


def main() -> None:
    IMAGES.mkdir(parents=True, exist_ok=True)
    for old in IMAGES.glob("*.png"):
        old.unlink()
    for path, picture in pictures().items():
        picture.save(path, optimize=True)
    PAGE.write_text(page_text(), encoding="utf-8")


if __name__ == "__main__":
    main()
