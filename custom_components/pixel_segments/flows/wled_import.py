"""The branch of a controller's settings that imports WLED's files."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.helpers.typing import VolDictType
import voluptuous as vol

from ..importer.config import Config
from ..importer.files import WledFile
from ..importer.moving_in import async_import, async_read_upload
from ..importer.report import async_get_texts
from ..storage.entry import entry_outputs
from .forms import CONF_OUTPUT, FILE_FIELD, Problems, output_field

CONF_FILE = "file"


class WledImportSteps(OptionsFlow):
    """Takes files one at a time, and shows what they would make before it does."""

    _files: tuple[WledFile, ...] = ()
    _first_output = _preview = ""

    async def async_step_wled(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Take a file."""
        outputs, problems = entry_outputs(self.config_entry), Problems()
        if user_input is not None:
            with problems.field():
                files = (
                    *self._files,
                    await async_read_upload(self.hass, user_input[CONF_FILE]),
                )
                self._first_output = user_input.get(CONF_OUTPUT, self._first_output)
                self._preview = await self._async_run(files, preview=True)
                self._files = files
                return await self.async_step_wled_preview()
        fields: VolDictType = {vol.Required(CONF_FILE): FILE_FIELD}
        if len(outputs) > 1 and not any(isinstance(f, Config) for f in self._files):
            first = vol.Required(
                CONF_OUTPUT, default=self._first_output or outputs[0].key
            )
            fields[first] = output_field(outputs)
        return problems.show(self, "wled", vol.Schema(fields))

    async def async_step_wled_preview(
        self, user_input: None = None
    ) -> ConfigFlowResult:
        """Show what would be made."""
        return self.async_show_menu(
            step_id="wled_preview",
            menu_options=["wled_import", "wled"],
            description_placeholders={"report": self._preview},
        )

    async def async_step_wled_import(self, user_input: None = None) -> ConfigFlowResult:
        """Make it."""
        problems = Problems()
        with problems.field():
            report = await self._async_run(self._files, preview=False)
            return self.async_abort(
                reason="wled_done", description_placeholders={"report": report}
            )
        # The controller has been reflashed since the preview.
        self._files = ()
        return problems.show(
            self, "wled", vol.Schema({vol.Required(CONF_FILE): FILE_FIELD})
        )

    async def _async_run(self, files: tuple[WledFile, ...], *, preview: bool) -> str:
        report = await async_import(
            self.hass, self.config_entry, files, self._first_output, preview=preview
        )
        return report.as_markdown(await async_get_texts(self.hass))
