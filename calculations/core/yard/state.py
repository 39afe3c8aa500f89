"""The state of a train in preparation: one pure function of its start and the set of its events."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..errors import InputError
from ..messages import message as _
from ..norms import Norms
from ..train import check, read_train
from ..train.departure import Ban, Departure, Past, judge_departure
from ..train.journey import Judged, input_faults, without_blanks
from ..train.model import BLOCKING, Finding
from ..train.particulars import GROUND, MARKS, PARTICULARS
from ..train.request import TRAIN
from ..train.whole_test import STROKE, uses_ep_brake
from . import short
from .events import Event
from .fresh_start import fresh_start_of, is_steep
from .history import in_order, is_current, since, standing
from .marks import Key, Mark, fault_bans, hand_brakes_gone, marked_consist, marks_of
from .outcome import earned, established, followed, reading_bans, short_line, skipping_bans, tail_bans, with_progress
from .plan import Planner
from .progress import OPEN, Clock, Task
from .readings import OF_STROKE, Bench, Readings, last_value, settle, with_value
from .start import Start, corrected, remembered_reservoir
from .steps import FULL, HAND_BRAKES, MEETING, PLANT, RESERVOIR, SHORT, SKID_SHOES, TAIL_WAGON, Needs, steps_due

Request = dict[str, Any]
NAMES = ("train_number", "locomotive_series", "locomotive_number")
_LASTING = (*NAMES, *GROUND.fields, *MARKS.fields, RESERVOIR, "linked_locomotives")
_NO_STEPS = Finding("no_steps", BLOCKING, _("This edition of the norms has no steps for such a test."))


@dataclass
class State:
    """`request` has the corrected details and the marked consist. `order` is as in `marks.Consist`.

    `body` is what ends the test: a certificate's request, or the short test's line, which comes after `switches`.
    """

    start: Start
    events: list[Event]
    request: Request
    order: list[int]
    marks: dict[Key, Mark]
    fresh_start: Event | None
    bench: Bench
    clock: Clock
    readings: Readings
    tasks: list[Task]
    judged: Judged
    body: Request
    reservoir_remembered: bool
    switches: dict[str, Request] = field(default_factory=dict)

    @property
    def departure(self) -> Departure:
        return self.judged.departure

    @property
    def open_tasks(self) -> list[Task]:
        return [task for task in self.tasks if task.status in OPEN]

    @property
    def unnamed(self) -> list[str]:
        """What a certificate must say of the train, and nobody has."""
        return [name for name in NAMES if not self.request[name]]

    @property
    def ready(self) -> bool:
        return not (self.open_tasks or self.unnamed or self.departure.bans)


def state_of(start: Start, events: Iterable[Event], norms: Norms) -> State:
    """Raises `InputError` only where the start itself cannot be read under these norms."""
    read, way, ordered = start.read(), start.on_the_way, in_order(events)
    opening = start.as_event(read)
    # Whoever takes a reading has seen what came with the train.
    told = [opening, *(e if e.seen is None else e._replace(seen=(*e.seen, opening.id)) for e in ordered)]
    request = corrected(start, read, ordered, norms)
    remembered = None if request[RESERVOIR] else remembered_reservoir(request, start.reservoirs, norms)
    request[RESERVOIR] = request[RESERVOIR] or remembered
    marks = marks_of([*start.old_faults(), *ordered], read["wagons"] or ())
    fresh_start = fresh_start_of(read, request, ordered, marks, norms)
    counts, known = _counts(told, read, marks, fresh_start)

    journey, switches = None, dict[str, Request]()
    if way:
        journey, switches, bans = short.switched(way, marks, norms)
        order = list(range(1, len(read["wagons"] or ()) + 1))
        restated = counts | {"ep_brake_failed": request["ep_brake_failed"]}
        request |= TRAIN.pick(journey.request) | restated
    else:
        request, order, bans = marked_consist(request | counts, marks, norms)
        if order and any(event.step for event in with_value(told, STROKE)):
            # The stroke that is measured takes the place of the list's.
            request["wagons"] = [*request["wagons"][:-1], request["wagons"][-1] | {"stroke_mm": None}]
    try:
        bench = _bench(request, read, way is not None, norms)
    except InputError as error:
        # The marks have made a train that cannot be added up. It is shown as it started, and forbidden.
        bans += map(Ban.of, error.errors)
        request |= TRAIN.pick(read)
        bench, order = _bench(request, read, way is not None, norms), list(range(1, len(read["wagons"] or ()) + 1))
    train, result = bench.train, bench.result

    lasting = _LASTING if order else (*_LASTING, "wagon_count")
    given = {name: request[name] for name in lasting} | _stroke_terms(told, read, way is not None)
    earlier = {name: reading.value for name, reading in journey.readings.items()} if journey else {}
    readings = settle(told, bench, given | earlier, fresh_start)

    needs = _needs(start, request, told, bench)
    clock = Clock(since(ordered, fresh_start), steps_due(needs, result, norms), needs, norms)
    known |= without_blanks({RESERVOIR: request[RESERVOIR], MEETING: last_value(since(told, fresh_start), MEETING)})
    if result.holding.holds and not fresh_start and not way:
        known.setdefault(HAND_BRAKES, result.totals.hand_brake_axles)
    tasks = Planner(clock, bench, readings, known, order).tasks()
    bans += [*fault_bans(marks), *reading_bans(readings), *tail_bans(marks, bench, readings)]
    bans += skipping_bans(tasks, start.strict, told)
    bans += [] if tasks else [Ban("", _NO_STEPS)]

    found = established(tasks, readings, order, bench, known, told)
    if way and journey:
        body = short_line(way.place, found | counts, request, read, tasks, marks, readings)
        judged = followed(journey, body, norms, bans)
    else:
        particulars = without_blanks(given | found | earned(tasks, needs, request, found))
        body = without_blanks(TRAIN.pick(request)) | PARTICULARS.pick(particulars)
        past = Past(faults=input_faults(train, result, particulars, norms))
        judged = Judged(train, result, particulars, judge_departure(train, result, particulars, norms, past))
    judged = judged._replace(departure=with_progress(judged.departure, bans, tasks, readings, marks))
    parts = (request, order, marks, fresh_start, bench, clock, readings, tasks, judged, body)
    return State(start, ordered, *parts, remembered is not None, switches)


def _bench(request: Request, read: Request, on_the_way: bool, norms: Norms) -> Bench:
    """On the way the certificate names the tail wagon. Before that the list does, or else the documents."""
    train = read_train(without_blanks(TRAIN.pick(request)), norms, on_record=True)
    listed = train.wagons[-1].number if train.wagons else None
    named = (read[TAIL_WAGON] if on_the_way else None, listed, request["documented_tail_wagon"], read[TAIL_WAGON])
    return Bench(train, check(train, norms), norms, next(filter(None, named), None))


def _counts(
    events: Sequence[Event], read: Request, marks: dict[Key, Mark], fresh_start: Event | None
) -> tuple[Request, Request]:
    """Hand brakes and skid shoes, the lower of two counts made apart; and those of them that need no recount."""
    counts, current = {}, {}
    for name in (HAND_BRAKES, SKID_SHOES):
        if stated := standing(with_value(events, name)):
            least = min(stated, key=lambda event: event.values[name])
            gone = hand_brakes_gone(read["wagons"] or (), marks, least) if name == HAND_BRAKES else 0
            counts[name] = max(least.values[name] - gone, 0)
            if is_current(least, fresh_start):
                current[name] = counts[name]
    return counts, current


def _stroke_terms(events: Sequence[Event], read: Request, on_the_way: bool) -> Request:
    """What is said of the last wagon's brake apart from any stroke. A stroke's own terms go with it."""
    apart = [event for event in events if STROKE not in event.values]
    return {
        name: last_value(apart, name) or (None if on_the_way and name == OF_STROKE[1] else read[name])
        for name in OF_STROKE
    }


def _needs(start: Start, request: Request, told: Sequence[Event], bench: Bench) -> Needs:
    train, result, norms, _tail = bench
    claimed = request["ten_minute_hold"] or any(event.values.get("ten_minute_hold") for event in told)
    long_hold = bool(is_steep(request, norms) or claimed) and not start.on_the_way
    test = SHORT if start.on_the_way else PLANT if request["plant_tested"] and not long_hold else FULL
    passenger, electric = result.category.kind == "passenger", uses_ep_brake(train, result, request)
    stated = "ep_brake_used" in start.request or any("ep_brake_used" in event.details for event in told)
    if passenger and not stated and not start.on_the_way:
        # A passenger train runs on the electro-pneumatic brake unless somebody says otherwise.
        electric = not train.ep_brake_failed
    owed = short.owed_readings(start.on_the_way) if start.on_the_way else frozenset()
    return Needs(test, passenger, request["frost"], electric, long_hold, owed)
