"""An earlier release's integration, with today's firmware and then upgraded."""

import shutil
from zipfile import ZipFile

import pytest

from tests.home import Home
from tests.home.process import INTEGRATION
from tests.virtual import OutputSpec, VirtualController
from tests.virtual.build import RELEASES

RED, BLUE, BLACK = [255, 0, 0], [0, 0, 255], [0, 0, 0]


# In 0.1.0 every segment was an overlay, and stays one.
@pytest.mark.parametrize(("release", "left_lit"), [("0.1.0", RED), ("0.2.0", BLACK)])
async def test_a_release_drives_todays_firmware_and_what_it_stored_opens(
    tmp_path, socket_enabled, release, left_lit
):
    config = tmp_path / "config"
    with ZipFile(RELEASES / f"{release}.zip") as archive:
        names = [n for n in archive.namelist() if n.startswith("custom_components/")]
        archive.extractall(config, names)
    outputs = [OutputSpec("ws2812b", 30)]

    with VirtualController(
        outputs, state_dir=tmp_path, keeps_lit_picture=True
    ) as board:
        (strip,) = board.strips
        async with Home(config, link=False) as home:
            entry = await home.add_controller(board.port)
            (whole,) = await home.lights(entry)
            end = await home.add_segment(entry, "End", "21-30")
            await home.call("light.turn_on", whole, effect="Rainbow")
            await home.until(lambda: len({f.data for f in strip.history}) > 30)
            await home.call("light.turn_on", whole, rgb_color=BLUE)
            await home.call("light.turn_on", end, rgb_color=RED)
            await home.until(lambda: strip.pixels.tolist() == [BLUE] * 20 + [RED] * 10)
            assert home.complaints == []

            await home.stop()
            installed = config / "custom_components/pixel_segments"
            shutil.rmtree(installed)
            shutil.copytree(INTEGRATION, installed)
            await home.start()
            await home.until_state(whole, "on")
            await home.call("light.turn_off", whole)

            await home.until(
                lambda: strip.pixels.tolist() == [BLACK] * 20 + [left_lit] * 10
            )
        assert (home.complaints, strip.faults) == ([], [])
