"""From what is entered to the request that a train in preparation starts with."""

from typing import Any

from ...core.fields import Record
from ...core.train.journey import without_blanks
from ...core.train.particulars import HEADING, PARTICULARS
from ...core.train.whole_test import STROKE
from ...core.yard.details import OF_DIRECTION, START, YARD, Directions, with_direction
from ..submission import Editions, submit
from ..typed_text import query_fraction

_BESIDE_THE_TRAIN = Record({**PARTICULARS.fields, **YARD.fields})


def starting_request(data: Any, directions: Directions, editions: Editions) -> dict[str, Any]:
    """Raises `InputError` for what a check would refuse. A train that may not go can still be prepared."""
    request = with_direction(data, directions) if isinstance(data, dict) else data
    submit(request, editions, _BESIDE_THE_TRAIN)
    return dict(without_blanks(request))


def from_draft(typed: Any, directions: Directions) -> Any:
    """The entry page's strings as a request. A tail wagon typed there is the documents', and has still to be read."""
    data = START.from_text(typed)
    if not isinstance(data, dict):
        return data
    # A phone may have been away while its direction was removed. The figures that it had then stand.
    unsaid = {
        *HEADING.fields,
        *(OF_DIRECTION if str(data.get("direction")) in directions else ["direction"]),
        "tail_wagon",
    }
    unsaid |= set() if STROKE in data else {"stroke_stage"}
    kept = {name: value for name, value in data.items() if name not in unsaid}
    tail = data.get("tail_wagon")
    return query_fraction(kept | {"documented_tail_wagon": "".join(tail.split()) if isinstance(tail, str) else tail})
