"""Adding a controller, and keeping its address and key up to date."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, Self, override

from homeassistant.config_entries import (
    ConfigEntry,
    ConfigFlowResult,
    ConfigSubentryData,
    ConfigSubentryFlow,
)
from homeassistant.const import CONF_HOST, CONF_PORT
from homeassistant.core import callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.selector import (
    TextSelector,
    TextSelectorConfig,
    TextSelectorType,
)
from homeassistant.helpers.service_info.zeroconf import ZeroconfServiceInfo
from homeassistant.helpers.typing import VolDictType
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
from .flows.following import async_follow, async_reach_again
from .flows.forms import LIMIT_FIELD, Problems, checked_limit, draw_figures
from .flows.options import ControllerOptionsFlow
from .flows.reaching import (
    Reached,
    async_greet,
    async_reach,
    async_try_typed,
)
from .flows.segments import SegmentFlow
from .flows.wled_firmware import CONF_BACKUP, CONF_WLED, WLED_FIELDS, WledFirmwareSteps
from .link.errors import FaultError, FirmwareError, LinkError, WrongKeyError
from .link.greeting import Address
from .model.inputs import as_markdown, parse_host
from .runtime.announcements import (
    announced_address,
    announced_name,
    async_get_announcements,
)
from .runtime.core_esphome import core_key
from .storage.entry import (
    ENTRY_MINOR_VERSION,
    ENTRY_VERSION,
    entry_address,
    whole_output_segment,
)
from .storage.outputs import read_outputs

_KEY_FIELDS: VolDictType = {
    vol.Optional(CONF_KEY): TextSelector(
        TextSelectorConfig(type=TextSelectorType.PASSWORD)
    )
}
_KEY_SCHEMA = vol.Schema(_KEY_FIELDS)
_PORT_FIELDS: VolDictType = {
    vol.Required(CONF_PORT, default=DEFAULT_PORT): cv.port,
    **_KEY_FIELDS,
}
_ADDRESS_SCHEMA = vol.Schema({vol.Required(CONF_HOST): TextSelector(), **_PORT_FIELDS})
# Whoever brings WLED's backup has no host yet.
_FIRST_SCHEMA = vol.Schema(
    {vol.Optional(CONF_HOST): TextSelector(), **_PORT_FIELDS, **WLED_FIELDS}
)
_SUPPLY_SCHEMA = vol.Schema({vol.Optional(CONF_SUPPLY_MA): LIMIT_FIELD})


class PixelSegmentsConfigFlow(WledFirmwareSteps, domain=DOMAIN):
    """Connects to a controller and reads its outputs."""

    VERSION = ENTRY_VERSION
    MINOR_VERSION = ENTRY_MINOR_VERSION

    _address: Address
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
                if backup := user_input.pop(CONF_WLED, {}).get(CONF_BACKUP):
                    return await self._async_begin_with_wled(backup)
                typed = user_input.get(CONF_HOST, "")
                host, port = parse_host(typed, user_input[CONF_PORT])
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
        return problems.show(self, "user", _FIRST_SCHEMA, user_input)

    @override
    async def async_step_zeroconf(
        self, discovery_info: ZeroconfServiceInfo
    ) -> ConfigFlowResult:
        self._address = announced_address(discovery_info)
        if not (mac := self._address.mac):
            return self.async_abort(reason="no_pixel_link")
        # A flow that is already open for this controller looks the address up here.
        announcements = async_get_announcements(self.hass)
        announcements.note(discovery_info)
        if entry := await self.async_set_unique_id(mac, raise_on_progress=False):
            try:
                await async_follow(self.hass, entry, discovery_info)
            except LinkError:
                announcements.offer_again_later(mac)
            return self.async_abort(reason="already_configured")
        if self.hass.config_entries.flow.async_has_matching_flow(self):
            return self.async_abort(reason="already_in_progress")
        name = discovery_info.properties.get("friendly_name")
        self.context["title_placeholders"] = {
            "name": name or announced_name(discovery_info)
        }
        try:
            self._reached = await async_reach(self.hass, self._address)
        except WrongKeyError:
            return await self.async_step_key()
        except FaultError as error:
            # Nobody sees why a discovery was aborted, so this takes a form.
            return self._show_fault(error)
        except LinkError as error:
            if not isinstance(error, FirmwareError):
                announcements.offer_again_later(mac)
            return self.async_abort(reason=error.key)
        return await self.async_step_supply()

    @override
    def is_matching(self, other_flow: Self) -> bool:
        return other_flow.unique_id == self.unique_id

    async def async_step_fault(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Try a discovered controller again, which could not work before."""
        try:
            self._reached = await async_reach(self.hass, self._newest_address())
        except WrongKeyError:
            return await self.async_step_key()
        except LinkError as error:
            return self._show_fault(error)
        return await self.async_step_supply()

    def _show_fault(self, error: LinkError) -> ConfigFlowResult:
        return self.async_show_form(step_id="fault", errors={"base": error.key})

    def _newest_address(self) -> Address:
        info = async_get_announcements(self.hass).latest(str(self.unique_id))
        return announced_address(info) if info else self._address

    async def async_step_key(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the key of a controller whose address is known."""
        problems = Problems()
        if user_input is not None:
            with problems.field():
                self._reached = await async_try_typed(
                    self.hass, self._newest_address(), user_input
                )
                return await self.async_step_supply()
        return problems.show(self, "key", _KEY_SCHEMA, user_input)

    async def async_step_supply(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show what the strips can draw, and ask what the supply can give."""
        problems = Problems()
        if user_input is not None:
            try:
                # A discovery may have waited for days.
                self._reached = await async_reach_again(self.hass, self._reached)
            except WrongKeyError:
                self._address = replace(
                    self._reached.address, key=None, mac=self._reached.mac
                )
                return await self.async_step_key()
            except LinkError as error:
                problems.errors["base"] = error.key
        greeting = self._reached.greeting
        device, described = greeting.device, greeting.description.outputs
        outputs = read_outputs(described)
        title = (device.friendly_name or device.name)[:MAX_NAME_LENGTH]
        if user_input is not None and not problems.errors:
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
