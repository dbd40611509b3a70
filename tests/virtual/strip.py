"""What every virtual strip has: latched values, a history and a list of faults."""

from collections import deque
from dataclasses import dataclass
import threading

import numpy as np

from .datasheets import Datasheet

HISTORY = 2048
MOST_FAULTS = 100


@dataclass(frozen=True)
class Latched:
    """What the LEDs hold. It is replaced whole, so a reader never sees half a frame."""

    pixels: np.ndarray
    full_scale: int
    drive: np.ndarray | None = None
    """Each die's current as a share of its highest, on parts that can lower it."""

    @property
    def light(self) -> np.ndarray:
        share = self.pixels / self.full_scale
        return share if self.drive is None else share * self.drive


@dataclass(frozen=True)
class Shown:
    """One transmission, and what the strip showed after it."""

    start: float
    """time.monotonic() at its first bit."""
    end: float
    data: bytes
    latched: Latched | None

    @property
    def light(self) -> np.ndarray | None:
        """None if the strip does not decode."""
        return self.latched and self.latched.light


class History(deque):
    """A deque that may be iterated while the reader thread appends."""

    def __init__(self, items=(), maxlen: int = HISTORY) -> None:
        super().__init__(items, maxlen)
        self._lock = threading.Lock()

    def append(self, item: Shown) -> None:
        with self._lock:
            super().append(item)

    def __iter__(self):
        with self._lock:
            return iter(list(super().__iter__()))

    def __reversed__(self):
        return reversed(list(self))


class VirtualStrip:
    """A strip of `length` LEDs, of which the controller should drive `leds`.

    A transmission takes effect once it is recorded, which may be before its `end`.
    """

    def __init__(
        self,
        sheet: Datasheet,
        leds: int,
        length: int | None = None,
        *,
        decode: bool = True,
    ) -> None:
        self.sheet = sheet
        self.leds = leds
        self.length = length or leds
        self.frames = 0
        self.history = History()
        self.faults: list[str] = []
        self.pulses_ns: list[int | None] | None = None
        """T0H, T0L, T1H and T1L on a one-wire strip; None for a bit not yet seen."""
        self.min_gap_us: float | None = None
        self._decode = decode
        self._channel_ma = sheet.channel_ma
        self._last_end: float | None = None
        self._powered = True
        self._sent_at = np.argsort(["RGBAWC".index(die) for die in sheet.order])
        self._forget()
        # Real LEDs wake with arbitrary values, so only blanking makes these dark.
        self._latched.pixels[:leds] = 1

    @property
    def pixels(self) -> np.ndarray:
        """Raw values, a row for each LED, in R, G, B, A, W, C order."""
        return self._latched.pixels.astype(int)

    @property
    def levels(self) -> np.ndarray | None:
        """Each LED's 5-bit level, on parts that have one."""
        if self.sheet.family not in ("apa102", "sk9822"):
            return None
        return np.rint(self._latched.drive[:, 0] * 31).astype(int)

    @property
    def light(self) -> np.ndarray:
        """Each die's share of its full light."""
        return self._latched.light

    def milliamps(self, light: np.ndarray | None = None) -> float:
        """Return the current for a picture, or for the one on show."""
        light = self.light if light is None else light
        lit = light.max(axis=1) if self.sheet.series else light
        return float(lit.sum() * self._channel_ma + len(light) * self.sheet.idle_ma)

    def set_power(self, powered: bool) -> None:
        if self._powered and not powered:
            self._forget()
        self._powered = powered

    def receive(self, transmission) -> None:
        gap_us = None
        if self._last_end is not None:
            gap_us = (transmission.start - self._last_end) * 1e6
            self.min_gap_us = round(min(gap_us, self.min_gap_us or gap_us), 3)
        self._last_end = transmission.end
        data, readable = self._read(transmission)
        if gap_us is not None and gap_us < self.sheet.reset_us:
            # The LEDs have not latched, so they pass all of it on.
            self._fault(f"Short reset: {gap_us:.0f} µs of {self.sheet.reset_us}")
        elif readable and self._powered and self._decode:
            self._take(np.frombuffer(data, np.uint8))
        latched = self._latched if self._decode else None
        self.history.append(Shown(transmission.start, transmission.end, data, latched))
        self.frames += 1

    def _read(self, transmission) -> tuple[bytes, bool]:
        """Return the bytes, and whether the part can make them out."""
        raise NotImplementedError

    def _take(self, data: np.ndarray) -> None:
        raise NotImplementedError

    def _forget(self) -> None:
        shape = (self.length, len(self.sheet.order))
        adjustable = self.sheet.family in ("apa102", "sk9822", "hd108")
        self._latched = Latched(
            np.zeros(shape, np.uint16),
            2**self.sheet.bits - 1,
            np.ones(shape) if adjustable else None,
        )

    def _fault(self, text: str) -> None:
        if len(self.faults) < MOST_FAULTS:
            self.faults.append(text)

    def _rows(self, data: np.ndarray, row_bytes: int) -> np.ndarray:
        """Return as many whole pixels as there are, and LEDs to take them."""
        count = min(len(data) // row_bytes, self.length)
        return data[: count * row_bytes].reshape(count, row_bytes)

    def _values(self, rows: np.ndarray) -> np.ndarray:
        if self.sheet.bits < 16:
            return rows
        return rows[:, 0::2].astype(np.uint16) << 8 | rows[:, 1::2]

    def _latch(self, values: np.ndarray, drive: np.ndarray | None = None, first=0):
        """Show values, whose columns are in the order sent, from LED `first` on."""
        old = self._latched
        span = slice(first, first + len(values))
        pixels, drives = old.pixels.copy(), None
        pixels[span] = values[:, self._sent_at]
        if drive is not None:
            drives = old.drive.copy()
            drives[span] = drive[:, self._sent_at]
        self._latched = Latched(pixels, old.full_scale, drives)

    def _take_plain(self, data: np.ndarray) -> None:
        if self.sheet.family == "packed":
            # A chip takes its three values together or not at all.
            data = data[: len(data) // 3 * 3]
        rows = self._rows(data, len(self.sheet.order) * self.sheet.bits // 8)
        self._expect_all(len(rows))
        self._latch(self._values(rows))

    def _expect_all(self, pixels: int) -> None:
        if pixels < self.leds:
            self._fault(f"Short frame: {pixels} pixels of {self.leds}")
