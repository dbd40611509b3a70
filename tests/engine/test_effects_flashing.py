"""How effects behave over time: they neither flash too fast nor stay dark."""

import numpy as np
import pytest

from custom_components.pixel_segments.engine.pictures.effects import STRIP_EFFECTS
from custom_components.pixel_segments.engine.pictures.palettes import make_palette
from tests.generators.gallery import film, luminance

FPS = 40
TIMES = 1234 + np.arange(15 * FPS) / FPS
WHITE = make_palette(((255, 255, 255),))
ENDLESS = [name for name, e in STRIP_EFFECTS.items() if not e.still and not e.length]


def opposing_changes(levels):
    """Return the frames that complete a change of 0.1, each opposed to the last.

    As in WCAG 2.3.1, a change counts only if its darker side is below 0.8.
    """
    changes = []
    low = high = levels[0]
    direction = 0
    for frame, level in enumerate(levels):
        low, high = min(low, level), max(high, level)
        rose = direction <= 0 and level - low >= 0.1 and low < 0.8
        fell = direction >= 0 and high - level >= 0.1 and level < 0.8
        if rose or fell:
            changes.append(frame)
            direction = 1 if rose else -1
            low = high = level
    return np.array(changes)


def flashes_a_second(frames):
    """Return the most pairs of changes in any second, in a quarter of the strip."""
    light = luminance(frames)
    count = light.shape[1]
    width = -(-count // 4)
    most = 0
    for start in set(np.linspace(0, count - width, 7).astype(int)):
        changes = opposing_changes(light[:, start : start + width].mean(1).tolist())
        within = np.searchsorted(changes, changes + FPS) - np.arange(len(changes))
        most = max(most, within.max(initial=0))
    return most / 2


def square_wave(hertz, dark, bright, leds=slice(None)):
    frames = np.full((len(TIMES), 3, 40), float(dark))
    frames[np.arange(len(TIMES)) * hertz % FPS < FPS / 2, :, leds] = bright
    return frames


@pytest.mark.parametrize(
    ("frames", "flashes"),
    [
        (square_wave(2, 0, 1), 2),
        (square_wave(4, 0, 1), 4),
        (square_wave(5, 0, 1, slice(30, 40)), 5),
        (square_wave(10, 0.5, 0.55), 0),
        (square_wave(10, 0.92, 1), 0),
    ],
    ids=["slow", "fast", "one quarter", "too faint", "too bright"],
)
def test_the_count_of_flashes(frames, flashes):
    assert flashes_a_second(frames) == flashes


@pytest.mark.parametrize("name", ENDLESS)
def test_only_effects_that_warn_flash_more_than_three_times_a_second(name):
    effect = STRIP_EFFECTS[name]
    # Of the colors that a light may have, white has the most luminance to flash with.
    palette = WHITE if effect.palette == "Main color" else None
    for count in (1, 2, 7, 30, 144):
        frames = film(effect, count, TIMES, palette=palette)
        flashes = flashes_a_second(frames)
        assert (flashes > 3) == ("flashing" in name), (count, flashes)


@pytest.mark.parametrize("name", ENDLESS)
def test_short_segments_are_never_dark_for_five_seconds(name):
    times = 77 + np.arange(140) * 0.21
    for count in (1, 2, 7):
        for intensity in (0, 1):
            frames = film(STRIP_EFFECTS[name], count, times, intensity=intensity)
            lit = times[frames.max(axis=(1, 2)) > 0.1]
            assert np.diff([times[0], *lit, times[-1]]).max() < 5, (count, intensity)
