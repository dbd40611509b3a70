"""The dashboard card's side in Home Assistant: its files and its websocket commands."""

from homeassistant.components import websocket_api
from homeassistant.core import HomeAssistant, callback
from homeassistant.setup import async_when_setup

from . import editing, feed, previews
from .files import async_serve_card


@callback
def async_setup_card(hass: HomeAssistant) -> None:
    """Register the commands, and the card itself where there is a frontend."""
    for command in (
        feed.subscribe,
        previews.catalog,
        previews.preview,
        editing.highlight,
        editing.end_highlight,
        editing.save_range,
    ):
        websocket_api.async_register_command(hass, command)
    async_when_setup(hass, "frontend", async_serve_card)
