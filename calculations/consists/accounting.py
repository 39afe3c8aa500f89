"""Accounting for what was not read as a wagon, so that none is lost without a word."""

import re
from collections.abc import Collection, Iterable

from ..core.fields import quoted
from ..core.messages import message as _
from ..core.messages import spans
from ..core.train.model import INFO, WARNING
from . import cells, hints, numbering
from .folding import any_of, folded
from .grids import Row
from .reading import Reading

_MOST_LISTED = 5
_MOST_ROWS = 100
_NONE = re.compile(rf"\D*{any_of('0|нет|немає|none')}")


def name_stray_numbers(rows: Iterable[Row], in_train: Collection[str], reading: Reading, sheet: str = "") -> None:
    """Name the rows that hold a sound wagon number which is not in the train."""
    found: dict[str, dict[int, list[str]]] = {WARNING: {}, INFO: {}}
    for number, row in rows:
        # Seven digits are a coach's number in the wagons' column, but elsewhere a total in kilograms.
        numbers = [each for cell in row if sum(map(str.isdigit, cell)) > 7 for each in cells.wagon_numbers_in(cell)]
        if strays := [each for each in numbers if each not in in_train]:
            is_other = all(map(numbering.is_locomotive, strays)) or all(_is_labelled(row, n) for n in strays[:9])
            found[INFO if is_other else WARNING][number] = strays
    for severity, by_row in found.items():
        if by_row:
            numbers = [number for strays in by_row.values() for number in strays]
            text = _(
                "Rows {rows} hold what may be wagon numbers, and were not read as wagons: {numbers}.",
                rows=spans(list(by_row)[:_MOST_ROWS]),
                numbers=numbers[:_MOST_LISTED] + ["…"] * (len(numbers) > _MOST_LISTED),
            )
            text = _("Sheet “{sheet}”. {remark}", sheet=quoted(sheet), remark=text) if sheet else text
            reading.note("numbers_unread", text, severity)


def _is_labelled(row: list[str], number: str) -> bool:
    """Whether the words just before a number call it a waybill's, a date or the like."""
    label = " ".join(folded(" ".join(row).partition(number)[0][-60:]).split()[-2:])
    return not any(map(str.isdigit, label)) and (hints.names_a_document(label) or hints.is_foreign(label))


def _tells_of_cut_out(row: list[str]) -> bool:
    """«Выключенных тормозов: нет» does not."""
    return any(map(cells.says_cut_out, row)) and not _NONE.fullmatch(folded(" ".join(row)))


def name_telling_rows(rows: Iterable[Row], reading: Reading) -> None:
    """Text around the table that speaks of a brake cut out, and rows of error values above it."""
    rows = list(rows)
    for number, row in [(number, row) for number, row in rows if _tells_of_cut_out(row)][:_MOST_LISTED]:
        line = quoted(" ".join(filter(None, row)))
        text = _("Row {row} says “{text}”. Check which brakes are cut out.", row=number, text=line)
        reading.note("said_cut_out", text, WARNING)
    if broken := [number for number, row in rows if sum(map(cells.is_error, row)) > 1]:
        text = _("Rows {rows} hold spreadsheet errors. A wagon may be lost there.", rows=spans(broken[:_MOST_ROWS]))
        reading.note("rows_doubtful", text, WARNING)
