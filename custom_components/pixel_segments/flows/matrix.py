"""The forms that make a segment a matrix, and a rectangle of one a segment."""

from contextlib import suppress
from dataclasses import replace
from types import MappingProxyType
from typing import Any, override

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.core import callback
from homeassistant.helpers.selector import (
    BooleanSelector,
    TextSelector,
    TextSelectorConfig,
)
from homeassistant.helpers.typing import VolDictType
import voluptuous as vol

from ..const import MAX_OUTPUT_LEDS
from ..engine.layout.matrix import Corner, Matrix, Wiring
from ..engine.layout.model import Layout
from ..engine.layout.placement import Placement
from ..model.errors import InputError
from ..model.inputs import parse_name
from ..model.matrices import Rectangle, checked, cut_out, format_map, parse_map
from ..runtime.entries import loaded_controller
from ..storage.entry import is_overlay, new_segment, read_layout, segment_data
from ..storage.matrices import rectangle_of, with_matrix, with_rectangle
from ..storage.neighbors import in_full, outputs_in_reach
from .forms import Problems, choice_field, number_field, refuse_nan
from .segment_steps import SegmentSteps
from .segments import CONF_ROLE, OVERLAY, PART, ROLE_FIELD, check_room
from .wiring_check import COLUMNS, ROWS, WiringCheck

CONF_MAP = "map"
CONF_ANSWER = "answer"

_COUNT = number_field(1, MAX_OUTPUT_LEDS)
_SIZE_FIELDS: VolDictType = {
    vol.Required("width"): _COUNT,
    vol.Required("height"): _COUNT,
    vol.Required("across", default=1): _COUNT,
    vol.Required("down", default=1): _COUNT,
}
_ROTATION_FIELD = choice_field("rotation", "0", "90", "180", "270", dropdown=True)


def _wiring_fields(prefix: str) -> VolDictType:
    corners = choice_field(CONF_ANSWER, *(each.value for each in Corner), dropdown=True)
    directions = choice_field("direction", ROWS, COLUMNS, dropdown=True)
    return {
        vol.Required(f"{prefix}corner", default=Corner.TOP_LEFT.value): corners,
        vol.Required(f"{prefix}direction", default=ROWS): directions,
        vol.Required(f"{prefix}serpentine", default=False): BooleanSelector(),
    }


def _read_wiring(typed: dict[str, Any], prefix: str) -> Wiring:
    corner, direction = typed[f"{prefix}corner"], typed[f"{prefix}direction"]
    return Wiring(Corner(corner), direction == COLUMNS, typed[f"{prefix}serpentine"])


def _read_size(typed: dict[str, Any]) -> Matrix:
    refuse_nan(typed)
    width, height, across, down = (int(typed[str(key)]) for key in _SIZE_FIELDS)
    return Matrix(width, height, across=across, down=down)


def _as_typed(matrix: Matrix | None) -> dict[str, Any] | None:
    if matrix is None:
        return None
    typed: dict[str, Any] = {
        str(key): getattr(matrix, str(key)) for key in _SIZE_FIELDS
    }
    for prefix, wiring in (("", matrix.wiring), ("panel_", matrix.chain)):
        typed[f"{prefix}corner"] = wiring.corner.value
        typed[f"{prefix}direction"] = COLUMNS if wiring.columns else ROWS
        typed[f"{prefix}serpentine"] = wiring.serpentine
    return typed | {"rotation": str(matrix.rotation)}


class MatrixSteps(SegmentSteps):
    """A branch of a controller's settings."""

    _wiring_check: WiringCheck | None = None

    @property
    def _layout(self) -> Layout:
        return read_layout(self._segment.data)

    @property
    def _lengths(self) -> dict[str, int]:
        reach = outputs_in_reach(self.hass, self.config_entry)
        return {output.key: output.leds for output in reach}

    @property
    def _leds(self) -> int:
        return Placement(Layout(self._layout.ranges), self._lengths).leds

    async def async_step_matrix(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Choose the segment, and offer what can be done with it."""
        return self._choose_segment("matrix", user_input) or (
            await self.async_step_matrix_menu()
        )

    async def async_step_matrix_menu(self, user_input: None = None) -> ConfigFlowResult:
        """Offer the ways to set a shape."""
        more = ["matrix_rectangle", "matrix_remove"] if self._layout.matrix else []
        return self.async_show_menu(
            step_id="matrix_menu",
            menu_options=["matrix_check", "matrix_wiring", "matrix_map", *more],
            description_placeholders={"segment": self._segment_name},
        )

    async def async_step_matrix_check(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for the size, and go on to the questions."""
        controller, problems = loaded_controller(self.config_entry), Problems()
        if controller is None or not controller.available:
            return self.async_abort(reason="offline")
        if user_input is not None:
            with problems.field():
                size = checked(_read_size(user_input), self._leds)
                if size.width * size.height == 1:
                    return self._save_matrix(size)
                layout = in_full(self._layout, self.config_entry)
                self._wiring_check = WiringCheck(
                    controller.lighting.displays, layout, size
                )
                return await self._async_question()
        return self._show_matrix_form(
            "matrix_check", _SIZE_FIELDS, user_input, problems
        )

    async def _async_question(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        if (check := self._wiring_check) is None:
            return await self.async_step_matrix_check()
        seen = (problems := Problems()).answer_in(user_input, CONF_ANSWER)
        if seen and (found := check.answer(seen)):
            return self._save_matrix(found)
        check.ask()
        field = choice_field(CONF_ANSWER, *check.question.answers)
        schema = vol.Schema({vol.Optional(CONF_ANSWER): field})
        return problems.show(self, check.question.key, schema)

    # Each question is a step, so that it has a text of its own.
    async_step_led_corner = async_step_panel_corner = _async_question
    async_step_led_direction = async_step_panel_direction = _async_question
    async_step_led_turn = async_step_panel_turn = _async_question

    async def async_step_matrix_wiring(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Take a wiring that is known."""
        problems = Problems()
        if user_input is not None:
            with problems.field():
                matrix = replace(
                    _read_size(user_input),
                    wiring=_read_wiring(user_input, ""),
                    chain=_read_wiring(user_input, "panel_"),
                    rotation=int(user_input["rotation"]),
                )
                return self._save_matrix(checked(matrix, self._leds))
        fields = _SIZE_FIELDS | _wiring_fields("") | _wiring_fields("panel_")
        fields[vol.Required("rotation", default="0")] = _ROTATION_FIELD
        return self._show_matrix_form("matrix_wiring", fields, user_input, problems)

    async def async_step_matrix_map(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Take a map of the LEDs."""
        problems = Problems()
        if user_input is not None:
            with problems.field(CONF_MAP):
                matrix = parse_map(user_input[CONF_MAP])
                return self._save_matrix(checked(matrix, self._leds))
        elif old := self._layout.matrix:
            user_input = {CONF_MAP: format_map(old)}
        field = TextSelector(TextSelectorConfig(multiline=True))
        fields: VolDictType = {vol.Required(CONF_MAP): field}
        return self._show_matrix_form("matrix_map", fields, user_input, problems)

    async def async_step_matrix_rectangle(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Add a segment on a rectangle of the matrix."""
        entry, problems = self.config_entry, Problems()
        if user_input is not None:
            with problems.field():
                refuse_nan(user_input)
                check_room(entry, 1)
                part = Rectangle(*(int(user_input[key]) for key in Rectangle._fields))
                added = new_segment(
                    parse_name(user_input[CONF_NAME]),
                    cut_out(self._layout, self._lengths, part),
                    overlay=user_input[CONF_ROLE] == OVERLAY,
                )
                data = with_rectangle(added.data, self._segment_id, part)
                added = replace(added, data=MappingProxyType(data))
                self.hass.config_entries.async_add_subentry(entry, added)
                return self.async_create_entry(data=entry.options)
        schema = vol.Schema(
            {
                vol.Required(CONF_NAME): TextSelector(),
                **{vol.Required(key, default=1): _COUNT for key in Rectangle._fields},
                vol.Required(CONF_ROLE, default=PART): ROLE_FIELD,
            }
        )
        name = self._segment_name
        return problems.show(self, "matrix_rectangle", schema, user_input, segment=name)

    async def async_step_matrix_remove(
        self, user_input: None = None
    ) -> ConfigFlowResult:
        """Make the segment a strip again."""
        return self._save_segment(with_matrix(self._segment.data, None))

    @callback
    @override
    def async_remove(self) -> None:
        if self._wiring_check:
            self._wiring_check.end()

    def _show_matrix_form(
        self,
        step_id: str,
        fields: VolDictType,
        typed: dict[str, Any] | None,
        problems: Problems,
    ) -> ConfigFlowResult:
        return problems.show(
            self,
            step_id,
            vol.Schema(fields),
            typed or _as_typed(self._layout.matrix),
            segment=self._segment_name,
            leds=str(self._leds),
        )

    def _save_matrix(self, matrix: Matrix) -> ConfigFlowResult:
        self._move_rectangles(self._segment_id, replace(self._layout, matrix=matrix))
        return self._save_segment(with_matrix(self._segment.data, matrix))

    def _move_rectangles(self, key: str, whole: Layout) -> None:
        """Keep rectangles in their places. One that no longer fits keeps its LEDs."""
        entry = self.config_entry
        for segment in list(entry.subentries.values()):
            if part := rectangle_of(segment.data, key):
                with suppress(InputError):
                    layout = cut_out(whole, self._lengths, part)
                    own = segment_data(layout, overlay=is_overlay(segment.data))
                    self.hass.config_entries.async_update_subentry(
                        entry, segment, data=segment.data | own
                    )
                    self._move_rectangles(segment.subentry_id, layout)
