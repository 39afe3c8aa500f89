"""A chart as data."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..core.messages import Message
from ..core.messages import message as _


class Line(NamedTuple):
    """`style` is ``line``, ``limit`` or ``point``."""

    label: object
    points: list[tuple[float, float]]
    style: str = "line"


class Chart(NamedTuple):
    """`band` is shaded, as (x, low, high) points. `marks` are labelled vertical lines."""

    title: Message
    x_label: object
    y_label: object
    lines: list[Line]
    band: Sequence[tuple[float, float, float]] = ()
    marks: Sequence[tuple[float, object]] = ()


def stop_chart(curves: Mapping[Any, list[tuple[float, float]]], allowed_m: float | None = None) -> Chart:
    lines = [Line(label, curve) for label, curve in curves.items() if curve]
    marks = [(allowed_m, _("allowed"))] if allowed_m else []
    return Chart(_("Speed against distance"), _("Distance, m"), _("Speed, km/h"), lines, marks=marks)
