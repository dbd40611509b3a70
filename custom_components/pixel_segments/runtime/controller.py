"""One config entry at run time: it joins the link, the display and the segments."""

import asyncio

from homeassistant.config_entries import (
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
)
from homeassistant.const import Platform
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..const import CONF_FPS, CONF_OUTPUTS, CONF_SUPPLY_MA, DEFAULT_FPS
from ..link.channel import Channel
from ..link.greeting import Greeting
from ..model.inputs import number
from ..storage.entry import adopt_outputs, entry_outputs, read_settings
from ..storage.live import read_sound
from ..storage.neighbors import prefix_of
from ..storage.records import STORED_STATE, stored_state
from ..storage.store import SEGMENTS_MINOR_VERSION, Sections, SectionStore
from . import devices, repairs
from .connector import Connector
from .core_esphome import ESPHOME
from .display import Display
from .ear import Ear
from .lighting import Lighting
from .listeners import Listeners
from .meter import Meter
from .presses import PressHandler
from .segments.segment import Segment
from .singletons import Shared

type PixelSegmentsConfigEntry = ConfigEntry[Controller]


class Controller:
    """Edits of the entry are applied in place, so nothing blinks."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: PixelSegmentsConfigEntry,
        shared: Shared,
        lighting: Lighting,
    ) -> None:
        self.hass = hass
        self.entry = entry
        self.shared = shared
        # Told of changes of availability, and of edits.
        self.listeners = Listeners()
        self._store = SectionStore(
            hass, entry.entry_id, self._collect, minor_version=SEGMENTS_MINOR_VERSION
        )
        save = self._store.async_schedule_save
        self.display = Display(shared.clock, prefix_of(entry), lambda: self.channel)
        self.lighting, self.director = lighting, lighting.director
        # Those of its own subentries.
        self.segments: dict[str, Segment] = {}
        self._ear = Ear(hass, entry, shared)
        self.meter = Meter(hass, self.display, lambda: self.channel, save)
        self._presses = PressHandler(entry, self.director, save)
        self.connector = Connector(
            hass,
            entry,
            on_greeting=self._greeted,
            on_presses=self._presses.take,
            on_overdrawn=self._send_afresh,
            on_ready=self.display.streamer.wake,
            on_availability=self._set_available,
        )
        self._stopping = asyncio.Lock()
        self._stopped = self._edited = self._has_news = False

    @property
    def available(self) -> bool:
        """The controller can be reached, or could a moment ago."""
        return self.display.online

    @property
    def channel(self) -> Channel | None:
        """The way to the controller, while there is one."""
        return self.connector.channel

    async def async_load(self) -> None:
        """Restore the segments, from the outputs that were last seen."""
        stored = await self._store.async_load(
            {"segments": STORED_STATE, "totals": number(0, 1e12)}
        )
        states = stored["segments"].items()
        self.lighting.restored |= {
            k: v for k, v in states if k in self.entry.subentries
        }
        self.meter.restore(stored["totals"].get("kwh", 0))
        self._presses.restore(stored["totals"])
        save = self._store.async_schedule_save
        self.lighting.join(self.entry, self.display, self._ear, save)
        self.entry.async_on_unload(lambda: self._ear.follow(None))
        self.entry.async_on_unload(self.lighting.listeners.add(self._arranged))
        self.entry.async_on_unload(lambda: self.lighting.leave(self.entry))
        self._apply_config()

    async def async_follow_edits(self) -> None:
        """Apply the entry's changes: once for many, such as a split's new segments."""
        if self._edited:
            return
        self._edited = True
        await asyncio.sleep(0)
        self._edited = False
        if not self._stopped:
            self._apply_config()
            await self.connector.async_connect()

    @callback
    def async_entity_changed(
        self, event: Event[er.EventEntityRegistryUpdatedData]
    ) -> None:
        """Follow a light that has been disabled or enabled."""
        data = event.data
        if data["action"] != "update" or "disabled_by" not in data["changes"]:
            return
        entity = er.async_get(self.hass).async_get(data["entity_id"])
        # Disabling the whole entry unloads it, which leaves the strips as they are.
        if (
            entity
            and entity.config_entry_id == self.entry.entry_id
            and entity.domain == Platform.LIGHT
            and not (self._stopped or self.entry.disabled_by)
        ):
            self._apply_config()

    @callback
    def async_other_entry_changed(
        self, _change: ConfigEntryChange, other: ConfigEntry
    ) -> None:
        """Follow the key and the name that core's ESPHome has for this controller."""
        if other.domain == ESPHOME and other.unique_id == self.entry.unique_id:
            self.connector.async_try_core_key()
            self._name_device()

    async def async_stop(self) -> None:
        """Leave the strips showing the lights' states, and let go of everything."""
        async with self._stopping:
            if self._stopped:
                return
            self._stopped = True
            self._ear.follow(None)
            for key, segment in self.segments.items():
                segment.stream.stop()
                if segment.spec.live:
                    self.director.stream_changed(key)
            self.display.send_last_frame()
            await self.connector.async_stop()
            for segment in self.segments.values():
                segment.stop()
            self._set_available(False)
            await self._store.async_save()

    @callback
    def _apply_config(self) -> None:
        """Bring outputs and segments in line with the config entry."""
        entry, options = self.entry, self.entry.options
        self.display.configure(
            [(info, read_settings(options, info)) for info in entry_outputs(entry)],
            options.get(CONF_SUPPLY_MA),
            options.get(CONF_FPS, DEFAULT_FPS),
        )
        self._ear.follow(read_sound(options))
        self._has_news = True
        self.lighting.arrange()

    def _arranged(self) -> None:
        """Follow an edit of this controller, or of one that its segments lie on."""
        hass, entry, everyone = self.hass, self.entry, self.director.segments
        outputs = (
            key for each in self.segments.values() for key in each.layer.layout.outputs
        )
        if self._stopped or not (
            self._has_news
            or not all(key.startswith(self.display.prefix) for key in outputs)
        ):
            return
        self._has_news = False
        if self.segments.keys() - entry.subentries.keys():
            self._store.async_schedule_save()
        self.segments = {key: everyone[key] for key in entry.subentries}
        devices.async_register(hass, entry)
        self._name_device()
        repairs.async_check_config(
            hass, entry, self.display.stage.strips, self.segments.values()
        )
        self._notify()

    def _notify(self) -> None:
        self.listeners.notify()
        outputs = [strip.key for strip in self.display.stage.strips]
        for key, segment in self.director.segments.items():
            if key in self.segments or segment.layer.placement.leds_on(outputs):
                segment.notify()

    def _name_device(self) -> None:
        if self.entry.state is ConfigEntryState.LOADED:
            devices.async_name_controller(self.hass, self.entry)

    def _send_afresh(self) -> None:
        self.display.stage.forget_sent()
        self.display.streamer.wake()

    def _greeted(self, greeting: Greeting) -> None:
        """Take on the firmware's outputs, which a reflash may have changed."""
        hass, entry = self.hass, self.entry
        if (described := greeting.description.outputs) != entry.data[CONF_OUTPUTS]:
            before = entry_outputs(entry)
            adopt_outputs(hass, entry, described)
            repairs.async_report_new_chips(hass, entry, before, entry_outputs(entry))
            # The update listener may run later, and the first frame must fit.
            self._apply_config()
        self.display.stage.forget_sent()

    def _set_available(self, available: bool) -> None:
        if available == self.available:
            return
        self.display.online = available
        if available:
            self.meter.start()
        else:
            self.meter.stop()
        self._notify()

    def _collect(self) -> Sections:
        return {
            "segments": {
                k: stored_state(s.state_to_store) for k, s in self.segments.items()
            },
            "totals": {"kwh": self.meter.kwh, **self._presses.stored},
        }
