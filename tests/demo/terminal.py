"""Drawing what the virtual strips have decoded, in a terminal."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
import os
import shutil
import sys

import numpy as np

from tests.virtual import VirtualStrip

from .repeater import Repeater

_FRAME_SECONDS = 1 / 20
_GAMMA = 2.2
# Wrapping is off too, or a narrowed window would break the count of lines.
_BEGIN, _END = "\x1b[?25l\x1b[?7l", "\x1b[0m\x1b[?7h\x1b[?25h"


def draw_leds(light: np.ndarray, columns: int) -> str:
    """Return a line with two LEDs in each character, thinned if they do not fit."""
    halves = 2 * min(columns, (len(light) + 1) // 2)
    shown = light[np.arange(halves) * len(light) // halves, :3]
    pairs = np.rint(shown ** (1 / _GAMMA) * 255).astype(int).reshape(-1, 6).tolist()
    cells = ("\x1b[38;2;{};{};{};48;2;{};{};{}m▌".format(*pair) for pair in pairs)
    return "".join(cells) + "\x1b[0m"


def _lines(strips: Mapping[str, VirtualStrip]) -> list[str]:
    columns, rows = shutil.get_terminal_size()
    lines = []
    for label, strip in strips.items():
        fault = f"  {strip.faults[-1]}" if strip.faults else ""
        lines.append(f"{label}  {strip.milliamps():,.0f} mA{fault}"[:columns])
        lines.append(draw_leds(strip.light, columns))
    return lines[: max(1, rows - 1)]


def _write(text: str) -> None:
    # The terminal may have been closed. Unbuffered, so a stalled one holds no lock.
    with suppress(OSError):
        os.write(sys.stdout.fileno(), text.encode())


@contextmanager
def drawing(strips: Mapping[str, VirtualStrip]) -> Iterator[None]:
    """Keep the strips drawn while the block runs, if there is a terminal to do so."""
    if not sys.stdout.isatty() or os.environ.get("TERM") == "dumb":
        yield
        return
    drawn: list[str] = []

    def draw() -> None:
        if (lines := _lines(strips)) != drawn:
            back = f"\x1b[{len(drawn)}F" if drawn else ""
            _write(back + "".join(f"\x1b[2K{line}\n" for line in lines))
            drawn[:] = lines

    _write(f"\n{_BEGIN}")
    try:
        with Repeater(draw, _FRAME_SECONDS):
            yield
    finally:
        _write(_END)
