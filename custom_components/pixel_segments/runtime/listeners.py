"""Telling entities and subscribers that something has changed."""

from homeassistant.core import CALLBACK_TYPE


class Listeners:
    """Callbacks that take no arguments."""

    def __init__(self) -> None:
        self._callbacks: list[CALLBACK_TYPE] = []

    def add(self, listener: CALLBACK_TYPE) -> CALLBACK_TYPE:
        """Add a callback, and return what removes it."""
        self._callbacks.append(listener)
        return lambda: self._callbacks.remove(listener)

    def notify(self) -> None:
        """Call them all."""
        for listener in tuple(self._callbacks):
            listener()
