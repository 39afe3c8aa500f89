"""Settling a column's unit, and saying which was taken."""

from ..core.messages import message as _
from ..core.train.model import INFO, WARNING
from .captions import FIELDS
from .grids import Row
from .layout import Layout
from .masses import UNITS, figure, own_unit, tonnes, unit_by_size
from .reading import Reading, unit_answer

__all__ = ["UNITS", "settle_unit", "tonnes"]


def settle_unit(field: str, rows: list[Row], layout: Layout, reading: Reading) -> str:
    column = layout.evidence[layout.columns[field]]
    values = [value for _number, row in rows if (value := figure(layout.cell(row, field)))]
    named, caption = column.caption.unit, column.title or FIELDS[field]
    if values and len(own := {own_unit(cell) for _number, row in rows if figure(cell := column.cell(row))}) == 1:
        named = own.pop() or named
    evident = named or unit_by_size(field, values)
    name = unit_answer(field)
    unit = reading.ask(name, _("Unit of “{caption}”", caption=caption), UNITS, evident) or "t"
    if values and unit != evident:
        text = _(
            "“{caption}” is read in {unit} as answered, though the file suggests {evident}.",
            caption=caption,
            unit=UNITS[unit],
            evident=UNITS[evident],
        )
        reading.note("unit_doubtful", text, WARNING)
    elif named or reading.answers.get(name) or not values:
        text = _("“{caption}” is read in {unit}.", caption=caption, unit=UNITS[unit])
        reading.note("unit", text, INFO)
    else:
        text = _("“{caption}” names no unit. By their size, its values are {unit}.", caption=caption, unit=UNITS[unit])
        # A tare is possible in one unit only. A load of 150 may be tonnes, tenths or a cargo's code.
        reading.note("unit_assumed", text, INFO if field == "tare_t" and not column.caption.hinted else WARNING)
    for added in (layout.evidence[index] for index in layout.added if field == "load_t"):
        if not added.caption.unit:
            text = _(
                "“{caption}” names no unit. By their size, its values are {unit}.",
                caption=added.title,
                unit=UNITS[added.unit(field)],
            )
            reading.note("unit_assumed", text, WARNING)
    return unit
