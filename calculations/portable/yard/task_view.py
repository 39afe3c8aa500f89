"""One step's screen: a wait, an action, or a reading."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

from ...core.fields import Flag, Integer, Number
from ...core.messages import Message
from ...core.messages import message as _
from ...core.train.braketest import DOUBTFUL, STATUSES, Measurement
from ...core.train.departure import shown_value
from ...core.train.particulars import TAIL_BRAKES
from ...core.train.whole_test import READINGS, STROKE, TIGHTNESS
from ...core.yard.events import STEP_NAMES, VALUES
from ...core.yard.history import ids
from ...core.yard.progress import OPEN, TO_DO, Gate, Task
from ...core.yard.state import State
from ...core.yard.steps import (
    ACT,
    BOTH,
    EITHER,
    ENDS,
    HAND_BRAKES,
    OTHER_END,
    RELEASE,
    RESERVOIR,
    SKID_SHOES,
    TAIL_WAGON,
    TIGHTNESS_IV,
    WALK,
    stages_s,
)
from .wording import STATUS_NAMES, confirmation, instruction, title_of

# A stopwatch's time is rounded against the train.
_STOPWATCH = {TIGHTNESS: "down", TIGHTNESS_IV: "down", RELEASE: "up"}


def event_for(state: State, task: Task, end: str) -> dict[str, Any]:
    """What this screen sends, but for the values. It follows all that the screen's state has seen of the same thing."""
    same = [e for e in state.events if e.step == task.row.step or task.part in e.values or task.part in e.details]
    if task.part in (ACT, WALK):
        same += [event for event in state.events if event.step in (task.row.after_step, "apply", "ep_apply")]
    event = {"step": task.row.step, "part": task.part, "seen": ids([*same, *filter(None, [state.fresh_start])])}
    return event | ({"end": end} if task.who == BOTH else {})


def shut_gate(state: State, task: Task, end: str, now: datetime) -> Gate | None:
    """What keeps the inspector from this task now."""
    if task.part == TAIL_WAGON or task.status_for(end) not in OPEN:
        return None
    gate = state.clock.gate(task.row, end if task.who == BOTH != end else EITHER)
    return gate if gate and gate.shut(now) and (gate.wait_s or not gate.opens_at) and not gate.excuse else None


def millis(moment: datetime) -> int:
    return -int(-moment.timestamp() * 1000 // 1)


def _by_radio(state: State, task: Task, end: str) -> dict[str, Any] | None:
    """The other end's share of a task whose own is done, for an inspector who hears of it and cannot see it."""
    other = OTHER_END.get(end)
    if task.who != BOTH or other is None or task.shares[end].status in OPEN or task.shares[other].status != TO_DO:
        return None
    own = task.shares[end].event
    met = {"position": own.position} if own and own.position else {}
    return {"end": ENDS[other], "event": event_for(state, task, other) | met}


def task_context(state: State, task: Task, end: str) -> dict[str, Any]:
    status, share = task.status_for(end), task.shares.get(end) or next(iter(task.shares.values()))
    return {
        "task": task,
        "title": title_of(task),
        "lines": instruction(task, state.clock.needs, state.bench.norms),
        "basis": task.row.basis,
        "event": event_for(state, task, end),
        "status": status,
        "status_name": STATUS_NAMES[status],
        "open": status in OPEN,
        "done": share.event if status != TO_DO else None,
        "reason": share.reason,
        "by_radio": _by_radio(state, task, end),
        "may_skip": task.part != TAIL_WAGON and status == TO_DO and not state.start.strict,
    }


def gate_context(state: State, gate: Gate) -> dict[str, Any]:
    before = next(task for task in state.tasks if task.row.step == gate.after and task.part in (ACT, WALK))
    until = gate.opens_at and millis(gate.opens_at)
    return {"gate": gate, "until": until, "before": STEP_NAMES[gate.after], "before_view": before.key}


def action_context(state: State, task: Task) -> dict[str, Any]:
    stages = stages_s(task.row.step, state.clock.needs, state.bench.norms)
    return {"stages": stages, "confirmation": confirmation(task)}


def _limit(state: State, field: str) -> Message | None:
    """Shown before the reading, so it is worked out without one."""
    holding = state.bench.result.holding
    if field == HAND_BRAKES:
        return _("at least {low}, or skid shoes to make them up", low=holding.hand_brake_axles)
    if field == SKID_SHOES:
        return _("at least {low}", low=holding.make_up_shoes or holding.skid_shoes)
    if field == RELEASE:
        return _("only local rules set one")
    if field == TIGHTNESS_IV and state.readings.given.get(TIGHTNESS) is None:
        share = state.bench.norms["tightness_iv_percent"]
        return _("at least {share} % of position II, which is measured later", share=share)
    if field not in (*READINGS, TAIL_WAGON):
        return None
    return state.bench.measure(field, state.readings.given | {field: None}).limit


def _brakes(state: State) -> Iterator[dict[str, Any]]:
    """The kinds of brake that the last wagon may have, each with its limits."""
    given = state.readings.given | {STROKE: None, "stroke_stage": "first_step"}
    usual = state.bench.measure(STROKE, given | {"tail_brake": None})
    for code, name in TAIL_BRAKES.items():
        if (fits := state.bench.measure(STROKE, given | {"tail_brake": code})).basis:
            chosen = given["tail_brake"] == code if given["tail_brake"] else usual.limit == fits.limit
            yield {"code": code, "name": name, "limit": fits.limit, "chosen": chosen}


def standing_value(state: State, field: str) -> tuple[Any, Measurement | None]:
    if taken := state.readings.taken.get(field):
        waits = taken.measurement.blocks and field not in state.body and taken.measurement.status != "failed"
        return shown_value(taken.measurement.value), None if waits else taken.measurement
    if field == HAND_BRAKES:
        return state.bench.result.totals.hand_brake_axles, None
    return state.request.get(field) if field in (SKID_SHOES, RESERVOIR) else state.body.get(field), None


def reading_context(state: State, task: Task) -> dict[str, Any]:
    field, spec = task.part, VALUES.fields[task.part]
    value, judged = standing_value(state, field)
    remembered = state.reservoir_remembered and field in (TIGHTNESS, RESERVOIR)
    return {
        "field": field,
        "limit": None if field == STROKE else _limit(state, field),
        "brakes": list(_brakes(state)) if field == STROKE else [],
        "value": value,
        "judged": judged,
        "judged_name": judged and STATUSES[judged.status],
        "alarming": judged and (judged.blocks or judged.status == DOUBTFUL),
        "remembered": state.request[RESERVOIR] if remembered else None,
        "yes_or_no": isinstance(spec, Flag),
        "fraction": isinstance(spec, Number) and not isinstance(spec, Integer),
        "stopwatch": _STOPWATCH.get(field),
    }
