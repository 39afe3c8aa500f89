"""From a train's sheet and the inspector's place in it to one screen of HTML."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any, NamedTuple

from ...core.messages import Voice
from ...core.messages import message as _
from ...core.train.departure import GO, STOP, UNPROVEN
from ...core.yard.events import STEP_NAMES
from ...core.yard.history import ids
from ...core.yard.progress import TO_DO, Task
from ...core.yard.state import NAMES, State
from ...core.yard.steps import ACT, BOTH, ENDS, HEAD, OTHER_END, TAIL, TESTS, WALK
from ..rendering import render
from ..signs import departure_sign
from . import route
from .details_view import fields_offered, form_context
from .record import record_rows
from .review_view import review_context
from .sheet import Sheet, blank_handed, minutes_overdue
from .task_view import action_context, gate_context, millis, reading_context, shut_gate, task_context
from .walk_view import list_context, wagon_context, walk_context

Drawn = tuple[str, dict[str, Any]]
_READ_ONLY = (route.REVIEW, "record")


class Place(NamedTuple):
    """Where the inspector is: a `view` by name, or whatever comes `after` one."""

    view: str = ""
    end: str = ""
    after: str = ""
    onward: bool = False

    @classmethod
    def of(cls, data: Any) -> "Place":
        given = data if isinstance(data, Mapping) else {}
        view, end, after = (str(given.get(name) or "")[:80] for name in ("view", "end", "after"))
        return cls(view, end if end in ENDS else "", after, bool(given.get("onward")))


class Screen(NamedTuple):
    sheet: Sheet
    state: State
    end: str
    now: datetime
    speaker: Voice
    russian: Voice

    def draw(self, view: str) -> Drawn | None:
        """The template and its context, or None where the train has no such screen now."""
        state, (kind, _dot, name) = self.state, view.partition(".")
        if task := route.task_named(state, view):
            return self._task(task)
        if kind in ("skip", "early", "cut", "stop") and (task := route.task_named(state, name)):
            context = task_context(state, task, self.end) | {"why": kind}
            if kind != "stop":
                return "reason", context
            return ("stop", context | walk_context(state, task, self.end, self.now)) if task.part == WALK else None
        if kind in ("wagon", "detach") and (wagon := wagon_context(state, name, self.now)):
            return kind, wagon
        return self._whole_train(view)

    def _task(self, task: Task) -> Drawn:
        state, context = self.state, task_context(self.state, task, self.end)
        if gate := shut_gate(state, task, self.end, self.now):
            return "gate", context | gate_context(state, gate)
        if task.part == WALK:
            return "walk", context | walk_context(state, task, self.end, self.now)
        if task.part == ACT:
            return "action", context | action_context(state, task)
        return "reading", context | reading_context(state, task)

    def _whole_train(self, view: str) -> Drawn | None:
        sheet, state, end, now, speaker, russian = self
        if view == route.START:
            quick = [name for name in ("plant_tested", "frost") if name in fields_offered(state, sheet)]
            return view, form_context(quick, state, sheet, speaker) | {"taken": ends_taken(state)}
        if view == route.EDIT or (view == route.LOCOMOTIVE and not state.start.on_the_way):
            names = NAMES if view == route.LOCOMOTIVE else fields_offered(state, sheet)
            named = any(state.request[name] for name in NAMES[1:])
            asks = view == route.LOCOMOTIVE and named and any(event.step for event in state.clock.events)
            return route.EDIT, form_context(names, state, sheet, speaker) | {"asks_why": asks}
        if view in (route.REVIEW, "cancel", "blank"):
            return view, review_context(state, end, now, russian)
        if view == route.WAGONS:
            return view, list_context(state, end, now)
        if view == "record":
            return view, {"rows": record_rows(state, sheet, speaker)}
        return (view, {"event": {"restart": True, "seen": ids(state.events)}}) if view == "restart" else None

    def colleague(self, view: str) -> dict[str, Any] | None:
        """Where the other end has got to. `behind` means that this step should wait for it."""
        other = OTHER_END.get(self.end)
        if other is None:
            return None
        tasks, mine = self.state.tasks, route.task_named(self.state, view)
        theirs = route.first_open(tasks, other, (TO_DO,))
        # Position IV is measured while the tail waits and walks.
        earlier = mine and theirs and tasks.index(theirs) < tasks.index(mine) and theirs.row.step != "tightness_iv"
        behind = bool(earlier and mine and theirs and theirs.row.step != mine.row.step)
        name = ends_taken(self.state).get(other)
        return {"end": ENDS[other], "by": name, "task": theirs and STEP_NAMES[theirs.row.step], "behind": behind}

    def wait_ends(self) -> int | None:
        """When the wait that is running ends, so that the phone buzzes on whatever screen it shows."""
        gates = (
            shut_gate(self.state, task, self.end, self.now) for task in self.state.tasks if task.falls_to(self.end)
        )
        return next((millis(gate.opens_at) for gate in gates if gate and gate.opens_at), None)


def ends_taken(state: State) -> dict[str, str]:
    """Who last took each end."""
    latest = {e.by: e for e in state.events if e.end and not (e.step or e.marks_wagon or e.details or e.restart)}
    events = sorted(latest.values(), key=lambda event: event.at)
    return {end: event.by for event in events for end in (HEAD, TAIL) if event.end in (end, BOTH)}


def sign_of(state: State, now: datetime) -> dict[str, Any]:
    """A missing ground forbids, as on the way. An unfinished or old test is not "provided", in any colour."""
    sign = departure_sign(state.judged.result, state.departure, on_the_way=True)
    overdue = state.ready and minutes_overdue(state, now)
    handed_at, agrees = blank_handed(state)
    if sign["signal"] == STOP or (state.ready and not overdue and (agrees or not handed_at)):
        return sign
    speed = state.judged.result.max_speed_kmh
    by_the_sum = speed and _("by the sum, up to {speed} km/h", speed=speed)
    verdict = _("The test is out of date") if overdue else _("The test is not finished")
    if state.ready and not overdue:
        verdict = _("The driver's blank must be replaced")
    signal = UNPROVEN if sign["signal"] == GO else sign["signal"]
    return sign | {"signal": signal, "verdict": verdict, "speed": by_the_sum, "notes": []}


def _view(sheet: Sheet, state: State, place: Place) -> str:
    if sheet.closed or not sheet.may_act:
        return place.view if place.view in _READ_ONLY else route.REVIEW
    if not place.end:
        return place.view if place.view in (*_READ_ONLY, route.EDIT, "cancel") else route.START
    if place.after or not place.view:
        return route.after(state, place.after, place.end, onward=place.onward)
    return place.view


def screen(sheet: Sheet, state: State, place: Place, now: datetime, speaker: Voice, russian: Voice) -> dict[str, str]:
    """`view` is the name of the screen that `html` shows."""
    made, view = Screen(sheet, state, place.end or BOTH, now, speaker, russian), _view(sheet, state, place)
    drawn = made.draw(view)
    if drawn is None:
        view = route.REVIEW
        drawn = view, review_context(state, made.end, now, russian)
    template, context = drawn
    tasks = [task for task in route.in_turn(state, made.end) if task.falls_to(made.end)]
    keys = [task.key for task in tasks]
    frame = {
        "view": view,
        "sheet": sheet,
        "acts": sheet.may_act and not sheet.closed,
        "request": state.request,
        "end": place.end,
        "ends": ENDS,
        "needs": state.clock.needs,
        "test_name": TESTS[state.clock.needs.test],
        "category": state.bench.result.category,
        "wagon_count": len(state.order) or state.request["wagon_count"],
        "totals": state.bench.result.totals,
        "sign": sign_of(state, now),
        "colleague": made.colleague(view),
        "wait_ends": made.wait_ends(),
        "count": (keys.index(view) + 1, len(keys)) if view in keys else None,
    }
    return {"view": view, "html": render(f"yard/{template}.html", frame | context, speaker)}
