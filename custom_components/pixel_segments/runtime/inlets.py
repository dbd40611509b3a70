"""The ports that live input and sound arrive at, and the repair for a busy one."""

from collections.abc import Callable
from functools import partial
import os

from homeassistant.components import network
from homeassistant.core import HomeAssistant
from homeassistant.helpers import issue_registry as ir

from ..const import DOMAIN
from ..live.ports import Ports
from ..model.inputs import as_markdown


def make_ports(hass: HomeAssistant) -> Ports:
    """Return ports that join multicast groups on the adapters that core uses."""

    def interfaces() -> list[str]:
        if network.DOMAIN not in hass.config.components:
            return []
        adapters = network.async_get_loaded_adapters(hass)
        return [
            each["ipv4"][0]["address"]
            for each in adapters
            if each["enabled"] and each["ipv4"]
        ]

    return Ports(hass.loop, interfaces)


def port_reporter(
    hass: HomeAssistant, key: str, name: str, port: int
) -> Callable[[OSError | None], None]:
    """Return what raises or clears a listener's repair."""
    return partial(_report, hass, f"port_{key}", name, port)


def _report(
    hass: HomeAssistant, issue_id: str, name: str, port: int, error: OSError | None
) -> None:
    if error is None:
        ir.async_delete_issue(hass, DOMAIN, issue_id)
        return
    ir.async_create_issue(
        hass,
        DOMAIN,
        issue_id,
        is_fixable=False,
        severity=ir.IssueSeverity.ERROR,
        translation_key="port_busy",
        translation_placeholders={
            "title": name,
            "name": as_markdown(name),
            "port": str(port),
            "detail": os.strerror(error.errno or 0),
        },
    )
