"""Wirings, two-dimensional effects and lettering."""

from itertools import combinations, product
import unicodedata

import numpy as np
import pytest

from custom_components.pixel_segments.engine.layout.matrix import Corner, Matrix, Wiring
from custom_components.pixel_segments.engine.pictures.effects import EFFECTS, FAMILIES
from custom_components.pixel_segments.engine.pictures.lettering import lay_out
from custom_components.pixel_segments.engine.pictures.palettes import make_palette
from tests.generators.gallery import palette_named
from tests.generators.matrix_gallery import FLAT, flat_film

WIRINGS = [Wiring(*each) for each in product(Corner, (False, True), (False, True))]
BLUE = make_palette(((0, 0, 255),))
TIMES = 500 + np.arange(30) * 0.377


def walk(wiring, width, height):
    """Follow the wire with a finger, and yield each (x, y) from the top left."""
    place = [width - 1 if "right" in wiring.corner else 0]
    place += [height - 1 if "bottom" in wiring.corner else 0]
    steps = [
        -1 if "right" in wiring.corner else 1,
        -1 if "bottom" in wiring.corner else 1,
    ]
    along, start = int(wiring.columns), place.copy()
    for _ in range(width * height):
        yield tuple(place)
        if 0 <= place[along] + steps[along] < (width, height)[along]:
            place[along] += steps[along]
            continue
        place[1 - along] += steps[1 - along]
        if wiring.serpentine:
            steps[along] *= -1
        else:
            place[along] = start[along]


@pytest.mark.parametrize("wiring", WIRINGS, ids=str)
def test_each_wiring_of_a_panel_and_of_a_chain(wiring):
    for width, height in ((4, 3), (3, 4), (5, 1)):
        leds = Matrix(width, height, wiring).leds()
        assert [leds[y, x] for x, y in walk(wiring, width, height)] == [
            *range(leds.size)
        ]

    for chain in WIRINGS:
        leds = Matrix(12, 6, wiring, 3, 2, chain).leds()
        places = product(walk(chain, 3, 2), walk(wiring, 4, 3))
        assert [leds[3 * b + y, 4 * a + x] for (a, b), (x, y) in places] == [*range(72)]


@pytest.mark.parametrize(
    ("rotation", "rows"),
    [
        (0, [[0, 1, 2], [3, 4, 5]]),
        (90, [[2, 5], [1, 4], [0, 3]]),
        (180, [[5, 4, 3], [2, 1, 0]]),
        (270, [[3, 0], [4, 1], [5, 2]]),
    ],
)
def test_the_picture_turns_clockwise(rotation, rows):
    assert Matrix(3, 2, rotation=rotation).leds().tolist() == rows


def test_the_catalog():
    assert len(FLAT) >= 20
    assert {"Fire", "Plasma", "Rain", "Ripple", "Fireworks"} <= {e.name for e in FLAT}
    assert len(EFFECTS) == sum(len(family.effects) for family in FAMILIES)


@pytest.mark.parametrize("name", EFFECTS)
def test_every_effect_draws_on_any_matrix(name):
    effect = EFFECTS[name]
    times = [0, effect.length] if effect.length else [0, 3.3, 1e9]
    for size, intensity in product(((1, 1), (1, 9), (7, 1), (32, 8), (60, 50)), (0, 1)):
        frames = flat_film(
            effect, palette_named(effect.palette), size, times, intensity
        )
        assert frames.dtype == np.float32
        assert 0 <= frames.min() <= frames.max() <= 1


@pytest.mark.parametrize("effect", FLAT, ids=lambda each: each.name)
def test_flat_effects_are_pure_move_and_use_both_dimensions(effect):
    frames = flat_film(effect, BLUE, (16, 16), TIMES)

    backward = flat_film(effect, BLUE, (16, 16), TIMES[::-1])
    np.testing.assert_array_equal(backward[::-1], frames)
    assert not frames[:, :2].any()
    if effect.name != "Rainbow":
        assert min(np.ptp(frames, axis=axis).max() for axis in (0, 2, 3)) > 0.2
    palette = palette_named(effect.palette)
    low, high = (flat_film(effect, palette, (16, 16), TIMES, end) for end in (0, 1))
    assert np.abs(high - low).max() > 0.1
    late = flat_film(effect, palette, (16, 16), 1e8 + np.arange(20) / 10)
    assert np.diff(late, axis=0).any(axis=(1, 2, 3)).sum() > 12


def test_no_flat_effect_is_a_copy_of_another():
    films = {
        each.name: flat_film(each, BLUE, (16, 16), TIMES)[:, 2].ravel()
        for each in FLAT
        if each.name != "Rainbow"
    }
    for one, other in combinations(films, 2):
        assert np.corrcoef(films[one], films[other])[0, 1] < 0.9, (one, other)


def drawn(text, width, height=8):
    return [
        "".join(".#"[int(on)] for on in row)
        for row in lay_out((text,), width, height).mask
    ]


def test_text_that_fits_is_centered_and_other_text_scrolls():
    # The H of misc-fixed 5x8.
    assert drawn("H", 8) == [
        "........",
        *["..#..#.."] * 2,
        "..####..",
        *["..#..#.."] * 3,
        "........",
    ]
    assert drawn("H", 8, 16)[2:4] == ["##....##"] * 2
    assert drawn("H H", 4, 16) == drawn("H", 4) * 2
    assert not lay_out(("HHHHHH",), 29, 8).scrolls
    scrolling = lay_out(("HHHHHH",), 28, 8)
    assert scrolling.scrolls
    assert not scrolling.mask[:, :28].any()


@pytest.mark.parametrize("height", [8, 6])
def test_the_scripts_have_letters_and_the_unknown_is_a_box(height):
    box = drawn("\u732b", 8, height)
    blocks = (range(0x21, 0x180), range(0x386, 0x3CF), range(0x400, 0x460), [0x20AC])
    letters = [chr(code) for block in blocks for code in block]
    visible = [each for each in letters if unicodedata.category(each)[0] not in "CZ"]

    assert drawn("\U0001f408\ufe0f", 8, height) == box != drawn("", 8, height)
    assert [each for each in visible if drawn(each, 8, height) == box] == []
    assert drawn("e\u0301", 8, height) == drawn("é", 8, height) != drawn("e", 8, height)
