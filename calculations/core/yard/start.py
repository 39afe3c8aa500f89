"""Where a train in preparation starts from, and what has been corrected since."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime
from types import MappingProxyType
from typing import Any, NamedTuple

from ..errors import FieldError, InputError
from ..messages import message as _
from ..norms import Norms, series_key
from ..train.braketest import printed_series
from ..train.journey import Journey, without_blanks
from ..train.particulars import MEASUREMENTS
from .details import DETAILS, ON_THE_WAY, START
from .events import CORRECTED, CUT_OUT, DETACHED, EVENT, OF_WAGON, VALUES, Event
from .fresh_start import other_locomotives
from .history import is_current, standing
from .steps import HAND_BRAKES, RESERVOIR, SKID_SHOES, TAIL_WAGON

Request = dict[str, Any]
# Main reservoirs that the depot has entered before: litres by series, then by the locomotive's number.
Reservoirs = Mapping[str, Mapping[str, int]]
_DIGITS = 8
_NIL = "ffffffff-0000-0000-0000-"
_LONG_AGO = datetime(1970, 1, 1, tzinfo=UTC)


class OnTheWay(NamedTuple):
    """The certificate that a short test is for, as it stood when the test began.

    `attached` are the numbers of wagons that have joined since the last test. `overtaken` means that somebody else has
    added a line since, or that the certificate has ended.
    """

    journey: Journey
    place: str
    attached: tuple[str, ...] = ()
    overtaken: bool = False


class Start(NamedTuple):
    """`request` is a certificate's body with the fields of `YARD`, as it was given. If `strict`, no step is skipped."""

    request: Mapping[str, Any]
    on_the_way: OnTheWay | None = None
    reservoirs: Reservoirs = MappingProxyType({})
    strict: bool = False

    def read(self) -> Request:
        return START.clean(dict(self.request))

    def as_event(self, read: Request) -> Event:
        """What was measured before the test began. Any later reading replaces it."""
        names = (*MEASUREMENTS.fields, HAND_BRAKES, SKID_SHOES, TAIL_WAGON)
        values = {name: read[name] for name in names if name in self.request and read[name] is not None}
        return Event("", _LONG_AGO, values={} if self.on_the_way else values)

    def old_faults(self) -> list[Event]:
        """The wagons that the certificate names as faulty or cut out, as marks that the test begins with."""
        journey = self.on_the_way and self.on_the_way.journey
        states = [*dict.fromkeys(journey.wagons_off, CUT_OUT).items(), *journey.faulty.items()] if journey else []
        return [
            Event(f"{_NIL}{at:012}", _LONG_AGO, wagon=number, state=state) for at, (number, state) in enumerate(states)
        ]


def corrected(start: Start, read: Request, events: Sequence[Event], norms: Norms) -> Request:
    """The request with each detail as it was last stated."""
    request = dict(read)
    for name in DETAILS.fields:
        if stated := standing([event for event in events if name in event.details]):
            value = stated[-1].details[name]
            if value is not None or not START.fields[name].required:
                request[name] = START.fields[name].default if value is None else value
    other = next(reversed(other_locomotives(read, events)), None)
    for name in (RESERVOIR, "linked_locomotives"):
        stated = standing(
            [e for e in events if (e is other or is_current(e, other)) and name in {**e.values, **e.details}]
        )
        values = [{**event.values, **event.details}[name] for event in stated]
        request[name] = max(filter(None, values), default=None) if stated or other else request[name]
    if not start.on_the_way:
        request["locomotives"] = _locomotives(read, request, norms)
    return request


def _locomotives(before: Request, after: Request, norms: Norms) -> list[Request] | None:
    """A train that counts its one locomotive counts the one that is named."""
    category, series = norms.categories.get(after["category"]), printed_series(after, norms)
    units: list[Request] | None = after["locomotives"]
    if not (category and category.counts_locomotives and series) or after["multiple_unit"]:
        return units
    renamed = series_key(before["locomotive_series"] or "") != series_key(series.name)
    if not units or (renamed and len(units) == 1 and series_key(units[0]["series"] or "") != series_key(series.name)):
        return [{"series": series.name}]
    return units


def remembered_reservoir(request: Request, reservoirs: Reservoirs, norms: Norms) -> int | None:
    """This locomotive's own. For a series with no listed figure, else its largest, whose norm is the strictest."""
    known, series = reservoirs.get(series_key(request["locomotive_series"] or ""), {}), printed_series(request, norms)
    listed, own = series and series.reservoir_l, known.get(series_key(request["locomotive_number"] or ""))
    if listed:
        return own if own and own > listed else None
    return own or max(known.values(), default=None)


def require_fitting(event: Event, start: Start, norms: Norms) -> None:
    """Raise `InputError` for an event that cannot be about this train."""
    if errors := list(_misfits(event, start.read(), start.on_the_way is not None, norms)):
        raise InputError(errors)


def _misfits(event: Event, read: Request, on_the_way: bool, norms: Norms) -> Iterator[FieldError]:
    numbers = [wagon["number"] for wagon in read["wagons"] or ()]
    axles = read["axles"] or sum(wagon["axles"] for wagon in read["wagons"] or ())
    changes_list = event.marks_wagon and (event.state == DETACHED or event.values.keys() & CORRECTED)
    if (event.position or 0) > len(numbers):
        yield EVENT.error("position", "out_of_range", _("the train has only {count} wagons", count=len(numbers)))
    elif event.wagon and event.position and event.wagon != numbers[event.position - 1]:
        yield EVENT.error("wagon", "conflict", _("the list has another number at that position"))
    elif event.wagon and event.wagon not in numbers and ((numbers and all(numbers)) or changes_list):
        yield EVENT.error("wagon", "unknown_wagon", _("the train's list does not have {number}", number=event.wagon))
    elif event.wagon and event.wagon not in numbers and len(event.wagon) < _DIGITS:
        yield EVENT.error("wagon", "bad_wagon_number", _("must be eight digits"))
    if on_the_way and (changes_list or event.details.keys() - ON_THE_WAY):
        text = _("a short test cannot change this; enter the change on the certificate's reverse")
        yield FieldError("state" if changes_list else "details", "not_on_the_way", text)
    if event.marks_wagon and event.values.keys() - CORRECTED and (event.position or event.wagon in numbers):
        yield OF_WAGON.error("pressing_tf", "conflict", _("cannot be combined with a wagon list, which gives it"))
    if event.step and event.values.get(HAND_BRAKES, 0) > axles:
        yield VALUES.error(HAND_BRAKES, "too_many_axles", _("more than the train's {axles} axles", axles=axles))
    if (category := without_blanks(dict(event.details)).get("category")) and category not in norms.categories:
        yield DETAILS.error("category", "unknown_code", _("choose one of: {codes}", codes=list(norms.categories)))
