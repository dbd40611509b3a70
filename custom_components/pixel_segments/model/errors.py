"""Refusal of what a person typed or chose."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.exceptions import ServiceValidationError

from ..const import DOMAIN


class InputError(Exception):
    """Bad input, named by a translation key and its placeholders."""

    def __init__(self, key: str, **placeholders: object) -> None:
        super().__init__(key, placeholders)
        self.key = key
        # The input may be of any length, and is quoted back.
        self.placeholders = {
            name: str(value)[:200] for name, value in placeholders.items()
        }


@contextmanager
def translated_errors() -> Iterator[None]:
    """Turn refused input into the error that an action's caller sees."""
    try:
        yield
    except InputError as error:
        raise ServiceValidationError(
            translation_domain=DOMAIN,
            translation_key=error.key,
            translation_placeholders=error.placeholders,
        ) from error
