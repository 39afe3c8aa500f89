"""One wagon's brake from end to end, and its pressing in the cast-iron terms of a train check."""

from dataclasses import dataclass
from decimal import ROUND_FLOOR, Decimal
from typing import NamedTuple

import numpy as np

from ..arrays import Array, optional
from ..distance import (
    LEAST_RATIO,
    Braking,
    Curve,
    Stop,
    preparation_terms,
    shoe_equivalence,
    stopping_curve,
    train_braking,
)
from ..errors import refusal
from ..friction import shoe_friction
from ..limits import Limit, all_hold, at_least, at_most
from ..messages import message as _
from ..motion import METRES, hand_steps
from ..norms import Norms, Shoe
from . import heating
from .pneumatics import (
    CHARGE_DROP_MPA,
    CYLINDERS_MM,
    Reservoir,
    absolute_pressures_mpa,
    allowed_shoe_force,
    largest_ratio,
    reservoir,
)
from .provision import MODES, WagonBrake
from .rigging import ARM_STEP_MM, bogie_factor
from .selection import LIMIT_M_S2, Selection, brake_selection
from .stock import Stock
from .verifying import Verification, verify

TRAIN_AXLES = 200
GAP_CM = 0.5
_EQUIVALENCE_KMH, _EQUIVALENCE_PERMILLE = 90, 6
_SHORTEST_ARM_MM = 80


@dataclass(frozen=True)
class Brief:
    """What is asked of a wagon. A cylinder or an arm that is given is verified, and one that is not is chosen."""

    stock: Stock
    shoe: Shoe
    tare_kn: float
    capacity_kn: float
    speed_kmh: float
    descent_permille: float
    distance_m: float
    distance_is_confirmed: bool = True
    load_sensing: bool = False
    bypass_ratio: float | None = None
    cylinder_mm: int | None = None
    a_mm: float | None = None

    @property
    def full_axle_kn(self) -> float:
        return (self.tare_kn + self.capacity_kn) / self.stock.axles

    def braking(self, descent_permille: float, axle_load_kn: Array | float) -> Braking:
        return train_braking(self.shoe, self.stock.train, descent_permille, axle_load_kn / 10, TRAIN_AXLES)


class _Candidate(NamedTuple):
    wagon: WagonBrake
    a_mm: float
    verification: Verification
    worst_load: int
    limits: list[Limit]

    @property
    def least_margin(self) -> float:
        margins = [limit.margin if limit.value is not None else -1.0 for limit in self.limits if not limit.advisory]
        return min(margin for margin in margins if margin is not None)


class Design(NamedTuple):
    """`rim_rise_c` and `shoe_rise_c` go with `times_s`; the three are empty if the wagon does not stop."""

    selection: Selection
    allowed_force_kn: float
    largest_ratio: float
    wagon: WagonBrake
    a_mm: float
    reservoir: Reservoir
    verification: Verification
    stop: Stop
    curve: Curve
    times_s: list[float]
    rim_rise_c: list[float]
    shoe_rise_c: list[float]
    limits: list[Limit]


def _candidate(norms: Norms, brief: Brief, cylinder_mm: int, a_mm: float, force_kn: float) -> _Candidate:
    """The slack adjuster is taken to have a lever drive, whose ratio is a/b."""
    arms = a_mm / (brief.stock.lever_length_mm - a_mm)
    ratio = arms * bogie_factor(brief.stock, 0, brief.bypass_ratio)
    wagon = WagonBrake(
        brief.stock, brief.shoe, brief.tare_kn, brief.capacity_kn, ratio, arms, cylinder_mm, 1, brief.load_sensing
    )
    checked = verify(norms, wagon, brief.speed_kmh)
    full, loads = checked.provision.effective, checked.provision.axle_load_kn
    braking = brief.braking(brief.descent_permille, loads)
    distances = braking.distance_m(brief.speed_kmh, np.maximum(full.pressing_ratio, LEAST_RATIO))
    worst = int(np.argmax(distances))
    distance = optional(distances[worst])
    informs = distance is not None and not brief.distance_is_confirmed
    limits = [
        at_most("allowed_force", _("Shoe force, kN"), full.shoe_force_kn.max(), force_kn),
        at_most("largest_ratio", _("Lever ratio"), ratio, largest_ratio(brief.shoe, brief.stock, GAP_CM)),
        *(limit for limit in checked.limits if limit.code != "shoe_pressure"),
        at_most("distance", _("Stopping distance, m"), distance, brief.distance_m, advisory=informs),
    ]
    return _Candidate(wagon, a_mm, checked, worst, limits)


def _choose(norms: Norms, brief: Brief, force_kn: float) -> _Candidate:
    """The smallest cylinder with which some arms pass, and the arms with most room; else what fails by least."""
    length = brief.stock.lever_length_mm
    if brief.a_mm is not None and not _SHORTEST_ARM_MM <= brief.a_mm <= length - _SHORTEST_ARM_MM:
        text = _(
            "The arm must be from {low} to {high} mm on this lever",
            low=_SHORTEST_ARM_MM,
            high=length - _SHORTEST_ARM_MM,
        )
        raise refusal("a_mm", "out_of_range", text)
    arms = [brief.a_mm] if brief.a_mm else range(_SHORTEST_ARM_MM, length - _SHORTEST_ARM_MM + 1, ARM_STEP_MM)
    best = []
    for cylinder in [brief.cylinder_mm] if brief.cylinder_mm else CYLINDERS_MM:
        best.append(max((_candidate(norms, brief, cylinder, a, force_kn) for a in arms), key=lambda c: c.least_margin))
        if all_hold(best[-1].limits):
            return best[-1]
    return max(best, key=lambda candidate: candidate.least_margin)


def _heat(
    brief: Brief, braking: Braking, ratio: float, force_kn: float
) -> tuple[list[float], list[float], list[float]]:
    """Time, and the rim's and the shoe's rise, through the stop in steps of 10 km/h."""
    high, low = np.array(list(hand_steps(brief.speed_kmh)), float).T
    mean, per_wheel = (high + low) / 2, brief.stock.shoes_per_axle // 2
    distance = METRES * (high - low) * mean / braking.forces(ratio).net(mean)
    run = (force_kn, shoe_friction(brief.shoe, force_kn, mean), distance, 3.6 * distance / mean)
    to_wheel, to_shoe = heating.wheel_shares(brief.shoe.code, per_wheel)
    rim = heating.friction_heating(heating.rim(per_wheel), *run, per_wheel, to_wheel).rise_c
    shoe = heating.friction_heating(heating.CAST_IRON_SHOE, *run, 1, to_shoe).rise_c
    return np.cumsum(run[3]).tolist(), rim.tolist(), shoe.tolist() if to_shoe else []


def reservoir_limit(stock: Stock, air: Reservoir, stroke_mm: float) -> Limit:
    if stock.kind == "coach":
        return at_least("reservoir", _("Stroke that the reservoir can fill, mm"), air.longest_stroke_mm, stroke_mm)
    least = absolute_pressures_mpa(stock)[1] - CHARGE_DROP_MPA
    return at_least("reservoir", _("Reservoir pressure after braking, MPa absolute"), air.pressure_after_mpa, least)


def heat_limits(rim_rise_c: list[float], shoe_rise_c: list[float]) -> list[Limit]:
    """The source's example holds the rim to the limit, so the shoe's figure only informs."""
    limits = [at_most("rim_heat", _("Rise at the rim, °C"), max(rim_rise_c, default=None), heating.LIMIT_C)]
    if shoe_rise_c:
        limits.append(at_most("shoe_heat", _("Rise in the shoe, °C"), max(shoe_rise_c), heating.LIMIT_C, advisory=True))
    return limits


def wagon_design(norms: Norms, brief: Brief) -> Design:
    """Run the whole chain for one wagon. It is stopped in a train of its like, at its worst load."""
    stock, speed, load = brief.stock, brief.speed_kmh, brief.full_axle_kn
    delay = preparation_terms(stock.train, TRAIN_AXLES)
    selection = brake_selection(
        norms, stock.train, stock.bogie, speed, brief.descent_permille, brief.distance_m, load, delay
    )
    force = float(allowed_shoe_force(norms, brief.shoe, stock, load))
    wagon, a_mm, checked, worst, limits = _choose(norms, brief, force)
    stroke = 160 if stock.kind == "coach" else 175
    air = reservoir(stock, wagon.cylinder_mm, stroke)

    loads, pressing = checked.provision.axle_load_kn, checked.provision.effective
    ratios = np.maximum(pressing.pressing_ratio, LEAST_RATIO)
    stop, curve = stopping_curve(brief.braking(brief.descent_permille, loads[worst]), speed, ratios[worst])
    heat: tuple[list[float], list[float], list[float]] = [], [], []
    if stop.stops and pressing.shoe_force_kn[-1] > 0:
        heat = _heat(brief, brief.braking(brief.descent_permille, load), ratios[-1], pressing.shoe_force_kn[-1])
    unconfirmed = not brief.distance_is_confirmed
    limits = [
        at_most(
            "adhesion",
            _("Mean force needed, N/t"),
            selection.needed_n_per_t,
            selection.allowed_n_per_t,
            advisory=unconfirmed,
        ),
        at_most("deceleration", _("Deceleration, m/s²"), selection.deceleration_m_s2, LIMIT_M_S2, advisory=unconfirmed),
        *limits,
        reservoir_limit(stock, air, stroke),
        *heat_limits(*heat[1:]),
    ]
    most = float(largest_ratio(brief.shoe, stock, GAP_CM))
    return Design(selection, force, most, wagon, a_mm, air, checked, stop, curve, *heat, limits)


def cast_iron_pressing(norms: Norms, brief: Brief, design: Design) -> dict[str, Decimal]:
    """Pressing per axle, tf, for each mode that the wagon uses: the least over that mode's loads, rounded down to 0.1.

    Composite shoes are converted by equal stopping distance from 90 km/h on 6 ‰.
    """
    provision = design.verification.provision
    ratio, loads = provision.effective.pressing_ratio, provision.axle_load_kn
    if design.wagon.material == "composite":
        braking = brief.braking(_EQUIVALENCE_PERMILLE, loads)
        ratio = shoe_equivalence(
            braking, norms.shoes["cast_iron"], _EQUIVALENCE_KMH, np.maximum(ratio, LEAST_RATIO)
        ).filled(0)
    pressing = ratio * loads / 10
    return {
        name: Decimal(pressing[provision.mode == index].min()).quantize(Decimal("0.1"), ROUND_FLOOR)
        for index, name in enumerate(MODES)
        if (provision.mode == index).any()
    }
