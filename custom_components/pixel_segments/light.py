"""A light for each segment."""

from typing import Any, override

from homeassistant.components.light import (
    ATTR_FLASH,
    ATTR_TRANSITION,
    EFFECT_OFF,
    FLASH_LONG,
    FLASH_SHORT,
    ColorMode,
    LightEntity,
    LightEntityDescription,
    LightEntityFeature,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import color as color_util

from .engine.color.model import MAX_KELVIN, MIN_KELVIN, Color
from .entity import SegmentEntity, add_segment_entities
from .model import commands
from .model.errors import translated_errors
from .model.state import SegmentState
from .runtime.controller import PixelSegmentsConfigEntry

PARALLEL_UPDATES = 0

LIGHT = LightEntityDescription(key="light", translation_key="segment", name=None)
_FLASH_SECONDS = {FLASH_SHORT: 2, FLASH_LONG: 10}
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
        lambda segment: [SegmentLight(segment, LIGHT)],
    )


class SegmentLight(SegmentEntity, LightEntity):
    """A segment's light."""

    _attr_min_color_temp_kelvin = MIN_KELVIN
    _attr_max_color_temp_kelvin = MAX_KELVIN
    _attr_supported_features = (
        LightEntityFeature.EFFECT
        | LightEntityFeature.FLASH
        | LightEntityFeature.TRANSITION
    )

    @property
    @override
    def is_on(self) -> bool:
        return self.segment.state.on

    @property
    @override
    def brightness(self) -> int:
        return self.segment.state.brightness

    @property
    @override
    def supported_color_modes(self) -> set[ColorMode]:
        # RGB stays beside RGBW, or core would turn every white into the white die's.
        return {ColorMode.COLOR_TEMP, ColorMode.RGB, _MODES[self.segment.dies]}

    @property
    @override
    def color_mode(self) -> ColorMode:
        # The color is reported during effects too, so that scenes keep it.
        color = self._color
        return ColorMode.COLOR_TEMP if color.kelvin else _MODES[len(color.channels)]

    @property
    @override
    def color_temp_kelvin(self) -> int | None:
        return self._color.kelvin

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
        state = self.segment.state
        return state.look_name or state.look.effect_name or EFFECT_OFF

    @property
    @override
    def effect_list(self) -> list[str]:
        return commands.effect_list(self.segment.state.look, self.library)

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        with translated_errors():
            state = commands.turn_on(self.segment.state, kwargs, self.library)
        if ATTR_FLASH in kwargs:
            self._flash(state, kwargs[ATTR_FLASH])
        else:
            self.segment.set_state(state, kwargs.get(ATTR_TRANSITION))

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        self.segment.turn_off(kwargs.get(ATTR_TRANSITION))
        if ATTR_FLASH in kwargs:
            self._flash(self.segment.state, kwargs[ATTR_FLASH])

    def _flash(self, state: SegmentState, length: str) -> None:
        self.segment.alerts.blink(
            state.look.color, state.brightness, _FLASH_SECONDS[length]
        )

    @property
    def _color(self) -> Color:
        """The color in a mode that the segment has: a look may come from another."""
        color = self.segment.state.look.color
        if len(color.channels) in (0, 3, self.segment.dies):
            return color
        red, green, blue, *whites = color.channels
        return Color(color_util.color_rgbw_to_rgb(red, green, blue, max(whites)))
