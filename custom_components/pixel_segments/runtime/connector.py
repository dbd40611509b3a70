"""Keeps a config entry connected, and knows whether its controller is available."""

import asyncio
from collections.abc import Callable
from contextlib import suppress

from homeassistant.config_entries import SOURCE_REAUTH, ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..const import CONF_NODE_NAME, LOGGER
from ..link.channel import Channel
from ..link.connection import Link
from ..link.errors import LinkError, WrongKeyError
from ..link.greeting import Greeting
from ..link.presses import Presses
from ..storage.entry import entry_address
from . import devices, repairs
from .core_esphome import async_take_core_key
from .singletons import async_get_zeroconf

_FIRST_CONTACT_SECONDS = 2


class Connector:
    """Owns the link, and tells Home Assistant about its troubles."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        *,
        on_greeting: Callable[[Greeting], None],
        on_presses: Callable[[Presses], None],
        on_overdrawn: Callable[[], None],
        on_ready: Callable[[], None],
        on_availability: Callable[[bool], None],
    ) -> None:
        self._hass = hass
        self._entry = entry
        self._on_greeting = on_greeting
        self._on_presses = on_presses
        self._on_overdrawn = on_overdrawn
        self._on_ready = on_ready
        self._on_availability = on_availability
        self.error: LinkError | None = None
        self._link: Link | None = None
        self._lock = asyncio.Lock()
        self._stopped = False
        self._tried = asyncio.Event()
        self._key_trial: asyncio.Task[None] | None = None

    @property
    def channel(self) -> Channel | None:
        """The way to the controller, while there is one."""
        return self._link.channel if self._link else None

    async def async_connect(self) -> None:
        """Start connecting, or start over with a new address, key or node name."""
        async with self._lock:
            address = entry_address(self._entry)
            # The link listens for the node's name, to dial as soon as it is back.
            name, link = self._entry.data[CONF_NODE_NAME], self._link
            if self._stopped or (
                link and link.address == address and link.node_name == name
            ):
                return
            if link:
                await link.stop()
            self._link = Link(
                address,
                self,
                zeroconf=await async_get_zeroconf(self._hass),
                node_name=name,
            )
            await self._link.start()

    async def async_wait_briefly(self) -> None:
        """Give the first connection a moment, so lights do not start unavailable."""
        with suppress(TimeoutError):
            async with asyncio.timeout(_FIRST_CONTACT_SECONDS):
                await self._tried.wait()

    async def async_stop(self) -> None:
        """Let the last frame arrive, and disconnect for good."""
        async with self._lock:
            self._stopped = True
            link, self._link = self._link, None
            if link:
                await link.stop()

    @callback
    def async_try_core_key(self) -> None:
        """While our key is refused, see whether core's ESPHome has a better one."""
        if self._stopped or not isinstance(self.error, WrongKeyError):
            return
        if self._key_trial:
            self._key_trial.cancel()
        self._key_trial = self._entry.async_create_background_task(
            self._hass, async_take_core_key(self._hass, self._entry), "core's key"
        )

    def link_greeted(self, greeting: Greeting) -> None:
        """Pass a description on, and make the controller available."""
        hass, entry = self._hass, self._entry
        self._on_greeting(greeting)
        devices.async_describe_controller(hass, entry, greeting)
        repairs.async_check_firmware(hass, entry, greeting.description)
        data = {**entry.data, CONF_NODE_NAME: greeting.device.name}
        hass.config_entries.async_update_entry(entry, data=data)
        if self.error:
            LOGGER.info("%r is available again", entry.title)
        for flow in entry.async_get_active_flows(hass, {SOURCE_REAUTH}):
            if "step_id" in flow:
                hass.config_entries.flow.async_abort(flow["flow_id"])
        self._set_error(None)

    def link_pressed(self, presses: Presses) -> None:
        """Pass a button's presses on."""
        self._on_presses(presses)

    def link_overdrawn(self) -> None:
        """Have every output sent afresh."""
        self._on_overdrawn()

    def link_ready(self) -> None:
        """Have what is waiting sent."""
        self._on_ready()

    def link_lost(self, error: LinkError) -> None:
        """Make the controller unavailable, saying so once."""
        if self.error is None:
            LOGGER.info("%r is unavailable: %s", self._entry.title, error)
        if isinstance(error, WrongKeyError):
            # A reauth flow tries core's key only as it starts.
            self.async_try_core_key()
            self._entry.async_start_reauth(self._hass)
        self._set_error(error)

    def _set_error(self, error: LinkError | None) -> None:
        self.error = error
        self._tried.set()
        repairs.async_check_link(self._hass, self._entry, error)
        self._on_availability(error is None)
