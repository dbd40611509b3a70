"""Strips that read pulse widths."""

import time

import numpy as np

from .datasheets import SM16825_MA
from .strip import VirtualStrip
from .wire import Pulse, PulseTrain

_INVERT = bytes(range(255, -1, -1))
_TM1914_MODES = ("ffffff000000", "fffffa000005", "fffff500000a")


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
        pixels_in = {
            "tm1814": self._tm1814_pixels,
            "tm1829": self._tm1829_pixels,
            "tm1914": self._tm1914_pixels,
            "fw1906": self._fw1906_pixels,
            "sm16825": self._sm16825_pixels,
        }.get(self.sheet.family)
        if (pixels := pixels_in(data) if pixels_in else data) is not None:
            self._take_plain(pixels)

    def _tm1814_pixels(self, data: np.ndarray) -> np.ndarray | None:
        current, check = data[:4], data[4:8]
        if len(check) < 4 or (current ^ check != 0xFF).any() or current.max() > 63:
            return self._fault("The current header is wrong")
        self._channel_ma = 6.5 + 0.5 * int(current.max())
        return data[8:]

    def _tm1829_pixels(self, data: np.ndarray) -> np.ndarray | None:
        if (data[::3] == 0xFF).any():
            return self._fault("A pixel that starts with FF sets the current")
        return data

    def _tm1914_pixels(self, data: np.ndarray) -> np.ndarray | None:
        if data[:6].tobytes().hex() not in _TM1914_MODES:
            return self._fault("The mode header is wrong")
        return data[6:]

    def _fw1906_pixels(self, data: np.ndarray) -> np.ndarray:
        return self._rows(data, 6)[:, :5].ravel()

    def _sm16825_pixels(self, data: np.ndarray) -> np.ndarray | None:
        # Nothing marks the settings but that they come last.
        settings = int.from_bytes(data[-4:].tobytes())
        if len(data) % 10 != 4 or settings & 0x7F != 0b00_11111:
            return self._fault("The settings at the end are wrong")
        gains = [settings >> shift & 31 for shift in range(7, 32, 5)]
        self._channel_ma = SM16825_MA[max(gains)]
        return data[:-4]
