"""How commands to a whole or a part change the states around it."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from homeassistant.components.light import (
    ATTR_BRIGHTNESS,
    ATTR_EFFECT,
)

from ..engine.color.model import WHITE, Color
from ..engine.pictures.effects import EFFECTS, SOUND_EFFECTS
from . import commands
from .coloring import is_dark
from .errors import InputError
from .family import Appearance
from .library import Abilities, Library
from .look import CLOCK, LIVE, OWN_PICTURES, SAME_AS_WHOLE, Look
from .mixed import Mixed
from .names import find
from .nesting import Nesting
from .playlist import Playing
from .state import SegmentState
from .streams import StreamedFamily

# What each light within a whole reported, by the code in the whole's mixed effect.
type MixedPictures = Mapping[str, Mapping[str, Appearance]]


class Lights(StreamedFamily):
    """Carries out commands on a working copy of states."""

    def __init__(
        self,
        nesting: Nesting,
        states: dict[str, SegmentState],
        library: Library,
        *,
        remembered: MixedPictures,
        is_blank: Callable[[Look, str, str], bool],
        abilities: Callable[[str], Abilities],
    ) -> None:
        """`is_blank` tells whether a painter's pixels or gauge leave a segment dark."""
        super().__init__(nesting, states)
        self.library = library
        self._remembered = remembered
        self._is_blank = is_blank
        self._abilities = abilities

    def turn_on(self, key: str, arguments: Mapping[str, Any]) -> None:
        """Apply the arguments of `light.turn_on`."""
        if self._adjusts_stream(key, arguments):
            self._dim_stream(key, arguments.get(ATTR_BRIGHTNESS))
        elif commands.names_look(arguments):
            self.paint(key, arguments, commands.turn_on)
        else:
            self._light(key, arguments.get(ATTR_BRIGHTNESS))

    def set_effect(self, key: str, arguments: Mapping[str, Any]) -> None:
        """Apply an effect and its settings. Settings alone take over no part."""
        if commands.names_look(arguments):
            self.paint(key, arguments, commands.set_effect)
            return
        settings = {k: v for k, v in arguments.items() if k in commands.SETTINGS}
        changed = {
            each: commands.set_effect(
                self.detached(key) if each == key else self.states[each],
                settings,
                self.library,
            )
            for each in self.nesting.within(key)
            if settings
            and (
                each == key
                or self.states[each].look.effect
                or self.states[each].playing
            )
        }
        for each, state in changed.items():
            before = self.states[each]
            self.states[each] = replace(state, on=before.on, started=before.started)
        if ATTR_BRIGHTNESS in arguments or not (settings and self.lit_areas(key)):
            self._light(key, arguments.get(ATTR_BRIGHTNESS))

    def turn_off(self, key: str) -> None:
        """Make all of a segment's LEDs dark. Each whole remembers what was lit."""
        for each in self.nesting.within(key):
            if self.nesting.parts_of(each) and (lit := self.lit_areas(each)):
                self.change(each, was_lit=tuple(lit))
            muted = self.states[each].muted or bool(self.stream_over(each))
            self.change(each, on=False, muted=muted)

    def adjust(self, key: str, settings: Mapping[str, Any]) -> None:
        """Change settings of a segment's own look, as its other entities do."""
        self.states[key] = commands.adjust(self.states[key], **settings)

    def stay_on(self, key: str, effect: str) -> None:
        """Leave a playlist for one of its items, which goes on as it is."""
        state = self.states[key]
        if effect not in self.library.looks and effect not in (*EFFECTS, CLOCK):
            self._make_plain(key, state.look.color)
            return
        stayed = commands.with_effect(state, effect, self.library)
        self.states[key] = replace(
            stayed, started=state.started, brightness=state.brightness
        )

    def leave_unfit(self, key: str) -> None:
        """Go back to the plain color, on a segment that is a matrix no more."""
        if not (self._abilities(key).matrix or self._suits_strip(self.states[key])):
            self._make_plain(key, self.states[key].look.color)

    def end_effect(self, key: str, *, dark: bool) -> None:
        """Go back to the plain color, wherever a segment's effect shows."""
        for each in self.nesting.within(key):
            if dark and self.painter(each) == key:
                self.change(each, on=False)
        self._make_plain(key, self.states[key].look.color)

    def paint(
        self, key: str, arguments: Mapping[str, Any], command: commands.Command
    ) -> None:
        """Give a segment a picture, which takes over its parts."""
        typed = arguments.get(ATTR_EFFECT, "")
        if typed == LIVE and not self.library.is_saved(typed):
            # A scene that was made during a stream: there was nothing under that.
            self.turn_off(key)
            self._unmute(key)
            self._dim_stream(key, arguments.get(ATTR_BRIGHTNESS))
            return
        self._unmute(key)
        if not self.library.is_saved(typed) and (mixed := Mixed.parse(typed)):
            self._restore(key, mixed, arguments)
            return
        if (
            self.nesting.parts_of(key)
            and not commands.names_color(arguments)
            and commands.means_no_effect(typed, self.library)
        ):
            self._stop_effects(key, arguments.get(ATTR_BRIGHTNESS))
            return
        state = self._own_picture(key, arguments, command)
        self._refuse_unfit(key, state, is_named=bool(typed))
        self.states[key] = replace(state, exact_brightness=None)
        for part in list(self.nesting.within(key))[1:]:
            self.take_over(part, state)

    def take_over(self, part: str, whole: SegmentState) -> None:
        """Have a part show its share of a whole's picture."""
        # A plain color is copied. Its light then reports all there is to know, so a
        # scene may leave the part alone while it changes the whole.
        follows = bool(whole.follows or whole.look.effect or whole.look_name)
        self.change(
            part,
            on=whole.on,
            brightness=whole.brightness,
            exact_brightness=None,
            follows=follows,
            look=replace(self.states[part].look, effect=None, color=whole.look.color),
            look_name=None,
        )

    def settle(self, key: str) -> None:
        """Bring what a whole keeps about its parts up to date."""
        if self.states[key].muted and self.streams.keys().isdisjoint(
            (key, *self.nesting.around(key))
        ):
            self.change(key, muted=False)
        if lit := self.lit_areas(key):
            self.change(key, was_lit=())
        if not self.nesting.has_rest(key):
            levels = [self.states[area].brightness for area in lit]
            brightness = max(levels, default=self.states[key].brightness)
            self.change(key, on=bool(lit), brightness=brightness)

    def detached(self, key: str) -> SegmentState:
        """Return a part's state with its own copy of what it shows."""
        state = self.states[key]
        if not state.follows:
            return state
        shown = self.states[self.painter(key)]
        own = state.look
        look = replace(shown.look, pixels=own.pixels, gauge=own.gauge, sign=own.sign)
        if not (self._abilities(key).matrix or self._suits_strip(shown)):
            shown = replace(shown, look_name=None, playing=None)
            look = replace(look, effect=None)
        if look.effect in OWN_PICTURES:
            # These are drawn to the whole's length.
            look = replace(look, effect=None)
        return replace(
            state,
            follows=False,
            look=look,
            look_name=shown.look_name,
            palette_implied=shown.palette_implied,
            started=shown.started,
            playing=shown.playing,
        )

    def _suits_strip(self, state: SegmentState) -> bool:
        playing = state.playing and self.library.needs_matrix(state.look_name or "")
        return not (playing or state.look.needs_matrix)

    def _refuse_unfit(self, key: str, state: SegmentState, *, is_named: bool) -> None:
        abilities, name = self._abilities(key), state.look_name or state.look.effect
        if not (abilities.matrix or state.follows or self._suits_strip(state)):
            raise InputError("needs_matrix", name=name)
        listens = not state.look_name and name in SOUND_EFFECTS
        if is_named and listens and not abilities.hearing:
            raise InputError("no_sound", name=name)

    def _own_picture(
        self, key: str, arguments: Mapping[str, Any], command: commands.Command
    ) -> SegmentState:
        """Return a segment's state after a command, starting from what it reports."""
        state, showing = self.states[key], self.is_showing(key)
        shown = self.appearance(key)
        brightness = arguments.get(ATTR_BRIGHTNESS, shown.brightness)
        if (typed := arguments.get(ATTR_EFFECT)) is None:
            detached = self.detached(key)
            state = detached if detached.look.effect or detached.playing else state
        elif self._means_same_as_whole(key, typed):
            look = replace(state.look, effect=None)
            return replace(
                state, on=True, brightness=brightness, follows=True, look=look
            )
        look = replace(state.look, color=shown.color)
        state = replace(
            state, on=showing, brightness=brightness, follows=False, look=look
        )
        state = command(state, arguments, self.library)
        if not commands.names_color(arguments) and not state.look_name:
            # An effect that is drawn with the light's color needs one that shows.
            color = state.look.color
            if color.is_black and is_dark(state.look, self.library):
                return replace(state, look=replace(state.look, color=WHITE))
        return state

    def _means_same_as_whole(self, key: str, typed: str) -> bool:
        return (
            key in self.nesting.whole_of
            and not self.library.is_saved(typed)
            and bool(find(typed[:40], [SAME_AS_WHOLE]))
        )

    def _stop_effects(self, key: str, brightness: int | None) -> None:
        """Leave each part in its own plain color, and a dark one dark."""
        colors = {
            each: self.states[self.painter(each)].look.color
            for each in self.nesting.within(key)
        }
        for each, color in colors.items():
            self._set_plain(each, WHITE if color.is_black else color)
        if brightness or not self.lit_areas(key):
            self._light(key, brightness)

    def _restore(self, key: str, mixed: Mixed, arguments: Mapping[str, Any]) -> None:
        """Bring back a whole whose parts differed, as a scene does."""
        if not self.nesting.parts_of(key):
            # A light group passes a member's effect on to all the others.
            self.turn_on(key, {k: v for k, v in arguments.items() if k != ATTR_EFFECT})
            return
        self._restore_own(key, mixed, arguments)
        parts = set(self.nesting.within(key)) - {key}
        for part, shown in self._remembered.get(mixed.code, {}).items():
            if part not in parts:
                continue
            with suppress(InputError):
                if not shown.on:
                    self.change(part, on=False)
                elif inner := Mixed.parse(shown.effect):
                    self._restore_own(part, inner, commands.as_arguments(shown))
                else:
                    self.turn_on(part, commands.as_arguments(shown))

    def _restore_own(
        self, key: str, mixed: Mixed, arguments: Mapping[str, Any]
    ) -> None:
        if mixed.effect is None:
            self.change(key, on=False)
            return
        own = {**arguments, ATTR_EFFECT: mixed.effect}
        if mixed.rest:
            own[ATTR_BRIGHTNESS] = mixed.rest
        state = self._own_picture(key, own, commands.turn_on)
        self.states[key] = replace(state, on=mixed.rest != 0, exact_brightness=None)

    def _light(self, key: str, brightness: int | None) -> None:
        """Switch on or dim, and leave each part its own picture."""
        self._unmute(key)
        areas, lit = self.areas(key), self.lit_areas(key)
        if not lit:
            look = self.states[painter := self.painter(key)].look
            if painter != key and self._is_blank(look, painter, key):
                self._stop_following(key, WHITE if look.color.is_black else look.color)
            wanted = [a for a in areas if a in self.states[key].was_lit] or areas
        else:
            wanted = lit if brightness else areas
        for area in wanted:
            if not self.states[area].on:
                self._wake(self.painter(area))
                self.change(area, on=True)
        if brightness:
            self._scale(areas, brightness / max(map(self._exact, wanted)))

    def _wake(self, painter: str) -> None:
        """Make sure that a picture that comes back gives light, and does not flash."""
        if self.is_showing(painter):
            return
        look, playing = self.states[painter].look, self.states[painter].playing
        self.change(
            painter, started=None, playing=playing and Playing(name=playing.name)
        )
        flashes = (
            commands.flashes(playing.name, self.library)
            if playing
            else any(effect.flashes for effect in look.effects)
        )
        dark = self._is_blank(look, painter, painter) or is_dark(look, self.library)
        if flashes or (dark and not playing):
            self._make_plain(painter, WHITE if look.color.is_black else look.color)

    def _make_plain(self, painter: str, color: Color) -> None:
        showing = [
            k for k in self.nesting.within(painter) if self.painter(k) == painter
        ]
        for each in showing:
            self._set_plain(each, color)

    def _stop_following(self, key: str, color: Color) -> None:
        self.change(key, follows=False)
        self._make_plain(key, color)

    def _set_plain(self, key: str, color: Color) -> None:
        look = replace(self.states[key].look, effect=None, color=color)
        self.change(key, follows=False, look=look, look_name=None)
