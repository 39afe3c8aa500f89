"""Shoes and wheels: friction, heating and flats."""

from typing import Any

import numpy as np

from ..core import friction as core
from ..core.distance import TRAINS
from ..core.errors import refusal
from ..core.fields import Items, Record
from ..core.limits import at_most
from ..core.messages import message as _
from ..core.norms import Norms, Shoe
from ..core.wagon import flats, heating
from ..core.wagon.design import heat_limits
from ..portable.charts import Chart
from . import shared_parts as c
from .declaration import Output, Report, calculation, line


def _put_friction(report: Report, shoe: Shoe, force: float, speed: float, initial: float | None) -> None:
    """The actual friction with its formula."""
    friction = core.shoe_friction(shoe, force, speed, initial)
    if shoe.per_kn is None:
        terms = {"a": shoe.friction_scale, "b": shoe.force_gain, "c": shoe.force_base, "d": shoe.force_loss}
        formula = "φ = {a}·({b}·{K} + {c})/({d}·{K} + {c})·({V} + {e})/({f}·{V} + {e})"
        report.put("friction", friction, formula, K=force, V=speed, e=shoe.speed_base, f=shoe.speed_loss, **terms)
    else:
        terms = {"a": shoe.friction_scale, "g": shoe.per_kn, "h": shoe.per_kmh, "j": shoe.per_initial_kmh}
        report.put(
            "friction", friction, "φ = {a} + {g}·{K} + {h}·{V} + {j}·{V0}", K=force, V=speed, V0=initial, **terms
        )
    note_range(report, shoe, speed)


def note_range(report: Report, shoe: Shoe, speed: float) -> None:
    """What the source says of a shoe's formula."""
    if shoe.per_kn is not None:
        text = _(
            "The exponents in the formula for “{shoe}” were lost, and are restored from its printed values.",
            shoe=shoe.name,
        )
        report.note("restored", text)
    if shoe.fits_to_kmh and speed > shoe.fits_to_kmh:
        text = _(
            "The formula for “{shoe}” fits tests only to {speed} km/h, and is too high above.",
            shoe=shoe.name,
            speed=shoe.fits_to_kmh,
        )
        report.warn("beyond_range", text)


@calculation(
    name="shoe-friction",
    title=_("Shoe friction"),
    question=_("What friction does a shoe give at a force and a speed?"),
    source=c.practicum("4.1"),
    inputs={
        "shoe": c.choice(_("Shoe"), c.SHOE_NAMES),
        "force_kn": c.SHOE_FORCE,
        "speed_kmh": c.SPEED,
        "initial_speed_kmh": c.optional(c.number(_("Initial speed, km/h"), 0, 250), _("For the high-phosphorus shoe")),
        "calculated_force_kn": c.optional(c.number(_("Calculated force to convert, kN"), 0.1, 100)),
    },
    outputs={
        "friction": Output(_("Actual friction φ"), 4),
        "calculated_friction": Output(_("Calculated friction φp"), 4),
        "calculated_force_kn": Output(_("Calculated force Kp, kN"), 2),
        "force_for_calculated_kn": Output(_("Actual force for the calculated one, kN"), 2),
        "pressure_mpa": Output(_("Pressure on the shoe, MPa"), 3),
        "allowed_force_kn": Output(_("Force at the allowed pressure, kN"), 2),
    },
    example={"shoe": "cast_iron", "force_kn": 20, "speed_kmh": 20},
)
def shoe_friction(given: Any, norms: Norms, report: Report) -> None:
    shoe, force, speed, initial = norms.shoes[given.shoe], given.force_kn, given.speed_kmh, given.initial_speed_kmh
    _put_friction(report, shoe, force, speed, initial)
    speeds = np.linspace(0, initial if shoe.per_kn is not None else max(speed, 120), 41)
    lines = [line("φ", speeds, core.shoe_friction(shoe, force, speeds, initial))]
    if shoe.calculated_friction and shoe.calculated_force_scale:
        law = core.calculated_law(shoe)
        formula = "φp = {a}·({V} + {e})/({f}·{V} + {e})"
        report.put("calculated_friction", law.at(speed), formula, a=law.at_rest, V=speed, e=law.base, f=law.loss)
        terms = {"s": shoe.calculated_force_scale, "b": shoe.force_gain, "c": shoe.force_base, "d": shoe.force_loss}
        formula = "Kp = {s}·{K}·({b}·{K} + {c})/({d}·{K} + {c})"
        report.put("calculated_force_kn", core.calculated_force(shoe, force), formula, K=force, **terms)
        lines.append(line("φp", speeds, law.at(speeds)))
    if given.calculated_force_kn:
        report.put("force_for_calculated_kn", core.actual_force(shoe, given.calculated_force_kn))
    top = max(speed, initial or 0)
    allowed, pressure = core.allowed_pressure(shoe, top), 10 * force / shoe.area_cm2
    report.put("pressure_mpa", pressure, "p = 10·{K}/{F}", K=force, F=shoe.area_cm2)
    report.put("allowed_force_kn", core.allowed_force(shoe, top), "0.1·{p}·{F}", p=allowed, F=shoe.area_cm2)
    report.limits.append(at_most("shoe_pressure", _("Pressure on the shoe, MPa"), pressure, allowed))
    lines.append(line(_("this case"), [speed], [report.figures["friction"]], "point"))
    report.charts.append(Chart(_("Friction against speed"), _("Speed, km/h"), _("Friction"), lines))


_INTERVAL = {
    "friction": c.number(_("Actual friction φ"), 0.01, 1),
    "distance_m": c.number(_("Distance, m"), 0.1, 50_000),
    "time_s": c.number(_("Time, s"), 0.1, 7200),
}


def heat_chart(times_s: Any, rim_c: Any, shoe_c: Any) -> Chart:
    times = [0, *times_s]
    lines = [line(name, times, [0, *rises]) for name, rises in ((_("rim"), rim_c), (_("shoe"), shoe_c)) if len(rises)]
    lines.append(line(_("allowed"), [0, times[-1]], [heating.LIMIT_C] * 2, "limit"))
    return Chart(_("Temperature against time"), _("Time, s"), _("Rise in temperature, °C"), lines)


@calculation(
    name="friction-heating",
    title=_("Heating of wheel and shoe"),
    question=_("How hot do the rim and the shoe get in a stop?"),
    source=c.practicum("5"),
    inputs={
        "shoes": c.WAGON_SHOES,
        "shoes_per_wheel": c.size(_("Shoes on a wheel"), (1, 2)),
        "force_kn": c.SHOE_FORCE,
        **_INTERVAL,
        "later_intervals": Items(
            _("Later intervals"), Record(_INTERVAL), _("Interval"), 30, hint=_("Friction: distance: time; and so on")
        ),
        "wheel_share": c.optional(c.number(_("The wheel's share of the heat"), 0.1, 1)),
    },
    outputs={
        "rim_rise_c": Output(_("Rise at the rim, °C"), 1),
        "shoe_rise_c": Output(_("Rise in the shoe, °C"), 1),
        "heat_flow_kcal_s": Output(_("Heat flow into the rim at first, kcal/s"), 2),
        "heat_transfer": Output(_("Heat transfer α at first, kcal/(m²·s·°C)"), 4),
    },
    example={
        "shoes": "composite",
        "shoes_per_wheel": 2,
        "force_kn": 24.1,
        "friction": 0.238,
        "distance_m": 712,
        "time_s": 54,
    },
)
def friction_heating(given: Any, norms: Norms, report: Report) -> None:
    intervals, count, pieces = [given, *(given.later_intervals or ())], given.shoes_per_wheel, 10
    friction, distance, time = (np.repeat([getattr(each, name) for each in intervals], pieces) for name in _INTERVAL)
    run, body = (given.force_kn, friction, distance / pieces, time / pieces), heating.rim(count)
    to_wheel, to_shoe = heating.wheel_shares(given.shoes, count)
    if given.wheel_share:
        to_wheel, to_shoe = given.wheel_share, to_shoe and 1 - given.wheel_share
    elif to_shoe:
        text = _(
            "The source gives two shares of heat. The wheel takes {wheel} and the shoe {shoe}, the worse for each.",
            wheel=to_wheel,
            shoe=to_shoe,
        )
        report.note("cautious_share", text)
    rim = heating.friction_heating(body, *run, count, to_wheel)
    shoe = heating.friction_heating(heating.CAST_IRON_SHOE, *run, 1, to_shoe).rise_c.tolist() if to_shoe else []
    flow, transfer = rim.flow_kcal_s[0], rim.transfer[0]
    first = {"K": 100 * given.force_kn, "φ": given.friction, "S": given.distance_m, "t": given.time_s}
    report.put("heat_flow_kcal_s", flow, "Q = {K}·{φ}·{S}·{m}·{ξ}/(427·{t})", m=count, ξ=to_wheel, **first)
    report.put("heat_transfer", transfer, "α = 0.004·(1 + 0.65·√{V})", V=3.6 * given.distance_m / given.time_s)
    formula = "τ = {Q}/({α}·{F})·(1 − exp(−{α}·{F}·{t}/({G}·{c})))" if len(intervals) == 1 else ""
    report.put(
        "rim_rise_c", rim.rise_c.max(), formula, Q=flow, α=transfer, t=given.time_s, G=body[0], c=body[1], F=body[2]
    )
    report.put("shoe_rise_c", max(shoe, default=None))
    report.limits += heat_limits(rim.rise_c.tolist(), shoe)
    report.charts.append(heat_chart(np.cumsum(run[3]), rim.rise_c, shoe))


@calculation(
    name="wheel-flat",
    title=_("Wheel flat"),
    question=_("How deep is a flat, and how may the wagon go on?"),
    source=c.practicum("4.2"),
    inputs={
        "train": c.choice(_("Train"), TRAINS),
        "diameter_mm": c.number(_("Wheel diameter, mm"), 700, 1300),
        "depth_mm": c.optional(c.number(_("Depth, mm"), 0, 40)),
        "length_mm": c.optional(c.number(_("Length, mm"), 0, 400), _("If the depth is not known")),
    },
    outputs={
        "action": Output(_("What to do"), options=flats.ACTIONS),
        "speed_kmh": Output(_("Allowed speed, km/h"), 0),
        "depth_mm": Output(_("Depth, mm"), 2),
        "length_mm": Output(_("Length, mm"), 0),
    },
    example={"train": "freight", "diameter_mm": 950, "depth_mm": 2},
)
def wheel_flat(given: Any, norms: Norms, report: Report) -> None:
    diameter, depth, length = given.diameter_mm, given.depth_mm, given.length_mm
    if (depth is None) == (length is None):
        raise refusal("depth_mm", "conflict", _("Give either the depth or the length"))
    depth = flats.flat_depth(diameter, length) if depth is None else depth
    flat = flats.wheel_flat(norms, given.train, diameter, depth)
    report.put("depth_mm", depth, "" if length is None else "h = {l}²/(4·{D})", l=flat.length_mm, D=diameter)
    report.put("length_mm", flat.length_mm, "l = 2·√({D}·{h})" if length is None else "", D=diameter, h=depth)
    report.put("action", flat.action)
    report.put("speed_kmh", flat.speed_kmh)
    report.limits.append(at_most("depth", _("Depth, mm"), depth, float(norms["flat_free_mm"])))
    depths = np.linspace(0, max(13, depth) ** 0.5, 41) ** 2
    lengths = flats.wheel_flat(norms, given.train, diameter, depths).length_mm
    lines = [line(_("Length, mm"), depths, lengths), line(_("this case"), [depth], [flat.length_mm], "point")]
    report.charts.append(Chart(_("Wheel flat"), _("Depth, mm"), _("Length, mm"), lines))
