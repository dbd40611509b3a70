"""What particular effects, and the brushes behind them, promise to show."""

import numpy as np
import pytest

from custom_components.pixel_segments.engine.pictures.effects import EFFECTS
from custom_components.pixel_segments.engine.pictures.effects.noise import lives, noise
from custom_components.pixel_segments.engine.pictures.effects.shapes import dots
from custom_components.pixel_segments.engine.pictures.palettes import make_palette
from tests.generators.gallery import film, luminance

RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)
WHITE_DOT = np.ones((3, 1), dtype=np.float32)

twilight_cases = pytest.mark.parametrize(
    ("count", "intensity"), [(1, 0.5), (2, 1), (30, 0), (144, 0.5), (144, 1)]
)


@twilight_cases
def test_sunrise_only_brightens_and_ends_in_even_white(count, intensity):
    frames = film(EFFECTS["Sunrise"], count, range(0, 901, 5), intensity=intensity)
    assert 0.06 < frames[0].max() < 0.15
    assert np.diff(luminance(frames), axis=0).min() >= 0
    assert np.ptp(frames[-1], axis=1).max() < 0.01
    red, green, blue = frames[-1, :, 0]
    assert red >= green >= blue > 0.8


@twilight_cases
def test_sunset_only_darkens_and_ends_black(count, intensity):
    frames = film(EFFECTS["Sunset"], count, range(0, 901, 5), intensity=intensity)
    assert luminance(frames)[0].min() > 0.6
    assert np.diff(luminance(frames), axis=0).max() <= 0
    assert frames[-20].max() > 0.06
    assert not frames[-1].any()


def test_blink_starts_lit_and_repeats_each_second():
    frames = film(
        EFFECTS["Blink"], 1, [0, 0.4, 0.6, 0.9, 1], palette=make_palette((RED,))
    )
    assert frames[:, 0, 0].tolist() == [1, 1, 0, 0, 1]


def test_gradient_runs_from_the_first_color_to_the_last():
    [picture] = film(EFFECTS["Gradient"], 3, [0], palette=make_palette((RED, BLUE)))
    np.testing.assert_allclose(
        picture.T, [(1, 0, 0), (0.5, 0, 0.5), (0, 0, 1)], atol=0.002
    )


@pytest.mark.parametrize(
    ("intensity", "order"), [(0, [0, 1, 2, 0, 1, 2]), (1, [0, 0, 1, 1, 2, 2])]
)
def test_stripes_widen_from_one_led_to_one_band_a_color(intensity, order):
    palette = make_palette((RED, GREEN, BLUE))
    [picture] = film(EFFECTS["Stripes"], 6, [0], intensity=intensity, palette=palette)
    np.testing.assert_array_equal(picture.T, np.eye(3)[order])


@pytest.mark.parametrize(
    "name",
    [
        "Comet",
        "Scanner",
        "Chase",
        "Wipe",
        "Bouncing balls",
        "Pendulums",
        "Sawtooth",
        "Billiards",
        "Hourglass",
        "Seesaw",
        "Conveyor",
        "Relay",
    ],
)
def test_moving_shapes_glide_between_leds(name):
    """A shape that hopped from LED to LED would change one by most of its light."""
    frames = film(EFFECTS[name], 12, 40 + np.arange(1500) / 300)
    assert np.abs(np.diff(frames**2, axis=0)).max() < 0.35


def runs(levels, above=0.2):
    """Return how many separate stretches are lit."""
    return np.count_nonzero(np.diff(levels > above, prepend=False)[levels > above])


@pytest.mark.parametrize(("percent", "lit"), [(0, 1), (25, 50), (73, 146), (100, 200)])
def test_fill_level_lights_its_percent(percent, lit):
    [picture] = film(EFFECTS["Fill level"], 200, [0], intensity=percent / 100)
    np.testing.assert_allclose(picture[0], np.arange(200) < lit, atol=0.01)


def test_traffic_light_keeps_the_order_of_a_real_one():
    frames = film(EFFECTS["Traffic light"], 6, [2, 4, 6, 9, 12], intensity=0)
    stop, ready, go, caution = [1, 0, 0], [1, 1, 0], [0, 0, 1], [0, 1, 0]
    expected = np.tile([stop, ready, go, caution, stop], 2)
    np.testing.assert_array_equal(frames.max(axis=1) > 0.5, expected)


def test_alternate_swaps_odd_and_even():
    palette = make_palette((RED, BLUE))
    frames = film(EFFECTS["Alternate"], 4, [1, 2], palette=palette)
    np.testing.assert_allclose(frames[:, 0], [[0, 1, 0, 1], [1, 0, 1, 0]], atol=0.001)
    np.testing.assert_allclose(frames[:, 2], 1 - frames[:, 0], atol=0.001)


def test_eyes_are_a_pair_that_vanishes_or_only_blinks():
    times = np.arange(800) / 20
    lurking, prowling = (
        film(EFFECTS["Eyes"], 144, times, intensity=end).max(axis=1) for end in (0, 1)
    )
    assert {runs(row) for row in (*lurking, *prowling) if row.max() > 0.5} == {2}
    assert (lurking.max(axis=1) < 0.1).mean() > 0.2
    assert 0 < (prowling.max(axis=1) < 0.1).mean() < 0.06


def test_muncher_eats_the_pellets_and_then_its_chasers_turn_blue():
    start, later, hunt = film(EFFECTS["Muncher"], 144, [1, 4, 8])
    assert runs(start[0]) > runs(later[0]) + 8
    chasers = hunt[:, : hunt[0].argmax() - 4]
    assert chasers[2].max() > 0.8 > 0.2 > chasers[:2].max()


def test_hourglass_keeps_its_sand_and_moves_it_to_the_other_end():
    light = luminance(film(EFFECTS["Hourglass"], 144, np.arange(85) / 10))
    assert not light[0, :72].any()
    assert not light[-1, 72:].any()
    assert light.sum(axis=1).min() > light.sum(axis=1).max() * 0.85


def test_billiard_balls_never_pass_each_other():
    palette = make_palette((RED, BLUE))
    frames = film(
        EFFECTS["Billiards"], 144, np.arange(600) / 10, intensity=0, palette=palette
    )
    apart = frames[:, 2].argmax(axis=1) - frames[:, 0].argmax(axis=1)
    assert 0 < apart.min() < 8


def test_dark_sparks_leave_most_of_the_strip_lit():
    red = film(EFFECTS["Dark sparks"], 144, np.arange(50) / 5)[:, 0]
    assert (red == 1).mean() > 0.85
    assert (red == 0).any(axis=1).all()


def test_sequins_glint_white_on_a_rainbow():
    frames = film(EFFECTS["Sequins"], 144, np.arange(50) / 5)
    assert 0 < (frames.min(axis=1) == 1).mean() < 0.05


def test_a_dot_keeps_its_light_and_its_place_between_leds():
    for center in np.linspace(2, 4, 21, dtype=np.float32):
        light = dots(8, center[None], WHITE_DOT)[0] ** 2
        assert light.sum() == pytest.approx(1, abs=1e-5)
        assert light @ (np.arange(8) + 0.5) == pytest.approx(center, abs=0.01)


def test_dots_off_the_strip_leave_no_light():
    centers = np.array([-50, -4, 12, 500], dtype=np.float32)
    assert not dots(8, centers, WHITE_DOT.repeat(4, axis=1), 1.5, 2).any()


@pytest.mark.parametrize("start", [0, -300, 1e9])
def test_noise_has_no_seam(start):
    here = np.zeros(1, dtype=np.float32)
    values = [noise(here, 1, start + step / 16).item() for step in range(16 * 300)]
    assert np.ptp(values) > 0.9
    assert np.abs(np.diff(values)).max() < 0.1


def test_luck_lasts_for_one_life():
    ages, lucks = zip(*(lives(5, 1e9 + step / 50) for step in range(500)), strict=True)
    reborn = np.diff(ages, axis=0) < 0
    assert reborn.any(axis=0).all()
    np.testing.assert_array_equal(np.diff(lucks, axis=0).any(axis=1), reborn)
