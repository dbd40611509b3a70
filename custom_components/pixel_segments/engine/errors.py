"""Refusal of what a person typed or chose."""


class InputError(Exception):
    """Bad input, named by a translation key and its placeholders."""

    def __init__(self, key: str, **placeholders: object) -> None:
        super().__init__(key, placeholders)
        self.key = key
        # The input may be of any length, and is quoted back.
        self.placeholders = {
            name: str(value)[:200] for name, value in placeholders.items()
        }
