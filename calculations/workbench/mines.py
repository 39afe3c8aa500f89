"""Mine haulage."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..core import mine as core
from ..core.fields import Integer
from ..core.limits import at_most
from ..core.messages import Name
from ..core.messages import message as _
from ..core.motion import GRAVITY
from ..core.norms import Norms
from ..portable.charts import Chart
from . import shared_parts as c
from .declaration import Output, Report, calculation, line

_TITLE = "Оценка технического уровня подвижного состава шахтного рельсового транспорта по эффективности торможения"
_TRAIN = {
    "locomotive_t": c.number(_("Locomotive's mass, t"), 2, 60),
    "wagons_t": c.number(_("Mass of the wagons, t"), 0, 1000),
    "shoes": Integer(_("Number of shoes"), 2, 16, required=True),
    "force_kn": c.number(_("Shoe force, kN"), 0.5, core.MOST_FORCE_KN),
    "descent_permille": c.number(_("Descent, ‰"), 0, 50),
    "resistance_n_per_kn": c.number(_("Resistance, N/kN"), 0, 30),
    "preparation_s": c.number(_("Preparation time, s"), 0, 10),
    "adhesion": c.number(_("Adhesion ψ"), 0.02, 0.4, core.COAL_MINE_ADHESION),
    "inertia": c.number(_("Factor for rotating masses"), 1, 1.3, 1),
}
_SPEED, _TEMPERATURE = _("Speed, m/s"), _("Shoe temperature, °C")


def _put_friction(report: Report, train: core.MineTrain, speed: float) -> None:
    force, phi, calculated = train.force_kn, core.friction(train.force_kn, speed), core.calculated_friction(speed)
    report.put("friction", phi, "φ = max(0; 0.731 − 0.0202·{K} − 0.085·{V})", K=force, V=speed)
    report.put("calculated_friction", calculated, "φp = 0.731 − 0.085·{V}", V=speed)
    report.put(
        "calculated_force_kn", core.calculated_force(force, speed), "Kp = {K}·{φ}/{φp}", K=force, φ=phi, φp=calculated
    )
    report.put(
        "no_skid_ratio", core.no_skid_ratio(train.adhesion, speed), "δp = {ψ}/{φp}", ψ=train.adhesion, φp=calculated
    )
    report.put("no_skid_ratio_at_rest", core.no_skid_ratio(train.adhesion, 0), "δp = {ψ}/0.731", ψ=train.adhesion)
    for code, at in (("skid", speed), ("skid_at_rest", 0.0)):
        ratio = train.shoes * core.calculated_force(force, at) / (train.locomotive_t * GRAVITY)
        report.limits.append(
            at_most(code, _("No skid: δp at {speed} m/s", speed=at), ratio, core.no_skid_ratio(train.adhesion, at))
        )


def _put_stop(report: Report, train: core.MineTrain, speed: float, allowed_m: float) -> None:
    stop, symbols = core.mine_stop(train, speed), dict(zip("mAB", train.terms(), strict=True)) | {"V": speed}
    report.put("stops", stop.stops)
    report.put("time_s", stop.time_s, "t = {m}/{B}·ln({A}/({A} − {B}·{V}))", **symbols)
    formula = "S = {V}·{tп} + ({A}·{t} − {m}·{V})/{B}"
    report.put("distance_m", stop.distance_m, formula, t=stop.time_s, tп=train.preparation_s, **symbols)
    report.put(
        "mean_force_kn",
        stop.mean_force_kn,
        "{m}·{V}/{t} + {Fi}",
        m=symbols["m"],
        V=speed,
        t=stop.time_s,
        Fi=train.pull_kn,
    )
    rate, allowed = core.allowed_deceleration(train), core.allowed_speed(train, allowed_m)
    report.put(
        "allowed_deceleration_m_s2",
        rate,
        "a = ({Pψ}/1.3 − {Fi})/{m}",
        Pψ=train.grip_kn,
        Fi=train.pull_kn,
        m=symbols["m"],
    )
    report.put(
        "allowed_speed_m_s",
        allowed,
        "V = √(({a}·{tп})² + 2·{a}·{S}) − {a}·{tп}",
        a=rate,
        tп=train.preparation_s,
        S=allowed_m,
    )
    report.limits += [
        at_most("distance", _("Stopping distance, m"), stop.distance_m, allowed_m),
        at_most("speed", _SPEED, speed, allowed),
    ]
    if not stop.stops:
        return report.warn("does_not_stop", c.RUNAWAY)
    speeds, metres = core.motion_at(train, speed, np.linspace(0, stop.time_s, 25))
    curve = line(_SPEED, [0, *(metres + speed * train.preparation_s)], [speed, *np.maximum(speeds, 0)])
    report.charts.append(
        Chart(_("Speed against distance"), _("Distance, m"), _SPEED, [curve], marks=[(allowed_m, _("allowed"))])
    )


def _put_descent(report: Report, train: core.MineTrain, speed: float) -> None:
    force, power, shoe = core.hold_speed(train, speed)
    symbols = {"M": train.mass_t, "g": GRAVITY, "i": train.descent_permille, "w": train.resistance_n_per_kn}
    report.put("holding_force_kn", force, "F = max(0; {M}·{g}·({i} − {w})/1000)", **symbols)
    report.put("power_kw", power, "N = {F}·{V}/{n}", F=force, V=speed, n=train.shoes)
    report.put("holding_shoe_force_kn", shoe)
    report.put("temperature_c", core.shoe_temperature(shoe, speed) if shoe else None)
    report.put("full_force_temperature_c", core.shoe_temperature(train.force_kn, speed))
    report.limits.append(at_most("power", _("Power on a shoe, kW"), power, core.MOST_POWER_KW))
    if report.figures["temperature_c"] is not None:
        report.limits.append(
            at_most("heat", _TEMPERATURE, report.figures["temperature_c"], core.HOTTEST_C, advisory=True)
        )
    elif shoe:
        report.note(
            "no_temperature",
            _("At the force that holds the speed, the temperature fit falls below the air's and gives no figure."),
        )
    times = np.linspace(0, 1000, 41)
    forces = ((_("holding the speed"), shoe), (_("at full force"), train.force_kn))
    lines = [line(label, times, core.shoe_temperature(each, speed, times)) for label, each in forces if each]
    lines.append(line(_("allowed"), times[[0, -1]], [core.HOTTEST_C] * 2, "limit"))
    report.charts.append(Chart(_("Temperature against time"), _("Time, s"), _TEMPERATURE, lines))


def _put_heaviest(report: Report, train: core.MineTrain, speed: float, allowed_m: float) -> None:
    heaviest, by_heat = core.mine_haulage(train, speed, allowed_m), core.heaviest_by_heat(train, speed)
    report.put("heaviest_t", heaviest.wagons_t)
    report.put("limited_by", None if heaviest.wagons_t is None else heaviest.limit)
    report.put("heaviest_by_heat_t", by_heat)
    if not heaviest.possible:
        report.warn("no_train", _("Even the locomotive alone may not take this grade at this speed."))
    if by_heat is not None and (heaviest.wagons_t is None or by_heat < heaviest.wagons_t):
        report.warn(
            "heat_limits_first",
            _(
                "By the unconfirmed temperature fit, the shoes overheat on a long descent with a lighter train than "
                "that."
            ),
        )
    grades = np.linspace(0, 50, 26)
    masses = core.mine_haulage(replace(train, descent_permille=grades), speed, allowed_m)
    ceiling = 3 * max(train.wagons_t, heaviest.wagons_t or 0, train.locomotive_t)
    lines = [
        line(core.LIMITS[name], grades, np.ma.masked_greater(getattr(masses, f"by_{name}_t"), ceiling))
        for name in core.LIMITS
    ]
    lines.append(line(_("this case"), [train.descent_permille], [train.wagons_t], "point"))
    report.charts.append(Chart(_("Heaviest train, t of wagons"), _("Descent, ‰"), _("Mass of the wagons, t"), lines))


@calculation(
    name="mine-haulage",
    title=_("Mine haulage"),
    question=_("What train may a mine locomotive take down a grade, and how fast?"),
    source=Name(f"Коптовец, «{_TITLE}»", f"Koptovets, “{_TITLE}”"),
    inputs={
        "speed_m_s": c.number(_SPEED, 0.1, core.DESIGN_SPEED_M_S),
        "distance_m": c.number(_("Allowed distance, m"), 1, 500),
        **_TRAIN,
    },
    outputs={
        "heaviest_t": Output(_("Heaviest train, t of wagons"), 1),
        "limited_by": Output(_("Limited by"), options=core.LIMITS),
        "heaviest_by_heat_t": Output(_("The same by heat, unconfirmed, t"), 1),
        "stops": c.STOPS,
        "distance_m": c.DISTANCE,
        "time_s": Output(_("Time under the brake, s"), 1),
        "mean_force_kn": Output(_("Mean braking force, kN"), 2),
        "allowed_speed_m_s": Output(_("Allowed speed, m/s"), 2),
        "allowed_deceleration_m_s2": Output(_("Allowed deceleration, m/s²"), 3),
        "friction": Output(_("Actual friction φ"), 3),
        "calculated_friction": Output(_("Calculated friction φp"), 3),
        "calculated_force_kn": Output(_("Calculated force Kp, kN"), 2),
        "no_skid_ratio": Output(_("No-skid δp at this speed"), 3),
        "no_skid_ratio_at_rest": Output(_("No-skid δp at rest"), 3),
        "holding_force_kn": Output(_("Force to hold the speed, kN"), 2),
        "holding_shoe_force_kn": Output(_("Shoe force for that, kN"), 2),
        "power_kw": Output(_("Power on a shoe, kW"), 2),
        "temperature_c": Output(_("Steady temperature, holding the speed, °C"), 0),
        "full_force_temperature_c": Output(_("Steady temperature at full force, °C"), 0),
    },
    example={"speed_m_s": 2, "distance_m": 40, "locomotive_t": 14, "wagons_t": 45, "shoes": 4, "force_kn": 4}
    | {"descent_permille": 15, "resistance_n_per_kn": 7, "preparation_s": 2},
)
def mine_haulage(given: Any, norms: Norms, report: Report) -> None:
    train, speed = core.MineTrain(**{name: getattr(given, name) for name in _TRAIN}), given.speed_m_s
    if speed > core.MEASURED_TO_M_S:
        report.warn(
            "beyond_range", _("Friction and temperature were measured only to 3 m/s. These figures are extrapolated.")
        )
    _put_friction(report, train, speed)
    _put_stop(report, train, speed, given.distance_m)
    _put_descent(report, train, speed)
    _put_heaviest(report, train, speed, given.distance_m)
    report.note(
        "restored", _("The source's formulas of motion are lost, and are restored from the equation of motion.")
    )
    text = _(
        "The temperature fit is read with force in tens of kN, since its stated unit gives nonsense; it has grade U "
        "and only "
        "informs. The source concludes that heat limits long descents to 25 ‰ for the АМ8, 20 for the К14 and 15 for "
        "the К10."
    )
    report.note("unconfirmed", text)
