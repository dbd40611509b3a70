"""Names and limits that the integration shares."""

import logging
from pathlib import Path
from typing import Final

DOMAIN: Final = "pixel_segments"
LOGGER = logging.getLogger(__package__)
# A folder for each language, with the words of the card and of Assist.
LANGUAGES: Final = Path(__file__).with_name("languages")

DEFAULT_PORT: Final = 6053
DEFAULT_FPS: Final = 60
SEGMENT: Final = "segment"

# A config entry's data.
CONF_KEY: Final = "encryption_key"
CONF_NODE_NAME: Final = "node_name"
CONF_OUTPUTS: Final = "outputs"
# Its options, which also have CONF_OUTPUTS.
CONF_SUPPLY_MA: Final = "supply_ma"
CONF_FPS: Final = "fps"

MAX_OUTPUTS: Final = 16
MAX_OUTPUT_LEDS: Final = 10_000
MAX_CONTROLLER_LEDS: Final = 50_000
MAX_SEGMENTS: Final = 250
MAX_GROUPING: Final = 1000
MAX_LOOKS: Final = 300
MAX_PLAYLISTS: Final = 50
MAX_PLAYLIST_ITEMS: Final = 100
MAX_ITEM_SECONDS: Final = 86_400
MAX_PALETTES: Final = 100
MAX_PALETTE_COLORS: Final = 16
MAX_NAME_LENGTH: Final = 64
MAX_PIXEL_ITEMS: Final = 10_000
MAX_PIXEL_RANGES: Final = 2000
MAX_RECENT_PICTURES: Final = 50
MAX_ALERT_SECONDS: Final = 3600
MAX_TRANSITION_SECONDS: Final = 6553
MAX_IMAGE_BYTES: Final = 10_000_000
MAX_IMAGE_PIXELS: Final = 4096 * 4096
MAX_IMAGE_FRAMES: Final = 200
MAX_TEXT_LENGTH: Final = 500
MAX_IMPORT_BYTES: Final = 2_000_000
