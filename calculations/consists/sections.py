"""Sorting a table's rows into trains, totals and remarks."""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from ..core.fields import quoted
from ..core.messages import message as _
from . import cells, hints, kinds, titles
from .captions import MASSES, caption_score, read_caption
from .direction import ends_named
from .folding import folded, words
from .grids import Row
from .headers import Table
from .layout import Layout
from .masses import figure

_TOTAL = words(
    "итог*|всего|разом|усього|всього|підсум*|подытог|промежуточный итог|общий итог|общий вес|общая масса|сумма|"
    "в том числе|в т ч|из них|total*|subtotal*|grand total|sum"
)
# Rows that may belong to any train of a table are given to each, so their number is bounded.
_MOST_SHARED_ROWS = 50


@dataclass
class Section:
    """The rows of one train, each total with the number of wagon rows above it, and the text round about.

    `summaries` are rows with a mass but no wagon, and no word to say that they are totals. `new_headers` are headers
    further down that put the fields in other columns.
    """

    table: Table
    titles: list[Row]
    rows: list[Row] = field(default_factory=list)
    totals: list[tuple[Row, int]] = field(default_factory=list)
    remarks: list[Row] = field(default_factory=list)
    train_cell: str = ""
    index_cell: str = ""
    whole_table: bool = False
    summaries: list[tuple[Row, int]] = field(default_factory=list)
    new_headers: list[int] = field(default_factory=list)
    shares_titles: bool = False

    @property
    def train_number(self) -> str | None:
        if number := titles.train_in_cell(self.train_cell):
            return number
        if self.shares_titles:
            return None
        titled = titles.labelled_train(self.titles) or titles.titled_train(self.titles)
        return titled or titles.titled_train(titles.under_captions(self.titles))

    @property
    def documented_mass(self) -> str:
        return titles.beside(titles.DOCUMENTED_MASS, self.titles)

    @property
    def other_rows(self) -> list[Row]:
        return sorted([*self.titles, *self.remarks, *(row for row, _above in self.totals + self.summaries)])

    @property
    def title(self) -> object:
        if self.whole_table:
            return _("all rows as one train, wagons: {count}", count=len(self.rows))
        names = [self.train_number, quoted(self.index_cell), quoted(self.table.grid.name)]
        name = " ".join(filter(None, names)) or "—"
        return _("{name} from row {row}, wagons: {count}", name=name, row=self.rows[0][0], count=len(self.rows))


def _is_label(cell: str) -> bool:
    return cell[:1].isalpha() and not cells.is_blank(cell) and sum(map(str.isdigit, cell)) < 5


def _repeats_header(row: list[str], table: Table) -> bool:
    return any(row == written for _number, written in table.header_rows)


def _kind(row: list[str], table: Table, layout: Layout) -> str:
    """Anything that could be a wagon is taken for one, so that it is read or refused but never dropped."""
    number, position = layout.cell(row, "number"), layout.cell(row, "position")
    is_number = cells.looks_like_wagon(number)
    if is_number and not _is_caption_of_number(row, number, layout):
        return "wagon"
    weighed, placed = layout.is_weighed(row), cells.whole_number(position) is not None
    if is_number:
        return "wagon" if weighed or placed else "remark"
    if any(_TOTAL.match(folded(cell)) for cell in row if cell[:1].isalpha()) and not (placed and weighed and number):
        return "total"
    if _repeats_header(row, table) or (caption_score(row) > 1 and not (weighed or placed)):
        return "header"
    filled = [cell for cell in row if cell]
    if len(filled) > 2 and filled == [str(index) for index in range(1, len(filled) + 1)]:
        return "header"
    if all(re.fullmatch(r"[-=_:+|]+", cell) for cell in filled):
        return "header"
    digits = sum(map(str.isdigit, number))
    half_typed = digits >= 5 and (weighed or (digits <= 9 and len(number) <= 12 and not cells.DATE.search(number)))
    if half_typed or any(map(cells.is_error, filled)) or (weighed and kinds.names_locomotive(number)):
        return "wagon"
    said = any(cells.state_in(row[index]) for index in layout.states if index < len(row))
    if not (weighed or (len(filled) > 1 and (placed or (said and not _is_label(filled[0]))))):
        return "remark"
    return "numberless" if "number" in layout.columns and not any(map(cells.is_wagon_number, filled)) else "wagon"


def _is_caption_of_number(row: list[str], number: str, layout: Layout) -> bool:
    """«Хвостовой вагон» or «Накладная №» with its number, which happens to stand under the wagons'."""
    if not (label := " ".join(row[: layout.columns["number"]])) or sum(map(bool, row)) > 3:
        return False
    text = folded(label)
    foreign = hints.is_foreign(text) or hints.names_a_document(text)
    return bool(ends_named(label) or (foreign and not cells.is_wagon_number(number)))


class _Sums:
    """Running sums of the masses as written, to know a total that has no word to say so."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.fields = layout, [name for name in MASSES if name in layout.columns]
        self.all = dict.fromkeys(self.fields, Decimal(0))
        self.at_last_total = dict(self.all)
        self.wagons = self.wagons_at_last_total = 0

    def add(self, row: list[str]) -> None:
        self.wagons += 1
        for name in self.fields:
            self.all[name] += figure(self.layout.cell(row, name)) or 0

    def mark_total(self) -> None:
        self.at_last_total, self.wagons_at_last_total = dict(self.all), self.wagons

    def give(self, row: list[str]) -> bool:
        given = {name: value for name in self.fields if (value := figure(self.layout.cell(row, name)))}
        whole = self.wagons > 1 and all(value == self.all[name] for name, value in given.items())
        part = self.wagons - self.wagons_at_last_total > 1 and all(
            value == self.all[name] - self.at_last_total[name] for name, value in given.items()
        )
        return bool(given) and (whole or part)


def _demote_the_tail(found: list[str], table: Table, layout: Layout) -> None:
    """Under the last wagon, a form's spare rows are none, and nor is a listed wagon's number standing alone."""
    seen = Counter(layout.cell(row, "number") for _number, row in table.rows)
    last = max(
        (at for at, kind in enumerate(found) if kind == "wagon" and layout.is_weighed(table.rows[at][1])), default=-1
    )
    for at in range(last + 1, len(found)) if last >= 0 else ():
        row = table.rows[at][1]
        number, filled = layout.cell(row, "number"), [cell for cell in row if cell and figure(cell) != 0]
        is_spare = found[at] == "numberless" and filled == [layout.cell(row, "position")]
        if is_spare or (found[at] == "wagon" and filled == [number] and seen[number] > 1):
            found[at] = "remark"


def _sorted_rows(table: Table, layout: Layout) -> Iterator[tuple[str, Row]]:
    """Each row's kind. A mass with no number is a wagon's, unless it is labelled, a sum, or after the last total."""
    found = [_kind(row, table, layout) for _number, row in table.rows]
    _demote_the_tail(found, table, layout)
    if "numberless" not in found:
        yield from zip(found, table.rows, strict=True)
        return
    last_wagon = max((index for index, kind in enumerate(found) if kind == "wagon"), default=len(found))
    has_numbers = "number" in layout.columns and bool(layout.evidence[layout.columns["number"]].sample)
    sums, closed, positions = _Sums(layout), False, set[int | None]()
    for index, (kind, numbered) in enumerate(zip(found, table.rows, strict=True)):
        row = numbered[1]
        position = cells.whole_number(layout.cell(row, "position"))
        if kind == "numberless" and position is not None and position not in positions:
            kind = "wagon"
        elif kind == "numberless":
            labelled = any(_is_label(layout.cell(row, name)) for name in ("number", "position"))
            filled = list(filter(None, row))
            labelled = labelled or (_is_label(filled[0]) and len(filled) == 2 < len(table.header) - 1)
            is_sum = position is None and sums.give(row)
            kind = "summary" if has_numbers and (closed or labelled or is_sum) else "wagon"
        if kind == "wagon":
            sums.add(row)
            positions.add(position)
        elif kind in ("total", "summary"):
            sums.mark_total()
            closed = closed or index > last_wagon
        yield kind, numbered


def _moves_columns(row: list[str], table: Table) -> bool:
    """A header further down that names a field where the first one named another."""
    pairs = zip(map(read_caption, row), map(read_caption, table.header), strict=False)
    return not _repeats_header(row, table) and any(
        new.field and not new.hinted and (new.field != old.field or (new.unit and old.unit and new.unit != old.unit))
        for new, old in pairs
    )


def _restarts(row: list[str], section: Section, layout: Layout) -> bool:
    first, last = (
        cells.number_in(layout.cell(other, "position")) for other in (section.rows[0][1], section.rows[-1][1])
    )
    return cells.number_in(layout.cell(row, "position")) == first == 1 and last == len(section.rows) > 1


def sections(table: Table, layout: Layout, *, by_train: bool = True) -> list[Section]:
    whole = Section(table, table.titles, whole_table=True)
    parts = [Section(table, table.titles)]
    pending: list[Row] = []
    new_header, train = None, parts[0].train_number
    for kind, numbered in _sorted_rows(table, layout):
        row, part = numbered[1], parts[-1]
        if kind in ("total", "summary"):
            for section in (whole, part):
                (section.totals if kind == "total" else section.summaries).append((numbered, len(section.rows)))
        elif kind == "header" and caption_score(row) > 1:
            new_header = numbered[0] if _moves_columns(row, table) else None
        elif kind == "remark":
            whole.remarks.append(numbered)
            pending.append(numbered)
        elif kind == "wagon":
            titled = titles.titled_train(pending)
            if part.rows and (titled not in (None, train) or _restarts(row, part, layout)):
                parts.append(Section(table, pending))
                train = titled
            elif not part.rows and titled and not train:
                part.titles, train = [*part.titles, *pending], titled
            else:
                part.remarks += pending
            pending = []
            for section in (whole, parts[-1]):
                section.rows.append(numbered)
                if new_header and new_header not in section.new_headers[-1:]:
                    section.new_headers.append(new_header)
    parts[-1].remarks += pending
    if not whole.rows:
        return []
    if not by_train:
        return [whole]
    if "train_index" in layout.columns or "train_number" in layout.columns:
        return list(_by_train_columns(whole, layout))
    return [*parts, whole] if len(parts) > 1 else parts


def _by_train_columns(whole: Section, layout: Layout) -> Iterator[Section]:
    found: dict[tuple[str, str], Section] = {}
    broken: list[Row] = []
    for numbered in whole.rows:
        train, index = (layout.cell(numbered[1], name) for name in ("train_number", "train_index"))
        if cells.is_error(index or train):
            broken.append(numbered)
            continue
        key = re.sub(r"\W", "", index), "" if index else train
        if key not in found:
            found[key] = Section(whole.table, whole.titles, remarks=whole.remarks, train_cell=train, index_cell=index)
            found[key].new_headers = whole.new_headers
        found[key].rows.append(numbered)
    for section in found.values():
        section.rows = sorted(section.rows + broken[:_MOST_SHARED_ROWS])
        section.summaries = [(row, bisect(section.rows, row)) for row, _above in whole.summaries[:_MOST_SHARED_ROWS]]
        section.shares_titles = len(found) > 1
        if len(found) == 1 and len(section.rows) == len(whole.rows):
            section.totals, section.summaries = whole.totals, whole.summaries
    yield from found.values()
    if not found or (("", "") in found and len(found) > 1):
        whole.train_cell = layout.cell(whole.rows[0][1], "train_number")
        yield whole
    elif len(found) > 1 and _may_be_other_trains(whole, layout):
        yield whole


def _may_be_other_trains(whole: Section, layout: Layout) -> bool:
    """As under «Прибыл с поездом №», or where the title names a train that the column does not."""
    if "train_number" not in layout.columns:
        return False
    column = layout.evidence[layout.columns["train_number"]]
    return column.caption.hinted or whole.train_number not in (None, *column.every_cell)
