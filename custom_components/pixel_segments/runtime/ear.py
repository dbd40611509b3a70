"""A controller's source of sound."""

from asyncio import TimerHandle
from collections.abc import Callable

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ..engine.pictures.fed import Latest
from ..engine.pictures.sound import SILENCE, SoundTracker
from ..live.packets import Heard, read_audio_sync
from ..live.ports import Listener
from ..live.settings import LOST_SECONDS, SOUND_GROUP, SoundSettings
from .inlets import port_reporter
from .listeners import Listeners
from .singletons import Shared

# Without packets, the picture dies away at this pace. Senders are a little faster.
_STEP_SECONDS = 0.035
_SHORTEST_STEP_SECONDS = 0.008


class Ear:
    """Tells its listeners of each new moment of sound. Silence costs no frames."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, shared: Shared) -> None:
        self._hass = hass
        self._entry = entry
        self._shared = shared
        self.settings: SoundSettings | None = None
        self.latest = Latest(SILENCE)
        self.listeners = Listeners()
        self._tracker = SoundTracker()
        self._stop_listening: Callable[[], None] | None = None
        self._timer: TimerHandle | None = None
        self._sender, self._heard_at = "", 0.0

    def follow(self, settings: SoundSettings | None) -> None:
        """Listen to another source, or to none."""
        if settings == self.settings:
            return
        if self._stop_listening:
            self._stop_listening()
        self.settings, self._stop_listening = settings, None
        self._tracker, self._sender = SoundTracker(), ""
        self._step()
        if settings:
            entry, port = self._entry, settings.port
            listener = Listener(
                port=port,
                sender=settings.sender,
                groups=[SOUND_GROUP] if settings.multicast else [],
                read=read_audio_sync,
                take=self._hear,
                on_status=port_reporter(self._hass, entry.entry_id, entry.title, port),
            )
            self._stop_listening = self._shared.ports.listen(listener)

    def _hear(self, heard: Heard, address: str) -> None:
        now = self._shared.clock.now()
        if self._sender not in ("", address) and now - self._heard_at < LOST_SECONDS:
            return
        if self._tracker.hear(heard.level, heard.bands, beat=heard.beat, now=now):
            self._sender, self._heard_at = address, now
            if now - self.latest.value.time >= _SHORTEST_STEP_SECONDS:
                self._step()

    def _step(self) -> None:
        if self._timer:
            self._timer.cancel()
        sound = self.latest.value = self._tracker.at(self._shared.clock.now())
        self._timer = None
        if sound is not SILENCE:
            self._timer = self._hass.loop.call_later(_STEP_SECONDS, self._step)
        self.listeners.notify()
