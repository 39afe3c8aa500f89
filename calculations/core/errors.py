"""Bad input, reported field by field."""

from collections.abc import Iterable
from typing import NamedTuple

from .messages import Message


class FieldError(NamedTuple):
    field: str
    code: str
    message: Message


class InputError(ValueError):
    """Every fault found in one input. `status` is the HTTP status that it maps to."""

    status = 400

    def __init__(self, errors: Iterable[FieldError]) -> None:
        self.errors = list(errors)
        super().__init__(self.errors)

    def __str__(self) -> str:
        return "; ".join(f"{error.field}: {error.message}" for error in self.errors)


def refusal(field: str, code: str, text: Message) -> InputError:
    return InputError([FieldError(field, code, text)])
