"""Puts frames from Home Assistant's Pixel Segments on LED strips."""

from dataclasses import asdict
import logging

import esphome.codegen as cg
from esphome.components import esp32
from esphome.const import (
    CONF_CLOCK_PIN,
    CONF_DATA_PIN,
    CONF_ID,
    CONF_OUTPUTS,
    CONF_PIN,
    CONF_USE_DMA,
)
from esphome.core import CORE, HexInt
from esphome.cpp_generator import MockObj
import esphome.final_validate as fv
from esphome.types import ConfigType

from . import automations, system
from .dim_white import dim_white
from .limits import WANTED_TCP_WINDOW, lead_seconds
from .peripherals import Allocation, allocate
from .plan import CLOCKED_DEFINE, ONE_WIRE_DEFINE, OutputPlan, layout_hash, outputs_json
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
DimWhite = pixel_link_ns.struct("DimWhite")

automations.register()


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
        extras = allocate(config, whole).extras
        automations.check_output_keys([plan.key for plan in plans_of(config)])
    for plan in plans_of(config):
        _LOGGER.info(
            "Output %s: at most %.1f frames/s", plan.label, 1e6 / plan.frame_us
        )
    _LOGGER.info(
        "The frame queue takes %d bytes of RAM: a lead of %d ms at 60 frames/s",
        extras.queue_bytes,
        1000 * lead_seconds(plans_of(config), extras.queue_bytes),
    )
    if automations.uses().turns_on and not extras.keeps_lit_picture:
        _LOGGER.warning(
            "No RAM is left for the last lit picture, so without Home Assistant a "
            "press shows dim white. Use fewer LEDs, or add 'psram:' if there is any."
        )
    if extras.tcp_window < WANTED_TCP_WINDOW:
        _LOGGER.info("RAM leaves room for a TCP window of %d bytes", extras.tcp_window)
    system.warn_of_settings(whole)
    system.keep_power_cuts_from_safe_mode(whole)


FINAL_VALIDATE_SCHEMA = _final_validate


async def to_code(config: ConfigType) -> None:
    """Generate the link and its outputs."""
    plans = plans_of(config)
    allocation = allocate(config, CORE.config)
    system.prepare_api()
    system.prepare_network(allocation.extras.tcp_window)
    link = cg.new_Pvariable(
        config[CONF_ID], outputs_json(plans), HexInt(layout_hash(plans))
    )
    await cg.register_component(link, config)
    for plan, output_config in zip(plans, config[CONF_OUTPUTS], strict=True):
        output = await _new_output(plan, output_config, allocation)
        cg.add(output.set_dim_white(_dim_white(plan, len(plans))))
        cg.add(link.add_output(output))
    cg.add(link.set_queue_bytes(allocation.extras.queue_bytes))
    cg.add(link.set_keeps_lit_picture(allocation.extras.keeps_lit_picture))
    cg.add(link.set_power_on(getattr(PowerOn, config[CONF_POWER_ON].upper())))
    if CONF_OFFLINE_TIMEOUT in config:
        cg.add(link.set_offline_timeout(config[CONF_OFFLINE_TIMEOUT]))
    if relay := config.get(CONF_RELAY):
        pin = await cg.gpio_pin_expression(relay[CONF_PIN])
        cg.add(link.set_relay(pin, relay[CONF_SETTLE_TIME], relay[CONF_OFF_DELAY]))


def _dim_white(plan: OutputPlan, output_count: int) -> cg.StructInitializer:
    fields = asdict(dim_white(plan, output_count))
    fields["pixel"] = [HexInt(byte) for byte in fields["pixel"]]
    return cg.StructInitializer(DimWhite, *fields.items())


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
