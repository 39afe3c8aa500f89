"""May this train go? The one judgement, from pressing, test, holding and ground, for the page, issuing and the way."""

import re
from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from ..errors import FieldError
from ..messages import message as _
from ..messages import yes_or_no
from ..norms import Norms, series_key
from .braketest import DOUBTFUL, STATUSES, Measurement
from .grounds import ground_fault
from .model import BLOCKING, REDUCED_SPEED, WARNING, Finding, Result, Train
from .particulars import IDENTITY
from .request import TRAIN
from .whole_test import NOT_RECORDED, Reading, judge_readings, label_of, state_of_test

# Only GO may be shown green. UNPROVEN: nothing forbids it, but something is not on record or is in doubt.
GO, RESTRICTED, UNPROVEN, STOP = "go", "restricted", "unproven", "stop"
# A check only warns of these, since its sum stands. No train leaves on them.
_UNFIT = {"locomotive_missing": "locomotives", "repeated_number": "wagons", "descent_as_fraction": "descent_permille"}
# A check warns of these too. They forbid nothing, but the sum may be a slip's, so it is not shown green.
DOUBTS = (
    *("pressing_high", "unusual_axle_load", "light_tare", "placement_unchecked", "consists_not_given"),
    *("only_empties", "only_coaches", "freight_in_passenger", "not_refrigerators"),
)


class Ban(NamedTuple):
    """One reason why the train may not go, and the field that would mend it."""

    field: str
    finding: Finding

    @classmethod
    def of(cls, error: FieldError) -> "Ban":
        return cls(error.field, Finding(error.code, BLOCKING, error.message))

    @property
    def error(self) -> FieldError:
        return FieldError(self.field, self.finding.code, self.finding.message)


class Past(NamedTuple):
    """What earlier lines have left standing."""

    readings: Mapping[str, Reading] = MappingProxyType({})
    holding_failed: bool = False
    faults: Sequence[FieldError] = ()


class Departure(NamedTuple):
    """`gaps` are what is not on record or is in doubt: they do not forbid, and they keep the signal from `GO`."""

    signal: str
    max_speed_kmh: int | None
    test_state: str
    bans: list[Ban]
    gaps: list[Finding]
    test: list[Measurement]
    holding_failed: bool

    @property
    def may_go(self) -> bool:
        return not self.bans

    @property
    def lacks_only_ground(self) -> bool:
        return [ban.finding.code for ban in self.bans] == ["ground_needed"]


def judge_departure(
    train: Train, result: Result, given: Mapping[str, Any], norms: Norms, past: Past | None = None
) -> Departure:
    """`result` is the train's check, and `given` its particulars, with the readings that were taken now."""
    past = past or Past()
    test = judge_readings(train, result, given, past.readings, norms)
    test_state, missing = state_of_test(train, result, given, test, norms)
    holding = list(_holding_bans(result, test, past))
    bans = [
        *_check_bans(result),
        *(Ban(m.field, about_measurement(m, BLOCKING)) for m in test if m.blocks and m.field != "hand_brake_axles"),
        *holding,
        *map(Ban.of, [*past.faults, *_locomotive_faults(train, result, given, norms)]),
    ]
    if result.verdict == REDUCED_SPEED and (fault := ground_fault(train, result, given, norms)):
        bans.append(Ban.of(fault))
    gaps = list(_test_gaps(test, test_state, missing))
    if given.get("steps_omitted"):
        gaps.append(Finding("steps_omitted", WARNING, _("A step of the test was skipped, or a wait cut short.")))
    if not holding and result.holding.skid_shoes is not None and not result.holding.holds:
        gaps.append(Finding("holding_not_counted", WARNING, _("Hand brakes or skid shoes are not counted.")))
    doubted = gaps or any(finding.code in DOUBTS for finding in result.findings)
    speed = None if bans else result.max_speed_kmh
    signal = STOP if bans else RESTRICTED if result.lowered or speed is None else UNPROVEN if doubted else GO
    return Departure(signal, speed, test_state, bans, gaps, test, bool(holding))


def _check_bans(result: Result) -> Iterator[Ban]:
    for finding in result.findings:
        if finding.code in _UNFIT:
            yield Ban(_UNFIT[finding.code], finding._replace(severity=BLOCKING))
        elif finding.severity == BLOCKING and finding.code != "holding_short":
            yield Ban("", finding)


def shown_value(value: Any) -> Any:
    return "—" if value is None else yes_or_no(value) if isinstance(value, bool) else value


def about_measurement(measurement: Measurement, severity: str) -> Finding:
    text = _(
        "{field}: {value}, {status} ({limit}).",
        field=label_of(measurement.field),
        value=shown_value(measurement.value),
        status=STATUSES[measurement.status],
        limit=measurement.limit,
    )
    positions = (measurement.position,) if measurement.position else ()
    return Finding(f"measurement_{measurement.status}", severity, text, positions)


def _holding_bans(result: Result, test: list[Measurement], past: Past) -> Iterator[Ban]:
    """Once holding has fallen short, a count that is merely uncertain does not clear it."""
    counted = next(m for m in test if m.field == "hand_brake_axles")
    if short := [finding for finding in result.findings if finding.code == "holding_short"]:
        yield Ban(counted.field, short[0])
    elif counted.blocks:
        yield Ban(counted.field, about_measurement(counted, BLOCKING))
    elif past.holding_failed and not result.holding.holds:
        text = _("The train was short of hand brakes or skid shoes. Count them again.")
        yield Ban(counted.field, Finding("holding_not_recounted", BLOCKING, text))


def _locomotive_faults(train: Train, result: Result, given: Mapping[str, Any], norms: Norms) -> Iterator[FieldError]:
    """The locomotive that is printed must be one that was counted."""
    printed = given.get("locomotive_series")
    if not printed or not result.category.counts_locomotives:
        return
    names = {series_key(name) for name in re.split("[+,/;]", printed)} - {""}
    if train.multiple_unit and names & norms.series.keys():
        text = _("{series} is a locomotive, so its mass and pressing must be counted", series=printed)
        yield TRAIN.error("multiple_unit", "locomotive_mismatch", text)
    counted = [unit.series for unit in train.locomotives if unit.series]
    strangers = names - set(map(series_key, counted))
    if strangers and counted and len(counted) == len(train.locomotives):
        text = _("{printed} is not among the locomotives counted: {counted}", printed=printed, counted=counted)
        yield IDENTITY.error("locomotive_series", "locomotive_mismatch", text)


def _test_gaps(test: list[Measurement], state: str, missing: list[str]) -> Iterator[Finding]:
    if state == NOT_RECORDED:
        yield Finding("test_not_recorded", WARNING, _("The brake test is not on record."))
    elif missing:
        names = [_("“{name}”", name=label_of(name)) for name in missing]
        yield Finding("test_incomplete", WARNING, _("The brake test on record lacks: {names}.", names=names))
    yield from (about_measurement(m, WARNING) for m in test if m.status == DOUBTFUL)
