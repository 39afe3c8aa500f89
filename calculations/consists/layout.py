"""Finding a grid's header, and deciding which column is which field."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from ..core.errors import FieldError
from ..core.fields import quoted
from ..core.messages import message as _
from ..core.train.model import WARNING
from . import cells
from .captions import FIELDS, HEADER_ROWS, Caption, caption_score, read_caption
from .grids import Grid
from .reading import Column, Reading

Row = tuple[int, list[str]]
IGNORE = "ignore"
_MASSES = ("tare_t", "load_t", "gross_t")


class Table(NamedTuple):
    grid: Grid
    titles: list[Row]
    header: list[str]
    rows: list[Row]

    def column(self, index: int) -> list[str]:
        return [row[index] for _number, row in self.rows if index < len(row) and not cells.is_blank(row[index])]


class Layout(NamedTuple):
    """Each field's column, and the columns that may mark a wagon as empty."""

    columns: dict[str, int]
    states: list[int]
    captions: list[Caption]

    def cell(self, row: Sequence[str], field: str) -> str:
        index = self.columns.get(field)
        return row[index] if index is not None and index < len(row) else ""


def _stacked(upper: list[str], lower: list[str]) -> list[str]:
    """Two header rows as one. A merged upper cell spreads over the lower ones."""
    merged, above = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        above = top or above
        both = f"{above} {bottom}".strip()
        merged.append(top if not bottom else both if read_caption(both).field else bottom)
    return merged


def find_table(grid: Grid) -> Table | None:
    """The wagon table in a grid: under its header, or bare if a column is plainly wagon numbers."""
    head = grid.rows[:HEADER_ROWS]
    best, found = 0, None
    for index, (_number, row) in enumerate(head):
        options = [(row, index + 1)]
        below = head[index + 1][1] if index + 1 < len(head) else None
        if below and caption_score(row) and all(cells.number_in(cell) is None for cell in below):
            stacked = _stacked(row, below)
            units = [sum(bool(read_caption(cell).unit) for cell in header) for header in (row, stacked)]
            options.insert(0 if units[1] > units[0] else 1, (stacked, index + 2))
        for header, start in options:
            if (score := caption_score(header)) > best and not any(map(cells.looks_like_wagon, header)):
                best, found = score, (index, header, start)
    if found and found[2] < len(grid.rows):
        return Table(grid, grid.rows[: found[0]], found[1], grid.rows[found[2] :])
    for index, (_number, row) in enumerate(head):
        if any(len(cell) >= 8 and cells.looks_like_wagon(cell) for cell in row):
            above = head[index - 1][1] if index else []
            if len(above) == len(row) and all(cells.number_in(cell) is None for cell in above):
                return Table(grid, grid.rows[: index - 1], above, grid.rows[index:])
            return Table(grid, grid.rows[:index], [], grid.rows[index:])
    return None


def _mostly(values: Sequence[str], test: Callable[[str], object]) -> bool:
    sample = values[:200]
    return 2 * sum(bool(test(value)) for value in sample) > len(sample)


def _claims(table: Table, captions: list[Caption]) -> dict[str, list[int]]:
    """The columns that claim each field, best first. What a column holds can overrule a caption such as «№»."""
    claims: dict[str, list[tuple[int, int]]] = defaultdict(list)
    for index, caption in enumerate(captions):
        field = caption.field
        if field == "position" and _mostly(table.column(index), cells.looks_like_wagon):
            field = "number"
        if field:
            claims[field].append((caption.rank, index))
    ranked = {field: [index for _rank, index in sorted(found)] for field, found in claims.items()}
    # «Груз» often names the cargo, beside another column with its mass.
    if len(loads := ranked.get("load_t", [])) > 1:
        ranked["load_t"] = [
            i for i in loads if _mostly(table.column(i), lambda c: cells.number_in(c) is not None)
        ] or loads
    if "number" not in ranked:
        free = [index for index, caption in enumerate(captions) if not caption.field]
        if found := [index for index in free if _mostly(table.column(index), cells.looks_like_wagon)]:
            ranked["number"] = found[:1]
    return ranked


def _chosen(width: int, reading: Reading) -> dict[int, str]:
    """The columns that the user has assigned."""
    chosen: dict[int, str] = {}
    for name, field in reading.answers.items():
        if name.startswith("column_") and field:
            number = name.removeprefix("column_")
            if not (number.isdecimal() and len(number) < 6 and 1 <= int(number) <= width):
                reading.errors.append(FieldError(quoted(name), "unknown_field", _("The file has no such column")))
            elif field != IGNORE and field not in FIELDS:
                text = _("choose one of: {codes}", codes=[*FIELDS, IGNORE])
                reading.errors.append(FieldError(name, "unknown_code", text))
            elif field not in (IGNORE, "state") and field in chosen.values():
                text = _("Two columns are set to “{field}”", field=FIELDS[field])
                reading.errors.append(FieldError(name, "conflict", text))
            else:
                chosen[int(number) - 1] = field
    return chosen


def lay_out(table: Table, reading: Reading) -> Layout:
    width = len(table.header) or max(len(row) for _number, row in table.rows)
    header = table.header or [""] * width
    captions = [read_caption(cell) for cell in header]
    chosen = _chosen(width, reading)
    columns = {field: index for index, field in chosen.items() if field not in (IGNORE, "state")}
    states = [index for index, field in chosen.items() if field == "state"]
    for field, claimants in _claims(table, captions).items():
        free = [index for index in claimants if index not in chosen]
        if field == "state":
            states += free
        elif free and field not in columns:
            columns[field] = _settle(field, free, table, captions, reading)
    fields = {index: field for field, index in columns.items()} | dict.fromkeys(states, "state")
    reading.columns = [
        Column(index + 1, quoted(caption), fields.get(index), quoted(next(iter(table.column(index)), "")))
        for index, caption in enumerate(header[:300])
    ]
    return Layout(columns, states, captions)


def _settle(field: str, claimants: list[int], table: Table, captions: list[Caption], reading: Reading) -> int:
    """The best claimant, unless an equally good one says something else."""
    filled = [index for index in claimants if table.column(index)] or claimants
    first = filled[0]
    for other in filled[1:]:
        rivals = captions[other].rank == captions[first].rank and field != "type"
        if rivals and any(_differ(row, first, other) for _number, row in table.rows):
            text = _(
                "Columns {first} and {other} both read as “{field}” and differ. Choose one",
                first=first + 1,
                other=other + 1,
                field=FIELDS[field],
            )
            reading.errors.append(FieldError(f"column_{first + 1}", "answer_needed", text))
            break
    if field in _MASSES and captions[first].vague:
        text = _("“{caption}” is taken as the load, without the tare.", caption=quoted(table.header[first]))
        reading.note("column_assumed", text, WARNING)
    return first


def _differ(row: list[str], first: int, other: int) -> bool:
    pair = [row[index] for index in (first, other) if index < len(row) and not cells.is_blank(row[index])]
    return len({cells.number_in(cell) or cell for cell in pair}) > 1
