"""One wagon's distributor mode and pressing."""

from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal

from ..fields import Invalid
from ..messages import message as _
from ..norms import CarType, Category, CoachPressing, ModeThreshold, Norms
from .model import Wagon, WagonBrake
from .request import MODES, SHOES
from .rounding import floor_hundredths

RANK = {"empty": 0, "medium": 1, "loaded": 2}
_VALVE_HANDLE = {"composite": "medium", "cast_iron": "loaded"}
_DOUBLED = bytes.maketrans(b"0123456789", b"0246813579")


def check_digit_holds(number: str) -> bool:
    """The eighth digit of a wagon number is a Luhn check.

    >>> check_digit_holds("62439641"), check_digit_holds("62439642")
    (True, False)
    """
    digits = number.encode()
    return len(digits) == 8 and (sum(digits[::2].translate(_DOUBLED)) + sum(digits[1::2]) - 8 * ord("0")) % 10 == 0


def require_figure(wagon: Wagon, category: Category, norms: Norms) -> None:
    """Raise as `wagon_brake` would, without working the wagon out where its row of the table has no gap."""
    car = norms.car_types[wagon.type]
    row = car.pressing.get(wagon.shoes)
    if car.is_coach or row is None or len(row.by_mode) < len(RANK):
        wagon_brake(wagon, category, norms)


def wagon_brake(wagon: Wagon, category: Category, norms: Norms) -> WagonBrake:
    """How the wagon counts. Raises `Invalid` where it brakes and the tables have no figure for it."""
    if not wagon.brake_on or wagon.through_pipe:
        return WagonBrake(wagon.mode, None, None, None, ())
    car = norms.car_types[wagon.type]
    if car.disc_brakes and category.kind == "freight":
        return WagonBrake(None, None, None, None, ("disc_in_freight",))
    if car.is_coach:
        return _coach_brake(wagon, car, category)
    brake = _freight_brake(wagon, car, norms)
    if wagon.stroke_mm is None or wagon.stroke_mm <= norms["stroke_reduced_over_mm"] or brake.pressing_tf is None:
        return brake
    basis = norms.bases["stroke_reduced_over_mm"]
    if wagon.stroke_mm > norms["stroke_cut_out_over_mm"]:
        return WagonBrake(brake.mode, None, None, basis, ("stroke_cut_out",))
    pressing = floor_hundredths(brake.pressing_tf * norms["stroke_share_numerator"], norms["stroke_share_denominator"])
    return brake._replace(pressing_tf=pressing, basis=basis, remarks=(*brake.remarks, "stroke_long"))


def _mode_for(load_t: Decimal, axles: int, thresholds: tuple[ModeThreshold, ...]) -> str:
    for threshold in thresholds:
        bound = threshold.payload_t * axles
        if load_t > bound or (threshold.inclusive and load_t == bound):
            return threshold.mode
    return "empty"


def coach_load_t(load_t: Decimal | None, coach_class: str, norms: Norms) -> Decimal:
    """A coach carries at least its class's load."""
    return max(load_t or Decimal(0), norms[f"coach_load_{coach_class}_t"])


def fully_loaded(load_t: Decimal, axles: int, norms: Norms) -> bool:
    """Whether the payload would put an ordinary cast-iron wagon into loaded mode."""
    return _mode_for(load_t, axles, norms.mode_thresholds.get(("freight", "cast_iron"), ())) == "loaded"


def _mode_without_medium(wagon: Wagon, modes: Mapping[str, Decimal], norms: Norms) -> str:
    """A wagon with no medium mode stays on empty until it is fully loaded."""
    return "loaded" if fully_loaded(wagon.load_t, wagon.axles, norms) and "loaded" in modes else "empty"


def _freight_brake(wagon: Wagon, car: CarType, norms: Norms) -> WagonBrake:
    row = car.pressing.get(wagon.shoes) or car.pressing.get("")
    remarks: tuple[str, ...] = ()
    mode = right = wagon.mode
    counted = wagon.mode or "empty"
    if car.mode_rule:
        called = _mode_for(wagon.load_t, wagon.axles, norms.mode_thresholds.get((car.mode_rule, wagon.shoes), ()))
        if called == "medium" and row and called not in row.by_mode:
            called = _mode_without_medium(wagon, row.by_mode, norms)
            remarks = () if wagon.mode else ("mode_assumed",)
        elif wagon.loaded_mode_ordered and called != "empty":
            called = "loaded"
        right = called
        if wagon.load_sensing:
            right = max(called, _VALVE_HANDLE[wagon.shoes], key=RANK.__getitem__)
        counted = mode = wagon.mode or right
        if mode != right:
            remarks += ("mode_too_high" if RANK[mode] > RANK[right] else "mode_too_low",)
        if wagon.load_sensing and RANK[called] < RANK[mode]:
            counted = called
    if wagon.pressing_tf is not None:
        usual = row.by_mode.get(counted) if row else None
        if usual is not None and wagon.pressing_tf > usual:
            remarks += ("stencil_high",)
        return WagonBrake(mode, right, wagon.pressing_tf, None, remarks)
    if row is None or counted not in row.by_mode:
        raise Invalid(
            "no_pressing_figure",
            _(
                "the norms give no pressing for “{type}” with {shoes} shoes in {mode} mode; "
                "correct the wagon or enter its stencilled pressing",
                type=car.name,
                shoes=SHOES[wagon.shoes],
                mode=MODES[counted],
            ),
        )
    if car.calculated:
        remarks += ("pressing_calculated",)
    return WagonBrake(mode, right, row.by_mode[counted], row.basis, remarks)


def _coach_brake(wagon: Wagon, car: CarType, category: Category) -> WagonBrake:
    remarks: tuple[str, ...] = ("pressing_calculated",) if car.calculated else ()
    fastest = max((row.to_speed_kmh for row in car.coach_pressing), default=0)
    # The category names the column, unless the table goes on to the train's own speed.
    column = (
        category.speed_kmh if category.coach_speed_kmh < category.speed_kmh <= fastest else category.coach_speed_kmh
    )
    if wagon.pressing_tf is not None:
        with suppress(Invalid):
            if wagon.pressing_tf > _coach_row(wagon, car, column).pressing_tf:
                remarks += ("stencil_high",)
        return WagonBrake(None, None, wagon.pressing_tf, None, remarks)
    row = _coach_row(wagon, car, column)
    if category.speed_kmh > row.to_speed_kmh:
        remarks += ("coach_column_assumed",)
    return WagonBrake(None, None, row.pressing_tf, row.basis, remarks)


def _coach_row(wagon: Wagon, car: CarType, speed_kmh: int) -> CoachPressing:
    """The first fitting row; rows run from the heaviest tare and the lowest speed."""
    for row in car.coach_pressing:
        if row.shoes in ("", wagon.shoes) and row.to_speed_kmh >= speed_kmh:
            if row.min_tare_t is None:
                return row
            if wagon.tare_t is None:
                raise Invalid("tare_needed", _("this coach's pressing depends on its tare; enter the tare"))
            if wagon.tare_t >= row.min_tare_t:
                return row
    raise Invalid(
        "no_pressing_figure",
        _(
            "the norms give no pressing for “{type}” of this tare with {shoes} shoes at {speed} km/h; "
            "correct the coach or enter its stencilled pressing",
            type=car.name,
            shoes=SHOES[wagon.shoes],
            speed=speed_kmh,
        ),
    )
