"""Does what the Marketplace does after a download, without calling the internet."""

from homeassistant import loader


async def async_setup(hass, config) -> bool:
    async def rescan(_call) -> None:
        loader.async_clear_custom_components_cache(hass)
        await loader.async_get_custom_components(hass)

    hass.services.async_register("installer", "rescan", rescan)
    return True
