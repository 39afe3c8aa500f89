"""One list that is laid out in pieces: over several sheets, or in blocks side by side."""

from itertools import pairwise

from ..core.messages import message as _
from . import cells
from .captions import caption_score
from .grids import Grid
from .headers import Table, find_table
from .reading import Reading


def _continues(table: Table, above: Table) -> bool:
    """The same columns, in one of which the count goes on from where it stopped."""
    if table.header not in ([], above.header) or len(table.columns) != len(above.columns):
        return False
    return any(
        lower.counts and upper.counts and lower.counts[0] == upper.counts[-1] + 1 > upper.counts[0] + 1
        for lower, upper in zip(table.columns, above.columns, strict=True)
        if len(set(lower.counts + upper.counts)) == len(lower.counts + upper.counts)
    )


def joined_sheets(tables: list[Table]) -> Table | None:
    """All the sheets as one table, if each continues the one before. Its rows are counted on through the sheets."""
    first = tables[0]
    rows, unsure, markings = list(first.grid.rows), first.grid.unsure, first.grid.markings
    for above, table in pairwise(tables):
        if table.header not in ([], first.header) or not _continues(Table(table.grid, [], [], table.rows), above):
            return None
        shift = rows[-1][0]
        rows += [(number + shift, row) for number, row in table.grid.rows]
        unsure += tuple(number + shift for number in table.grid.unsure)
        markings = markings.joined(table.grid.markings, shift)
    name = " + ".join(table.grid.name for table in tables)
    return find_table(Grid(name, rows, False, unsure, markings=markings)) if len(tables) > 1 else None


def refuse_blocks(table: Table, reading: Reading) -> None:
    """The same captions twice across the page. One block may still be read, by setting its columns."""
    header = list(filter(None, table.header))
    width = next((at for at in range(2, len(header)) if header[at] == header[0]), 0)
    if not width or header != header[:width] * (len(header) // width) or caption_score(header) < 2:
        return
    lists = sum(column.mostly(cells.is_wagon_number) for column in table.columns)
    if lists > 1 and not any(name.startswith("column_") for name in reading.answers):
        reading.fail("side_by_side", _("The wagons stand in blocks side by side. Put the blocks one under another"))
        reading.stop_on_errors()
