"""Each controller's latest mDNS announcement, kept until it has been acted on."""

from dataclasses import dataclass
from datetime import datetime

from homeassistant.components import zeroconf
from homeassistant.config_entries import SOURCE_ZEROCONF
from homeassistant.core import CALLBACK_TYPE, HassJob, HomeAssistant, callback
from homeassistant.helpers import discovery_flow
from homeassistant.helpers.device_registry import format_mac
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.service_info.zeroconf import ZeroconfServiceInfo
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ..const import DEFAULT_PORT, DOMAIN
from ..link.greeting import Address

_FIRST_WAIT_SECONDS, _LONGEST_WAIT_SECONDS = 1, 15


def announced_address(info: ZeroconfServiceInfo) -> Address:
    """Return where an announcement says that a device is."""
    mac = info.properties.get("mac")
    return Address(
        host=info.host,
        port=info.port or DEFAULT_PORT,
        mac=format_mac(mac) if mac else None,
    )


def announced_name(info: ZeroconfServiceInfo) -> str:
    """Return the name of the ESPHome node."""
    return info.hostname.removesuffix(".local.")


@dataclass(slots=True)
class _Heard:
    info: ZeroconfServiceInfo
    wait: float = _FIRST_WAIT_SECONDS
    cancel_retry: CALLBACK_TYPE | None = None

    def stop_waiting(self) -> None:
        if self.cancel_retry:
            self.cancel_retry()
            self.cancel_retry = None


class Announcements:
    """Zeroconf tells of an announcement once, perhaps before the device answers."""

    def __init__(self, hass: HomeAssistant) -> None:
        self._hass = hass
        self._heard: dict[str | None, _Heard] = {}

    def latest(self, mac: str) -> ZeroconfServiceInfo | None:
        """Return what a controller last announced."""
        return heard.info if (heard := self._heard.get(mac)) else None

    def note(self, info: ZeroconfServiceInfo) -> None:
        """Let an announcement replace the controller's earlier one."""
        mac = announced_address(info).mac
        if earlier := self._heard.get(mac):
            if earlier.info == info:
                return
            earlier.stop_waiting()
        self._heard[mac] = _Heard(info)

    def withdraw(self, service_name: str) -> None:
        """Forget an announcement that has been taken back, or has expired."""
        for mac, heard in list(self._heard.items()):
            if heard.info.name == service_name:
                self._heard.pop(mac).stop_waiting()

    def offer(self, info: ZeroconfServiceInfo) -> None:
        """Hand an announcement to the config flow, as core's discovery does."""
        self.note(info)
        discovery_flow.async_create_flow(
            self._hass,
            DOMAIN,
            {"source": SOURCE_ZEROCONF},
            info,
            discovery_key=discovery_flow.DiscoveryKey(
                domain=zeroconf.DOMAIN, key=(info.type, info.name), version=1
            ),
        )

    def offer_again_later(self, mac: str) -> None:
        """Come back to a controller that did not answer where it announced itself."""
        if (heard := self._heard.get(mac)) is None or heard.cancel_retry:
            return

        @callback
        def retry(_now: datetime) -> None:
            heard.cancel_retry = None
            self.offer(heard.info)

        job = HassJob(retry, cancel_on_shutdown=True)
        heard.cancel_retry = async_call_later(self._hass, heard.wait, job)
        heard.wait = min(2 * heard.wait, _LONGEST_WAIT_SECONDS)


_ANNOUNCEMENTS: HassKey[Announcements] = HassKey(f"{DOMAIN}_announcements")


@callback
@singleton(_ANNOUNCEMENTS)
def async_get_announcements(hass: HomeAssistant) -> Announcements:
    """Return the announcements, which flows need before any entry is set up."""
    return Announcements(hass)
