"""What pricing says about an input: a warning, or a refusal."""

from typing import NamedTuple


class Note(NamedTuple):
    field: str
    message: str


class InputError(ValueError):
    """An input that cannot be priced, by the name it has in a link."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


class MissingInputError(InputError):
    """An input that is needed and was not given."""
