"""One controller: its link, its stage and its segments."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from zlib import crc32

from homeassistant.config_entries import SOURCE_REAUTH, ConfigEntry
from homeassistant.core import HomeAssistant, callback

from . import devices, issues
from .config import (
    entry_address,
    entry_outputs,
    read_layout,
    read_outputs,
    read_settings,
    whole_output_segment,
)
from .const import (
    CONF_FPS,
    CONF_NODE_NAME,
    CONF_OUTPUTS,
    CONF_SUPPLY_MA,
    DEFAULT_FPS,
    LOGGER,
)
from .engine.layer import Layer
from .engine.stage import Stage
from .inputs import number
from .link.channel import Channel
from .link.connection import Link
from .link.errors import LinkError, WrongKeyError
from .link.greeting import Greeting
from .listeners import Listeners
from .meter import Meter
from .overlay import HelperOverlay
from .segment import Segment
from .shared import Shared, async_get_zeroconf
from .state import STORED_STATE, SegmentState, stored_state
from .storage import Sections, SectionStore
from .streamer import Streamer

type PixelSegmentsConfigEntry = ConfigEntry[Controller]

_FIRST_CONTACT_SECONDS = 2


class Controller:
    """A config entry at run time. Edits are applied in place, so nothing blinks."""

    def __init__(
        self, hass: HomeAssistant, entry: PixelSegmentsConfigEntry, shared: Shared
    ) -> None:
        self.hass = hass
        self.entry = entry
        self.shared = shared
        self.available = False
        self.error: LinkError | None = None
        self.segments: dict[str, Segment] = {}
        # The set-up helpers' pictures, and the outputs that each covers.
        self.helpers: dict[HelperOverlay, set[str]] = {}
        # Told of availability and edits, of each frame sent, and of new readings.
        self.listeners = Listeners()
        self.frame_listeners = Listeners()
        self.meter_listeners = Listeners()
        self.store = SectionStore(hass, entry.entry_id, self._collect)
        self.stage = Stage()
        self.meter = Meter(self, self.meter_listeners.notify)
        self.streamer = Streamer(
            shared.clock,
            self.stage,
            channel=lambda: self.channel,
            on_frame=self.frame_listeners.notify,
            on_rest=self.meter.rested,
        )
        self.frame_listeners.add(self.meter.count)
        self._restored: dict[str, SegmentState] = {}
        self._link: Link | None = None
        self._link_lock = asyncio.Lock()
        self._stopped = self._edited = False
        self._tried = asyncio.Event()

    @property
    def channel(self) -> Channel | None:
        """The way to the controller, while there is one."""
        return self._link.channel if self._link else None

    async def async_load(self) -> None:
        """Restore the segments, from the outputs that were last seen."""
        stored = await self.store.async_load(
            {"segments": STORED_STATE, "totals": number(0, 1e12)}
        )
        self._restored = stored["segments"]
        self.meter.restore(stored["totals"].get("kwh", 0))
        self.apply_config()

    async def async_connect(self) -> None:
        """Start connecting, or start over if the address or the key has changed."""
        async with self._link_lock:
            address = entry_address(self.entry)
            if self._stopped or (self._link and self._link.address == address):
                return
            if self._link:
                await self._link.stop()
            self._link = Link(
                address,
                self,
                zeroconf=await async_get_zeroconf(self.hass),
                node_name=self.entry.data[CONF_NODE_NAME],
            )
            await self._link.start()

    async def async_follow_edits(self) -> None:
        """Apply the entry's changes: once for many, such as a split's new segments."""
        if self._edited:
            return
        self._edited = True
        await asyncio.sleep(0)
        self._edited = False
        if not self._stopped:
            self.apply_config()
            await self.async_connect()

    async def async_wait_briefly(self) -> None:
        """Give the first connection a moment, so lights do not start unavailable."""
        with suppress(TimeoutError):
            async with asyncio.timeout(_FIRST_CONTACT_SECONDS):
                await self._tried.wait()

    async def async_stop(self) -> None:
        """Leave the strips showing the lights' states, and let go of everything."""
        async with self._link_lock:
            if self._stopped:
                return
            self._stopped = True
            self.stage.settle()
            self.streamer.tick(self.shared.clock.now())
            self.streamer.pause()
            link, self._link = self._link, None
            if link:
                await link.stop()
            for segment in self.segments.values():
                segment.stop()
            self.meter.stop()
            self.available = False
            self.listeners.notify()
            await self.store.async_save()

    @callback
    def apply_config(self) -> None:
        """Bring outputs and segments in line with the config entry."""
        entry = self.entry
        self.stage.configure(
            [
                (info, read_settings(entry.options, info))
                for info in entry_outputs(entry)
            ],
            entry.options.get(CONF_SUPPLY_MA),
        )
        self.streamer.fps = entry.options.get(CONF_FPS, DEFAULT_FPS)
        self.streamer.budget = self._budget()
        for gone in self.segments.keys() - entry.subentries.keys():
            self.segments.pop(gone).remove()
            self.store.async_schedule_save()
        for key, subentry in entry.subentries.items():
            if key not in self.segments:
                state = self._restored.pop(key, None) or SegmentState()
                self.segments[key] = Segment(self, subentry, state)
            self.segments[key].reconfigure(subentry)
        devices.async_register(self)
        issues.async_check_config(self)
        self.streamer.wake()
        self.listeners.notify()

    @callback
    def refresh_segments(self) -> None:
        """Follow a change in the library."""
        for segment in self.segments.values():
            segment.refresh()

    @callback
    def on_each_segment(self, action: Callable[[Segment], None]) -> None:
        """Call `action` once for each segment, those added later too."""
        seen: set[str] = set()

        def find_new() -> None:
            for key in [key for key in self.segments if key not in seen]:
                seen.add(key)
                action(self.segments[key])

        self.entry.async_on_unload(self.listeners.add(find_new))
        find_new()

    def default_transition(self, layer: Layer) -> float:
        """Return the setting of the output on which a layer begins."""
        first = layer.layout.ranges[0].output
        return next(
            (s.settings.transition for s in self.stage.strips if s.info.key == first), 0
        )

    def link_greeted(self, greeting: Greeting) -> None:
        """Take on the firmware's outputs, which a reflash may have changed."""
        if greeting.description.outputs != self.entry.data[CONF_OUTPUTS]:
            self._adopt_outputs(greeting)
        devices.async_describe_controller(self, greeting.device)
        self.stage.forget_sent()
        if self.error:
            LOGGER.info("%r is available again", self.entry.title)
        for flow in self.entry.async_get_active_flows(self.hass, {SOURCE_REAUTH}):
            if "step_id" in flow:
                self.hass.config_entries.flow.async_abort(flow["flow_id"])
        self._set_error(None)

    def link_ready(self) -> None:
        """Send what is waiting."""
        self.streamer.wake()

    def link_lost(self, error: LinkError) -> None:
        """Make the lights unavailable, saying so once."""
        if self.error is None:
            LOGGER.info("%r is unavailable: %s", self.entry.title, error)
        if isinstance(error, WrongKeyError):
            self.entry.async_start_reauth(self.hass)
        self._set_error(error)

    def _set_error(self, error: LinkError | None) -> None:
        self.error = error
        self._tried.set()
        issues.async_check_link(self)
        if self.available != (error is None):
            self.available = error is None
            if self.available:
                self.meter.start()
            else:
                self.meter.stop()
            self.listeners.notify()

    def _adopt_outputs(self, greeting: Greeting) -> None:
        entry, manager = self.entry, self.hass.config_entries
        outputs = read_outputs(greeting.description.outputs)
        before = entry_outputs(entry)
        issues.async_report_new_chips(self, before, outputs)
        known = {output.key for output in before} | {
            part.output
            for subentry in entry.subentries.values()
            for part in read_layout(subentry.data).ranges
        }
        manager.async_update_entry(
            entry, data={**entry.data, CONF_OUTPUTS: greeting.description.outputs}
        )
        for output in outputs:
            if output.key not in known:
                segment = whole_output_segment(entry.title, output, outputs)
                manager.async_add_subentry(entry, segment)
        # The update listener may run later, and the first frame must fit the firmware.
        self.apply_config()

    def _budget(self) -> int:
        """Return a checksum of all that decides which pictures are within the limit."""
        limits = [(s.limit_ma, s.format.channel_ma) for s in self.stage.strips]
        return crc32(repr((self.entry.options.get(CONF_SUPPLY_MA), limits)).encode())

    def _collect(self) -> Sections:
        return {
            "segments": {k: stored_state(s.state) for k, s in self.segments.items()},
            "totals": {"kwh": self.meter.kwh},
        }
