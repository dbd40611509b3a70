"""Works out all that some of WLED's files would change. It changes nothing itself."""

from collections.abc import Sequence
from itertools import count
import re
from zlib import crc32

from homeassistant.config_entries import ConfigSubentry

from ..storage.entry import read_layout
from ..storage.live import read_sound
from .config import Config
from .draft import Draft, Site
from .files import WledFile
from .looks import Ground, LookMaker
from .maps import Gaps, LedMap
from .outputs import match_outputs, set_outputs
from .palettes import CustomPalette
from .playlists import make_playlist
from .presets import Presets
from .report import APPROXIMATED, LEFT_OUT, LOOKS, PALETTES, PLAYLISTS
from .segments import add_segments
from .strip import find_strip, holes_of, strip_from_config

_PALETTE_NAME = re.compile(r"WLED palette ([0-9]{1,3})")


def _last[T](files: Sequence[WledFile], kind: type[T]) -> T | None:
    return next((each for each in reversed(files) if isinstance(each, kind)), None)


def _add_palettes(draft: Draft, files: list[CustomPalette]) -> dict[int, str]:
    """Return the names of these palettes and of those that came earlier, by number."""
    saved = draft.site.library.palettes
    names = {int(m[1]): name for name in saved if (m := _PALETTE_NAME.fullmatch(name))}
    for file in sorted(files, key=lambda each: each.number is None):
        number = file.number
        if number is None:
            twins = (n for n, name in names.items() if saved.get(name) == file.colors)
            number = next(twins, next(n for n in count() if n not in names))
        source = (
            f"palette {number} {bytes(c for rgb in file.colors for c in rgb).hex()}"
        )
        if name := draft.save(PALETTES, f"WLED palette {number}", source, file.colors):
            names[number] = name
            if not file.is_exact:
                draft.report.note(APPROXIMATED, name, "resampled")
    return names


def _ground(
    draft: Draft, strip: ConfigSubentry, presets: Presets, palettes: dict[int, str]
) -> Ground:
    placement = draft.placement(read_layout(strip.data))
    width, height = placement.size or (placement.pixels, None)
    if presets.reach[1] and not height:
        width, height = presets.reach
    elif (
        len({(cut.area.across.start, cut.area.across.length) for cut in presets.cuts})
        == 1
    ):
        # Its owner never cut the strip, so each look is for all of any light.
        width = min(width, presets.reach[0])
    return Ground(
        width=width,
        height=height,
        pixels=placement.pixels if placement.size or not height else width * height,
        holes=holes_of(strip),
        hears=read_sound(draft.options) is not None,
        palettes=palettes,
    )


def _add_looks(draft: Draft, presets: Presets, ground: Ground) -> dict[int, str]:
    """Return each look's name, by its preset's number."""
    report, looks = draft.report, dict[int, str]()
    rotations = [each.rotation for each in presets.presets if each.rotation]
    played = {step.preset for each in rotations for step in each.steps}
    played |= {each.end for each in rotations}
    for preset in (each for each in presets.presets if not each.rotation):
        # A dark picture is of use in a playlist, and nowhere else.
        if not (preset.is_on or preset.number in played):
            report.note(LEFT_OUT, preset.name, "turns_off")
        elif preset.is_on and not preset.cuts:
            report.note(LEFT_OUT, preset.name, "command")
        else:
            maker = LookMaker(preset, ground)
            if name := draft.save(LOOKS, preset.name, preset.source, maker.look):
                looks[preset.number] = name
                if name in draft.added.looks:
                    maker.report_as(name, report)
    return looks


def _add_playlists(draft: Draft, presets: Presets, looks: dict[int, str]) -> None:
    report = draft.report
    for preset in presets.presets:
        if preset.rotation is None:
            continue
        playlist, notes = make_playlist(preset.rotation, looks)
        if playlist is None:
            report.note(LEFT_OUT, preset.name, "empty_playlist")
            continue
        # The same numbers mean other presets in another file.
        source = f"{preset.source} {crc32(ascii(playlist.items).encode()):08x}"
        if name := draft.save(PLAYLISTS, preset.name, source, playlist):
            for key in notes if name in draft.added.playlists else ():
                report.note(APPROXIMATED, name, key)


def plan(site: Site, files: Sequence[WledFile], first_output: str) -> Draft:
    """Return the result of importing files, in whatever order they came."""
    draft, strip = Draft(site), None
    config, ledmap, gaps = (
        _last(files, Config),
        _last(files, LedMap),
        _last(files, Gaps),
    )
    all_presets = [each for each in files if isinstance(each, Presets)]
    if gaps and not (config and config.panels):
        draft.report.note(LEFT_OUT, "2d-gaps.json", "gaps_alone")
    if config:
        matches = match_outputs(config, draft)
        set_outputs(config, matches, draft)
        strip = strip_from_config(draft, config, matches, ledmap, gaps)
    elif ledmap or all_presets:
        reaches = (each.reach for each in all_presets)
        leds = max(ledmap.leds) + 1 if ledmap else max(x * (y or 1) for x, y in reaches)
        strip = find_strip(draft, first_output, leds, ledmap)
    palettes = _add_palettes(draft, [f for f in files if isinstance(f, CustomPalette)])
    for presets in all_presets:
        if strip:
            add_segments(draft, strip, presets)
            ground = _ground(draft, strip, presets, palettes)
            _add_playlists(draft, presets, _add_looks(draft, presets, ground))
    return draft
