"""Adding a train up, from axle groups or from a wagon list."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from ..messages import message as _
from ..norms import Category, Norms, weakest
from .model import Row, Step, Totals, Train, Wagon, WagonBrake
from .rounding import ceil_div, floor_hundredths
from .wagons import wagon_brake

ZERO = Decimal(0)


def listed_mass(wagons: Sequence[Wagon]) -> Decimal:
    """Loads plus the tares that are known."""
    return sum([wagon.load_t + wagon.tare_t if wagon.tare_t else wagon.load_t for wagon in wagons], ZERO)


def wagon_mass(wagons: Sequence[Wagon], documented_t: Decimal | None) -> Decimal:
    """The larger of the list's sum and the documents' mass."""
    return max(listed_mass(wagons), documented_t or ZERO)


def add_up(train: Train, category: Category, norms: Norms, brakes: tuple[WagonBrake, ...] = ()) -> Totals:
    """`brakes` are the wagons' own, where the caller has them already."""
    by_pressing: dict[Decimal, int] = {}
    hand_brake_axles = train.hand_brake_axles
    if wagons := train.wagons:
        brakes = brakes or tuple([wagon_brake(wagon, category, norms) for wagon in wagons])
        mass, axles, composite, in_loaded_mode = wagon_mass(wagons, train.mass_t), 0, 0, False
        for wagon, brake in zip(wagons, brakes, strict=True):
            axles += wagon.axles
            if brake.pressing_tf is not None:
                by_pressing[brake.pressing_tf] = by_pressing.get(brake.pressing_tf, 0) + wagon.axles
            if wagon.shoes == "composite":
                composite += 1
                in_loaded_mode = in_loaded_mode or brake.mode == "loaded"
        share = floor_hundredths(100 * composite, len(wagons))
        if train.hand_brake_bounds is None and any(wagon.hand_brake is not None for wagon in wagons):
            hand_brake_axles = _listed_hand_brakes(wagons, hand_brake_axles)
    else:
        if train.mass_t is None or train.axles is None:
            raise ValueError("A train needs either wagons, or a mass and axles")
        mass, axles, share = train.mass_t, train.axles, train.composite_percent
        for group in train.groups:
            by_pressing[group.pressing_tf] = by_pressing.get(group.pressing_tf, 0) + group.axles
        in_loaded_mode = ordinary_pressing(norms, "composite").get("loaded") in by_pressing
        if share:
            iron_axles = sum(by_pressing.get(pressing, 0) for pressing in _cast_iron_only(norms))
            share = min(share, floor_hundredths(100 * (axles - iron_axles), axles))

    no_figures = train.without_counting and not by_pressing
    cut_out = 0 if no_figures else axles - sum(by_pressing.values())
    total_mass, total_axles = mass, axles
    if category.counts_locomotives:
        for unit in train.locomotives:
            total_mass += unit.mass_t
            total_axles += unit.axles
            by_pressing[unit.pressing_tf] = by_pressing.get(unit.pressing_tf, 0) + unit.axles
    rows = tuple([Row(pressing, count, pressing * count) for pressing, count in sorted(by_pressing.items())])
    actual = sum([row.total_tf for row in rows], ZERO)
    totals = Totals(
        mass, axles, cut_out, total_mass, total_axles, rows, actual, share, in_loaded_mode, hand_brake_axles, brakes
    )
    if train.without_counting:
        taken = Decimal(ceil_div(total_mass * norms["uncounted_tf_per_100t"], 100))
        if no_figures or actual >= taken:
            totals.rows, totals.actual_tf, totals.uncounted = (), taken, True
    return totals


def _listed_hand_brakes(wagons: Sequence[Wagon], stated: int | None) -> int:
    """A stated count cannot include wagons that the list says have none."""
    if stated is None:
        return sum(wagon.axles for wagon in wagons if wagon.hand_brake)
    return min(stated, sum(wagon.axles for wagon in wagons if wagon.hand_brake is not False))


def ordinary_pressing(norms: Norms, shoes: str) -> Mapping[str, Decimal]:
    """An ordinary freight wagon's pressing by mode. On paper, only these figures show shoes and modes."""
    car = norms.car_types.get("freight")
    row = car.pressing.get(shoes) if car else None
    return row.by_mode if row else {}


def usual_pressings(norms: Norms) -> set[Decimal]:
    return {pressing for shoes in ("cast_iron", "composite") for pressing in ordinary_pressing(norms, shoes).values()}


def most_usual_tf(norms: Norms) -> Decimal:
    """The most that an ordinary freight wagon's axle gives."""
    return max([ZERO, *ordinary_pressing(norms, "composite").values()])


def _cast_iron_only(norms: Norms) -> set[Decimal]:
    return {*ordinary_pressing(norms, "cast_iron").values()} - {*ordinary_pressing(norms, "composite").values()}


def mass_step(totals: Totals, category: Category) -> Step:
    load = totals.axle_load_t
    if category.counts_locomotives:
        text = _(
            "Mass: {wagons} t of wagons + {locomotives} t of locomotives = {mass} t on {axles} axles.",
            wagons=totals.wagon_mass_t,
            locomotives=totals.mass_t - totals.wagon_mass_t,
            mass=totals.mass_t,
            axles=totals.axles,
        )
    else:
        text = _(
            "Mass: {mass} t on {axles} axles, {load} t an axle. This category leaves locomotives out.",
            mass=totals.mass_t,
            axles=totals.axles,
            load=load,
        )
    return Step("mass", text, {"mass_t": totals.mass_t, "axles": totals.axles, "axle_load_t": load}, category.basis)


def actual_step(train: Train, totals: Totals, per_100t: Decimal, category: Category, norms: Norms) -> Step:
    figures = {"actual_tf": totals.actual_tf, "brake_axles": totals.brake_axles, "actual_tf_per_100t": per_100t}
    if totals.uncounted:
        text = _(
            "Actual pressing is taken without counting at {rate} tf per 100 t: {actual} tf.",
            rate=norms["uncounted_tf_per_100t"],
            actual=totals.actual_tf,
        )
        return Step("actual", text, figures, norms.bases["uncounted_tf_per_100t"])
    bases = {brake.basis for brake in totals.brakes if brake.basis}
    if category.counts_locomotives:
        used = {unit.series for unit in train.locomotives}
        bases.update(series.basis for series in norms.series.values() if series.name in used)
    text = _(
        "Actual pressing: {axles} cut-in axles give {actual} tf, or {per_100t} tf per 100 t.",
        axles=totals.brake_axles,
        actual=totals.actual_tf,
        per_100t=per_100t,
    )
    return Step("actual", text, figures, weakest(bases) if bases else category.basis)
