"""Sorting a table's rows into trains, totals and remarks."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from ..core.fields import quoted
from ..core.messages import message as _
from . import cells
from .captions import caption_score, folded, stems
from .layout import Layout, Row, Table

_TOTAL = stems("итог|всего|разом|усього|всього|підсум|total|subtotal|sum")
_TRAIN = re.compile(r"(?:поезда?|поїзда?|train)\W{0,3}(?:no\b)?\W{0,3}(\d{1,4}[^\W\d]{0,2})\b", re.IGNORECASE)
_FROM_TAIL = stems("с хвоста|з хвоста|от хвоста|from the tail|from tail")
_ERROR_VALUE = re.compile(r"#[^\W\d][\w/]*[!?]?|Err:\d+")
DOCUMENTED_MASS = "Масса состава по документам, т"
TRAIN_NUMBER = "Поезд №"
_MASSES = ("tare_t", "load_t", "gross_t")


@dataclass
class Section:
    """The rows of one train, each total with the number of wagon rows above it, and the text round about."""

    table: Table
    titles: list[Row]
    rows: list[Row] = field(default_factory=list)
    totals: list[tuple[Row, int]] = field(default_factory=list)
    remarks: list[Row] = field(default_factory=list)
    train_cell: str = ""
    index_cell: str = ""
    whole_table: bool = False

    def _beside(self, caption: str) -> str:
        for _number, row in self.titles:
            if len(row) > 1 and folded(row[0]) == folded(caption):
                return row[1]
        return ""

    @property
    def train_number(self) -> str | None:
        if text := cells.unwrapped(self.train_cell or self._beside(TRAIN_NUMBER)):
            return quoted(re.sub(r"^(\d+)[.,]0$", r"\1", text))
        return _titled_train(self.titles)

    @property
    def documented_mass(self) -> str:
        return self._beside(DOCUMENTED_MASS)

    @property
    def from_tail(self) -> bool:
        lines = [*(row for _number, row in self.titles + self.remarks), self.table.header]
        return any(_FROM_TAIL.search(folded(" ".join(row))) for row in lines)

    @property
    def title(self) -> object:
        if self.whole_table:
            return _("all rows as one train, wagons: {count}", count=len(self.rows))
        names = [self.train_number, quoted(self.index_cell), quoted(self.table.grid.name)]
        name = " ".join(filter(None, names)) or "—"
        return _("{name} from row {row}, wagons: {count}", name=name, row=self.rows[0][0], count=len(self.rows))


def _titled_train(rows: list[Row]) -> str | None:
    found = (_TRAIN.search(" ".join(row)) for _number, row in rows)
    return next((match[1] for match in found if match), None)


def _kind(row: list[str], table: Table, layout: Layout) -> str:
    """Anything that could be a wagon is taken for one, so that it is read or refused but never dropped."""
    number = layout.cell(row, "number")
    if cells.looks_like_wagon(number):
        return "wagon"
    if any(_TOTAL.match(folded(cell)) for cell in row if cell[:1].isalpha()):
        return "total"
    if row == table.header or caption_score(row) > 1:
        return "header"
    if len(row) > 2 and row == [str(index) for index in range(1, len(row) + 1)]:
        return "header"
    filled = [cell for cell in row if cell]
    if all(re.fullmatch(r"[-=_:+|]+", cell) for cell in filled):
        return "header"
    masses = [layout.cell(row, name) for name in _MASSES]
    if any(cells.number_in(cell) is not None for cell in (number, *masses)) or re.search(r"\d{7}", " ".join(filled)):
        return "wagon"
    if any(_ERROR_VALUE.fullmatch(cell) for cell in (number, *masses)):
        return "wagon"
    has_position = cells.number_in(layout.cell(row, "position")) is not None
    half_typed = any(map(str.isdigit, number)) and any(masses)
    return "wagon" if len(filled) > 1 and (has_position or half_typed) else "remark"


def _is_bare_total(row: list[str], section: Section, layout: Layout) -> bool:
    """A last row of sums with no word to say so."""
    if len(section.rows) < 2 or layout.cell(row, "number") or not layout.cell(section.rows[-1][1], "number"):
        return False
    given = {name: value for name in _MASSES if (value := cells.number_in(layout.cell(row, name)))}
    return bool(given) and all(
        value == sum(cells.number_in(layout.cell(other, name)) or Decimal(0) for _number, other in section.rows)
        for name, value in given.items()
    )


def _restarts(row: list[str], section: Section, layout: Layout) -> bool:
    first, last = (
        cells.number_in(layout.cell(other, "position")) for other in (section.rows[0][1], section.rows[-1][1])
    )
    return cells.number_in(layout.cell(row, "position")) == first == 1 and last == len(section.rows) > 1


def sections(table: Table, layout: Layout, *, by_train: bool = True) -> list[Section]:
    whole = Section(table, table.titles, whole_table=True)
    parts = [Section(table, table.titles)]
    keyed = "train_index" in layout.columns or "train_number" in layout.columns
    pending: list[Row] = []
    for index, numbered in enumerate(table.rows):
        row, part = numbered[1], parts[-1]
        kind = _kind(row, table, layout)
        if kind == "wagon" and index >= len(table.rows) - 3 and _is_bare_total(row, part, layout):
            kind = "total"
        if kind == "total":
            for section in (whole, part):
                section.totals.append((numbered, len(section.rows)))
        elif kind == "remark":
            whole.remarks.append(numbered)
            pending.append(numbered)
        elif kind == "wagon":
            other_train = pending and _titled_train(pending) not in (None, part.train_number)
            if part.rows and (other_train or _restarts(row, part, layout)):
                parts.append(Section(table, pending))
            else:
                part.remarks += pending
            pending = []
            whole.rows.append(numbered)
            parts[-1].rows.append(numbered)
    parts[-1].remarks += pending
    if not whole.rows:
        return []
    if not by_train:
        return [whole]
    if keyed:
        return list(_by_train_columns(whole, layout))
    return [*parts, whole] if len(parts) > 1 else parts


def _by_train_columns(whole: Section, layout: Layout) -> Iterator[Section]:
    found: dict[tuple[str, str], Section] = {}
    for numbered in whole.rows:
        train, index = (layout.cell(numbered[1], name) for name in ("train_number", "train_index"))
        key = re.sub(r"\W", "", index), "" if index else train
        if key not in found:
            found[key] = Section(whole.table, whole.titles, remarks=whole.remarks, train_cell=train, index_cell=index)
        found[key].rows.append(numbered)
    if len(found) == 1:
        next(iter(found.values())).totals = whole.totals
    yield from found.values()
    if ("", "") in found and len(found) > 1:
        whole.train_cell = layout.cell(whole.rows[0][1], "train_number")
        yield whole
