"""Fixtures that join a real Home Assistant to real host firmware."""

from itertools import count

from homeassistant.config_entries import ConfigEntryState
import pytest

from tests.support.proxy import Proxy
from tests.support.waiting import until
from tests.virtual import OutputSpec, VirtualController

from .rig import DOMAIN, Rig, add_controller


async def _unload_all(hass):
    for entry in hass.config_entries.async_entries(DOMAIN):
        if entry.state is ConfigEntryState.LOADED:
            await hass.config_entries.async_unload(entry.entry_id)


@pytest.fixture(autouse=True)
def _real_integration(enable_custom_integrations, socket_enabled):
    """Let Home Assistant load the integration and reach loopback."""


@pytest.fixture
async def firmware(hass, tmp_path):
    """Return a function that starts a virtual controller."""
    started, numbers = [], count(1)

    async def start(*outputs, **options):
        number = next(numbers)
        options = {
            "mac": f"02:00:00:00:00:{number:02x}",
            "name": f"virtual-{number}",
            "friendly_name": "Desk" if number == 1 else f"Desk {number}",
            **options,
        }
        controller = VirtualController(
            list(outputs or [OutputSpec("bl_hrgb32k", 60)]),
            state_dir=tmp_path / f"controller-{number}",
            **options,
        )
        started.append(controller)
        await hass.async_add_executor_job(controller.start)
        return controller

    yield start
    await _unload_all(hass)
    for controller in started:
        await hass.async_add_executor_job(controller.stop)


@pytest.fixture
async def make_proxy(hass, firmware):
    """Return a function that puts a proxy in front of a virtual controller."""
    proxies = []

    async def make(virtual, key=None):
        proxies.append(await Proxy(virtual, key).start())
        return proxies[-1]

    yield make
    await _unload_all(hass)
    for proxy in proxies:
        await proxy.stop()


@pytest.fixture
async def make_rig(hass, firmware, make_proxy):
    """Return a function that starts a controller and adds it through the flow."""

    async def make(*outputs, supply_ma=None, proxied=False, key=None, **options):
        virtual = await firmware(*outputs, **options)
        proxy = await make_proxy(virtual, key) if proxied or key else None
        at_boot = [(strip, strip.frames) for strip in virtual.strips]
        entry = await add_controller(
            hass, (proxy or virtual).port, supply_ma=supply_ma, encryption_key=key or ""
        )
        rig = Rig(hass, virtual, entry, proxy)
        await until(lambda: all(strip.frames > frames for strip, frames in at_boot))
        await rig.settle()
        return rig

    return make


@pytest.fixture
async def rig(make_rig):
    """One controller with 60 LEDs, whose light is light.desk."""
    return await make_rig()


@pytest.fixture
async def shelf(make_rig):
    """12 LEDs as light.shelf, with the parts light.left, .middle and .right."""
    rig = await make_rig(OutputSpec("ws2812b", 12), friendly_name="Shelf")
    for name, leds in (("Left", "1-4"), ("Middle", "5-8"), ("Right", "9-12")):
        await rig.add_segment(name, leds)
    return rig
