"""The ground on which a train that is short of pressing may leave."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any

from ..errors import FieldError
from ..fields import Invalid
from ..messages import Message
from ..messages import message as _
from ..norms import Category, Norms
from .model import PROVIDED, Result, Train, Wagon
from .particulars import GROUND
from .plausibility import MOST_AXLE_TF, MOST_EMPTY_AXLE_T
from .speed import judge_pressing
from .totals import most_usual_tf
from .wagons import wagon_brake

CUT_OUT_EN_ROUTE = "cut_out_en_route"


def ground_fault(train: Train, result: Result, given: Mapping[str, Any], norms: Norms) -> FieldError | None:
    ground = given.get("ground")
    if ground is None:
        return FieldError("ground", "ground_needed", _("The train is short of pressing, and no ground is stated."))
    if ground == "other_listed":
        text = _("say which kind of train it is")
        return None if given.get("ground_note") else GROUND.error("ground_note", "ground_needed", text)
    why = belied(ground, train, result, norms)
    return why and GROUND.error("ground", "ground_belied", why)


def belied(ground: str, train: Train, result: Result, norms: Norms) -> Message | None:
    """What in the train shows that the ground is not its own."""
    totals, wagons = result.totals, train.wagons
    if ground == CUT_OUT_EN_ROUTE:
        if train.from_forming_station:
            return _("the train is only now leaving a forming station or maintenance point")
        weakened = totals.cut_out_axles or any("stroke_long" in brake.remarks for brake in totals.brakes)
        if not weakened:
            return _("no brake in this train is cut out")
        return None if _provided_if_mended(train, result, norms) else _("it would be short with every brake cut in")
    if result.category.kind == "passenger":
        return _("it is for freight trains")
    if ground == "hopper_dosers" and wagons and not any(norms.car_types[wagon.type].hopper_doser for wagon in wagons):
        return _("the list has no hopper-doser")
    if ground == "heavy_empties":
        if any(wagon.load_t for wagon in wagons) or totals.wagon_mass_t > MOST_EMPTY_AXLE_T * totals.wagon_axles:
            return _("the train is not empty")
        over_t = norms["heavy_empty_tare_t"]
        if wagons and all(wagon.tare_t and wagon.tare_t <= over_t for wagon in wagons):
            return _("no wagon has a tare over {tare} t", tare=over_t)
    return None


def is_short(result: Result) -> bool:
    """Whether the train is short of pressing, whatever else may forbid it."""
    return any(finding.code in ("ground_needed", "below_lowest") for finding in result.findings)


def _provided_if_mended(train: Train, result: Result, norms: Norms) -> bool:
    """Whether the train as a whole could meet its norm if every brake worked. An unknown pressing is at its best."""
    totals, category = result.totals, result.category
    if train.wagons:
        gain = sum(
            (_mended_tf(wagon, category, norms) - (brake.pressing_tf or 0)) * wagon.axles
            for wagon, brake in zip(train.wagons, totals.brakes, strict=True)
        )
    else:
        gain = totals.cut_out_axles * max([most_usual_tf(norms), *(group.pressing_tf for group in train.groups)])
    mended = replace(totals, actual_tf=totals.actual_tf + gain, cut_out_axles=0)
    whole = train._replace(consists=(), joined_after=())
    return judge_pressing(whole, mended, category, norms, [], []).verdict == PROVIDED


def _mended_tf(wagon: Wagon, category: Category, norms: Norms) -> Decimal:
    try:
        return wagon_brake(wagon._replace(brake_on=True, stroke_mm=None), category, norms).pressing_tf or Decimal(0)
    except Invalid:
        return MOST_AXLE_TF
