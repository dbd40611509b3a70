"""The wiring in WLED's cfg.json. Its networks and its place are never read."""

from dataclasses import dataclass
from typing import NamedTuple

from ..const import MAX_CONTROLLER_LEDS
from ..engine.layout.matrix import Corner, Wiring
from ..model.errors import InputError
from .buses import BUS_TYPES, TWO_WHITES, WHITE, WS281X, BusType
from .values import Fields, bounded, flag, label, listed, records, section, whole

# The first builds of these releases.
_VERSION_0_14, _VERSION_0_15 = 2212222, 2406290
_MOST_BUSES = _MOST_PANELS = 64
_MOST_BUTTONS = 8
_MOST_MILLIAMPS = 5_000_000
_ACTIVE_LOW, _ACTIVE_HIGH = 2, 3
# By whether a panel starts at the bottom, and at the right.
_CORNERS = {
    (False, False): Corner.TOP_LEFT,
    (False, True): Corner.TOP_RIGHT,
    (True, False): Corner.BOTTOM_LEFT,
    (True, True): Corner.BOTTOM_RIGHT,
}


@dataclass(frozen=True, kw_only=True, slots=True)
class Bus:
    """One of WLED's outputs."""

    number: int
    """From 1, as WLED's page lists them."""
    kind: BusType | None
    """None for what is not an addressable strip on a pin."""
    start: int
    length: int
    skip: int
    """Dark LEDs before the first, which `length` leaves out."""
    pins: tuple[int, ...]
    order: int
    has_other_orders: bool
    """Some of its LEDs have another color order."""
    reverse: bool
    led_ma: int
    limit_ma: int
    clock_khz: int

    @property
    def leds(self) -> int:
        """All on the wire."""
        return self.skip + self.length


class Panel(NamedTuple):
    """One panel of a matrix."""

    left: int
    top: int
    width: int
    height: int
    wiring: Wiring


class Pin(NamedTuple):
    """The pin of a relay or a button."""

    number: int
    inverted: bool
    open_drain: bool = False


@dataclass(frozen=True, kw_only=True, slots=True)
class Config:
    """What we use of a cfg.json."""

    name: str
    buses: tuple[Bus, ...]
    """In the order of WLED's LED numbers."""
    limit_ma: int
    """For strips and controller together; 0 for none."""
    panels: tuple[Panel, ...]
    relay: Pin | None
    buttons: tuple[Pin, ...]
    ethernet: int
    transition: float
    on_at_boot: bool

    @property
    def strips(self) -> list[tuple[Bus, BusType]]:
        """The buses that we can drive."""
        return [(bus, bus.kind) for bus in self.buses if bus.kind]


def _count(value: object) -> int:
    return bounded(value, 0, MAX_CONTROLLER_LEDS)


def _bus(number: int, fields: Fields, hardware: Fields, version: int) -> Bus:
    start, length = _count(fields.get("start")), _count(fields.get("len"))
    # The highest bit once stood for refreshing while off.
    code = bounded(fields.get("type"), WS281X) % 128
    is_renumbered = code == TWO_WHITES and version < _VERSION_0_14
    kind = BUS_TYPES.get(WHITE if is_renumbered else code)
    given = (bounded(pin, -1, lowest=-1) for pin in listed(fields.get("pin"))[:2])
    # A network output has an address here.
    pins = tuple(pin for pin in given if 0 <= pin < 255) if kind else ()
    order, has_other_orders = bounded(fields.get("order"), 0), False
    for other in records(hardware.get("com"))[:_MOST_BUSES]:
        first = _count(other.get("start"))
        stop = first + _count(other.get("len"))
        if first <= start and stop >= start + length:
            order = bounded(other.get("order"), order)
        elif first < start + length and stop > start:
            has_other_orders = True
    led_ma = bounded(fields.get("ledma", section(hardware, "led").get("ledma")), 55)
    limit_ma = bounded(fields.get("maxpwr"), 0, _MOST_MILLIAMPS)
    is_limited = bool(whole(section(hardware, "led").get("maxpwr")))
    return Bus(
        number=number,
        kind=kind if pins else None,
        start=start,
        length=length,
        skip=1 if fields.get("skip") is True else _count(fields.get("skip")),
        pins=pins,
        order=order,
        has_other_orders=has_other_orders,
        reverse=flag(fields.get("rev")),
        led_ma=led_ma,
        limit_ma=0 if is_limited or not led_ma else limit_ma,
        clock_khz=bounded(fields.get("freq"), 0, 100_000),
    )


def _panel(fields: Fields) -> Panel:
    corner = _CORNERS[flag(fields.get("b")), flag(fields.get("r"))]
    return Panel(
        bounded(fields.get("x"), 0),
        bounded(fields.get("y"), 0),
        bounded(fields.get("w"), 8, lowest=1),
        bounded(fields.get("h"), 8, lowest=1),
        Wiring(corner, flag(fields.get("v")), flag(fields.get("s"))),
    )


def _relay(fields: Fields) -> Pin | None:
    if (pin := bounded(fields.get("pin"), -1, lowest=-1)) < 0:
        return None
    return Pin(pin, flag(fields.get("rev")), flag(fields.get("odrain")))


def _buttons(fields: Fields) -> tuple[Pin, ...]:
    return tuple(
        Pin(pin, kind == _ACTIVE_LOW)
        for each in records(fields.get("ins"))[:_MOST_BUTTONS]
        if (kind := whole(each.get("type"))) in (_ACTIVE_LOW, _ACTIVE_HIGH)
        for value in listed(each.get("pin"))[:1]
        if (pin := bounded(value, -1, lowest=-1)) >= 0
    )


def read_config(content: Fields) -> Config:
    """Read the file of any release from 0.13 on."""
    hardware, led = section(content, "hw"), section(content, "hw", "led")
    limit_ma = bounded(led.get("maxpwr"), 0, _MOST_MILLIAMPS)
    version = whole(content.get("vid")) or 0
    buses = [
        bus
        for number, fields in enumerate(records(led.get("ins"))[:_MOST_BUSES], 1)
        if (bus := _bus(number, fields, hardware, version)).length
    ]
    if not any(bus.kind for bus in buses):
        raise InputError("wled_no_strips")
    is_recent = version >= _VERSION_0_15
    # No current for an LED turns the limit off.
    limits = any(bus.led_ma for bus in buses) if is_recent else led.get("ledma") != 0
    fading = section(content, "light", "tr")
    fades = flag(fading.get("mode"), default=True)
    panels = records(section(led, "matrix").get("panels"))[:_MOST_PANELS]
    return Config(
        name=label(section(content, "id").get("name")),
        buses=tuple(sorted(buses, key=lambda bus: bus.start)),
        limit_ma=limit_ma if limits else 0,
        panels=tuple(map(_panel, panels)),
        relay=_relay(section(hardware, "relay")),
        buttons=_buttons(section(hardware, "btn")),
        ethernet=bounded(section(content, "eth").get("type"), 0),
        transition=bounded(fading.get("dur"), 0, 65_000) / 10 if fades else 0,
        on_at_boot=flag(section(content, "def").get("on")),
    )
