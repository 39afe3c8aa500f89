"""Which screen comes next for an inspector at one end of the train."""

from collections.abc import Sequence

from ...core.train.braketest import DOUBTFUL
from ...core.train.departure import Ban
from ...core.train.whole_test import TIGHTNESS
from ...core.yard.details import DETAILS
from ...core.yard.progress import FAILED, OPEN, TO_DO, TOO_EARLY, Task
from ...core.yard.state import State
from ...core.yard.steps import BOTH, HAND_BRAKES, RESERVOIR, SKID_SHOES, TAIL, WALK, rows_of

START, REVIEW, LOCOMOTIVE, WAGONS, EDIT = "start", "review", "locomotive", "wagons", "details"


def in_turn(state: State, end: str) -> list[Task]:
    """One inspector alone has an order that saves a walk, and reaches the last wagon only at the walk's end."""
    if end != BOTH:
        return state.tasks
    rows = rows_of("freight_alone", state.bench.norms) if state.clock.needs.table == "freight_full" else []
    steps = list(dict.fromkeys([*(row.step for row in rows), *(task.row.step for task in state.tasks)]))
    return sorted(state.tasks, key=lambda t: (steps.index(t.row.step), not (t.part == WALK and t.who == BOTH)))


def task_named(state: State, key: str) -> Task | None:
    return next((task for task in state.tasks if task.key == key), None)


def first_open(tasks: Sequence[Task], end: str, statuses: Sequence[str] = OPEN) -> Task | None:
    return next((task for task in tasks if task.falls_to(end) and task.status_for(end) in statuses), None)


def needs_a_look(state: State, task: Task, end: str) -> bool:
    taken = state.readings.taken.get(task.part)
    doubtful = taken is not None and taken.measurement.status == DOUBTFUL
    return doubtful or bool(task.unwalked) or task.status_for(end) in (FAILED, TOO_EARLY)


def after(state: State, key: str, end: str, *, onward: bool) -> str:
    """The screen after `key`. One that has just failed stays, unless the inspector chooses to go `onward`."""
    tasks, done = in_turn(state, end), task_named(state, key)
    if done and not onward and needs_a_look(state, done, end):
        return key
    if key == START and state.unnamed and end != TAIL:
        return LOCOMOTIVE
    at = tasks.index(done) if done else -1
    following = first_open(tasks[at + 1 :], end) or first_open(tasks[: max(at, 0)], end, (TO_DO,))
    return following.key if following else REVIEW


def remedy(state: State, ban: Ban) -> str:
    """The screen on which a ban can be lifted."""
    parts = {task.part: task.key for task in state.tasks}
    if ban.field.startswith("wagon.") or task_named(state, ban.field):
        return ban.field
    if ban.field == HAND_BRAKES and SKID_SHOES in parts:
        return parts[SKID_SHOES]
    if ban.field == TIGHTNESS and RESERVOIR in parts and not state.request[RESERVOIR]:
        return parts[RESERVOIR]
    if ban.field in parts:
        return parts[ban.field]
    if positions := [state.order[at - 1] for at in ban.finding.positions if at <= len(state.order)]:
        return f"wagon.{next((at for at in positions if at in state.marks), positions[0])}"
    if ban.field in ("locomotives", "locomotive_series") and not state.start.on_the_way:
        return LOCOMOTIVE
    return EDIT if ban.field in DETAILS.fields else WAGONS
