"""Serving the card's modules and words."""

from hashlib import sha256
from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant

from ..const import DOMAIN, LANGUAGES

FOLDER = Path(__file__).parent.parent / "frontend"


def fingerprint(*folders: Path) -> str:
    """Return a name that changes when any file does."""
    paths = (path for each in folders for path in sorted(each.rglob("*.js*")))
    files = [(path.name, path.read_bytes()) for path in paths]
    return sha256(repr(files).encode()).hexdigest()[:12]


async def async_serve_card(hass: HomeAssistant, _component: str) -> None:
    """Have every dashboard load the card."""
    # The version is a folder, since a module's imports do not inherit its query.
    version = await hass.async_add_executor_job(fingerprint, FOLDER, LANGUAGES)
    url = f"/{DOMAIN}/{version}"
    await hass.http.async_register_static_paths(
        [
            StaticPathConfig(f"{url}/languages", str(LANGUAGES)),
            StaticPathConfig(url, str(FOLDER)),
        ]
    )
    frontend.add_extra_js_url(hass, f"{url}/index.js")
