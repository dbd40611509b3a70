"""What is stored: format 1 as it was released, and files that are damaged."""

import json
from pathlib import Path

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_FINAL_WRITE
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.support.senders import free_udp_port
from tests.virtual import OutputSpec

from .rig import BLACK, BLUE, DOMAIN, GREEN, RED, Rig, repairs

# Never edit these files: later releases must open them as they are.
FORMAT_1 = Path(__file__).with_name("stored_format_1.json")
FORMAT_1_2 = FORMAT_1.with_name("stored_format_1_2.json")
FORMAT_1_3 = FORMAT_1.with_name("stored_format_1_3.json")
STATES, LIBRARY = f"{DOMAIN}.entry", f"{DOMAIN}.library"


@pytest.fixture
def stored(hass_storage, request):
    stored = json.loads(getattr(request, "param", FORMAT_1).read_text())
    hass_storage.update({key: stored[key] for key in (STATES, LIBRARY)})
    return stored


@pytest.fixture
async def open_stored(hass, firmware, stored):
    async def set_up():
        virtual = await firmware(OutputSpec("ws2812b", 10))
        stored["entry"]["data"]["port"] = virtual.port
        entry = MockConfigEntry(**stored["entry"])
        entry.add_to_hass(hass)
        await hass.config_entries.async_setup(entry.entry_id)
        return Rig(hass, virtual, entry)

    return set_up


async def write_back(hass, rig):
    """Have both stores written again, with nothing changed in them."""
    await rig.library("save_palette", name="New", colors="red")
    await rig.library("delete_palette", name="New")
    await hass.config_entries.async_unload(rig.entry.entry_id)
    hass.bus.async_fire(EVENT_HOMEASSISTANT_FINAL_WRITE)
    await hass.async_block_till_done()


async def test_format_1_opens_whole(hass, hass_storage, stored, open_stored):
    saved = json.loads(FORMAT_1.read_text())
    rig = await open_stored()
    await rig.settle()

    # The stored color order swaps red and green on this strip.
    assert rig.pixels == [BLUE] * 2 + [BLACK] * 6 + [[0, 255, 0]] * 2
    assert "Cozy" in rig.state().attributes["effect_list"]
    assert rig.entry.minor_version == 3
    assert all(each.data["overlay"] for each in rig.entry.subentries.values())
    assert rig.state().attributes["group_entities"] == []
    await hass.config_entries.async_unload(rig.entry.entry_id)
    assert hass_storage[STATES]["data"]["segments"] == saved[STATES]["data"]["segments"]
    assert hass_storage[STATES]["data"]["totals"]["kwh"] == pytest.approx(1.5)
    assert repairs(hass) == {}


@pytest.mark.parametrize("stored", [FORMAT_1_2], indirect=True)
async def test_format_1_2_opens_whole(hass, hass_storage, stored, open_stored):
    saved = json.loads(FORMAT_1_2.read_text())
    stored["entry"]["options"]["sound"]["port"] = free_udp_port()
    rig = await open_stored()
    await rig.settle()

    # The first row runs from the right.
    assert rig.pixels == [BLACK] * 2 + [RED, BLUE, GREEN] + [BLACK] * 5
    assert {"Page", "Tour", "Spectrum"} <= set(rig.state().attributes["effect_list"])
    assert rig.state("switch.desk_allow_live_stream").state == "off"
    await write_back(hass, rig)
    assert hass_storage[STATES]["data"]["segments"] == saved[STATES]["data"]["segments"]
    assert hass_storage[LIBRARY]["data"] == saved[LIBRARY]["data"] | {"imported": {}}
    assert repairs(hass) == {}


@pytest.mark.parametrize("stored", [FORMAT_1_3], indirect=True)
async def test_format_1_3_opens_whole(hass, hass_storage, stored, open_stored):
    saved = json.loads(FORMAT_1_3.read_text())
    rig = await open_stored()
    await rig.settle()

    # The strip runs backward, and its first zone has a spacing of 1.
    assert rig.pixels == [BLUE] * 6 + [BLACK, RED] * 2
    await write_back(hass, rig)
    assert hass_storage[STATES]["data"]["segments"] == saved[STATES]["data"]["segments"]
    assert hass_storage[LIBRARY]["data"] == saved[LIBRARY]["data"]
    assert repairs(hass) == {}


@pytest.mark.parametrize(
    "damage", [{"brightness": "bright"}, {"look": {"pixels": "!"}}, 7]
)
async def test_a_damaged_record_is_set_aside_and_the_others_load(
    hass, stored, open_stored, tmp_path, damage
):
    hass.config.config_dir = str(tmp_path)
    stored[STATES]["data"]["segments"]["whole"] = damage
    file = tmp_path / ".storage" / STATES
    file.parent.mkdir()
    file.write_text(text := json.dumps(stored[STATES]))

    rig = await open_stored()
    await rig.settle()

    copy = repairs(hass)["damaged_store"].translation_placeholders["copy"]
    assert file.with_name(copy).read_text() == text
    assert rig.pixels[:2] == [BLUE] * 2


@pytest.mark.parametrize("key", [STATES, LIBRARY])
async def test_a_newer_store_is_left_alone(hass_storage, stored, open_stored, key):
    stored[key]["version"] = 2
    before = json.dumps(hass_storage[key])

    rig = await open_stored()

    assert rig.entry.state is ConfigEntryState.SETUP_ERROR
    assert rig.entry.error_reason_translation_key == "store_too_new"
    assert json.dumps(hass_storage[key]) == before


@pytest.mark.parametrize(
    "damage", [{"data": ["a list"]}, {"data": {"segments": 7}}, {"version": 0}]
)
async def test_a_store_of_the_wrong_shape_is_reported(
    hass, stored, open_stored, damage
):
    stored[STATES].update(damage)

    rig = await open_stored()
    await rig.on(rgb_color=BLUE)

    assert "damaged_store" in repairs(hass)
    assert rig.pixels == [BLUE] * 10
