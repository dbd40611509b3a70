"""A segment's live input."""

from asyncio import TimerHandle
from collections.abc import Callable

from homeassistant.core import HomeAssistant

from ...engine.pictures.fed import Latest, LiveFrame
from ...live.assembler import Assembler, Outcome, Sender
from ...live.packets import READERS, Packet
from ...live.ports import Listener
from ...live.settings import LiveSettings
from ..inlets import port_reporter
from ..singletons import Shared

# A sender that was running before a restart is heard again within this time.
_EXPECTED_SECONDS = 10
_WAIT_FOR_UNIVERSES_SECONDS = 0.01
# These keep a sender that comes and goes from filling the recorder.
_DEAF_SECONDS, _CHECK_SECONDS = 0.5, 1


class Stream:
    """Tells when a stream begins or ends, and when it has a new frame."""

    def __init__(
        self,
        hass: HomeAssistant,
        shared: Shared,
        key: str,
        *,
        on_change: Callable[[], None],
        on_frame: Callable[[], None],
    ) -> None:
        self._hass = hass
        self._shared = shared
        self._key = key
        self._on_change = on_change
        self._on_frame = on_frame
        # Both are set while it is live.
        self.frames: Latest[LiveFrame] | None = None
        self.sender: Sender | None = None
        # It is too early to say that no stream is running.
        self.is_expected = False
        self._assembler: Assembler | None = None
        self._stop_listening: Callable[[], None] | None = None
        self._check: TimerHandle | None = None
        self._showing: TimerHandle | None = None
        self._deaf_until = 0.0
        self._stopped = False

    def follow(self, settings: LiveSettings | None, name: str, pixels: int) -> None:
        """Listen with other settings, or not at all. The caller draws the result."""
        old = self._assembler
        wanted = (settings, pixels) if settings and pixels else None
        if self._stopped or wanted == (old and (old.settings, old.pixels)):
            return
        self._close()
        if not (settings and pixels):
            return
        self._assembler, self.is_expected = Assembler(settings, pixels), True
        self._check = self._hass.loop.call_later(_EXPECTED_SECONDS, self._end)
        listener = Listener(
            port=settings.port,
            sender=settings.sender,
            groups=settings.groups(pixels),
            read=READERS[settings.protocol],
            take=self._take,
            on_status=port_reporter(self._hass, self._key, name, settings.port),
        )
        self._stop_listening = self._shared.ports.listen(listener)

    def stop(self) -> None:
        """Stop for good. A light that was turned off is to stay so after a restart."""
        was_open = self._assembler is not None or self.is_expected
        self._close()
        self.is_expected, self._stopped = was_open, True

    def _close(self) -> None:
        self._forget()
        if self._stop_listening:
            self._stop_listening()
        self._assembler = self._stop_listening = None

    def _forget(self) -> None:
        for timer in (self._check, self._showing):
            if timer:
                timer.cancel()
        self.frames = self.sender = self._check = self._showing = None
        self.is_expected = False
        if self._assembler:
            self._assembler.end()

    def _take(self, packet: Packet, address: str) -> None:
        loop, assembler = self._hass.loop, self._assembler
        if assembler is None or (now := loop.time()) < self._deaf_until:
            return
        outcome = assembler.take(packet, address, now)
        if outcome is Outcome.SHOW:
            self._show(assembler)
        elif outcome is Outcome.SHOW_SOON and not self._showing:
            self._showing = loop.call_later(
                _WAIT_FOR_UNIVERSES_SECONDS, self._show, assembler
            )
        elif outcome is Outcome.END:
            self._deaf_until = now + _DEAF_SECONDS
            self._end()

    def _show(self, assembler: Assembler) -> None:
        if self._showing:
            self._showing.cancel()
            self._showing = None
        frame = LiveFrame(
            bytes(assembler.buffer), assembler.channels, assembler.settings.drive_levels
        )
        if self.frames is None:
            self.frames, self.is_expected = Latest(frame), False
            self._watch(assembler)
        elif frame != self.frames.value:
            self.frames.value = frame
            self._on_frame()

    def _watch(self, assembler: Assembler) -> None:
        """End a stream that has stopped, and tell of a new sender."""
        loop, sender = self._hass.loop, assembler.sender
        if self._check:
            self._check.cancel()
        if sender is None or (left := sender.expires_at - loop.time()) <= 0:
            self._end()
            return
        self._check = loop.call_later(min(left, _CHECK_SECONDS), self._watch, assembler)
        if sender is not self.sender:
            self.sender = sender
            self._on_change()

    def _end(self) -> None:
        self._forget()
        self._on_change()
