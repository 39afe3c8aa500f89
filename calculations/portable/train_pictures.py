"""Geometry for the pictures beside a verdict. Coordinates are strings, so that no locale puts a comma in them."""

from decimal import Decimal
from typing import Any

from ..core.train import Result, Train
from ..core.train.model import INFO

_FULL_PAYLOAD_AXLE_T = Decimal("17.5")
_FILL_LEVELS = 4


def _percent(part: Decimal | int, whole: Decimal | int) -> str:
    return f"{100 * part / whole:.2f}%"


def wagon_strip(train: Train, result: Result) -> list[dict[str, Any]]:
    named = {at for finding in result.findings if finding.severity != INFO for at in finding.positions}
    cars = []
    for position, (wagon, brake) in enumerate(zip(train.wagons, result.totals.brakes, strict=True), 1):
        share = wagon.load_t / wagon.axles / _FULL_PAYLOAD_AXLE_T
        fill = min(max(round(share * _FILL_LEVELS), 1), _FILL_LEVELS) if wagon.load_t else 0
        cars.append({"position": position, "wagon": wagon, "brake": brake, "fill": fill, "named": position in named})
    return cars


def axle_strip(result: Result) -> list[dict[str, Any]]:
    """The train's axles as one bar: a piece for each row of the form, then the cut-out ones."""
    totals = result.totals
    pieces: list[tuple[Decimal | None, int]] = [(row.pressing_tf, row.axles) for row in totals.rows]
    if totals.cut_out_axles:
        pieces.append((None, totals.cut_out_axles))
    bar, start = [], 0
    for pressing, axles in pieces:
        place = {"x": _percent(start, totals.axles), "width": _percent(axles, totals.axles)}
        bar.append(place | {"pressing": pressing, "axles": axles})
        start += axles
    return bar


def gauge(result: Result) -> dict[str, str | None]:
    """Pressing per 100 t against the lowest value and the norm."""
    norm, lowest, actual = result.norm_tf_per_100t, result.category.lowest_tf, result.actual_tf_per_100t
    start = min(actual, lowest or norm) * Decimal("0.75")
    span = max(actual, norm) * Decimal("1.1") - start
    return {
        "actual": _percent(actual - start, span),
        "norm": _percent(norm - start, span),
        "lowest": _percent(lowest - start, span) if lowest else None,
    }
