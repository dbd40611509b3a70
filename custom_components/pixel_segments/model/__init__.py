"""States, looks, commands and typed input. Nothing here touches `hass`."""
