"""The boards that a YAML can be written for. ESPHome's validation has the last word."""

from typing import NamedTuple

_KIB = 1024


class Board(NamedTuple):
    """What one ESP32 variant can drive."""

    one_wire_outputs: int
    clocked_outputs: int
    ram_bytes: int
    pins: frozenset[int]
    """Those that can be outputs."""


def _pins(last: int, *but: int) -> frozenset[int]:
    return frozenset(range(last + 1)).difference(but)


ESP32 = "esp32"
BOARDS = {
    ESP32: Board(8, 2, 128 * _KIB, _pins(33, 6, 7, 8, 11, 24, *range(28, 32))),
    "esp32s2": Board(4, 2, 48 * _KIB, _pins(45, *range(22, 33))),
    "esp32s3": Board(4, 2, 128 * _KIB, _pins(48, *range(22, 33))),
    "esp32c3": Board(2, 1, 96 * _KIB, _pins(21, *range(12, 18))),
    "esp32c6": Board(2, 1, 128 * _KIB, _pins(23)),
}


class Ethernet(NamedTuple):
    """A LAN8720 on an ESP32."""

    address: int
    power_pin: int | None
    clock_pin: int
    clock_comes_in: bool = False
    mdc_pin: int = 23
    mdio_pin: int = 18

    @property
    def pins(self) -> set[int]:
        """All that it takes, with the six that are fixed."""
        own = (self.power_pin, self.clock_pin, self.mdc_pin, self.mdio_pin)
        return {19, 21, 22, 25, 26, 27, *(pin for pin in own if pin is not None)}


# By WLED's number, from its network.cpp. Its releases disagree on 7 and 9.
ETHERNETS = {
    1: Ethernet(1, 16, 0, clock_comes_in=True),
    2: Ethernet(0, 12, 17),
    3: Ethernet(0, None, 0, clock_comes_in=True, mdc_pin=16, mdio_pin=17),
    4: Ethernet(0, 5, 17),
    5: Ethernet(0, 5, 17),
    6: Ethernet(1, None, 17),
    8: Ethernet(0, None, 17),
    10: Ethernet(1, 5, 17),
    11: Ethernet(0, 12, 0),
    12: Ethernet(0, 5, 0),
    13: Ethernet(1, 5, 0, clock_comes_in=True, mdio_pin=33),
    15: Ethernet(0, None, 0, clock_comes_in=True),
}
