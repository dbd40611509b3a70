"""Playlists, and going through the effect list."""

from datetime import timedelta
from itertools import pairwise

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.state import async_reproduce_state
from homeassistant.util import dt as dt_util
import pytest
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from custom_components.pixel_segments.storage.library import async_load_library
from tests.support.waiting import until

from .rig import BLUE, GREEN, RED

COLORS = {"Reds": RED, "Greens": GREEN, "Blues": BLUE}


@pytest.fixture
async def rig(shelf):
    for name, color in COLORS.items():
        await shelf.library("save_look", name=name, color=color)
    return shelf


async def save(rig, items=tuple(COLORS), **settings):
    settings = {"duration": 100, "transition": 0, **settings}
    await rig.library("save_playlist", name="Tour", items=list(items), **settings)


async def after(rig, seconds):
    """Move on, and return the first LED's color."""
    rig.skip(seconds)
    # Timers keep the event loop's time, so the longest item's is fired too.
    async_fire_time_changed(rig.hass, dt_util.utcnow() + timedelta(seconds=301))
    await rig.settle()
    return rig.pixels[0]


async def test_it_is_an_effect_that_takes_turns_and_repeats(rig):
    await save(rig, ["reds", {"effect": "Greens", "duration": "0:05:00"}, "Blues"])
    assert "Tour" in rig.state().attributes["effect_list"]

    await rig.on(effect="tour")
    seen = [rig.pixels[0]] + [await after(rig, 100) for _ in range(5)]

    assert seen == [RED, GREEN, GREEN, GREEN, BLUE, RED]
    assert rig.pixels == [RED] * 12
    assert rig.state().attributes["effect"] == "Tour"


async def test_once_stays_on_the_last_item(rig):
    await save(rig, repeat=False)
    await rig.on(effect="Tour")

    assert [await after(rig, 100) for _ in range(4)] == [GREEN, BLUE, BLUE, BLUE]
    assert rig.state().attributes["effect"] == "Blues"


async def test_shuffled_rounds_have_each_item_and_none_twice_in_a_row(rig):
    await save(rig, shuffle=True)
    await rig.on(effect="Tour")

    seen = [rig.pixels[0]] + [await after(rig, 100) for _ in range(59)]

    rounds = [seen[start : start + 3] for start in range(0, 60, 3)]
    assert all(sorted(each) == [BLUE, GREEN, RED] for each in rounds)
    assert len({str(each) for each in rounds}) > 1
    assert all(one != other for one, other in pairwise(seen))


async def test_an_item_arrives_in_its_style(rig):
    await save(rig, ["Reds", {"effect": "Blues", "style": "wipe", "transition": 100}])
    await rig.on(effect="Tour")
    rig.skip(100)
    async_fire_time_changed(rig.hass, dt_util.utcnow() + timedelta(seconds=100))

    rig.skip(50)

    await until(lambda: (rig.pixels[0], rig.pixels[-1]) == (BLUE, RED))


async def test_it_goes_on_after_a_restart_and_a_scene_brings_it_back(hass, rig):
    await save(rig)
    await rig.on(effect="Tour")
    await after(rig, 150)
    snapshot = [rig.state(light) for light in rig.lights]

    await rig.reload()
    await rig.on(brightness=255)
    assert [rig.pixels[0], await after(rig, 50)] == [GREEN, BLUE]

    await rig.on(rgb_color=GREEN)
    assert await after(rig, 100) == GREEN
    await async_reproduce_state(hass, snapshot)
    assert [await after(rig, 0), await after(rig, 100)] == [RED, GREEN]


async def test_a_part_that_is_off_or_has_its_own_color_stays_so(rig):
    await save(rig)
    await rig.on(effect="Tour")
    await rig.off("light.middle")
    await rig.on("light.right", rgb_color=RED)

    await after(rig, 100)

    assert rig.pixels[::4] == [GREEN, [0, 0, 0], RED]


async def test_a_deleted_playlist_leaves_its_item_and_frees_its_looks(rig):
    await save(rig)
    await rig.on(effect="Tour")
    await after(rig, 100)
    with pytest.raises(ServiceValidationError, match="in these playlists: Tour"):
        await rig.library("delete_look", name="Reds")

    await rig.library("delete_playlist", name="tour")
    await rig.library("delete_look", name="Reds")

    assert await after(rig, 100) == GREEN
    assert rig.state().attributes["effect"] == "Greens"


async def test_a_playlist_with_a_flashing_item_does_not_come_back_unasked(rig):
    await save(rig, ["Reds", "Strobe flashing"])
    await rig.on(effect="Tour")
    await rig.off()

    await rig.on()

    assert rig.state().attributes["effect"] == "off"


async def test_playlists_are_stored(hass, hass_storage, rig):
    await save(rig, ["Fire"], shuffle=True, style="dissolve")
    async_fire_time_changed(hass, dt_util.utcnow() + timedelta(seconds=3))
    await hass.async_block_till_done()

    library = await async_load_library(hass)

    assert library.playlists == rig.controller.shared.library.playlists != {}
    assert hass_storage["pixel_segments.library"]["minor_version"] == 3


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"items": []}, "1 to 100 items"),
        ({"items": ["Fire"] * 101}, "1 to 100 items"),
        ({"items": ["Fire", "Rainbw"]}, "Nearest: Rainbow"),
        ({"items": ["Tour"]}, "is a playlist"),
        ({"items": [{"effect": "Fire", "seconds": 3}]}, "Item 1 cannot be read"),
        ({"items": ["Fire", ["Rain"]]}, "Item 2 cannot be read"),
        ({"items": [{"effect": "Fire", "duration": 0}]}, "1 to 86400 seconds"),
        ({"items": ["Fire"], "duration": float("nan")}, "1 to 86400 seconds"),
        ({"items": ["Fire"], "duration": 2, "transition": 3}, "0 to 2 seconds"),
        ({"items": ["Fire"], "style": "swoosh"}, "no style called"),
        ({"items": ["Fire"], "name": "reds"}, "cannot share a name"),
        ({"items": ["Fire"], "name": "rainbow"}, "is built in"),
    ],
)
async def test_bad_playlists_are_refused_and_change_nothing(rig, data, message):
    await save(rig)
    before = dict(rig.controller.shared.library.playlists)

    with pytest.raises(ServiceValidationError, match=message):
        await rig.library("save_playlist", **{"name": "Tour", **data})

    assert rig.controller.shared.library.playlists == before


async def test_a_remote_goes_round_the_list_without_flashing(rig):
    seen = []
    for _ in range(100):
        await rig.call("next_effect")
        seen.append(rig.state().attributes["effect"])

    assert seen[:5] == ["Blues", "Greens", "Reds", "Alternate", "Aurora"]
    assert "Blues" in seen[1:]
    assert not {"Blink", "Strobe flashing", "Sunset", "off"} & set(seen)
    await rig.call("previous_effect")
    assert rig.state().attributes["effect"] == seen[-2]

    for expected in ("Reds", "Fire", "Reds"):
        await rig.call("previous_effect", effects=["fire", "reds"])
        assert rig.state().attributes["effect"] == expected
