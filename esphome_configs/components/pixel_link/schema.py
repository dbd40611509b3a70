"""The YAML of pixel_link, and the checks that need nothing outside it."""

from collections.abc import Iterator
from contextlib import contextmanager
import re
from typing import Any
import unicodedata

from esphome import pins
import esphome.codegen as cg
from esphome.components import esp32
import esphome.config_validation as cv
from esphome.const import (
    CONF_CLOCK_PIN,
    CONF_DATA_PIN,
    CONF_DATA_RATE,
    CONF_ID,
    CONF_INVERTED,
    CONF_KEY,
    CONF_NAME,
    CONF_NUMBER,
    CONF_OUTPUTS,
    CONF_PIN,
    CONF_RMT_SYMBOLS,
    CONF_USE_DMA,
)
from esphome.core import TimePeriod
from esphome.types import ConfigType

from .boards import BOARDS, OTHER_BOARD, Board
from .chips import CHIPS, CUSTOM, Chip, Clocked, ConfigError, chip_id, custom_chip
from .limits import (
    LONGEST_LEAD_MS,
    MOST_LEDS_PER_OUTPUT,
    MOST_NAME_CHARACTERS,
    check_outputs,
)
from .plan import POWER_ON_MODES, RELAY_OFF_DELAY_MS, RELAY_SETTLE_MS, OutputPlan

CONF_CHIP = "chip"
CONF_LEDS = "leds"
CONF_MAX_LEAD = "max_lead"
CONF_OFF_DELAY = "off_delay"
CONF_OFFLINE_TIMEOUT = "offline_timeout"
CONF_POWER_ON = "power_on"
CONF_RELAY = "relay"
CONF_SETTLE_TIME = "settle_time"

SLOWEST_CLOCK_HZ = 100_000

pixel_link_ns = cg.esphome_ns.namespace("pixel_link")
PixelLink = pixel_link_ns.class_("PixelLink", cg.Component)
Output = pixel_link_ns.class_("Output")


@contextmanager
def as_invalid() -> Iterator[None]:
    """Report a ConfigError as ESPHome does, at its place in the YAML."""
    try:
        yield
    except ConfigError as error:
        raise cv.Invalid(str(error), error.path) from error


def current_board() -> Board:
    """Return what the ESP32 variant in the YAML has."""
    return BOARDS.get(esp32.get_esp32_variant(), OTHER_BOARD)


def _chip_of(output: ConfigType) -> Chip:
    if output[CONF_CHIP] == CUSTOM:
        return custom_chip(output[CUSTOM])
    return CHIPS[output[CONF_CHIP]]


def plans_of(config: ConfigType) -> list[OutputPlan]:
    """Return the plan for each output of a validated config."""
    return [
        OutputPlan(
            chip=_chip_of(output),
            leds=output[CONF_LEDS],
            pin=int(output[CONF_DATA_PIN][CONF_NUMBER]),
            name=output[CONF_NAME],
            own_key=output.get(CONF_KEY),
            pin_inverted=output[CONF_DATA_PIN][CONF_INVERTED],
            wanted_clock_hz=round(output.get(CONF_DATA_RATE, 0)) or None,
            rmt_hz=current_board().rmt_hz,
            spi_hz=current_board().spi_hz,
            least_spi_step=current_board().least_spi_step,
        )
        for output in config[CONF_OUTPUTS]
    ]


def _text(value: Any) -> str:
    return "" if value is None else cv.string(value).strip()


def _chip(value: Any) -> str:
    with as_invalid():
        return chip_id(_text(value))


def _custom(value: Any) -> ConfigType:
    mapping = cv.Schema({cv.string: cv.valid})(value)
    with as_invalid():
        custom_chip(mapping)
    return mapping


def _leds(value: Any) -> int:
    text = _text(value)
    if not (text.isdecimal() and 1 <= int(text) <= MOST_LEDS_PER_OUTPUT):
        raise cv.Invalid(
            f"Set 'leds' to a whole number from 1 to {MOST_LEDS_PER_OUTPUT}, not "
            f"'{text}'. Write digits only; a longer strip needs several outputs."
        )
    return int(text)


def _name(value: Any) -> str:
    name = _text(value)
    if len(name) > MOST_NAME_CHARACTERS:
        raise cv.Invalid(f"Shorten the name to {MOST_NAME_CHARACTERS} characters.")
    if any(unicodedata.category(letter) in ("Cc", "Cs", "Zl", "Zp") for letter in name):
        raise cv.Invalid("Write the name on one line, with no control characters.")
    return name


def output_key(value: Any) -> str:
    """Check an output's key."""
    if not re.fullmatch(r"[a-z0-9_]{1,32}", key := _text(value)):
        raise cv.Invalid("Make the key of up to 32 of a-z, 0-9 and _.")
    return key


def _duration(shortest_ms: int, longest_ms: int) -> cv.All:
    return cv.All(
        cv.positive_time_period_milliseconds,
        cv.Range(
            min=TimePeriod(milliseconds=shortest_ms),
            max=TimePeriod(milliseconds=longest_ms),
        ),
    )


def _check_output(output: ConfigType) -> ConfigType:
    if (output[CONF_CHIP] == CUSTOM) != (CUSTOM in output):
        raise cv.Invalid(
            "Give both 'chip: custom' and a 'custom:' mapping, or neither."
        )
    chip = _chip_of(output)
    if isinstance(chip.bus, Clocked):
        kind, foreign = "clocked", (CONF_RMT_SYMBOLS, CONF_USE_DMA)
        _check_clocked(output, chip.id, chip.bus)
    else:
        kind, foreign = "one-wire", (CONF_CLOCK_PIN, CONF_DATA_RATE)
    for key in foreign:
        if key in output:
            raise cv.Invalid(
                f"{chip.id} is a {kind} chip. Remove '{key}', or check the chip.", [key]
            )
    return output


def _check_clocked(output: ConfigType, chip: str, bus: Clocked) -> None:
    if CONF_CLOCK_PIN not in output:
        raise cv.Invalid(
            f"{chip} is a clocked chip. Add 'clock_pin', the pin for its clock wire."
        )
    for key in (CONF_DATA_PIN, CONF_CLOCK_PIN):
        if output[key][CONF_INVERTED]:
            raise cv.Invalid("SPI cannot invert a pin. Remove 'inverted'.", [key])
    rate = output.get(CONF_DATA_RATE, bus.clock_hz)
    if not SLOWEST_CLOCK_HZ <= rate <= bus.max_clock_hz:
        raise cv.Invalid(
            f"{chip} is rated for {bus.max_clock_hz / 1e6:g}MHz. Set 'data_rate' from "
            f"{SLOWEST_CLOCK_HZ // 1000}kHz to that, or leave it out.",
            [CONF_DATA_RATE],
        )


def _check_pins(config: ConfigType) -> ConfigType:
    # ESPHome's own check is waived by allow_other_uses, which cannot work for strips.
    used: set[int] = set()
    for index, output in enumerate(config[CONF_OUTPUTS]):
        for key in (CONF_DATA_PIN, CONF_CLOCK_PIN):
            if key not in output:
                continue
            if (number := output[key][CONF_NUMBER]) in used:
                reason = (
                    "A clocked strip has no chip select, so it cannot share a bus. "
                    if CONF_CLOCK_PIN in output
                    else ""
                )
                raise cv.Invalid(
                    f"GPIO{number} is used twice. {reason}Give each wire its own pin, "
                    "or chain the strips as one output.",
                    [CONF_OUTPUTS, index, key],
                )
            used.add(number)
    return config


def _check_limits(config: ConfigType) -> ConfigType:
    with as_invalid():
        check_outputs(plans_of(config), keeps_picture=config[CONF_POWER_ON] != "black")
    return config


_DAY_MS = 24 * 3600 * 1000

_OUTPUT_SCHEMA = cv.All(
    cv.Schema(
        {
            cv.GenerateID(CONF_ID): cv.declare_id(Output),
            cv.Required(CONF_CHIP): _chip,
            cv.Optional(CUSTOM): _custom,
            cv.Required(CONF_DATA_PIN): pins.internal_gpio_output_pin_schema,
            cv.Optional(CONF_CLOCK_PIN): pins.internal_gpio_output_pin_schema,
            cv.Required(CONF_LEDS): _leds,
            cv.Optional(CONF_NAME, default=""): _name,
            cv.Optional(CONF_KEY): output_key,
            cv.Optional(CONF_DATA_RATE): cv.frequency,
            cv.Optional(CONF_RMT_SYMBOLS): cv.positive_not_null_int,
            cv.Optional(CONF_USE_DMA): cv.boolean,
        }
    ),
    _check_output,
)

_RELAY_SCHEMA = cv.Schema(
    {
        cv.Required(CONF_PIN): pins.internal_gpio_output_pin_schema,
        cv.Optional(CONF_SETTLE_TIME, default=f"{RELAY_SETTLE_MS}ms"): _duration(
            0, 10_000
        ),
        cv.Optional(CONF_OFF_DELAY, default=f"{RELAY_OFF_DELAY_MS}ms"): _duration(
            0, _DAY_MS
        ),
    }
)

CONFIG_SCHEMA = cv.All(
    cv.only_on_esp32,
    cv.Schema(
        {
            cv.GenerateID(): cv.declare_id(PixelLink),
            cv.Required(CONF_OUTPUTS): cv.ensure_list(_OUTPUT_SCHEMA),
            cv.Optional(CONF_POWER_ON, default="black"): cv.one_of(
                *POWER_ON_MODES, lower=True, space="_"
            ),
            cv.Optional(CONF_OFFLINE_TIMEOUT): _duration(1000, 7 * _DAY_MS),
            cv.Optional(CONF_MAX_LEAD, default=f"{LONGEST_LEAD_MS}ms"): _duration(
                0, LONGEST_LEAD_MS
            ),
            cv.Optional(CONF_RELAY): _RELAY_SCHEMA,
        }
    ),
    _check_pins,
    _check_limits,
)
