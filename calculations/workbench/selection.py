"""Which kind of brake a wagon needs."""

from typing import Any

import numpy as np

from ..core.adhesion import allowed_adhesion
from ..core.distance import preparation_terms
from ..core.fields import Integer
from ..core.limits import at_most
from ..core.messages import message as _
from ..core.norms import Norms
from ..core.wagon import selection
from ..core.wagon.stock import STOCK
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
