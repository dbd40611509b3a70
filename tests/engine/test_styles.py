"""Transition styles, on a clock that the test moves."""

import numpy as np
import pytest

from custom_components.pixel_segments.engine.color.model import Color
from custom_components.pixel_segments.engine.layout.model import Layout, LedRange
from custom_components.pixel_segments.engine.pictures.palettes import PALETTES
from custom_components.pixel_segments.engine.pictures.sources import Solid
from custom_components.pixel_segments.engine.stage.layer import Layer
from custom_components.pixel_segments.engine.stage.styles import Style
from tests.support.stages import BEAT, add_layer, effect, light_in, output, stage_of

LEDS = 40
STRIP = output("ucs8903", LEDS)
RED, BLUE = Solid(Color((255, 0, 0)), 255), Solid(Color((0, 0, 255)), 255)


def film(stage, times):
    """Return the light, as (times, LEDs, dies)."""
    frames = []
    for now in times:
        stage.render(now, BEAT)
        frames.append(light_in(stage.sent[stage.strips[0]].data, STRIP))
    return np.array(frames)


def turning_red(style, layout=None, frames=801):
    stage = stage_of(STRIP)
    stage.add(layer := Layer(layout or Layout((LedRange("a"),)), on_error=print))
    stage.show(layer, RED, 0, 4, style=style)
    return film(stage, np.linspace(0, 4, frames))[:, :, 0]


MIDDLE = np.abs(np.arange(LEDS) - 19.5)


@pytest.mark.parametrize(
    ("style", "order"),
    [
        (Style.WIPE, np.arange(LEDS)),
        (Style.WIPE_BACK, -np.arange(LEDS)),
        (Style.OUTWARD, MIDDLE),
        (Style.INWARD, -MIDDLE),
    ],
)
def test_leds_light_in_the_styles_order_with_a_soft_edge(style, order):
    red = turning_red(style)

    assert not red[0].any()
    assert (red[-1] == 1).all()
    half_lit_at = (red > 0.2).argmax(axis=0)
    assert np.corrcoef(half_lit_at, order)[0, 1] > 0.999
    # 800 frames pass 40 LEDs, and each frame moves the edge.
    assert (np.diff(red.sum(axis=1))[5:] > 0).all()
    assert (np.diff(red, axis=0) >= 0).all()
    assert np.diff(red, axis=0).max() < 0.1


def test_dissolve_lights_each_led_once_in_no_order():
    red = turning_red(Style.DISSOLVE)

    half_lit_at = (red > 0.2).argmax(axis=0)
    assert len(set(half_lit_at)) == LEDS
    assert abs(np.corrcoef(half_lit_at, np.arange(LEDS))[0, 1]) < 0.5
    assert (np.diff(red, axis=0) >= 0).all()


ZIGZAG = LedRange("a", 1, 5), LedRange("a", 6, 20, True), LedRange("a", 21, 40)


@pytest.mark.parametrize(
    ("layout", "edges"),
    [
        (Layout(ZIGZAG, steps=True), [5, 20]),
        (Layout((LedRange("a"),), grouping=10), [10, 20, 30]),
    ],
)
def test_steps_fade_in_one_at_a_time(layout, edges):
    steps = np.split(turning_red(Style.WIPE, layout), edges, axis=1)

    assert all((step == step[:, :1]).all() for step in steps)
    levels = np.array([step[:, 0] for step in steps])
    fading = (levels > 0) & (levels < 1)
    assert fading.sum(axis=0).max() == 1
    assert fading.sum(axis=1).min() > 150
    assert (np.diff((levels > 0).argmax(axis=1)) > 0).all()


def test_two_people_from_opposite_ends_both_get_light():
    stage = stage_of(STRIP)
    layer = add_layer(stage)
    stage.show(layer, RED, 0, 4, style=Style.WIPE)
    stage.show(layer, RED, 1, 4, style=Style.WIPE_BACK)

    ((red, _, _),) = film(stage, [2]).transpose(0, 2, 1)

    assert (red[:18] == 1).all()
    assert not red[23:28].any()
    assert (red[-8:] == 1).all()


def test_any_interruption_goes_on_from_what_is_showing():
    rng = np.random.default_rng(5)
    stage = stage_of(STRIP)
    stage.show(add_layer(stage), BLUE, 0)
    layer = add_layer(stage, "a", 5, 35)
    for now in np.arange(150) / 5:
        sources = [
            None,
            RED,
            BLUE,
            effect("Rainbow", layer, colors=PALETTES["Rainbow"]),
        ]
        before = film(stage, [now])
        style = list(Style)[rng.integers(len(Style))]
        stage.show(
            layer, sources[rng.integers(4)], now, rng.choice([0.3, 2]), style=style
        )

        np.testing.assert_allclose(film(stage, [now]), before, atol=0.002)
        assert len(layer.sources_at(now)) <= 5


@pytest.mark.parametrize("style", Style)
def test_a_change_between_running_effects_is_the_same_when_drawn_ahead(style):
    films = []
    for ahead in (False, True):
        stage = stage_of(STRIP)
        layer = add_layer(stage)
        stage.show(layer, effect("Plasma", layer, colors=PALETTES["Neon"]), 0)
        stage.show(
            layer, effect("Fire", layer, colors=PALETTES["Fire"]), 0, 0.3, style=style
        )
        frames = [film(stage, [0])]
        for beats in np.arange(1, 25).reshape(3, 8) * BEAT:
            if ahead:
                list(stage.prepare(beats.tolist(), BEAT))
            frames.append(film(stage, beats.tolist()))
        films.append(np.concatenate(frames))

    assert len(np.unique(films[0], axis=0)) == 25
    np.testing.assert_array_equal(*films)
