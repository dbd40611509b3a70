"""A playlist for each of WLED's."""

from collections.abc import Mapping

from ..const import MAX_ITEM_SECONDS, MAX_PLAYLIST_ITEMS, MAX_TRANSITION_SECONDS
from ..model.playlist import Item, Playlist
from .presets import Rotation, Step


def _item(step: Step, look: str) -> Item:
    # WLED stays for ever on an entry that has no time.
    duration = min(MAX_ITEM_SECONDS, max(1, step.duration or MAX_ITEM_SECONDS))
    transition = min(step.transition, duration, MAX_TRANSITION_SECONDS)
    return Item(effect=look, duration=duration, transition=transition)


def make_playlist(
    rotation: Rotation, looks: Mapping[int, str]
) -> tuple[Playlist | None, list[str]]:
    """Return the playlist, given each preset's look, and the keys of what differs."""
    steps = [step for step in rotation.steps if step.preset in looks]
    if not steps:
        return None, []
    notes = ["fewer_items"] if len(steps) < len(rotation.steps) else []
    if any(0 < step.duration < 1 for step in steps):
        notes.append("short_items")
    rounds, shuffle = rotation.rounds, rotation.shuffle
    if rounds and len(steps) * rounds >= MAX_PLAYLIST_ITEMS:
        rounds = 0
        notes.append("endless")
    steps *= rounds or 1
    if rounds and rotation.end in looks and not shuffle:
        steps.append(Step(rotation.end, 1, steps[-1].transition))
    elif rounds and rotation.end:
        notes.append("no_ending")
    items = tuple(_item(step, looks[step.preset]) for step in steps)
    return Playlist(items=items, repeat=not rounds, shuffle=shuffle), notes
