"""The color model against published figures."""

import numpy as np
import pytest

from custom_components.pixel_segments.engine.color.colorimetry import black_body
from custom_components.pixel_segments.engine.color.curves import to_linear
from custom_components.pixel_segments.engine.color.model import Color
from custom_components.pixel_segments.engine.output.chips import CHIPS
from tests.support.optics import CORE_OPTICS, emitted, mixed, planckian, uv_distance
from tests.support.stages import output, stage_of


def test_the_model_predicts_the_white_that_brightek_measured():
    optics = CHIPS["nom67s09icsv"].optics
    predicted = mixed(optics.primaries, optics.intensities)

    # The sheet's own tolerance of measure is 0.005.
    assert predicted == pytest.approx((0.3041, 0.2814), abs=0.005)


def test_the_black_body_locus_passes_through_illuminant_a():
    assert black_body(2856) == pytest.approx((0.44757, 0.40745), abs=0.0005)


def test_screen_values_follow_gamma_2_2():
    screen = np.linspace(0, 1, 256, dtype=np.float32)
    np.testing.assert_allclose(to_linear(screen), screen**2.2, atol=0.005)


@pytest.mark.parametrize("chip", CORE_OPTICS)
def test_every_color_temperature_is_on_target_after_rounding(chip):
    calibration = stage_of(output(chip, 1)).strips[0].calibration
    for kelvin in range(2000, 6501, 10):
        light = np.rint(calibration.solid(Color(kelvin=kelvin), 255)[:, 0] * 255)
        assert uv_distance(emitted(chip, light), planckian(kelvin)) < 0.005


@pytest.mark.parametrize("chip", ["bl_hrgb32k", "sk6812_rgbw", "ws2805"])
def test_balancing_keeps_each_pixels_peak(chip):
    calibration = stage_of(output(chip, 1), trim_red=70).strips[0].calibration
    linear = np.random.default_rng(0).random((3, 500), np.float32) ** 3

    drive = calibration.picture(linear, 255)

    np.testing.assert_allclose(drive.max(axis=0), linear.max(axis=0), atol=1e-5)
    assert drive.min() >= 0


@pytest.mark.parametrize(
    "chip", ["ws2812b", "sk6812_rgbw", "ws2805", "lpd8806", "apa102"]
)
def test_no_color_goes_dark_or_steps_back(chip):
    strip = stage_of(output(chip, 1)).strips[0]
    rng = np.random.default_rng(1)
    colors = [Color(kelvin=2700), Color((3, 0, 1))]
    colors += [Color(tuple(rng.integers(1, 256, 3).tolist())) for _ in range(6)]
    for color in colors:
        drives = [strip.calibration.solid(color, level) for level in range(1, 256)]
        loads = [strip.encoder.encode(drive).load for drive in drives]
        assert loads[0] > 0
        assert (np.diff(loads) >= 0).all()
