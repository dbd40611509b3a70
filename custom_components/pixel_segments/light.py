"""A light for each segment."""

from typing import Any, override

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_EFFECT,
    ATTR_FLASH,
    ATTR_RGB_COLOR,
    ATTR_TRANSITION,
    FLASH_LONG,
    FLASH_SHORT,
    ColorMode,
    LightEntity,
    LightEntityDescription,
    LightEntityFeature,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.entity import EntityDescription
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.helpers.group import IntegrationSpecificGroup
from homeassistant.util import color as color_util

from .engine.color.model import MAX_KELVIN, MIN_KELVIN, WHITE, Color, offered_kelvin
from .entity import SegmentEntity, add_segment_entities
from .model import commands
from .model.errors import InputError, translated_errors
from .model.family import Appearance
from .model.look import SAME_AS_WHOLE
from .runtime.controller import Controller, PixelSegmentsConfigEntry
from .runtime.intentions import Intention
from .runtime.lighting import light_unique_id
from .runtime.segments.orders import Order, turn_off_order
from .runtime.segments.segment import Segment

PARALLEL_UPDATES = 0

LIGHT = LightEntityDescription(key="light", translation_key="segment", name=None)
_FLASH_SECONDS = {FLASH_SHORT: 2, FLASH_LONG: 10}
_NOT_FOR_THIS_LIGHT = ("unknown_effect", "no_sound", "needs_matrix")
_MODES = {3: ColorMode.RGB, 4: ColorMode.RGBW, 5: ColorMode.RGBWW}


async def async_setup_entry(
    hass: HomeAssistant,
    entry: PixelSegmentsConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the lights."""
    add_segment_entities(
        entry.runtime_data,
        async_add_entities,
        lambda controller, segment: [SegmentLight(controller, segment, LIGHT)],
    )


class SegmentLight(SegmentEntity, LightEntity):
    """A segment's light."""

    _attr_supported_features = (
        LightEntityFeature.EFFECT
        | LightEntityFeature.FLASH
        | LightEntityFeature.TRANSITION
    )

    group: IntegrationSpecificGroup

    def __init__(
        self, controller: Controller, segment: Segment, description: EntityDescription
    ) -> None:
        super().__init__(controller, segment, description)
        # Core reads `group` only once, and any segment may be given parts later.
        self.group = IntegrationSpecificGroup(self, self._part_ids)

    @property
    def _part_ids(self) -> list[str]:
        parts = self.controller.director.nesting.parts_of(self.segment.id)
        return [light_unique_id(part) for part in parts]

    @callback
    @override
    def _changed(self) -> None:
        if self.group.member_unique_ids != (parts := self._part_ids):
            self.group.member_unique_ids = parts
        super()._changed()

    @override
    def _summary(self) -> None:
        return None

    @property
    @override
    def is_on(self) -> bool:
        return self.segment.appearance.on

    @property
    @override
    def brightness(self) -> int:
        return self.segment.appearance.brightness

    @property
    @override
    def supported_color_modes(self) -> set[ColorMode]:
        if self.segment.whites:
            return {self.color_mode}
        # RGB stays beside RGBW, or core would turn every white into the white die's.
        return {ColorMode.COLOR_TEMP, ColorMode.RGB, _MODES[self.segment.dies]}

    @property
    @override
    def color_mode(self) -> ColorMode:
        if whites := self.segment.whites:
            return ColorMode.COLOR_TEMP if whites.dies > 1 else ColorMode.BRIGHTNESS
        # The color is reported during effects too, so that scenes keep it.
        color = self._color
        return ColorMode.COLOR_TEMP if color.kelvin else _MODES[len(color.channels)]

    @property
    @override
    def color_temp_kelvin(self) -> int | None:
        if whites := self.segment.whites:
            return whites.kelvin_of(self.segment.appearance.color)
        return self._color.kelvin

    @property
    @override
    def min_color_temp_kelvin(self) -> int:
        whites = self.segment.whites
        return offered_kelvin(whites.warmest) if whites else MIN_KELVIN

    @property
    @override
    def max_color_temp_kelvin(self) -> int:
        whites = self.segment.whites
        return offered_kelvin(whites.coldest) if whites else MAX_KELVIN

    @property
    @override
    def rgb_color(self) -> Any:
        return self._color.channels

    @property
    @override
    def rgbw_color(self) -> Any:
        return self._color.channels

    @property
    @override
    def rgbww_color(self) -> Any:
        return self._color.channels

    @property
    @override
    def effect(self) -> str:
        return self.segment.appearance.effect

    @property
    @override
    def effect_list(self) -> list[str]:
        effects = self.segment.effect_list
        is_part = self.segment.id in self.controller.director.nesting.whole_of
        return [*effects, SAME_AS_WHOLE] if is_part else effects

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        calls = self.controller.shared.light_calls
        if calls.is_announcement(self._context, kwargs.get(ATTR_EFFECT)):
            return
        intention = self._intention()
        arguments = intention.with_named_color(kwargs)
        if (brightness := self._stepped(intention)) == 0:
            await self._async_turn_off(intention, kwargs)
            return
        if brightness:
            arguments[ATTR_BRIGHTNESS] = brightness
        is_like_scene = ATTR_EFFECT in kwargs and ATTR_BRIGHTNESS in kwargs
        if is_like_scene and self.color_mode is ColorMode.BRIGHTNESS:
            # A scene takes over a light's parts by its color, which this one lacks.
            arguments[ATTR_RGB_COLOR] = WHITE.channels
        with translated_errors():
            try:
                await self._async_turn_on(intention, arguments)
            except InputError as error:
                if error.key not in _NOT_FOR_THIS_LIGHT or (
                    (others := intention.without_foreign_effect(arguments)) is None
                ):
                    raise
                await self._async_turn_on(intention, others)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        intention = self._intention()
        # Core turns a light off when a step from its target brightness reaches 0.
        if self.is_on and (brightness := self._stepped(intention)):
            await self._async_turn_on(
                intention, {**kwargs, ATTR_BRIGHTNESS: brightness}
            )
        else:
            await self._async_turn_off(intention, kwargs)

    def _intention(self) -> Intention:
        calls = self.controller.shared.light_calls
        return Intention(self.hass, calls, self._context, self.entity_id)

    def _stepped(self, intention: Intention) -> int | None:
        """Return where a step leads from what is showing, if a fade is under way."""
        showing = self.controller.director.brightness_showing(self.segment.id)
        if showing == self.brightness * self.is_on or (step := intention.step) is None:
            return None
        return min(255, max(0, round(showing + step)))

    async def _async_turn_on(
        self, intention: Intention, arguments: dict[str, Any]
    ) -> None:
        key = self.segment.id
        if ATTR_FLASH in arguments:
            lights = self.controller.director.rehearse()
            lights.turn_on(key, arguments)
            self._flash(lights.appearance(key), arguments[ATTR_FLASH])
            return
        order = Order(
            key=key,
            change=lambda lights: lights.turn_on(key, arguments),
            context=self._context,
            arguments=arguments,
            names_look=commands.names_look(arguments),
        )
        await self.controller.lighting.batch.async_carry_out(
            order, relative=intention.is_relative
        )

    async def _async_turn_off(
        self, intention: Intention, arguments: dict[str, Any]
    ) -> None:
        transition = arguments.get(ATTR_TRANSITION)
        order = turn_off_order(self.segment.id, self._context, transition)
        await self.controller.lighting.batch.async_carry_out(
            order, relative=intention.is_relative
        )
        if ATTR_FLASH in arguments:
            self._flash(self.segment.appearance, arguments[ATTR_FLASH])

    def _flash(self, shown: Appearance, length: str) -> None:
        color = WHITE if shown.color.is_black else shown.color
        self.segment.alerts.blink(color, shown.brightness, _FLASH_SECONDS[length])

    @property
    def _color(self) -> Color:
        """The color in a mode that the segment has: a look may come from another."""
        color = self.segment.appearance.color
        if len(color.channels) in (0, 3, self.segment.dies):
            return color
        red, green, blue, *whites = color.channels
        return Color(color_util.color_rgbw_to_rgb(red, green, blue, max(whites)))
