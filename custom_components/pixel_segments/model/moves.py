"""Keeping the picture when an edit changes which segment is whose part."""

from dataclasses import replace

from .mixed import Mixed
from .parts import Lights


def keep_picture(key: str, before: Lights, after: Lights) -> None:
    """Have a segment's LEDs show what they did. Call it for wholes before parts."""
    is_new = key not in before.states
    whole = after.nesting.whole_of.get(key)
    if not is_new and before.painter(key) not in (key, after.painter(key)):
        after.states[key] = before.detached(key)
    if whole is None or key in before.nesting.whole_of:
        return
    if whole not in before.states:
        if is_new:
            after.take_over(key, after.states[whole])
        return
    if not is_new and (before.lit_areas(key) or not before.lit_areas(whole)):
        return
    # It is new, or was transparent, so its LEDs showed the whole.
    shown, state = before.appearance(whole), after.states[whole]
    if not Mixed.parse(shown.effect) and shown.on and not before.is_showing(whole):
        look = replace(state.look, effect=None, color=shown.color)
        state = replace(state, follows=False, look=look, look_name=None)
    elif not before.is_showing(whole):
        state = replace(state, on=False)
    for each in [key] if is_new else before.nesting.within(key):
        after.take_over(each, state)
