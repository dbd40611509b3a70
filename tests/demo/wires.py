"""Files that tell scripts what each output's pins last carried."""

from collections.abc import Sequence
import json
from pathlib import Path
from typing import Any

from tests.virtual import VirtualStrip

from .repeater import Repeater

_POLL_SECONDS = 0.015


def write_json(path: Path, content: Any, mode: int = 0o644) -> None:
    """Replace a file so that a reader never sees half of it."""
    unfinished = path.with_name(f".{path.name}.new")
    unfinished.touch(mode)
    unfinished.write_text(json.dumps(content))
    unfinished.replace(path)


class WireFiles(Repeater):
    """Keeps wire/1.json and so on up to date."""

    def __init__(self, folder: Path, strips: Sequence[VirtualStrip]) -> None:
        super().__init__(self._write, _POLL_SECONDS)
        self.names = [f"wire/{number}.json" for number in range(1, len(strips) + 1)]
        self._strips = {
            folder / name: strip for name, strip in zip(self.names, strips, strict=True)
        }
        self._written: dict[Path, int] = {}
        (folder / "wire").mkdir(exist_ok=True)
        self._write()

    def _write(self) -> None:
        for path, strip in self._strips.items():
            # Counted first: a frame that arrives meanwhile is written again next time.
            frames = strip.frames
            if not frames or frames == self._written.get(path):
                continue
            wire = {"frames": frames, "bytes": strip.history[-1].data.hex()}
            if strip.sheet.windows:
                wire |= {"pulses_ns": strip.pulses_ns, "min_gap_us": strip.min_gap_us}
            write_json(path, wire)
            self._written[path] = frames
