"""A controller's settings, and the set-up helpers."""

from dataclasses import replace
from typing import Any, override

from homeassistant.config_entries import ConfigFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.core import callback
from homeassistant.helpers.selector import (
    TextSelector,
)
import voluptuous as vol

from ..const import CONF_FPS, CONF_SUPPLY_MA, DEFAULT_FPS, MAX_SEGMENTS
from ..engine.layout.model import Layout
from ..engine.output.model import OutputInfo, OutputSettings
from ..model.errors import InputError
from ..model.inputs import as_markdown, parse_name
from ..model.ranges import output_labels, split_evenly
from ..runtime.entries import loaded_controller
from ..storage.entry import entry_outputs, new_segment, read_settings, with_settings
from .forms import (
    CONF_OUTPUT,
    LIMIT_FIELD,
    Problems,
    checked_limit,
    choice_field,
    draw_figures,
    find_output,
    number_field,
    output_field,
    refuse_nan,
)
from .live import LiveSteps
from .matrix import MatrixSteps
from .order_check import OrderCheck
from .output_form import output_schema, read_output_form
from .segments import check_room
from .wled_import import WledImportSteps

CONF_PARTS = "parts"
CONF_SEEN = "seen"


class ControllerOptionsFlow(LiveSteps, MatrixSteps, WledImportSteps):
    """A menu of short flows."""

    _output: OutputInfo
    _check: OrderCheck | None = None

    @property
    def _outputs(self) -> list[OutputInfo]:
        return entry_outputs(self.config_entry)

    @property
    def _settings(self) -> OutputSettings:
        return read_settings(self.config_entry.options, self._output)

    async def async_step_init(self, user_input: None = None) -> ConfigFlowResult:
        """Offer the menu."""
        return self.async_show_menu(
            step_id="init",
            menu_options=[
                "controller",
                "output",
                "order",
                "split",
                "matrix",
                "live",
                "sound",
                "wled",
            ],
        )

    async def async_step_controller(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Set the supply's limit and the frame rate."""
        options, problems = self.config_entry.options, Problems()
        if user_input is not None:
            with problems.field(CONF_SUPPLY_MA):
                limit = checked_limit(user_input.get(CONF_SUPPLY_MA), self._outputs)
            with problems.field():
                refuse_nan(user_input)
            if not problems.errors:
                changes = {CONF_SUPPLY_MA: limit, CONF_FPS: user_input[CONF_FPS]}
                return self.async_create_entry(data={**options, **changes})
        fps = options.get(CONF_FPS, DEFAULT_FPS)
        schema = vol.Schema(
            {
                vol.Optional(CONF_SUPPLY_MA): LIMIT_FIELD,
                vol.Required(CONF_FPS, default=fps): number_field(5, 120, "fps"),
            }
        )
        figures = draw_figures(options, self._outputs)
        return problems.show(
            self, "controller", schema, user_input or options, **figures
        )

    async def async_step_output(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Choose the output to set."""
        return self._choose_output("output", user_input) or (
            await self.async_step_output_settings()
        )

    async def async_step_output_settings(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Set an output's color, dimming and power."""
        problems = Problems()
        if user_input is not None:
            settings = read_output_form(self._output, user_input, problems)
            if not problems.errors:
                return self._save(settings)
        facts = draw_figures(self.config_entry.options, [self._output]) | self._naming()
        schema = output_schema(self._output, self._settings)
        return problems.show(self, "output_settings", schema, user_input, **facts)

    async def async_step_order(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Choose the output whose color order to check."""
        return self._choose_output("order", user_input) or (
            await self.async_step_order_question()
        )

    async def async_step_order_question(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Light one die, and ask which color it is."""
        controller = loaded_controller(self.config_entry)
        described = self._output.format.order
        if controller is None or not controller.available:
            return self.async_abort(reason="offline")
        if self._check is None:
            order = self._settings.order or described
            self._check = OrderCheck(
                controller.lighting.displays,
                controller.display.prefix + self._output.key,
                order,
            )
        check = self._check
        seen = (problems := Problems()).answer_in(user_input, CONF_SEEN)
        if seen and check.answer(seen):
            order_found = None if check.found == described else check.found
            return self._save(replace(self._settings, order=order_found))
        check.ask()
        facts = {"number": str(len(check.found) + 1), "questions": str(check.questions)}
        schema = vol.Schema(
            {vol.Optional(CONF_SEEN): choice_field(CONF_SEEN, *check.choices)}
        )
        return problems.show(
            self, "order_question", schema, None, **facts, **self._naming()
        )

    async def async_step_split(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Add equal segments along an output."""
        outputs, problems = self._outputs, Problems()
        if user_input is not None:
            with problems.field():
                refuse_nan(user_input)
                parts = self._split(user_input)
                return self.async_abort(
                    reason="split_done",
                    description_placeholders={CONF_PARTS: str(parts)},
                )
        schema = vol.Schema(
            {
                vol.Required(CONF_OUTPUT, default=outputs[0].key): output_field(
                    outputs
                ),
                vol.Required(CONF_PARTS, default=2): number_field(2, MAX_SEGMENTS),
                vol.Optional(CONF_NAME): TextSelector(),
            }
        )
        return problems.show(self, "split", schema, user_input)

    @callback
    @override
    def async_remove(self) -> None:
        super().async_remove()
        if self._check:
            self._check.end()

    def _split(self, typed: dict[str, Any]) -> int:
        entry, parts = self.config_entry, int(typed[CONF_PARTS])
        output = find_output(self._outputs, typed[CONF_OUTPUT])
        if parts > output.leds:
            raise InputError("too_many_parts", leds=output.leds)
        check_room(entry, parts)
        stem = typed.get(CONF_NAME) or output.name or entry.title
        names = [parse_name(f"{stem} {number + 1}") for number in range(parts)]
        for name, part in zip(names, split_evenly(output, parts), strict=True):
            segment = new_segment(name, Layout((part,)))
            self.hass.config_entries.async_add_subentry(entry, segment)
        return parts

    def _choose_output(
        self, step_id: str, typed: dict[str, Any] | None
    ) -> ConfigFlowResult | None:
        """Set `_output`, or return the form that asks for it."""
        outputs, problems = self._outputs, Problems()
        if typed is not None or len(outputs) == 1:
            with problems.field():
                key = typed[CONF_OUTPUT] if typed else outputs[0].key
                self._output = find_output(outputs, key)
                return None
        field = vol.Required(CONF_OUTPUT, default=outputs[0].key)
        schema = vol.Schema({field: output_field(outputs)})
        return problems.show(self, step_id, schema)

    def _naming(self) -> dict[str, str]:
        label = output_labels([self._output])[self._output.key]
        return {
            "output": as_markdown(label),
            "chip": as_markdown(self._output.chip.upper()),
        }

    def _save(self, settings: OutputSettings) -> ConfigFlowResult:
        options = with_settings(self.config_entry.options, self._output, settings)
        return self.async_create_entry(data=options)
