"""The integration's actions. `services.yaml` describes them."""

from homeassistant.core import HomeAssistant, callback

from .library import async_register_library_actions
from .lights import async_register_light_actions
from .wled import async_register_wled_action


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    async_register_light_actions(hass)
    async_register_library_actions(hass)
    async_register_wled_action(hass)
