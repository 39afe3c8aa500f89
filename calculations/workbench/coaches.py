"""A coach's lever ratio."""

from typing import Any

import numpy as np

from ..core import coach as core
from ..core.adhesion import METHODS
from ..core.limits import at_least, at_most
from ..core.messages import Name
from ..core.messages import message as _
from ..core.norms import Norms
from ..portable.charts import Chart
from . import shared_parts as c
from .declaration import Output, Report, calculation, line

_TITLE = "Обеспеченность пассажирских вагонов тормозными средствами при скоростях движения до 160 км/ч"


def _chart(given: Any, norms: Norms) -> Chart:
    speed, groups = given.speed_kmh, core.TARE_GROUPS_T
    masses = np.linspace(min(groups[0], given.tare_t), max(68, given.gross_t), 28)
    recommended = core.largest_ratio(norms, np.array(groups), speed, given.adhesion)
    lines = [
        line(_("least, by gross mass"), masses, core.least_ratio(norms, masses, speed), "limit"),
        line(_("largest, by tare"), masses, core.largest_ratio(norms, masses, speed, given.adhesion), "limit"),
        line(_("recommended"), np.repeat([*groups, masses[-1]], 2)[1:-1], np.repeat(recommended, 2)),
        line(_("standard"), [core.STANDARD_FROM_TARE_T, masses[-1]], [core.STANDARD_RATIO] * 2),
        line(_("this coach, empty and full"), [given.tare_t, given.gross_t], [given.lever_ratio] * 2, "point"),
    ]
    return Chart(_("Lever ratio against mass"), _("Mass, t"), _("Lever ratio"), lines)


def _put_given_ratio(given: Any, norms: Norms, report: Report, window: core.Window) -> None:
    ratio = given.lever_ratio
    report.put("greatest_gross_t", core.greatest_gross(norms, ratio, given.speed_kmh))
    report.put("greatest_speed_kmh", core.greatest_speed(norms, ratio, given.tare_t, given.gross_t, given.adhesion))
    if report.figures["greatest_speed_kmh"] is None:
        report.warn("no_speed", _("With this ratio the coach meets the norms at none of their speeds."))
    report.limits += [
        at_least("least_ratio", _("Lever ratio, to brake enough when full"), ratio, window.least),
        at_most("largest_ratio", _("Lever ratio, not to skid when empty"), ratio, window.largest),
    ]


@calculation(
    name="coach-lever-ratio",
    title=_("A coach's lever ratio"),
    question=_("Which lever ratios suit a coach with composite shoes, and what mass and speed does a ratio allow?"),
    source=Name(f"Галай, Рудов, «{_TITLE}»", f"Galai, Rudov, “{_TITLE}”"),
    inputs={
        "tare_t": c.number(_("Tare, t"), 30, 90),
        "gross_t": c.number(_("Gross mass, t"), 30, 100),
        "speed_kmh": c.number(_("Speed, km/h"), 40, 200),
        "lever_ratio": c.optional(c.LEVER_RATIO, _("A ratio to check")),
        "adhesion": c.choice(_("Adhesion by"), METHODS, "formula"),
    },
    outputs={
        "window_exists": Output(_("Some ratio fits")),
        "least_ratio": Output(_("Least lever ratio"), 2),
        "largest_ratio": Output(_("Largest lever ratio"), 2),
        "greatest_gross_t": Output(_("Greatest gross mass with the given ratio, t"), 1),
        "greatest_speed_kmh": Output(_("Greatest speed with the given ratio, km/h"), 0),
    },
    example={"tare_t": 53, "gross_t": 58, "speed_kmh": 160, "lever_ratio": 5.33},
)
def coach_lever_ratio(given: Any, norms: Norms, report: Report) -> None:
    tare, gross, speed = given.tare_t, given.gross_t, given.speed_kmh
    window = core.coach_lever_ratio(norms, tare, gross, speed, given.adhesion)
    needed = core.shoe_force_for(norms, core.needed_ratio(norms, speed), gross)
    most = core.shoe_force_for(norms, core.no_skid_ratio(norms, tare, speed, given.adhesion), tare)
    report.put("window_exists", window.exists)
    report.put("least_ratio", window.least, "n = (16·{K}/0.9 + {Pр})/{P}", K=needed, Pр=core.ADJUSTER_KN, P=core.ROD_KN)
    report.put("largest_ratio", window.largest, "n = 16·{K}/(0.9·{P})", K=most, P=core.SKID_ROD_KN)
    report.limits.append(at_most("window", _("Least lever ratio"), window.least, window.largest))
    if not window.exists:
        report.warn(
            "empty_window", _("No ratio fits: one that brakes this coach enough when full would skid it when empty.")
        )
    if given.lever_ratio:
        _put_given_ratio(given, norms, report, window)
    text = _(
        "The paper lists no constants. A 356 mm cylinder, 16 shoes and an efficiency of 0.9 reproduce its figures. "
        "Of the standard ratios only 5.33 is known."
    )
    report.note("restored", text)
    report.charts.append(_chart(given, norms))
    ratios = core.largest_ratio(norms, np.array(core.TARE_GROUPS_T), speed, given.adhesion)
    columns = {_("Tare from, t"): core.TARE_GROUPS_T, _("Lever ratio"): ratios}
    report.table(
        _("Recommended ratios at this speed"),
        columns | {_("Gross mass to, t"): core.greatest_gross(norms, ratios, speed)},
    )
