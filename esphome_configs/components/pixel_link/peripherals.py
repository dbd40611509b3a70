"""Fits the outputs in beside whatever else the YAML does with RMT, SPI and RAM."""

from collections.abc import Iterator
from dataclasses import dataclass

from esphome.components import esp32, spi
from esphome.const import (
    CONF_CLOCK_PIN,
    CONF_DATA_PIN,
    CONF_DISABLED,
    CONF_METHOD,
    CONF_NUMBER,
    CONF_OUTPUTS,
    CONF_PIN,
    CONF_PLATFORM,
    CONF_RMT_SYMBOLS,
    CONF_TYPE,
    CONF_USE_DMA,
)
from esphome.types import ConfigType

from .automations import uses
from .boards import RmtUser, share_rmt, share_spi
from .chips import ConfigError
from .limits import Extras, share_ram
from .schema import CONF_MAX_LEAD, CONF_RELAY, current_board, plans_of

# On the original ESP32, unless these options of ESP-IDF move them.
_PSRAM_PINS = {"CONFIG_D0WD_PSRAM_CS_IO": "16", "CONFIG_D0WD_PSRAM_CLK_IO": "17"}


@dataclass(frozen=True)
class Allocation:
    """What each output is given, by its key, and what the spare RAM allows."""

    rmt_symbols: dict[str, int]
    spi_hosts: dict[str, str]
    extras: Extras


def allocate(config: ConfigType, whole: ConfigType) -> Allocation:
    """Share out the board, given pixel_link's config and the whole YAML."""
    variant = esp32.get_esp32_variant()
    plans = plans_of(config)
    one_wire = [
        RmtUser(
            name=plan.key,
            symbols=output.get(CONF_RMT_SYMBOLS),
            use_dma=output.get(CONF_USE_DMA, False),
            frame_bytes=plan.frame_bytes,
        )
        for plan, output in zip(plans, config[CONF_OUTPUTS], strict=True)
        if not plan.is_clocked
    ]
    others = list(_other_rmt_users(whole)) if one_wire else []
    symbols = share_rmt(variant, one_wire, others)
    clocked = [plan.key for plan in plans if plan.is_clocked]
    host_count = len(spi.get_hw_interface_list())
    hosts = share_spi(variant, clocked, host_count, _taken_spi_hosts(whole))
    has_psram = "psram" in whole and not whole["psram"][CONF_DISABLED]
    if has_psram and variant == esp32.VARIANT_ESP32:
        _check_psram_pins(config, whole)
    extras = share_ram(
        plans,
        current_board().ram_bytes,
        has_psram=has_psram,
        wants_lit_picture=uses().turns_on,
        lead_ms=config[CONF_MAX_LEAD].total_milliseconds,
    )
    return Allocation(
        dict(zip((user.name for user in one_wire), symbols, strict=True)),
        dict(zip(clocked, map(spi.get_spi_interface, hosts), strict=True)),
        extras,
    )


def _check_psram_pins(config: ConfigType, whole: ConfigType) -> None:
    options = whole["esp32"]["framework"][esp32.CONF_SDKCONFIG_OPTIONS]
    taken = {options.get(option, pin) for option, pin in _PSRAM_PINS.items()}
    pins = {
        (CONF_OUTPUTS, index, key): output[key]
        for index, output in enumerate(config[CONF_OUTPUTS])
        for key in (CONF_DATA_PIN, CONF_CLOCK_PIN)
        if key in output
    }
    if CONF_RELAY in config:
        pins[CONF_RELAY, CONF_PIN] = config[CONF_RELAY][CONF_PIN]
    for path, pin in pins.items():
        if str(number := int(pin[CONF_NUMBER])) not in taken:
            continue
        message = (
            f"GPIO{number} is wired to the ESP32's PSRAM. Use another pin, such as "
            "GPIO4 or GPIO13, or remove 'psram:' if the board has none."
        )
        if path[-1] == CONF_DATA_PIN:
            message += f" On another pin, 'key: gpio{number}' keeps the segments."
        raise ConfigError(message, *path)


def _other_rmt_users(whole: ConfigType) -> Iterator[RmtUser]:
    domains = ["remote_transmitter"]
    if current_board().receivers_share_blocks:
        domains.append("remote_receiver")
    users = [(domain, each) for domain in domains for each in whole.get(domain, [])]
    for light in whole.get("light", []):
        platform = light[CONF_PLATFORM]
        if platform == "esp32_rmt_led_strip":
            users.append((platform, light))
        elif platform == "neopixelbus" and light[CONF_METHOD][CONF_TYPE] == "esp32_rmt":
            raise ConfigError(
                "neopixelbus uses ESP-IDF's old RMT driver, which cannot run beside "
                "the new one. Change that light to 'platform: esp32_rmt_led_strip'."
            )
    for name, user in users:
        yield RmtUser(
            name=name,
            symbols=user.get(CONF_RMT_SYMBOLS),
            use_dma=user.get(CONF_USE_DMA, False),
        )


def _taken_spi_hosts(whole: ConfigType) -> dict[int, str]:
    taken = {
        bus[spi.CONF_INTERFACE_INDEX]: "a bus under 'spi:'"
        for bus in whole.get("spi", [])
        if spi.CONF_INTERFACE_INDEX in bus
    }
    if interface := whole.get("ethernet", {}).get(spi.CONF_INTERFACE):
        taken[spi.get_spi_index(interface)] = "ethernet"
    return taken
