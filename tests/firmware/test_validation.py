"""A config that cannot work is refused, with what to change."""

import pytest

from tests.virtual.component import chips

from .esphome_cli import existing_config

PINS = (4, 13, 14, 16, 17, 18, 19, 21, 22)
STRIP = "chip: ws2812b, data_pin: 4, leds: 10"
OTHER = "chip: ws2812b, data_pin: 5, leds: 10"
CLOCKED = "chip: apa102, data_pin: 6, clock_pin: 7, leds: 10"
W5500 = "ethernet: {type: W5500, clk_pin: 0, mosi_pin: 1, miso_pin: 3, cs_pin: 10}"


def on_c3(*outputs: str, **more) -> str:
    return existing_config(*outputs, variant="esp32c3", **more)


def on_s3(*outputs: str, **more) -> str:
    return existing_config(*outputs, variant="esp32s3", **more)


REFUSED = {
    "Did you mean ws2812b": on_c3(STRIP.replace("ws2812b", "WS2821B")),
    "Add 'clock_pin'": on_c3(STRIP.replace("ws2812b", "apa102")),
    "one-wire chip. Remove 'clock_pin'": on_c3(f"{STRIP}, clock_pin: 5"),
    "clocked chip. Remove 'use_dma'": on_s3(f"{CLOCKED}, use_dma: true"),
    "rated for 30MHz": on_c3(f"{CLOCKED}, data_rate: 40MHz"),
    "Remove 'inverted'": on_c3(CLOCKED.replace("7", "{number: 7, inverted: true}")),
    "from 1 to 10000, not '0'": on_c3(STRIP.replace("10", "0")),
    "from 1 to 10000, not '10001'": on_c3(STRIP.replace("10", "10001")),
    "from 1 to 10000, not ''": on_c3(STRIP.replace("10", "")),
    "List from 1 to 16 outputs": on_c3(),
    "at most 50000 LEDs": existing_config(
        *(f"chip: ws2812b, data_pin: {pin}, leds: 9000" for pin in PINS[:6])
    ),
    # 13 bytes for each LED, in 96 KiB.
    "at most about 7561 of these LEDs": on_c3(STRIP.replace("10", "9999")),
    "Set 'power_on: black'": on_c3(STRIP.replace("10", "5462"), link="power_on: last"),
    "ESP32 drives at most 8 one-wire outputs": existing_config(
        *(f"chip: ws2812b, data_pin: {pin}, leds: 1" for pin in PINS)
    ),
    "cannot drive one-wire chips on the ESP32C2": existing_config(
        STRIP, variant="esp32c2"
    ),
    "'rmt_symbols: 96' on each fits": on_s3(
        f"{STRIP}, rmt_symbols: 192", f"{OTHER}, rmt_symbols: 192"
    ),
    "remote_transmitter: 48). Remove 1 of them": on_c3(
        STRIP, OTHER, more="remote_transmitter: {pin: 3, carrier_duty_percent: 50%}"
    ),
    "even number of at least 48": on_c3(f"{STRIP}, rmt_symbols: 32"),
    "ESP32C3 has no DMA": on_c3(f"{STRIP}, use_dma: true"),
    "Only one RMT channel has DMA": on_s3(
        f"{STRIP}, use_dma: true", f"{OTHER}, use_dma: true"
    ),
    "cannot share a bus": on_s3(CLOCKED, CLOCKED.replace("6", "5")),
    "too few for gpio6, gpio4": on_c3(
        CLOCKED, "chip: hd108, data_pin: 4, clock_pin: 5, leds: 1"
    ),
    "'interface: software'": on_c3(CLOCKED, more="spi: {clk_pin: 0, mosi_pin: 1}"),
    "too few for ethernet, gpio6": on_c3(CLOCKED, more=W5500),
    "Give each its own 'key'": on_c3(STRIP, f"{OTHER}, key: gpio4"),
    "up to 32 of a-z": on_c3(f"{STRIP}, key: Shelf-1"),
    "Shorten the name to 64": on_c3(f"{STRIP}, name: {'n' * 65}"),
    "on one line": on_c3(STRIP + r', name: "a\nb"'),
    "Give both 'chip: custom'": on_c3(STRIP.replace("ws2812b", "custom")),
    "GPIO16 is wired to the ESP32's PSRAM": existing_config(
        STRIP.replace("4", "16"), more="psram:"
    ),
    "GPIO17 is wired to the ESP32's PSRAM": existing_config(
        STRIP, link="relay: {pin: 17}", more="psram:"
    ),
    "bytes of RAM, and this board can spare 131072": on_s3(
        *(each.replace("10", "9000") for each in (STRIP, OTHER)),
        more="psram: {mode: octal, disabled: true}",
    ),
    "'shelf', and none has that key. Use one of gpio4": on_c3(
        STRIP, more="interval: {interval: 1s, then: [pixel_link.toggle: shelf]}"
    ),
    "Add 'order'": on_c3(
        CLOCKED.replace("apa102", "custom") + ", custom: {clock_hz: 1000000}"
    ),
}


@pytest.mark.parametrize("advice", REFUSED)
def test_refused(user, advice):
    assert advice in user.refuse(REFUSED[advice])


def test_psram_makes_room_for_more_leds(user):
    strips = [each.replace("10", "7000") for each in (STRIP, OTHER)]
    assert "add 'psram:'" in user.refuse(on_s3(*strips))
    user.accept(on_s3(*strips, more="psram: {mode: octal}"))


@pytest.mark.parametrize(
    ("variant", "psram"),
    [("esp32", "{disabled: true}"), ("esp32s3", "{mode: octal}")],
)
def test_gpio16_is_free_where_psram_does_not_use_it(user, variant, psram):
    strip = STRIP.replace("4", "16")
    yaml = existing_config(strip, variant=variant, more=f"psram: {psram}")
    assert "Output gpio16 " in user.accept(yaml)


@pytest.mark.parametrize(
    ("name", "chip"),
    [
        ("WS2812B", "ws2812b"),
        (" ws-2812-b ", "ws2812b"),
        ("SK6812-RGBW", "sk6812_rgbw"),
        ("sk6812 rgb", "sk6812"),
        ("bl\u2011hrgb32k\u20113\u2011trb", "bl_hrgb32k"),
        ("BBHRGB32MTRB1", "bb_hrgb32m"),
        ("N0M67S09ICSV", "nom67s09icsv"),
        ("\uff33\uff2b6812", "sk6812"),
        ("Custom", "custom"),
    ],
)
def test_chip_names(name, chip):
    assert chips.chip_id(name) == chip


def test_no_two_chips_share_a_name():
    for chip in chips.CHIPS.values():
        assert {chips.chip_id(name) for name in (chip.id, *chip.names)} == {chip.id}


def test_name_like_no_chip_lists_them_all():
    with pytest.raises(
        chips.ConfigError, match=r"Use one of bl_hrgb32k, .*, sk6812_wwa\."
    ):
        chips.chip_id("fairy lights")


@pytest.mark.parametrize(
    ("change", "advice"),
    [
        ({"t0h_ns": "300ns"}, "with no unit"),
        ({"channel_ma": "nan"}, "from 0.1 to 1000"),
        ({"t1h_ns": 300}, "longer than 't0h_ns'"),
        ({"clock_hz": 1e6}, "either all of"),
        ({"order": "RGBC"}, "letters of RGB or RGBW or RGBWC"),
        ({"order": "RRB"}, "letters of RGB"),
        ({"bits": 12}, "8 or 16"),
        ({"framing": "apa102"}, "one of plain, tm1814"),
        ({"framing": "tm1814", "order": "WRGB", "channel_ma": 40}, "6.5 to 38"),
        ({"framing": "sm16825", "order": "RGBWC"}, "one of 10.2, 20.3, .*, 121.3"),
        ({"framing": "packed"}, "letters of W or WC,"),
        ({"order": "WA"}, "W or WC or WCA"),
        ({"inverted": "perhaps"}, "true or false"),
        ({"t0h": 300}, "has no 't0h'"),
    ],
)
def test_custom_chip_refused(change, advice):
    pulses = {"t0h_ns": 300, "t0l_ns": 900, "t1h_ns": 900, "t1l_ns": 300}
    with pytest.raises(chips.ConfigError, match=advice):
        chips.custom_chip(pulses | {"order": "RGB", "channel_ma": 12} | change)
