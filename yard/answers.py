"""A train in preparation as the API gives it, and the schema of that."""

from itertools import groupby
from typing import Any

from brakeweb.web.language import voice
from brakeweb.web.schema import ANY_OBJECT, BOOLEAN, INTEGER, STRING, array_of, component, nullable, object_of, one_of
from calculations.check.result_schema import RESULT
from calculations.core.errors import InputError
from calculations.core.train.whole_test import NOT_RECORDED, TEST_STATES
from calculations.core.yard import progress
from calculations.core.yard.details import DETAILS
from calculations.core.yard.events import EVENT, OF_WAGON, STEP_NAMES, VALUES
from calculations.core.yard.state import State
from calculations.core.yard.steps import ACT, TESTS, WALK, wait_s
from calculations.portable.result_json import departure_json, measurements_json, result_json
from calculations.portable.submission import Submission
from calculations.portable.yard.review_view import missing
from calculations.portable.yard.sheet import Sheet, figures_seen
from calculations.portable.yard.wording import STATUS_NAMES, instruction
from fleet import catalogue

from .models import CANCELLED, ISSUED, PREPARING, Train
from .sheets import sheet_of

_event = EVENT.schema()
_event["properties"] |= {"values": (VALUES | OF_WAGON).schema(), "details": DETAILS.schema()}
EVENT_SCHEMA = component("TrainEvent", _event)
_STEP = object_of(
    code=one_of(*STEP_NAMES),
    title=STRING,
    who=STRING,
    instruction=STRING,
    fields=array_of(STRING) | {"description": "The values that it takes"},
    after=nullable(STRING),
    wait_s=INTEGER | {"description": "The least time since the step `after`"},
    status=one_of(*STATUS_NAMES),
    source=STRING,
    grade=STRING,
)
_NAMED = ("train_number", "track", "direction", "locomotive_series", "locomotive_number")
TRAIN_SCHEMA = component(
    "Train",
    object_of(
        id=INTEGER,
        url=STRING,
        state=one_of(PREPARING, ISSUED, CANCELLED),
        certificate=nullable(INTEGER),
        **dict.fromkeys(_NAMED, nullable(STRING)),
        test=nullable(one_of(*TESTS)),
        test_state=one_of(*TEST_STATES),
        check={"allOf": [RESULT], "nullable": True, "description": "The sum alone. Null if the norms no longer fit"},
        departure=nullable(ANY_OBJECT) | {"description": "`may_go` is true only once the train is `ready`"},
        steps=array_of(_STEP),
        measurements=array_of(ANY_OBJECT),
        wagons=array_of(object_of(number=nullable(STRING), position=nullable(INTEGER), state=nullable(STRING))),
        ready=BOOLEAN,
        missing=array_of(object_of(field=STRING, code=STRING, message=STRING)),
        figures=nullable(STRING) | {"description": "Changes with whatever would be printed"},
        events=array_of(ANY_OBJECT),
    ),
)


def _steps(state: State) -> list[dict[str, Any]]:
    say, needs, norms = voice().say, state.clock.needs, state.bench.norms
    steps = [(row, list(tasks)) for row, tasks in groupby(state.tasks, lambda task: task.row)]
    return [
        {
            "code": row.step,
            "title": say(STEP_NAMES[row.step]),
            "who": row.who,
            "instruction": " ".join(say(line) for task in tasks for line in instruction(task, needs, norms)),
            "fields": [task.part for task in tasks if task.part not in (ACT, WALK)],
            "after": row.after_step or None,
            "wait_s": wait_s(row, needs, norms),
            "status": progress.worst([task.status for task in tasks]),
            "source": say(row.basis.source),
            "grade": row.basis.grade,
        }
        for row, tasks in steps
    ]


def _of_state(state: State) -> dict[str, Any]:
    speaker, (train, result, given, departure) = voice(), state.judged
    return {name: state.request[name] for name in _NAMED} | {
        "test": state.clock.needs.test,
        "test_state": departure.test_state,
        "check": result_json(Submission(train, state.bench.result, state.bench.norms, given), speaker),
        "departure": departure_json(result, departure, speaker) | {"may_go": state.ready},
        "steps": _steps(state),
        "measurements": measurements_json((taken.measurement for taken in state.readings.taken.values()), speaker),
        "wagons": [
            {"number": mark.number, "position": key if isinstance(key, int) else None, "state": mark.state}
            for key, mark in state.marks.items()
        ],
        "ready": state.ready,
        "missing": [
            {"field": i["field"], "code": i["code"], "message": speaker.say(i["text"])} for i in missing(state)
        ],
        "figures": figures_seen(state),
        "events": [event.plain | {"by": event.by} for event in state.events],
    }


def _unreadable(sheet: Sheet, error: InputError) -> dict[str, Any]:
    faults = [{"field": e.field, "code": e.code, "message": voice().say(e.message)} for e in error.errors]
    return {
        **{name: sheet.request.get(name) for name in _NAMED},
        **dict.fromkeys(("test", "check", "departure", "figures")),
        **{name: [] for name in ("steps", "measurements", "wagons")},
        **{"test_state": NOT_RECORDED, "ready": False, "missing": faults, "events": sheet.events},
    }


def train_json(train: Train, blank: Sheet) -> dict[str, Any]:
    sheet = sheet_of(train, blank)
    own = {"id": train.pk, "url": train.get_absolute_url(), "state": train.state, "certificate": train.certificate_id}
    try:
        return own | _of_state(sheet.state(catalogue.norms))
    except InputError as error:
        return own | _unreadable(sheet, error)
