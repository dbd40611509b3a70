"""Fields and checks that several forms share."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from math import ceil, isfinite
from typing import Any

from homeassistant.data_entry_flow import FlowHandler, FlowResult
from homeassistant.helpers.selector import (
    FileSelector,
    FileSelectorConfig,
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)
import voluptuous as vol

from ..engine.output.model import OutputInfo
from ..engine.output.power import idle_ma, worst_case_ma
from ..model.errors import InputError
from ..model.ranges import output_labels
from ..storage.entry import read_settings

CONF_OUTPUT = "output"


class Problems:
    """A form's errors, with the placeholders of their messages."""

    def __init__(self) -> None:
        self.errors: dict[str, str] = {}
        self.placeholders: dict[str, str] = {}

    def answer_in(self, typed: Mapping[str, Any] | None, name: str) -> str | None:
        """Return a question's answer. Its field is optional, or one is preselected."""
        if typed is not None and name not in typed:
            self.errors["base"] = "no_answer"
        return typed.get(name) if typed else None

    @contextmanager
    def field(self, name: str = "base") -> Iterator[None]:
        """Show input that the block refuses as an error of a field."""
        try:
            yield
        except InputError as error:
            self.errors[name] = error.key
            self.placeholders |= error.placeholders

    def show[R: FlowResult[Any, Any]](
        self,
        flow: FlowHandler[Any, R, Any],
        step_id: str,
        schema: vol.Schema,
        values: Mapping[str, Any] | None = None,
        **facts: str,
    ) -> R:
        """Show a form with these errors, keeping what was typed."""
        if values:
            schema = flow.add_suggested_values_to_schema(schema, values)
        return flow.async_show_form(
            step_id=step_id,
            data_schema=schema,
            errors=self.errors,
            description_placeholders=facts | self.placeholders,
        )


def number_field(
    lowest: float,
    highest: float,
    unit: str | None = None,
    *,
    step: float = 1,
    slider: bool = False,
) -> NumberSelector:
    """Return a field for a number."""
    mode = NumberSelectorMode.SLIDER if slider else NumberSelectorMode.BOX
    config = NumberSelectorConfig(min=lowest, max=highest, step=step, mode=mode)
    if unit:
        config["unit_of_measurement"] = unit
    return NumberSelector(config)


def choice_field(key: str, *options: str, dropdown: bool = False) -> SelectSelector:
    """Return a field for one of a few options, whose texts are under `key`."""
    mode = SelectSelectorMode.DROPDOWN if dropdown else SelectSelectorMode.LIST
    config = SelectSelectorConfig(options=list(options), translation_key=key, mode=mode)
    return SelectSelector(config)


LIMIT_FIELD = number_field(0, 5_000_000, "mA")
# Any name will do, since files are told apart by what they hold.
FILE_FIELD = FileSelector(FileSelectorConfig(accept="*/*"))


def output_field(outputs: Sequence[OutputInfo]) -> SelectSelector:
    """Return a field for choosing an output."""
    options = [
        SelectOptionDict(
            value=output.key,
            label=f"{output.key.upper()}: {output.name or output.chip.upper()}"
            f" (1-{output.leds})",
        )
        for output in outputs
    ]
    return SelectSelector(
        SelectSelectorConfig(options=options, mode=SelectSelectorMode.DROPDOWN)
    )


def find_output(outputs: Sequence[OutputInfo], key: str) -> OutputInfo:
    """Return the chosen output, which a reflash may have removed meanwhile."""
    if found := next((output for output in outputs if output.key == key), None):
        return found
    known = ", ".join(output_labels(outputs).values())
    raise InputError("range_unknown_output", text=key, outputs=known)


def refuse_nan(values: Mapping[str, Any]) -> None:
    """Refuse what a number field's range check lets through."""
    for value in values.values():
        if isinstance(value, float) and not isfinite(value):
            raise InputError("not_a_number", value=value)


def draw_figures(
    options: Mapping[str, Any], outputs: Sequence[OutputInfo]
) -> dict[str, str]:
    """Return the placeholders that tell what some outputs can draw."""
    strips = [
        (read_settings(options, output).applied_to(output.format), output.leds)
        for output in outputs
    ]
    return {
        "leds": f"{sum(output.leds for output in outputs):,}",
        "idle": f"{ceil(sum(idle_ma(*strip) for strip in strips)):,}",
        "worst": f"{ceil(sum(worst_case_ma(*strip) for strip in strips)):,}",
    }


def checked_limit(limit: float | None, outputs: Sequence[OutputInfo]) -> float | None:
    """Return a limit that at least the dark strips stay within."""
    if limit is None:
        return None
    refuse_nan({"limit": limit})
    idle = sum(idle_ma(output.format, output.leds) for output in outputs)
    if limit < idle or not limit:
        raise InputError("limit_below_idle", idle=f"{ceil(idle):,}")
    return limit
