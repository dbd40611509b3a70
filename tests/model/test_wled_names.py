"""Each of WLED's effects and palettes has a counterpart that exists."""

from custom_components.pixel_segments.engine.pictures.effects import (
    EFFECTS,
    SOUND_EFFECTS,
    STRIP_EFFECTS,
)
from custom_components.pixel_segments.engine.pictures.palettes import (
    DEFAULT_PALETTE,
    LIGHT_PALETTES,
    PALETTES,
)
from custom_components.pixel_segments.model.look import TEXT
from custom_components.pixel_segments.model.names import fold
from custom_components.pixel_segments.model.wled.effects import (
    FOR_MATRICES,
    FOR_SOUND,
    FOR_STRIPS,
    FORMER_EFFECTS,
    FORMER_NAMES,
    WLED_EFFECTS,
    Fit,
)
from custom_components.pixel_segments.model.wled.palettes import WLED_PALETTES
from tests.generators import wled_names

ROWS = [*WLED_EFFECTS.values(), *FORMER_EFFECTS.values()]


def targets(*tables):
    return {row.effect for table in tables for row in table.values()}


def test_the_page_is_current():
    assert wled_names.PAGE.read_text(encoding="utf-8") == wled_names.page_text(), (
        "Run script/generate-gallery"
    )


def test_every_id_of_wled_16_is_there_once():
    assert list(WLED_EFFECTS) == sorted(set(range(220)) - {142, 169, 170, 171})
    assert (len(FOR_STRIPS), len(FOR_MATRICES), len(FOR_SOUND)) == (135, 44, 37)
    assert list(WLED_PALETTES) == list(range(72))


def test_a_name_means_one_effect_or_palette():
    assert len({fold(row.name) for row in ROWS}) == 216 + 4
    assert len({fold(name) for name, _ in WLED_PALETTES.values()}) == 72
    assert FORMER_NAMES == {
        "Police": 48,
        "Halloween": 53,
        "Meteor Smooth": 77,
        "Candy Cane": 114,
    }


def test_every_target_exists():
    for row in ROWS:
        assert row.effect in (None, TEXT, *EFFECTS), row
        assert row.palette in (None, *LIGHT_PALETTES, *PALETTES), row
        assert 0 <= row.speed <= 100, row
        assert 0 <= row.intensity <= 100, row


def test_palettes_of_the_segments_colors_stay_so_and_the_others_are_built_in():
    ours = [palette for _, palette in WLED_PALETTES.values()]
    assert ours[0] == DEFAULT_PALETTE
    assert [LIGHT_PALETTES[name] for name in ours[2:6]] == [1, 2, 3, 3]
    assert {ours[1], *ours[6:]} <= set(PALETTES)


def test_nine_in_ten_strip_effects_have_one_that_an_owner_would_accept():
    accepted = [row for row in FOR_STRIPS.values() if row.fit != Fit.ROUGH]
    assert len(accepted) >= 0.9 * 135


def test_a_strip_effect_needs_neither_a_matrix_nor_sound():
    anywhere = {None, *STRIP_EFFECTS} - set(SOUND_EFFECTS)
    assert targets(FOR_STRIPS, FORMER_EFFECTS) <= anywhere


def test_sound_effects_listen_and_matrix_effects_are_drawn_in_two_dimensions():
    deaf = [row.name for row in FOR_SOUND.values() if row.effect not in SOUND_EFFECTS]
    assert deaf == ["PS Springy"]
    flat = {name for name, each in EFFECTS.items() if each.flat and not each.listens}
    assert targets(FOR_MATRICES) <= {TEXT, *flat}
