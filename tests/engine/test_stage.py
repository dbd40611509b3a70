"""Fades and pacing, on a clock that the test moves."""

import numpy as np
import pytest

from custom_components.pixel_segments.engine.color.model import Color
from custom_components.pixel_segments.engine.layout.model import Layout, LedRange
from custom_components.pixel_segments.engine.output.model import OutputSettings
from custom_components.pixel_segments.engine.pictures.palettes import PALETTES
from custom_components.pixel_segments.engine.pictures.sources import Solid
from custom_components.pixel_segments.engine.stage.layer import Layer
from tests.support.optics import lightness
from tests.support.stages import (
    BEAT,
    Stage,
    add_layer,
    effect,
    light_in,
    output,
    stage_of,
)

DEEP = output("ucs8903", 4)
RED, BLUE = Color((255, 0, 0)), Color((0, 0, 255))


def play(stage, times):
    """Return the first LED's light at each time."""
    seen = []
    for now in times:
        stage.render(now, BEAT)
        seen.append(light_in(stage.sent[stage.strips[0]].data, DEEP)[0])
    return np.array(seen)


def test_a_fade_is_even_in_lightness():
    stage = stage_of(DEEP)
    stage.show(add_layer(stage), Solid(RED, 255), 0, 10)

    seen = play(stage, np.linspace(0, 10, 101))

    np.testing.assert_allclose(lightness(seen[:, 0]), np.arange(101), atol=0.1)


def test_a_fade_between_bright_colors_does_not_dip():
    stage = stage_of(DEEP)
    layer = add_layer(stage)
    stage.show(layer, Solid(RED, 255), 0)
    stage.show(layer, Solid(BLUE, 255), 0, 1)

    assert play(stage, np.linspace(0, 1, 21)).max(axis=1).min() > 0.999


def test_a_segment_fades_to_what_lies_below_it():
    stage = stage_of(DEEP)
    stage.show(add_layer(stage), Solid(RED, 255), 0)
    top = add_layer(stage, "a", 1, 2)
    stage.show(top, Solid(BLUE, 255), 0)
    stage.show(top, None, 0, 1)

    assert play(stage, [0, 0.5, 1]).round(2).tolist() == [
        [0, 0, 1],
        [1, 0, 1],
        [1, 0, 0],
    ]


def test_any_number_of_interruptions_never_jumps_or_piles_up():
    rng = np.random.default_rng(3)
    stage = stage_of(DEEP)
    below, layer = add_layer(stage), add_layer(stage, "a", 1, 3)
    stage.show(below, Solid(BLUE, 100), 0)
    for now in np.arange(200) / 10:
        color = Color(tuple(rng.integers(256, size=3).tolist()))
        source = [
            None,
            Solid(color, int(rng.integers(1, 256))),
            effect("Breathe", layer),
        ]
        before = play(stage, [now])
        stage.show(layer, source[rng.integers(3)], now, 2)

        np.testing.assert_allclose(play(stage, [now]), before, atol=0.001)
        assert len(layer.sources_at(now)) <= 5


@pytest.mark.parametrize("frame_us", [9_300, 20_000, 60_300])
def test_frames_go_at_the_wires_pace_and_hold_no_other_output_back(frame_us):
    stage = stage_of(
        output("ws2812b", 50, frame_us=frame_us), output("ws2812b", 50, "b")
    )
    for key in "ab":
        layer = add_layer(stage, key)
        stage.show(
            layer, effect("Rainbow", layer, colors=((255, 0, 0), (0, 0, 255))), 0
        )

    sent = [number for beat in range(600) for number in stage.render(beat * BEAT, BEAT)]

    assert sent.count(0) == pytest.approx(min(600, 10e6 / frame_us), abs=2)
    assert sent.count(1) == 600


def _play(outputs, *, together, ahead=False, supply_ma=None):
    """Return each output's frames, from one source for all or from one for each."""
    stage = Stage()
    stage.configure(outputs, supply_ma)
    layers = [add_layer(stage, info.key) for info, _ in outputs]
    shared = effect("Plasma", layers[0], colors=PALETTES["Rainbow"])
    for layer in layers:
        own = effect("Plasma", layer, colors=PALETTES["Rainbow"])
        stage.show(layer, shared if together else own, 0)
    sent = []
    for beat in range(40):
        # Some beats that were drawn ahead are dropped.
        if beat % 3 != 2:
            stage.render(beat / 4, BEAT)
            sent.append([stage.sent[strip].data for strip in stage.strips])
        if ahead and beat % 4 == 0:
            list(
                stage.prepare([later / 4 for later in range(beat + 1, beat + 6)], BEAT)
            )
    return sent


@pytest.mark.parametrize("supply_ma", [None, 3000])
@pytest.mark.parametrize("ahead", [False, True])
def test_sharing_work_and_drawing_ahead_change_no_byte(ahead, supply_ma):
    outputs = [
        (output(chip, 50, key), OutputSettings(**settings))
        for key, (chip, settings) in zip(
            "abcdefg",
            (
                ("ws2812b", {}),
                ("ws2812b", {}),
                ("ws2812b", {"order": "BRG"}),
                ("ws2812b", {"limit_ma": 300}),
                ("ws2812b", {"spread": True}),
                ("apa102", {}),
                ("apa102", {"use_level": False}),
            ),
            strict=True,
        )
    ]
    apart = _play(outputs, together=False, supply_ma=supply_ma)
    assert len({frames[0] for frames in apart}) == len(apart)
    assert _play(outputs, together=True, ahead=ahead, supply_ma=supply_ma) == apart


def test_drawing_ahead_loses_nothing_that_a_rewind_needs():
    stage = stage_of(DEEP)
    stage.show(add_layer(stage), Solid(RED, 255), 0, 10)
    alert = Layer(Layout((LedRange("a"),)), on_error=print, passing=True)
    alert.until = 2
    stage.add(alert)
    stage.show(alert, Solid(BLUE, 255), 0)
    times = [1, 2, 5, 10, 11]
    ahead = play(stage, times)

    stage.forget_before(1)
    stage.rewind(1, [0])

    assert play(stage, times).tolist() == ahead.tolist()
    assert ahead[0].tolist() == [0, 0, 1]
    np.testing.assert_allclose(lightness(ahead[1:, 0]), [20, 50, 100, 100], atol=0.1)
