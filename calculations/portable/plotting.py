"""A chart as the coordinates that ``templates/chart.html`` draws in SVG.

A plotting library would add its memory to every worker and its time to every keystroke on the check page, and its SVG
has inline styles that the content security policy forbids.
"""

import math
from collections.abc import Callable, Iterable
from typing import Any

from .charts import Chart

LEFT, RIGHT, TOP, BOTTOM = 52, 444, 24, 244
# Distinct for colour-blind readers, and dark enough to print.
_COLOURS = ("#0b57a4", "#c2410c", "#0c6b34", "#7b3fa0", "#8a6d00", "#00798c", "#b3155f", "#333333")
_TICKS = 6
_LEAST_SPAN = 1e-6


def _axis(values: Iterable[float], start: int, end: int) -> tuple[Callable[[float], str], list[float]]:
    """A map from values to coordinates, and round values to label. An axis starts at zero when that is near."""
    found = list(values)
    low, high = min(found), max(found)
    if 0 < low < 0.4 * high or high - low < _LEAST_SPAN * max(abs(high), 1):
        low, high = min(low, 0), max(high, _LEAST_SPAN) * 1.02
    rough = (high - low) / _TICKS * (1 - 1e-9)
    step = next(s for m in (1, 2, 5, 10) if (s := m * 10.0 ** math.floor(math.log10(rough))) >= rough)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    scale = (end - start) / ((last - first) * step)
    return lambda value: f"{start + (value - first * step) * scale:.1f}", [n * step for n in range(first, last + 1)]


def plot(chart: Chart) -> dict[str, Any] | None:
    """None for a chart with nothing on it."""
    lines = [line for line in chart.lines if line.points]
    if not lines:
        return None
    points = [point for line in lines for point in line.points]
    x, x_ticks = _axis([*(x for x, _y in points), *(at for at, _label in chart.marks)], LEFT, RIGHT)
    y, y_ticks = _axis([*(y for _x, y in points), *(edge for row in chart.band for edge in row[1:])], BOTTOM, TOP)
    outline = [(at, low) for at, low, _high in chart.band] + [(at, high) for at, _low, high in reversed(chart.band)]
    return {
        "chart": chart,
        "x_ticks": [(x(value), value) for value in x_ticks],
        "y_ticks": [(y(value), value) for value in y_ticks],
        "band": " ".join(f"{x(a)},{y(b)}" for a, b in outline),
        "marks": [(x(at), label) for at, label in chart.marks],
        "lines": [
            {
                "line": line,
                "colour": _COLOURS[index % len(_COLOURS)],
                "points": [(x(a), y(b)) for a, b in line.points],
            }
            for index, line in enumerate(lines)
        ],
    }
