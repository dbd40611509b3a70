"""Answering a command that cannot be carried out."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from homeassistant.components.websocket_api import (
    ERR_NOT_FOUND,
    ERR_SERVICE_VALIDATION_ERROR,
    ActiveConnection,
)
from homeassistant.exceptions import ServiceValidationError

from ..model.errors import translated_errors


class GoneError(Exception):
    """What the card refers to has been removed since it was drawn."""


@contextmanager
def refusals(connection: ActiveConnection, message: dict[str, Any]) -> Iterator[None]:
    """Send bad input back as a translated error. Core would also log it as a fault."""
    try:
        with translated_errors():
            yield
    except GoneError:
        connection.send_error(message["id"], ERR_NOT_FOUND, "It no longer exists.")
    except ServiceValidationError as error:
        connection.send_error(
            message["id"],
            ERR_SERVICE_VALIDATION_ERROR,
            str(error),
            translation_key=error.translation_key,
            translation_domain=error.translation_domain,
            translation_placeholders=error.translation_placeholders,
        )
