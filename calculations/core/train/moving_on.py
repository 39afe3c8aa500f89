"""What a change does to all that is known of a train: what it makes certain, uncertain or out of date."""

from dataclasses import replace
from decimal import Decimal
from typing import Any

from ..messages import Message
from ..messages import message as _
from ..norms import Norms
from .braketest import OUTDATED, PASSED
from .change_request import MOVES, impossible
from .changes import apply_change
from .grounds import CUT_OUT_EN_ROUTE, belied
from .group_changes import still_cut_out
from .journey import Journey, Judged, without_blanks
from .list_changes import positions_of
from .model import PROVIDED
from .particulars import GROUND
from .reading import read_train
from .readings import STROKE, TIGHTNESS, VOLTAGE, Reading
from .request import TRAIN
from .totals import add_up, ordinary_pressing

Request = dict[str, Any]


def move_on(journey: Journey, before: Judged, change: dict[str, Any], norms: Norms) -> tuple[Journey, Message | None]:
    old = journey.request
    _require_kindred(change, before, norms)
    request, words = apply_change(old, change)
    cut_out = journey.cut_out
    if not old["wagons"]:
        usual_most = max(ordinary_pressing(norms, "composite").values(), default=Decimal(0))
        cut_out = still_cut_out(cut_out, old, change, usual_most)
    bounds = _hand_brake_bounds(journey, request, change)
    if bounds and bounds[0] == bounds[1]:
        request["hand_brake_axles"], bounds = bounds[0], None
    request |= _tail(old, request, change) | _reservoirs(old, change) | _ground(old, before, change, norms)
    if request["consists"] and not change["consists"]:
        request["consists"] = _shared_out(request, before, norms)
    readings = _aged(journey, change)
    return replace(journey, request=request, readings=readings, hand_brake_bounds=bounds, cut_out=cut_out), words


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
    if change["kind"] != "detach" or bounds is None:
        return journey.hand_brake_bounds
    certain, possible, left = 0, change["axles"], after["axles"]
    if old["wagons"]:
        gone = [old["wagons"][at - 1] for at in positions_of(old["wagons"], change)]
        certain = sum(wagon["axles"] for wagon in gone if wagon["hand_brake"])
        possible = sum(wagon["axles"] for wagon in gone if wagon["hand_brake"] is not False)
        left = sum(wagon["axles"] for wagon in after["wagons"] if wagon["hand_brake"] is not False)
    most = min(max(bounds[1] - certain, 0), left)
    return min(max(bounds[0] - possible, 0), most), most


def _tail(old: Request, after: Request, change: dict[str, Any]) -> Request:
    """The tail wagon's number, None where it is not known, and what was said of that wagon's brake."""
    wagons = after["wagons"]
    moved = change["kind"] in MOVES or change["reversed"]
    same = not moved or (wagons and wagons[-1] is old["wagons"][-1])
    number = old["tail_wagon"] if same else wagons[-1]["number"] if wagons else None
    tail = {"tail_wagon": change["tail_wagon"] or number}
    tail["tail_brake"] = change["tail_brake"] or (old["tail_brake"] if same else None)
    if wagons and change[STROKE] is not None:
        tail["wagons"] = [*wagons[:-1], wagons[-1] | {"stroke_mm": None}]
    return tail


def _reservoirs(old: Request, change: dict[str, Any]) -> Request:
    if old["reservoir_l"] and change["reservoir_l"] and change["reservoir_l"] < old["reservoir_l"]:
        raise impossible("reservoir_l", _("this locomotive is on record with {volume} l", volume=old["reservoir_l"]))
    return {name: change[name] or old[name] for name in ("reservoir_l", "linked_locomotives")}


def _ground(old: Request, before: Judged, change: dict[str, Any], norms: Norms) -> Request:
    """A brake cut out on the way is its own ground, for as long as that is why the train is short."""
    if change["ground"]:
        return GROUND.pick(change)
    ground = old["ground"]
    spent = ground == CUT_OUT_EN_ROUTE and before.result.verdict == PROVIDED
    if ground and not spent and not belied(ground, before.train, before.result, norms):
        return {"ground_note": change["ground_note"] or old["ground_note"]}
    return {"ground": CUT_OUT_EN_ROUTE if change["kind"] == "cut_out" else None, "ground_note": change["ground_note"]}


def _shared_out(after: Request, before: Judged, norms: Norms) -> list[dict[str, Decimal]]:
    """Where a line does not say which consist it concerns, a loss goes to the weakest and a gain to the strongest."""
    train = read_train(without_blanks(TRAIN.pick(after)), norms, on_record=True)
    gain = add_up(train, norms.categories[train.category], norms).actual_tf - before.result.totals.actual_tf
    consists = [dict(consist) for consist in after["consists"]]
    order = sorted(consists, key=lambda c: (c["actual_tf"] + min(gain, 0)) / c["mass_t"], reverse=gain > 0)
    for consist in order:
        share = max(gain, -consist["actual_tf"])
        consist["actual_tf"] += share
        gain -= share
    return consists


def _aged(journey: Journey, change: dict[str, Any]) -> dict[str, Reading]:
    """A good reading is out of date once what it measured has changed. A bad one stays."""
    outdated = [TIGHTNESS] if change["kind"] in MOVES else []
    outdated += [VOLTAGE] if change["ep_brake_failed"] else []
    return {
        name: reading._replace(status=OUTDATED) if name in outdated and reading.status == PASSED else reading
        for name, reading in journey.readings.items()
    }
