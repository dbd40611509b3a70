"""The ESPHome YAML for a board that ran WLED."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
import json

from homeassistant.util import slugify

from ..const import MAX_OUTPUT_LEDS
from ..engine.output.chips import CHIPS
from ..engine.output.chips.model import Chip, Clocked
from ..engine.output.encoding import frame_size
from ..model.errors import InputError
from .boards import BOARDS, ESP32, ETHERNETS, Board, Ethernet
from .buses import BUS_TYPES, LIKELY_WS281X, WS281X
from .config import Bus, Config, Pin

_LONGEST_NODE_NAME = 24
_LONGEST_NAME_BYTES = 120
_MOST_POWER_ON_BYTES = 16 * 1024
_SLOWEST_CLOCK_KHZ = 100

_HEAD = """\
substitutions:
  pixel_segments_url: {url}
  pixel_segments_ref: main

packages:
  pixel_segments:
    url: ${{pixel_segments_url}}
    ref: ${{pixel_segments_ref}}
    path: esphome_configs/packages
    files:
      - base.yaml

esphome:
  name: {node}
  friendly_name: {name}

esp32:
  variant: {board}
  framework:
    type: esp-idf

api:
  encryption:
    key: "{key}"

ota:
  - platform: esphome
    encryption:
"""
_WIFI = """\
wifi:
  ssid: !secret wifi_ssid
  password: !secret wifi_password
  power_save_mode: none
  reboot_timeout: 0s
"""
_ETHERNET = """\
ethernet:
  type: LAN8720
  phy_addr: {0.address}
  mdc_pin: GPIO{0.mdc_pin}
  mdio_pin: GPIO{0.mdio_pin}
  clk:
    pin: GPIO{0.clock_pin}
    mode: {1}
"""
_BUTTON = """\
  - platform: gpio
    id: button_{0.number}
    pin: {{number: GPIO{0.number}, mode: {1}}}
    filters:
      - delayed_on_off: 20ms
    on_press:
      - pixel_link.toggle:
"""

type _Outputs = list[tuple[Bus, Chip]]


@dataclass(frozen=True, kw_only=True, slots=True)
class Answers:
    """What cfg.json cannot say."""

    name: str
    board: str
    chips: Mapping[str, str]
    """By the question of each kind of bus."""
    ethernet: bool


def chip_questions(config: Config) -> dict[str, tuple[str, ...]]:
    """Return the chips to choose from for each kind of bus, the likeliest first."""
    questions: dict[str, tuple[str, ...]] = {}
    for bus, kind in config.strips:
        if kind.question:
            hinted = (
                LIKELY_WS281X.get(bus.led_ma) if kind is BUS_TYPES[WS281X] else None
            )
            chips = dict.fromkeys([hinted or kind.chips[0], *kind.chips])
            questions.setdefault(kind.question, tuple(chips))
    return questions


def likely_board(config: Config) -> str:
    """Return the first board that has the pins."""
    pins = {pin for bus, _ in config.strips for pin in bus.pins}
    return next((name for name, each in BOARDS.items() if pins <= each.pins), ESP32)


def _pins_of(bus: Bus, chip: Chip) -> tuple[int, ...]:
    needed = 2 if isinstance(chip.bus, Clocked) else 1
    if len(bus.pins) < needed:
        raise InputError("wled_no_clock_pin", number=bus.number)
    return bus.pins[:needed]


def _ram_bytes(bus: Bus, chip: Chip) -> int:
    """Return a little more than the firmware's buffers take."""
    size = frame_size(chip.format, bus.leds)
    return 2 * size if isinstance(chip.bus, Clocked) else (size + 3) * 13 // 3


def _check(outputs: _Outputs, pins: list[int], board: Board) -> None:
    clocked = sum(isinstance(chip.bus, Clocked) for _, chip in outputs)
    if (
        clocked > board.clocked_outputs
        or len(outputs) - clocked > board.one_wire_outputs
    ):
        raise InputError(
            "wled_too_many_outputs",
            outputs=len(outputs),
            one_wire=board.one_wire_outputs,
            clocked=board.clocked_outputs,
        )
    for pin in pins:
        if pin not in board.pins:
            raise InputError("wled_bad_pin", pin=pin)
        if pins.count(pin) > 1:
            raise InputError("wled_pin_twice", pin=pin)
    if sum(_ram_bytes(*each) for each in outputs) > board.ram_bytes or any(
        bus.leds > MAX_OUTPUT_LEDS for bus, _ in outputs
    ):
        leds = sum(bus.leds for bus, _ in outputs)
        raise InputError("wled_too_many_leds", leds=leds)


def _as_text(name: str) -> str:
    """Write a name so that neither YAML nor ESPHome's substitutions read into it."""
    # ESPHome keeps the slash for its URLs.
    name = "".join(char for char in name.replace("/", "-") if char.isprintable())
    name = name.encode()[:_LONGEST_NAME_BYTES].decode(errors="ignore")
    quoted = json.dumps(name, ensure_ascii=False)
    return quoted if name.replace(" ", "").isalnum() else f"!literal {quoted}"


def _link(config: Config, outputs: _Outputs) -> Iterator[str]:
    yield "pixel_link:\n  outputs:"
    for bus, chip in outputs:
        yield f"    - chip: {chip.id}\n      data_pin: GPIO{bus.pins[0]}"
        if isinstance(chip.bus, Clocked):
            yield f"      clock_pin: GPIO{bus.pins[1]}"
            if _SLOWEST_CLOCK_KHZ <= bus.clock_khz <= chip.bus.max_clock_hz / 1000:
                yield f"      data_rate: {bus.clock_khz}kHz"
        yield f"      leds: {bus.leds}"
    size = sum(frame_size(chip.format, bus.leds) for bus, chip in outputs)
    if config.on_at_boot and size <= _MOST_POWER_ON_BYTES:
        yield "  power_on: last_lit"
    if relay := config.relay:
        yield f"  relay:\n    pin:\n      number: GPIO{relay.number}"
        if relay.inverted:
            yield "      inverted: true"
        if relay.open_drain:
            yield "      mode: OUTPUT_OPEN_DRAIN"


def _network(ethernet: Ethernet | None) -> str:
    if ethernet is None:
        return _WIFI
    mode = "CLK_EXT_IN" if ethernet.clock_comes_in else "CLK_OUT"
    power = f"  power_pin: GPIO{ethernet.power_pin}\n" if ethernet.power_pin else ""
    return _ETHERNET.format(ethernet, mode) + power


def _button(pin: Pin) -> str:
    mode = "INPUT_PULLUP, inverted: true" if pin.inverted else "INPUT_PULLDOWN"
    return _BUTTON.format(pin, mode)


def write_yaml(config: Config, answers: Answers, *, url: str, key: str) -> str:
    """Return a whole YAML, with the project's `url` and an encryption `key`."""
    board = BOARDS[answers.board]
    ethernet = ETHERNETS.get(config.ethernet) if answers.ethernet else None
    if ethernet and answers.board != ESP32:
        raise InputError("wled_no_ethernet")
    outputs = [
        (bus, CHIPS[answers.chips.get(kind.question, kind.chips[0])])
        for bus, kind in config.strips
    ]
    pins = [pin for each in outputs for pin in _pins_of(*each)]
    pins += [config.relay.number] if config.relay else []
    pins += ethernet.pins if ethernet else []
    _check(outputs, pins, board)
    node = slugify(answers.name, separator="-")[:_LONGEST_NODE_NAME].strip("-")
    parts = [
        _HEAD.format(
            url=url,
            node=json.dumps(node if node != "unknown" else "pixels"),
            name=_as_text(answers.name),
            board=answers.board,
            key=key,
        ),
        _network(ethernet),
        "\n".join(_link(config, outputs)) + "\n",
    ]
    free = board.pins.difference(pins)
    if buttons := {pin.number: pin for pin in config.buttons if pin.number in free}:
        parts.append("binary_sensor:\n" + "".join(map(_button, buttons.values())))
    return "\n".join(parts)
