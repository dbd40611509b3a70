"""Lights for the stretches that WLED's presets cut the strip into."""

from collections import Counter
from dataclasses import replace
from types import MappingProxyType
from typing import NamedTuple

from homeassistant.config_entries import ConfigSubentry

from ..engine.layout.model import Layout
from ..engine.layout.zones import Area, Span
from ..model.errors import InputError
from ..model.look import TEXT
from ..model.matrices import Rectangle, cut_out
from ..storage.entry import read_layout, whole_output_segment
from ..storage.matrices import with_rectangle
from .draft import Draft, is_untouched
from .numbering import Led, as_ranges, closed_up, leds_of
from .presets import Cut, Presets
from .report import ALREADY_THERE, APPROXIMATED, LEFT_OUT, SEGMENTS
from .strip import holes_of

# Each is a device with eight entities. Looks do not need them.
_MOST_SEGMENTS = 32


class _Stretch(NamedTuple):
    layout: Layout
    rectangle: Rectangle | None = None


def _bounds(area: Area) -> Rectangle:
    """Return where an area lies. A stretch of a strip has no height."""
    across, down = area.across, area.down or Span(-1, 0)
    return Rectangle(
        across.start + 1, down.start + 1, across.length or 0, down.length or 0
    )


def _name(cuts: list[Cut], strip: ConfigSubentry) -> str:
    # Scrolling Text keeps its text in the name.
    names = Counter(
        cut.name
        for cut in cuts
        if cut.name and not (cut.counterpart and cut.counterpart.effect == TEXT)
    )
    return (
        names.most_common(1)[0][0]
        if names
        else f"{strip.title[:56]} {cuts[0].number + 1}"
    )


def _leds(draft: Draft, layout: Layout) -> frozenset[Led]:
    runs = draft.placement(layout).runs
    return frozenset((r.output, n) for r in runs for n in range(r.start, r.stop))


def _stretch(
    draft: Draft, strip: ConfigSubentry, bounds: Rectangle, cuts: list[Cut]
) -> _Stretch | None:
    """Return the LEDs of some bounds, with the folding that they mostly have."""
    whole = read_layout(strip.data)
    if size := draft.placement(whole).size:
        width = min(bounds.width, size[0] - bounds.left + 1)
        height = min(bounds.height or size[1], size[1] - max(1, bounds.top) + 1)
        part = Rectangle(bounds.left, max(1, bounds.top), width, height)
        try:
            layout = min(width, height) > 0 and cut_out(whole, draft.site.lengths, part)
        except InputError:
            return None
        return _Stretch(layout, part) if layout else None
    leds = leds_of(whole.ranges, draft.site.lengths)[:: -1 if whole.reverse else 1]
    start, stop = (
        closed_up(number, holes_of(strip))
        for number in (bounds.left - 1, bounds.left - 1 + bounds.width)
    )
    ((folding, _),) = Counter(cut.area.across.folding for cut in cuts).most_common(1)
    layout = Layout(
        as_ranges(leds[start:stop]),
        folding.reverse,
        folding.mirror,
        folding.grouping,
        spacing=folding.spacing,
        offset=folding.offset,
    )
    return _Stretch(layout) if layout.ranges else None


def _adopt(draft: Draft, twin: ConfigSubentry, name: str) -> None:
    """Give WLED's name to an output's light that is still named after its pin."""
    site = draft.site
    unnamed = (o for o in site.outputs if not o.name and len(site.outputs) > 1)
    by_pin = {whole_output_segment(site.title, o, site.outputs).title for o in unnamed}
    taken = {each.title for each in draft.segments.values()}
    if twin.title in by_pin and name not in taken:
        draft.put_segment(replace(twin, title=name))
        draft.report.add(SEGMENTS, name)
    else:
        draft.report.add(ALREADY_THERE, twin.title)


def _put(
    draft: Draft, strip: ConfigSubentry, stretch: _Stretch, name: str, source: str
) -> None:
    if (earlier := draft.made_from(source)) is None:
        made = draft.add_segment(name, stretch.layout, source)
    elif is_untouched(earlier) and read_layout(earlier.data) != stretch.layout:
        made = draft.shape_segment(earlier, stretch.layout, source)
    else:
        draft.report.add(ALREADY_THERE, earlier.title)
        return
    if made is None:
        return
    draft.report.add(SEGMENTS, made.title)
    if stretch.rectangle:
        data = with_rectangle(made.data, strip.subentry_id, stretch.rectangle)
        draft.put_segment(replace(made, data=MappingProxyType(data)))


def add_segments(draft: Draft, strip: ConfigSubentry, presets: Presets) -> None:
    """Add the cuts that fit together, those that most presets have first."""
    by_bounds: dict[Rectangle, list[Cut]] = {}
    for cut in presets.cuts:
        by_bounds.setdefault(_bounds(cut.area), []).append(cut)
    whole, note = read_layout(strip.data), draft.report.note
    if presets.reach[1] and not whole.matrix:
        note(LEFT_OUT, strip.title, "no_matrix")
        return
    existing = {
        _leds(draft, read_layout(each.data)): each
        for each in reversed(draft.segments.values())
    }
    everything, chosen = _leds(draft, whole), list[frozenset[Led]]()
    ranked = sorted(by_bounds.items(), key=lambda each: -len(each[1]))
    for rank, (bounds, cuts) in enumerate(ranked):
        name, source = _name(cuts, strip), f"{strip.subentry_id} {tuple(bounds)}"
        if rank >= _MOST_SEGMENTS:
            note(LEFT_OUT, strip.title, "many_segments", limit=_MOST_SEGMENTS)
            return
        if (stretch := _stretch(draft, strip, bounds, cuts)) is None:
            note(LEFT_OUT, name, "past_the_end")
            continue
        if (leds := _leds(draft, stretch.layout)) == everything:
            continue
        if any(
            leds & other and not (leds <= other or leds >= other) for other in chosen
        ):
            note(LEFT_OUT, name, "overlaps")
            continue
        if not stretch.rectangle and len(leds) < bounds.width:
            note(APPROXIMATED, name, "cut_short", leds=len(leds))
        chosen.append(leds)
        if leds in existing and not draft.made_from(source):
            _adopt(draft, existing[leds], name)
        else:
            _put(draft, strip, stretch, name, source)
