"""Masses as files write them: in tonnes, tenths of a tonne or kilograms."""

import re
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal

from ..core.fields import Invalid
from ..core.messages import message as _
from . import cells

UNITS = {"t": _("tonnes"), "tenths": _("tenths of a tonne"), "kg": _("kilograms")}
_PER_TONNE = {"t": 1, "tenths": 10, "kg": 1000}
# The largest value that reads as tonnes, and as tenths; anything larger reads as kilograms.
_BOUNDS = {"tare_t": (100, 2000), "load_t": (150, 2000), "gross_t": (210, 2500)}
# In a column of kilograms, a load as small as this is far more likely to be tonnes.
_LEAST_LOAD_KG = 200
_WITH_UNIT = re.compile(r"(.*\d) ?(?:(кг|kg)|т|тн|тонн|t)\.?", re.IGNORECASE)


def figure(cell: str) -> Decimal | None:
    """The number in a cell, which may carry its unit."""
    found = _WITH_UNIT.fullmatch(cell) if len(cell) < 30 else None
    return cells.number_in(found[1] if found else cell)


def own_unit(cell: str) -> str | None:
    found = _WITH_UNIT.fullmatch(cell) if len(cell) < 30 else None
    return ("kg" if found[2] else "t") if found else None


def unit_by_size(field: str, values: Iterable[Decimal]) -> str:
    """The reading under which most values are possible. A load that could be either reads as the heavier."""
    as_tonnes, as_tenths = _BOUNDS[field]
    votes = Counter("t" if value <= as_tonnes else "tenths" if value <= as_tenths else "kg" for value in values)
    return max(_PER_TONNE, key=lambda unit: votes[unit])


def tonnes(cell: str, unit: str) -> Decimal:
    """A cell's mass. A unit written in the cell overrules the column's.

    >>> tonnes("235", "tenths"), tonnes("68 500 кг", "t")
    (Decimal('23.5'), Decimal('68.5'))
    """
    if len(cell) < 30 and (found := _WITH_UNIT.fullmatch(cell)):
        cell, unit = found[1], "kg" if found[2] else "t"
    value = cells.number(cell, thousands=unit == "kg")
    if unit == "kg" and 0 < value < _LEAST_LOAD_KG:
        raise Invalid("implausible", _("too small for kilograms; is it in tonnes?"))
    return value / _PER_TONNE[unit]


def tonnes_if_any(cell: str, unit: str) -> Decimal | None:
    try:
        return tonnes(cell, unit) if cell else None
    except Invalid:
        return None
