"""What the entities of segments and of controllers have in common."""

from collections.abc import Callable, Iterable
from typing import Any, override

from homeassistant.core import callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity import Entity, EntityDescription
from homeassistant.helpers.entity_platform import (
    AddConfigEntryEntitiesCallback,
    async_get_current_platform,
)

from .const import DOMAIN
from .model.parts import Lights
from .runtime.controller import Controller
from .runtime.devices import controller_identifier
from .runtime.listeners import Listeners
from .runtime.segments.orders import Order
from .runtime.segments.segment import Segment


class PixelSegmentsEntity(Entity):
    """An entity that writes its state when it is told to."""

    _attr_has_entity_name = True
    _attr_should_poll = False

    def __init__(
        self,
        device: tuple[str, str],
        description: EntityDescription,
        *follows: Listeners,
    ) -> None:
        self.entity_description = description
        self._attr_unique_id = f"{device[1]}_{description.key}"
        self._attr_device_info = DeviceInfo(identifiers={device})
        self._follows = follows

    @override
    async def async_added_to_hass(self) -> None:
        for listeners in self._follows:
            self.async_on_remove(listeners.add(self._changed))

    @callback
    def _changed(self) -> None:
        self.async_write_ha_state()

    @callback
    def async_entity_id_changed(self, old_entity_id: str) -> None:
        """Let core rename the entity in place: nothing here depends on its id."""


class ControllerEntity(PixelSegmentsEntity):
    """An entity of the controller's device."""

    def __init__(self, controller: Controller, description: EntityDescription) -> None:
        super().__init__(
            controller_identifier(controller.entry),
            description,
            controller.listeners,
            controller.meter.listeners,
        )
        self.controller = controller

    @property
    @override
    def available(self) -> bool:
        return self.controller.available


class SegmentEntity(PixelSegmentsEntity):
    """An entity of a segment's device."""

    def __init__(
        self, controller: Controller, segment: Segment, description: EntityDescription
    ) -> None:
        super().__init__((DOMAIN, segment.id), description, segment.listeners)
        self.controller = controller
        self.segment = segment
        self.library = segment.library
        self._written: object = None

    @property
    @override
    def available(self) -> bool:
        return self.segment.available

    @callback
    @override
    def _changed(self) -> None:
        # A command's frame waits for these writes, and most settings are unchanged.
        summary = self._summary()
        if summary is not None and summary == self._written:
            return
        self._written = summary
        # So the logbook names the caller, for the wholes and parts of its target too.
        if self.segment.context:
            self.async_set_context(self.segment.context)
        super()._changed()

    def _summary(self) -> object:
        """Return all that can change in the state, or None to always write it."""
        return self.available, self.state, self.capability_attributes

    def _adjust(self, **settings: Any) -> None:
        """Change settings of the look, without cutting a transition short."""
        self._set(lambda lights: lights.adjust(self.segment.id, settings))

    def _set(self, change: Callable[[Lights], None]) -> None:
        order = Order(
            key=self.segment.id, change=change, context=self._context, is_setting=True
        )
        self.controller.director.carry_out([order])


@callback
def add_segment_entities(
    controller: Controller,
    add: AddConfigEntryEntitiesCallback,
    make: Callable[[Controller, Segment], Iterable[SegmentEntity]],
) -> None:
    """Add a platform's entities for each segment, now and as segments are added."""
    seen: set[str] = set()

    def add_new() -> None:
        for key in [key for key in controller.segments if key not in seen]:
            seen.add(key)
            add(make(controller, controller.segments[key]), config_subentry_id=key)

    controller.entry.async_on_unload(controller.listeners.add(add_new))
    add_new()


@callback
def add_entities_where(
    wanted: Callable[[Segment], object],
    controller: Controller,
    add: AddConfigEntryEntitiesCallback,
    kind: type[SegmentEntity],
    description: EntityDescription,
) -> None:
    """Keep an entity for each segment that has use for one, and for no other."""
    registry, added = er.async_get(controller.hass), set[str]()
    platform = async_get_current_platform().domain

    def update() -> None:
        for key, segment in controller.segments.items():
            if wanted(segment) and key not in added:
                added.add(key)
                add([kind(controller, segment, description)], config_subentry_id=key)
            elif not wanted(segment):
                added.discard(key)
                unique_id = f"{key}_{description.key}"
                if old := registry.async_get_entity_id(platform, DOMAIN, unique_id):
                    registry.async_remove(old)

    controller.entry.async_on_unload(controller.listeners.add(update))
    update()
