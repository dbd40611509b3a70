"""Strips that read a clock and a data line."""

from dataclasses import dataclass

import numpy as np

from .datasheets import Datasheet
from .strip import VirtualStrip
from .wire import ClockedBytes


def _leading(flags: np.ndarray) -> int:
    """Return how many are true before the first that is not."""
    return len(flags) if flags.all() else int(flags.argmin())


class ClockedStrip(VirtualStrip):
    """Plain pixels, which latch when the clock has rested low (WS2801)."""

    def _read(self, sent: ClockedBytes) -> tuple[bytes, bool]:
        sheet = self.sheet
        problem = None
        if sent.clock_hz > sheet.max_clock_hz:
            problem = f"The clock of {sent.clock_hz} Hz is above the rating"
        elif sent.mode not in (0, 3) or not sent.msb_first:
            problem = "The data is not valid on rising edges, highest bit first"
        elif sent.mode == 3 and sheet.reset_us:
            problem = "The clock rests high, so nothing latches"
        if problem:
            self._fault(problem)
        return sent.data, problem is None

    def _take(self, data: np.ndarray) -> None:
        self._take_plain(data)


@dataclass
class _Traveling:
    """Pixels that have been sent, and the clock count at which each one shows."""

    values: np.ndarray
    drive: np.ndarray
    due: np.ndarray
    arrived: int = 0


class Apa102Strip(ClockedStrip):
    """Each LED passes the data on half a clock late."""

    start_bytes = 4
    word_bytes = 4
    marker = 0xE0

    def _forget(self) -> None:
        super()._forget()
        self._clocks = 0
        self._traveling: list[_Traveling] = []

    def _take(self, data: np.ndarray) -> None:
        start = _leading(data == 0)
        newest = None
        if start < self.start_bytes:
            self._fault("The start frame is short")
        else:
            words = self._rows(data[start:], self.word_bytes)
            words = words[: _leading(words[:, 0] & self.marker == self.marker)]
            self._expect_all(len(words))
            due = self._clocks + 8 * start + self._delays(len(words), data[start:])
            newest = _Traveling(*self._unpack(words), due)
            self._traveling.append(newest)
        self._clocks += 8 * len(data)
        for pixels in self._traveling:
            span = slice(pixels.arrived, int((pixels.due <= self._clocks).sum()))
            self._latch(pixels.values[span], pixels.drive[span], span.start)
            pixels.arrived = span.stop
        self._traveling = [t for t in self._traveling if t.arrived < len(t.due)]
        if newest and newest.arrived < min(self.leds, len(newest.due)):
            self._fault(f"Short end frame: it reaches {newest.arrived} of {self.leds}")

    def _unpack(self, words: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        return words[:, 1:], np.repeat((words[:, :1] & 31) / 31, 3, axis=1)

    def _delays(self, count: int, data: np.ndarray) -> np.ndarray:
        """Return the clocks from the end of the start frame until each LED shows."""
        index = np.arange(count)
        return 32 * (index + 1) + (index + 1) // 2


class Sk9822Strip(Apa102Strip):
    """An LED shows its pixel only once 32 zero bits have followed."""

    def _delays(self, count: int, data: np.ndarray) -> np.ndarray:
        # Without them here, the next transmission's start frame does it.
        zeros_at = (data[4 * count :].tobytes() + bytes(4)).index(bytes(4))
        return 8 * (4 * count + zeros_at + 4) + (np.arange(count) + 1) // 2


class Hd108Strip(Apa102Strip):
    """Three gains and three 16-bit values, then a clock for each LED."""

    start_bytes = 16
    word_bytes = 8
    marker = 0x80

    def _unpack(self, words: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        values = self._values(words)
        gains = values[:, :1] >> np.array([10, 5, 0]) & 31
        return values[:, 1:], (3 + gains) / 34  # 1.68 mA + 0.56 mA a step

    def _delays(self, count: int, data: np.ndarray) -> np.ndarray:
        return 65 * (np.arange(count) + 1)


class Lpd6803Strip(ClockedStrip):
    """32 zero bits, a one and three 5-bit values for each LED, and a clock each."""

    def _take(self, data: np.ndarray) -> None:
        start = _leading(data == 0)
        rows = self._rows(data[start:], 2).astype(int)
        rows = rows[: _leading(rows[:, 0] >= 0x80)]
        self._expect_all(len(rows))
        clocks = 8 * (len(data) - start - rows.size)
        if start < 4:
            self._fault("The start frame is short")
        elif clocks < len(rows):
            self._fault(f"Short end frame: {clocks} clocks for {len(rows)} LEDs")
        else:
            words = rows[:, :1] * 256 + rows[:, 1:]
            self._latch(words // [1024, 32, 1] % 32)


class Lpd8806Strip(ClockedStrip):
    """Each zero byte makes 32 more LEDs ready for the next picture."""

    def _forget(self) -> None:
        super()._forget()
        self._zeros = 0

    def _take(self, data: np.ndarray) -> None:
        start = _leading(data == 0)
        end = start + _leading(data[start:] >= 0x80)
        ready = 32 * (self._zeros + start)
        self._zeros = _leading(data[end:] == 0)
        rows = self._rows(data[start:end], 3)
        self._expect_all(len(rows))
        if ready < self.leds:
            self._fault(f"Not primed: only {ready} LEDs of {self.leds} are ready")
        if 32 * self._zeros < self.leds:
            self._fault(f"Short end frame: {self._zeros} zero bytes")
        self._latch(rows[:ready] & 0x7F)


class P9813Strip(ClockedStrip):
    """Each pixel starts with a check byte, and 32 zero bits stand at both ends."""

    def _take(self, data: np.ndarray) -> None:
        start = _leading(data == 0)
        words = self._rows(data[start:], 4)
        tops = ~words[:, 1:] >> 6
        check = 0xC0 | tops[:, 0] << 4 | tops[:, 1] << 2 | tops[:, 2]
        words = words[: _leading(words[:, 0] == check)]
        self._expect_all(len(words))
        if start < 4:
            self._fault("The start frame is short")
        elif data[-4:].any() or len(data) < start + words.size + 4:
            self._fault("Short end frame: it needs 32 zero bits")
        else:
            self._latch(words[:, 1:])


_FAMILIES = {
    "plain": ClockedStrip,
    "apa102": Apa102Strip,
    "sk9822": Sk9822Strip,
    "hd108": Hd108Strip,
    "lpd8806": Lpd8806Strip,
    "lpd6803": Lpd6803Strip,
    "packed": ClockedStrip,
    "p9813": P9813Strip,
}


def clocked_strip_type(sheet: Datasheet) -> type[ClockedStrip]:
    return _FAMILIES[sheet.family]
