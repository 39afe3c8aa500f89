"""Disc brakes for high-speed coaches."""

import math
from dataclasses import fields
from typing import Any

import numpy as np

from ..core import disc as core
from ..core.distance import CONTROLS, nomogram, stopping_distance
from ..core.fields import Integer, Numbers
from ..core.limits import at_least, at_most
from ..core.messages import Name
from ..core.messages import message as _
from ..core.motion import GRAVITY
from ..core.norms import Norms
from ..portable.charts import Chart
from . import shared_parts as c
from .declaration import Output, Report, calculation, line
from .stopping import nomogram_chart

_TITLE = (
    "К вопросу о нормативных требованиях к тормозной эффективности пассажирских поездов "
    "для скорости движения более 160 км/ч"
)
_SOURCE = Name(f"Водяников, Сафронов, Гречко, «{_TITLE}»", f"Vodyannikov, Safronov, Grechko, “{_TITLE}”")
_COACH = {
    "gross_kn": c.number(_("Gross weight, kN"), 100, 2000),
    "pads_per_disc": Integer(_("Pads on a disc"), 1, 8, required=True),
    "lever_ratio": c.number(_("Caliper's lever ratio"), 1, 30),
    "efficiency": c.number(_("Caliper's efficiency"), 0.1, 1),
    "pad_friction": c.number(_("Pad friction"), 0.05, 1),
    "wheel_radius_mm": c.number(_("Wheel radius, mm"), 200, 800),
    "friction_radius_mm": c.number(_("Friction radius, mm"), 50, 600),
    "spring_n": c.number(_("Release spring, N"), 0, 10_000),
    "pressure_kpa": c.number(_("Cylinder pressure, kPa"), 50, 1000),
}
_EXAMPLE: dict[str, Any] = {
    "gross_kn": 647.46,
    "pads_per_disc": 2,
    "lever_ratio": 11.41,
    "efficiency": 0.97,
    "pad_friction": 0.35,
}
_EXAMPLE |= {"wheel_radius_mm": 479, "friction_radius_mm": 233, "spring_n": 630, "pressure_kpa": 380}
_SPECIFIC_FORCE = _("Specific braking force, kN/kN")
_PISTON = {
    "piston_area_cm2": Output(_("Piston area needed, cm²"), 2),
    "caliper_area_cm2": Output(_("Caliper's piston area, cm²"), 1),
    "pressing_coefficient": Output(_("Pressing coefficient at the tread"), 4),
    "caliper_specific_force": Output(_("Specific force that the calipers give"), 4),
}
_DISTANCES = {
    (control, grade): f"distance_{control}_{grade}_m" for control in CONTROLS for grade in core.GRADES_PERMILLE
}


def _calipers(given: Any) -> core.Calipers:
    return core.Calipers(**{field.name: getattr(given, field.name) for field in fields(core.Calipers)})


def _put_piston(report: Report, given: Any, force: float, areas: list[float]) -> float:
    """Size the piston, take the smallest caliper that is large enough, and return the specific force that results."""
    calipers = _calipers(given)
    needed = core.disc_cylinder(calipers, force, given.gross_kn)
    symbols = {"R": given.wheel_radius_mm, "r": given.friction_radius_mm, "b": force, "Q": given.gross_kn}
    symbols |= {"m": given.pads_per_disc, "n": given.pads, "i": given.lever_ratio, "η": given.efficiency}
    formula = "F = ({R}/{r}·1000·{b}·{Q}·{m}/({n}·{i}·{η}·{φ}) + {Kпр})·10/{p}"
    report.put(
        "piston_area_cm2", needed, formula, φ=given.pad_friction, Kпр=given.spring_n, p=given.pressure_kpa, **symbols
    )
    area = min((area for area in areas if area >= needed), default=max(areas, default=needed))
    if areas:
        report.put("caliper_area_cm2", area)
        report.limits.append(at_least("caliper", _("Caliper's piston area, cm²"), area, needed))
    pressing = float(core.pressing_coefficient(calipers, area, given.gross_kn))
    report.put("pressing_coefficient", pressing)
    report.put("caliper_specific_force", pressing * given.pad_friction, "b = {δ}·{φ}", δ=pressing, φ=given.pad_friction)
    return pressing * float(given.pad_friction)


@calculation(
    name="disc-cylinder",
    title=_("Disc brake cylinder"),
    question=_("What piston does a disc brake need for a given force?"),
    source=_SOURCE,
    inputs={
        "specific_force": c.number(_SPECIFIC_FORCE, 0.001, 1),
        "pads": Integer(_("Pads on the coach"), 1, 200, required=True),
        **_COACH,
        "caliper_area_cm2": c.optional(c.number(_("Caliper's piston area, cm²"), 10, 1500), _("A caliper to check")),
    },
    outputs=_PISTON,
    example=_EXAMPLE | {"specific_force": 0.1232, "pads": 24, "caliper_area_cm2": 112},
)
def disc_cylinder(given: Any, norms: Norms, report: Report) -> None:
    force, label = given.specific_force, _("Piston area needed, cm²")
    _put_piston(report, given, force, [given.caliper_area_cm2] if given.caliper_area_cm2 else [])
    forces = force * np.linspace(0.25, 1.5, 6)
    areas = core.disc_cylinder(_calipers(given), forces, given.gross_kn)
    lines = [line(label, forces, areas), line(_("this case"), [force], [report.figures["piston_area_cm2"]], "point")]
    report.charts.append(Chart(label, _SPECIFIC_FORCE, label, lines))


def _put_distances(report: Report, given: Any, force: float, load_t: float) -> None:
    for (control, grade), output in _DISTANCES.items():
        report.put(
            output, stopping_distance(core.disc_braking(grade, load_t, control), given.speed_kmh, force).distance_m
        )
    for grade, allowed in ((6, given.distance_on_6_m), (10, given.distance_on_10_m)):
        label = _("Distance on {grade} ‰, {control}, m", grade=grade, control=CONTROLS["air"])
        report.limits.append(at_most(f"distance_{grade}", label, report.figures[_DISTANCES["air", grade]], allowed))
    speeds, forces = sorted({160, 200, 250, given.speed_kmh}), np.linspace(0.05, max(0.25, force), 21)
    for grade in core.GRADES_PERMILLE:
        distances = nomogram(core.disc_braking(grade, load_t), speeds, forces)
        chart = nomogram_chart(
            _("Nomogram for {grade} ‰, on air", grade=grade), _SPECIFIC_FORCE, speeds, forces, distances
        )
        chart.lines.append(line(_("this case"), [force], [report.figures[_DISTANCES["air", grade]]], "point"))
        report.charts.append(chart)


@calculation(
    name="disc-brake",
    title=_("Disc brake"),
    question=_("What discs, calipers and track brake stop a high-speed coach within the allowed distance?"),
    source=_SOURCE,
    inputs={
        "speed_kmh": c.number(_("Speed, km/h"), 80, core.MAX_SPEED_KMH),
        "disc_speed_kmh": c.number(_("Discs are sized for, km/h"), 80, core.MAX_SPEED_KMH, 200),
        "distance_on_6_m": c.number(_("Allowed distance on 6 ‰, m"), 300, 5000),
        "distance_on_10_m": c.number(_("Allowed distance on 10 ‰, m"), 300, 5000),
        "axles": Integer(_("Axles"), 2, 8, default=4),
        **_COACH,
        "caliper_areas_cm2": Numbers(_("Calipers to choose from, cm²"), 10, 1500, hint=_("Separated by semicolons")),
    },
    outputs={
        "specific_force": Output(_SPECIFIC_FORCE, 4),
        "force_on_6": Output(_("Needed on 6 ‰"), 4),
        "force_on_10": Output(_("Needed on 10 ‰"), 4),
        "discs_alone": Output(_("Discs an axle with no track brake"), 0),
        "discs": Output(_("Discs an axle, taken"), 0),
        "force_per_two_discs": Output(_("Specific force on each two discs"), 4),
        "track_brake_percent": Output(_("Magnetic track brake's share, %"), 1),
        **_PISTON,
        **{
            name: Output(_("Distance on {grade} ‰, {control}, m", grade=grade, control=CONTROLS[control]), 0)
            for (control, grade), name in _DISTANCES.items()
        },
    },
    example=_EXAMPLE
    | {"speed_kmh": 200, "distance_on_6_m": 1600, "distance_on_10_m": 1700, "caliper_areas_cm2": [112]},
)
def disc_brake(given: Any, norms: Norms, report: Report) -> None:
    load = given.gross_kn / GRAVITY / given.axles
    brake = core.disc_brake(given.speed_kmh, given.distance_on_6_m, given.distance_on_10_m, load, given.disc_speed_kmh)
    for name in ("force_on_6", "force_on_10", "discs"):
        report.put(name, getattr(brake, name))
    report.put(
        "specific_force", brake.specific_force, "b = max({b6}; {b10})", b6=brake.force_on_6, b10=brake.force_on_10
    )
    report.put("discs_alone", brake.discs_alone, "max(2; ⌈2·{b}/0.0825⌉)", b=brake.specific_force)
    per_two, label = 2 * brake.disc_force / brake.discs, _("Specific force on each two discs")
    report.put("force_per_two_discs", per_two, "2·{bд}/{z}", bд=brake.disc_force, z=brake.discs)
    report.put(
        "track_brake_percent",
        100 * brake.track_brake_share,
        "100·(1 − {bд}/{b})",
        bд=brake.disc_force,
        b=brake.specific_force,
    )
    report.limits.append(at_most("heat", label, per_two, core.HEAT_LIMIT_PER_TWO_DISCS))
    given.pads = int(brake.discs) * given.axles * given.pads_per_disc
    on_discs = _put_piston(report, given, brake.disc_force, given.caliper_areas_cm2 or [])
    with_caliper = _("Specific force on each two discs, with the caliper taken")
    report.limits.append(
        at_most(
            "heat_with_caliper", with_caliper, 2 * on_discs / brake.discs, core.HEAT_LIMIT_PER_TWO_DISCS, advisory=True
        )
    )
    _put_distances(report, given, max(on_discs + brake.specific_force - brake.disc_force, 0.001), load)
    report.note(
        "no_model",
        _("The source gives no model of disc heating, only a limit that it found for 350 °C at 200 and 250 km/h."),
    )
    if load > core.HEAT_LIMIT_AXLE_T and not math.isclose(load, core.HEAT_LIMIT_AXLE_T, rel_tol=1e-3):
        report.warn("beyond_range", _("That limit was found for 16.5 t an axle. This heavier coach will run hotter."))
    if brake.track_brake_share > 0:
        report.note(
            "track_brake",
            _(
                "A magnetic track brake must give the rest. "
                "The source has no model of it, so its force is taken as constant."
            ),
        )
