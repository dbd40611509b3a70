"""Our own ear on mDNS.

Core reads manifests' zeroconf matchers only as it starts, so it tells an integration
that was installed since then nothing. Where both hear an announcement, core's
discovery helper drops the second.
"""

from homeassistant.components.zeroconf import info_from_service
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import Event, HomeAssistant, callback
from zeroconf import BadTypeInNameException, ServiceStateChange, Zeroconf
from zeroconf.asyncio import AsyncServiceBrowser, AsyncServiceInfo

from ..const import DOMAIN
from .announcements import announced_address, async_get_announcements
from .singletons import async_get_zeroconf

# As the manifest's matcher has them.
_SERVICE_TYPE = "_esphomelib._tcp.local."
_PROJECT_PREFIX = "pixel_segments."
_LOOK_UP_MS = 3000


async def async_browse(hass: HomeAssistant) -> None:
    """Offer controllers' announcements to the config flow until core stops."""
    if (responder := await async_get_zeroconf(hass)) is None:
        return

    @callback
    def changed(
        zeroconf: Zeroconf,
        service_type: str,
        name: str,
        state_change: ServiceStateChange,
    ) -> None:
        if state_change is ServiceStateChange.Removed:
            async_get_announcements(hass).withdraw(name)
        else:
            hass.async_create_background_task(
                _async_look_up(hass, zeroconf, name), f"{DOMAIN} look-up of {name}"
            )

    browser = AsyncServiceBrowser(responder, _SERVICE_TYPE, handlers=[changed])

    async def stop(_event: Event) -> None:
        await browser.async_cancel()

    hass.bus.async_listen_once(EVENT_HOMEASSISTANT_STOP, stop)


async def _async_look_up(hass: HomeAssistant, responder: Zeroconf, name: str) -> None:
    try:
        service = AsyncServiceInfo(_SERVICE_TYPE, name)
    except BadTypeInNameException:
        return
    await service.async_request(responder, _LOOK_UP_MS)
    if not (info := info_from_service(service)):
        return
    if not (mac := announced_address(info).mac):
        return
    project = info.properties.get("project_name") or ""
    # A controller that was added by its address may have a project name of its own.
    entry = hass.config_entries.async_entry_for_domain_unique_id(DOMAIN, mac)
    if entry or project.lower().startswith(_PROJECT_PREFIX):
        async_get_announcements(hass).offer(info)
