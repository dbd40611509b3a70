"""The effect that a whole reports while its parts differ.

A scene keeps only on, brightness, color and effect. So this name says all else that the
whole needs to come back without taking its parts over: what its own picture is, and how
bright its LEDs outside any part are.
"""

from dataclasses import dataclass
import re

_NAME = re.compile(r"Mixed ([0-9a-f]{8})(?:(?:, rest (off|[0-9]{1,3}))?: (.+))?")


@dataclass(frozen=True, slots=True)
class Mixed:
    """For example `Mixed 1f0c93ab, rest 40: Rainbow`."""

    code: str
    """A checksum of what the parts show."""
    effect: str | None = None
    """The whole's own picture, if that shows anywhere."""
    rest: int | None = None
    """The brightness outside the parts, if it is not the whole's; 0 is off."""

    def __str__(self) -> str:
        if self.effect is None:
            return f"Mixed {self.code}"
        rest = "" if self.rest is None else f", rest {self.rest or 'off'}"
        return f"Mixed {self.code}{rest}: {self.effect}"

    @classmethod
    def parse(cls, name: str) -> Mixed | None:
        """Read a name, if it is one of these."""
        if not (found := _NAME.fullmatch(name)):
            return None
        code, rest, effect = found.groups()
        level = rest and (0 if rest == "off" else min(255, int(rest)))
        return cls(code, effect, None if rest is None else int(level))
