"""Reading a train, or a wagon register, from grids."""

import re
from collections import Counter
from decimal import Decimal

from ..core.errors import InputError, refusal
from ..core.fields import Invalid
from ..core.messages import message as _
from ..core.messages import spans
from ..core.train.model import WARNING
from ..core.train.remarks import MASS_TOLERANCE_T
from ..core.train.request import MAX_WAGONS, TRAIN
from . import cells
from .captions import FIELDS
from .grids import Grid
from .layout import Layout, Row, Table, find_table, lay_out
from .reading import Consist, Entry, Reading, limit_wagons
from .rows import RowReader
from .sections import Section, sections
from .units import tonnes

_GAPS = {"accept": _("the list is the whole train"), "refuse": _("I will fill in the file")}


def _no_table() -> InputError:
    text = _("No wagons were found. The file needs a natural-list telegram, or a table with wagon numbers and loads")
    return refusal("file", "no_wagons", text)


def _tables(grids: list[Grid]) -> list[Table]:
    if tables := [table for table in map(find_table, grids) if table]:
        return tables
    raise _no_table()


def _choose(grids: list[Grid], reading: Reading) -> tuple[Section, Layout]:
    """Each table is split into trains by the columns that it would be read with."""
    found = []
    for table in _tables(grids):
        attempt = Reading(reading.norms, reading.answers)
        found += sections(table, lay_out(table, attempt))
    if not found:
        raise _no_table()
    section = found[reading.choose_train([section.title for section in found])]
    return section, lay_out(section.table, reading)


def read_table(grids: list[Grid], reading: Reading) -> Consist:
    section, layout = _choose(grids, reading)
    limit_wagons(len(section.rows))
    if not {"load_t", "gross_t"} & set(layout.columns):
        reading.fail("column_needed", _("No column was recognised as the load. Say which one it is"))
    reading.stop_on_errors()
    for number, row in section.titles:
        if len(row) > 1 and cells.looks_like_wagon(layout.cell(row, "number")):
            reading.fail("above_header", _("A wagon stands above the header"), number)
    reader = RowReader(section.table, layout, section.rows, reading)
    entries = [entry for entry in map(reader.wagon, _in_order(section, layout, reading)) if entry]
    _check_totals(section, layout, reader, reading)
    if section.remarks:
        rows = spans([number for number, _row in section.remarks])
        reading.note("rows_skipped", _("Rows {rows} hold no wagon and were skipped.", rows=rows))
    if reading.from_tail("tail" if section.from_tail else "head"):
        entries.reverse()
    return Consist(entries, section.train_number, _documented_mass(section, reading))


def _documented_mass(section: Section, reading: Reading) -> Decimal | None:
    cell, spec = section.documented_mass, TRAIN.fields["mass_t"]
    try:
        return spec.read(cells.number(cell)) if cell else None
    except Invalid as fault:
        reading.fail_cell(section.titles[0][0], fault.code, spec.label, cell, fault.text)
        return None


def _in_order(section: Section, layout: Layout, reading: Reading) -> list[Row]:
    """Rows by their stated positions, which must then run from 1 without a gap."""
    texts = [layout.cell(row, "position") for _number, row in section.rows]
    if section.whole_table or all(map(cells.is_blank, texts)):
        return section.rows
    positions = [cells.number_in(text.rstrip(".")) for text in texts]
    seen = Counter(positions)
    placed = {}
    for numbered, text, position in zip(section.rows, texts, positions, strict=True):
        if position is None or position != int(position) or not 1 <= position <= 10 * MAX_WAGONS:
            reading.fail_cell(numbered[0], "bad_position", FIELDS["position"], text, _("enter a whole number"))
        elif seen[position] > 1:
            reading.fail_cell(numbered[0], "bad_position", FIELDS["position"], text, _("it is repeated"))
        else:
            placed[int(position)] = numbered
    if len(placed) < len(section.rows):
        return section.rows
    if missing := sorted(set(range(1, max(placed))) - set(placed)):
        gap = _("Positions {positions} are missing from the list.", positions=spans(missing))
        if reading.ask("gaps", gap, _GAPS, "refuse") == "accept":
            reading.note("positions_missing", gap, WARNING)
        else:
            reading.fail("positions_missing", gap)
    ordered = [placed[position] for position in sorted(placed)]
    if ordered != section.rows:
        reading.note("sorted", _("The rows were sorted by their position in the train."))
    return ordered


def _check_totals(section: Section, layout: Layout, reader: RowReader, reading: Reading) -> None:
    """A total must be the sum of the rows since some earlier total, or of them all."""
    starts = [0]
    sums: dict[str, list[Decimal]] = {}
    for field, unit in reader.units.items():
        sums[field] = [Decimal(0)]
        for _number, row in section.rows:
            sums[field].append(sums[field][-1] + (_mass(layout.cell(row, field), unit) or 0))
    for (number, row), above in section.totals[:MAX_WAGONS]:
        ranges = [(start, above) for start in starts[-50:]] + [(0, above), (0, len(section.rows))]
        agrees = all(
            any(abs(sums[field][end] - sums[field][start] - stated) <= MASS_TOLERANCE_T for start, end in ranges)
            for field, unit in reader.units.items()
            if (stated := _mass(layout.cell(row, field), unit))
        )
        count = re.search(
            r"\b(\d{1,4}) ?(?:ваг|wagon|car)|(?:вагонов|wagons):? (\d{1,4})\b", " ".join(row), re.IGNORECASE
        )
        counted = int(count[1] or count[2]) if count else cells.number_in(layout.cell(row, "number"))
        if not agrees or (counted and all(end - start != counted for start, end in ranges)):
            text = _("The total in row {row} does not agree with the wagons. One may be missing or wrong.", row=number)
            reading.note("total_mismatch", text, WARNING)
        starts.append(above)


def _mass(cell: str, unit: str) -> Decimal | None:
    try:
        return tonnes(cell, unit)
    except Invalid:
        return None


def read_register_table(grids: list[Grid], reading: Reading) -> list[Entry]:
    entries = []
    for table in _tables(grids):
        layout = lay_out(table, reading)
        if "number" not in layout.columns:
            raise _no_table()
        for section in sections(table, layout, by_train=False):
            reader = RowReader(table, layout, section.rows, reading)
            found = ((row[0], reader.fields_of(row)) for row in section.rows)
            entries += [Entry(number, values) for number, values in found if values is not None]
    return entries
