"""The parts of pixel_link's Python half that need no ESPHome."""

import importlib
from pathlib import Path
import sys
from types import ModuleType

ROOT = Path(__file__).parents[2]
COMPONENT = ROOT / "esphome_configs/components/pixel_link"

# A bare package over the same folder, because the real __init__.py imports ESPHome.
_package = sys.modules["pixel_link"] = ModuleType("pixel_link")
_package.__path__ = [str(COMPONENT)]

boards = importlib.import_module("pixel_link.boards")
limits = importlib.import_module("pixel_link.limits")
chips = importlib.import_module("pixel_link.chips")
dim_white = importlib.import_module("pixel_link.dim_white")
plan = importlib.import_module("pixel_link.plan")
