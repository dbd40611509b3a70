"""One output's picture, from its layers to its bytes."""

from collections.abc import Iterator
from math import inf

import numpy as np

from .arrays import Floats
from .calibration import HUE_STEPS, shared_calibration
from .canvas import Canvas
from .chips import CHIPS
from .colorimetry import GENERIC_OPTICS
from .curves import TINY
from .encoding import ROUNDING_SLACK, Encoded, Encoder
from .layer import Layer
from .layout import Piece
from .outputs import OutputInfo, OutputSettings
from .power import Demand, idle_ma, worst_case_ma
from .sources import Source

# No likely limit can push a brighter segment down to black.
_DIM_BRIGHTNESS = 128


class Strip:
    """The LEDs on one output."""

    def __init__(self, info: OutputInfo, settings: OutputSettings) -> None:
        self.info = info
        self.settings = settings
        self.format = settings.applied_to(info.format)
        self.encoder = Encoder(
            info.format,
            info.leds,
            order=settings.order,
            use_level=settings.use_level,
            spread=settings.spread,
        )
        chip = CHIPS.get(info.chip)
        self.calibration = shared_calibration(
            optics=(chip and chip.optics) or GENERIC_OPTICS,
            balance=settings.balance,
            trim=(settings.trim_red, settings.trim_green, settings.trim_blue),
            white_kelvins=settings.white_kelvins(len(self.format.order)),
            steps=self.encoder.steps,
            spread=self.encoder.spread,
        )
        self._shape = self.calibration.dies, info.leds
        self.canvas = Canvas(np.zeros(self._shape, np.float32))
        self.idle_ma = idle_ma(self.format, info.leds)
        self.limit_ma = settings.limit_ma or inf
        # What float error and the rounding slack can add to a frame that rounds down.
        self.slack_ma = (worst_case_ma(self.format, info.leds) - self.idle_ma) * (
            2 * ROUNDING_SLACK / self.encoder.top + 1e-5
        )
        self.demand = Demand()
        self.gain = 1.0
        self.pieces: list[tuple[Layer, Piece]] = []
        self.loops = False
        self._dim = self._borrows = False
        self._kept_share: Floats | None = None

        # When the picture next changes, and when the wire can next take a frame.
        self.due = self.ready_at = -inf
        self.sent: Encoded | None = None
        # The canvas or the gain has changed since the last frame was encoded.
        self.stale = True

    @property
    def limited(self) -> bool:
        """The current limit is dimming this output."""
        return self.gain < 1 and self.demand.total > 0

    @property
    def sources(self) -> list[Source]:
        """Every picture that is being drawn."""
        return [source for layer, _ in self.pieces for source in layer.sources]

    def stack(self, layers: list[Layer]) -> None:
        """Take this output's pieces of the layers, which come lowest first."""
        self.pieces = [
            (layer, piece)
            for layer in layers
            for piece in layer.placement.pieces
            if piece.output == self.info.key
        ]
        runs = [piece.leds for _, piece in self.pieces]
        self.encoder.restart_spread_at([e for r in runs for e in (r.start, r.stop)])
        self.due = -inf

    def compose(self, now: float) -> list[tuple[Layer, Exception]]:
        """Draw the layers, and return those that failed."""
        shown = [each for each in self.pieces if each[0].source or each[0].fade]
        self.stale = True
        self._borrows = len(shown) == 1 and self._borrow_canvas(*shown[0], now)
        if self._borrows:
            return []
        failed = []
        drive = np.zeros(self._shape, np.float32)
        due = inf
        self.loops = self._dim = False
        for layer, piece in shown:
            try:
                due = min(due, layer.paint(piece, drive, self.calibration, now))
            except Exception as error:  # noqa: BLE001 - no effect may stop the others
                layer.source = layer.fade = None
                failed.append((layer, error))
            for source in layer.sources:
                self.loops |= source.loops
                self._dim |= source.brightness < _DIM_BRIGHTNESS
        self.canvas, self.due = Canvas(drive), due
        return failed

    def _borrow_canvas(self, layer: Layer, piece: Piece, now: float) -> bool:
        """Take a source's own canvas, if that is the whole picture as it stands."""
        source = layer.source
        if source is None or layer.fade or not piece.whole:
            return False
        try:
            canvas = source.canvas(self.calibration, now)
        except Exception:  # noqa: BLE001 - painting fails again, and reports it
            return False
        if canvas.drive.shape != self._shape:
            return False
        self.canvas, self.due = canvas, source.next_change(now)
        self.loops, self._dim = source.loops, source.brightness < _DIM_BRIGHTNESS
        return True

    def draw_ahead(self, then: float) -> Iterator[Source]:
        """Do what can be done for a later frame, with a pause after each source."""
        for layer, _ in self.pieces:
            if (source := layer.source) is None:
                continue
            try:
                canvas = source.draw_ahead(self.calibration, then)
            except Exception:  # noqa: BLE001 - it is reported when its time comes
                continue
            if canvas is None:
                continue
            if self._borrows and self._kept_share is None:
                canvas.sum()
                canvas.encoded(self.encoder, self.gain, down=self.gain < 1)
            yield source

    def measure(self, *, keep_dim: bool) -> None:
        """Work out what the canvas would draw."""
        drawn = drive = self.canvas.drive
        if self.format.series:
            drawn = drive.max(axis=0, keepdims=True)
            total = float(drawn.sum()) * self.format.channel_ma
        else:
            total = self.canvas.sum() * self.format.channel_ma
        self._kept_share, kept = None, 0.0
        if keep_dim and self._dim:
            floor = HUE_STEPS / self.encoder.steps
            self._kept_share = np.minimum(floor / (drive.max(axis=0) + TINY), 1)
            kept = float((drawn * self._kept_share).sum()) * self.format.channel_ma
            kept = min(kept, total)
        self.demand.total, self.demand.kept = total, kept
        self.stale = True

    def encode(self, *, down: bool) -> Encoded:
        """Encode the canvas at the limiter's gain."""
        if self.gain == 1 or self._kept_share is None:
            return self.canvas.encoded(self.encoder, self.gain, down=down)
        gains = self._kept_share * (1 - self.gain) + self.gain
        return self.encoder.encode(self.canvas.drive * gains, down=down)

    def milliamps(self, frame: Encoded | None) -> float:
        """Return what the strip draws while it shows `frame`."""
        return self.idle_ma + (frame.load * self.format.channel_ma if frame else 0)

    def preview(self, points: int) -> bytes:
        """Return screen RGB for at most `points` LEDs, each the brightest near it."""
        drive = self.canvas.drive
        if drive.shape[1] > points:
            starts = np.arange(points) * drive.shape[1] // points
            drive = np.maximum.reduceat(drive, starts, axis=1)
        screen = self.calibration.appearance(drive * self.gain)
        return np.rint(screen.T * 255).astype(np.uint8).tobytes()
