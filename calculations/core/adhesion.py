"""Allowed adhesion ψ between wheel and rail. Source: the practicum, 1.3 and table 4.5.

Both speed factors were restored from a damaged text, by their agreement with the table.
"""

from typing import NamedTuple

import numpy as np

from .arrays import Values, require, where, within
from .friction import MAX_SPEED_KMH
from .messages import message as _
from .norms import Norms

METHODS = {"table": _("the table of the norms"), "formula": _("the formula"), "graph": _("the practicum's graph")}
# The share of adhesion that a design may count on.
MARGIN = 0.85
_SPEED_FACTORS = {"freight": (81, 2.4), "passenger": (576, 4)}
_GRAPH = ((0, 20, 40, 60, 80, 100, 120), (1, 0.73, 0.64, 0.60, 0.57, 0.55, 0.53))


class Adhesion(NamedTuple):
    """`by_formula` marks the cases that the table was asked for and does not cover."""

    value: Values
    by_formula: Values


def _at_rest(axle_load_kn: Values) -> Values:
    return 0.17 - 0.00015 * (within("axle_load_kn", axle_load_kn, 10, 450) - 50)


def adhesion_by_formula(bogie: str, axle_load_kn: Values, speed_kmh: Values) -> Values:
    """ψ for `freight` or `passenger` bogies.

    >>> round(float(adhesion_by_formula("passenger", 140, 120)), 3)
    0.103
    """
    base, loss = _SPEED_FACTORS[bogie]
    speed = within("speed_kmh", speed_kmh, 0, MAX_SPEED_KMH)
    return _at_rest(axle_load_kn) * (speed + base) / (loss * speed + base)


def adhesion_by_graph(axle_load_kn: Values, speed_kmh: Values) -> Values:
    """ψ with the speed factor that the practicum's examples read off a graph."""
    require(
        np.asarray(speed_kmh) <= _GRAPH[0][-1],
        "adhesion",
        _("The graph ends at 120 km/h; use the table or the formula"),
    )
    return _at_rest(axle_load_kn) * np.interp(within("speed_kmh", speed_kmh, 0, MAX_SPEED_KMH), *_GRAPH)


def _cell(knots: list[int], values: Values) -> tuple[Values, Values]:
    """The index of the interval that holds each value, and how far along it the value is."""
    position = np.interp(values, knots, range(len(knots)))
    index = np.minimum(position.astype(int), len(knots) - 2)
    return index, position - index


def _from_table(norms: Norms, bogie: str, load: Values, speed: Values) -> Values:
    """Bilinear interpolation; NaN where the table has nothing."""
    speeds = sorted({speed for kind, speed, _load in norms.adhesion if kind == bogie})
    loads = sorted({load for kind, _speed, load in norms.adhesion if kind == bogie})
    if len(speeds) < 2 or len(loads) < 2:
        return np.nan
    grid = np.array([[norms.adhesion.get((bogie, v, q), np.nan) for q in loads] for v in speeds])
    (row, down), (column, across) = _cell(speeds, speed), _cell(loads, load)
    upper, lower = (grid[r, column] * (1 - across) + grid[r, column + 1] * across for r in (row, row + 1))
    inside = (speed >= speeds[0]) & (speed <= speeds[-1]) & (load >= loads[0]) & (load <= loads[-1])
    return where(inside, upper * (1 - down) + lower * down, np.nan)


def allowed_adhesion(norms: Norms, method: str, bogie: str, axle_load_kn: Values, speed_kmh: Values) -> Adhesion:
    """ψ by one of `METHODS`. Outside the table, the formula stands in."""
    if method == "graph":
        return Adhesion(adhesion_by_graph(axle_load_kn, speed_kmh), False)
    formula = adhesion_by_formula(bogie, axle_load_kn, speed_kmh)
    if method == "formula":
        return Adhesion(formula, False)
    table = _from_table(norms, bogie, np.asarray(axle_load_kn, float), np.asarray(speed_kmh, float))
    return Adhesion(where(np.isnan(table), formula, table), np.isnan(table))
