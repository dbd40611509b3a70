"""A copy of a controller's settings and the library, for an import to work on."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import count
from types import MappingProxyType
from typing import Any
from zlib import crc32

from homeassistant.config_entries import ConfigSubentry

from ..const import MAX_LOOKS, MAX_PALETTES, MAX_PLAYLISTS, MAX_SEGMENTS
from ..engine.layout.model import Layout, LedRange
from ..engine.layout.placement import Placement
from ..engine.output.model import OutputInfo
from ..model.library import BUILT_IN_NAMES, BUILT_IN_PALETTES, Contents, Imported
from ..model.names import fold
from ..storage.entry import is_overlay, new_segment, read_layout, segment_data
from ..storage.matrices import with_matrix
from .report import (
    ALREADY_THERE,
    APPROXIMATED,
    LEFT_OUT,
    LOOKS,
    PALETTES,
    PLAYLISTS,
    Report,
)

# In a subentry's data: what of WLED's the segment was made from.
_ORIGIN = "wled"
_LIMITS = {LOOKS: MAX_LOOKS, PLAYLISTS: MAX_PLAYLISTS, PALETTES: MAX_PALETTES}


@dataclass(frozen=True, kw_only=True, slots=True)
class Site:
    """What there is before an import."""

    title: str
    outputs: list[OutputInfo]
    lengths: Mapping[str, int]
    """Of other controllers' outputs too."""
    options: Mapping[str, Any]
    segments: Mapping[str, ConfigSubentry]
    library: Contents


def _checksum(made: object) -> int:
    return crc32(ascii((made, getattr(made, "pixels", None))).encode())


def _free_name(wanted: str, taken: Iterable[str]) -> str:
    folded = set(map(fold, taken))
    names = (wanted if number == 1 else f"{wanted} {number}" for number in count(1))
    return next(name for name in names if fold(name) not in folded)


def origin_of(segment: ConfigSubentry) -> Mapping[str, Any]:
    """Return what an import noted on a segment."""
    origin: Mapping[str, Any] = segment.data.get(_ORIGIN, {})
    return origin


def is_untouched(segment: ConfigSubentry) -> bool:
    """Tell whether a segment's layout is still what set-up or an import gave it."""
    layout = read_layout(segment.data)
    if origin := origin_of(segment):
        return bool(origin["checksum"] == _checksum(layout))
    return layout == Layout((LedRange(layout.ranges[0].output),))


class Draft:
    """Adds things, and changes only those that nobody has changed."""

    def __init__(self, site: Site) -> None:
        self.site = site
        self.options = site.options
        self.segments = dict(site.segments)
        self.added = Contents()
        self.report = Report()

    def placement(self, layout: Layout) -> Placement:
        """Return where a layout lies."""
        return Placement(layout, self.site.lengths)

    def made_from(self, source: str) -> ConfigSubentry | None:
        """Return the segment that an import has made from something."""
        segments = self.segments.values()
        return next((s for s in segments if origin_of(s).get("source") == source), None)

    def add_segment(
        self, name: str, layout: Layout, source: str, **notes: Any
    ) -> ConfigSubentry | None:
        """Add a segment, if there is room."""
        if len(self.segments) >= MAX_SEGMENTS:
            self.report.note(LEFT_OUT, name, "full", limit=MAX_SEGMENTS)
            return None
        name = _free_name(name, (each.title for each in self.segments.values()))
        return self.shape_segment(new_segment(name, layout), layout, source, **notes)

    def shape_segment(
        self, segment: ConfigSubentry, layout: Layout, source: str, **notes: Any
    ) -> ConfigSubentry:
        """Give a segment a layout, and note where that came from."""
        data = with_matrix(segment.data, None) | segment_data(
            layout, overlay=is_overlay(segment.data)
        )
        data[_ORIGIN] = {"source": source, "checksum": _checksum(layout), **notes}
        return self.put_segment(replace(segment, data=MappingProxyType(data)))

    def put_segment(self, segment: ConfigSubentry) -> ConfigSubentry:
        """Add or replace a segment as it is."""
        self.segments[segment.subentry_id] = segment
        return segment

    def save(self, kind: str, wanted: str, source: str, made: object) -> str | None:
        """Add a look, a playlist or a palette, and return the name that it has."""
        library, added = self.site.library, getattr(self.added, kind)
        saved = getattr(library, kind) | added
        earlier = (library.imported | self.added.imported).get(source)
        if earlier and earlier.name not in saved:
            earlier = None
        name = earlier.name if earlier else wanted
        if name in saved and (
            saved[name] == made
            or (earlier and earlier.checksum != _checksum(saved[name]))
        ):
            if name not in added:
                self.report.add(ALREADY_THERE, name)
            return name
        if earlier is None:
            if len(saved) >= _LIMITS[kind]:
                self.report.note(LEFT_OUT, wanted, "full", limit=_LIMITS[kind])
                return None
            if (name := _free_name(wanted, self._names_beside(kind))) != wanted:
                self.report.note(APPROXIMATED, name, "renamed")
        added[name] = made
        self.added.imported[source] = Imported(name, _checksum(made))
        self.report.add(kind, name)
        return name

    def _names_beside(self, kind: str) -> list[str]:
        old, new = self.site.library, self.added
        if kind == PALETTES:
            return [*BUILT_IN_PALETTES, *old.palettes, *new.palettes]
        return [*BUILT_IN_NAMES, *old.looks, *old.playlists, *new.looks, *new.playlists]
