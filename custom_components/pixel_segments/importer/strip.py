"""The segment that stands for all of WLED's LEDs, and its shape."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from itertools import accumulate

from homeassistant.config_entries import ConfigSubentry

from ..const import MAX_OUTPUT_LEDS
from ..engine.arrays import Indices
from ..engine.layout.matrix import HOLE
from ..engine.layout.model import Layout, LedRange
from ..engine.layout.placement import stretches
from ..model.errors import InputError
from ..model.ranges import MAX_RANGES, output_labels
from ..storage.entry import is_overlay, read_layout
from .config import Config, Panel
from .draft import Draft, is_untouched, origin_of
from .maps import Gaps, LedMap, as_matrix, panel_grid, size_of
from .numbering import Holes, as_ranges, leds_of, renumbered
from .outputs import Matches
from .report import APPROXIMATED, LEFT_OUT, SEGMENTS, SETTINGS

_STRIP = "strip"


@dataclass(frozen=True, kw_only=True, slots=True)
class _Shape:
    """What a strip's segment notes, so that each file can come at another time."""

    layout: Layout
    wire: tuple[LedRange, ...]
    """The LEDs in the order that maps count them in."""
    unwired: Holes = ()
    """Numbers along the wire that belong to outputs which we do not have."""
    holes: Holes = ()
    """Numbers in presets that have no LED."""
    is_mapped: bool = False


def holes_of(strip: ConfigSubentry) -> Holes:
    """Return the numbers in presets that have no LED."""
    return _shape_of(strip).holes


def _shape_of(strip: ConfigSubentry) -> _Shape:
    layout, origin = read_layout(strip.data), origin_of(strip)
    if "wire" not in origin or not is_untouched(strip):
        return _Shape(layout=layout, wire=layout.ranges)
    return _Shape(
        layout=layout,
        wire=tuple(LedRange(**part) for part in origin["wire"]),
        unwired=origin["unwired"],
        holes=origin["holes"],
        is_mapped=origin["is_mapped"],
    )


def _longest_on(
    draft: Draft, outputs: set[str], *, only: bool
) -> ConfigSubentry | None:
    """Return the longest and then oldest segment on some outputs, and `only` there."""

    def rank(segment: ConfigSubentry) -> tuple[int, bool]:
        plain = Layout(read_layout(segment.data).ranges)
        return draft.placement(plain).leds, not is_overlay(segment.data)

    found = (
        segment
        for segment in draft.segments.values()
        if (own := read_layout(segment.data).outputs) >= outputs
        and all("/" not in key for key in own)
        and (own == outputs or not only)
    )
    return max(found, key=rank, default=None)


def _reshape(
    draft: Draft, strip: ConfigSubentry | None, shape: _Shape
) -> ConfigSubentry | None:
    """Make the strip's segment, or change one whose owner has not."""
    layout, report = shape.layout, draft.report
    notes = {
        "wire": [asdict(part) for part in shape.wire],
        "unwired": [list(each) for each in shape.unwired],
        "holes": [list(each) for each in shape.holes],
        "is_mapped": shape.is_mapped,
    }
    before = strip and read_layout(strip.data)
    if strip is None:
        if strip := draft.add_segment(draft.site.title, layout, _STRIP, **notes):
            report.add(SEGMENTS, strip.title)
    elif is_untouched(strip):
        strip = draft.shape_segment(strip, layout, _STRIP, **notes)
    else:
        if layout != before:
            report.note(LEFT_OUT, strip.title, "layout_kept")
        return strip
    if strip and (matrix := layout.matrix) and matrix != (before and before.matrix):
        report.note(
            SETTINGS, strip.title, "matrix", width=matrix.width, height=matrix.height
        )
        whole = draft.placement(Layout(layout.ranges)).leds
        if unused := whole - draft.placement(layout).leds:
            report.note(APPROXIMATED, strip.title, "outside_matrix", leds=unused)
    return strip


def _as_matrix(
    draft: Draft, shape: _Shape, grid: Indices, panels: Sequence[Panel]
) -> _Shape:
    if grid.size > MAX_OUTPUT_LEDS:
        raise InputError("matrix_too_large", limit=f"{MAX_OUTPUT_LEDS:,}")
    leds = draft.placement(Layout(shape.wire)).leds
    if (grid := renumbered(grid, shape.unwired, leds)).max() == HOLE:
        raise InputError("map_empty")
    layout = Layout(shape.wire, matrix=as_matrix(grid, panels))
    return replace(shape, layout=layout, holes=())


def _with_map(draft: Draft, shape: _Shape, ledmap: LedMap, name: str) -> _Shape:
    leds, matrix = leds_of(shape.wire, draft.site.lengths), shape.layout.matrix
    numbered = len(leds) + sum(stop - start for start, stop in shape.unwired)
    if (needed := max(ledmap.leds) + 1) > numbered:
        raise InputError("wled_map_too_long", needed=needed, leds=numbered)
    shape = replace(shape, is_mapped=True)
    if size := ledmap.size((matrix.width, matrix.height) if matrix else None):
        if not (ledmap.width or matrix):
            draft.report.note(APPROXIMATED, name, "square_map", side=size[0])
        grid = ledmap.positions(size[0] * size[1]).reshape(size[::-1])
        return _as_matrix(draft, shape, grid, ())
    positions = ledmap.positions(max(numbered, len(ledmap.leds)))
    order = renumbered(positions, shape.unwired, len(leds))
    if not (ranges := as_ranges(leds[each] for each in order if each != HOLE)):
        raise InputError("map_empty")
    if len(ranges) > MAX_RANGES:
        return _as_matrix(draft, shape, positions.reshape(1, -1), ())
    if ranges != shape.layout.ranges:
        draft.report.note(SETTINGS, name, "reordered")
    return replace(shape, layout=Layout(ranges), holes=stretches(order == HOLE))


def _wire(matches: Matches) -> _Shape:
    ranges, unwired, number = [], [], 0
    for bus, output in matches:
        if bus.start > number:
            unwired.append((number, bus.start))
        ranges.append(LedRange(output.key, bus.skip + 1, None, bus.reverse))
        number = max(number, bus.start) + output.leds - bus.skip
    wire = tuple(ranges)
    return _Shape(layout=Layout(wire), wire=wire, unwired=unwired, holes=unwired)


def _shape_outputs(draft: Draft, matches: Matches, wire: Sequence[LedRange]) -> None:
    """Have each output's own light skip LEDs and run backward as WLED's did."""
    for (bus, output), part in zip(matches, wire, strict=True):
        own = _longest_on(draft, {output.key}, only=True)
        if own is None or not (bus.skip or bus.reverse):
            continue
        before, name = read_layout(own.data), output_labels([output])[output.key]
        if before.ranges == (part,) or origin_of(own).get("is_mapped"):
            continue
        if not is_untouched(own):
            draft.report.note(LEFT_OUT, own.title, "layout_kept")
            continue
        if len(matches) > 1:
            draft.shape_segment(own, Layout((part,)), output.key)
        if bus.skip:
            draft.report.note(SETTINGS, name, "skipped", value=bus.skip)
        if bus.reverse:
            draft.report.note(SETTINGS, name, "reversed")


def strip_from_config(
    draft: Draft,
    config: Config,
    matches: Matches,
    ledmap: LedMap | None,
    gaps: Gaps | None,
) -> ConfigSubentry | None:
    """Shape the strip by cfg.json, and by a map or gaps that came with that."""
    shape = _wire(matches)
    _shape_outputs(draft, matches, shape.wire)
    strip = _longest_on(draft, shape.layout.outputs, only=True)
    if config.panels:
        width, height = size_of(config.panels)
        if gaps and len(gaps.marks) < width * height:
            draft.report.note(LEFT_OUT, "2d-gaps.json", "gaps_alone")
            gaps = None
        shape = _as_matrix(draft, shape, panel_grid(config.panels, gaps), config.panels)
        shape = replace(shape, is_mapped=gaps is not None)
    if ledmap:
        shape = _with_map(
            draft, shape, ledmap, strip.title if strip else draft.site.title
        )
    if strip and _shape_of(strip).is_mapped and not shape.is_mapped:
        # As in WLED, a map takes the place of the panels.
        return strip
    return _reshape(draft, strip, shape)


def find_strip(
    draft: Draft, first_output: str, leds: int, ledmap: LedMap | None
) -> ConfigSubentry | None:
    """Return the strip of so many LEDs that begins on an output, without cfg.json."""
    strip = _longest_on(draft, {first_output}, only=False)
    if (
        strip
        and origin_of(strip).get("source") == _STRIP
        and "wire" in origin_of(strip)
    ):
        shape = _shape_of(strip)
    else:
        outputs = draft.site.outputs
        first = [output.key for output in outputs].index(first_output)
        # The light that was named may be on any output of a strip that needs them all.
        while first and sum(output.leds for output in outputs[first:]) < leds:
            first -= 1
        ends = accumulate(output.leds for output in outputs[first:])
        needed = outputs[first : first + 1 + sum(end < leds for end in ends)]
        wire = tuple(LedRange(output.key) for output in needed)
        shape = _Shape(layout=Layout(wire), wire=wire)
        strip = _longest_on(draft, shape.layout.outputs, only=True)
        if strip and draft.placement(Layout(read_layout(strip.data).ranges)).leds < min(
            leds, draft.placement(shape.layout).leds
        ):
            strip = None
        shape = _shape_of(strip) if strip else shape
    if ledmap:
        shape = _with_map(
            draft, shape, ledmap, strip.title if strip else draft.site.title
        )
    return _reshape(draft, strip, shape) if ledmap or strip is None else strip
