"""What the integration can use in a controller's firmware, and can do without."""

from collections.abc import Callable

from ..link.protocol import Description

# Each feature's value in a description, which is None if the firmware lacks it.
# The repair has a text for each combination, named by these keys in this order.
_FEATURES: dict[str, Callable[[Description], object]] = {
    "button": lambda description: description.presses,
    "timed_frames": lambda description: description.queue_bytes,
}


def missing_features(description: Description) -> list[str]:
    """Return what a reflash would bring."""
    return [name for name, value in _FEATURES.items() if value(description) is None]
