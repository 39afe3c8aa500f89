"""Settling whether a column of masses is in tonnes, tenths of a tonne or kilograms."""

from collections import Counter
from decimal import Decimal

from ..core.fields import Invalid, quoted
from ..core.messages import message as _
from ..core.train.model import INFO, WARNING
from . import cells
from .captions import FIELDS
from .layout import Layout, Row
from .reading import Reading

UNITS = {"t": _("tonnes"), "tenths": _("tenths of a tonne"), "kg": _("kilograms")}
_PER_TONNE = {"t": 1, "tenths": 10, "kg": 1000}
# The largest value that reads as tonnes, and as tenths; anything larger reads as kilograms.
_BOUNDS = {"tare_t": (100, 2000), "load_t": (150, 2000), "gross_t": (210, 2500)}
# In a column of kilograms, a load as small as this is far more likely to be tonnes.
_LEAST_LOAD_KG = 200


def _by_size(field: str, values: list[Decimal]) -> str:
    """The reading under which most values are possible. A load that could be either reads as the heavier."""
    as_tonnes, as_tenths = _BOUNDS[field]
    votes = Counter("t" if value <= as_tonnes else "tenths" if value <= as_tenths else "kg" for value in values)
    return max(UNITS, key=lambda unit: votes[unit])


def settle_unit(field: str, rows: list[Row], header: list[str], layout: Layout, reading: Reading) -> str:
    index = layout.columns[field]
    values = [value for _number, row in rows if (value := cells.number_in(layout.cell(row, field)))]
    named = layout.captions[index].unit
    caption = quoted(header[index]) if header and header[index] else FIELDS[field]
    name = f"{field.removesuffix('_t')}_unit"
    unit = reading.ask(name, _("Unit of “{caption}”", caption=caption), UNITS, named or _by_size(field, values)) or "t"
    if named or reading.answers.get(name) or not values:
        text = _("“{caption}” is read in {unit}.", caption=caption, unit=UNITS[unit])
        reading.note("unit", text, INFO)
    else:
        text = _("“{caption}” names no unit. By their size, its values are {unit}.", caption=caption, unit=UNITS[unit])
        reading.note("unit_assumed", text, WARNING)
    return unit


def tonnes(cell: str, unit: str) -> Decimal:
    value = cells.number(cell, thousands=unit == "kg")
    if unit == "kg" and 0 < value < _LEAST_LOAD_KG:
        raise Invalid("implausible", _("too small for kilograms; is it in tonnes?"))
    return value / _PER_TONNE[unit]
