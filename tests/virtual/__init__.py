"""Real ESPHome host firmware with simulated pins, and strips that decode them."""

from .controller import VirtualController
from .spec import OutputSpec
from .strip import Shown, VirtualStrip

__all__ = ["OutputSpec", "Shown", "VirtualController", "VirtualStrip"]
