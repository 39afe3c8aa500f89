"""The test as a whole: readings that carry over from earlier lines, and whether all that are due are on record."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ..messages import Message
from ..messages import message as _
from ..norms import Norms
from .braketest import DOUBTFUL, FAILED, INCOMPLETE, NOT_MEASURED, OUTDATED, PASSED, Measurement, judge_test
from .model import Result, Train
from .particulars import PARTICULARS
from .request import TRAIN, WAGON

NOT_RECORDED = "not_recorded"
TEST_STATES = {
    PASSED: _("passed"),
    INCOMPLETE: _("not all on record"),
    FAILED: _("failed"),
    NOT_RECORDED: _("not on record"),
}
CHARGE, TIGHTNESS, VOLTAGE, STROKE = "charging_pressure_kgf_cm2", "tightness_ii_s", "ep_voltage_v", "piston_stroke_mm"
FALL, TAIL_WORKS = "pressure_fall_kgf_cm2", "tail_brakes_work"
READINGS = (
    *(CHARGE, "tail_pressure_kgf_cm2", TIGHTNESS, "tightness_iv_s", FALL),
    *("feed_tightness_s", STROKE, "release_time_s", VOLTAGE, TAIL_WORKS),
)


class Reading(NamedTuple):
    """The last value of a measurement, and how it was judged on the train as it then was."""

    status: str
    value: Any


def judge_readings(
    train: Train, result: Result, given: Mapping[str, Any], earlier: Mapping[str, Reading], norms: Norms
) -> list[Measurement]:
    """The test after what is `given` now. Only a new, credible reading of the same thing replaces a failed one."""
    if result.category.kind != "passenger":
        # It means nothing for a freight train, so one entered by mistake is queried once and not kept.
        earlier = {name: reading for name, reading in earlier.items() if name != FALL}
    taken = {name: value for name, value in given.items() if value is not None}
    values = {name: reading.value for name, reading in earlier.items()} | taken
    return [
        _carried(fresh, earlier[fresh.field], fresh.field in taken) if fresh.field in earlier else fresh
        for fresh in judge_test(train, result, values, norms)
    ]


def _carried(fresh: Measurement, earlier: Reading, taken_again: bool) -> Measurement:
    # The voltage's limit does not depend on the consist, and whether it matters can change.
    judged_anew = taken_again or earlier.status == INCOMPLETE or (fresh.field == VOLTAGE and earlier.status != OUTDATED)
    stood = fresh._replace(value=earlier.value, status=earlier.status)
    if fresh.field == CHARGE and stood.status == PASSED and fresh.status == FAILED:
        # The train now calls for another charge.
        stood = stood._replace(status=OUTDATED)
    if judged_anew and (fresh.credible or not stood.blocks):
        return fresh
    return stood._replace(limit=_("it stands until it is measured again") if stood.blocks else _("measured earlier"))


def readings_of(test: Sequence[Measurement]) -> dict[str, Reading]:
    return {m.field: Reading(m.status, m.value) for m in test if m.field in READINGS and m.status != NOT_MEASURED}


def _due(train: Train, result: Result, given: Mapping[str, Any], norms: Norms) -> Iterator[str]:
    """The readings that a full test of this train puts on the form."""
    yield CHARGE
    if result.category.kind == "passenger":
        yield FALL
    else:
        yield from ("tail_pressure_kgf_cm2", TIGHTNESS, "tightness_iv_s")
        if not train.wagons or not (train.wagons[-1].stroke_mm or norms.car_types[train.wagons[-1].type].disc_brakes):
            yield STROKE
        if result.totals.wagon_axles > norms["release_over_axles"]:
            yield "release_time_s"
    if uses_ep_brake(train, result, given):
        yield VOLTAGE


def uses_ep_brake(train: Train, result: Result, given: Mapping[str, Any]) -> bool:
    declared = result.category.ep_loss_kmh or given.get("ep_brake_used") or given.get("ep_brake_partial")
    return bool(declared) and not train.ep_brake_failed


def state_of_test(
    train: Train, result: Result, given: Mapping[str, Any], test: Sequence[Measurement], norms: Norms
) -> tuple[str, list[str]]:
    """One of `TEST_STATES`, and the fields that are due and not measured."""
    readings = readings_of(test)
    current = {name for name, reading in readings.items() if reading.status != OUTDATED}
    missing = [name for name in _due(train, result, given, norms) if name not in current]
    statuses = {m.status for m in test if m.field != "hand_brake_axles"}
    if FAILED in statuses:
        return FAILED, missing
    if not readings and not any(m.position for m in test):
        return NOT_RECORDED, missing
    lacking = missing or given.get("steps_omitted") or statuses & {INCOMPLETE, DOUBTFUL}
    return INCOMPLETE if lacking else PASSED, missing


def label_of(field: str) -> Message:
    """The name of a measurement, which may be a stroke in the wagon list."""
    if listed := re.fullmatch(r"wagons\[(\d+)]\.(\w+)", field):
        return _("Wagon {position}. {field}", position=int(listed[1]) + 1, field=WAGON.fields[listed[2]].label)
    return (PARTICULARS.fields.get(field) or TRAIN.fields[field]).label
