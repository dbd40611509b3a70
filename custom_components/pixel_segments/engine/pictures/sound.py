"""Sound as effects see it. Any source of a level, 16 bands and beats can fill it."""

from collections import deque
from collections.abc import Sequence
from math import exp, inf
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, frozen

BANDS = 16
BEATS = 8
TRAIL_SECONDS = 4
_TRAIL_STEPS = 128
_LONG_AGO = 60.0
# Levels rise at once and fall in about this time, which keeps them from flickering.
_FALL_SECONDS = 0.25
_PEAK_FALL_A_SECOND = 0.5
# So that what flashes with the beat does so at most three times a second.
_SHORTEST_BEAT_SECONDS = 0.34
_QUIET = 0.02
_WAKE_SECONDS, _PAUSE_SECONDS, _REST_SECONDS = 0.15, 1.5, 1.5

_TRAIL_AGES = frozen(np.linspace(0, TRAIL_SECONDS, _TRAIL_STEPS, dtype=np.float32))
_ACROSS = frozen(np.linspace(0, 1, BANDS, dtype=np.float32))


class Sound(NamedTuple):
    """One moment. Levels are from 0 to 1, and bands go from bass to treble."""

    time: float
    level: float
    bands: Floats
    peaks: Floats
    """Each band's recent highest, which sinks slowly."""
    beats: int
    """How many there have been."""
    beat_ages: Floats
    """The seconds since each of the last few, newest first."""
    trail: Floats
    """The level over the last seconds, newest first."""
    presence: float
    """1 while there is sound. It sinks to 0 in silence."""

    @property
    def bass(self) -> float:
        """The loudest of the bands up to about 200 Hz."""
        return float(self.bands[:3].max())

    @property
    def middle(self) -> float:
        """The loudest from there to about 2 kHz."""
        return float(self.bands[3:10].max())

    @property
    def treble(self) -> float:
        """The loudest of the rest."""
        return float(self.bands[10:].max())

    @property
    def since_beat(self) -> float:
        """The seconds since the last beat."""
        return float(self.beat_ages[0])


def _steady(count: int, value: float = 0) -> Floats:
    return frozen(np.full(count, value, np.float32))


SILENCE = Sound(
    0,
    0,
    _steady(BANDS),
    _steady(BANDS),
    0,
    _steady(BEATS, _LONG_AGO),
    _steady(_TRAIL_STEPS),
    0,
)


def sample_music(time: float) -> Sound:
    """Return a made-up tune at 100 beats a minute, for previews."""
    beat = 0.6
    beats, since = divmod(time, beat)
    turn = time % (16 * beat) / (16 * beat) * 2 * np.pi
    kick = exp(-since / _FALL_SECONDS)
    hat = exp(-((since + beat / 2) % beat) / _FALL_SECONDS)
    pitch = 0.45 + 0.2 * np.sin(turn * 3) + 0.1 * np.sin(turn * 7)

    def spectrum(low: float, high: float, width: float) -> Floats:
        tune = 0.75 * np.exp(-(((_ACROSS - pitch) / width) ** 2))
        drums = low * (1 - _ACROSS) ** 4 + 0.7 * high * _ACROSS**4
        return np.array(np.maximum(tune, drums) * 0.9 + 0.08, np.float32)

    swell = 0.8 + 0.2 * np.sin((turn - _TRAIL_AGES / (16 * beat) * 2 * np.pi) * 2)
    kicks = np.exp(-((since - _TRAIL_AGES) % beat) / _FALL_SECONDS)
    trail = np.array((0.25 + 0.7 * kicks) * swell, np.float32)
    return Sound(
        time=time,
        level=float(trail[0]),
        bands=spectrum(kick, hat, 0.12),
        peaks=spectrum(max(kick, 1 - since * _PEAK_FALL_A_SECOND), hat, 0.2),
        beats=int(beats),
        beat_ages=np.arange(BEATS, dtype=np.float32) * beat + since,
        trail=trail,
        presence=1,
    )


class SoundTracker:
    """Smooths what a source reports, and remembers the last few seconds."""

    def __init__(self) -> None:
        self._last = SILENCE
        self._level, self._bands = 0.0, SILENCE.bands
        self._beat_times = deque([-inf] * BEATS, BEATS)
        self._beats = 0
        self._loud_at = -inf
        self._history: deque[tuple[float, float]] = deque()

    def hear(
        self, level: float, bands: Sequence[float], *, beat: bool, now: float
    ) -> bool:
        """Note a report, and tell whether it has any sound in it."""
        self._level = max(self._level, level)
        self._bands = np.maximum(self._bands, np.array(bands, np.float32))
        if level < _QUIET and max(bands) < _QUIET * 2:
            return False
        self._loud_at = now
        if beat and now - self._beat_times[0] >= _SHORTEST_BEAT_SECONDS:
            self._beat_times.appendleft(now)
            self._beats += 1
        return True

    def at(self, now: float) -> Sound:
        """Return the sound with all that was heard since the last call."""
        last, history = self._last, self._history
        seconds = now - last.time if last.presence else _WAKE_SECONDS / 4
        if now - self._loud_at < _PAUSE_SECONDS:
            presence = min(1, last.presence + seconds / _WAKE_SECONDS)
        elif (presence := last.presence - seconds / _REST_SECONDS) <= 0:
            history.clear()
            self._last = SILENCE
            return SILENCE
        fall = exp(-seconds / _FALL_SECONDS)
        level = max(self._level, last.level * fall)
        bands = np.maximum(self._bands, last.bands * fall)
        self._level, self._bands = 0, SILENCE.bands
        history.appendleft((now, level))
        while now - history[-1][0] > TRAIL_SECONDS:
            history.pop()
        times, levels = np.array(history).T
        ages = np.minimum(now - np.array(self._beat_times), _LONG_AGO)
        self._last = Sound(
            time=now,
            level=level,
            bands=bands,
            peaks=np.maximum(bands, last.peaks - seconds * _PEAK_FALL_A_SECOND),
            beats=self._beats,
            beat_ages=ages.astype(np.float32),
            trail=np.interp(_TRAIL_AGES, now - times, levels, right=0).astype("f4"),
            presence=presence,
        )
        return self._last
