"""The built-in palettes, and the ways to sample one."""

from itertools import combinations

import numpy as np
import pytest

from custom_components.pixel_segments.engine.pictures.palettes import (
    DEFAULT_PALETTE,
    LATER_PALETTES,
    LIGHT_PALETTES,
    PALETTES,
    make_palette,
)
from custom_components.pixel_segments.model.names import fold

PRIMARIES = make_palette(((255, 0, 0), (0, 255, 0), (0, 0, 255)))
RED, GREEN, BLUE = np.eye(3)


def at(*positions):
    return np.array(positions, dtype=np.float32)


def assert_colors(samples, *colors):
    assert samples.dtype == np.float32
    np.testing.assert_allclose(samples.T, colors, atol=1 / 255)


def test_there_are_enough_and_their_names_are_distinct():
    names = [DEFAULT_PALETTE, *LIGHT_PALETTES, *PALETTES]
    assert len(PALETTES) >= 72
    assert len({fold(name) for name in names}) == len(names)


def test_no_more_names_are_reserved():
    """A user may have saved a palette under any new name."""
    assert len(PALETTES.keys() - LATER_PALETTES) == 40


@pytest.mark.parametrize("name", PALETTES)
def test_every_color_is_bright_enough_for_an_effect_to_dim(name):
    assert 2 <= len(PALETTES[name]) <= 16
    assert all(100 <= max(color) <= 255 for color in PALETTES[name])


def test_no_two_look_alike():
    along = np.linspace(0, 1, 50, dtype=np.float32)
    ramps = {name: make_palette(rgb).ramp(along) for name, rgb in PALETTES.items()}
    for one, other in combinations(ramps, 2):
        for variant in (ramps[other], ramps[other][:, ::-1]):
            assert np.abs(ramps[one] - variant).max() > 0.15, (one, other)


def test_ramp_blends_and_holds_its_ends():
    samples = PRIMARIES.ramp(at(-3, 0, 0.25, 0.5, 1, 7))
    assert_colors(samples, RED, RED, (RED + GREEN) / 2, GREEN, BLUE, BLUE)


def test_loop_returns_to_the_first_color():
    samples = PRIMARIES.loop(at(0, 1 / 3, 5 / 6, 1, 4 + 2 / 3, -1 / 3))
    assert_colors(samples, RED, GREEN, (BLUE + RED) / 2, RED, BLUE, BLUE)


def test_around_and_at_follow_the_loop_however_far_along():
    assert_colors(PRIMARIES.around(6, 2, 1e8 + 1 / 3), *[GREEN, BLUE, RED] * 2)
    assert_colors(PRIMARIES.at(1e8 + 2 / 3), BLUE)


def test_unblended_colors():
    assert_colors(PRIMARIES.pick(np.array([0, 4, -1])), RED, GREEN, BLUE)
    assert_colors(PRIMARIES.nth(3 * 10**9 + 1), GREEN)
    assert_colors(
        PRIMARIES.choose(at(0, 0.3, 0.4, 0.7, 1)), RED, RED, GREEN, BLUE, BLUE
    )


def test_a_lone_color_is_everywhere_and_contrasts_with_darkness():
    palette = make_palette(((0, 255, 0),))
    assert_colors(palette.ramp(at(0, 0.6)), GREEN, GREEN)
    assert_colors(palette.loop(at(0, 0.6)), GREEN, GREEN)
    assert_colors(palette.contrasting, GREEN, (0, 0, 0))
    assert_colors(PRIMARIES.contrasting, RED, GREEN, BLUE)


def test_a_shared_palette_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        PRIMARIES.nth(0)[:] = 0
