"""The marks under «Другие данные» that follow from the train itself."""

from ..messages import plain
from ..norms import Category, Norms
from .model import Totals, Train

_SHARE_MARKS = ("mark_composite_high_percent", "mark_composite_middle_percent", "mark_composite_low_percent")


def form_marks(train: Train, totals: Totals, category: Category, norms: Norms) -> tuple[str, ...]:
    marks = [f"К-{plain(norms[key])}" for key in _SHARE_MARKS if totals.composite_percent >= norms[key]][:1]
    if category.ep_loss_kmh and not train.ep_brake_failed:
        marks.append("ЭПТ")
    marks += category.mark.split()
    cars = [norms.car_types[code] for code in sorted({wagon.type for wagon in train.wagons})]
    if any(car.mark for car in cars):
        braking = {wagon.type for wagon, brake in zip(train.wagons, totals.brakes, strict=True) if brake.pressing_tf}
        marks += [mark for car in cars if car.code in braking for mark in car.mark.split()]
    if category.kind == "freight" and any(car.is_coach for car in cars):
        marks.append("П")
    if in_loaded_mode(totals):
        marks.append("Г")
    if train.symmetric_rigging:
        marks.append("СТРП")
    tail = int(norms["mark_tail_wagons"])
    last = totals.brakes[-tail:]
    if category.kind == "freight" and len(last) == tail and all(brake.pressing_tf for brake in last):
        marks.append(f"{tail} ХВ")
    return tuple(dict.fromkeys(marks))


def in_loaded_mode(totals: Totals) -> bool:
    """Whether any braking wagon is known to run in loaded mode."""
    if not totals.brakes:
        return totals.composite_in_loaded_mode and totals.composite_percent > 0
    return any(brake.mode == "loaded" and brake.pressing_tf is not None for brake in totals.brakes)
