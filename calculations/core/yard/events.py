"""What happens to a train in preparation. An event is named by its sender, and is never changed."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from types import MappingProxyType
from typing import Any, NamedTuple

from ..errors import FieldError, InputError
from ..fields import Choice, Field, Flag, Integer, Invalid, Moment, Record, Text
from ..messages import Message
from ..messages import message as _
from ..train.faulty import NOT_APPLIED, NOT_RELEASED
from ..train.journey import without_blanks
from ..train.particulars import IDENTITY, MARKS, MEASUREMENTS
from ..train.request import MAX_WAGONS, TRAIN, WAGON, WagonNumber
from .details import DETAILS
from .steps import ACT, AGAIN, ENDS, HAND_BRAKES, SKID_SHOES, TAIL_WAGON, TITLES, WALK

CUT_OUT, RETESTED, DETACHED = "cut_out", "retested", "detached"
WAGON_STATES = {
    NOT_APPLIED: _("did not apply"),
    NOT_RELEASED: _("did not release"),
    CUT_OUT: _("brake cut out"),
    RETESTED: _("mended and retested"),
    DETACHED: _("set out of the train"),
}
STEP_NAMES = TITLES | {AGAIN: _("Measuring again")}
MOST_EVENTS = 3000
_UUID = re.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


@dataclass(frozen=True)
class Uuid(Field):
    def read(self, value: Any) -> Any:
        digits = value.lower().replace("-", "") if isinstance(value, str) and len(value) <= 36 else ""
        text = "-".join(digits[start:end] for start, end in ((0, 8), (8, 12), (12, 16), (16, 20), (20, 36)))
        if not _UUID.fullmatch(text):
            raise Invalid("not_a_uuid", _("must be a UUID"))
        return text

    def schema(self) -> dict[str, Any]:
        return {"type": "string", "format": "uuid"}


@dataclass(frozen=True)
class Uuids(Uuid):
    def read(self, value: Any) -> Any:
        if not isinstance(value, list) or len(value) > MOST_EVENTS:
            raise Invalid("not_a_list", _("must be a list of UUIDs"))
        return [Uuid.read(self, item) for item in value]

    def schema(self) -> dict[str, Any]:
        return {"type": "array", "items": super().schema()}


def _optional(fields: Mapping[str, Field]) -> Record:
    return Record({name: replace(spec, required=False, default=None) for name, spec in fields.items()})


VALUES = _optional(
    {
        **MEASUREMENTS.fields,
        **{name: TRAIN.fields[name] for name in (HAND_BRAKES, SKID_SHOES)},
        TAIL_WAGON: IDENTITY.fields[TAIL_WAGON],
        "ten_minute_hold": MARKS.fields["ten_minute_hold"],
    }
)
CORRECTED = ("mode", "shoes", "number", "stroke_mm")
# Axle groups know nothing of a single wagon, so one that is cut out brings its own figures.
OF_WAGON = _optional({name: WAGON.fields[name] for name in (*CORRECTED, "axles", "pressing_tf")})
EVENT = Record(
    {
        "id": Uuid(_("Event's id"), required=True),
        "at": Moment(_("Time"), required=True),
        "seen": Uuids(
            _("Events that it follows"),
            hint=_("It replaces these and no others. Absent means that it replaces what is earlier by the clock"),
        ),
        "step": Choice(_("Step"), STEP_NAMES),
        "part": Choice(
            _("Part of the step"),
            {ACT: _("the action"), WALK: _("the walk")} | {name: spec.label for name, spec in VALUES.fields.items()},
            hint=_("Absent means the whole step"),
        ),
        "end": Choice(_("End of the train"), ENDS, hint=_("Absent means both. Alone, it says who has taken that end")),
        "started_at": Moment(_("Start of a timed action")),
        "skipped": Flag(_("Skipped"), default=False),
        "early": Flag(_("Begun without the wait"), default=False),
        "reason": Text(_("Reason"), 200),
        "wagon": WagonNumber(_("Wagon number")),
        "position": Integer(
            _("Position"), 1, MAX_WAGONS, hint=_("In the list as it was given. For a walk, where it ended")
        ),
        "state": Choice(_("State of the wagon"), WAGON_STATES),
        "restart": Flag(_("The test begins again"), default=False),
        "slip": Flag(_("It corrects a slip, and the locomotive is the same"), default=False),
        "handed_at": Moment(_("A blank was handed over by hand at")),
        "figures": Text(_("Figures that were seen"), 64, hint=_("The train's `figures` when the blank was filled in")),
    }
)
_OF_STEP = ("part", "started_at", "skipped", "early")


class Event(NamedTuple):
    id: str
    at: datetime
    by: str = ""
    seen: tuple[str, ...] | None = None
    step: str | None = None
    part: str | None = None
    end: str | None = None
    started_at: datetime | None = None
    skipped: bool = False
    early: bool = False
    reason: str | None = None
    wagon: str | None = None
    position: int | None = None
    state: str | None = None
    restart: bool = False
    slip: bool = False
    handed_at: datetime | None = None
    figures: str | None = None
    values: Mapping[str, Any] = MappingProxyType({})
    # A detail that is None has been cleared.
    details: Mapping[str, Any] = MappingProxyType({})

    @property
    def marks_wagon(self) -> bool:
        return not self.step and bool(self.wagon or self.position)

    @property
    def plain(self) -> dict[str, Any]:
        """As `read_event` takes it."""
        own = {name: getattr(self, name) for name in EVENT.fields if getattr(self, name) not in (None, False)}
        own |= {name: own[name].isoformat() for name in ("at", "started_at", "handed_at") if name in own}
        own |= {} if self.seen is None else {"seen": list(self.seen)}
        return own | {name: dict(part) for name, part in (("values", self.values), ("details", self.details)) if part}


def from_text(data: Any) -> Any:
    """An event whose values are as they were typed. A detail left blank is cleared."""
    if not isinstance(data, dict):
        return data
    read = EVENT.from_text(data)
    if isinstance(details := data.get("details"), dict):
        read["details"] = dict.fromkeys(details) | DETAILS.from_text(details)
    return read | ({"values": _values_of(data).from_text(data["values"])} if "values" in data else {})


def _values_of(data: Mapping[str, Any]) -> Record:
    return VALUES if data.get("step") else OF_WAGON


def read_event(data: Any, by: str = "") -> Event:
    """Raises `InputError` with every fault."""
    errors: list[FieldError] = []
    if not isinstance(data, dict):
        EVENT.clean(data)
    own = EVENT.read({name: value for name, value in data.items() if name not in ("values", "details")}, errors)
    values = without_blanks(_nested(data, "values", _values_of(data), errors))
    details = _nested(data, "details", DETAILS, errors)
    if TAIL_WAGON in values and (digits := "".join(values[TAIL_WAGON].split())).isdigit():
        values[TAIL_WAGON] = digits
    own["seen"] = None if own["seen"] is None else tuple(own["seen"])
    event = Event(by=by, values=values, details=details, **own)
    if errors := errors or [EVENT.error(name, code, text) for name, code, text in _misfits(event)]:
        raise InputError(errors)
    return event


def _nested(data: Mapping[str, Any], name: str, record: Record, errors: list[FieldError]) -> dict[str, Any]:
    given, faults = {} if data.get(name) is None else data[name], list[FieldError]()
    values = record.read(given, faults)
    errors += [fault._replace(field=f"{name}.{fault.field}".rstrip(".")) for fault in faults]
    return {} if faults else {field: values[field] for field in given}


def _misfits(event: Event) -> Iterator[tuple[str, str, Message]]:
    """An event is about one thing: a step, a wagon, details, a fresh start, a blank, or who takes which end."""
    about = [bool(event.step), event.marks_wagon, bool(event.details), event.restart, bool(event.handed_at)]
    if sum(about) > 1 or (event.step and (event.wagon or event.state)):
        yield "step", "conflict", _("an event is about a step, a wagon or the train's details, and only one of them")
    elif event.state and not event.marks_wagon:
        yield "wagon", "required", _("fill this in")
    elif event.marks_wagon and not (event.state or event.values.keys() & CORRECTED):
        yield "state", "required", _("fill this in")
    elif not (event.step or event.marks_wagon) and (event.values or not (any(about) or event.end)):
        yield "step", "required", _("fill this in")
    elif not event.step and (stray := [name for name in _OF_STEP if getattr(event, name)]):
        yield stray[0], "conflict", _("belongs to a step")
    elif (event.skipped or event.early or event.restart) and not event.reason:
        yield "reason", "required", _("fill this in")
    elif event.handed_at and event.handed_at > event.at:
        yield "handed_at", "out_of_range", _("it is in the future")
    elif event.handed_at and not event.figures:
        yield "figures", "required", _("fill this in")
    elif event.part in VALUES.fields and event.part not in event.values and not event.skipped:
        yield "part", "required", _("its value is missing")
