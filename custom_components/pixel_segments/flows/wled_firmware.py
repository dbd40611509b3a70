"""The steps that write a board's ESPHome YAML from WLED's cfg.json."""

from base64 import b64encode
from secrets import token_bytes
from typing import Any

from homeassistant.config_entries import ConfigFlow, ConfigFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.data_entry_flow import SectionConfig, section
from homeassistant.helpers.selector import (
    BooleanSelector,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
    TextSelectorConfig,
)
from homeassistant.helpers.typing import VolDictType
from homeassistant.loader import async_get_loaded_integration
import voluptuous as vol

from ..const import DOMAIN
from ..engine.output.chips import CHIPS
from ..importer.boards import BOARDS, ETHERNETS
from ..importer.config import Config
from ..importer.firmware import Answers, chip_questions, likely_board, write_yaml
from ..importer.moving_in import async_read_upload
from ..importer.report import LEFT_OUT, Report, async_get_texts
from ..model.errors import InputError
from ..model.inputs import parse_name
from .forms import FILE_FIELD, Problems

CONF_WLED, CONF_BACKUP = "wled", "backup"
CONF_BOARD, CONF_ETHERNET, CONF_YAML = "board", "ethernet", "yaml"

_KEY_BYTES = 32
WLED_FIELDS: VolDictType = {
    vol.Optional(CONF_WLED): section(
        vol.Schema({vol.Optional(CONF_BACKUP): FILE_FIELD}),
        SectionConfig(collapsed=True),
    )
}


def _parts_field(labels: dict[str, str]) -> SelectSelector:
    """Return a field for part numbers, which are the same in every language."""
    options = [SelectOptionDict(value=k, label=v) for k, v in labels.items()]
    mode = SelectSelectorMode.DROPDOWN
    return SelectSelector(SelectSelectorConfig(options=options, mode=mode))


def _board_schema(config: Config) -> vol.Schema:
    boards = {key: f"ESP32-{key[5:].upper()}".rstrip("-") for key in BOARDS}
    fields: VolDictType = {
        vol.Required(CONF_NAME, default=config.name or "Pixels"): TextSelector(),
        vol.Required(CONF_BOARD, default=likely_board(config)): _parts_field(boards),
    }
    for question, chips in chip_questions(config).items():
        parts = {chip: CHIPS[chip].part for chip in chips}
        fields[vol.Required(question, default=chips[0])] = _parts_field(parts)
    if config.ethernet in ETHERNETS:
        fields[vol.Required(CONF_ETHERNET, default=True)] = BooleanSelector()
    return vol.Schema(fields)


class WledFirmwareSteps(ConfigFlow):
    """They need no controller, and add none."""

    _wled: Config

    async def _async_begin_with_wled(self, file_id: str) -> ConfigFlowResult:
        if not isinstance(file := await async_read_upload(self.hass, file_id), Config):
            raise InputError("wled_not_config")
        self._wled = file
        return await self.async_step_wled_board()

    async def async_step_wled_board(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for what the file cannot say."""
        problems = Problems()
        if user_input is not None:
            with problems.field():
                return await self._async_show_yaml(user_input)
        strips = ", ".join(
            f"GPIO{bus.pins[0]} ({bus.leds})" for bus, _ in self._wled.strips
        )
        schema = _board_schema(self._wled)
        return problems.show(self, "wled_board", schema, user_input, strips=strips)

    async def async_step_wled_yaml(
        self, user_input: dict[str, Any]
    ) -> ConfigFlowResult:
        """Say how to go on."""
        return self.async_abort(reason="wled_yaml_done")

    async def _async_show_yaml(self, typed: dict[str, Any]) -> ConfigFlowResult:
        config, report = self._wled, Report()
        answers = Answers(
            name=parse_name(typed[CONF_NAME]),
            board=typed[CONF_BOARD],
            chips={question: typed[question] for question in chip_questions(config)},
            ethernet=typed.get(CONF_ETHERNET, False),
        )
        text = write_yaml(
            config,
            answers,
            url=str(async_get_loaded_integration(self.hass, DOMAIN).documentation),
            key=b64encode(token_bytes(_KEY_BYTES)).decode(),
        )
        for bus in config.buses:
            if not bus.kind:
                report.note(
                    LEFT_OUT, f"WLED {bus.number}", "no_strip", number=bus.number
                )
        if config.ethernet and config.ethernet not in ETHERNETS:
            report.note(LEFT_OUT, "Ethernet", "ethernet")
        left_out = report.as_markdown(await async_get_texts(self.hass))
        field = TextSelector(TextSelectorConfig(multiline=True))
        return Problems().show(
            self,
            "wled_yaml",
            vol.Schema({vol.Optional(CONF_YAML): field}),
            {CONF_YAML: text},
            left_out=left_out if report.notes[LEFT_OUT] else "",
        )
