"""Hosts, keys and colors as people type them."""

import pytest

from custom_components.pixel_segments.model.errors import InputError
from custom_components.pixel_segments.model.inputs import (
    as_markdown,
    color_list,
    parse_color,
    parse_host,
    parse_key,
)

KEY = "AAECAwQFBgcICQoLDA0ODxAREhMUFRYXGBkaGxwdHh8="


@pytest.mark.parametrize(
    ("typed", "host", "port"),
    [
        ("  192.0.2.4\n", "192.0.2.4", 6053),
        ("Desk-LEDs.LOCAL.", "desk-leds.local", 6053),
        ("http://desk.local/", "desk.local", 6053),
        ("HTTPS://192.0.2.4:443/light?x=1", "192.0.2.4", 6053),
        ("desk:6054", "desk", 6054),
        ("2001:DB8::1", "2001:db8::1", 6053),
        ("[2001:db8::1]:6054", "2001:db8::1", 6054),
        ("http://[2001:db8::1]/", "2001:db8::1", 6053),
        ("fe80::1%eth0", "fe80::1%eth0", 6053),
        ('\u200b"desk.local"', "desk.local", 6053),
    ],
)
def test_hosts(typed, host, port):
    assert parse_host(typed, 6053) == (host, port)


@pytest.mark.parametrize(
    "typed",
    [
        "",
        "my desk",
        "desk:port",
        "desk:70000",
        "192.0.2",
        "192.0.2.400",
        "[::1",
        "a..b",
    ],
)
def test_bad_hosts(typed):
    with pytest.raises(InputError, match="invalid_host"):
        parse_host(typed, 6053)


@pytest.mark.parametrize(
    "typed",
    [
        f'"{KEY}"',
        f"'{KEY}'\r\n",
        f"\u201c{KEY}\u201d",
        f'  key: "{KEY}"',
        KEY[:-1],
        f"{KEY[:20]}\n{KEY[20:]}",
    ],
)
def test_keys(typed):
    assert parse_key(typed) == KEY


@pytest.mark.parametrize(
    "typed", ["hunter2", KEY[4:], "!secret api_key", "\u00e9" * 44]
)
def test_bad_keys_are_refused_without_being_quoted(typed):
    with pytest.raises(InputError, match="invalid_key") as refusal:
        parse_key(typed)
    assert refusal.value.placeholders == {}


@pytest.mark.parametrize(
    "typed",
    [
        "#FF8C00",
        "ff8c00",
        "0xff8c00",
        "Dark Orange",
        "dark_orange",
        "rgb(255, 140, 0)",
        "[255,140,0]",
        "255 140 0",
        [255, "140", 0.0],
    ],
)
def test_colors(typed):
    assert parse_color(typed) == (255, 140, 0)


def test_off_and_whites_are_colors():
    assert parse_color("Off") == parse_color(False) == (0, 0, 0)
    red, green, blue = parse_color("warm white")
    assert 255 == red > green > blue > 0
    assert min(parse_color("cool white")) > 240


def test_colors_in_one_text():
    typed = "red, #00f,dark orange, [1, 2, 3], rgb(4, 5, 6)"
    assert [parse_color(each) for each in color_list([typed])] == [
        (255, 0, 0),
        (0, 0, 255),
        (255, 140, 0),
        (1, 2, 3),
        (4, 5, 6),
    ]


@pytest.mark.parametrize(
    "typed", ["#12345", "", [256, 0, 0], [1, 2], {"r": 1}, 7, [None] * 3]
)
def test_bad_colors(typed):
    with pytest.raises(InputError, match="invalid_color"):
        parse_color(typed)


def test_markup_in_a_name_becomes_character_references():
    assert as_markdown("<b>[a](b)*") == "&#60;b&#62;&#91;a&#93;&#40;b&#41;&#42;"
