"""Work that repeats on its own thread, so that a slow terminal delays nothing else."""

from collections.abc import Callable
import threading
from typing import Self


class Repeater:
    """Calls `work` while its block runs, and once more at the end."""

    def __init__(self, work: Callable[[], None], seconds: float) -> None:
        self._work = work
        self._seconds = seconds
        self._ending = threading.Event()
        self._thread = threading.Thread(target=self._run, daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_) -> None:
        self._ending.set()
        self._thread.join(2)

    def _run(self) -> None:
        while not self._ending.wait(self._seconds):
            self._work()
        self._work()
