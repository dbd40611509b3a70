"""docs/effects.md shows the effects as they are."""

import re

import numpy as np
from PIL import Image

from custom_components.pixel_segments.engine.pictures.effects import Frame, shapes
from custom_components.pixel_segments.engine.pictures.effects.model import Family
from tests.generators import gallery
from tests.home.process import ROOT

STALE = "Run script/generate-gallery"


def test_the_text_is_current():
    assert gallery.PAGE.read_text(encoding="utf-8") == gallery.page_text(), STALE


def test_the_pictures_are_current():
    pictures = gallery.pictures()
    assert set(gallery.IMAGES.iterdir()) == set(pictures), STALE
    for path, picture in pictures.items():
        with Image.open(path) as saved:
            difference = np.asarray(saved, dtype=int) - np.asarray(picture)
        # Processors round sines differently, which can move a sharp edge.
        assert np.abs(difference).mean() < 0.5, f"{path.name}: {STALE}"
    assert sum(path.stat().st_size for path in pictures) < 2_000_000


def test_the_example_of_a_new_effect_works():
    page = (ROOT / "docs/extending.md").read_text()
    [example] = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    family = Family("Example")
    exec(example, {**vars(shapes), "family": family, "Frame": Frame})
    frames = gallery.film(family.effects[0], 30, [0, 1])
    assert frames.shape == (2, 3, 30)
    assert (frames[0] != frames[1]).any()
