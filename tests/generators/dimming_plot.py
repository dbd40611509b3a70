"""Draws the dimming steps in docs/color.md from the bytes that the engine encodes."""

from pathlib import Path

import numpy as np

from custom_components.pixel_segments.engine.color.model import Color
from custom_components.pixel_segments.engine.pictures.sources import Solid
from tests.support.stages import BEAT, add_layer, light_in, output, stage_of

PICTURE = Path(__file__).parents[2] / "docs/images/dimming.svg"
_LEFT, _TOP, _WIDTH, _HEIGHT = 70, 20, 640, 340
_DECADES = 4


def light_levels(chip, **settings):
    """Return the mean light of 32 red LEDs at each brightness."""
    info = output(chip, 32)
    stage = stage_of(info, **settings)
    layer, levels = add_layer(stage), []
    for brightness in range(1, 256):
        stage.show(layer, Solid(Color((255, 0, 0)), brightness), 0)
        stage.render(0, BEAT)
        levels.append(
            light_in(stage.sent[stage.strips[0]].data, info).max(axis=1).mean()
        )
    return np.array(levels)


def curves():
    plain = np.maximum(1, np.rint(255 * (np.arange(1, 256) / 255) ** 2.8)) / 255
    return [
        ("Plain 8-bit gamma 2.8", "#777777", plain),
        ("8-bit chip", "#d55e00", light_levels("ws2812b")),
        (
            "8-bit chip, rounding spread",
            "#009e73",
            light_levels("ws2812b", spread=True),
        ),
        ("5-bit level", "#0072b2", light_levels("sk9822")),
        ("16-bit chip", "#cc79a7", light_levels("ucs8903")),
    ]


def _x(brightness):
    return round(_LEFT + _WIDTH * np.log(brightness) / np.log(256), 1)


def _y(light):
    return round(_TOP - _HEIGHT * np.log10(light) / _DECADES, 1)


def _text(x, y, words, anchor="middle"):
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{words}</text>'


def draw():
    parts = ['<rect width="730" height="410" fill="#fff"/>']
    for light in 10.0 ** -np.arange(_DECADES + 1):
        parts.append(f'<path d="M{_LEFT} {_y(light)}h{_WIDTH}" stroke="#ddd"/>')
        parts.append(_text(_LEFT - 8, _y(light) + 4, f"{light * 100:g} %", "end"))
    for brightness in (1, 2, 5, 10, 20, 50, 100, 255):
        parts.append(f'<path d="M{_x(brightness)} {_TOP}v{_HEIGHT}" stroke="#ddd"/>')
        parts.append(_text(_x(brightness), _TOP + _HEIGHT + 18, brightness))
    caption = "Share of full light at each brightness setting, both on log scales"
    parts.append(_text(_LEFT + _WIDTH / 2, _TOP + _HEIGHT + 40, caption))
    for row, (name, color, levels) in enumerate(curves()):
        steps = "".join(f"V{_y(light)}H{_x(n + 2)}" for n, light in enumerate(levels))
        key_y = _TOP + 22 + 20 * row
        path = f"M{_LEFT + 12} {key_y - 4}h22M{_LEFT} {_y(levels[0])}{steps}"
        parts.append(
            f'<path d="{path}" fill="none" stroke="{color}" stroke-width="2"/>'
        )
        count = len(np.unique(levels.round(9)))
        parts.append(_text(_LEFT + 42, key_y, f"{name}: {count} levels", "start"))
    opening = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 730 410" '
        'font-family="sans-serif" font-size="13">'
    )
    return "\n".join([opening, *parts, "</svg>\n"])


if __name__ == "__main__":
    PICTURE.write_text(draw())
