"""Stopping distance and its inverse problems."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..core import distance as core
from ..core.fields import Integer, Items, Numbers, Record
from ..core.friction import MAX_SPEED_KMH, calculated_law
from ..core.limits import at_most
from ..core.messages import message as _
from ..core.norms import Norms
from ..portable.charts import Chart, stop_chart
from . import shared_parts as c
from .declaration import Output, Report, calculation, line

_RATIO = c.number(_("Braking ratio ϑ"), 0.01, 1.5)
_TRAIN = {
    "train": c.choice(_("Train"), core.TRAINS),
    "descent_permille": c.DESCENT,
    "shoes": c.WAGON_SHOES,
    "axles": Integer(_("Axles"), 2, 8000, hint=_("For a freight train")),
    "axle_load_t": c.number(_("Axle load, t"), 3, 35),
    "control": c.CONTROL,
    "application": c.choice(_("Braking"), core.APPLICATIONS, "emergency"),
    "track": c.TRACK,
}
_SECTION = Record({"length_m": c.number(_("Length, m"), 1, 20_000), "descent_permille": c.DESCENT})
_PROFILE = Items(
    _("Profile"), _SECTION, _("Section"), 50, hint=_("Length: descent; and so on. Beyond it lies the descent above")
)
_EXAMPLE = {"train": "freight", "descent_permille": 6, "shoes": "cast_iron", "axles": 200, "axle_load_t": 21}
_SOURCE = c.practicum("1.1")
_SHOES_KNOWN_TO_KMH = 160
_EQUATION = "{V}·{t}/3.6 + 8.33·∫ V dV / (1000·{θ}·φp + w − {i})"


def _braking(given: Any, norms: Norms, report: Report, speed_kmh: float) -> core.Braking:
    options = {name: getattr(given, name) for name in ("control", "application", "track")}
    if given.train == "freight" or given.application != "emergency":
        report.note("unconfirmed", _("The preparation time for this case is unconfirmed (grade U)."))
    if given.train == "passenger":
        report.note("unconfirmed", _("The resistance of coaches is unconfirmed (grade U)."))
    if speed_kmh > _SHOES_KNOWN_TO_KMH:
        report.warn("beyond_range", _("The sources use shoe brakes only to 160 km/h."))
    shoe = norms.shoes[given.shoes]
    return core.train_braking(shoe, given.train, given.descent_permille, given.axle_load_t, given.axles, **options)


def _put_stop(
    report: Report, braking: core.Braking, speed: float, ratio: float, stop: core.Stop, level: bool = True
) -> None:
    force, (a, k), i = braking.forces(ratio), braking.delay, braking.descent_permille
    report.put("stops", stop.stops)
    report.put(
        "braking_force_n_per_kn", force.brake.at(speed), "b = 1000·{θ}·{φp}", θ=ratio, φp=braking.friction.at(speed)
    )
    resistance = dict(zip(("w0", "w1", "w2"), force.resistance, strict=True))
    report.put(
        "resistance_n_per_kn",
        force.resistance.at(speed),
        "w = {w0} + {w1}·{V} + {w2}·{V}²",
        V=max(speed, 10),
        **resistance,
    )
    report.put(
        "preparation_s", stop.preparation_s, "t = {a} + {k}·{i}/{b}" * level, a=a, k=k, i=i, b=force.brake.at(speed)
    )
    report.put("preparation_m", stop.preparation_m, "Sп = {V}·{t}/3.6", V=speed, t=stop.preparation_s)
    report.put("distance_m", stop.distance_m, f"S = {_EQUATION}" * level, V=speed, t=stop.preparation_s, θ=ratio, i=i)


_STOP = {
    "distance_m": c.DISTANCE,
    "stops": c.STOPS,
    "preparation_s": c.PREPARATION,
    "preparation_m": Output(_("Distance run meanwhile, m"), 1),
    "braking_force_n_per_kn": Output(_("Braking force at the initial speed, N/kN"), 2),
    "resistance_n_per_kn": Output(_("Resistance at the initial speed, N/kN"), 2),
}


@calculation(
    name="stopping-distance",
    title=_("Stopping distance"),
    question=_("How far does a train run before it stops?"),
    source=_SOURCE,
    inputs={"speed_kmh": c.SPEED, "braking_ratio": _RATIO, **_TRAIN, "profile": _PROFILE},
    outputs=_STOP | {"hand_method_m": Output(_("By the rules' hand method, m"), 1)},
    example=_EXAMPLE | {"speed_kmh": 90, "braking_ratio": 0.33},
)
def stopping_distance(given: Any, norms: Norms, report: Report) -> None:
    speed, ratio = given.speed_kmh, given.braking_ratio
    braking, steepest = _braking(given, norms, report, speed), given.descent_permille
    if given.profile:
        sections = [(section.length_m, section.descent_permille) for section in given.profile]
        stop, curve = core.stopping_over_profile(braking, speed, ratio, sections)
        steepest = max(steepest, *(descent for _length, descent in sections))
        report.note(
            "profile",
            _("The train is taken as a point, and prepares as on the steepest grade that it meets meanwhile."),
        )
    else:
        stop, curve = core.stopping_curve(braking, speed, ratio)
        report.put("hand_method_m", core.stopping_distance(replace(braking, by_hand=True), speed, ratio).distance_m)
    _put_stop(report, braking, speed, ratio, stop, not given.profile)
    allowed = core.allowed_distance(norms, given.train, speed, steepest) if given.application == "emergency" else None
    if allowed:
        label = _("Stopping distance, m; the limit has grade {grade}", grade=allowed[1])
        report.limits.append(at_most("distance", label, stop.distance_m, allowed[0], advisory=allowed[1] == "U"))
    c.show_stop(report, curve, allowed[0] if allowed else None)


def _show_solution(report: Report, braking: core.Braking, speed: float, ratio: float, allowed_m: float) -> None:
    stop, curve = core.stopping_curve(braking, speed, ratio)
    _put_stop(report, braking, speed, ratio, stop)
    c.show_stop(report, curve, allowed_m)


@calculation(
    name="allowed-speed",
    title=_("Allowed speed"),
    question=_("How fast may a train go, and still stop within a distance?"),
    source=_SOURCE,
    inputs={"distance_m": c.ALLOWED_DISTANCE, "braking_ratio": _RATIO, **_TRAIN},
    outputs={"speed_kmh": Output(_("Allowed speed, km/h"), 1), **_STOP},
    example=_EXAMPLE | {"distance_m": 1300, "braking_ratio": 0.33},
)
def allowed_speed(given: Any, norms: Norms, report: Report) -> None:
    speed = core.allowed_speed(_braking(given, norms, Report(), 0), given.distance_m, given.braking_ratio)
    braking = _braking(given, norms, report, speed or 0)
    report.put("speed_kmh", speed)
    report.put("stops", False)
    if speed is None:
        return report.warn("does_not_stop", c.RUNAWAY)
    if speed > MAX_SPEED_KMH - 0.01:
        report.warn("beyond_range", _("The search ends at this speed; the distance would allow more."))
    _show_solution(report, braking, speed, given.braking_ratio, given.distance_m)


@calculation(
    name="required-ratio",
    title=_("Required braking ratio"),
    question=_("How much brake does a train need to stop within a distance?"),
    source=_SOURCE,
    inputs={"distance_m": c.ALLOWED_DISTANCE, "speed_kmh": c.SPEED, **_TRAIN},
    outputs={"braking_ratio": Output(_("Braking ratio ϑ"), 4), **_STOP},
    example=_EXAMPLE | {"distance_m": 1300, "speed_kmh": 90},
)
def required_ratio(given: Any, norms: Norms, report: Report) -> None:
    braking = _braking(given, norms, report, given.speed_kmh)
    ratio = core.required_ratio(braking, given.distance_m, given.speed_kmh)
    report.put("braking_ratio", ratio)
    report.put("stops", False)
    if ratio is None:
        return report.warn("unreachable", _("No brake stops the train within this distance."))
    _show_solution(report, braking, given.speed_kmh, ratio, given.distance_m)


def nomogram_chart(title: Any, x_label: Any, speeds: list[float], ratios: Any, distances: Any) -> Chart:
    """A curve for each speed. Distances near the runaway limit would flatten the rest, so they are left off."""
    longest = 3 * max((np.median(row.compressed()) for row in distances if row.count()), default=0)
    shown = np.ma.masked_where(np.ma.filled(distances > longest, True), distances)
    lines = [line(_("{speed} km/h", speed=speed), ratios, row) for speed, row in zip(speeds, shown, strict=True)]
    return Chart(title, x_label, _("Stopping distance, m"), lines)


@calculation(
    name="nomogram",
    title=_("Nomogram of stopping distances"),
    question=_("How does the distance go with the braking ratio, for a family of speeds?"),
    source=c.practicum("4.1"),
    inputs={
        "speeds_kmh": Numbers(_("Speeds, km/h"), 5, 250, required=True, hint=_("Separated by semicolons")),
        "ratio_from": replace(_RATIO, label=_("Braking ratio from")),
        "ratio_to": replace(_RATIO, label=_("Braking ratio to")),
        **_TRAIN,
    },
    outputs={"longest_m": Output(_("Longest distance, m"), 0), "always_stops": Output(_("It stops in every case"))},
    example=_EXAMPLE | {"shoes": "composite", "speeds_kmh": [50, 60, 70, 80, 90], "ratio_from": 0.1, "ratio_to": 0.3},
)
def nomogram(given: Any, norms: Norms, report: Report) -> None:
    speeds, ratios = sorted(set(given.speeds_kmh)), np.sort(np.linspace(given.ratio_from, given.ratio_to, 21))
    braking = _braking(given, norms, report, speeds[-1])
    distances = core.nomogram(braking, speeds, ratios)
    time = braking.preparation_s(speeds[-1], ratios[0])
    symbols = {"V": speeds[-1], "t": time, "θ": ratios[0], "i": given.descent_permille}
    report.put("longest_m", None if distances.mask.any() else distances.max(), f"S = {_EQUATION}", **symbols)
    report.put("always_stops", not distances.mask.any())
    if distances.mask.any():
        report.warn("does_not_stop", _("Where the table has a dash, the train does not stop."))
    report.charts.append(
        nomogram_chart(_("Nomogram of stopping distances"), _("Braking ratio ϑ"), speeds, ratios, distances)
    )
    columns = {f"{speed:g}": row.round() for speed, row in zip(speeds, distances, strict=True)}
    report.table(_("Stopping distance, m, by speed in km/h"), {"ϑ": ratios} | columns)


@calculation(
    name="shoe-equivalence",
    title=_("Composite shoes in cast-iron terms"),
    question=_("What cast-iron pressing stops a train in the same distance as its composite shoes?"),
    source=c.practicum("4.1.2"),
    inputs={
        "braking_ratio": replace(_RATIO, label=_("Braking ratio with composite shoes")),
        "speed_kmh": c.number(_("Speed, km/h"), 20, 200, 90),
        **{name: spec for name, spec in _TRAIN.items() if name != "shoes"},
        "train": c.choice(_("Train"), core.TRAINS, "freight"),
        "descent_permille": c.number(_("Descent, ‰"), 0, 40, 6),
    },
    outputs={
        "cast_iron_ratio": Output(_("Braking ratio with cast-iron shoes"), 3),
        "factor": Output(_("Gain"), 2),
        **_STOP,
    },
    example={"braking_ratio": 0.14, "axles": 200, "axle_load_t": 23},
)
def shoe_equivalence(given: Any, norms: Norms, report: Report) -> None:
    given.shoes, speed, iron = "composite", given.speed_kmh, norms.shoes["cast_iron"]
    braking = _braking(given, norms, report, speed)
    stop, curve = core.stopping_curve(braking, speed, given.braking_ratio)
    _put_stop(report, braking, speed, given.braking_ratio, stop)
    ratio = core.shoe_equivalence(braking, iron, speed, given.braking_ratio)
    if ratio is None:
        return report.warn("does_not_stop", _("No brake stops the train within this distance.") if curve else c.RUNAWAY)
    report.put("cast_iron_ratio", ratio)
    report.put("factor", ratio / given.braking_ratio, "{θч}/{θк}", θч=ratio, θк=given.braking_ratio)
    other = core.stopping_curve(replace(braking, friction=calculated_law(iron)), speed, ratio)[1]
    report.charts.append(stop_chart({c.SHOE_NAMES["composite"]: curve, c.SHOE_NAMES["cast_iron"]: other}))


@calculation(
    name="composite-share",
    title=_("Share of composite shoes"),
    question=_("What share of a train needs composite shoes to reach the norm?"),
    source=c.practicum("4.1.4"),
    inputs={
        "wanted_kn_per_t": c.number(_("Pressing wanted, kN per t"), 0.1, 15),
        "cast_iron_kn_per_t": c.number(_("Pressing with cast-iron shoes, kN per t"), 0.1, 15),
        "composite_kn": c.number(_("Composite pressing per axle in cast-iron terms, kN"), 1, 300),
        "cast_iron_kn": c.number(_("Cast-iron pressing per axle, kN"), 1, 300),
    },
    outputs={"share": Output(_("Share of composite shoes"), 3)},
    example={"wanted_kn_per_t": 3.3, "cast_iron_kn_per_t": 3.1, "composite_kn": 79, "cast_iron_kn": 70},
)
def composite_share(given: Any, norms: Norms, report: Report) -> None:
    wanted, has, composite, iron = (
        given.wanted_kn_per_t,
        given.cast_iron_kn_per_t,
        given.composite_kn,
        given.cast_iron_kn,
    )
    share = core.composite_share(wanted, has, composite, iron)
    report.put("share", share, "max(0; ({θ}/{θ1} − 1)/({Kк}/{Kч} − 1))", θ=wanted, θ1=has, Kк=composite, Kч=iron)
    report.limits.append(at_most("share", _("Share of composite shoes"), share, 1))
    ratios = np.linspace(wanted * iron / composite, wanted, 21)
    title = _("Share of composite shoes")
    lines = [
        line(title, ratios, core.composite_share(wanted, ratios, composite, iron)),
        line(_("this case"), [has], [share], "point"),
    ]
    report.charts.append(Chart(title, _("Pressing with cast-iron shoes, kN per t"), title, lines))
