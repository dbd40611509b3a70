"""What pixel_link sets in the rest of a user's own config, and what it leaves alone."""

from fractions import Fraction
import re

import pytest

from tests.virtual.component import chips, plan

from .esphome_cli import existing_config

STRIP = "chip: ws2812b, data_pin: 4, leds: {}"
CLOCKED = "chip: apa102, data_pin: 4, clock_pin: 5, leds: 10"
OTA = "ota: {platform: esphome}\n"
BUTTON = "interval: {interval: 1s, then: [pixel_link.turn_on: ]}"
W5500 = "ethernet: {type: W5500, clk_pin: 6, mosi_pin: 7, miso_pin: 8, cs_pin: 9}"
WINDOW, MAILBOX = "CONFIG_LWIP_TCP_WND_DEFAULT", "CONFIG_LWIP_TCP_RECVMBOX_SIZE"


@pytest.mark.parametrize(
    ("safe_mode", "in_flash"),
    [("", "false"), ("safe_mode:", "false"), ("safe_mode: {storage: flash}", "true")],
)
def test_power_cuts_do_not_count_toward_safe_mode(user, safe_mode, in_flash):
    main = user.generate(existing_config(STRIP.format(9), more=OTA + safe_mode)).main
    assert re.search(r"should_enter_safe_mode\(.*, (\w+)\)", main)[1] == in_flash


def test_board_without_rtc_memory_is_told_what_to_set(user):
    printed = user.accept(existing_config(CLOCKED, variant="esp32c2", more=OTA))
    assert "set 'boot_is_good_after: 2s'" in printed
    assert "storage: flash" in printed


# A C3 has 98,304 bytes. An LED takes 13, and 3 more if its picture is remembered.
@pytest.mark.parametrize(
    ("leds", "more", "keeps", "window"),
    [
        (5001, BUTTON, "true", "16384"),
        (6001, BUTTON, "true", str(5760 + 1440)),
        (7001, BUTTON, "false", str(5760 + 5 * 1440)),
        (7561, "", "false", None),
    ],
)
def test_extras_shrink_to_fit_the_ram(user, leds, more, keeps, window):
    yaml = existing_config(STRIP.format(leds), variant="esp32c3", more=more)
    generated = user.generate(yaml)
    assert f"set_keeps_lit_picture({keeps})" in generated.main
    assert generated.sdkconfig.get(WINDOW) == window
    assert generated.sdkconfig.get(MAILBOX) == (window and "32")


def test_too_little_ram_for_the_picture_is_said(user):
    yaml = existing_config(STRIP.format(7001), variant="esp32c3", more=BUTTON)
    assert "a press shows dim white" in user.accept(yaml)


def test_users_own_tcp_settings_win(user):
    yaml = existing_config(STRIP.format(9))
    options = f"{{{WINDOW}: '8640', {MAILBOX}: '8'}}"
    own = f"variant: esp32\n  framework: {{sdkconfig_options: {options}}}"
    sdkconfig = user.generate(yaml.replace("variant: esp32", own)).sdkconfig
    assert (sdkconfig[WINDOW], sdkconfig[MAILBOX]) == ("8640", "8")

    faster = user.generate(yaml + "network: {enable_high_performance: true}")
    assert int(faster.sdkconfig[WINDOW]) > 16384


def real_rate(source_hz: int, asked_hz: int) -> Fraction:
    """Return the nearest rate from SPI_CLKDIV_PRE (4 bits) and SPI_CLKCNT_N (6)."""
    dividers = {pre * count for pre in range(1, 17) for count in range(1, 65)}
    nearest = min(dividers, key=lambda divider: abs(source_hz / divider - asked_hz))
    return Fraction(source_hz, nearest)


@pytest.mark.parametrize("source_mhz", [40, 48, 80])
def test_no_data_rate_is_exceeded(source_mhz):
    source_hz = source_mhz * 10**6
    for wanted in (round(100_000 * 1.01**step) for step in range(570)):
        asked = plan.OutputPlan(
            chip=chips.CHIPS["apa102"],
            leds=1,
            pin=4,
            wanted_clock_hz=wanted,
            spi_hz=source_hz,
        ).clock_hz
        assert wanted / 2 <= real_rate(source_hz, asked) <= wanted


# A C5 and a C61 halve their 160 MHz first. A P4 has 40 MHz, or a sixth of 480.
@pytest.mark.parametrize(
    ("variant", "sources_mhz"),
    [("h2", [48]), ("c2", [40]), ("c5", [80]), ("c61", [80]), ("p4", [40, 80])],
)
def test_data_rate_suits_the_variants_clock(user, variant, sources_mhz):
    yaml = existing_config(f"{CLOCKED}, data_rate: 11.5MHz", variant=f"esp32{variant}")
    network = {
        "h2": "network: {enable_ipv6: true}\nopenthread: {tlv: '0e080000000000010000'}",
        "p4": W5500,
    }
    if variant in network:
        yaml = yaml.replace("wifi: {ssid: network}", network[variant])
    (output,) = user.generate(yaml).outputs
    for mhz in sources_mhz:
        assert 9e6 <= real_rate(mhz * 10**6, int(output["clock_hz"])) <= 11.5e6


# 300 RGB LEDs take 908 bytes in the queue, and the queue has one frame to spare.
@pytest.mark.parametrize(
    ("leds", "link", "size", "lead_ms"),
    [
        (300, "", 31 * 908, 500),
        (300, "max_lead: 100ms", 7 * 908, 100),
        (300, "max_lead: 0s", 0, 0),
        # The most that a C3 took before there was a queue.
        (7560, "", 0, 0),
    ],
)
def test_the_queue_takes_ram_that_is_spare(user, leds, link, size, lead_ms):
    config = existing_config(STRIP.format(leds), variant="esp32c3", link=link)

    assert f"takes {size} bytes of RAM: a lead of {lead_ms} ms" in user.accept(config)
    if leds == 300 and not link:
        assert f"set_queue_bytes({size})" in user.generate(config).main
