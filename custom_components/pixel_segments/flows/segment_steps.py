"""What the branches of a controller's settings that set one segment share."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigFlowResult, ConfigSubentry, OptionsFlow
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers.selector import (
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)
import voluptuous as vol

from ..const import SEGMENT
from ..model.inputs import as_markdown
from .forms import Problems


class SegmentSteps(OptionsFlow):
    """Steps about a chosen segment."""

    _segment_id = ""

    @property
    def _segment(self) -> ConfigSubentry:
        """The chosen segment, which may have been deleted meanwhile."""
        if not (segment := self.config_entry.subentries.get(self._segment_id)):
            raise AbortFlow("no_segment")
        return segment

    @property
    def _segment_name(self) -> str:
        return as_markdown(self._segment.title)

    def _choose_segment(
        self, step_id: str, typed: Mapping[str, Any] | None
    ) -> ConfigFlowResult | None:
        """Choose the segment, or return the form that asks for it."""
        segments = self.config_entry.subentries
        if typed or len(segments) < 2:
            self._segment_id = typed[SEGMENT] if typed else next(iter(segments), "")
            return None
        options = [
            SelectOptionDict(value=k, label=s.title) for k, s in segments.items()
        ]
        field = SelectSelector(
            SelectSelectorConfig(options=options, mode=SelectSelectorMode.DROPDOWN)
        )
        return Problems().show(
            self, step_id, vol.Schema({vol.Required(SEGMENT): field})
        )

    def _save_segment(self, data: Mapping[str, Any]) -> ConfigFlowResult:
        entry = self.config_entry
        self.hass.config_entries.async_update_subentry(entry, self._segment, data=data)
        return self.async_create_entry(data=entry.options)
