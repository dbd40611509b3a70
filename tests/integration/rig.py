"""Drives Home Assistant as a user would, and watches the virtual strips."""

from base64 import b64encode
from dataclasses import dataclass

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import FlowResultType
from homeassistant.helpers import entity_registry as er, issue_registry as ir

from tests.support.proxy import Proxy
from tests.support.waiting import until
from tests.virtual import VirtualController

DOMAIN = "pixel_segments"
RED, GREEN, BLUE, BLACK = [255, 0, 0], [0, 255, 0], [0, 0, 255], [0, 0, 0]
KEY, OTHER_KEY = (b64encode(bytes([byte] * 32)).decode() for byte in b"ab")


async def connect_step(hass, port, **typed):
    """Fill in the first form of the config flow."""
    flows = hass.config_entries.flow
    form = await flows.async_init(DOMAIN, context={"source": "user"})
    return await flows.async_configure(
        form["flow_id"], {"host": "127.0.0.1", "port": port, **typed}
    )


async def add_controller(hass, port, *, supply_ma=None, **typed):
    """Go through the whole config flow."""
    form = await connect_step(hass, port, **typed)
    assert form.get("step_id") == "supply", form
    done = await hass.config_entries.flow.async_configure(
        form["flow_id"], {"supply_ma": supply_ma} if supply_ma else {}
    )
    await hass.async_block_till_done()
    return done["result"]


def repairs(hass):
    """Return the integration's repairs by translation key."""
    issues = ir.async_get(hass).issues.values()
    return {issue.translation_key: issue for issue in issues if issue.domain == DOMAIN}


@dataclass
class Rig:
    """A controller that has been added to Home Assistant."""

    hass: HomeAssistant
    virtual: VirtualController
    entry: ConfigEntry
    proxy: Proxy | None = None

    @property
    def controller(self):
        return self.entry.runtime_data

    @property
    def strips(self):
        return self.virtual.strips

    @property
    def strip(self):
        return self.strips[0]

    @property
    def pixels(self):
        return self.strip.pixels.tolist()

    @property
    def lights(self):
        """The segments' lights, oldest first."""
        registry = er.async_get(self.hass)
        return [
            registry.async_get_entity_id("light", DOMAIN, f"{key}_light")
            for key in self.entry.subentries
        ]

    @property
    def light(self):
        return self.lights[0]

    def state(self, entity_id=None):
        return self.hass.states.get(entity_id or self.light)

    def subentry_id(self, light):
        return er.async_get(self.hass).async_get(light).config_subentry_id

    async def call(self, action, entity_id=None, **data):
        """Call `domain.action`, or one of our own, on the first light by default."""
        domain, _, name = action.rpartition(".")
        data["entity_id"] = entity_id or self.light
        await self.hass.services.async_call(domain or DOMAIN, name, data, blocking=True)

    async def library(self, action, **data):
        """Call one of our actions that has no target."""
        await self.hass.services.async_call(DOMAIN, action, data, blocking=True)

    async def on(self, entity_id=None, **data):
        """Turn on a still picture, and wait until it shows."""
        await self.call("light.turn_on", entity_id, **data)
        await self.settle()

    async def off(self, entity_id=None, **data):
        await self.call("light.turn_off", entity_id, **data)
        await self.settle()

    async def settle(self):
        """Wait until the picture is at rest and the last frame is on every wire."""
        await self.hass.async_block_till_done()
        await until(self._settled)

    async def frames(self, number):
        """Wait for more frames on the first strip, and return them."""
        wanted = self.strip.frames + number
        await until(lambda: self.strip.frames >= wanted)
        return list(self.strip.history)[-number:]

    def skip(self, seconds):
        """Move the pictures' clock on, and no other."""
        clock = self.controller.shared.clock
        earlier = clock.now
        clock.now = lambda: earlier() + seconds
        # What was drawn ahead is for the wrong times now.
        self.controller.display.stage.revision += 1
        self.controller.display.streamer.pause()
        self.controller.display.streamer.wake()

    async def reload(self):
        assert await self.hass.config_entries.async_reload(self.entry.entry_id)
        await until(lambda: self.state().state != "unavailable")

    async def reboot(self, outputs=None):
        """Cut the controller's power, perhaps reflash it, and wait for its return."""
        await self.hass.async_add_executor_job(self.virtual.kill)
        await until(lambda: not self.controller.available)
        self.virtual.outputs = outputs or self.virtual.outputs
        await self.hass.async_add_executor_job(self.virtual.start)
        await until(lambda: self.controller.available)
        await self.hass.async_block_till_done()

    async def segment_form(self, light=None, **typed):
        """Submit the form that adds a segment, or edits the one of `light`."""
        flows = self.hass.config_entries.subentries
        context = {"source": "user"}
        if light:
            context = {"source": "reconfigure", "subentry_id": self.subentry_id(light)}
        form = await flows.async_init((self.entry.entry_id, "segment"), context=context)
        filled = {
            str(field): field.description["suggested_value"]
            for field in form["data_schema"].schema
            if field.description
        }
        result = await flows.async_configure(form["flow_id"], filled | typed)
        await self.hass.async_block_till_done()
        return result

    async def add_segment(self, name, ranges, **typed):
        """Add a segment, and return its light."""
        result = await self.segment_form(name=name, ranges=ranges, **typed)
        assert result["type"] is FlowResultType.CREATE_ENTRY, result["errors"]
        return self.lights[-1]

    async def options(self, menu_item, *answers):
        """Go through the options flow, and return where it got to."""
        flows = self.hass.config_entries.options
        result = await flows.async_init(self.entry.entry_id)
        for answer in ({"next_step_id": menu_item}, *answers):
            result = await flows.async_configure(result["flow_id"], answer)
        await self.hass.async_block_till_done()
        return result

    async def set_output(self, key="gpio16", **settings):
        choice = [{"output": key}] if len(self.strips) > 1 else []
        result = await self.options("output", *choice, settings)
        assert result["type"] is FlowResultType.CREATE_ENTRY, result["errors"]

    def _settled(self):
        controller = self.controller
        stage = controller.display.stage
        return (
            controller.channel
            and controller.display.streamer.resting
            and all(
                # The RMT driver may pad a frame to a whole number of its own pixels.
                wire.history[-1].data.startswith(stage.sent[strip].data)
                for strip, wire in zip(stage.strips, self.strips, strict=True)
            )
        )
