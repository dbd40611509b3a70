"""Strips that read pulse widths."""

import time

import numpy as np

from .strip import VirtualStrip
from .wire import Pulse, PulseTrain

_INVERT = bytes(range(255, -1, -1))


class OneWireStrip(VirtualStrip):
    @property
    def in_demo(self) -> bool:
        """Whether the part has been left without data for long enough to run its demo.

        This is not a fault, since a busy machine can hold the firmware up for as long.
        """
        silence_ms = (time.monotonic() - (self._last_end or 0)) * 1000
        return silence_ms > self.sheet.demo_after_ms

    def _read(self, train: PulseTrain) -> tuple[bytes, bool]:
        if train.held_loop:
            self._fault("The driver held up the main loop until the wire was free")
        if not train.regular:
            self._fault("The pulses are not whole bytes of two kinds of bit")
        if wrong_rest := train.rests_high != self.sheet.rests_high:
            self._fault("The line rests at the wrong level")
        bits = [self._bit(shape) for shape in train.shapes]
        if None in bits or wrong_rest or not train.regular:
            return b"", False
        if len(set(bits)) == 1:
            return bytes([0xFF * bits[0]]) * len(train.choices), True
        return (train.choices.translate(_INVERT) if bits[0] else train.choices), True

    def _bit(self, pulse: Pulse) -> int | None:
        windows = self.sheet.windows
        rest = self.sheet.rests_high
        if pulse.first_high == rest or pulse.second_high != rest:
            self._fault("A pulse has the wrong polarity")
            return None
        widths = f"{pulse.first_ns:g}/{pulse.second_ns:g} ns"
        if pulse.first_ns + pulse.second_ns < windows.shortest_bit:
            self._fault(f"A bit of {widths} is shorter than {windows.shortest_bit} ns")
            return None
        for bit, (first, second) in enumerate(
            ((windows.t0h, windows.t0l), (windows.t1h, windows.t1l))
        ):
            if (
                first[0] <= pulse.first_ns <= first[1]
                and second[0] <= pulse.second_ns <= second[1]
            ):
                seen = list(self.pulses_ns or [None] * 4)
                seen[2 * bit : 2 * bit + 2] = map(
                    round, (pulse.first_ns, pulse.second_ns)
                )
                self.pulses_ns = seen
                return bit
        self._fault(f"A pulse of {widths} is outside the windows")
        return None

    def _take(self, data: np.ndarray) -> None:
        if self.sheet.family == "tm1814":
            current, check, data = data[:4], data[4:8], data[8:]
            if len(check) < 4 or (current ^ check != 0xFF).any() or current.max() > 63:
                self._fault("The current header is wrong")
                return
            self._channel_ma = 6.5 + 0.5 * int(current.max())
        self._take_plain(data)
