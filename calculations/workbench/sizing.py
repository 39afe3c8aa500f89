"""Sizing a wagon's brake: its kind, its pneumatics and its rigging."""

from typing import Any

import numpy as np

from ..core import friction
from ..core.adhesion import MARGIN, allowed_adhesion
from ..core.distance import preparation_terms
from ..core.errors import refusal
from ..core.fields import Flag, Integer, Numbers
from ..core.limits import at_least, at_most
from ..core.messages import message as _
from ..core.norms import Norms
from ..core.wagon import pneumatics, rigging, selection
from ..core.wagon.design import reservoir_limit
from ..core.wagon.stock import STOCK, Stock
from ..portable.charts import Chart
from . import shared_parts as c
from .declaration import Output, Report, calculation, line

SELECTION = {
    "brake": Output(_("Brake to use"), options=selection.BRAKES),
    "needed_n_per_t": Output(_("Mean force needed, N/t"), 0),
    "allowed_n_per_t": Output(_("Mean force that adhesion allows, N/t"), 0),
    "resistance_n_per_t": Output(_("Mean resistance, N/t"), 1),
    "deceleration_m_s2": Output(_("Deceleration, m/s²"), 2),
}
RESERVOIR = {
    "reservoir_needed_l": Output(_("Reservoir needed, l"), 1),
    "reservoir_l": Output(_("Standard reservoir, l"), 0),
}
ARMS = {
    "a_mm": Output(_("Arm a, mm"), 0),
    "b_mm": Output(_("Arm b, mm"), 0),
    "lever_ratio": Output(_("Lever ratio"), 2),
}
_WEAR = {"one_sided": _("one-sided"), "two_sided": _("two-sided"), "sectional": _("sectional")}


def put_selection(
    report: Report, chosen: selection.Selection, speed: float, descent: float, distance: float, delay: Any
) -> None:
    w, b = chosen.resistance_n_per_t, chosen.needed_n_per_t
    report.put("brake", chosen.brake)
    report.put("resistance_n_per_t", w)
    formula = "{S} = 0.278·{V}·({a} + 10·{k}·{i}/b) + 500·{V}²/(12·(b + {w} − 10·{i})) → b"
    report.put("needed_n_per_t", b, formula, S=distance, V=speed, a=delay[0], k=delay[1], i=descent, w=w)
    report.put("allowed_n_per_t", chosen.allowed_n_per_t, "8500·{ψ}", ψ=chosen.allowed_n_per_t / 8500)
    report.put("deceleration_m_s2", chosen.deceleration_m_s2, "A = ({b} + {w} − 10·{i})/1080", b=b, w=w, i=descent)


def put_reservoir(report: Report, stock: Stock, air: pneumatics.Reservoir, cylinders: int) -> None:
    cylinder, charge = pneumatics.absolute_pressures_mpa(stock)
    formula = "V = {c}·({pц}·({Vх} + {V0}) − 0.1·{V0})/({pз} − {pц})"
    volumes = {"Vх": air.stroke_volume_l, "V0": air.dead_volume_l}
    report.put("reservoir_needed_l", air.needed_l, formula, c=cylinders, pц=cylinder, pз=charge, **volumes)
    report.put("reservoir_l", air.standard_l)


def put_arms(report: Report, stock: Stock, a: float, ratio: float) -> None:
    b = stock.lever_length_mm - a
    report.put("a_mm", a)
    report.put("b_mm", b, "b = {L} − {a}", L=stock.lever_length_mm, a=a)
    report.put("lever_ratio", ratio, "n = {nт}·{a}/{b}", nт=ratio * b / a, a=a, b=b)


@calculation(
    name="brake-selection",
    title=_("Choice of brake"),
    question=_("Is a shoe brake enough, or does the wagon need more?"),
    source=c.practicum("1"),
    inputs={
        "wagon": c.STOCK_KIND,
        "speed_kmh": c.number(_("Speed, km/h"), 20, 250),
        "descent_permille": c.DOWNHILL,
        "distance_m": c.ALLOWED_DISTANCE,
        "axle_load_kn": c.AXLE_LOAD,
        "axles": Integer(_("Axles in the train"), 2, 8000, hint=_("For a freight train")),
        "control": c.CONTROL,
        "adhesion": c.ADHESION,
    },
    outputs=SELECTION
    | {
        "comfort_n_per_t": Output(_("Force at the comfortable 1.3 m/s², N/t"), 0),
        "limit_n_per_t": Output(_("Force at the limit of 2 m/s², N/t"), 0),
        "allowed_at_rest_n_per_t": Output(_("Allowed at rest, N/t"), 0),
        "allowed_at_speed_n_per_t": Output(_("Allowed at the initial speed, N/t"), 0),
    },
    example={"wagon": "coach", "speed_kmh": 160, "descent_permille": 3, "distance_m": 1600, "axle_load_kn": 130},
)
def brake_selection(given: Any, norms: Norms, report: Report) -> None:
    stock, speed, descent, load = STOCK[given.wagon], given.speed_kmh, given.descent_permille, given.axle_load_kn
    delay = preparation_terms(stock.train, given.axles, given.control)
    chosen = selection.brake_selection(
        norms, stock.train, stock.bogie, speed, descent, given.distance_m, load, delay, given.adhesion
    )
    put_selection(report, chosen, speed, descent, given.distance_m, delay)
    for output, rate in (("comfort_n_per_t", selection.COMFORT_M_S2), ("limit_n_per_t", selection.LIMIT_M_S2)):
        force = selection.force_for_deceleration(rate, chosen.resistance_n_per_t, descent)
        report.put(output, force, "b = 1080·{A} − {w} + 10·{i}", A=rate, w=chosen.resistance_n_per_t, i=descent)
    speeds = np.linspace(0, speed, 41)
    allowed = selection.adhesion_force(norms, given.adhesion, stock.bogie, load, speeds)
    report.put("allowed_at_rest_n_per_t", allowed[0])
    report.put("allowed_at_speed_n_per_t", allowed[-1])
    if np.any(allowed_adhesion(norms, given.adhesion, stock.bogie, load, speeds).by_formula):
        report.note("adhesion_by_formula", c.BY_FORMULA)
    if stock.train == "freight":
        report.note("restored", _("The source's freight resistance is lost; that of the stopping distance is used."))
    label = _("Deceleration, m/s²")
    report.limits += [
        at_most("adhesion", _("Mean force needed, N/t"), chosen.needed_n_per_t, chosen.allowed_n_per_t),
        at_most("deceleration", label, chosen.deceleration_m_s2, selection.LIMIT_M_S2),
        at_most("comfort", label, chosen.deceleration_m_s2, selection.COMFORT_M_S2, advisory=True),
    ]
    lines = [
        line(_("needed"), [0, speed], [chosen.needed_n_per_t] * 2),
        line(_("allowed"), speeds, allowed, "limit"),
        line(_("allowed, on average"), [0, speed], [chosen.allowed_n_per_t] * 2, "limit"),
    ]
    report.charts.append(Chart(_("Braking force against speed"), _("Speed, km/h"), _("Force, N/t"), lines))


def _show_skid_forces(given: Any, norms: Norms, report: Report, stock: Stock) -> None:
    shoe, load, speeds = norms.shoes[given.shoes], given.axle_load_kn, np.array(stock.design_speeds_kmh, float)
    psi = allowed_adhesion(norms, given.adhesion, stock.bogie, load, speeds)
    forces = pneumatics.skid_force(norms, shoe, stock, load, speeds, given.adhesion)
    if np.any(psi.by_formula):
        report.note("adhesion_by_formula", c.BY_FORMULA)
    columns = {_("Speed, km/h"): speeds, "ψ": psi.value, _("Shoe force, kN"): forces}
    report.table(_("Where m·K·φ reaches 0.85·q·ψ"), columns)
    tried, lines = np.linspace(0, min(1.2 * forces.max(), friction.MAX_FORCE_KN), 41), []
    for speed, allowed in zip(speeds.tolist(), MARGIN * load * psi.value, strict=True):
        braking = stock.shoes_per_axle * tried * friction.shoe_friction(shoe, tried, speed)
        lines += [line(_("{speed} km/h", speed=speed), tried, braking)]
        lines += [line(_("allowed at {speed} km/h", speed=speed), tried[[0, -1]], [allowed] * 2, "limit")]
    cap = float(friction.allowed_force(shoe, speeds.max()))
    title = _("Braking force of an axle, kN")
    report.charts.append(Chart(title, _("Shoe force, kN"), title, lines, marks=[(cap, _("allowed pressure"))]))
    formula = "K = min({Kψ}; 0.1·{p}·{F})"
    report.put(
        "shoe_force_kn", min(cap, forces.min()), formula, Kψ=forces.min(), p=10 * cap / shoe.area_cm2, F=shoe.area_cm2
    )


@calculation(
    name="pneumatic-design",
    title=_("Cylinder and reservoir"),
    question=_("What shoe force is allowed, and what cylinder and reservoir give it?"),
    source=c.practicum("2"),
    inputs={
        "wagon": c.STOCK_KIND,
        "shoes": c.WAGON_SHOES,
        "axle_load_kn": c.AXLE_LOAD,
        "gap_cm": c.number(_("Gap between shoe and wheel, cm"), 0.5, 0.8),
        "stroke_mm": c.number(_("Piston stroke, mm"), 50, 200),
        "drive_ratio": c.DRIVE_RATIO,
        "lever_ratio": c.optional(c.LEVER_RATIO, _("Blank takes the largest")),
        "cylinder_mm": c.optional(c.CYLINDER, _("For the reservoir. Blank takes the next larger")),
        "cylinders": c.CYLINDERS,
        "wear": c.optional(c.choice(_("Shoes, for the second method"), _WEAR)),
        "adhesion": c.ADHESION,
        "anti_skid": Flag(_("Anti-skid device"), default=False),
    },
    outputs={
        "shoe_force_kn": Output(_("Allowed shoe force, kN"), 2),
        "largest_ratio": Output(_("Largest lever ratio"), 2),
        "largest_ratio_by_stroke": Output(_("The same by the second method"), 2),
        "rod_force_kn": Output(_("Rod force, kN"), 3),
        "spring_n": Output(_("Release spring, N"), 0),
        "adjuster_n": Output(_("Slack adjuster, N"), 0),
        "diameter_mm": Output(_("Cylinder needed, mm"), 0),
        "smaller_mm": Output(_("Next smaller cylinder, mm"), 0),
        "smaller_rod_force_kn": Output(_("Its rod force, kN"), 1),
        "larger_mm": Output(_("Next larger cylinder, mm"), 0),
        "larger_rod_force_kn": Output(_("Its rod force, kN"), 1),
        "cylinder_mm": Output(_("Cylinder taken, mm"), 0),
        **RESERVOIR,
        "reservoirs": Output(_("Reservoirs"), 0),
        "reservoir_by_rule_of_thumb_l": Output(_("Reservoir by the rule of thumb, l"), 1),
    },
    example={"wagon": "freight", "shoes": "cast_iron", "axle_load_kn": 227.5, "gap_cm": 0.5, "stroke_mm": 175}
    | {"drive_ratio": 0.65, "cylinder_mm": 356, "adhesion": "graph"},
)
def pneumatic_design(given: Any, norms: Norms, report: Report) -> None:
    stock, shoe, stroke, count = STOCK[given.wagon], norms.shoes[given.shoes], given.stroke_mm, given.cylinders
    options = {"cylinders": count, "lever_ratio": given.lever_ratio, "adhesion": given.adhesion}
    design = pneumatics.pneumatic_design(
        norms, shoe, stock, given.axle_load_kn, given.gap_cm, stroke, given.drive_ratio, **options
    )
    _show_skid_forces(given, norms, report, stock)
    most, pressure = pneumatics.largest_ratio(shoe, stock, given.gap_cm), pneumatics.full_pressure_mpa(stock)
    wear = {
        "Vи": pneumatics.wear_volume_cm3(shoe),
        "m": stock.shoes_per_axle / 2,
        "F": shoe.area_cm2,
        "δ": given.gap_cm,
    }
    report.put("largest_ratio", most, "n = (18 − {Lу})/({Vи}/({m}·{F}) + {δ})", Lу=stock.elastic_stroke_cm, **wear)
    sides = given.wear or ("one_sided" if stock.shoes_per_axle == 2 else "two_sided")
    report.put("largest_ratio_by_stroke", pneumatics.largest_ratio_by_stroke(stock, sides))
    rigged = {
        "m": stock.shoes / count,
        "K": design.shoe_force_kn,
        "n": design.lever_ratio,
        "η": stock.efficiency_with(count),
    }
    report.put("rod_force_kn", design.rod_force_kn, "P = {m}·{K}/({n}·{η})", **rigged)
    report.put("spring_n", design.spring_n, "Pпр = 1540 + 6.29·{L}", L=stroke)
    report.put("adjuster_n", design.adjuster_n, "Pр = (1690 + 23.1·25)·{nр}", nр=given.drive_ratio)
    forces = {"P": 1000 * design.rod_force_kn, "Pпр": design.spring_n, "Pр": design.adjuster_n}
    report.put("diameter_mm", design.diameter_mm, "d = √(4·({P} + {Pпр} + {Pр})/(π·{p}·0.98))", p=pressure, **forces)
    for side, size in (("smaller", design.smaller_mm), ("larger", design.larger_mm)):
        report.put(f"{side}_mm", size)
        report.put(
            f"{side}_rod_force_kn",
            size and pneumatics.rod_force_kn(pressure, size, design.spring_n + design.adjuster_n),
        )
    taken = given.cylinder_mm or design.larger_mm or design.smaller_mm
    report.put("cylinder_mm", taken)
    air = pneumatics.reservoir(stock, taken, stroke, count, given.anti_skid)
    put_reservoir(report, stock, air, count)
    report.put("reservoirs", air.pieces)
    report.put("reservoir_by_rule_of_thumb_l", air.by_rule_of_thumb_l, "0.078·{F}", F=air.by_rule_of_thumb_l / 0.078)
    if taken > design.diameter_mm:
        report.note(
            "cylinder_larger", _("A larger cylinder needs a lower lever ratio, or it exceeds the allowed shoe force.")
        )
    report.limits += [
        at_most("largest_ratio", _("Lever ratio"), design.lever_ratio, most),
        at_least("cylinder", _("Cylinder taken, mm"), taken, design.diameter_mm, advisory=design.larger_mm is not None),
        reservoir_limit(stock, air, stroke),
    ]


def _dimensions(label: Any, hint: Any) -> Numbers:
    return Numbers(label, 0, 5000, 12, hint=hint)


@calculation(
    name="rigging-design",
    title=_("Levers and rods"),
    question=_("What lever arms give a wanted shoe force?"),
    source=c.practicum("3"),
    inputs={
        "wagon": c.STOCK_KIND,
        "shoe_force_kn": c.SHOE_FORCE,
        "rod_force_kn": c.number(_("Rod force, kN"), 1, 100),
        "angle_deg": c.number(_("Shoe's angle α, °"), 0, 45, 0),
        "bypass_ratio": c.BYPASS_RATIO,
        "frame_height_mm": c.optional(c.number(_("Frame above the rail H, mm"), 300, 2000)),
        "upper_allowances_mm": _dimensions(
            _("Above the lever, mm"), _("Wear; deflections; settlement; the eye's radius")
        ),
        "lower_allowances_mm": _dimensions(_("Below the lever, mm"), _("The gauge's height; wear; the eye's radius")),
        "base_mm": c.optional(c.number(_("Wagon's base 2L, mm"), 3000, 30_000)),
        "head_deductions_mm": _dimensions(_("In line with the head rod, mm"), _("lп; lц1; lу; lур")),
        "rear_deductions_mm": _dimensions(_("In line with the rear rod, mm"), _("lп; lц2; lх")),
    },
    outputs=ARMS
    | {
        "shoe_force_kn": Output(_("Shoe force, kN"), 2),
        "wanted_ratio": Output(_("Lever ratio wanted"), 3),
        "exact_a_mm": Output(_("Arm a before rounding, mm"), 1),
        "vertical_room_mm": Output(_("Room for the vertical lever, mm"), 0),
        "head_rod_mm": Output(_("Head rod, mm"), 0),
        "rear_rod_mm": Output(_("Rear rod, mm"), 0),
    },
    example={"wagon": "gondola", "shoe_force_kn": 39.34, "rod_force_kn": 35.51, "base_mm": 8650}
    | {"head_deductions_mm": [400, 510, 70, 2377], "rear_deductions_mm": [400, 330, 230]},
)
def rigging_design(given: Any, norms: Norms, report: Report) -> None:
    stock, force, rod = STOCK[given.wagon], given.shoe_force_kn, given.rod_force_kn
    arms = rigging.rigging_design(stock, force, rod, angle_deg=given.angle_deg, bypass_ratio=given.bypass_ratio)
    factor, rigged = (
        rigging.bogie_factor(stock, given.angle_deg, given.bypass_ratio),
        {"m": stock.shoes, "P": rod, "η": stock.efficiency},
    )
    report.put("wanted_ratio", arms.wanted_ratio, "n = {m}·{K}/({P}·{η})", K=force, **rigged)
    report.put(
        "exact_a_mm",
        arms.exact_a_mm,
        "a = {L}·{n}/({n} + {nт})",
        L=stock.lever_length_mm,
        n=arms.wanted_ratio,
        nт=factor,
    )
    put_arms(report, stock, arms.a_mm, arms.lever_ratio)
    report.put("shoe_force_kn", arms.shoe_force_kn, "K = {P}·{n}·{η}/{m}", n=arms.lever_ratio, **rigged)
    report.limits.append(at_most("shoe_force", _("Shoe force, kN"), arms.shoe_force_kn, force, advisory=True))
    clearance = (given.frame_height_mm, given.upper_allowances_mm, given.lower_allowances_mm)
    if any(clearance):
        if not all(clearance):
            raise refusal(
                "frame_height_mm", "required", _("The clearance needs the frame's height and both lists of allowances")
            )
        room, formula = rigging.vertical_lever_room(*clearance), "{H} − ({hв} + 30) − ({hн} + 30)"
        report.put("vertical_room_mm", room, formula, H=clearance[0], hв=sum(clearance[1]), hн=sum(clearance[2]))
        report.limits.append(
            at_least("clearance", _("Room for the vertical lever, mm"), room, sum(stock.vertical_arms_mm))
        )
    for output, deductions in (("head_rod_mm", given.head_deductions_mm), ("rear_rod_mm", given.rear_deductions_mm)):
        if deductions and not given.base_mm:
            raise refusal("base_mm", "required", _("Rod lengths need the wagon's base"))
        if deductions:
            report.put(
                output,
                rigging.rod_length(given.base_mm, deductions),
                "{L} − {Σl}",
                L=given.base_mm / 2,
                Σl=sum(deductions),
            )
    tried = np.linspace(0.5 * arms.a_mm, min(1.3 * arms.a_mm, (arms.a_mm + stock.lever_length_mm) / 2), 31)
    ratios = rigging.geometric_ratio(stock, tried, stock.lever_length_mm - tried, given.angle_deg, given.bypass_ratio)
    lines = [line(_("Lever ratio"), tried, ratios), line(_("this case"), [arms.a_mm], [arms.lever_ratio], "point")]
    report.charts.append(Chart(_("Lever ratio"), _("Arm a, mm"), _("Lever ratio"), lines))
