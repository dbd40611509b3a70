"""Write docs/wled-names.md. Run it with script/generate-gallery."""

from collections import Counter
from pathlib import Path

from custom_components.pixel_segments.engine.pictures.effects import EFFECTS
from custom_components.pixel_segments.model.wled.effects import (
    FOR_MATRICES,
    FOR_SOUND,
    FOR_STRIPS,
    FORMER_EFFECTS,
    Counterpart,
    Fit,
)
from custom_components.pixel_segments.model.wled.palettes import WLED_PALETTES

PAGE = Path(__file__).parents[2] / "docs" / "wled-names.md"

KINDS = {
    "Strip effects": FOR_STRIPS,
    "Matrix effects": FOR_MATRICES,
    "Sound effects": FOR_SOUND,
}

INTRO = """\
<!-- Written by script/generate-gallery. Do not edit. -->

# WLED's effects and palettes

Each effect and palette of WLED 16 has a nearest one [here](effects.md). Of its {total}
strip effects without sound, {accepted} ({share:.0f} %) have a counterpart that is
the same or close.

The fits and settings are model-labelled from
[WLED's descriptions](https://kno.wled.ge/features/effects/), not compared on a strip.
The drawing and the colors are our own, so expect a likeness and not a copy.

| Fit | Means |
|---|---|
| same | The same idea, in our own drawing |
| close | It differs, but an owner would accept it |
| rough | Only the nearest that we have |
"""

COLUMNS = """\
Palette, speed and intensity are our settings for WLED's effect at its defaults. Two
notes mark what else carries over:

- *slider*: WLED's intensity slider means about what ours does.
- *background*: WLED paints its second color where ours is dark.
"""

FORMER_INTRO = "These ids had another meaning in WLED 0.13, and 77 up to 0.15.\n"

PALETTES_INTRO = """\
Ours have no dark stretches, since darkness is for the effect to add. None changes by
itself as Random Cycle does.
"""


def _effect_row(number: int, row: Counterpart) -> str:
    drawn = EFFECTS.get(row.effect)
    marks = {"slider": row.takes_intensity, "background": row.background}
    cells = [
        number,
        row.name,
        row.effect or "Plain color",
        row.fit,
        row.palette or (drawn.palette if drawn else ""),
        f"{row.speed:g}" if drawn and not drawn.still else "",
        f"{row.intensity:g}" if drawn else "",
        ", ".join(mark for mark, holds in marks.items() if holds),
    ]
    return f"| {' | '.join(map(str, cells))} |"


def _effect_table(rows: dict[int, Counterpart]) -> list[str]:
    return [
        "| Id | WLED | Here | Fit | Palette | Speed | Intensity | Notes |",
        "|--:|---|---|---|---|--:|--:|---|",
        *(_effect_row(number, row) for number, row in rows.items()),
        "",
    ]


def page_text() -> str:
    total = len(FOR_STRIPS)
    accepted = sum(row.fit != Fit.ROUGH for row in FOR_STRIPS.values())
    lines = [INTRO.format(total=total, accepted=accepted, share=100 * accepted / total)]
    lines += [f"| Kind | {' | '.join(Fit)} |", "|---|--:|--:|--:|"]
    for kind, rows in KINDS.items():
        fits = Counter(row.fit for row in rows.values())
        lines.append(f"| {kind} | {' | '.join(str(fits[fit]) for fit in Fit)} |")
    lines += ["", COLUMNS]
    for kind, rows in KINDS.items():
        lines += [f"## {kind}", "", *_effect_table(rows)]
    lines += ["## Former effects", "", FORMER_INTRO, *_effect_table(FORMER_EFFECTS)]
    lines += [
        "## Palettes",
        "",
        PALETTES_INTRO,
        "| Id | WLED | Here |",
        "|--:|---|---|",
    ]
    for number, (name, ours) in WLED_PALETTES.items():
        lines.append(f"| {number} | {name.replace('*', r'\*')} | {ours} |")
    return "\n".join([*lines, ""])


if __name__ == "__main__":
    PAGE.write_text(page_text(), encoding="utf-8")
