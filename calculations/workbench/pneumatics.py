"""Sizing a wagon's cylinder and reservoir."""

from typing import Any

import numpy as np

from ..core import friction
from ..core.adhesion import MARGIN, allowed_adhesion
from ..core.fields import Flag
from ..core.limits import at_least, at_most
from ..core.messages import message as _
from ..core.norms import Norms
from ..core.wagon import pneumatics
from ..core.wagon.design import reservoir_limit
from ..core.wagon.stock import STOCK, Stock
from ..portable.charts import Chart
from . import shared_parts as c
from .declaration import Output, Report, calculation, line

RESERVOIR = {
    "reservoir_needed_l": Output(_("Reservoir needed, l"), 1),
    "reservoir_l": Output(_("Standard reservoir, l"), 0),
}
_WEAR = {"one_sided": _("one-sided"), "two_sided": _("two-sided"), "sectional": _("sectional")}


def put_reservoir(report: Report, stock: Stock, air: pneumatics.Reservoir, cylinders: int) -> None:
    cylinder, charge = pneumatics.absolute_pressures_mpa(stock)
    formula = "V = {c}·({pц}·({Vх} + {V0}) − 0.1·{V0})/({pз} − {pц})"
    volumes = {"Vх": air.stroke_volume_l, "V0": air.dead_volume_l}
    report.put("reservoir_needed_l", air.needed_l, formula, c=cylinders, pц=cylinder, pз=charge, **volumes)
    report.put("reservoir_l", air.standard_l)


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
