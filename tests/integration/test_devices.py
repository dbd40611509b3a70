"""What the controller's device is called, and what it says of its firmware."""

from html import unescape
from itertools import combinations
import re

from homeassistant.helpers import (
    device_registry as dr,
    entity_registry as er,
    issue_registry as ir,
)
from pytest_homeassistant_custom_component.common import MockConfigEntry, flush_store

from custom_components.pixel_segments.runtime.features import _FEATURES
from tests.home.process import ROOT
from tests.support.waiting import until
from tests.test_project import TEXTS
from tests.virtual import OutputSpec

from .rig import DOMAIN, RED, repairs
from .test_config_flow import description

# Firmware that lacks only the button.
NO_BUTTON = description(queue_bytes=0)


def devices(rig):
    """Return the controller's device, and then the segments'."""
    found = dr.async_entries_for_config_entry(
        dr.async_get(rig.hass), rig.entry.entry_id
    )
    return sorted(found, key=lambda device: device.via_device_id is not None)


def names(rig):
    return [device.name_by_user or device.name for device in devices(rig)]


async def test_the_controller_is_told_apart_and_no_entity_id_shows_it(hass, rig):
    for _ in range(2):
        assert names(rig) == ["Desk controller", "Desk"]
        ids = set(er.async_get(hass).entities)
        assert {
            "light.desk",
            "sensor.desk_estimated_power",
            "button.desk_all_off",
        } < ids
        assert not [each for each in ids if "controller" in each]
        assert rig.state().name == "Desk"
        await rig.reload()


async def test_the_controller_is_told_apart_from_cores_device(hass, make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 3, name="Shelf"))
    assert names(rig) == ["Desk", "Shelf"]

    core = MockConfigEntry(domain="esphome", unique_id=rig.virtual.mac)
    core.add_to_hass(hass)
    hass.config_entries.async_update_entry(core, title="Desk")

    assert names(rig) == ["Desk controller", "Shelf"]


async def test_names_that_the_user_gave_stay(hass, rig):
    hass.config_entries.async_update_entry(rig.entry, title="Study")
    await hass.async_block_till_done()
    assert names(rig) == ["Study", "Desk"]

    dr.async_get(hass).async_update_device(devices(rig)[0].id, name_by_user="Box")
    hass.config_entries.async_update_entry(rig.entry, title="Desk")
    await rig.reload()
    assert names(rig) == ["Box", "Desk"]


async def test_the_device_shows_both_versions(make_rig):
    pins = (ROOT / "requirements/firmware.txt").read_text()
    esphome = re.search(r"^esphome==(\S+)", pins, re.MULTILINE)[1]

    rig = await make_rig(description=description(version="3.1.4"))

    assert devices(rig)[0].sw_version == f"pixel_link 3.1.4, ESPHome {esphome}"


async def test_older_firmware_works_and_says_what_a_reflash_brings(hass, make_rig):
    rig = await make_rig(OutputSpec("ws2812b", 60), description=NO_BUTTON)
    await rig.on(rgb_color=RED)
    assert rig.pixels == [RED] * 60
    ((key, issue),) = repairs(hass).items()
    assert (issue.severity, issue.is_fixable) == (ir.IssueSeverity.WARNING, False)
    text = TEXTS["issues"][key]["description"].format(**issue.translation_placeholders)
    assert "push button" in text
    assert "0.1.0" in unescape(text)

    rig.virtual.description = None
    await rig.reboot()
    assert repairs(hass) == {}


async def test_ignored_advice_stays_ignored_over_a_restart(hass, make_rig):
    rig = await make_rig(description=NO_BUTTON)
    (issue,) = repairs(hass).values()
    ir.async_ignore_issue(hass, DOMAIN, issue.issue_id, True)

    await hass.config_entries.async_unload(rig.entry.entry_id)
    registry = ir.async_get(hass)
    await flush_store(registry._store)  # noqa: SLF001
    hass.data.pop(ir.DATA_REGISTRY)
    ir.async_get.cache_clear()
    await ir.async_load(hass)
    assert not any(each.active for each in ir.async_get(hass).issues.values())
    await hass.config_entries.async_setup(rig.entry.entry_id)

    (issue,) = await until(lambda: [i for i in repairs(hass).values() if i.active])
    assert issue.dismissed_version


def test_every_set_of_missing_features_has_a_text():
    features = list(_FEATURES)
    for size in range(len(features)):
        for missing in combinations(features, size + 1):
            assert f"reflash_for_{'_and_'.join(missing)}" in TEXTS["issues"]
