"""Ranges as people type them."""

import pytest

from custom_components.pixel_segments.engine.layout.model import LedRange
from custom_components.pixel_segments.model.errors import InputError
from custom_components.pixel_segments.model.ranges import format_ranges, parse_ranges
from tests.support.stages import output

OUTPUTS = [
    output("ws2812b", 2000, "gpio16"),
    output("ws2812b", 20, "gpio17", name="Top shelf"),
]


def parse(text):
    return parse_ranges(text, OUTPUTS[0], OUTPUTS)


@pytest.mark.parametrize(
    "text",
    [
        "1-30",
        " 1 \u2013 30 ",
        "1..30",
        "1\u202630",
        "1 TO 30",
        "01\u221230,",
        '"1-30"',
        "\uff11-\uff13\uff10",
        "1\u00a0-\u00a030\r\n",
        "\ufeff1-30",
    ],
)
def test_one_range(text):
    assert parse(text) == (LedRange("gpio16", 1, 30),)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("5", [("gpio16", 5, 5)]),
        ("1-10, 41-50", [("gpio16", 1, 10), ("gpio16", 41, 50)]),
        ("1-10,120", [("gpio16", 1, 10), ("gpio16", 120, 120)]),
        ("ALL", [("gpio16", 1, None)]),
        ("9-end reversed", [("gpio16", 9, None, True)]),
        (
            "3, top SHELF: 1-4, 9",
            [("gpio16", 3, 3), ("gpio17", 1, 4), ("gpio17", 9, 9)],
        ),
    ],
)
def test_lists_read_back_as_they_are_written(text, expected):
    ranges = tuple(LedRange(*part) for part in expected)
    assert parse(text) == ranges
    assert parse(format_ranges(ranges, "gpio16")) == ranges


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" , ", "range_missing"),
        ("1 30", "range_ambiguous"),
        ("1-10-20", "range_ambiguous"),
        ("1.30", "range_ambiguous"),
        ("1:30", "range_ambiguous"),
        ("1-1,000", "range_ambiguous"),
        ("1,200-1,300", "range_ambiguous"),
        ("10-", "range_ambiguous"),
        ("-5", "range_unreadable"),
        ("left half", "range_unreadable"),
        ("30-1", "range_backwards"),
        ("0-29", "range_outside"),
        ("gpio17: 21", "range_outside"),
        ("1-10, 10-12", "range_overlap"),
        ("all, 5", "range_overlap"),
        ("gpio5: 1", "range_unknown_output"),
        ("1, " * 101, "too_many_ranges"),
        ("1" * 100_000, "too_many_ranges"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError) as refusal:
        parse(text)
    assert refusal.value.key == cause
