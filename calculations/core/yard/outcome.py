"""What a test has established: the fields that it gives a certificate or a line, and what it forbids."""

from collections.abc import Iterator, Sequence
from typing import Any

from ..errors import InputError
from ..messages import message as _
from ..norms import Norms
from ..train import braketest
from ..train.departure import GO, STOP, UNPROVEN, Ban, Departure, about_measurement
from ..train.faulty import CLEARED, FAULTS, tail_words
from ..train.journey import Journey, Judged, without_blanks
from ..train.lines import follow
from ..train.model import BLOCKING, Finding
from ..train.particulars import GROUND
from ..train.whole_test import NOT_RECORDED, READINGS, STROKE, TAIL_WORKS, VOLTAGE
from .events import CUT_OUT, RETESTED, STEP_NAMES, Event
from .marks import Key, Mark, wagon_ban
from .progress import DONE, HURRIED, OPEN, SKIPPED, TO_DO, Task, meeting_place, walkers
from .readings import JUDGED_BY, OF_STROKE, Bench, Readings, last_value
from .steps import MEETING, OTHER_END, RESERVOIR, TAIL_WAGON, WALK, Needs

Request = dict[str, Any]


def reading_bans(readings: Readings) -> Iterator[Ban]:
    """Those that `judge_departure` cannot see, since their values are not passed on."""
    for name, taken in readings.taken.items():
        measurement = taken.measurement
        if taken.outlived:
            yield Ban(name, about_measurement(measurement, BLOCKING))
        elif name == TAIL_WAGON and measurement.blocks:
            text = _("Tail wagon {number} does not match: {why}.", number=measurement.value, why=measurement.limit)
            yield Ban(name, Finding("measurement_failed", BLOCKING, text))


def skipping_bans(tasks: Sequence[Task], strict: bool, told: Sequence[Event]) -> Iterator[Ban]:
    """Brakes that have failed to work are not cleared by a test that leaves steps out."""
    if strict or any(event.values.get(TAIL_WORKS) is False for event in told):
        for task in tasks:
            if task.status == SKIPPED:
                text = _(
                    "“{step}” may not be skipped: the depot requires the whole test, or this train has failed one.",
                    step=STEP_NAMES[task.row.step],
                )
                yield Ban(task.key, Finding("test_required", BLOCKING, text))


def tail_bans(marks: dict[Key, Mark], bench: Bench, readings: Readings) -> Iterator[Ban]:
    """Axle groups show no wagon's place, but the last one is known by its number."""
    for key, mark in marks.items():
        if mark.brake_on is False and key in (bench.tail_wagon, readings.given.get(TAIL_WAGON)):
            yield wagon_ban(mark, "cut_out_tail", tail_words(mark.name))


def established(
    tasks: Sequence[Task], readings: Readings, order: Sequence[int], bench: Bench, known: Request, told: Sequence[Event]
) -> Request:
    """What the test has established, as a certificate's fields."""
    taken = readings.taken
    found = {name: each.measurement.value for name, each in taken.items() if not each.outlived}
    if TAIL_WAGON in found and taken[TAIL_WAGON].measurement.blocks:
        del found[TAIL_WAGON]
    to_do = {task.part for task in tasks if task.status == TO_DO}
    for name, basis in JUDGED_BY.items():
        # One inspector alone takes position IV before position II. It waits to be judged.
        if basis in to_do and readings.given.get(basis) is None:
            found.pop(name, None)
    if STROKE in found:
        found |= {name: readings.given[name] for name in OF_STROKE}
    found[MEETING] = known.get(MEETING)
    if place := meeting_place(tasks, order):
        found[MEETING] = bench.train.wagons[place - 1].number or str(place)
    people = len({event.by for event in walkers(tasks)})
    found["inspectors"] = last_value(told, "inspectors") or (people if people > len(OTHER_END) else None)
    found["steps_omitted"] = any(task.status in (SKIPPED, HURRIED) for task in tasks)
    return dict(without_blanks(found))


def earned(tasks: Sequence[Task], needs: Needs, request: Request, found: Request) -> Request:
    """Marks that the form gets from what was done, and not from what was claimed."""
    statuses = {task.key: task.status for task in tasks}
    held = statuses.get("apply.act") == statuses.get("applied.walk") == DONE
    return {
        "ten_minute_hold": needs.long_hold and held,
        "ep_brake_used": request["ep_brake_used"] or (needs.electric and VOLTAGE in found),
        "steps_omitted": request["steps_omitted"] or found["steps_omitted"],
    }


def short_line(
    place: str,
    found: Request,
    request: Request,
    read: Request,
    tasks: Sequence[Task],
    marks: dict[Key, Mark],
    readings: Readings,
) -> Request:
    line: Request = {"kind": "short_test", "place": place} | found
    line |= {
        name: request[name] for name in (*GROUND.fields, "ep_brake_failed", RESERVOIR) if request[name] != read[name]
    }
    walked = all(task.status in (DONE, HURRIED) for task in tasks if task.part == WALK)
    for name, states in (*((fault, [fault]) for fault in FAULTS), (CLEARED, [RETESTED, CUT_OUT])):
        line[name] = [mark.number for mark in marks.values() if mark.number and mark.state in states] or None
    faulty = [mark for mark in marks.values() if mark.state in FAULTS]
    if not all(mark.number for mark in faulty):
        # The reverse follows a wagon by its number alone.
        line[TAIL_WORKS] = False
    elif walked and not faulty and TAIL_WORKS not in readings.taken:
        line[TAIL_WORKS] = True
    return dict(without_blanks(line))


def followed(journey: Journey, line: Request, norms: Norms, bans: list[Ban]) -> Judged:
    """A line that cannot be written forbids departure, and its readings still count."""
    try:
        return follow(journey, line, norms).judged
    except InputError as error:
        bans += map(Ban.of, error.errors)
        return journey.judged(norms, {name: line[name] for name in READINGS if name in line})


def with_progress(
    departure: Departure, bans: list[Ban], tasks: Sequence[Task], readings: Readings, marks: dict[Key, Mark]
) -> Departure:
    """Never green while a step is still to be done."""
    said = [ban.finding for ban in bans]
    state, bans = departure.test_state, [*bans, *(ban for ban in departure.bans if ban.finding not in said)]
    failed = any(taken.measurement.status == braketest.FAILED for taken in readings.taken.values())
    if failed or any(mark.state in FAULTS for mark in marks.values()):
        state = braketest.FAILED
    elif any(task.status in OPEN for task in tasks) and state != braketest.FAILED:
        begun = any(share.event for task in tasks for share in task.shares.values())
        state = braketest.INCOMPLETE if begun or state != NOT_RECORDED else NOT_RECORDED
    if bans:
        return departure._replace(signal=STOP, max_speed_kmh=None, test_state=state, bans=bans)
    proven = departure.signal != GO or state == braketest.PASSED
    return departure._replace(signal=departure.signal if proven else UNPROVEN, test_state=state)
