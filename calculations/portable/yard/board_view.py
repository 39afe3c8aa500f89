"""The board: each train in preparation with its step and its state."""

from collections import Counter
from collections.abc import Mapping
from datetime import datetime
from typing import Any

from ...core.errors import InputError
from ...core.messages import Voice
from ...core.yard.events import STEP_NAMES
from ...core.yard.progress import OPEN
from ...core.yard.steps import BOTH, ENDS, TESTS
from ..rendering import render
from ..submission import Editions
from .route import first_open, in_turn
from .screens import ends_taken, sign_of
from .sheet import Sheet, blank_handed, minutes_overdue


def board_row(sheet: Sheet, editions: Editions, now: datetime) -> dict[str, Any]:
    try:
        state = sheet.state(editions)
    except InputError as error:
        request = dict.fromkeys(("train_number", "track", "direction")) | sheet.request
        return {"request": request, "problem": error.errors[0].message}
    taken, tasks = ends_taken(state), state.tasks
    alone = len(taken) == 2 and len(set(taken.values())) == 1
    step = first_open(in_turn(state, BOTH) if alone else tasks, BOTH)
    return {
        "request": state.request,
        "problem": None,
        "sign": sign_of(state, now),
        "test_name": TESTS[state.clock.needs.test],
        "people": [(ENDS[BOTH], taken["head"])] if alone else [(ENDS[end], name) for end, name in taken.items()],
        "step": step and STEP_NAMES[step.row.step],
        "begun": any(event.step for event in state.events),
        "overdue": state.ready and minutes_overdue(state, now),
        "notices": sheet.notices,
        "ready": state.ready,
        "blank": blank_handed(state),
        "issue_waits": sheet.issue_waits,
        "done": sum(task.status not in OPEN for task in tasks),
        "steps": len(tasks),
        "last": f"{sheet.local(state.events[-1].at):%H:%M}" if state.events else None,
    }


def board(rows: Mapping[str, dict[str, Any]], speaker: Voice) -> str:
    """`rows` are by the train's id."""
    numbers = Counter(row["request"]["train_number"] for row in rows.values())
    twice = {number for number, count in numbers.items() if number and count > 1}
    return render("yard/board.html", {"rows": rows, "twice": twice}, speaker)
