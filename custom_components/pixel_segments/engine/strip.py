"""One output's picture, from its layers to its bytes."""

from math import inf

import numpy as np

from .arrays import Floats
from .calibration import HUE_STEPS, shared_calibration
from .chips import CHIPS
from .colorimetry import GENERIC_OPTICS
from .curves import TINY
from .encoding import ROUNDING_SLACK, Encoded, Encoder
from .layer import Layer
from .layout import Piece
from .outputs import OutputInfo, OutputSettings
from .power import Demand, idle_ma, worst_case_ma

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
        self.canvas: Floats = np.zeros((self.calibration.dies, info.leds), np.float32)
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
        self._dim = False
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
        failed = []
        canvas, calibration = self.canvas, self.calibration
        canvas.fill(0)
        due = inf
        self.loops = self._dim = False
        for layer, piece in self.pieces:
            try:
                due = min(due, layer.paint(piece, canvas, calibration, now))
            except Exception as error:  # noqa: BLE001 - no effect may stop the others
                layer.source = layer.fade = None
                failed.append((layer, error))
            for source in layer.sources:
                self.loops |= source.loops
                self._dim |= source.brightness < _DIM_BRIGHTNESS
        self.due = due
        self.stale = True
        return failed

    def measure(self, *, keep_dim: bool) -> None:
        """Work out what the canvas would draw."""
        canvas = self.canvas
        drawn = canvas.max(axis=0, keepdims=True) if self.format.series else canvas
        total = float(drawn.sum()) * self.format.channel_ma
        self._kept_share, kept = None, 0.0
        if keep_dim and self._dim:
            floor = HUE_STEPS / self.encoder.steps
            self._kept_share = np.minimum(floor / (canvas.max(axis=0) + TINY), 1)
            kept = float((drawn * self._kept_share).sum()) * self.format.channel_ma
        self.demand.total, self.demand.kept = total, min(kept, total)
        self.stale = True

    def encode(self, *, down: bool) -> Encoded:
        """Encode the canvas at the limiter's gain."""
        if self.gain == 1 or self._kept_share is None:
            return self.encoder.encode(self.canvas, self.gain, down=down)
        gains = self._kept_share * (1 - self.gain) + self.gain
        return self.encoder.encode(self.canvas * gains, down=down)

    def milliamps(self, frame: Encoded | None) -> float:
        """Return what the strip draws while it shows `frame`."""
        return self.idle_ma + (frame.load * self.format.channel_ma if frame else 0)

    def preview(self, points: int) -> bytes:
        """Return screen RGB for at most `points` LEDs, each the brightest near it."""
        drive = self.canvas
        if drive.shape[1] > points:
            starts = np.arange(points) * drive.shape[1] // points
            drive = np.maximum.reduceat(drive, starts, axis=1)
        screen = self.calibration.appearance(drive * self.gain)
        return np.rint(screen.T * 255).astype(np.uint8).tobytes()
