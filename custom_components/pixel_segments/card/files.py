"""Serving the card's modules."""

from hashlib import sha256
from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant

from ..const import DOMAIN

FOLDER = Path(__file__).parent.parent / "frontend"


def fingerprint(folder: Path) -> str:
    """Return a name that changes when any module does."""
    modules = [(path.name, path.read_bytes()) for path in sorted(folder.glob("*.js"))]
    return sha256(repr(modules).encode()).hexdigest()[:12]


async def async_serve_card(hass: HomeAssistant, _component: str) -> None:
    """Have every dashboard load the card."""
    # The version is a folder, since a module's imports do not inherit its query.
    url = f"/{DOMAIN}/{await hass.async_add_executor_job(fingerprint, FOLDER)}"
    await hass.http.async_register_static_paths([StaticPathConfig(url, str(FOLDER))])
    frontend.add_extra_js_url(hass, f"{url}/index.js")
