"""A look for each of WLED's presets."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from homeassistant.util.color import color_rgbw_to_rgb, color_temperature_to_rgb
import numpy as np

from ..engine.arrays import Rgb
from ..engine.color.curves import to_lightness
from ..engine.color.model import Color
from ..engine.layout.folding import Folding
from ..engine.layout.zones import Area, Span
from ..engine.pictures.palettes import DEFAULT_PALETTE
from ..model.coloring import MAIN_COLOR, THREE_COLORS, TWO_COLORS
from ..model.look import CLOCK, PIXELS, TEXT, ZONES, Look, Sign, Zone
from ..model.wled.effects import Counterpart, Fit
from ..model.wled.palettes import WLED_PALETTES
from .numbering import Holes, closed_up
from .presets import Cut, Preset
from .report import APPROXIMATED, Report

_BLACK = (0, 0, 0)
_MIDDLE = 128
# From the middle of WLED's slider to either end: four times as fast or as slow.
_SPEED_RANGE = 30
_PERCENT = 98
# The ids of palette0.json, up to 0.15 and from 16 on. Later files count down.
_FIRST_CUSTOM, _FIRST_CUSTOM_IN_16 = 255, 200
_TIME_MARKS = ("#TIME", "#HH", "#MM", "#DATE", "#DD")


@dataclass(frozen=True, kw_only=True, slots=True)
class Ground:
    """What presets are laid on."""

    width: int
    height: int | None
    """None for a strip."""
    pixels: int
    holes: Holes
    hears: bool
    palettes: Mapping[int, str]
    """Our names for the custom palettes, by number."""


def _rgb(color: Color) -> Rgb:
    if color.kelvin:
        red, green, blue = map(round, color_temperature_to_rgb(color.kelvin))
        return red, green, blue
    red, green, blue, *white = color.channels
    return color_rgbw_to_rgb(red, green, blue, *white or [0])


def _brightness(share: float) -> int:
    """Return ours for a share of the light. WLED's brightness is linear."""
    return max(1, round(255 * float(to_lightness(np.array(share, np.float32)))))


def _intensity(cut: Cut, counterpart: Counterpart) -> float:
    if cut.effect == _PERCENT:
        return max(0, 100 - abs(100 - cut.intensity))
    if not counterpart.takes_intensity:
        return counterpart.intensity
    ours = np.interp(cut.intensity, (0, _MIDDLE, 255), (0, counterpart.intensity, 100))
    return round(float(ours))


class LookMaker:
    """Makes one preset's look, and keeps what differs from WLED's for the report."""

    def __init__(self, preset: Preset, ground: Ground) -> None:
        self._ground = ground
        self._notes: list[tuple[str, dict[str, object]]] = []
        self.look = self._whole_look(preset)

    def report_as(self, name: str, report: Report) -> None:
        """Note what was approximated."""
        for key, facts in self._notes:
            report.note(APPROXIMATED, name, key, **facts)

    def _note(self, key: str, **facts: object) -> None:
        self._notes.append((key, facts))

    def _whole_look(self, preset: Preset) -> Look:
        if preset.switches_map:
            self._note("switches_map")
        lit = [cut for cut in preset.cuts if cut.is_on and cut.level]
        if not (lit and preset.is_on):
            return Look(color=Color(_BLACK))
        top = max(cut.level for cut in lit)
        zones = [self._zone(cut, round(255 * cut.level / top), len(lit)) for cut in lit]
        brightness = preset.brightness and _brightness(preset.brightness * top / 255**2)
        (first, *others) = zones
        if not others and first.area == Area() and not any(first.background):
            look = first.look
        else:
            look = Look(effect=ZONES, color=first.look.color, zones=tuple(zones))
        if look.listens and not self._ground.hears:
            self._note("needs_sound")
        return replace(look, brightness=brightness)

    def _zone(self, cut: Cut, level: int, zones: int) -> Zone:
        area, look = self._area(cut.area), self._look(cut)
        if look.effect == CLOCK:
            if zones == 1 and not area.across.length:
                area = Area()
            else:
                self._note("clock_in_zone")
                look = Look(color=Color(_BLACK))
        counterpart = cut.counterpart
        is_drawn = counterpart and counterpart.background and not look.sign
        return Zone(
            area=area,
            look=look,
            level=level,
            background=_rgb(cut.colors[1]) if is_drawn and look.effects else _BLACK,
            among=self._ground.pixels if area.across.length else 0,
        )

    def _area(self, area: Area) -> Area:
        """Return an area without its bounds if it covers all, so that it fits any."""
        ground, across, down = self._ground, area.across, area.down
        if across.length:
            start, stop = (
                closed_up(number, ground.holes)
                for number in (across.start, across.start + across.length)
            )
            across = replace(across, start=start, length=stop - start)
        covers = (
            not across.start
            and (across.length is None or across.length >= ground.width)
            and not (
                down and (down.start or 0 < (down.length or 0) < (ground.height or 0))
            )
        )
        if not covers:
            return replace(area, across=across)
        is_flat = down and (
            area.transposed or {across.folding, down.folding} != {Folding()}
        )
        return Area(
            Span(folding=across.folding),
            Span(folding=down.folding) if down and is_flat else None,
            area.transposed,
        )

    def _look(self, cut: Cut) -> Look:
        main, second, third = cut.colors
        plain = Look(color=main)
        if cut.pixels:
            return replace(
                plain, effect=PIXELS, pixels=cut.pixels[: 3 * self._ground.pixels]
            )
        if (counterpart := cut.counterpart) is None:
            self._note("unknown_effect", number=cut.effect)
            return plain
        if counterpart.effect is None:
            if counterpart.fit is not Fit.SAME:
                self._note("no_effect", theirs=counterpart.name)
            return plain
        speed = counterpart.speed + (cut.speed - _MIDDLE) / _MIDDLE * _SPEED_RANGE
        look = replace(
            plain, effect=counterpart.effect, speed=min(100, max(0, round(speed)))
        )
        if look.needs_matrix and not (cut.area.down or self._ground.height):
            self._note("flat_effect", theirs=counterpart.name)
            return plain
        if look.effect == TEXT:
            return self._lettering(look, cut)
        if counterpart.effect != counterpart.name or counterpart.fit is Fit.ROUGH:
            key = "rough_effect" if counterpart.fit is Fit.ROUGH else "like_effect"
            self._note(key, theirs=counterpart.name, ours=counterpart.effect)
        return replace(
            look,
            second_color=_rgb(second),
            third_color=_rgb(third),
            intensity=_intensity(cut, counterpart),
            palette=self._palette(cut, counterpart),
        )

    def _lettering(self, look: Look, cut: Cut) -> Look:
        background = _rgb(cut.colors[1])
        if not cut.name or cut.name.startswith(_TIME_MARKS):
            self._note("clock")
            sign = Sign(kind=CLOCK, background=background)
            return replace(look, effect=CLOCK, sign=sign)
        self._note("text")
        return replace(look, sign=Sign(kind=TEXT, text=cut.name, background=background))

    def _palette(self, cut: Cut, counterpart: Counterpart) -> str:
        if not cut.palette:
            own = counterpart.palette or DEFAULT_PALETTE
            is_lone = all(each.is_black for each in cut.colors[1:])
            return MAIN_COLOR if is_lone and own == THREE_COLORS else own
        if cut.palette in WLED_PALETTES:
            theirs, ours = WLED_PALETTES[cut.palette]
            if ours not in (MAIN_COLOR, TWO_COLORS, THREE_COLORS, theirs):
                self._note("like_palette", theirs=theirs.removeprefix("* "), ours=ours)
            return ours
        is_older = cut.palette > _FIRST_CUSTOM_IN_16
        number = (_FIRST_CUSTOM if is_older else _FIRST_CUSTOM_IN_16) - cut.palette
        if number not in self._ground.palettes:
            self._note("no_palette", number=number)
        return self._ground.palettes.get(number, DEFAULT_PALETTE)
