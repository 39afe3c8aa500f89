"""A light locomotive's shoes, side by side."""

from typing import Any

import numpy as np

from ..core import locomotive as core
from ..core.errors import FieldError, InputError, refusal
from ..core.fields import Integer, Text, quoted
from ..core.friction import actual_law, allowed_pressure
from ..core.limits import at_most
from ..core.messages import Message, Name, yes_or_no
from ..core.messages import message as _
from ..core.motion import GRAVITY
from ..core.norms import Norms, series_key
from ..portable.charts import Chart
from . import shared_parts as c
from .declaration import Output, Report, calculation, line
from .shoes import note_range

_TITLE = "Эффективность торможения локомотивов пневматическим тормозом"
_SHOES = {code: c.SHOE_NAMES[code] for code in ("ridged_m", "high_phosphorus_p")} | {
    "sectional": _("sectional composite")
}
_SIDES = {2: _("two-sided"), 1: _("one-sided")}
_FORCES = {2: "two_sided_force_kn", 1: "one_sided_force_kn"}
_FROM_SERIES = _("Blank takes it from the series")
_INPUTS = {
    "series": Text(_("Series"), 40),
    "mass_t": c.optional(c.number(_("Mass, t"), 20, 600), _FROM_SERIES),
    "axles": Integer(_("Axles"), 2, 24, hint=_FROM_SERIES),
    "speed_kmh": c.TOP_SPEED,
    "descent_permille": c.DOWNHILL,
    "train_mass_t": c.number(_("Mass of the train to hold, t"), 0, 20_000),
    "shoe": c.choice(_("Its own shoes"), _SHOES),
    "shoes_per_wheel": c.size(_("Shoes on a wheel"), (1, 2)),
    "two_sided_force_kn": c.optional(c.number(_("Iron shoe's force, two-sided, kN"), 1, 150), _FROM_SERIES),
    "one_sided_force_kn": c.optional(c.number(_("Iron shoe's force, one-sided, kN"), 1, 150), _FROM_SERIES),
    "composite_wheel_force_kn": c.number(_("Composite shoes' force on a wheel, kN"), 1, 150),
    "composite_area_cm2": c.optional(c.number(_("Composite shoe's area, cm²"), 50, 1500)),
    "composite_friction_low": c.number(_("Composite friction, lowest"), 0.1, 0.5, core.SECTIONAL_FRICTION[0]),
    "composite_friction_high": c.number(_("Composite friction, highest"), 0.1, 0.5, core.SECTIONAL_FRICTION[1]),
    "track": c.TRACK,
}


def _complete(given: Any, norms: Norms, report: Report) -> None:
    """Fill what is blank from the series."""
    series = norms.series.get(series_key(given.series or ""))
    if given.series and series is None:
        raise refusal(
            "series",
            "unknown_code",
            _("“{code}” is not listed; enter its mass, axles and pressing", code=quoted(given.series)),
        )
    blank = [name for name in ("mass_t", "axles", *_FORCES.values()) if getattr(given, name) is None]
    given.train = "passenger" if series and series.passenger else "freight"
    if series is None and blank:
        text = _("fill this in, or choose a series")
        raise InputError(
            FieldError(n, "required", _("{field}: {problem}", field=_INPUTS[n].label, problem=text)) for n in blank
        )
    if series and blank:
        known = {"mass_t": float(series.mass_t), "axles": series.axles}
        known |= {
            name: core.force_from_pressing(norms.shoes["cast_iron"], float(series.loaded_tf), sides)
            for sides, name in _FORCES.items()
        }
        vars(given).update({name: known[name] for name in blank})
        text = _(
            "Blank inputs are from series {series}. A blank shoe force is worked back from its pressing.",
            series=series.name,
        )
        report.note("from_series", text)


def _fitted(given: Any, norms: Norms, shoe: str, sides: int) -> core.Locomotive:
    if shoe == "sectional":
        force = given.composite_wheel_force_kn / sides
        law = core.sectional_law(given.speed_kmh, given.composite_friction_low, given.composite_friction_high)
    else:
        force = getattr(given, _FORCES[sides])
        law = actual_law(norms.shoes[shoe], force, given.speed_kmh)
    return core.Locomotive(given.mass_t, given.axles, sides, force, law, given.train)


def _pressures(given: Any, norms: Norms, shoe: str, force_kn: float) -> tuple[float | None, float]:
    """The pressure on the shoe, where its area is known, and what it stands."""
    material = norms.shoes["composite" if shoe == "sectional" else shoe]
    area = given.composite_area_cm2 if shoe == "sectional" else material.area_cm2
    return area and 10 * force_kn / area, allowed_pressure(material, given.speed_kmh)


def _distances(given: Any, norms: Norms, shoe: str, sides: int, speeds: Any) -> list[float | None]:
    """From each speed, with the friction that belongs to a stop from that speed."""
    found = []
    for speed in speeds:
        try:
            unit = _fitted(type(given)(**vars(given) | {"speed_kmh": speed}), norms, shoe, sides)
            found.append(core.locomotive_braking(unit, speed, given.descent_permille, given.track).distance_m)
        except InputError:
            found.append(None)
    return found


def _compare(given: Any, norms: Norms, report: Report) -> None:
    speeds, rows = np.linspace(0, given.speed_kmh, 21), []
    charts = [
        Chart(title, _("Speed, km/h"), title, [])
        for title in (_("Friction"), _("Specific braking force, N/kN"), _("Stopping distance, m"))
    ]
    for shoe, sides in ((shoe, sides) for shoe in _SHOES for sides in _SIDES):
        label: Message = _("{shoe}, {sides}", shoe=_SHOES[shoe], sides=_SIDES[sides])
        try:
            unit = _fitted(given, norms, shoe, sides)
        except InputError as error:
            report.note("not_compared", _("{field}: {problem}", field=label, problem=error.errors[0].message))
            continue
        friction, force, _distance = core.locomotive_braking(unit, speeds, given.descent_permille, given.track)
        distances = [None, *_distances(given, norms, shoe, sides, speeds[1:])]
        # A shoe whose formula leaves almost no friction would flatten every other curve.
        drawn = [d if d and d < 5000 else None for d in distances]
        for chart, values in zip(charts, (friction, force, drawn), strict=True):
            chart.lines.append(line(label, speeds, values))
        pressure, allowed = _pressures(given, norms, shoe, unit.force_kn)
        within = pressure and yes_or_no(pressure <= allowed)
        holds = core.holding_descent(unit, given.train_mass_t)
        rows.append((label, unit.force_kn, friction[-1], force[-1], distances[-1], pressure, within, holds))
    captions = (
        _("Shoes"),
        "K",
        "φ",
        "b",
        _("Stopping distance, m"),
        _("Pressure, MPa"),
        _("Pressure allowed"),
        _("Holds on, ‰"),
    )
    report.table(_("Side by side, from the initial speed"), dict(zip(captions, zip(*rows, strict=True), strict=True)))
    report.charts += charts


@calculation(
    name="locomotive-braking",
    title=_("A locomotive's shoes"),
    question=_("How do locomotive shoes compare, and on what descent does the auxiliary brake hold a train?"),
    source=Name(f"Галай, Рудов, Галай, «{_TITLE}»", f"Galai, Rudov, Galai, “{_TITLE}”"),
    inputs=_INPUTS,
    suggestions={"series": lambda norms: [series.name for series in norms.series.values()]},
    outputs={
        "distance_m": c.DISTANCE,
        "stops": c.STOPS,
        "holding_descent_permille": Output(_("Holds the train on, ‰"), 1),
        "force_kn": Output(_("Shoe force, kN"), 1),
        "friction": Output(_("Actual friction φ"), 4),
        "specific_force_n_per_kn": Output(_("Specific braking force, N/kN"), 1),
        "pressure_mpa": Output(_("Pressure on the shoe, MPa"), 3),
    },
    example={
        "series": "ТЭП70",
        "speed_kmh": 120,
        "descent_permille": 0,
        "train_mass_t": 5000,
        "shoe": "high_phosphorus_p",
    }
    | {"shoes_per_wheel": 2, "two_sided_force_kn": 30, "one_sided_force_kn": 45, "composite_wheel_force_kn": 35},
)
def locomotive_braking(given: Any, norms: Norms, report: Report) -> None:
    _complete(given, norms, report)
    unit, speed = _fitted(given, norms, given.shoe, given.shoes_per_wheel), given.speed_kmh
    friction, force, distance = core.locomotive_braking(unit, speed, given.descent_permille, given.track)
    report.put("force_kn", unit.force_kn)
    report.put("friction", friction)
    symbols = {"m": unit.shoes, "K": unit.force_kn, "P": unit.mass_t, "g": GRAVITY}
    report.put("specific_force_n_per_kn", force, "b = 1000·{m}·{K}·{φ}/({P}·{g})", φ=friction, **symbols)
    report.put("stops", distance is not None)
    time = unit.braking(given.descent_permille).preparation_s(speed, unit.pressing_ratio)
    report.put(
        "distance_m",
        distance,
        "S = {V}·{t}/3.6 + 8.33·∫ V dV / (b + w − {i})",
        V=speed,
        t=time,
        i=given.descent_permille,
    )
    holds, formula = core.holding_descent(unit, given.train_mass_t), "i = 1000·{m}·{K}·{φ0}/(({P} + {Q})·{g})"
    report.put("holding_descent_permille", holds, formula, φ0=unit.friction.at(0), Q=given.train_mass_t, **symbols)
    pressure, allowed = _pressures(given, norms, given.shoe, unit.force_kn)
    report.put("pressure_mpa", pressure)
    if pressure is None:
        report.warn(
            "pressure_unchecked", _("The source gives no area for a sectional shoe. Enter one to check the pressure.")
        )
    else:
        report.limits.append(at_most("shoe_pressure", _("Pressure on the shoe, MPa"), pressure, allowed))
    if distance is None:
        report.warn("does_not_stop", c.RUNAWAY)
    for shoe in ("ridged_m", "high_phosphorus_p"):
        note_range(report, norms.shoes[shoe], speed)
    text = _(
        "The source's curves are lost, and it has no formula for sectional shoes: their friction is taken to fall "
        "evenly "
        "from rest to the initial speed. Preparation is as for a short train. Skidding is not checked."
    )
    report.note("no_model", text)
    _compare(given, norms, report)
