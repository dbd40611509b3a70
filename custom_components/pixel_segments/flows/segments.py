"""Adding and editing a segment."""

from typing import Any

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigSubentry,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import (
    BooleanSelector,
    TextSelector,
)
import voluptuous as vol

from ..const import MAX_CONTROLLER_LEDS, MAX_GROUPING, MAX_SEGMENTS
from ..engine.layout.model import Layout
from ..engine.output.model import OutputInfo
from ..model.errors import InputError
from ..model.inputs import parse_name
from ..model.ranges import format_ranges, parse_ranges
from ..storage.entry import entry_outputs, is_overlay, read_layout, segment_data
from ..storage.neighbors import outputs_in_reach
from .forms import (
    CONF_OUTPUT,
    Problems,
    choice_field,
    find_output,
    number_field,
    output_field,
    refuse_nan,
)

CONF_RANGES = "ranges"
CONF_ROLE = "role"
CONF_REVERSE = "reverse"
CONF_MIRROR = "mirror"
CONF_GROUPING = "grouping"
CONF_SPACING = "spacing"
CONF_OFFSET = "offset"
CONF_STEPS = "steps"

PART, OVERLAY = "part", "overlay"
ROLE_FIELD = choice_field(CONF_ROLE, PART, OVERLAY)


def check_room(entry: ConfigEntry, more: int) -> None:
    """Refuse more segments than a controller may have."""
    if len(entry.subentries) + more > MAX_SEGMENTS:
        raise InputError("too_many_segments", limit=MAX_SEGMENTS)


class SegmentFlow(ConfigSubentryFlow):
    """One form, for a new segment or an existing one."""

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add a segment."""
        return self._step("user", user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Edit a segment."""
        return self._step("reconfigure", user_input)

    def _step(self, step_id: str, typed: dict[str, Any] | None) -> SubentryFlowResult:
        entry, problems = self._get_entry(), Problems()
        outputs, reach = entry_outputs(entry), outputs_in_reach(self.hass, entry)
        editing = self.source == SOURCE_RECONFIGURE
        subentry = self._get_reconfigure_subentry() if editing else None
        if typed is not None:
            with problems.field(CONF_NAME):
                name = parse_name(typed[CONF_NAME])
            with problems.field(CONF_RANGES):
                output = find_output(outputs, typed[CONF_OUTPUT])
                ranges = parse_ranges(typed[CONF_RANGES], output, reach)
            with problems.field():
                refuse_nan(typed)
                check_room(entry, 0 if subentry else 1)
            if not problems.errors:
                grouping = int(typed[CONF_GROUPING])
                layout = Layout(
                    ranges,
                    typed[CONF_REVERSE],
                    typed[CONF_MIRROR],
                    grouping,
                    typed[CONF_STEPS],
                    spacing=int(typed[CONF_SPACING]),
                    offset=int(typed[CONF_OFFSET]),
                )
                data = segment_data(layout, overlay=typed[CONF_ROLE] == OVERLAY)
                if subentry:
                    return self.async_update_and_abort(
                        entry, subentry, title=name, data_updates=data
                    )
                return self.async_create_entry(title=name, data=data)
        elif subentry:
            typed = _as_typed(subentry, reach)

        schema = vol.Schema(
            {
                vol.Required(CONF_NAME): TextSelector(),
                vol.Required(CONF_OUTPUT, default=outputs[0].key): output_field(
                    outputs
                ),
                vol.Required(CONF_RANGES): TextSelector(),
                vol.Required(CONF_ROLE, default=_role_of(subentry)): ROLE_FIELD,
                vol.Required(CONF_REVERSE, default=False): BooleanSelector(),
                vol.Required(CONF_MIRROR, default=False): BooleanSelector(),
                vol.Required(CONF_GROUPING, default=1): number_field(1, MAX_GROUPING),
                vol.Required(CONF_SPACING, default=0): number_field(0, MAX_GROUPING),
                vol.Required(CONF_OFFSET, default=0): number_field(
                    -MAX_CONTROLLER_LEDS, MAX_CONTROLLER_LEDS
                ),
                vol.Required(CONF_STEPS, default=False): BooleanSelector(),
            }
        )
        return problems.show(self, step_id, schema, typed)


def _role_of(subentry: ConfigSubentry | None) -> str:
    return OVERLAY if subentry and is_overlay(subentry.data) else PART


def _as_typed(subentry: ConfigSubentry, outputs: list[OutputInfo]) -> dict[str, Any]:
    layout = read_layout(subentry.data)
    first = layout.ranges[0].output
    keys = [output.key for output in outputs if not output.aliases]
    # A range on an output that is gone keeps that name, so it is not moved unseen.
    output = first if first in keys else keys[0]
    return {
        CONF_NAME: subentry.title,
        CONF_OUTPUT: output,
        CONF_RANGES: format_ranges(layout.ranges, output, outputs),
        CONF_REVERSE: layout.reverse,
        CONF_MIRROR: layout.mirror,
        CONF_GROUPING: layout.grouping,
        CONF_SPACING: layout.spacing,
        CONF_OFFSET: layout.offset,
        CONF_STEPS: layout.steps,
    }
