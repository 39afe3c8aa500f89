"""Reading a train, or a wagon register, from grids."""

from decimal import Decimal

from ..core.errors import InputError, refusal
from ..core.fields import Invalid, quoted
from ..core.messages import message as _
from ..core.messages import spans
from ..core.train.model import WARNING
from ..core.train.request import TRAIN
from . import cells, kinds, numbering
from .accounting import name_error_rows, name_remarks, name_stray_numbers
from .captions import HEADER_ROWS, caption_score
from .continuing import joined_sheets, refuse_blocks
from .crosschecks import locomotives_to_drop
from .grids import Grid
from .headers import Table, find_table
from .layout import Layout, lay_out
from .loads import LoadReader
from .ordering import by_position, is_from_tail
from .reading import Consist, Entry, Reading, limit_wagons
from .repeats import fold_into_wagons, further_rows, spread_merged
from .rows import RowReader
from .sections import Section, sections
from .stated import check_stated
from .totals import check_totals
from .unused import name_groups, name_unused

_WAGONS_ACROSS = 4
_OF_ONE_TRIP = ("load_t", "gross_t", "mode", "brake_on", "position", "state", "train_number", "train_index")


def _no_table(grids: list[Grid]) -> InputError:
    if any(caption_score(row) > 1 for grid in grids for _number, row in grid.rows[:HEADER_ROWS]):
        text = _("The table has its captions but no wagons under them")
    elif any(cells.wagon_numbers_in(cell) for grid in grids for _number, row in grid.rows for cell in row):
        text = _(
            "The wagon numbers stand in running text. Put each wagon in a row, with its number in a cell of its own"
        )
    else:
        text = _(
            "No wagons were found. The file needs a natural-list telegram, or a table with wagon numbers and loads"
        )
    return refusal("file", "no_wagons", text)


def _tables(grids: list[Grid]) -> list[Table]:
    """Beside a real table, a sheet with a stray long number is no second train."""
    if tables := [table for table in map(find_table, grids) if table]:
        if all(_runs_across(table.grid) for table in tables):
            raise refusal("file", "no_wagons", _("The wagons run across the page. Put each in a row of its own"))
        return [table for table in tables if _is_plainly_wagons(table)] or tables
    raise _no_table(grids)


def _runs_across(grid: Grid) -> bool:
    counts = [len(set(filter(cells.is_wagon_number, row))) for _number, row in grid.rows[:HEADER_ROWS]]
    return sum(map(bool, counts)) < _WAGONS_ACROSS <= max(counts)


def _is_plainly_wagons(table: Table) -> bool:
    return caption_score(table.header) > 1 or any(column.holds_wagon_numbers for column in table.columns)


def _choose(tables: list[Table], reading: Reading) -> tuple[Section, Layout]:
    """Each table is split into trains by the columns that it would be read with."""
    found = []
    joined = joined_sheets(tables)
    for table in [*tables, joined] if joined else tables:
        attempt = Reading(reading.norms, reading.answers, look_up_layout=reading.look_up_layout)
        found += sections(table, lay_out(table, attempt))
    if not found:
        refuse_blocks(tables[0], reading)
        raise _no_table([table.grid for table in tables])
    section = found[reading.choose_train([section.title for section in found])]
    if section.table is joined:
        reading.note("sheets_joined", _("The sheets were read as one list. Its rows are counted on through them."))
    elif joined:
        text = _("The count of wagons runs on from sheet to sheet, so this sheet may be only a part of the train.")
        reading.note("sheets_continue", text, WARNING)
    refuse_blocks(section.table, reading)
    return section, lay_out(section.table, reading)


def _refuse_misshapen(section: Section, layout: Layout, reading: Reading) -> None:
    for number, row in section.titles:
        if layout.is_weighed(row) and cells.looks_like_wagon(layout.cell(row, "number")):
            reading.fail("above_header", _("A wagon stands above the header"), number)
    for number in section.new_headers:
        text = _("Another table with other columns starts here. Give each table a sheet of its own")
        reading.fail("columns_change", text, number)


def _is_locomotive(row: list[str], layout: Layout) -> bool:
    number = layout.cell(row, "number")
    if cells.looks_like_wagon(number) and numbering.is_locomotive(cells.wagon_number(number)):
        return True
    return any(kinds.names_locomotive(layout.cell(row, name)) for name in ("number", "type", "position"))


def read_table(grids: list[Grid], reading: Reading) -> Consist:
    tables = _tables(grids)
    section, layout = _choose(tables, reading)
    limit_wagons(len(section.rows))
    _refuse_misshapen(section, layout, reading)
    spread_merged(section, layout, reading)
    loads = LoadReader(section, layout, reading)
    reading.stop_on_errors()
    name_unused(layout, reading)
    name_groups(section.rows, layout, reading)
    further = further_rows(section, layout, reading)
    if "number" not in layout.columns:
        reading.note("number_missing", _("No column holds wagon numbers."), WARNING)
    dropped = locomotives_to_drop([number for number, row in section.rows if _is_locomotive(row, layout)], reading)
    if not (rows := by_position(section, layout, dropped | set(further), reading)):
        raise _no_table([])
    reader = RowReader(section.table, layout, rows, reading)
    rows_by_number = dict(rows + [numbered for numbered in section.rows if numbered[0] in further])
    entries = [entry for entry in map(reader.wagon, rows_by_number.items()) if entry]
    entries = [entry for entry in entries if loads.settle(entry, rows_by_number[entry.row])]
    entries = fold_into_wagons(entries, further, reading)
    check_totals(section, layout, reader.units, reading)
    check_stated(section, entries, reading)
    with_tables = {id(table.grid) for table in tables}
    covers = [grid for grid in grids if id(grid) not in with_tables]
    _account_for_the_rest(section, entries, covers, reading)
    if is_from_tail(section, layout, rows, covers, reading):
        entries.reverse()
    return Consist(entries, section.train_number, _documented_mass(section, reading))


def _name_skipped(section: Section, reading: Reading) -> None:
    if skipped := [number for number, _row in section.remarks] + [row[0] for row, _above in section.summaries]:
        reading.note(
            "rows_skipped",
            _("{rows:Row # holds no wagon and was/Rows # hold no wagon and were} skipped.", rows=spans(skipped)),
        )


def _account_for_the_rest(section: Section, entries: list[Entry], covers: list[Grid], reading: Reading) -> None:
    in_train = {entry.values.get("number", "") for entry in entries}
    name_stray_numbers(section.other_rows, in_train, reading)
    markings = section.table.grid.markings
    asides = [(number, [text]) for number, text in (*markings.comments, *((1, text) for text in markings.printed))]
    name_remarks(section.other_rows + asides, reading)
    name_error_rows(section.other_rows, reading)
    for grid in covers:
        name_stray_numbers(grid.rows, in_train, reading, grid.name)
    _name_skipped(section, reading)
    table = section.table
    header_row = max((number for number, _row in table.header_rows), default=0)
    if unsure := [number for number in table.grid.unsure if number > header_row]:
        text = _(
            "{rows:Row # reads/Rows # read} as empty, but may hold errors or formulas in place of wagons. "
            "Check {rows:it/them}.",
            rows=spans(unsure[:100]),
        )
        reading.note("rows_doubtful", text, WARNING)
    if hidden := [quoted(grid.name) for grid in covers if grid.hidden]:
        reading.note("sheets_hidden", _("Hidden sheets were not read: {names}.", names=hidden[:20]))


def _documented_mass(section: Section, reading: Reading) -> Decimal | None:
    cell, spec = section.documented_mass, TRAIN.fields["mass_t"]
    try:
        return spec.read(cells.number(cell)) if cell else None
    except Invalid as fault:
        reading.fail_cell(section.titles[0][0], fault.code, spec.label, cell, fault.text)
        return None


def read_register_table(grids: list[Grid], reading: Reading) -> list[Entry]:
    entries = []
    for table in _tables(grids):
        layout = lay_out(table, reading, _OF_ONE_TRIP)
        if "number" not in layout.columns:
            reading.stop_on_errors()
            raise _no_table([])
        for section in sections(table, layout, by_train=False):
            _refuse_misshapen(section, layout, reading)
            reader = RowReader(table, layout, section.rows, reading)
            found = ((row[0], reader.fields_of(row)) for row in section.rows)
            read = [Entry(number, values) for number, values in found if values is not None]
            name_stray_numbers(section.other_rows, {entry.values.get("number", "") for entry in read}, reading)
            _name_skipped(section, reading)
            entries += read
    return entries
