"""Wagons that take several rows, one for each container or consignment, and cells that several rows share."""

import re
from bisect import bisect_left, bisect_right

from ..core.messages import message as _
from ..core.messages import spans
from ..core.train.model import WARNING
from . import cells, hints
from .captions import FIELDS, MASSES
from .folding import folded
from .layout import Layout
from .masses import figure
from .reading import Entry, Reading
from .sections import Section

REPEATED_ROWS = {
    "sum": _("one wagon: add up the loads of its rows"),
    "once": _("one wagon: each row gives its whole load"),
    "keep": _("they are different wagons"),
}
_CONTAINER_NUMBER = re.compile(r"[A-Z]{3}[UJZ] ?\d{6,7}")


def spread_merged(section: Section, layout: Layout, reading: Reading) -> None:
    """A merged cell speaks for each of its rows. A merged load may be each wagon's or their sum, and is refused."""
    numbers, merged = [number for number, _row in section.rows], section.table.grid.markings.merged
    fields = {index: field for field, index in layout.columns.items()}
    of_one_wagon = {(first, last) for first, last, column in merged if fields.get(column) == "number"}
    for first, last, column in merged:
        rows = section.rows[bisect_left(numbers, first) : bisect_right(numbers, last)]
        if len(rows) < 2 or rows[0][0] != first or any(column >= len(row) for _number, row in rows):
            continue
        field, cell = fields.get(column, ""), rows[0][1][column]
        if field in MASSES and field != "tare_t" and (first, last) not in of_one_wagon and figure(cell):
            problem = _("one merged cell covers several wagons; give each its own value")
            reading.fail_cell(first, "merged_cell", FIELDS[field], cell, problem)
        elif field not in ("load_t", "gross_t") or not figure(cell):
            for _number, row in rows:
                row[column] = row[column] or cell


def further_rows(section: Section, layout: Layout, reading: Reading) -> dict[int, int]:
    """Each further row of a wagon, with its first. One repeated number may be a slip, and is only warned of."""
    if "number" not in layout.columns:
        return {}
    has_containers = any(
        column.sample and (hints.names_containers(folded(column.title)) or column.mostly(_CONTAINER_NUMBER.match))
        for column in layout.unused
    )
    first_rows: dict[str, int] = {}
    further, above = {}, ""
    for number, row in section.rows:
        wagon = layout.cell(row, "number")
        if has_containers and not any(layout.cell(row, name) for name in ("number", "position", "tare_t")):
            wagon = above
        if cells.looks_like_wagon(wagon) and first_rows.setdefault(wagon, number) != number:
            further[number] = first_rows[wagon]
        above = wagon
    is_merged = any(column == layout.columns["number"] for *_rows, column in section.table.grid.markings.merged)
    if not further or not (has_containers or is_merged or len(set(further.values())) > 1):
        return {}
    question = _(
        "{rows:Row # repeats/Rows # repeat} a wagon that is listed above. What {rows:is it/are they}?",
        rows=spans(list(further)[:100]),
    )
    answer = reading.ask("repeated_rows", question, REPEATED_ROWS)
    reading.stop_on_errors()
    if answer == "keep":
        return {}
    rows = dict(section.rows)
    for number, first in further.items():
        if layout.columns["number"] < len(rows[number]):
            rows[number][layout.columns["number"]] = layout.cell(rows[first], "number")
    return further


def fold_into_wagons(entries: list[Entry], further: dict[int, int], reading: Reading) -> list[Entry]:
    wagons = {entry.row: entry for entry in entries if entry.row not in further}
    for row, values in entries:
        if further.get(row) not in wagons:
            continue
        first, wagon = wagons[further[row]]
        loads = [each.pop("load_t", None) for each in (wagon, values)]
        if None not in loads:
            wagon["load_t"] = sum(loads) if reading.answers["repeated_rows"] == "sum" else max(loads)
        if any(wagon.setdefault(name, value) != value for name, value in values.items()):
            reading.note_row(first, "rows_differ", _("the rows of one wagon disagree; check it"), WARNING)
        if values.get("brake_on") is False:
            wagon["brake_on"] = False
        reading.move_notes(row, first)
    return list(wagons.values())
