"""What pixel_link needs of the rest of ESPHome, in any config that it is added to."""

import logging
from pathlib import Path

from esphome import preferences
import esphome.codegen as cg
from esphome.components import api, esp32, wifi
import esphome.config_validation as cv
from esphome.const import (
    CONF_DISABLED,
    CONF_REBOOT_TIMEOUT,
    CONF_SAFE_MODE,
    CONF_STORAGE,
)
from esphome.core import CORE
from esphome.types import ConfigType

from .limits import DEFAULT_TCP_WINDOW
from .plan import API_DEFINES, CALLER_NAMES_DEFINE

_LOGGER = logging.getLogger(__name__)

# Segments that may wait for the API. A full window is 12 of the largest.
_TCP_MAILBOX = 32
# What api_clients.cpp reads, although it is no part of ESPHome's public interface.
_CALLER_DECLARATIONS = (
    "std::vector<ActiveActionCall> active_action_calls_;",
    "uint32_t action_call_id;",
    "APIConnection *connection;",
)


def warn_of_settings(whole: ConfigType) -> None:
    """Name the user's settings that work against a strip."""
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


def keep_power_cuts_from_safe_mode(whole: ConfigType) -> None:
    """Count failed boots in memory that a wall switch clears, unless the user chose."""
    safe_mode = whole.get(CONF_SAFE_MODE)
    written = CORE.raw_config.get(CONF_SAFE_MODE) or {}
    if not safe_mode or safe_mode[CONF_DISABLED] or CONF_STORAGE in written:
        return
    try:
        preferences.validate_rtc_storage(True)
    except cv.Invalid:
        if "boot_is_good_after" not in written:
            _LOGGER.warning(
                "On this board, ten power-ons of under a minute start safe mode, with "
                "no light for 5 minutes. Behind a wall switch, set "
                "'boot_is_good_after: 2s' under 'safe_mode:'."
            )
        return
    safe_mode[CONF_STORAGE] = preferences.STORAGE_RTC


def prepare_api() -> None:
    """Compile in the parts of the API that the C++ uses."""
    for define in API_DEFINES:
        cg.add_define(define)
    header = Path(api.__file__).with_name("api_server.h").read_text(encoding="utf-8")
    if all(declaration in header for declaration in _CALLER_DECLARATIONS):
        cg.add_define(CALLER_NAMES_DEFINE)
    else:
        _LOGGER.warning(
            "With this ESPHome, pixel_link cannot tell who calls it. Do not use its "
            "actions from Home Assistant's ESPHome integration."
        )


def prepare_network(tcp_window: int) -> None:
    """Let frames flow: no roaming scans among them, and room for several in flight."""
    if "wifi" in CORE.config:
        wifi.enable_runtime_roaming_suppression()
    if tcp_window > DEFAULT_TCP_WINDOW:
        esp32.set_idf_sdkconfig_default("CONFIG_LWIP_TCP_WND_DEFAULT", tcp_window)
        esp32.set_idf_sdkconfig_default("CONFIG_LWIP_TCP_RECVMBOX_SIZE", _TCP_MAILBOX)
