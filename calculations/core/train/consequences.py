"""What a change does to all that is known of a train: what it makes certain, uncertain or out of date."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from ..messages import Message
from ..messages import message as _
from ..norms import Norms
from .braketest import FAILED, OUTDATED, PASSED
from .change_request import MOVES, impossible
from .changes import apply_change
from .faulty import still_faulty, still_off
from .grounds import CUT_OUT_EN_ROUTE, ground_fault, is_short
from .group_changes import still_cut_out
from .journey import Journey, Judged, without_blanks
from .list_changes import positions_of
from .particulars import GROUND, TAIL_BRAKES
from .reading import read_train
from .request import TRAIN
from .totals import add_up, most_usual_tf
from .whole_test import FALL, STROKE, TAIL_WORKS, TIGHTNESS, VOLTAGE, Reading

Request = dict[str, Any]


def move_on(journey: Journey, before: Judged, change: dict[str, Any], norms: Norms) -> tuple[Journey, Message | None]:
    old = journey.request
    _require_kindred(change, before, norms)
    request, words = apply_change(old, change)
    cut_out = journey.cut_out
    if not old["wagons"]:
        cut_out = still_cut_out(cut_out, old, change, most_usual_tf(norms))
    bounds = _hand_brake_bounds(journey, request, change)
    if bounds and bounds[0] == bounds[1]:
        request["hand_brake_axles"], bounds = bounds[0], None
    same_tail = _same_tail(old, request, change)
    dead = [] if same_tail or not old["wagons"] else _dead_tail(journey, request["wagons"], norms)
    request |= (
        _tail(journey, request, change, same_tail) | _reservoirs(old, change) | _ground(old, before, change, norms)
    )
    if dead:
        request["wagons"] = [w | {"brake_on": False} if at in dead else w for at, w in enumerate(request["wagons"])]
    _require_no_stronger(old, change)
    if request["consists"] and not change["consists"]:
        request["consists"] = _shared_out(request, before, norms)
    moved = replace(journey, request=request, readings=_aged(journey, change, same_tail), hand_brake_bounds=bounds)
    if change[STROKE] is not None:
        moved = replace(moved, stroke_stage=change["stroke_stage"], stroke_on_tail=True)
    elif not same_tail:
        moved = replace(moved, stroke_on_tail=False)
    if change["steps_omitted"] is not None:
        moved = replace(moved, steps_omitted=change["steps_omitted"])
    faulty = still_faulty(journey.faulty, old["wagons"] or [], change)
    off = still_off(journey.wagons_off, change, bool(cut_out))
    return replace(moved, cut_out=cut_out, faulty=faulty, wagons_off=off), words


def _require_kindred(change: dict[str, Any], before: Judged, norms: Norms) -> None:
    """A train may move to a category of its own kind, but not talk itself into a faster sort of train."""
    old, new = before.result.category, norms.categories.get(change["category"])
    if new is None:
        return
    unproven_stock = new.needs and new.needs != old.needs and not before.train.wagons
    faster_sort = new.family != old.family and new.speed_kmh > old.speed_kmh and change["kind"] not in MOVES
    if new.kind != old.kind or unproven_stock or faster_sort:
        text = _("“{old}” cannot become “{new}” on the way; that takes a new certificate", old=old.name, new=new.name)
        raise impossible("category", text)


def _hand_brake_bounds(journey: Journey, after: Request, change: dict[str, Any]) -> tuple[int, int] | None:
    """Detached wagons may have taken hand brakes with them, and cannot have added any."""
    old, count = journey.request, journey.request["hand_brake_axles"]
    if change["hand_brake_axles"] is not None:
        return None
    bounds = journey.hand_brake_bounds if count is None else (count, count)
    if change["kind"] != "detach":
        return journey.hand_brake_bounds
    if bounds is None:
        # The list gave the count. Once its last marked wagon has gone, the count is nil and not unknown.
        return (0, 0) if _marks_hand_brakes(old) and not _marks_hand_brakes(after) else None
    certain, possible, left = 0, change["axles"], after["axles"]
    if old["wagons"]:
        gone = [old["wagons"][at - 1] for at in positions_of(old["wagons"], change)]
        certain = sum(wagon["axles"] for wagon in gone if wagon["hand_brake"])
        possible = sum(wagon["axles"] for wagon in gone if wagon["hand_brake"] is not False)
        left = sum(wagon["axles"] for wagon in after["wagons"] if wagon["hand_brake"] is not False)
    most = min(max(bounds[1] - certain, 0), left)
    return min(max(bounds[0] - possible, 0), most), most


def _marks_hand_brakes(request: Request) -> bool:
    return any(wagon["hand_brake"] is not None for wagon in request["wagons"] or ())


def _same_tail(old: Request, after: Request, change: dict[str, Any]) -> bool:
    if change["kind"] not in MOVES and not change["reversed"]:
        # Axle groups have only the number to show that another wagon is now last.
        return bool(after["wagons"]) or old["tail_wagon"] is None or change["tail_wagon"] in (None, old["tail_wagon"])
    if not after["wagons"]:
        return change["tail_wagon"] is not None and change["tail_wagon"] == old["tail_wagon"]
    return after["wagons"][-1] is old["wagons"][-1]


def _tail(journey: Journey, after: Request, change: dict[str, Any], same: bool) -> Request:
    """The tail wagon's number, None where it is not known, and what was said of that wagon's brake."""
    old, wagons = journey.request, after["wagons"]
    number = old["tail_wagon"] if same else _listed_tail(old, wagons) if wagons else None
    numbers = [wagon["number"] for wagon in wagons or ()]
    if numbers and numbers[-1] and change["tail_wagon"] not in (None, *numbers) and _misplaced(old, wagons):
        raise impossible(
            "tail_wagon", _("the train's list does not have {numbers}, or has it twice", numbers=[change["tail_wagon"]])
        )
    tail = {"tail_wagon": change["tail_wagon"] or number}
    judged_by_it = STROKE in journey.readings and journey.readings[STROKE].status in (PASSED, FAILED)
    if same and judged_by_it and old["tail_brake"] and change["tail_brake"] not in (None, old["tail_brake"]):
        raise impossible("tail_brake", _("this wagon is on record as “{brake}”", brake=TAIL_BRAKES[old["tail_brake"]]))
    tail["tail_brake"] = change["tail_brake"] or (old["tail_brake"] if same else None)
    stroke = journey.readings[STROKE] if journey.stroke_on_tail else None
    if wagons and not same and stroke and stroke.status == FAILED:
        # The wagon takes its bad stroke with it, so that a good one on the new tail wagon does not mend it.
        last = old["wagons"][-1]
        wagons = [wagon | {"stroke_mm": max(stroke.value, Decimal(1))} if wagon is last else wagon for wagon in wagons]
    if wagons and change[STROKE] is not None:
        wagons = [*wagons[:-1], wagons[-1] | {"stroke_mm": None}]
    return tail | {"wagons": wagons}


def _dead_tail(journey: Journey, wagons: list[Request], norms: Norms) -> list[int]:
    """Where the last wagons that failed to brake now stand. They count as cut out until they are cut in."""
    last = journey.request["wagons"][-int(norms["braked_tail_wagons"]) :]
    failed = TAIL_WORKS in journey.readings and journey.readings[TAIL_WORKS].status == FAILED
    found = [at for at, wagon in enumerate(wagons) if any(wagon is each and each["brake_on"] for each in last)]
    # Where one of them has been cut out or has left, it was that one.
    return found if failed and len(found) == len(last) else []


def _require_no_stronger(old: Request, change: dict[str, Any]) -> None:
    if change["kind"] in ("short_test", "cut_out") and old["consists"] and change["consists"]:
        was, now = (min(each["actual_tf"] / each["mass_t"] for each in side["consists"]) for side in (old, change))
        if now > was:
            raise impossible("consists", _("nothing in this line makes the weakest of them stronger"))


def _listed_tail(old: Request, wagons: list[Request]) -> str | None:
    """The list names the new tail wagon, unless it has been caught with the stated one somewhere else."""
    number: str | None = old["tail_wagon"] if _misplaced(old, wagons) else wagons[-1]["number"]
    return number


def _misplaced(old: Request, wagons: list[Request]) -> bool:
    stated = old["tail_wagon"]
    return stated != old["wagons"][-1]["number"] and any(wagon["number"] == stated for wagon in wagons)


def _reservoirs(old: Request, change: dict[str, Any]) -> Request:
    if old["reservoir_l"] and change["reservoir_l"] and change["reservoir_l"] < old["reservoir_l"]:
        raise impossible("reservoir_l", _("this locomotive is on record with {volume} l", volume=old["reservoir_l"]))
    return {name: change[name] or old[name] for name in ("reservoir_l", "linked_locomotives")}


def _ground(old: Request, before: Judged, change: dict[str, Any], norms: Norms) -> Request:
    """A brake cut out on the way is its own ground, for as long as that is why the train is short."""
    if change["ground"]:
        return GROUND.pick(change)
    stands = old["ground"] != CUT_OUT_EN_ROUTE and not ground_fault(before.train, before.result, old, norms)
    if stands or is_short(before.result):
        return {"ground_note": change["ground_note"] or old["ground_note"]}
    return {"ground": CUT_OUT_EN_ROUTE if change["kind"] == "cut_out" else None, "ground_note": change["ground_note"]}


def _shared_out(after: Request, before: Judged, norms: Norms) -> list[dict[str, Decimal]]:
    """Where a line does not say which consist lost pressing, it is the one that this leaves weakest."""
    train = read_train(without_blanks(TRAIN.pick(after)), norms, on_record=True)
    gain = add_up(train, norms.categories[train.category], norms).actual_tf - before.result.totals.actual_tf
    consists = [dict(consist) for consist in after["consists"]]
    order = sorted(consists, key=lambda c: (c["actual_tf"] + gain) / c["mass_t"])
    for consist in order:
        share = max(gain, -consist["actual_tf"])
        consist["actual_tf"] += share
        gain -= share
    return consists


def _aged(journey: Journey, change: dict[str, Any], same_tail: bool) -> dict[str, Reading]:
    """A good reading is out of date once what it measured has changed. A bad one stays."""
    outdated = [TIGHTNESS, FALL] if change["kind"] in MOVES else []
    outdated += [] if same_tail else ["tail_pressure_kgf_cm2", STROKE, VOLTAGE, TAIL_WORKS]
    outdated += [VOLTAGE] if change["ep_brake_failed"] else []
    return {
        name: reading._replace(status=OUTDATED) if name in outdated and reading.status == PASSED else reading
        for name, reading in journey.readings.items()
    }
