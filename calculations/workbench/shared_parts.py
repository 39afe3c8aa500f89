"""Fields, outputs, sources and pieces of report that several calculations share."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import TypeVar

from ..core.adhesion import METHODS
from ..core.distance import CONTROLS, Curve
from ..core.fields import Choice, Field, Number, Size
from ..core.messages import Message, Name
from ..core.messages import message as _
from ..core.resistance import TRACKS
from ..core.wagon.pneumatics import CYLINDERS_MM
from ..core.wagon.stock import STOCK
from ..portable.charts import stop_chart
from .declaration import Output, Report

F = TypeVar("F", bound=Field)


def number(label: Message, low: float, high: float, default: float | None = None) -> Number:
    """Required, unless it has a default."""
    exact = None if default is None else Decimal(str(default))
    return Number(label, Decimal(str(low)), Decimal(str(high)), required=default is None, default=exact)


def choice(label: Message, options: Mapping[str, Message], default: str | None = None) -> Choice:
    return Choice(label, options, required=default is None, default=default)


def size(label: Message, sizes: tuple[int, ...], default: int | None = None) -> Size:
    return Size(label, sizes[0], sizes[-1], sizes, required=default is None, default=default)


def optional(spec: F, hint: Message | None = None) -> F:
    return replace(spec, required=False, default=None, hint=hint)


def practicum(part: str) -> Name:
    return Name(
        f"Практикум по проектированию тормозов вагонов, {part}", f"Practicum on the design of wagon brakes, {part}"
    )


SHOE_NAMES = {
    "cast_iron": _("cast iron"),
    "phosphoric": _("phosphoric cast iron"),
    "composite": _("composite"),
    "ridged_m": _("ridged, type М"),
    "high_phosphorus_p": _("high-phosphorus, type Р"),
}
WAGON_SHOES = choice(_("Shoes"), {code: SHOE_NAMES[code] for code in ("cast_iron", "phosphoric", "composite")})
SPEED = number(_("Speed, km/h"), 0, 250)
TOP_SPEED = number(_("Speed, km/h"), 20, 200)
DESCENT = number(_("Descent, ‰"), -40, 60)
DOWNHILL = number(_("Descent, ‰"), 0, 40)
ALLOWED_DISTANCE = number(_("Allowed distance, m"), 10, 10_000)
AXLE_LOAD = number(_("Axle load, kN"), 30, 350)
SHOE_FORCE = number(_("Shoe force, kN"), 0.1, 150)
LEVER_RATIO = number(_("Lever ratio"), 1, 30)
DRIVE_RATIO = number(_("Slack adjuster's drive ratio"), 0, 5)
BYPASS_RATIO = optional(number(_("Bypass lever's d/e"), 0.2, 5), _("For an eight-axle wagon"))
STOCK_KIND = choice(_("Wagon"), {code: stock.name for code, stock in STOCK.items()})
CYLINDER = size(_("Cylinder, mm"), CYLINDERS_MM, 356)
CYLINDERS = size(_("Cylinders"), (1, 2), 1)
ADHESION = choice(_("Adhesion by"), METHODS, "table")
CONTROL = choice(_("Brake control"), CONTROLS, "air")
TRACK = choice(_("Track"), TRACKS, "jointed")

STOPS = Output(_("It stops"))
DISTANCE = Output(_("Stopping distance, m"), 1)
PREPARATION = Output(_("Preparation time, s"), 2)
BY_FORMULA = _("Some loads or speeds lie outside the table of adhesion, and the formula was used for them.")
RUNAWAY = _("It does not stop: at some speed the descent outweighs the brakes and the resistance.")


def show_stop(report: Report, curve: Curve, allowed_m: float | None = None) -> None:
    if curve:
        report.charts.append(stop_chart({_("Speed, km/h"): curve}, allowed_m))
    else:
        report.warn("does_not_stop", RUNAWAY)
