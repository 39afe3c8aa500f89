"""Putting a table's wagons in order from the head of the train."""

from collections import Counter
from collections.abc import Collection, Iterator

from ..core.messages import message as _
from ..core.messages import spans
from ..core.train.model import WARNING
from ..core.train.request import MAX_WAGONS
from . import cells, direction, hints
from .captions import FIELDS
from .direction import Sign
from .folding import folded
from .grids import Grid, Row
from .layout import Layout
from .reading import Reading
from .sections import Section

_GAPS = {"accept": _("the list is the whole train"), "refuse": _("I will fill in the file")}
_COVER_ROWS = 200


def _note_unplaced(layout: Layout, reading: Reading) -> None:
    """A file that has a column for the place in the train need not list its rows in that order."""
    for column in layout.evidence:
        is_used = column.index == layout.columns.get("position")
        is_blank = is_used or (column.caption.field == "position" and not column.sample)
        if is_blank and ("position" not in layout.columns or is_used) and hints.PLACE.search(folded(column.title)):
            text = _(
                "Column {column} is blank, so the wagons are in the order of the rows. Check it.", column=column.name
            )
            reading.note("positions_blank", text, WARNING)
            return


def by_position(section: Section, layout: Layout, dropped: Collection[int], reading: Reading) -> list[Row]:
    """Rows by their stated positions, which must then run from 1 without a gap. A dropped row leaves none."""
    rows = [numbered for numbered in section.rows if numbered[0] not in dropped]
    vacated = {cells.whole_number(layout.cell(row, "position")) for number, row in section.rows if number in dropped}
    texts = [layout.cell(row, "position") for _number, row in rows]
    if all(map(cells.is_blank, texts)):
        _note_unplaced(layout, reading)
        return rows
    positions = list(map(cells.whole_number, texts))
    seen = Counter(positions)
    if section.whole_table and set(positions) != set(range(1, len(rows) + 1)):
        return rows
    placed = {}
    for numbered, text, position in zip(rows, texts, positions, strict=True):
        if position == 0:
            problem = _("positions start from 1. Number the wagons, or set this column to “not used”")
            reading.fail_cell(numbered[0], "bad_position", FIELDS["position"], text, problem)
        elif position is None or not 1 <= position <= 10 * MAX_WAGONS:
            reading.fail_cell(numbered[0], "bad_position", FIELDS["position"], text, _("enter a whole number"))
        elif seen[position] > 1:
            reading.fail_cell(numbered[0], "bad_position", FIELDS["position"], text, _("it is repeated"))
        else:
            placed[position] = numbered
    if len(placed) < len(rows):
        return rows
    if missing := [
        position for position in range(1, max(placed)) if position not in placed and position not in vacated
    ]:
        gap = _("{positions:Position # is/Positions # are} missing from the list.", positions=spans(missing))
        if reading.ask("gaps", gap, _GAPS, "refuse") == "accept":
            reading.note("positions_missing", gap, WARNING)
        else:
            reading.fail("positions_missing", gap)
    ordered = [placed[position] for position in sorted(placed)]
    if ordered != rows:
        reading.note("sorted", _("The rows were sorted by their position in the train."))
    return ordered


def _signs(section: Section, layout: Layout, rows: list[Row], covers: list[Grid]) -> Iterator[Sign]:
    numbers = [next(iter(cells.wagon_numbers_in(layout.cell(row, "number"))), "") for _number, row in rows]
    first, above = section.rows[0][0], list[str]()
    for number, row in section.other_rows:
        yield from direction.in_line(row, above, numbers, is_before=number < first)
        above = row
    # The titles above a table of several trains, and a cover sheet, may speak for them all.
    shared = [] if section.titles[:1] == section.table.titles[:1] else section.table.titles
    for _number, row in shared + [row for grid in covers for row in grid.rows[:_COVER_ROWS]]:
        signs = direction.in_line(row, above, numbers, is_before=True)
        yield from (Sign(None, sign.text) for sign in signs if sign.end != direction.HEAD)
        above = row
    yield from direction.in_line([section.table.grid.name], [], numbers, is_before=True)
    markings = section.table.grid.markings
    for line in (*markings.printed, *(text for _number, text in markings.comments)):
        yield from direction.in_line([line], [], numbers, is_before=True)
    mirrors = {layout.evidence[index].title for index in layout.mirrors}
    for _number, row in section.table.header_rows:
        for caption in (caption for caption in row if caption not in mirrors):
            yield from direction.in_caption(caption)
    read, header = set(layout.columns.values()), section.table.header
    unread = {
        index: [row[index] if index < len(row) else "" for _number, row in rows]
        for index in range(max(len(row) for _number, row in rows))
        if index not in read
    }
    # A label may be typed beside the wagons, as well as over a column.
    label = next(direction.labels(cell for values in unread.values() for cell in set(values)), None)
    for index, values in unread.items():
        yield from direction.in_column(label or "".join(header[index : index + 1]), values)


def is_from_tail(section: Section, layout: Layout, rows: list[Row], covers: list[Grid], reading: Reading) -> bool:
    """Whether `rows`, already in the order of their positions, run from the tail."""
    said = direction.verdict(_signs(section, layout, rows, covers))
    lines = [" ".join(filter(None, row)) for _number, row in section.other_rows]
    # «Направление переписи» with a code, or with nothing.
    said = said or next((Sign(None, label) for label in direction.labels([*lines, *section.table.header])), None)
    if said is None:
        return reading.from_tail(direction.HEAD)
    # Positions that count down under «с хвоста» may be numbered from the head, and then sorting has turned them.
    counts_down = len(rows) > 1 and rows[0][0] > rows[-1][0] and rows == sorted(rows, reverse=True)
    return reading.from_tail(None if counts_down else said.end, said.text)
