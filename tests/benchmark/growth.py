"""Render and encode time as the number of LEDs grows, in the engine alone."""

from statistics import median
from time import process_time

from custom_components.pixel_segments.engine.pictures.palettes import PALETTES
from tests.support.stages import BEAT, add_layer, effect, output, stage_of

from .site import CHIP, LIMIT_MA_AN_LED

_FRAMES = 30


def _stages(controllers, leds):
    """Each output has its own animation, so no picture is shared."""
    for _ in range(controllers):
        outputs = [output(CHIP, leds, key) for key in "abcd"]
        stage = stage_of(*outputs, supply_ma=4 * leds * LIMIT_MA_AN_LED)
        for each in outputs:
            layer = add_layer(stage, each.key)
            stage.show(layer, effect("Rainbow", layer, colors=PALETTES["Rainbow"]), 0)
        yield stage


def _seconds_a_frame(stages, start):
    began = process_time()
    for frame in range(_FRAMES):
        for stage in stages:
            stage.render(start + frame * BEAT, BEAT)
    return (process_time() - began) / _FRAMES


def growth():
    sizes = [list(_stages(*shape)) for shape in ((5, 500), (50, 500), (5, 5000))]
    runs = [[_seconds_a_frame(stages, run) for stages in sizes] for run in range(9)]
    base, more, longer = (median(times) for times in zip(*runs, strict=True))
    return {
        "growth_10x": max(more, longer) / base,
        "growth_more_outputs": more / base,
        "growth_longer_outputs": longer / base,
        "engine_ms_10k": base * 1000,
    }
