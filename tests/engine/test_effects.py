"""The contract that every effect keeps, whatever it draws."""

from itertools import combinations

import numpy as np
import pytest

from custom_components.pixel_segments.engine.pictures.effects import (
    EFFECTS,
    FAMILIES,
    LATER_EFFECTS,
    STRIP_EFFECTS,
    Frame,
)
from custom_components.pixel_segments.engine.pictures.palettes import (
    LIGHT_PALETTES,
    PALETTES,
    make_palette,
)
from custom_components.pixel_segments.model.names import fold
from tests.generators.gallery import film, palette_named

LENGTHS = (1, 2, 7, 30, 144, 1000, 10_000)
BLUE = make_palette(((0, 0, 255),))
SIXTEEN = make_palette(tuple((17 * n, 255 - 17 * n, n % 2 * 255) for n in range(16)))
# An 8-bit strip shows next to nothing below this.
VISIBLE = 0.06

PROMISED = """
    Candle, Fire, Fireplace, Aurora, Ocean, Clouds, Lava, Plasma, Rainbow, Breathe,
    Comet, Scanner, Chase, Wipe, Meteor, Ripple, Bouncing balls, Fireworks, Twinkle,
    Fairy lights, Confetti, Rain, Lightning, Gradient, Stripes, Sunrise, Sunset,
    TV simulator, Blink
"""


def each(effects):
    return pytest.mark.parametrize("effect", list(effects), ids=lambda e: e.name)


each_effect = each(STRIP_EFFECTS.values())
each_endless = each(e for e in STRIP_EFFECTS.values() if not e.still and not e.length)


def moments(effect, number):
    """Return times through an effect, at a step that no cycle of its divides."""
    if effect.length:
        return np.linspace(0, effect.length, number)
    return 500 + np.arange(number) * 0.377


def test_catalog():
    assert len(STRIP_EFFECTS) >= 44
    assert {name.strip() for name in PROMISED.split(",")} <= set(STRIP_EFFECTS)
    folded = {fold(name) for name in STRIP_EFFECTS}
    assert len(folded) == sum(
        len(family.effects) for family in FAMILIES if not family.needs_matrix
    )
    assert not folded & {"off", "pixels", "gauge"}
    for effect in STRIP_EFFECTS.values():
        assert effect.palette in PALETTES or effect.palette in LIGHT_PALETTES
        assert effect.summary.endswith(".")


def test_no_more_names_are_reserved():
    """A user may have saved a look under any new name, so pass `later=True`."""
    assert len(EFFECTS.keys() - LATER_EFFECTS) == 88


@each_effect
def test_shape_type_and_range(effect):
    luck = np.random.default_rng(1)
    for count in (*LENGTHS, 20_000):
        for palette in (palette_named(effect.palette), BLUE, SIXTEEN):
            for intensity in (0, luck.random(), 1):
                time = luck.choice([0, luck.random() * 900, luck.random() * 1e9])
                picture = effect.draw(
                    Frame(
                        count=count,
                        time=min(float(time), effect.length or np.inf),
                        intensity=intensity,
                        palette=palette,
                    )
                )
                assert picture.shape == (3, count)
                assert picture.dtype == np.float32
                # NaN fails both.
                assert picture.min() >= 0
                assert picture.max() <= 1


@each_effect
def test_same_pace_at_20_and_60_fps(effect):
    slow = film(effect, 30, 7 + np.arange(20) / 20)
    fast = film(effect, 30, 7 + np.arange(60) / 60)
    np.testing.assert_array_equal(slow, fast[::3])


@each_effect
def test_a_picture_depends_on_nothing_drawn_before(effect):
    times = moments(effect, 8)
    forward = film(effect, 30, times)
    palette = palette_named(effect.palette)
    first = Frame(count=30, time=times[0].item(), intensity=0.5, palette=palette)
    effect.draw(first).fill(0.123)
    film(effect, 31, times, intensity=1, palette=SIXTEEN)
    np.testing.assert_array_equal(film(effect, 30, times[::-1])[::-1], forward)


@each_effect
def test_still_effects_are_still_and_the_others_move(effect):
    for count in LENGTHS[:-1]:
        frames = film(effect, count, moments(effect, 60))
        change = np.ptp(frames, axis=0).max()
        assert change == 0 if effect.still else change > VISIBLE, count


@each_endless
def test_motion_is_as_fine_after_years(effect):
    """At 1e8 a float32 clock ticks once in 8 s, so it would freeze and then leap."""

    def frames_that_change(start):
        frames = film(effect, 60, start + np.arange(120) / 20)
        return np.diff(frames, axis=0).any(axis=(1, 2)).sum()

    assert frames_that_change(1e8) >= frames_that_change(0) * 0.6


@each_effect
def test_one_color_is_enough_and_no_other_is_added(effect):
    frames = film(effect, 60, moments(effect, 40), palette=BLUE)
    assert not frames[:, :2].any()
    assert frames.max() > 0.6
    assert np.ptp(frames[:, 2]) > 0.25


@each_effect
def test_intensity_matters_and_never_leaves_it_dark(effect):
    low, high = (
        film(effect, 144, moments(effect, 40), intensity=end) for end in (0, 1)
    )
    assert np.abs(high - low).max() > 0.1
    assert min(low.max(), high.max()) > 0.4


def test_no_effect_is_a_copy_of_another():
    """Compare in one color, and reversed too, as those are only settings."""
    looks = {
        name: film(effect, 60, moments(effect, 80), palette=BLUE)[:, 2]
        for name, effect in STRIP_EFFECTS.items()
    }
    for (name, one), (other_name, other) in combinations(looks.items(), 2):
        for variant in (other, other[:, ::-1], other[::-1]):
            likeness = np.corrcoef(one.ravel(), variant.ravel())[0, 1]
            # Sunrise and Sunset both have to be one long fade.
            limit = 0.99 if {name, other_name} == {"Sunrise", "Sunset"} else 0.9
            assert likeness < limit, (name, other_name)
