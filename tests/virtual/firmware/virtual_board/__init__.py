"""A host board that builds pixel_link and its drivers at run time, from a spec."""

import esphome.codegen as cg
import esphome.config_validation as cv
from esphome.const import CONF_ID
from esphome.core import CoroPriority, coroutine_with_priority

DEPENDENCIES = ["api"]
# The staged pixel_link has only its C++ half, since the other needs an ESP32.
AUTO_LOAD = ["light", "pixel_link"]

VirtualBoard = cg.esphome_ns.namespace("virtual_board").class_(
    "VirtualBoard", cg.Component
)

CONFIG_SCHEMA = cv.Schema(
    {
        cv.GenerateID(): cv.declare_id(VirtualBoard),
        cv.Required("defines"): [cv.string],
        cv.Required("include_dir"): cv.string,
    }
)

# system.cpp stands in front of each of these.
WRAPPED = (
    "bind",
    "calloc",
    "clock_gettime",
    "free",
    "malloc",
    "sched_yield",
    "select",
    "_ZN7esphome19get_mac_address_rawEPh",
)


# Last, so that the spec overrides the name and the port in the YAML.
@coroutine_with_priority(CoroPriority.LATE)
async def to_code(config):
    for define in config["defines"]:
        cg.add_define(define)
    cg.add_build_flag(f"-I{config['include_dir']}")
    cg.add_build_flag("-O2")
    for symbol in WRAPPED:
        cg.add_build_flag(f"-Wl,--wrap={symbol}")
    board = cg.new_Pvariable(config[CONF_ID])
    await cg.register_component(board, config)
    cg.add(board.read_spec())
