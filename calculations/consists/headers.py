"""Finding the wagon table in a grid: its titles, its header and its rows."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, zip_longest

from . import cells
from .captions import HEADER_ROWS, caption_score, is_unit, read_caption
from .direction import ends_named
from .evidence import Evidence
from .grids import Grid, Row

_WIDEST = 300


@dataclass
class Table:
    grid: Grid
    titles: list[Row]
    header: list[str]
    rows: list[Row]

    @property
    def header_rows(self) -> list[Row]:
        """The header as written, on one row or two."""
        return self.grid.rows[len(self.titles) : len(self.grid.rows) - len(self.rows)]

    @cached_property
    def columns(self) -> list[Evidence]:
        """Totals and signatures would blur the evidence, so it is taken from the rows that hold a number."""
        every = [row for _number, row in self.rows]
        body = [row for row in every if any(map(cells.looks_like_wagon, row))]
        body = body if 4 * len(body) >= len(every) or len(body) > 1 else every
        header = self.header or [""] * min(max(map(len, body)), _WIDEST)
        return [Evidence(index, title, body) for index, title in enumerate(header)]


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    """Two header rows as one. A merged upper cell spreads over the lower ones."""
    merged, above = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        above = top or above
        both = f"{above} {bottom}".strip()
        joint, alone = read_caption(both), read_caption(bottom)
        is_joint = joint.foreign or (joint.field and not (joint.hinted and alone.field and not alone.hinted))
        merged.append(top if not bottom else both if is_joint else bottom)
    return merged


def _is_words(row: list[str]) -> bool:
    return not any(cells.number_in(cell) is not None or cells.is_error(cell) for cell in row)


def _filled(row: list[str]) -> int:
    return sum(map(bool, row))


def _says(header: list[str]) -> tuple[int, int, int]:
    """How much a header tells: its known fields, its units, and with its hints."""
    units = sum(bool(read_caption(cell).unit) for cell in header)
    return caption_score(header), units, caption_score(header, hinted=True)


def _first_wagon(rows: list[Row]) -> int | None:
    """The first row with a sound number that starts a list, rather than standing in a title."""
    lone = None
    for index, (_number, row) in enumerate(rows):
        below = rows[index + 1][1] if index + 1 < len(rows) else []
        for column in (column for column, cell in enumerate(row) if cells.is_wagon_number(cell)):
            if column and ends_named(row[column - 1]):
                continue
            if column < len(below) and cells.looks_like_wagon(below[column]) and not caption_score(below):
                return index
            lone = index if lone is None or _filled(row) > _filled(rows[lone][1]) else lone
    return lone


def _best_header(head: list[Row], before: int, width: int) -> tuple[int, list[str], int] | None:
    """The row, or two rows, that name the most fields: where it starts, its captions, and where the wagons start."""
    best, found, answered, is_above_wagons = (0, 0), None, False, True
    for index, (_number, row) in enumerate(head[:before]):
        # Captions with figures under them and no wagon are a block of the title, and give way to a later header.
        answered = answered or not _is_words(row)
        is_above_wagons = is_above_wagons and not (found and any(map(cells.looks_like_wagon, row)))
        options = [(row, index + 1)]
        below = head[index + 1][1] if index + 1 < len(head) else None
        if below and _filled(row) > 1 and caption_score(row, hinted=True) and _is_words(below):
            stacked = _stacked(row, below)
            if _says(stacked) > _says(below):
                options.insert(0 if _says(stacked) > _says(row) else 1, (stacked, index + 2))
        for header, start in options:
            if 2 * _filled(header) <= width or any(map(cells.looks_like_wagon, header)):
                continue
            known = caption_score(header)
            score = (known + caption_score(header, hinted=True) if _is_words(header) else known, _filled(header))
            if score[0] and (score > best or (answered and is_above_wagons and score[0] > 2)):
                best, found, answered = score, (index, header, start), False
    return found


def find_table(grid: Grid) -> Table | None:
    """The wagon table in a grid: under its header, or bare if a column is plainly wagon numbers."""
    if table := _located(grid):
        units = table.rows[0][1]
        if table.header and table.rows[1:] and all(map(is_unit, filter(None, units))):
            pairs = zip_longest(table.header, units, fillvalue="")
            table = Table(grid, table.titles, [", ".join(filter(None, pair)) for pair in pairs], table.rows[1:])
        for (_upper, above), (_lower, row) in pairwise(table.rows):
            for index, cell in enumerate(row[: len(above)]):
                if cell and above[index] and cells.is_ditto(cell):
                    row[index] = above[index]
    return table


def _located(grid: Grid) -> Table | None:
    rows, first = grid.rows, _first_wagon(grid.rows)
    start = max(0, (first or 0) - HEADER_ROWS)
    head = rows[start : start + 2 * HEADER_ROWS]
    found = None
    if first is not None:
        found = _best_header(head, first - start, _filled(rows[first][1]))
        above = rows[first - 1][1] if first else []
        if not found and _is_words(above) and 2 * _filled(above) > _filled(rows[first][1]) > 1:
            known = _known_header(head)
            is_title = known and caption_score(known[1]) > 1 and _has_wagons(head[known[2] :])
            found = known if is_title else (first - 1 - start, above, first - start)
    found = found or _known_header(head)
    if found and start + found[2] < len(rows):
        return Table(grid, rows[: start + found[0]], found[1], rows[start + found[2] :])
    return _bare_table(grid, first)


def _has_wagons(rows: list[Row]) -> bool:
    return any(cells.is_wagon_number(cell) for _number, row in rows for cell in row)


def _known_header(head: list[Row]) -> tuple[int, list[str], int] | None:
    """With no wagon number to go by, a hint is not enough."""
    found = _best_header(head, len(head), 0)
    return found if found and caption_score(found[1]) else None


def _bare_table(grid: Grid, first: int | None) -> Table | None:
    """It starts at the first row with the shape of a wagon's, since the first number may be the mistyped one."""
    rows = grid.rows[: HEADER_ROWS if first is None else first + 1]
    width = 0 if first is None else _filled(rows[first][1])
    for index, (_number, row) in enumerate(rows):
        if _filled(row) >= width and any(len(cell) >= 8 and cells.looks_like_wagon(cell) for cell in row):
            above = rows[index - 1][1] if index else []
            if len(above) == len(row) and _is_words(above) and 2 * _filled(above) > _filled(row):
                return Table(grid, grid.rows[: index - 1], above, grid.rows[index:])
            return Table(grid, grid.rows[:index], [], grid.rows[index:])
    return None
