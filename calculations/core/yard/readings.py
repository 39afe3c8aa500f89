"""Which value of each reading stands. Only a later, credible reading of the same thing replaces a failed one."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..messages import message as _
from ..norms import Norms
from ..train.braketest import DOUBTFUL, FAILED, INCOMPLETE, PASSED, RECORDED, Measurement, judge_test
from ..train.model import Result, Train
from ..train.wagons import check_digit_holds
from ..train.whole_test import CHARGE, READINGS, STROKE, TIGHTNESS
from .events import Event
from .history import is_current, standing
from .steps import TAIL_PRESSURE, TAIL_WAGON, TIGHTNESS_IV

JUDGED_BY = {TAIL_PRESSURE: CHARGE, TIGHTNESS_IV: TIGHTNESS}
OF_STROKE = ("tail_brake", "stroke_stage")
_WORST_LAST = (PASSED, RECORDED, DOUBTFUL, INCOMPLETE, FAILED)


class Taken(NamedTuple):
    """The reading that stands. `outlived` means that it failed by a value that has been replaced since."""

    event: Event
    measurement: Measurement
    outlived: bool = False


class Readings(NamedTuple):
    """`given` are the particulars with every reading that stands; `each` judges all that were ever taken."""

    taken: dict[str, Taken]
    given: dict[str, Any]
    each: dict[tuple[str, str], Measurement]


class Bench(NamedTuple):
    """What readings are held against. `tail_wagon` is the one that the documents name."""

    train: Train
    result: Result
    norms: Norms
    tail_wagon: str | None

    def measure(self, field: str, given: Mapping[str, Any]) -> Measurement:
        if field == TAIL_WAGON:
            return self._match(given.get(field))
        return next(m for m in judge_test(self.train, self.result, given, self.norms) if m.field == field)

    def _match(self, read: str | None) -> Measurement:
        numbers = [wagon.number for wagon in self.train.wagons]
        status, limit = PASSED, _("it is matched with the documents")
        if read and read in numbers[:-1] and read != numbers[-1]:
            status = FAILED
            limit = _(
                "the list has it at {position} of {count}; are wagons missing, or is the list reversed",
                position=numbers.index(read) + 1,
                count=len(numbers),
            )
        elif self.tail_wagon is None:
            status, limit = RECORDED, _("there is no list to match it with")
            if read and not (read.isascii() and read.isdigit() and check_digit_holds(read)):
                status, limit = DOUBTFUL, _("its check digit does not hold; read it again")
        elif read and read != self.tail_wagon:
            status, limit = FAILED, _("the documents name another wagon; read it again, or have the list corrected")
        return Measurement(TAIL_WAGON, read, status, limit)


def with_value(events: Sequence[Event], field: str) -> list[Event]:
    return [event for event in events if field in event.values]


def settle(events: Sequence[Event], bench: Bench, given: Mapping[str, Any], fresh_start: Event | None) -> Readings:
    """`events` are in order. A fresh start puts good readings out of date, and leaves the failed ones."""
    found = Readings({}, dict(given), {})
    for field in (*READINGS, TAIL_WAGON):
        judged = {e.id: _judged(field, e, events, bench, found.given) for e in with_value(events, field)}
        found.each.update({(name, field): taken.measurement for name, taken in judged.items()})
        if field == TAIL_WAGON:
            # Another wagon may be last by now, and its number must be read in any case.
            judged = {name: taken for name, taken in judged.items() if is_current(taken.event, fresh_start)}
        if taken := _standing(judged, fresh_start):
            found.taken[field] = taken
            if not taken.outlived:
                found.given.update(_with_its_terms(field, taken.event))
    return found


def _with_its_terms(field: str, event: Event) -> dict[str, Any]:
    names = (field, *OF_STROKE) if field == STROKE else (field,)
    return {name: event.values[name] for name in names if name in event.values}


def _judged(field: str, event: Event, events: Sequence[Event], bench: Bench, given: Mapping[str, Any]) -> Taken:
    values = {**given, **_with_its_terms(field, event)}
    now = bench.measure(field, values)
    for terms in _terms_then(field, event, events) if now.status != FAILED else ():
        if (then := bench.measure(field, values | terms)).status == FAILED:
            return Taken(event, then, outlived=True)
    return Taken(event, now)


def _terms_then(field: str, event: Event, events: Sequence[Event]) -> list[dict[str, Any]]:
    """What the reading was judged by when it was taken."""
    earlier = [each for each in events if each.at <= event.at]
    if basis := JUDGED_BY.get(field):
        return [{basis: each.values[basis]} for each in standing(with_value(earlier, basis))]
    if field != STROKE:
        return []
    said = {name: last_value(earlier, name) for name in OF_STROKE if with_value(events, name)}
    return [said | _with_its_terms(field, event)]


def _standing(judged: dict[str, Taken], fresh_start: Event | None) -> Taken | None:
    def lifts(later: Event, earlier: Event) -> bool:
        return judged[later.id].measurement.credible or judged[earlier.id].measurement.status != FAILED

    left = [judged[event.id] for event in standing([taken.event for taken in judged.values()], lifts)]
    left = [taken for taken in left if taken.measurement.status == FAILED or is_current(taken.event, fresh_start)]
    return max(reversed(left), key=lambda taken: _WORST_LAST.index(taken.measurement.status), default=None)


def last_value(events: Sequence[Event], name: str) -> Any:
    stated = standing(with_value(events, name))
    return stated[-1].values[name] if stated else None
