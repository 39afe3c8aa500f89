"""A whole wagon: its provision over the range of loads, and its design from end to end."""

from typing import Any

import numpy as np

from ..core.distance import allowed_distance, preparation_terms
from ..core.errors import refusal
from ..core.fields import Flag
from ..core.messages import message as _
from ..core.norms import Norms
from ..core.train.request import MODES as MODE_NAMES
from ..core.wagon import design as chain
from ..core.wagon import provision as core
from ..core.wagon.pneumatics import piston_area_cm2
from ..core.wagon.stock import STOCK
from ..core.wagon.verifying import Verification, verify
from ..portable.charts import Chart
from . import shared_parts as c
from .declaration import Output, Report, calculation, line
from .pneumatics import RESERVOIR, put_reservoir
from .rigging import ARMS, put_arms
from .selection import SELECTION, put_selection
from .shoes import heat_chart

_VALVE = Flag(_("Load-sensing valve"), default=False)
_PROVISION = {
    "empty_ratio": Output(_("δp empty"), 3),
    "full_ratio": Output(_("δp fully loaded"), 3),
    "rod_force_kn": Output(_("Rod force when loaded, kN"), 2),
    "shoe_force_kn": Output(_("Shoe force when loaded, kN"), 2),
    "calculated_force_kn": Output(_("Calculated force Kp, kN"), 2),
    "skid_ratio": Output(_("Greatest δp in the skid check"), 3),
}


def _put_formulas(report: Report, wagon: core.WagonBrake, found: core.Provision) -> None:
    pressure, rod, force, calculated, ratio = found.effective
    springs = {"Pпр": wagon.spring_n, "Pр": wagon.adjuster_n}
    formula = "P = (100·{p}·{F}·0.98 − {Pпр} − {Pр})/1000"
    report.put("rod_force_kn", rod[-1], formula, p=pressure[-1], F=piston_area_cm2(wagon.cylinder_mm), **springs)
    rigged = {"n": wagon.lever_ratio, "η": wagon.efficiency, "m": wagon.stock.shoes / wagon.cylinders}
    report.put("shoe_force_kn", force[-1], "K = {P}·{n}·{η}/{m}", P=rod[-1], **rigged)
    shoe = wagon.shoe
    terms = {"s": shoe.calculated_force_scale, "b": shoe.force_gain, "c": shoe.force_base, "d": shoe.force_loss}
    report.put(
        "calculated_force_kn", calculated[-1], "Kp = {s}·{K}·({b}·{K} + {c})/({d}·{K} + {c})", K=force[-1], **terms
    )
    for output, at in (("empty_ratio", 0), ("full_ratio", -1)):
        symbols = {"m": wagon.stock.shoes_per_axle, "Kp": calculated[at], "q": found.axle_load_kn[at]}
        report.put(output, ratio[at], "δp = {m}·{Kp}/{q}", **symbols)
    report.put("skid_ratio", found.for_skid.pressing_ratio.max())


def _charts(norms: Norms, wagon: core.WagonBrake, checked: Verification) -> list[Chart]:
    loads, band, coach = checked.provision.axle_load_kn, checked.band, wagon.stock.kind == "coach"
    ends, x_label = loads[[0, -1]].tolist(), _("Axle load, kN")
    lines = [line("δp", loads, checked.provision.effective.pressing_ratio)]
    lines += [
        line("[δp]min", ends, [band.least_full] * 2, "limit"),
        line("[δp]max", ends, [band.most_empty] * 2, "limit"),
    ]
    if not coach:
        lines.append(line(_("[δp]min empty; [δp]max loaded"), ends, [band.least_empty, band.most_full], "point"))
    shaded = [(load, band.least_full, band.most_empty) for load in ends if band.least_full and band.most_empty]
    switches = [] if wagon.load_sensing else core.switches_kn(norms, wagon)
    marks = [(ends[0] + over, MODE_NAMES[core.MODES[mode]]) for over, mode in switches if ends[0] + over < ends[1]]
    used = []
    for row in sorted({0, len(checked.speeds_kmh) - 1}):
        speed = float(checked.speeds_kmh[row])
        used.append(line(_("δp·φp at {speed} km/h", speed=speed), loads, checked.used[row]))
        used.append(line(_("ψ at {speed} km/h", speed=speed), loads, checked.adhesion[row], "limit"))
    return [
        Chart(_("δp against load"), x_label, "δp", lines, shaded, marks),
        Chart(_("Adhesion used against ψ"), x_label, "δp·φp, ψ", used, marks=marks),
    ]


def show_provision(report: Report, norms: Norms, wagon: core.WagonBrake, checked: Verification) -> None:
    _put_formulas(report, wagon, checked.provision)
    key = core.wagon_provision(norms, wagon, core.key_payloads(norms, wagon))
    captions = (_("Pressure, MPa"), _("Rod force, kN"), "K", "Kp", "δp")
    columns = {_("Axle load, kN"): key.axle_load_kn, **dict(zip(captions, key.effective, strict=True))}
    if wagon.stock.kind != "coach" and not wagon.load_sensing:
        columns[_("Mode")] = [MODE_NAMES[core.MODES[mode]] for mode in key.mode]
    report.table(_("Forces by load"), columns | {_("δp in the skid check"): key.for_skid.pressing_ratio})
    report.charts += _charts(norms, wagon, checked)
    if checked.adhesion_by_formula:
        report.note("adhesion_by_formula", c.BY_FORMULA)
    if wagon.stock.kind != "coach":
        text = _(
            "The source's tables of [δp]min are lost; these are what its examples accept. "
            "Part loads have no bounds of their own."
        )
        report.note("restored", text)
    elif checked.band.most_full is None:
        report.note("no_limit", _("The source gives no [δp]max for this speed. The skid check stands in for it."))
    if checked.band.least_full is None:
        report.warn("no_limit", _("The norms give no [δp]min for these shoes at this speed, so the wagon cannot pass."))
    if wagon.load_sensing:
        report.note("valve", _("Between empty and full, the valve's pressure for the skid check is interpolated."))


@calculation(
    name="wagon-provision",
    title=_("Provision of a wagon"),
    question=_("Does a given brake hold enough at every load, and never skid?"),
    source=c.practicum("4"),
    inputs={
        "wagon": c.STOCK_KIND,
        "shoes": c.WAGON_SHOES,
        "tare_kn": c.number(_("Tare, kN"), 120, 900),
        "capacity_kn": c.number(_("Capacity, kN"), 0, 1500),
        "speed_kmh": c.TOP_SPEED,
        "lever_ratio": c.LEVER_RATIO,
        "drive_ratio": c.DRIVE_RATIO,
        "cylinder_mm": c.CYLINDER,
        "cylinders": c.CYLINDERS,
        "skid_adjuster_n": c.number(_("Adjuster force left in the skid check, N"), 0, 5000, 0),
        "adhesion": c.ADHESION,
        "load_sensing": _VALVE,
        "air_only": Flag(_("A coach on air braking alone"), default=False),
    },
    outputs=_PROVISION
    | {
        "regulator_high_ratio": Output(_("δp for a speed regulator, set at 80 km/h"), 3),
        "regulator_low_ratio": Output(_("δp for a speed regulator, set at 20 km/h"), 3),
    },
    example={"wagon": "gondola", "shoes": "cast_iron", "tare_kn": 230, "capacity_kn": 690, "speed_kmh": 100}
    | {"lever_ratio": 9.33, "drive_ratio": 0.51},
)
def wagon_provision(given: Any, norms: Norms, report: Report) -> None:
    names = (
        "tare_kn",
        "capacity_kn",
        "lever_ratio",
        "drive_ratio",
        "cylinder_mm",
        "cylinders",
        "load_sensing",
        "skid_adjuster_n",
    )
    wagon = core.WagonBrake(
        STOCK[given.wagon], norms.shoes[given.shoes], **{name: getattr(given, name) for name in names}
    )
    checked = verify(norms, wagon, given.speed_kmh, air_only=given.air_only, adhesion=given.adhesion)
    show_provision(report, norms, wagon, checked)
    report.limits += checked.limits
    if wagon.stock.kind == "coach":
        stages = core.regulator_ratio(
            norms, wagon, checked.provision.axle_load_kn[0], np.array([80, 20]), given.adhesion
        )
        report.put("regulator_high_ratio", stages[0])
        report.put("regulator_low_ratio", stages[1])


def _brief(given: Any, norms: Norms, report: Report) -> chain.Brief:
    stock = STOCK[given.wagon or ("freight" if given.axles == 4 else "gondola_8")]
    if stock.axles != given.axles:
        raise refusal("axles", "conflict", _("This kind of wagon has {axles} axles", axles=stock.axles))
    kind = "passenger" if stock.kind == "coach" else stock.kind
    allowed = (
        (given.distance_m, "A")
        if given.distance_m
        else allowed_distance(norms, kind, given.speed_kmh, given.descent_permille)
    )
    if allowed is None:
        raise refusal(
            "distance_m", "required", _("The norms give no allowed distance for this speed and descent; enter one")
        )
    if allowed[1] == "U":
        report.note(
            "unconfirmed",
            _("The allowed distance of {distance} m is unconfirmed, so it only informs.", distance=allowed[0]),
        )
    if stock.axles == 8 and given.bypass_ratio is None:
        report.warn(
            "assumed", _("The bypass lever's arms are assumed equal, which brakes inner and outer bogies alike.")
        )
    chosen = {"bypass_ratio": given.bypass_ratio or 1, "cylinder_mm": given.cylinder_mm, "a_mm": given.a_mm}
    return chain.Brief(
        *(
            stock,
            norms.shoes[given.shoes],
            10 * given.tare_t,
            10 * given.capacity_t,
            given.speed_kmh,
            given.descent_permille,
        ),
        distance_m=allowed[0],
        distance_is_confirmed=allowed[1] != "U",
        load_sensing=given.load_sensing,
        **chosen,
    )


@calculation(
    name="wagon-design",
    title=_("One wagon, end to end"),
    question=_("What brake does this wagon need, and does it pass every check?"),
    source=c.practicum("1-5"),
    inputs={
        "tare_t": c.number(_("Tare, t"), 12, 90),
        "capacity_t": c.number(_("Capacity, t"), 1, 150),
        "axles": c.size(_("Axles"), (4, 8)),
        "speed_kmh": c.TOP_SPEED,
        "shoes": c.choice(_("Shoes"), {code: c.SHOE_NAMES[code] for code in ("cast_iron", "composite")}),
        "wagon": c.optional(c.STOCK_KIND, _("Blank is an ordinary freight wagon")),
        "descent_permille": c.number(_("Descent, ‰"), 0, 40, 6),
        "distance_m": c.optional(c.ALLOWED_DISTANCE, _("Blank takes it from the norms")),
        "cylinder_mm": c.optional(c.CYLINDER, _("Blank lets the calculation choose")),
        "a_mm": c.optional(c.number(_("Arm a, mm"), 50, 800), _("Blank lets the calculation choose")),
        "bypass_ratio": c.BYPASS_RATIO,
        "load_sensing": _VALVE,
    },
    outputs={
        "cylinder_mm": Output(_("Cylinder taken, mm"), 0),
        **ARMS,
        **RESERVOIR,
        "distance_m": c.DISTANCE,
        **{
            f"{mode}_tf": Output(_("Cast-iron pressing, {mode} mode, tf an axle", mode=name), 1)
            for mode, name in MODE_NAMES.items()
        },
        "coach_tf": Output(_("Cast-iron pressing, tf an axle"), 1),
        **SELECTION,
        "allowed_force_kn": Output(_("Allowed shoe force, kN"), 2),
        "largest_ratio": Output(_("Largest lever ratio"), 2),
        **_PROVISION,
        "rim_rise_c": Output(_("Rise at the rim, °C"), 1),
    },
    example={"tare_t": 25, "capacity_t": 68, "axles": 4, "speed_kmh": 90, "shoes": "composite", "load_sensing": True},
)
def wagon_design(given: Any, norms: Norms, report: Report) -> None:
    brief = _brief(given, norms, report)
    design, stock = chain.wagon_design(norms, brief), brief.stock
    delay = preparation_terms(stock.train, chain.TRAIN_AXLES)
    put_selection(report, design.selection, brief.speed_kmh, brief.descent_permille, brief.distance_m, delay)
    report.put("allowed_force_kn", design.allowed_force_kn)
    report.put("largest_ratio", design.largest_ratio)
    report.put("cylinder_mm", design.wagon.cylinder_mm)
    put_reservoir(report, stock, design.reservoir, 1)
    put_arms(report, stock, design.a_mm, design.wagon.lever_ratio)
    show_provision(report, norms, design.wagon, design.verification)
    report.put("distance_m", design.stop.distance_m)
    c.show_stop(report, design.curve, brief.distance_m)
    if design.times_s:
        report.put("rim_rise_c", max(design.rim_rise_c))
        report.charts.append(heat_chart(design.times_s, design.rim_rise_c, design.shoe_rise_c))
    for mode, pressing in chain.cast_iron_pressing(norms, brief, design).items():
        report.put("coach_tf" if stock.kind == "coach" else f"{mode}_tf", pressing)
    report.limits += design.limits
    text = _(
        "The wagon has one cylinder and a lever-driven adjuster, "
        "and is stopped in a 200-axle train of its like at its worst load."
    )
    report.note("assumed", text)
