"""What one user's card shows of one controller."""

from collections.abc import Collection
from functools import partial
from itertools import takewhile
from typing import Any

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL, POLICY_READ
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er
import numpy as np

from ..const import DOMAIN
from ..engine.arrays import Floats
from ..engine.output.model import OutputInfo
from ..engine.stage.layer import Layer
from ..engine.stage.strip import Strip
from ..runtime.controller import Controller, PixelSegmentsConfigEntry
from ..runtime.display import Display
from ..runtime.entries import loaded_controller
from ..storage.entry import is_overlay, read_layout
from ..storage.matrices import is_rectangle
from ..storage.neighbors import in_full, outputs_in_reach, seen_from
from .matrices import matrix_picture, shown_size

_LIGHT = "light"


def _readable_entities(hass: HomeAssistant, user: User) -> dict[str, dict[str, str]]:
    """Return entity ids by segment and by key, for segments whose light may be read."""
    registry = er.async_get(hass)
    found: dict[str, dict[str, str]] = {}
    for entry in hass.config_entries.async_entries(DOMAIN):
        for entity in er.async_entries_for_config_entry(registry, entry.entry_id):
            if (
                (segment := entity.config_subentry_id)
                and not entity.disabled
                and user.permissions.check_entity(entity.entity_id, POLICY_READ)
            ):
                key = entity.unique_id.removeprefix(f"{segment}_")
                found.setdefault(segment, {})[key] = entity.entity_id
    return {key: entities for key, entities in found.items() if _LIGHT in entities}


def _showing_only(strip: Strip, layers: set[Layer], now: float) -> Floats:
    """Return a picture of a strip that tells nothing about what other layers show.

    Masking would not do: a layer that is off or fading lets the one below through.
    """
    own = strip.compose(now, layers)
    for layer, error in own.failures:
        layer.on_error(error)
    withheld = np.zeros(strip.info.leds, bool)
    for layer, run in strip.runs:
        if not layer.passing:
            withheld[run.start : run.stop] = layer not in layers
    drive: Floats = own.canvas.drive * ~withheld
    return drive


class View:
    """A snapshot, to be replaced when the entry, its entities or the user change.

    With `lights`, only those segments are listed, and only the outputs they are on.
    """

    def __init__(
        self,
        hass: HomeAssistant,
        entry: PixelSegmentsConfigEntry,
        user: User,
        lights: Collection[str],
    ) -> None:
        self.controller = loaded_controller(entry)
        self._entry = entry
        self._permissions = user.permissions
        self._readable = _readable_entities(hass, user)
        self._sees_all = user.permissions.access_all_entities(POLICY_READ)
        self._subentries = {
            key: (owner, subentry)
            for owner in hass.config_entries.async_entries(DOMAIN)
            for key, subentry in owner.subentries.items()
            if key in self._readable
        }
        reach = {output.key: output for output in outputs_in_reach(hass, entry)}
        outputs = {key: output for key, output in reach.items() if not output.aliases}
        described = (
            self._describe_segment(key, reach)
            for key in self._subentries
            if not lights or self._readable[key][_LIGHT] in lights
        )
        self._segments = [
            each
            for each in described
            if each["id"] in entry.subentries
            or any(part["output"] in outputs for part in each["ranges"])
        ]
        used = {part["output"] for each in self._segments for part in each["ranges"]}
        self.outputs = {
            key: output
            for key, output in outputs.items()
            if key in used or (self._sees_all and not lights)
        }

    def describe(self) -> dict[str, Any]:
        """Return the controller's part of a layout event."""
        return {
            "id": self._entry.entry_id,
            "name": self._entry.title,
            "available": bool(self.controller and self.controller.available),
            "outputs": [
                {"key": output.key, "name": output.name, "leds": output.leds}
                for output in self.outputs.values()
            ],
            "segments": self._segments,
        }

    @property
    def is_moving(self) -> bool:
        """Frames that have been sent are still to be shown."""
        controller = self.controller
        return bool(controller and controller.display.streamer.timeline.end)

    def pictures(self, points: int) -> dict[str, bytes]:
        """Return screen RGB for each output, by `entry id/output key`."""
        controller = self.controller
        if controller is None or not controller.available:
            return {}
        entry_id, segments = self._entry.entry_id, controller.director.segments
        pictures = {
            f"{entry_id}/{strip.info.key}": strip.preview(drive, points)
            for strip, drive in self._drives(controller, controller.display)
            if strip.info.key in self.outputs
        }
        for key in (each["id"] for each in self._segments if each.get("drawn")):
            if segment := segments.get(key):
                placement = segment.layer.placement
                drives = (
                    each
                    for display in controller.lighting.displays
                    if placement.leds_on([strip.key for strip in display.stage.strips])
                    for each in self._drives(controller, display)
                )
                pictures[f"{entry_id}/{key}"] = matrix_picture(placement, drives)
        return pictures

    def _drives(
        self, controller: Controller, display: Display
    ) -> list[tuple[Strip, Floats]]:
        draw = display.present().drive
        if not self._sees_all:
            now, segments = controller.shared.clock.now(), controller.director.segments
            layers = {segments[key].layer for key in segments.keys() & self._readable}
            draw = partial(_showing_only, layers=layers, now=now)
        return [(strip, draw(strip)) for strip in display.stage.strips]

    def _describe_segment(
        self, key: str, outputs: dict[str, OutputInfo]
    ) -> dict[str, Any]:
        (owner, subentry), ranges = self._subentries[key], []
        layout = seen_from(in_full(read_layout(subentry.data), owner), self._entry)
        for index, part in enumerate(layout.ranges):
            # A reflash may have shortened or removed the output.
            leds = outputs[part.output].leds if part.output in outputs else 0
            if part.first <= (last := min(part.last or leds, leds)):
                place = {"output": part.output, "first": part.first, "last": last}
                ranges.append({"index": index, **place})
        entities, shape = self._readable[key], dict[str, Any]()
        if layout.matrix:
            width, height, _ = shown_size(*layout.matrix.leds().shape[::-1])
            # A rectangle is seen in the picture of its matrix.
            drawn = key in self._entry.subentries and not is_rectangle(subentry.data)
            shape = {"matrix": {"width": width, "height": height}, "drawn": drawn}
        return {
            **shape,
            "id": key,
            "name": subentry.title,
            "entities": entities,
            "control": self._permissions.check_entity(entities[_LIGHT], POLICY_CONTROL),
            "ranges": ranges,
            "overlay": is_overlay(subentry.data),
            "wholes": self._wholes_of(key),
        }

    def _wholes_of(self, key: str) -> list[dict[str, Any]]:
        """Return a part's wholes, innermost first, as far as they may be read."""
        around = self.controller.director.nesting.around(key) if self.controller else ()
        return [
            {
                "name": self._subentries[whole][1].title,
                "entities": self._readable[whole],
            }
            for whole in takewhile(self._subentries.__contains__, around)
        ]
