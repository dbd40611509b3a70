"""Fixtures that put Chromium in front of a real Home Assistant."""

import shutil

from playwright.async_api import async_playwright, expect
import pytest

from tests.home import Home
from tests.virtual import OutputSpec, VirtualController

from .visitor import PATIENCE_MS, Visitor

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture
async def home(tmp_path, socket_enabled, request):
    """A parameter is more YAML for its configuration."""
    async with Home(tmp_path / "config", yaml=getattr(request, "param", "")) as home:
        yield home
    # Core logs each action that it refuses a browser.
    assert [each for each in home.complaints if "is built in" not in each] == []


@pytest.fixture
def controller(tmp_path, socket_enabled):
    """One output of 60 LEDs, whose light will be light.desk."""
    outputs = [OutputSpec("bl_hrgb32k", 60)]
    folder = tmp_path / "controller"
    with VirtualController(outputs, state_dir=folder, friendly_name="Desk") as started:
        yield started


@pytest.fixture
async def visitor(home):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "Chromium is not on the PATH. On Debian: apt-get install chromium"
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=chromium)
        visitor = Visitor(home, browser)
        yield visitor
        await browser.close()
    assert visitor.errors == []


@pytest.fixture
async def entry(home, controller):
    """The controller, added, with the card on the dashboard /led-strips."""
    entry = await home.add_controller(controller.port)
    cards = [{"type": "custom:pixel-segments-card"}]
    await home.add_dashboard("led-strips", "Strips", [{"type": "grid", "cards": cards}])
    return entry
