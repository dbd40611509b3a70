"""Puts frames from Home Assistant's Pixel Segments on LED strips."""

import logging

import esphome.codegen as cg
from esphome.components import esp32
from esphome.const import (
    CONF_CLOCK_PIN,
    CONF_DATA_PIN,
    CONF_ID,
    CONF_OUTPUTS,
    CONF_PIN,
    CONF_REBOOT_TIMEOUT,
    CONF_USE_DMA,
)
from esphome.core import CORE, HexInt
from esphome.cpp_generator import MockObj
import esphome.final_validate as fv
from esphome.types import ConfigType

from .peripherals import Allocation, allocate
from .plan import (
    API_DEFINES,
    CLOCKED_DEFINE,
    ONE_WIRE_DEFINE,
    OutputPlan,
    layout_hash,
    outputs_json,
)
from .schema import (
    CONF_OFF_DELAY,
    CONF_OFFLINE_TIMEOUT,
    CONF_POWER_ON,
    CONF_RELAY,
    CONF_SETTLE_TIME,
    CONFIG_SCHEMA as CONFIG_SCHEMA,
    as_invalid,
    pixel_link_ns,
    plans_of,
)

_LOGGER = logging.getLogger(__name__)

DEPENDENCIES = ["api", "esp32"]

OneWireOutput = pixel_link_ns.class_("OneWireOutput")
ClockedOutput = pixel_link_ns.class_("ClockedOutput")
OutputSettings = pixel_link_ns.struct("OutputSettings")
RmtSettings = pixel_link_ns.struct("RmtSettings")
SpiSettings = pixel_link_ns.struct("SpiSettings")
PowerOn = pixel_link_ns.enum("PowerOn", is_class=True)


def AUTO_LOAD(config: ConfigType | None) -> list[str]:  # noqa: N802 (ESPHome's name)
    """Return the stock drivers that the outputs need. Tools ask with no config."""
    clocked = (
        {plan.is_clocked for plan in plans_of(config)} if config else {True, False}
    )
    drivers = ["spi"] if True in clocked else []
    return drivers + (["light", "esp32_rmt_led_strip"] if False in clocked else [])


def _final_validate(config: ConfigType) -> None:
    whole = fv.full_config.get()
    with as_invalid():
        allocate(config, whole)
    for plan in plans_of(config):
        _LOGGER.info(
            "Output %s: at most %.1f frames/s", plan.label, 1e6 / plan.frame_us
        )
    if whole["api"][CONF_REBOOT_TIMEOUT].total_milliseconds:
        _LOGGER.warning(
            "The controller reboots and loses its picture when Home Assistant is away. "
            "Set 'reboot_timeout: 0s' under 'api:'."
        )
    if whole.get("wifi", {}).get("power_save_mode", "NONE") != "NONE":
        _LOGGER.warning(
            "Wi-Fi power saving makes effects stutter. "
            "Set 'power_save_mode: none' under 'wifi:'."
        )


FINAL_VALIDATE_SCHEMA = _final_validate


async def to_code(config: ConfigType) -> None:
    """Generate the link and its outputs."""
    for define in API_DEFINES:
        cg.add_define(define)
    plans = plans_of(config)
    allocation = allocate(config, CORE.config)
    link = cg.new_Pvariable(
        config[CONF_ID], outputs_json(plans), HexInt(layout_hash(plans))
    )
    await cg.register_component(link, config)
    for plan, output in zip(plans, config[CONF_OUTPUTS], strict=True):
        cg.add(link.add_output(await _new_output(plan, output, allocation)))
    cg.add(link.set_power_on(getattr(PowerOn, config[CONF_POWER_ON].upper())))
    if CONF_OFFLINE_TIMEOUT in config:
        cg.add(link.set_offline_timeout(config[CONF_OFFLINE_TIMEOUT]))
    if relay := config.get(CONF_RELAY):
        pin = await cg.gpio_pin_expression(relay[CONF_PIN])
        cg.add(link.set_relay(pin, relay[CONF_SETTLE_TIME], relay[CONF_OFF_DELAY]))


async def _new_output(
    plan: OutputPlan, config: ConfigType, allocation: Allocation
) -> MockObj:
    if plan.is_clocked:
        cg.add_define(CLOCKED_DEFINE)
        host = allocation.spi_hosts[plan.key]
        kind = ClockedOutput
        driver = cg.StructInitializer(
            SpiSettings,
            ("interface", cg.RawExpression(host)),
            ("interface_name", host),
            ("data_pin", await cg.gpio_pin_expression(config[CONF_DATA_PIN])),
            ("clock_pin", await cg.gpio_pin_expression(config[CONF_CLOCK_PIN])),
            *plan.spi_settings().items(),
        )
    else:
        cg.add_define(ONE_WIRE_DEFINE)
        esp32.include_builtin_idf_component("esp_driver_rmt")
        rmt = plan.rmt_settings(
            allocation.rmt_symbols[plan.key], use_dma=config.get(CONF_USE_DMA, False)
        )
        kind = OneWireOutput
        driver = cg.StructInitializer(RmtSettings, *rmt.items())
    settings = cg.StructInitializer(OutputSettings, *plan.output_settings().items())
    output = cg.Pvariable(config[CONF_ID], kind.new(settings, driver), kind)
    for pattern, repeats in plan.dark_runs:
        cg.add(output.add_dark_run([HexInt(byte) for byte in pattern], repeats))
    return output
