"""The wagons as an inspector meets them, and what can be said of one."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from ...core.train.faulty import FAULTS, NOT_APPLIED, NOT_RELEASED
from ...core.train.model import BLOCKING
from ...core.train.request import MODES, SHOES
from ...core.yard.events import CUT_OUT, WAGON_STATES, Event
from ...core.yard.history import ids
from ...core.yard.marks import Key, Mark
from ...core.yard.progress import Task, stop_of
from ...core.yard.state import State, state_of
from ...core.yard.steps import BOTH, HEAD, OTHER_END, TAIL, WALK, WAY_BACK
from ..signs import departure_sign
from .route import task_named

# Each warning costs a whole judgement. Past this many, a row leads to the wagon's own screen, which has it.
_MOST_FORESEEN = 4


def _address(key: Key) -> dict[str, Any]:
    return {"position": key} if isinstance(key, int) else {"wagon": key}


def foresee_cut_out(state: State, key: Key, now: datetime) -> dict[str, Any]:
    """What cutting this brake out would break, and the speed that it would leave."""
    mark = state.marks.get(key)
    event = Event("?", now, seen=tuple(ids(mark.events)) if mark else (), state=CUT_OUT, **_address(key))
    after = state_of(state.start, [*state.events, event], state.bench.norms)
    result, place = after.bench.result, after.order.index(key) + 1 if key in after.order else None
    breaches = [
        finding.message
        for finding in result.findings
        if finding.severity == BLOCKING and (place in finding.positions or finding.code == "below_lowest")
    ]
    sign = departure_sign(result, after.departure._replace(bans=[], max_speed_kmh=result.max_speed_kmh))
    return {"breaches": breaches, "speed": sign["speed"] if result.lowered and not breaches else None}


def _row(state: State, key: Key, place: int | None, mark: Mark | None) -> dict[str, Any]:
    row: dict[str, Any] = {"key": key, "place": place, "number": mark and mark.number, "about": [], "off": False}
    if place:
        wagon, brake = state.bench.train.wagons[place - 1], state.bench.result.totals.brakes[place - 1]
        about = [SHOES[wagon.shoes], *([MODES[brake.mode]] if brake.mode else [])]
        row |= {"number": wagon.number, "about": about, "off": not wagon.brake_on or wagon.through_pipe}
        row |= {"shoes": wagon.shoes, "mode": brake.mode, "stroke_mm": wagon.stroke_mm}
    marked = mark.state if mark else None
    return row | {
        "state": marked,
        "state_name": WAGON_STATES.get(marked or (CUT_OUT if row["off"] else "")),
        "faulty": marked in FAULTS,
        "event": _address(key) | {"seen": ids(mark.events) if mark else []},
        "foreseen": None,
        "aside": False,
    }


def _rows(state: State, places: Sequence[int], own: Sequence[int], now: datetime) -> list[dict[str, Any]]:
    """Wagons outside the inspector's `own` stretch are set aside, unless marked. A search finds them."""
    rows = [_row(state, key, None, mark) for key, mark in state.marks.items() if key not in state.order]
    for place in places:
        key = state.order[place - 1]
        rows.append(_row(state, key, place, state.marks.get(key)) | {"aside": place not in own})
    for row in [row for row in rows if row["faulty"] and row["place"]][:_MOST_FORESEEN]:
        row["foreseen"] = foresee_cut_out(state, row["key"], now)
    return [row | {"aside": row["aside"] and not row["faulty"]} for row in rows]


def list_context(state: State, end: str, now: datetime) -> dict[str, Any]:
    places = range(1, len(state.order) + 1)
    return {"rows": _rows(state, places[::-1] if end == TAIL else places, places, now), "listed": bool(state.order)}


def walk_context(state: State, task: Task, end: str, now: datetime) -> dict[str, Any]:
    count, step, wagons = len(state.order), task.row.step, state.bench.train.wagons
    places = list(range(1, count + 1))
    outward = task_named(state, f"{WAY_BACK.get(step)}.{WALK}")
    apart = task.who == BOTH != end and count > 0
    stop = stop_of(outward.shares[end], state.order) if apart and outward and end in outward.shares else None
    if task.who != BOTH:
        attached = state.start.on_the_way.attached if state.start.on_the_way else ()
        last = count - int(state.bench.norms["braked_tail_wagons"])
        own, from_tail = [at for at in places if at > last or wagons[at - 1].number in attached], True
    else:
        own = places if stop is None or task.unwalked else places[:stop] if end == HEAD else places[stop - 1 :]
        from_tail = (end == TAIL) != (step in WAY_BACK)
    other = stop_of(task.shares[OTHER_END[end]], state.order) if apart else None
    return {
        "rows": _rows(state, places[::-1] if from_tail else places, own, now),
        "listed": count > 0,
        "last_only": task.who != BOTH,
        "fault": NOT_RELEASED if step in WAY_BACK else NOT_APPLIED,
        # On the way back the walk covers the stretch that it did on the way out.
        "asks_stop": apart and (stop is None or bool(task.unwalked)),
        "stop": {"position": state.order[stop - 1]} if stop else {},
        "other_stop": other and not task.unwalked and _row(state, state.order[other - 1], other, None),
    }


def wagon_context(state: State, name: str, now: datetime) -> dict[str, Any] | None:
    key = next((each for each in (*state.marks, *state.order) if str(each) == name), None)
    if key is None:
        return None
    place = state.order.index(key) + 1 if isinstance(key, int) and key in state.order else None
    row = _row(state, key, place, state.marks.get(key))
    wagon = state.bench.train.wagons[place - 1] if place else None
    cuts_out = row["state"] != CUT_OUT and (row["faulty"] or not row["off"])
    return {
        "row": row | {"foreseen": foresee_cut_out(state, key, now) if place and cuts_out else None},
        "cuts_out": cuts_out,
        "correctable": bool(place) and not state.start.on_the_way,
        "modes": MODES if wagon and state.bench.norms.car_types[wagon.type].mode_rule else {},
        "shoes": SHOES,
        "pressings": []
        if state.order
        else sorted({group["pressing_tf"] for group in state.start.read()["groups"] or ()}),
    }
