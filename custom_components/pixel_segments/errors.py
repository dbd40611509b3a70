"""Translation of refused input, at the boundary to Home Assistant."""

from collections.abc import Iterator
from contextlib import contextmanager

from homeassistant.exceptions import ServiceValidationError

from .const import DOMAIN
from .engine.errors import InputError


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
