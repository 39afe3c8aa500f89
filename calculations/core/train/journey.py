"""A certified train on its way: a start, and the state that each line leads to."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any, NamedTuple, Self

from ..errors import FieldError
from ..messages import message as _
from ..norms import Norms
from .braketest import FAILED, particulars_faults
from .change_request import CHANGE, KINDS
from .check import check
from .contradictions import contradictions
from .departure import Departure, Past, judge_departure
from .eligibility import category_faults
from .faulty import fault_ban, tail_ban
from .model import Result, Train
from .particulars import GROUND, IDENTITY, MARKS, MEASUREMENTS
from .reading import read_train
from .request import GROUP, TRAIN
from .whole_test import STROKE, Reading, readings_of

# The particulars that hold until a line states them anew. A reading is kept with its status instead.
LASTING = (
    *(*IDENTITY.fields, *GROUND.fields, *MARKS.fields),
    *("reservoir_l", "linked_locomotives", "tail_brake", "stroke_stage"),
)
RECOUNT = "recount"


class Judged(NamedTuple):
    train: Train
    result: Result
    given: dict[str, Any]
    departure: Departure


@dataclass(frozen=True)
class Journey:
    """All that is known of the train now.

    `request` is as `TRAIN` reads it, with the lasting particulars. `owed` holds what a line of bad news left out: a
    field with the limit that it must keep to, or the kind of a change that could not be applied, with its size.
    `stroke_stage` is that of the last stroke on the way, and `stroke_on_tail` whether its wagon is still the last.
    `steps_omitted` is said of the last short test. No later one makes up for what the front's test omitted.
    `faulty` and `wagons_off` are by wagon number; see `faulty.py`.
    """

    request: dict[str, Any]
    readings: Mapping[str, Reading] = field(default_factory=dict)
    holding_failed: bool = False
    hand_brake_bounds: tuple[int, int] | None = None
    cut_out: Mapping[Decimal, int] = field(default_factory=dict)
    owed: Mapping[str, Decimal | None] = field(default_factory=dict)
    stroke_stage: str | None = None
    stroke_on_tail: bool = False
    steps_omitted: bool = False
    faulty: Mapping[str, str] = field(default_factory=dict)
    wagons_off: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def start(cls, request: Mapping[str, Any], departure: Departure) -> Self:
        return cls(_read(request), readings_of(departure.test))

    @classmethod
    def resume(cls, request: Mapping[str, Any], memory: Mapping[str, Any]) -> Self:
        """From what `plain_request` and `memory` gave, after a trip through JSON."""
        bounds = memory.get("hand_brake_bounds")
        return cls(
            _read(request),
            {name: Reading(status, _exact(value)) for name, (status, value) in memory["readings"].items()},
            bool(memory.get("holding_failed")),
            bounds and (bounds[0], bounds[1]),
            {Decimal(str(pressing)): axles for pressing, axles in memory.get("cut_out", ())},
            {name: limit and Decimal(str(limit)) for name, limit in memory.get("owed", {}).items()},
            memory.get("stroke_stage"),
            bool(memory.get("stroke_on_tail")),
            bool(memory.get("steps_omitted")),
            memory.get("faulty", {}),
            {number: [GROUP.clean(each) for each in groups] for number, groups in memory.get("wagons_off", {}).items()},
        )

    @property
    def memory(self) -> dict[str, Any]:
        """What the request does not say."""
        return {
            "readings": dict(self.readings),
            "holding_failed": self.holding_failed,
            "hand_brake_bounds": self.hand_brake_bounds,
            "cut_out": list(self.cut_out.items()),
            "owed": dict(self.owed),
            "stroke_stage": self.stroke_stage,
            "stroke_on_tail": self.stroke_on_tail,
            "steps_omitted": self.steps_omitted,
            "faulty": dict(self.faulty),
            "wagons_off": dict(self.wagons_off),
        }

    @property
    def plain_request(self) -> dict[str, Any]:
        return dict(without_blanks(self.request))

    def judged(self, norms: Norms, measured: Mapping[str, Any] | None = None) -> Judged:
        """The train as it stands, with what was `measured` just now."""
        train = read_train(TRAIN.pick(self.plain_request), norms, on_record=True)
        train = train._replace(hand_brake_bounds=self.hand_brake_bounds)
        result = check(train, norms)
        given = {name: self.request[name] for name in LASTING} | dict(measured or {})
        given["listed_stroke_stage"] = self.request["stroke_stage"]
        given["steps_omitted"] |= self.steps_omitted
        if STROKE not in given:
            given["stroke_stage"] = self.stroke_stage or self.request["stroke_stage"]
        faults = [*input_faults(train, result, given, norms), *map(_owing, self.owed)]
        faults += [fault_ban(number, fault) for number, fault in sorted(self.faulty.items())]
        faults += [tail_ban(number) for number in self.wagons_off if number == self.request["tail_wagon"]]
        departure = judge_departure(train, result, given, norms, Past(self.readings, self.holding_failed, faults))
        return Judged(train, result, given, departure._replace(test_state=FAILED) if self.faulty else departure)

    def after(self, departure: Departure) -> Self:
        return replace(self, readings=readings_of(departure.test), holding_failed=departure.holding_failed)


def without_blanks(data: Any) -> Any:
    if isinstance(data, dict):
        return {name: without_blanks(value) for name, value in data.items() if value is not None}
    return [without_blanks(item) for item in data] if isinstance(data, list) else data


def _exact(value: Any) -> Any:
    return value if isinstance(value, bool) else Decimal(str(value))


def _read(request: Mapping[str, Any]) -> dict[str, Any]:
    record = TRAIN | IDENTITY | GROUND | MARKS | MEASUREMENTS
    values = record.clean(record.pick(request))
    return {name: values[name] for name in (*TRAIN.fields, *LASTING)}


def input_faults(train: Train, result: Result, given: Mapping[str, Any], norms: Norms) -> list[FieldError]:
    """What would refuse this train as input. On a train that is on record already, it forbids departure instead."""
    totals = result.totals
    return [
        *category_faults(result.category, totals.wagon_mass_t, totals.wagon_axles, train.wagons, norms),
        *contradictions(train, norms),
        *particulars_faults(train, given, norms),
    ]


def _owing(name: str) -> FieldError:
    if name == RECOUNT:
        text = _("The train was taken without counting, and has changed since. It needs a new certificate.")
        return FieldError("kind", "recount_needed", text)
    if name in KINDS:
        text = _(
            "“{kind}” was recorded without its figures. Enter that same change in full, "
            "or say on a short test that nothing changed.",
            kind=KINDS[name],
        )
        return FieldError("kind", "change_incomplete", text)
    return CHANGE.error(name, "still_needed", _("an earlier line left this out, so the figures are provisional"))
