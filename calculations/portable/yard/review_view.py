"""The review: what is missing, and what will be printed."""

from datetime import datetime
from typing import Any

from ...core.messages import Voice
from ...core.messages import message as _
from ...core.train.faulty import FAULTS
from ...core.train.journey import without_blanks
from ...core.train.model import BLOCKING, WARNING
from ...core.train.particulars import IDENTITY
from ...core.train.request import TRAIN
from ...core.train.whole_test import READINGS
from ...core.yard.progress import FAILED, TO_DO, Task
from ...core.yard.state import State
from ...core.yard.steps import ACT, BOTH, ENDS, WALK
from ..exact_json import dumps
from ..form_front import front_strings
from ..signs import listed_findings
from ..submission import Submission
from .route import LOCOMOTIVE, first_open, in_turn, remedy
from .sheet import blank_handed, figures_seen, minutes_overdue, overdue_words
from .task_view import standing_value
from .wording import STATUS_NAMES, title_of

# The list of steps says these already.
_SAID_BY_STEPS = ("test_incomplete",)


def _step(state: State, task: Task) -> dict[str, Any]:
    value = None if task.part in (ACT, WALK) or task.status == TO_DO else standing_value(state, task.part)[0]
    lacking = [ENDS[end] for end, share in task.shares.items() if share.status == TO_DO and end in ENDS]
    return {
        "view": task.key,
        "title": title_of(task),
        "status": task.status,
        "status_name": STATUS_NAMES[task.status],
        "value": value,
        "by": lacking if len(lacking) == 1 else [],
    }


def missing(state: State, end: str = BOTH) -> list[dict[str, Any]]:
    """All that stands between this train and its certificate, each with the screen that mends it."""
    items = [
        {"field": ban.field, "code": ban.finding.code, "text": ban.finding.message, "view": remedy(state, ban)}
        for ban in state.departure.bans
    ]
    for name in state.unnamed:
        items.append({"field": name, "code": "required", "text": IDENTITY.missing(name).message, "view": LOCOMOTIVE})
    banned = {item["view"] for item in items}
    for task in in_turn(state, end):
        if task in state.open_tasks and not (task.status == FAILED and task.key in banned):
            text = _("{step} — {status}", step=title_of(task), status=STATUS_NAMES[task.status])
            if task.unwalked:
                first, last = task.unwalked
                text = _(
                    "{step}: nobody has seen positions {first} to {last}", step=title_of(task), first=first, last=last
                )
            items.append({"field": task.row.step, "code": f"step_{task.status}", "text": text, "view": task.key})
    return items


def _to_enter_again(state: State) -> str:
    """The train for a new list. The server adds its faults by wagon number, so one with none goes as cut out."""
    train = TRAIN.pick(state.request) | {name: state.request[name] for name in IDENTITY.fields if name != "tail_wagon"}
    if state.order:
        listed = state.start.read()["wagons"]
        faulty = {key: mark for key, mark in state.marks.items() if mark.state in FAULTS}
        train["wagons"] = [
            wagon | {"brake_on": bool(mark.number) and mark.brake_on is not False and listed[key - 1]["brake_on"]}
            if (mark := faulty.get(key))
            else wagon
            for key, wagon in zip(state.order, train["wagons"], strict=True)
        ]
    taken = state.readings.taken
    failed = {name: taken[name].measurement.value for name in READINGS if name in taken}
    train |= {name: value for name, value in failed.items() if taken[name].measurement.status == FAILED}
    return dumps(without_blanks(train | {name: state.request[name] for name in ("track", "direction")})).decode()


def review_context(state: State, end: str, now: datetime, russian: Voice) -> dict[str, Any]:
    train, result, given, departure = state.judged
    unfinished, mine = bool(state.open_tasks), first_open(in_turn(state, end), end)
    warnings = [f for f in listed_findings(result, departure) if f.severity != BLOCKING]
    items = missing(state, end)
    printed = Submission(train, result, state.bench.norms, given)
    return {
        "missing": items,
        "bans": len(departure.bans),
        "next_view": mine.key if mine and mine.status != FAILED else items[0]["view"] if items else None,
        "warnings": [f for f in warnings if f.severity == WARNING and not (unfinished and f.code in _SAID_BY_STEPS)],
        "notes": [f for f in warnings if f.severity != WARNING],
        "steps": [_step(state, task) for task in in_turn(state, end)],
        "front": None if state.start.on_the_way else front_strings(printed, departure, russian),
        "totals": result.totals,
        "result": result,
        "ready": state.ready,
        "overdue": (minutes := state.ready and minutes_overdue(state, now)) and overdue_words(minutes),
        "now": now,
        "blank": blank_handed(state),
        "seen": figures_seen(state),
        "again": None if state.start.on_the_way else _to_enter_again(state),
    }
