"""Sizing a wagon's levers and rods."""

from typing import Any

import numpy as np

from ..core.errors import refusal
from ..core.fields import Numbers
from ..core.limits import at_least, at_most
from ..core.messages import message as _
from ..core.norms import Norms
from ..core.wagon import rigging
from ..core.wagon.stock import STOCK, Stock
from ..portable.charts import Chart
from . import shared_parts as c
from .declaration import Output, Report, calculation, line

ARMS = {
    "a_mm": Output(_("Arm a, mm"), 0),
    "b_mm": Output(_("Arm b, mm"), 0),
    "lever_ratio": Output(_("Lever ratio"), 2),
}


def put_arms(report: Report, stock: Stock, a: float, ratio: float) -> None:
    b = stock.lever_length_mm - a
    report.put("a_mm", a)
    report.put("b_mm", b, "b = {L} − {a}", L=stock.lever_length_mm, a=a)
    report.put("lever_ratio", ratio, "n = {nт}·{a}/{b}", nт=ratio * b / a, a=a, b=b)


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
