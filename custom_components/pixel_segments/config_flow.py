"""Adding a controller, and keeping its address and key up to date."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, override

from homeassistant.config_entries import (
    SOURCE_IGNORE,
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
    ConfigSubentryData,
    ConfigSubentryFlow,
)
from homeassistant.const import CONF_HOST, CONF_PORT
from homeassistant.core import callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.device_registry import format_mac
from homeassistant.helpers.selector import (
    TextSelector,
    TextSelectorConfig,
    TextSelectorType,
)
from homeassistant.helpers.service_info.zeroconf import ZeroconfServiceInfo
from homeassistant.util.network import is_ip_address
import voluptuous as vol

from .config import entry_address, read_outputs, whole_output_segment
from .const import (
    CONF_KEY,
    CONF_NODE_NAME,
    CONF_OUTPUTS,
    CONF_SUPPLY_MA,
    DEFAULT_PORT,
    DOMAIN,
    LOGGER,
    MAX_NAME_LENGTH,
    SEGMENT,
)
from .engine.errors import InputError
from .flows.forms import LIMIT_FIELD, Problems, checked_limit, draw_figures
from .flows.options import ControllerOptionsFlow
from .flows.segments import SegmentFlow
from .inputs import as_markdown, parse_host, parse_key
from .link.errors import KeyNotUsedError, LinkError, WrongKeyError
from .link.greeting import Address, Greeting, visit
from .lookup import loaded_controller
from .shared import async_get_zeroconf

_KEY_FIELDS = {
    vol.Optional(CONF_KEY): TextSelector(
        TextSelectorConfig(type=TextSelectorType.PASSWORD)
    )
}
_KEY_SCHEMA = vol.Schema(_KEY_FIELDS)
_ADDRESS_SCHEMA = vol.Schema(
    {
        vol.Required(CONF_HOST): TextSelector(),
        vol.Required(CONF_PORT, default=DEFAULT_PORT): cv.port,
        **_KEY_FIELDS,
    }
)
_SUPPLY_SCHEMA = vol.Schema({vol.Optional(CONF_SUPPLY_MA): LIMIT_FIELD})


class PixelSegmentsConfigFlow(ConfigFlow, domain=DOMAIN):
    """Connects to a controller and reads its outputs."""

    VERSION = 1
    MINOR_VERSION = 1

    _address: Address
    _greeting: Greeting

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> ControllerOptionsFlow:
        return ControllerOptionsFlow()

    @classmethod
    @callback
    @override
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        return {SEGMENT: SegmentFlow}

    @override
    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        problems = Problems()
        if user_input is not None:
            with problems.field():
                host, port = parse_host(user_input[CONF_HOST], user_input[CONF_PORT])
                await self._async_try(Address(host=host, port=port), user_input)
                await self.async_set_unique_id(self._mac, raise_on_progress=False)
                self._abort_if_unique_id_configured(self._reach, reload_on_update=False)
                return await self.async_step_supply()
        return problems.show(self, "user", _ADDRESS_SCHEMA, user_input)

    @override
    async def async_step_zeroconf(
        self, discovery_info: ZeroconfServiceInfo
    ) -> ConfigFlowResult:
        if not (mac := discovery_info.properties.get("mac")):
            return self.async_abort(reason="no_pixel_link")
        self._address = Address(
            host=discovery_info.host,
            port=discovery_info.port or DEFAULT_PORT,
            mac=format_mac(mac),
        )
        if entry := await self.async_set_unique_id(self._address.mac):
            await self._async_follow(entry)
            return self.async_abort(reason="already_configured")
        node_name = discovery_info.hostname.removesuffix(".local.")
        name = discovery_info.properties.get("friendly_name") or node_name
        self.context["title_placeholders"] = {"name": name}
        try:
            await self._async_reach(self._address)
        except WrongKeyError:
            return await self.async_step_key()
        except LinkError as error:
            return self.async_abort(reason=error.key)
        return await self.async_step_supply()

    async def async_step_key(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the key of a controller that was discovered."""
        problems = Problems()
        if user_input is not None:
            with problems.field():
                await self._async_try(self._address, user_input)
                return await self.async_step_supply()
        return problems.show(self, "key", _KEY_SCHEMA, user_input)

    async def async_step_supply(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show what the strips can draw, and ask what the supply can give."""
        device, described = self._greeting.device, self._greeting.description.outputs
        outputs, problems = read_outputs(described), Problems()
        title = (device.friendly_name or device.name)[:MAX_NAME_LENGTH]
        if user_input is not None:
            with problems.field(CONF_SUPPLY_MA):
                limit = checked_limit(user_input.get(CONF_SUPPLY_MA), outputs)
                self._abort_if_unique_id_configured()
                segments = (
                    whole_output_segment(title, each, outputs) for each in outputs
                )
                return self.async_create_entry(
                    title=title,
                    data={**self._reach, CONF_OUTPUTS: described},
                    options={CONF_SUPPLY_MA: limit},
                    subentries=[
                        ConfigSubentryData(
                            data=dict(segment.data),
                            subentry_type=SEGMENT,
                            title=segment.title,
                            unique_id=None,
                        )
                        for segment in segments
                    ],
                )
        facts = {"controller": as_markdown(title), **draw_figures({}, outputs)}
        return problems.show(self, "supply", _SUPPLY_SCHEMA, user_input, **facts)

    async def async_step_reauth(
        self, entry_data: Mapping[str, Any]
    ) -> ConfigFlowResult:
        """Take a new key from core's ESPHome integration, or else ask for it."""
        entry = self._get_reauth_entry()
        address = entry_address(entry)
        if key := self._core_key(address):
            with suppress(LinkError):
                await self._async_greet(replace(address, key=key))
                return self.async_update_and_abort(entry, data_updates=self._reach)
        return await self.async_step_reauth_confirm()

    async def async_step_reauth_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the controller's new key."""
        entry, problems = self._get_reauth_entry(), Problems()
        if user_input is not None:
            with problems.field():
                await self._async_try(
                    replace(entry_address(entry), key=None), user_input
                )
                return self.async_update_and_abort(entry, data_updates=self._reach)
        name = as_markdown(entry.title)
        return problems.show(
            self, "reauth_confirm", _KEY_SCHEMA, user_input, controller=name
        )

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Change the address or the key. An empty key stays as it is."""
        entry, problems = self._get_reconfigure_entry(), Problems()
        if user_input is not None:
            with problems.field():
                host, port = parse_host(user_input[CONF_HOST], user_input[CONF_PORT])
                address = replace(entry_address(entry), host=host, port=port)
                await self._async_try(address, user_input)
                return self.async_update_and_abort(entry, data_updates=self._reach)
        shown = user_input or {key: entry.data[key] for key in (CONF_HOST, CONF_PORT)}
        return problems.show(self, "reconfigure", _ADDRESS_SCHEMA, shown)

    @property
    def _mac(self) -> str:
        return format_mac(self._greeting.device.mac_address)

    @property
    def _reach(self) -> dict[str, Any]:
        """The entry's data on how the controller was just reached."""
        return {
            CONF_HOST: self._address.host,
            CONF_PORT: self._address.port,
            CONF_KEY: self._address.key,
            CONF_NODE_NAME: self._greeting.device.name,
        }

    async def _async_follow(self, entry: ConfigEntry) -> None:
        """Move an entry to an announced address, if its controller answers there."""
        if entry.source == SOURCE_IGNORE:
            return
        known = entry_address(entry)
        moved = replace(known, host=self._address.host, port=self._address.port)
        connected = (controller := loaded_controller(entry)) and controller.channel
        # A name that still leads to the controller is better than any one address.
        if moved == known or (connected and not is_ip_address(known.host)):
            return
        with suppress(LinkError):
            await self._async_reach(moved)
            data = {**entry.data, **self._reach}
            self.hass.config_entries.async_update_entry(entry, data=data)

    async def _async_try(self, address: Address, typed: dict[str, Any]) -> None:
        """Reach a controller with what was typed, or refuse that with the cause."""
        key = parse_key(typed.get(CONF_KEY))
        try:
            try:
                await self._async_reach(replace(address, key=key or address.key))
            except KeyNotUsedError:
                if key:
                    raise
                await self._async_reach(replace(address, key=None))
        except LinkError as error:
            LOGGER.debug("Cannot use %r: %s", address.host, error)
            raise InputError(error.key) from error

    async def _async_reach(self, address: Address) -> None:
        """Greet a controller, with core's key for it if the given one will not do."""
        try:
            await self._async_greet(address)
        except WrongKeyError as error:
            if isinstance(error, KeyNotUsedError) or not (
                key := self._core_key(address)
            ):
                raise
            await self._async_greet(replace(address, key=key))

    async def _async_greet(self, address: Address) -> None:
        async with visit(address, await async_get_zeroconf(self.hass)) as (_, greeting):
            read_outputs(greeting.description.outputs)
            self._address, self._greeting = address, greeting

    def _core_key(self, address: Address) -> str | None:
        """Return the key that core's ESPHome integration has for this device."""
        for entry in self.hass.config_entries.async_entries("esphome"):
            same_host = not address.mac and entry.data.get(CONF_HOST) == address.host
            if same_host or (address.mac and entry.unique_id == address.mac):
                return entry.data.get("noise_psk") or None
        return None
