"""Effects that follow sound, and palettes that follow a cover."""

from io import BytesIO

from homeassistant.components.media_player import MediaPlayerEntity, MediaPlayerState
from homeassistant.exceptions import ServiceValidationError
from homeassistant.setup import async_setup_component
import numpy as np
from PIL import Image
import pytest
from pytest_homeassistant_custom_component.common import setup_test_component_platform

from custom_components.pixel_segments.engine.pictures.effects import (
    EFFECTS,
    SOUND_EFFECTS,
    Frame,
)
from custom_components.pixel_segments.engine.pictures.sound import SILENCE, SoundTracker
from custom_components.pixel_segments.model.cover_colors import cover_colors
from custom_components.pixel_segments.storage.library import async_load_library
from tests.generators.gallery import palette_named
from tests.support.senders import HOST, audio_sync, free_udp_port, send
from tests.support.waiting import until

from .rig import BLUE, GREEN, RED


async def listen(rig, **typed):
    typed = {"port": free_udp_port(), "sender": HOST, "multicast": False, **typed}
    await rig.options("sound", typed)
    return typed["port"]


def offered(rig):
    return set(rig.state().attributes["effect_list"]) & set(SOUND_EFFECTS)


async def test_they_are_offered_only_with_a_source(rig):
    assert not offered(rig)
    with pytest.raises(ServiceValidationError, match="has no source"):
        await rig.call("light.turn_on", effect="spectrum")

    await listen(rig)
    assert len(offered(rig)) >= 12
    with pytest.raises(ServiceValidationError, match="alert cannot"):
        await rig.call("alert", effect="spectrum")

    await listen(rig, listen=False)
    assert not offered(rig)


async def test_a_look_may_have_the_name_of_an_effect_that_is_not_listed(rig):
    for name in ("Spectrum", "Spiral", "Clock"):
        await rig.library("save_look", name=name, color="red")
        await rig.on(effect=name)
        assert (rig.pixels[0], rig.state().attributes["effect"]) == (RED, name)
        assert name in rig.state().attributes["effect_list"]


async def test_a_meter_follows_the_volume_across_parts_and_then_rests(shelf):
    port = await listen(shelf)
    await shelf.call(
        "set_effect", effect="Volume meter", palette="Main color", color="red"
    )
    await until(lambda: shelf.strip.pixels.any())
    rest = shelf.pixels
    assert len({*map(tuple, rest)}) == 1
    assert rest[0][0] < 32

    def shows_half():
        send(port, audio_sync(120))
        return shelf.pixels[:6] == [RED] * 6 and shelf.pixels[-1] < rest[0]

    await until(shows_half, every=0.02)

    def is_at_rest():
        send(port, audio_sync(0))
        return shelf.pixels == rest and shelf.controller.shared.clock.idle

    await until(is_at_rest, every=0.02)


def test_every_effect_draws_any_sound_and_is_still_in_silence():
    chance, tracker, sounds = np.random.default_rng(2), SoundTracker(), []
    for now in (1e6 + np.arange(400) / 50).tolist():
        if now < 1e6 + 4:
            levels = chance.choice([0, 1, chance.random()], 17).tolist()
            tracker.hear(levels[0], levels[1:], beat=True, now=now)
        sounds.append(tracker.at(now))
    assert sounds[-1] is SILENCE
    assert 8 <= sounds[199].beats <= 3 * 4, "at most three beats a second"

    for effect in map(EFFECTS.get, SOUND_EFFECTS):
        for count in (1, 5, 144):
            settings = {"count": count, "palette": palette_named(effect.palette)}
            frames = np.array(
                [
                    effect.draw(Frame(time=n, intensity=n % 2, sound=sound, **settings))
                    for n, sound in enumerate(sounds[::9])
                ]
            )
            assert (frames.shape[1:], frames.dtype) == ((3, count), np.float32)
            assert 0 <= frames.min() <= frames.max() <= 1
            assert (frames[-1] == frames[-2]).all()
            assert 0 < frames[-1].max() < 0.3


def picture(*stripes, size=(90, 90), kind="PNG"):
    image = Image.fromarray(np.array([stripes], np.uint8)).resize(size, Image.NEAREST)
    image.save(file := BytesIO(), kind)
    return file.getvalue()


@pytest.mark.parametrize(
    ("stripes", "colors"),
    [
        ([[0, 0, 100], [0, 0, 100], RED], [BLUE, RED]),
        ([[255] * 3] * 4 + [[0] * 3] * 4 + [GREEN], [GREEN, [255] * 3]),
        ([[90] * 3, [200] * 3], [[255] * 3]),
        ([[0] * 3], []),
    ],
)
def test_a_covers_colors(stripes, colors):
    assert list(map(list, cover_colors(picture(*stripes)))) == colors


def test_a_cover_past_the_limits_is_not_decoded():
    Image.new("1", (5000, 5000)).save(large := BytesIO(), "PNG")
    for data in (large.getvalue(), picture(RED) + bytes(10_000_000)):
        with pytest.raises(ValueError, match="too large"):
            cover_colors(data)


class Player(MediaPlayerEntity):
    _attr_name = "Radio"
    _attr_state = MediaPlayerState.PLAYING
    cover = None
    asked = 0

    def play(self, cover):
        self.cover, self._attr_media_image_hash = cover, str(hash(cover))
        self.async_write_ha_state()

    async def async_get_media_image(self):
        self.asked += 1
        return self.cover, "image/png"


async def test_a_palette_fades_from_cover_to_cover(hass, shelf):
    setup_test_component_platform(hass, "media_player", [player := Player()])
    await async_setup_component(
        hass, "media_player", {"media_player": {"platform": "test"}}
    )
    await hass.async_block_till_done()
    with pytest.raises(ServiceValidationError, match="not a media player"):
        await shelf.library("save_palette", name="Album", media_player=shelf.light)
    await shelf.library(
        "save_palette", name="Album", media_player="media_player.radio", colors="lime"
    )

    def dies():
        return shelf.strip.pixels.any(axis=0).tolist()

    await shelf.call("set_effect", effect="Gradient", palette="Album")
    await until(lambda: dies() == [False, True, False])

    player.play(picture(RED))
    await until(lambda: dies() == [True, True, False])
    await until(lambda: dies() == [True, False, False])

    player.play(b"not a picture")
    await until(lambda: player.asked == 2)
    await hass.async_block_till_done()
    await shelf.settle()
    assert dies() == [True, False, False]
    stored = await async_load_library(hass)
    assert stored.players == {"Album": "media_player.radio"}
