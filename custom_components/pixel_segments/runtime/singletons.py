"""The clock, the library and the rest of which all controllers share one."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from homeassistant.components import zeroconf
from homeassistant.core import HomeAssistant
from homeassistant.helpers.singleton import singleton
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..engine.pictures.animation import Animations
from ..live.ports import Ports
from ..model.library import Library
from ..storage.library import async_load_library
from .clock import Clock
from .images import Images
from .inlets import make_ports
from .light_calls import LightCalls

if TYPE_CHECKING:
    from zeroconf import Zeroconf


@dataclass(frozen=True, slots=True)
class Shared:
    """One of each for the whole of Home Assistant."""

    clock: Clock
    library: Library
    light_calls: LightCalls
    ports: Ports
    images: Images
    animations: Animations = field(default_factory=Animations)


SHARED: HassKey[Shared] = HassKey(DOMAIN)


@singleton(SHARED, async_=True)
async def async_get_shared(hass: HomeAssistant) -> Shared:
    """Return the shared parts, loading the library the first time."""
    library = await async_load_library(hass)
    return Shared(
        Clock(hass.loop), library, LightCalls(hass), make_ports(hass), Images(hass)
    )


async def async_get_zeroconf(hass: HomeAssistant) -> Zeroconf | None:
    """Return core's mDNS responder, without starting one where it is not wanted."""
    if zeroconf.DOMAIN not in hass.config.components:
        return None
    return await zeroconf.async_get_instance(hass)
