"""WLED's files as people save them, and files that are something else."""

from copy import deepcopy
import json
from random import Random

import pytest

from custom_components.pixel_segments.engine.output.chips import CHIPS
from custom_components.pixel_segments.engine.output.model import OutputInfo
from custom_components.pixel_segments.importer.boards import BOARDS
from custom_components.pixel_segments.importer.buses import BUS_TYPES, wire_order
from custom_components.pixel_segments.importer.draft import Site
from custom_components.pixel_segments.importer.files import read_file
from custom_components.pixel_segments.importer.plan import plan
from custom_components.pixel_segments.model.errors import InputError
from custom_components.pixel_segments.model.library import Contents
from custom_components.pixel_segments.storage.records import STORED_LOOK, stored_look
from tests.support import wled
from tests.virtual.component import boards

PRESETS = wled.presets(wled.preset("Küche // a, ] #1", wled.segment(0, 9, fx=9)))
TEXT = json.dumps(PRESETS, ensure_ascii=False, indent=1)


@pytest.mark.parametrize(
    "data",
    [
        *(TEXT.encode(each) for each in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        f'// From the attic\n/* a " b */{TEXT}\0\0'.replace("\n", "\r\n").encode(),
        f"```json\n{TEXT[:-1]},}}\n```".replace("\n ", "\n\xa0"),
    ],
    ids=range(6),
)
def test_a_file_reads_the_same_however_it_was_saved(data):
    read = read_file(data, "cfg.json")

    assert read.presets[0].name == "Küche // a, ] #1"
    assert read == read_file(TEXT)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" " * 2_000_001, "too_large"),
        (b"PK\x03\x04abc", "archive"),
        (b"\x89PNG\r\n", "image"),
        (b"\xe9\x06\x02", "program"),
        (b"<!DOCTYPE html>", "web_page"),
        (b"\xef\xbb\xbf\n", "empty"),
        (b"esphome:\n  name: a", "not_json"),
        (TEXT[:-30], "damaged"),
        (b"[" * 500_000, "unknown"),
        (b'{"/*' * 400_000, "damaged"),
        (b'{"name": "x"}', "unknown"),
        (b'{"nw": {"ins": [{"psk": "hunter2"}]}}', "secrets"),
        (b'{"0": {}}', "no_presets"),
        (b'{"palette": [0, 1, 2]}', "bad_palette"),
        (wled.saved(wled.config(wled.bus(0, 1, [4, 5, 6], type=43))), "no_strips"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_another_file_is_refused_as_what_it_is(data, cause):
    with pytest.raises(InputError) as refusal:
        read_file(data)

    assert refusal.value.key == f"wled_{cause}"
    assert all(text.isdecimal() for text in refusal.value.placeholders.values())


@pytest.mark.parametrize(
    ("bus_type", "setting", "order"),
    [
        *zip(
            [22] * 6, range(6), ("GRB", "RGB", "BRG", "RBG", "BGR", "GBR"), strict=True
        ),
        (30, 0x00, "GRBW"),
        # What owners of a WS2814 choose: BRG, with white and green swapped.
        (30, 0x22, "WRGB"),
        (32, 0x40, "GRBCW"),
        # The datasheets' own orders, at WLED's default setting.
        (51, 0, "BGR"),
        (31, 0, "WRGB"),
    ],
)
def test_color_orders(bus_type, setting, order):
    assert wire_order(BUS_TYPES[bus_type], setting) == order


def test_each_kind_of_bus_has_chips_with_its_dies():
    for kind in BUS_TYPES.values():
        for chip in map(CHIPS.__getitem__, kind.chips):
            assert not kind.sent or set(wire_order(kind, 0)) == set(chip.format.order)


def test_the_boards_are_the_firmwares():
    for name, board in BOARDS.items():
        theirs = boards.BOARDS[name.upper()]
        assert (board.one_wire_outputs, board.ram_bytes) == (
            theirs.rmt_blocks,
            theirs.ram_bytes,
        )


@pytest.mark.parametrize(
    ("fields", "name"),
    [({"c1": None}, "Police"), ({}, "Rolling Balls"), ({"bm": 0}, "Rolling Balls")],
)
def test_an_id_means_what_it_did_in_the_files_release(fields, name):
    given = {
        k: v for k, v in wled.segment(0, 9, fx=48, **fields).items() if v is not None
    }
    read = read_file(wled.saved(wled.presets(wled.preset("A", given))))

    assert read.presets[0].cuts[0].counterpart.name == name


def _spoil(content, chance):
    while isinstance(content, dict | list) and content:
        keys = list(content) if isinstance(content, dict) else range(len(content))
        key = chance.choice(keys)
        if not isinstance(content[key], dict | list) or chance.random() < 0.15:
            odd = [
                None,
                -1,
                0,
                1,
                3,
                10**9,
                1e999,
                0.5,
                "",
                "~",
                "7",
                True,
                [],
                {},
                [[]],
            ]
            content[key] = chance.choice(odd)
            return
        content = content[key]


@pytest.mark.parametrize("flat", [False, True])
def test_spoiled_files_are_refused_or_give_what_can_be_stored(flat):
    rows = {"startY": 0, "stopY": 3, "tp": True} if flat else {}
    parts = (
        wled.segment(0, 2, fx=122, **rows),
        wled.segment(2, 4, fx=1, i=[1, 3, "ff0000"], **rows),
    )
    contents = [
        wled.config(
            wled.bus(0, 6, 4),
            wled.bus(6, 6, 5),
            matrix={"panels": [wled.panel(0, 0, 4, 3)] * flat},
        ),
        wled.presets(
            wled.preset("A", *parts), {"playlist": {"ps": [1], "dur": [9], "repeat": 2}}
        ),
        {"map": [3, 2, -1, 0], "width": 2 * flat},
        {"palette": [0, "ff0000", 255, "0000ff"]},
    ]
    rgb = CHIPS["ws2812b"].format
    outputs = [
        OutputInfo(key=key, name="", chip="ws2812b", leds=6, frame_us=1, format=rgb)
        for key in ("gpio4", "gpio5")
    ]
    lengths = {"gpio4": 6, "gpio5": 6}
    site = Site(
        title="T",
        outputs=outputs,
        lengths=lengths,
        options={},
        segments={},
        library=Contents(),
    )
    chance, made = Random(1), 0
    for _ in range(600):
        spoiled = deepcopy(chance.sample(contents, 3))
        for _ in range(3):
            _spoil(chance.choice(spoiled), chance)
        try:
            draft = plan(
                site, [read_file(json.dumps(each)) for each in spoiled], "gpio4"
            )
        except InputError:
            continue
        for look in draft.added.looks.values():
            made += 1
            assert STORED_LOOK(json.loads(json.dumps(stored_look(look)))) == look

    assert made > 100
