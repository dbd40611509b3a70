"""From drive to the bytes of a transmission. docs/protocol.md has the framings."""

from collections.abc import Hashable, Sequence
from math import ceil
from sys import intern
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Indices
from ..color.model import dies_in
from .chips.model import Framing, PixelFormat

type Values = NDArray[np.uint8] | NDArray[np.uint16]

LEVEL_FRAMINGS = (Framing.APA102, Framing.APA102_ONES)
_HEADED_FRAMINGS = (*LEVEL_FRAMINGS, Framing.HD108, Framing.P9813)
_FIXED_VALUES_PER_PIXEL = {Framing.FW1906: 6, Framing.LPD6803: 1, Framing.TRIPLED: 3}
_TOP_LEVEL = 31
# Rounding down allows this much of a step, so float error cannot cost a whole one.
ROUNDING_SLACK = 1 / 512
_SPREAD_BITS = 8


class Encoded(NamedTuple):
    """One output's frame."""

    data: bytes
    load: float
    """The current that it draws above idle, in dies at full drive."""


def _tm1814_start(channel_ma: float) -> bytes:
    current = min(63, max(0, round(2 * (channel_ma - 6.5))))
    return bytes([current] * 4 + [current ^ 0xFF] * 4)


def _sm16825_end(channel_ma: float, leds: int) -> bytes:
    gain = min(11, max(0, round((channel_ma - 10.2) / 10.1)))
    # Five gains, two bits that keep it out of standby, and five reserved ones.
    settings = int(f"{gain:05b}" * 5 + "00" + "11111", 2)
    # With an even count the RMT driver adds no padding, so the settings come last.
    return bytes(10 * (leds % 2)) + settings.to_bytes(4)


def start_and_end(pixel_format: PixelFormat, leds: int) -> tuple[bytes, bytes]:
    """Return the bytes before the first pixel and after the last."""
    channel_ma = pixel_format.channel_ma
    return {
        Framing.TM1814: (_tm1814_start(channel_ma), b""),
        Framing.TM1914: (b"\xff\xff\xff\0\0\0", b""),
        Framing.SM16825: (b"", _sm16825_end(channel_ma, leds)),
        # The last chip shows nothing until it has all three of its values.
        Framing.PACKED: (b"", bytes(-leds * len(pixel_format.order) % 3)),
        Framing.APA102: (bytes(4), bytes(4 + ceil(leds / 16))),
        # Each LED delays the data by half a clock.
        Framing.APA102_ONES: (bytes(4), (b"\xff" * 4).ljust(ceil(leds / 16), b"\0")),
        Framing.HD108: (bytes(16), b"\xff" * ceil(leds / 8)),
        Framing.LPD8806: (b"", bytes(ceil(leds / 32))),
        Framing.LPD6803: (bytes(4), bytes(ceil(leds / 8))),
        Framing.P9813: (bytes(4), bytes(4)),
    }.get(pixel_format.framing, (b"", b""))


def _values_per_pixel(pixel_format: PixelFormat) -> int:
    usual = len(pixel_format.order) + (pixel_format.framing in _HEADED_FRAMINGS)
    return _FIXED_VALUES_PER_PIXEL.get(pixel_format.framing, usual)


def _value_size(pixel_format: PixelFormat) -> int:
    is_wide = pixel_format.bits > 8 or pixel_format.framing is Framing.LPD6803
    return 2 if is_wide else 1


def frame_size(pixel_format: PixelFormat, leds: int) -> int:
    """Return the length of a transmission in bytes."""
    start, end = start_and_end(pixel_format, leds)
    pixel_size = _values_per_pixel(pixel_format) * _value_size(pixel_format)
    return len(start) + leds * pixel_size + len(end)


class Encoder:
    """Quantizes and packs the frames of one output."""

    def __init__(
        self,
        pixel_format: PixelFormat,
        leds: int,
        *,
        order: str | None = None,
        use_level: bool = True,
        spread: bool = False,
    ) -> None:
        self._format = pixel_format
        dies = dies_in(pixel_format.order)
        self._rows = [dies.index(die) for die in order or pixel_format.order]
        self._is_headed = pixel_format.framing in _HEADED_FRAMINGS
        self._use_level = use_level and pixel_format.framing in LEVEL_FRAMINGS
        self.top = (1 << pixel_format.bits) - 1
        # Full light over the faintest light.
        self.steps = self.top * (_TOP_LEVEL if self._use_level else 1)
        self.spread = spread and self.steps <= 255
        self._type = np.uint16 if pixel_format.bits > 8 else np.uint8
        self._start, self._end = start_and_end(pixel_format, leds)
        self._leds = leds
        self._wire_type = np.dtype(f">u{_value_size(pixel_format)}")
        self._pixel_values = _values_per_pixel(pixel_format)
        self._run_starts: Indices = np.zeros(leds if self.spread else 0, np.intp)
        # Encoders of one kind make the same bytes of the same drive.
        self.kind: Hashable = intern(
            repr((pixel_format, self._rows, self._use_level, self.spread))
        )

    def restart_spread_at(self, edges: Sequence[int]) -> None:
        """Keep rounding error from crossing these LEDs, where segments meet."""
        if self.spread:
            starts = np.zeros_like(self._run_starts)
            inside = [edge for edge in edges if edge < len(starts)]
            starts[inside] = inside
            self._run_starts = np.maximum.accumulate(starts)
            self.kind = object()

    def encode(self, drive: Floats, gain: float = 1, *, down: bool = False) -> Encoded:
        """Encode `drive` times `gain`, rounding to the nearest step or `down`."""
        return self.encode_many(drive, gain, down=down)[0]

    def encode_many(self, drive: Floats, gain: float, *, down: bool) -> list[Encoded]:
        """Encode frames whose drives lie side by side. With `spread`, only one."""
        leds = self._leds
        pixels = np.empty((drive.shape[1], self._pixel_values), self._wire_type)
        drawn: NDArray[np.integer]
        if self._use_level:
            levels = np.ceil(drive.max(axis=0) * (gain * _TOP_LEVEL) - 1e-4)
            np.maximum(levels, 1, out=levels)
            values = self._round(drive * (gain * self.steps / levels), down)
            pixels[:, 0] = levels + 0b1110_0000
            drawn = values * levels.astype(np.uint16)
        else:
            drawn = values = self._round(drive * (gain * self.top), down)
            if self._is_headed:
                # Where a pixel has a header, all ones is the highest level or gain.
                pixels[:, 0] = np.iinfo(self._type).max
            elif self._format.framing is Framing.TM1829:
                # A pixel that starts with 255 is a command that sets the current.
                first = values[self._rows[0]]
                np.minimum(first, 254, out=first)
        if self._format.series:
            drawn = drawn.max(axis=0, keepdims=True)
        # The sum of one die of one frame fits in 32 bits.
        by_die = drawn.reshape(len(drawn), -1, leds).sum(axis=2, dtype=np.uint32)
        self._pack(values, pixels)
        start, end, steps = self._start, self._end, self.steps
        return [
            Encoded(start + frame.tobytes() + end, sum(loads) / steps)
            for frame, loads in zip(
                pixels.reshape(-1, leds, self._pixel_values),
                by_die.T.tolist(),
                strict=True,
            )
        ]

    def _round(self, scaled: Floats, down: bool) -> Values:
        if not self.spread:
            scaled += ROUNDING_SLACK if down else 0.5
            return scaled.astype(self._type)  # type: ignore[return-value]
        # Whole numbers keep a dark LED at exactly 0 and a full one at exactly the top.
        one = 1 << _SPREAD_BITS
        fine = (scaled * one + 0.5).astype(np.int64)
        if down and self._format.series:
            # Spreading would move error between dies that are not summed.
            return (fine >> _SPREAD_BITS).astype(np.uint8)
        after = fine.cumsum(axis=1)
        after -= (after - fine).take(self._run_starts, axis=1)
        after += 0 if down else one // 2
        rounded = (after >> _SPREAD_BITS) - ((after - fine) >> _SPREAD_BITS)
        return np.asarray(rounded, np.uint8)

    def _pack(self, values: Values, pixels: NDArray[Any]) -> None:
        framing = self._format.framing
        if framing is Framing.LPD6803:
            high, middle, low = values[self._rows].astype(np.uint16)
            pixels[:, 0] = high << 10 | middle << 5 | low | 0x8000
            return
        columns = pixels.T[self._is_headed :]
        for number, row in enumerate(self._rows):
            columns[number] = values[row]
        if framing is Framing.LPD8806:
            pixels |= 0x80
        elif framing is Framing.FW1906:
            columns[5] = 0
        elif framing is Framing.TRIPLED:
            columns[1:] = values[0]
        elif framing is Framing.P9813:
            first, second, third = (column >> 6 for column in columns)
            pixels[:, 0] = ~(first << 4 | second << 2 | third)
