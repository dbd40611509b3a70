"""The current limit, judged from the final bytes."""

from math import inf

import numpy as np
import pytest

from custom_components.pixel_segments.engine.color.model import Color
from custom_components.pixel_segments.engine.output.chips import CHIPS
from custom_components.pixel_segments.engine.output.model import OutputSettings
from custom_components.pixel_segments.engine.output.power import Demand, Limiter
from custom_components.pixel_segments.engine.pictures.effects import EFFECTS
from custom_components.pixel_segments.engine.pictures.sources import Picture, Solid
from tests.support.stages import (
    BEAT,
    Stage,
    add_layer,
    effect,
    light_in,
    output,
    stage_of,
)


def milliamps(data, info):
    light = light_in(data, info)
    dies = light.max(axis=1) if info.format.series else light
    return info.format.idle_ma * info.leds + info.format.channel_ma * dies.sum()


def random_source(rng, layer):
    brightness = int(rng.choice([1, 5, 60, 255, 255]))
    match rng.integers(5):
        case 0:
            return None
        case 1:
            channels = rng.choice([0, 128, 255, 255], rng.integers(3, 6))
            return Solid(Color(tuple(channels.tolist())), brightness)
        case 2:
            return Picture(
                rng.random((3, layer.placement.pixels), np.float32), brightness
            )
    return effect(str(rng.choice(list(EFFECTS))), layer, brightness)


def random_limit(rng, outputs):
    idle = sum(each.format.idle_ma * each.leds for each in outputs)
    leds = sum(each.leds for each in outputs)
    return idle + 1e-6 + leds * 10 ** rng.uniform(-3, 1.7)


@pytest.mark.parametrize("chip", CHIPS)
def test_no_frame_exceeds_a_limit(chip):
    rng = np.random.default_rng(list(chip.encode()))
    for _ in range(8):
        chips = [chip, *map(str, rng.choice(list(CHIPS), rng.integers(3)))]
        outputs = [
            output(
                each,
                int(rng.integers(1, 150)),
                key,
                frame_us=int(rng.choice([0, 50_000])),
            )
            for key, each in zip("abc", chips, strict=False)
        ]
        limits = [
            random_limit(rng, [each]) if rng.random() < 0.4 else None
            for each in outputs
        ]
        supply = random_limit(rng, outputs)
        stage = Stage()
        stage.configure(
            [
                (
                    each,
                    OutputSettings(
                        limit_ma=limit,
                        spread=rng.random() < 0.5,
                        use_level=rng.random() < 0.7,
                    ),
                )
                for each, limit in zip(outputs, limits, strict=True)
            ],
            supply,
        )
        layers = [
            add_layer(stage, each.key, 1, last)
            for each in outputs
            for last in (None, 1 + each.leds // 3)
        ]
        drawn = [each.format.idle_ma * each.leds for each in outputs]
        for now in np.arange(25) * BEAT:
            for layer in layers:
                if rng.random() < 0.2:
                    stage.show(
                        layer, random_source(rng, layer), now, rng.choice([0, 0.1])
                    )
            for number, frame in stage.render(now, BEAT).items():
                drawn[number] = milliamps(frame.data, outputs[number])
                assert drawn[number] <= (limits[number] or np.inf)
            assert sum(drawn) <= supply


def test_limiting_keeps_hue():
    info, ratios = output("bb_hrgb32m", 100), []
    for supply in (None, 500):
        stage = stage_of(info, supply_ma=supply)
        stage.show(add_layer(stage), Solid(Color((255, 180, 220)), 255), 0)
        light = light_in(stage.render(0, BEAT)[0].data, info)[0]
        ratios.append(light / light.max())

    np.testing.assert_allclose(*ratios, atol=0.03)


def test_a_still_segment_does_not_pulse_beside_an_effect():
    info = output("ws2812b", 100)
    stage = stage_of(info, supply_ma=1000)
    still, breathing = add_layer(stage, "a", 1, 30), add_layer(stage, "a", 31, 100)
    stage.show(still, Solid(Color((255, 0, 0)), 255), 0)
    stage.show(breathing, effect("Breathe", breathing), 0)

    seen = []
    for now in np.arange(0, 120, 0.1):
        for frame in stage.render(now, 0.1).values():
            seen.append(light_in(frame.data, info)[[0, -1]].max(axis=1) * 255)

    steady, moving = np.array(seen[len(seen) // 8 :]).T
    assert np.ptp(steady) <= 1
    assert moving.max() > 3 * moving.min()

    stage.show(breathing, None, 120)
    assert light_in(stage.render(120, 0.1)[0].data, info)[0].max() == 1


def test_a_night_light_stays_lit_beside_a_limited_neighbor():
    info = output("ws2812b", 100)
    stage = stage_of(info, supply_ma=500)
    stage.show(add_layer(stage), Solid(Color((255, 255, 255)), 255), 0)
    stage.show(add_layer(stage, "a", 1, 10), Solid(Color((255, 0, 0)), 1), 0)

    assert light_in(stage.render(0, BEAT)[0].data, info).any(axis=1).all()


def test_rounding_up_does_not_pass_an_outputs_limit():
    info = output("ws2812b", 100)
    step = info.format.channel_ma * info.leds / 255
    # A picture of 25.5 to 25.9 steps is within it, but would round to 26.
    limit = info.format.idle_ma * info.leds + 25.9 * step
    stage = stage_of(info, limit_ma=limit)
    layer, drawn = add_layer(stage), []
    for level in np.linspace(0.3, 0.4, 200, dtype=np.float32):
        stage.show(layer, Picture(np.array([[level], [0], [0]], np.float32), 255), 0)
        drawn += [milliamps(f.data, info) for f in stage.render(0, BEAT).values()]

    assert limit - step < max(drawn) <= limit


def test_the_gain_creeps_back_once_an_effect_has_needed_less_for_30_s():
    limiter = Limiter(1000, [inf])

    def gain(milliamps, now):
        return limiter.gains([Demand(milliamps)], now, hold=True)[0]

    assert gain(2000, 0) == 0.5
    later = [gain(500, second) for second in range(1, 101)]

    assert later[29] == 0.5
    assert later[39] == pytest.approx(0.6)
    assert later[-1] == 1
