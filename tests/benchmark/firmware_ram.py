"""The host firmware's heap for each LED, the simulated pins' recording included."""

from pathlib import Path
from tempfile import TemporaryDirectory

from tests.virtual import OutputSpec, VirtualController

from .site import CHIP
from .usage import allocated_bytes


def _allocated(folder, leds):
    outputs = [OutputSpec(CHIP, leds)] * 16
    with VirtualController(
        outputs, state_dir=Path(folder), decode=False, queue_bytes=0
    ) as virtual:
        return allocated_bytes(virtual.pid)


def firmware_ram():
    with TemporaryDirectory() as folder:
        added = _allocated(folder, 10_000) - _allocated(folder, 1000)
    return {"firmware_bytes_per_led": added / (16 * 9000)}
