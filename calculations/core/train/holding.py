"""Hand brakes and skid shoes that hold a standing train."""

from decimal import Decimal
from typing import NamedTuple

from ..errors import refusal
from ..messages import message as _
from ..norms import Basis, Category, HoldingRow, Norms
from .model import BLOCKING, INFO, WARNING, Finding, Holding, Step, Totals, Train
from .rounding import ceil_div


def holding_row(descent_permille: Decimal, norms: Norms) -> HoldingRow:
    """The table's row for a descent; between rows, the steeper."""
    for row in norms.holding:
        if row.grade_permille >= descent_permille:
            return row
    raise refusal("descent_permille", "out_of_range", _("The holding table does not reach this descent"))


def has_heavy_axles(mass_t: Decimal, axles: int, norms: Norms) -> bool:
    """Which column of skid shoes applies."""
    return mass_t >= norms["heavy_axle_t"] * axles


def judge_holding(
    train: Train, totals: Totals, category: Category, norms: Norms, steps: list[Step], findings: list[Finding]
) -> Holding:
    if category.kind == "passenger":
        return Holding()
    row, mass = holding_row(train.descent_permille, norms), totals.wagon_mass_t
    heavy = has_heavy_axles(mass, totals.wagon_axles, norms)
    shoe_rate = row.shoes_heavy if heavy else row.shoes_light
    shoes = ceil_div(mass * shoe_rate, 100)
    rate, axles = row.hand_brake_axles, None
    if rate is None:
        text = _(
            "Holding: hand brakes have no norm on this descent; {mass} t × {shoe_rate} / 100 needs {shoes} skid shoes.",
            mass=mass,
            shoe_rate=shoe_rate,
            shoes=shoes,
        )
    else:
        if not train.within_one_railway:
            rate = max(rate, norms["hand_brake_floor"])
        axles = ceil_div(mass * rate, 100)
        text = _(
            "Holding: {mass} t × {rate} / 100 needs {axles} hand-brake axles; "
            "on skid shoes alone, {shoe_rate} per 100 t needs {shoes}.",
            mass=mass,
            rate=rate,
            axles=axles,
            shoe_rate=shoe_rate,
            shoes=shoes,
        )
    figures = {"axles_per_100t": rate, "hand_brake_axles": axles, "shoes_per_100t": shoe_rate, "skid_shoes": shoes}
    steps.append(Step("holding", text, figures, row.basis))
    if train.descent_permille > norms["local_rules_over_permille"]:
        findings.append(
            Finding("local_holding_rules", INFO, _("On this descent local rules may ask for more holding."))
        )

    if axles is None:
        return _held_by_shoes(shoes, train.skid_shoes, findings)
    per_shoe = norms["shoe_axles_heavy" if heavy else "shoe_axles_light"]
    present = _hand_brakes(train, totals, axles - (train.skid_shoes or 0) * per_shoe)
    make_up = ceil_div(max(axles - (present or 0), 0), per_shoe)
    holds = _held_by_both(axles, make_up, present, train.skid_shoes, findings)
    return Holding(axles, shoes, None if present is None else make_up, holds, present)


def _hand_brakes(train: Train, totals: Totals, enough: Decimal) -> int | None:
    """An uncertain count still decides where its least is enough, or its most is not."""
    if train.hand_brake_bounds is None:
        return totals.hand_brake_axles
    least, most = train.hand_brake_bounds
    return least if least >= enough else most if most < enough else None


def _held_by_shoes(needed: int, present: int | None, findings: list[Finding]) -> Holding:
    if present is not None and present < needed:
        text = _("The train needs {needed} skid shoes and has {present}.", needed=needed, present=present)
        findings.append(Finding("holding_short", BLOCKING, text))
    return Holding(None, needed, None, None if present is None else present >= needed)


def _held_by_both(
    needed: int, make_up: int, axles: int | None, shoes: int | None, findings: list[Finding]
) -> bool | None:
    """What was not counted is not zero, so a shortage blocks only once both means are counted."""
    if (shoes or 0) >= make_up:
        if make_up and axles is not None:
            text = _("{shoes} skid shoes make up for the missing hand brakes.", shoes=make_up)
            findings.append(Finding("holding_made_up", INFO, text))
        return True
    if axles is None:
        if shoes is not None:
            text = _(
                "{shoes} skid shoes alone do not replace {needed} hand-brake axles. Count the hand brakes.",
                shoes=shoes,
                needed=needed,
            )
            findings.append(Finding("holding_unproven", WARNING, text))
        return None
    if shoes is None:
        text = _(
            "The train has {axles} of {needed} hand-brake axles. It needs {make_up} skid shoes as well: count them.",
            axles=axles,
            needed=needed,
            make_up=make_up,
        )
        findings.append(Finding("holding_unproven", WARNING, text))
        return None
    text = _(
        "The train has {axles} of {needed} hand-brake axles. That takes {make_up} skid shoes, and it has {shoes}.",
        axles=axles,
        needed=needed,
        make_up=make_up,
        shoes=shoes,
    )
    findings.append(Finding("holding_short", BLOCKING, text))
    return False


class Stalled(NamedTuple):
    """`hand_brake_axles` is None where shoes are short and hand brakes have no norm for the descent."""

    skid_shoes_required: int
    held_by_shoes_t: Decimal
    hand_brake_axles: int | None
    hand_brake_wagons: int | None
    basis: Basis


def hold_stalled(
    wagon_mass_t: Decimal,
    locomotive_mass_t: Decimal,
    descent_permille: Decimal,
    heavy_axles: bool,
    skid_shoes: int,
    norms: Norms,
) -> Stalled:
    """Hold a train stalled on the line, locomotive included: on the shoes at hand first, then on hand brakes."""
    row, mass = holding_row(descent_permille, norms), wagon_mass_t + locomotive_mass_t
    rate = row.shoes_heavy if heavy_axles else row.shoes_light
    needed, basis = ceil_div(mass * rate, 100), norms.bases["hand_brake_axles_per_wagon"]
    if skid_shoes >= needed:
        return Stalled(needed, mass, 0, 0, basis)
    held = 100 * skid_shoes // rate
    if row.hand_brake_axles is None:
        return Stalled(needed, held, None, None, basis)
    axles = ceil_div((mass * rate - 100 * skid_shoes) * row.hand_brake_axles, 100 * rate)
    return Stalled(needed, held, axles, ceil_div(axles, norms["hand_brake_axles_per_wagon"]), basis)
