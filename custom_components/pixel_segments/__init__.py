"""Pixel Segments: each segment of an addressable LED strip as a light."""

from contextlib import suppress

from homeassistant.config_entries import SIGNAL_CONFIG_ENTRY_CHANGED
from homeassistant.const import EVENT_HOMEASSISTANT_STOP, Platform
from homeassistant.core import Event, HomeAssistant
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.typing import ConfigType

from .actions import async_setup_services
from .card import async_setup_card
from .const import DOMAIN
from .link.errors import LinkError
from .runtime import devices, repairs
from .runtime.browsing import async_browse
from .runtime.controller import Controller, PixelSegmentsConfigEntry
from .runtime.handover import async_hand_over_segments
from .runtime.lighting import async_get_lighting
from .runtime.removal import async_darken
from .runtime.singletons import async_get_shared, async_get_zeroconf
from .storage.entry import entry_address, migrate_entry
from .storage.store import SectionStore

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)
PLATFORMS = (
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.LIGHT,
    Platform.NOTIFY,
    Platform.NUMBER,
    Platform.SELECT,
    Platform.SENSOR,
    Platform.SWITCH,
    Platform.TEXT,
)


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register what does not depend on a controller."""
    async_setup_services(hass)
    async_setup_card(hass)
    await async_browse(hass)
    return True


async def async_setup_entry(
    hass: HomeAssistant, entry: PixelSegmentsConfigEntry
) -> bool:
    """Set up a controller, whether or not it can be reached now."""
    controller = Controller(
        hass, entry, await async_get_shared(hass), await async_get_lighting(hass)
    )
    await controller.async_load()
    entry.runtime_data = controller

    async def stop(_event: Event) -> None:
        await controller.async_stop()

    entry.async_on_unload(controller.async_stop)
    entry.async_on_unload(hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, stop))
    entry.async_on_unload(entry.add_update_listener(_async_entry_changed))
    entry.async_on_unload(
        hass.bus.async_listen(
            er.EVENT_ENTITY_REGISTRY_UPDATED, controller.async_entity_changed
        )
    )
    entry.async_on_unload(
        async_dispatcher_connect(
            hass, SIGNAL_CONFIG_ENTRY_CHANGED, controller.async_other_entry_changed
        )
    )
    await controller.connector.async_connect()
    await controller.connector.async_wait_briefly()
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    devices.async_name_controller(hass, entry)
    return True


async def async_migrate_entry(
    hass: HomeAssistant, entry: PixelSegmentsConfigEntry
) -> bool:
    """Open an entry of an earlier release."""
    return migrate_entry(hass, entry)


async def _async_entry_changed(
    hass: HomeAssistant, entry: PixelSegmentsConfigEntry
) -> None:
    await entry.runtime_data.async_follow_edits()


async def async_unload_entry(
    hass: HomeAssistant, entry: PixelSegmentsConfigEntry
) -> bool:
    """Unload a controller. Its strips keep their picture."""
    if unloaded := await hass.config_entries.async_unload_platforms(entry, PLATFORMS):
        await entry.runtime_data.async_stop()
        for standing in ("config_", "link"):
            repairs.async_clear(hass, f"{entry.entry_id}_{standing}")
    return unloaded


async def async_remove_entry(
    hass: HomeAssistant, entry: PixelSegmentsConfigEntry
) -> None:
    """Forget a controller, and turn off strips that nothing could turn off later."""
    await async_hand_over_segments(hass, entry)
    await SectionStore(hass, entry.entry_id).async_remove()
    repairs.async_clear(hass, entry.entry_id)
    with suppress(LinkError):
        await async_darken(entry_address(entry), await async_get_zeroconf(hass))
