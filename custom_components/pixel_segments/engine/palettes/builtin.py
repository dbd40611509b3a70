"""The palettes that ship with the integration."""

from ..arrays import Rgb

PALETTES: dict[str, tuple[Rgb, ...]] = {
    "Rainbow": (
        (255, 0, 0),
        (255, 255, 0),
        (0, 255, 0),
        (0, 255, 255),
        (0, 0, 255),
        (255, 0, 255),
    ),
}
