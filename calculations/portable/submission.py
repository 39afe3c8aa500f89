"""The one way from a request to a result, for the page, the API, the command line and the phone."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..core.errors import FieldError, InputError
from ..core.fields import Record
from ..core.norms import Norms
from ..core.train import Result, Train, check, read_train
from ..core.train.braketest import Measurement, judge_test, particulars_faults
from ..core.train.departure import Departure, judge_departure
from ..core.train.particulars import DRAFT_PARTICULARS

# The norms of an edition, or for None those in force. It raises `InputError` for an unknown code.
Editions = Callable[[str | None], Norms]
NO_PARTICULARS = Record({})


class Submission(NamedTuple):
    train: Train
    result: Result
    norms: Norms
    particulars: dict[str, Any]

    @property
    def test(self) -> list[Measurement]:
        return judge_test(self.train, self.result, self.particulars, self.norms)

    @property
    def departure(self) -> Departure:
        return judge_departure(self.train, self.result, self.particulars, self.norms)


def submit(data: Any, editions: Editions, extra: Record = DRAFT_PARTICULARS) -> Submission:
    """Validate and check a request that may also hold the fields of `extra`. Raises `InputError` with every fault."""
    errors: list[FieldError] = []
    particulars: dict[str, Any] = {}
    edition = None
    if isinstance(data, dict):
        edition = data.get("edition")
        if extra.fields:
            particulars = extra.read(extra.pick(data), errors)
            data = {name: value for name, value in data.items() if name not in extra.fields}
    try:
        norms = editions(edition if isinstance(edition, str) else None)
    except InputError as error:
        errors += error.errors
        norms = editions(None)
    try:
        train = read_train(data, norms)
    except InputError as error:
        raise InputError(error.errors + errors) from None
    if errors := [*errors, *particulars_faults(train, particulars, norms)]:
        raise InputError(errors)
    return Submission(train, check(train, norms), norms, particulars)
