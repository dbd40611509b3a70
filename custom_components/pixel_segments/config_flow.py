"""Adding a controller, and keeping its address and key up to date."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, override

from homeassistant.config_entries import (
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
import voluptuous as vol

from .const import (
    CONF_KEY,
    CONF_OUTPUTS,
    CONF_SUPPLY_MA,
    DEFAULT_PORT,
    DOMAIN,
    MAX_NAME_LENGTH,
    SEGMENT,
)
from .flows.forms import LIMIT_FIELD, Problems, checked_limit, draw_figures
from .flows.options import ControllerOptionsFlow
from .flows.reaching import (
    Reached,
    async_follow,
    async_greet,
    async_reach,
    async_try_typed,
    core_key,
)
from .flows.segments import SegmentFlow
from .link.errors import LinkError, WrongKeyError
from .link.greeting import Address
from .model.inputs import as_markdown, parse_host
from .storage.entry import (
    ENTRY_MINOR_VERSION,
    ENTRY_VERSION,
    entry_address,
    whole_output_segment,
)
from .storage.outputs import read_outputs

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

    VERSION = ENTRY_VERSION
    MINOR_VERSION = ENTRY_MINOR_VERSION

    _announced: Address
    _reached: Reached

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
                self._reached = await async_try_typed(
                    self.hass, Address(host=host, port=port), user_input
                )
                await self.async_set_unique_id(
                    self._reached.mac, raise_on_progress=False
                )
                self._abort_if_unique_id_configured(
                    self._reached.entry_data, reload_on_update=False
                )
                return await self.async_step_supply()
        return problems.show(self, "user", _ADDRESS_SCHEMA, user_input)

    @override
    async def async_step_zeroconf(
        self, discovery_info: ZeroconfServiceInfo
    ) -> ConfigFlowResult:
        if not (mac := discovery_info.properties.get("mac")):
            return self.async_abort(reason="no_pixel_link")
        self._announced = Address(
            host=discovery_info.host,
            port=discovery_info.port or DEFAULT_PORT,
            mac=format_mac(mac),
        )
        if entry := await self.async_set_unique_id(self._announced.mac):
            await async_follow(self.hass, entry, self._announced)
            return self.async_abort(reason="already_configured")
        node_name = discovery_info.hostname.removesuffix(".local.")
        name = discovery_info.properties.get("friendly_name") or node_name
        self.context["title_placeholders"] = {"name": name}
        try:
            self._reached = await async_reach(self.hass, self._announced)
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
                self._reached = await async_try_typed(
                    self.hass, self._announced, user_input
                )
                return await self.async_step_supply()
        return problems.show(self, "key", _KEY_SCHEMA, user_input)

    async def async_step_supply(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show what the strips can draw, and ask what the supply can give."""
        greeting = self._reached.greeting
        device, described = greeting.device, greeting.description.outputs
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
                    data={**self._reached.entry_data, CONF_OUTPUTS: described},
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
        if key := core_key(self.hass, address):
            with suppress(LinkError):
                reached = await async_greet(self.hass, replace(address, key=key))
                return self.async_update_and_abort(
                    entry, data_updates=reached.entry_data
                )
        return await self.async_step_reauth_confirm()

    async def async_step_reauth_confirm(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the controller's new key."""
        entry, problems = self._get_reauth_entry(), Problems()
        if user_input is not None:
            with problems.field():
                reached = await async_try_typed(
                    self.hass, replace(entry_address(entry), key=None), user_input
                )
                return self.async_update_and_abort(
                    entry, data_updates=reached.entry_data
                )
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
                reached = await async_try_typed(self.hass, address, user_input)
                return self.async_update_and_abort(
                    entry, data_updates=reached.entry_data
                )
        shown = user_input or {key: entry.data[key] for key in (CONF_HOST, CONF_PORT)}
        return problems.show(self, "reconfigure", _ADDRESS_SCHEMA, shown)
