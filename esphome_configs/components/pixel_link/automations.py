"""The actions and conditions that a button's automation uses."""

from dataclasses import dataclass, field
from typing import Any

from esphome import automation
import esphome.codegen as cg
import esphome.config_validation as cv
from esphome.const import CONF_OUTPUT
from esphome.core import CORE
from esphome.types import ConfigType

from .chips import ConfigError
from .schema import PixelLink, output_key

_ALL_OUTPUTS = ""


@dataclass
class Uses:
    """What the YAML's automations ask of pixel_link, noted as they are validated."""

    output_keys: set[str] = field(default_factory=set)
    turns_on: bool = False


def uses() -> Uses:
    """Return those of the YAML that is being read."""
    return CORE.data.setdefault("pixel_link_uses", Uses())


def check_output_keys(keys: list[str]) -> None:
    """Refuse an automation that names an output which does not exist."""
    if unknown := sorted(uses().output_keys - {_ALL_OUTPUTS, *keys}):
        raise ConfigError(
            f"An automation names the output '{unknown[0]}', and none has that key. "
            f"Use one of {', '.join(keys)}, or leave 'output' out for all of them."
        )


def _output(value: Any) -> str:
    key = cv.string(value).lower()
    if key != _ALL_OUTPUTS:
        uses().output_keys.add(output_key(key))
    return key


def _turning_on(config: ConfigType) -> ConfigType:
    uses().turns_on = True
    return config


def _for_output(call: str) -> automation.ApplyCall:
    return automation.ApplyCall(call, ((CONF_OUTPUT, cg.std_string),))


_LINK_SCHEMA = cv.Schema({cv.GenerateID(): cv.use_id(PixelLink)})
_OUTPUT_SCHEMA = cv.All(
    lambda value: value if isinstance(value, dict) else {CONF_OUTPUT: value},
    _LINK_SCHEMA.extend({cv.Optional(CONF_OUTPUT, default=_ALL_OUTPUTS): _output}),
)


def register() -> None:
    """Make the actions and conditions known to ESPHome."""
    lighting = cv.All(_OUTPUT_SCHEMA, _turning_on)
    actions = {"turn_on": lighting, "turn_off": _OUTPUT_SCHEMA, "toggle": lighting}
    for name, schema in actions.items():
        call = _for_output(f"press(pixel_link::Press::{name.upper()}, {{}})")
        automation.register_apply_action(f"pixel_link.{name}", schema, call)
    automation.register_apply_condition(
        "pixel_link.is_lit", _OUTPUT_SCHEMA, _for_output("is_lit({})")
    )
    automation.register_apply_condition(
        "pixel_link.is_connected", _LINK_SCHEMA, "is_connected()"
    )
