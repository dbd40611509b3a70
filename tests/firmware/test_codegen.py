"""The C++ that ESPHome generates for the examples, the packages and users' configs."""

import codecs
import json
import re

import numpy as np
import pytest

from tests.generators.chips import PACKAGES, generated_files
from tests.virtual.datasheets import DATASHEETS

from .esphome_cli import CONFIGS, existing_config

# Each output's chip, LEDs and pins.
EXAMPLES = {
    "esp32": [("ws2812b", 144, 4)],
    "esp32-bb-hrgb32m": [("bb_hrgb32m", 144, 4)],
    "esp32-bl-hjxgabg32k": [("bl_hjxgabg32k", 144, 4)],
    "esp32-bl-hrgb32k": [("bl_hrgb32k", 144, 4)],
    "esp32-bright-5050-two-wire": [("bright_5050_two_wire", 144, 4, 13)],
    "esp32-nom67s09icsv": [("nom67s09icsv", 144, 4)],
    "esp32-c3": [("ws2812b", 60, 4)],
    "esp32-c6": [("ws2812b", 60, 2)],
    "esp32-s3": [("sk6812_rgbw", 300, 4)],
    "esp32-ethernet": [("ws2815", 300, 4)],
    "esp32-mixed": [
        ("sk6812_rgbw", 300, 4),
        ("ws2812b", 144, 13),
        ("ws2812b", 90, 27),
        ("sk9822", 120, 21, 22),
    ],
}
# Flash or PSRAM on a WROVER or PICO-D4, and not brought out of a PICO-V3.
TAKEN_ON_SOME_ESP32 = {*range(6, 12), 16, 17, 18, 23}
ONE_WIRE = [chip for chip, sheet in DATASHEETS.items() if sheet.windows]
CLOCKED = [chip for chip, sheet in DATASHEETS.items() if not sheet.windows]


def described(generated) -> list[dict]:
    literal = re.search(r'pixel_link::PixelLink\("(.*)", 0x', generated.main)[1]
    return json.loads(codecs.escape_decode(literal)[0])


def pulses_ns(output: dict, rmt_hz: float = 80e6) -> list[float]:
    """Return the widths after the driver's arithmetic in 32-bit floats."""
    ratio = np.float32(rmt_hz) / np.float32(1e9)
    given = [np.float32(output[f"{p}_ns"]) for p in ("t0h", "t0l", "t1h", "t1l")]
    return [int(ratio * ns) * 1e9 / rmt_hz for ns in given]


def check_outputs(generated, expected: list[tuple], rmt_hz: float = 80e6) -> None:
    listed = [(output["chip"], output["leds"]) for output in described(generated)]
    assert listed == [output[:2] for output in expected]
    for output, (chip, _, *pins) in zip(generated.outputs, expected, strict=True):
        sheet = DATASHEETS[chip]
        assert int(output["rest_us"]) >= sheet.reset_us
        if (windows := sheet.windows) is None:
            assert output["class"] == "ClockedOutput"
            assert [int(output["data_pin"]), int(output["clock_pin"])] == pins
            assert int(output["clock_hz"]) <= sheet.max_clock_hz
            assert "spi" in generated.components
            continue
        assert output["class"] == "OneWireOutput"
        assert [int(output["pin"])] == pins
        assert output["inverted"] == str(sheet.rests_high).lower()
        assert "esp32_rmt_led_strip" in generated.components
        widths = pulses_ns(output, rmt_hz)
        allowed = (windows.t0h, windows.t0l, windows.t1h, windows.t1l)
        for ns, (least, most) in zip(widths, allowed, strict=True):
            assert least <= ns <= most, chip
        assert min(sum(widths[:2]), sum(widths[2:])) >= windows.shortest_bit


def test_generated_files_are_not_stale():
    files = generated_files()
    on_disk = {*files, *PACKAGES.glob("*.yaml")}
    assert {p: p.read_text(encoding="utf-8") for p in on_disk} == files, (
        "Run script/generate-chips"
    )


def test_every_example_is_tested():
    names = {path.stem for path in CONFIGS.glob("*.yaml")}
    assert names - {"secrets", "secrets.example"} == set(EXAMPLES)


@pytest.mark.parametrize("name", EXAMPLES)
def test_example(user, name):
    yaml = (CONFIGS / f"{name}.yaml").read_text()
    printed = user.accept(yaml)
    assert "WARNING" not in printed
    assert "name: pixel_segments.controller" in printed
    assert "power_save_mode: NONE" in printed or name == "esp32-ethernet"

    generated = user.generate(yaml)
    check_outputs(generated, EXAMPLES[name])
    assert re.search(r"api\w+->set_reboot_timeout\(0\)", generated.main)
    assert re.search(r"api\w+->set_noise_psk", generated.main)
    assert re.search(r"ota\w+->set_noise_psk", generated.main)
    assert (".use_dma = true" in generated.main) == (name == "esp32-s3")
    assert "USE_LIGHT" not in generated.defines

    on_wifi = name != "esp32-ethernet"
    assert ("USE_WIFI_RUNTIME_ROAMING_SUPPRESSION" in generated.defines) == on_wifi
    assert ("Press::TOGGLE" in generated.main) == on_wifi
    assert f"set_keeps_lit_picture({str(on_wifi).lower()})" in generated.main
    assert "USE_ESP32_RTC_PREFERENCES" in generated.defines
    assert generated.sdkconfig["CONFIG_LWIP_TCP_WND_DEFAULT"] == "16384"
    if "variant: esp32\n" in yaml:
        pins = {pin for output in EXAMPLES[name] for pin in output[2:]}
        assert not pins & TAKEN_ON_SOME_ESP32


def test_example_with_three_values_changed(user):
    yaml = (CONFIGS / "esp32.yaml").read_text()
    yaml = yaml.replace("chip: ws2812b", "chip: BL-HRGB32K-3-TRB")
    yaml = yaml.replace("GPIO4", "13").replace("leds: 144", "leds: 30")
    generated = user.generate(yaml)
    check_outputs(generated, [("bl_hrgb32k", 30, 13)])
    assert pulses_ns(generated.outputs[0]) == [300, 900, 600, 600]
    assert "spi" not in generated.components


@pytest.mark.parametrize("part", range(5))
def test_every_chip_package(user, part):
    # An ESP32 has two SPI buses, so a fifth of the chips fit. One comes twice.
    one_wire = [*ONE_WIRE[part::5], ONE_WIRE[part]]
    expected = [
        (chip, 10 + i, (4, 13, 14, 16, 17, 18, 19)[i])
        for i, chip in enumerate(one_wire)
    ]
    expected += [
        (chip, 7, 21 + 4 * i, 22 + 4 * i) for i, chip in enumerate(CLOCKED[part::5])
    ]
    files = ""
    for chip, leds, *pins in expected:
        given = dict(
            zip(("leds", "data_pin", "clock_pin"), (leds, *pins), strict=False)
        )
        if not files:
            given["output_name"] = "Shelf"
        files += (
            f"      - {json.dumps({'path': f'chips/{chip}.yaml', 'vars': given})}\n"
        )
    yaml = (CONFIGS / "esp32-bl-hrgb32k.yaml").read_text()
    yaml = re.sub(r"(?s)      - path: chips.*?leds: 144\n", files, yaml)
    user.accept(yaml)
    generated = user.generate(yaml)
    check_outputs(generated, expected)
    assert [output["name"] for output in described(generated)][:2] == ["Shelf", ""]


def test_slower_rmt_clock_keeps_the_windows(user):
    outputs = ("chip: bb_hrgb32m, data_pin: 4", "chip: tm1814, data_pin: 5")
    yaml = existing_config(*(f"{o}, leds: 5" for o in outputs), variant="esp32h2")
    openthread = (
        "network: {enable_ipv6: true}\nopenthread: {tlv: '0e080000000000010000'}"
    )
    generated = user.generate(yaml.replace("wifi: {ssid: network}", openthread))
    check_outputs(generated, [("bb_hrgb32m", 5, 4), ("tm1814", 5, 5)], rmt_hz=32e6)


HOSTILE_NAME = 'Caf\u00e9 "); abort(); // */ %s \U0001f308 \\'

CROWDED = existing_config(
    f"chip: ws2812b, data_pin: 16, leds: 10, name: '{HOSTILE_NAME}'",
    "chip: custom, data_pin: {number: 17, inverted: true}, leds: 500, key: long,"
    " custom: {t0h_ns: 250, t0l_ns: 1000, t1h_ns: 600, t1l_ns: 650,"
    " order: WBGR, channel_ma: 7}",
    "chip: lpd8806, data_pin: 23, clock_pin: 18, leds: 33, data_rate: 3MHz",
    link="power_on: last_lit\n  offline_timeout: 2min\n"
    "  relay: {pin: {number: 26, inverted: true}, settle_time: 1s}",
    more="""
spi: {clk_pin: 14, mosi_pin: 13}
spi_device: {id: own_device}
remote_transmitter: {pin: 4, carrier_duty_percent: 50%, non_blocking: true}
remote_receiver: {pin: 27, rmt_symbols: 64}
light:
  - platform: esp32_rmt_led_strip
    name: Own
    pin: 25
    num_leds: 1
    chipset: WS2812
    channel_colors: GRB
""",
).replace("api:", "api:\n  actions: [{action: own, then: [delay: 1s]}]")


def test_drops_into_a_config_that_uses_spi_rmt_and_actions(user):
    printed = user.accept(CROWDED)
    assert "Output gpio16 (10 x ws2812b): at most 1666.7 frames/s" in printed
    assert "Set 'reboot_timeout: 0s'" in printed
    assert "Set 'power_save_mode: none'" in printed

    generated = user.generate(CROWDED)
    short, long, clocked = generated.outputs
    # 512 symbols, less 64, 64 and 192 for the others.
    assert (short["rmt_symbols"], long["rmt_symbols"]) == ("64", "128")
    assert (pulses_ns(long), long["inverted"]) == ([250, 1000, 600, 650], "true")
    assert "set_interface(SPI2_HOST)" in generated.main
    assert (clocked["interface"], clocked["priming_bytes"]) == ("SPI3_HOST", "2")
    assert int(clocked["clock_hz"]) == 80_000_000 // 27
    assert [(o["key"], o["name"]) for o in described(generated)[:2]] == [
        ("gpio16", HOSTILE_NAME),
        ("long", ""),
    ]
    assert "set_power_on(pixel_link::PowerOn::LAST_LIT)" in generated.main
    assert "set_offline_timeout(120000)" in generated.main
    assert re.search(r"set_relay\(\w+, 1000, 10000\)", generated.main)
    assert {
        "USE_API_USER_DEFINED_ACTION_RESPONSES",
        "USE_API_CUSTOM_SERVICES",
        "USE_PIXEL_LINK_ONE_WIRE",
        "USE_PIXEL_LINK_CLOCKED",
        "USE_PIXEL_LINK_CALLER_NAMES",
        "USE_WIFI_RUNTIME_ROAMING_SUPPRESSION",
    } <= generated.defines
