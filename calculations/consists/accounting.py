"""Accounting for what was not read as a wagon, so that none is lost without a word."""

import re
from collections.abc import Callable, Collection, Iterable

from ..core.fields import quoted
from ..core.messages import message as _
from ..core.messages import spans
from ..core.train.model import INFO, WARNING
from . import cells, hints, numbering, wordings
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
                "{rows:Row # holds/Rows # hold} what may be wagon numbers, which were not read as wagons: {numbers}.",
                rows=spans(list(by_row)[:_MOST_ROWS]),
                numbers=numbers[:_MOST_LISTED] + ["…"] * (len(numbers) > _MOST_LISTED),
            )
            text = _("Sheet “{sheet}”. {remark}", sheet=quoted(sheet), remark=text) if sheet else text
            reading.note("numbers_unread", text, severity)


def _is_labelled(row: list[str], number: str) -> bool:
    """Whether the words just before a number call it a waybill's, a date or the like."""
    label = " ".join(folded(" ".join(row).partition(number)[0][-60:]).split()[-2:])
    return not any(map(str.isdigit, label)) and (hints.names_a_document(label) or hints.is_foreign(label))


def _saying(says: Callable[[str], bool], rows: list[Row]) -> list[tuple[int, str]]:
    """«Выключенных тормозов: нет» says nothing."""
    lines = ((number, " ".join(filter(None, row))) for number, row in rows)
    found = [(number, quoted(line)) for number, line in lines if says(line) and not _denies(line, says)]
    return found[:_MOST_LISTED]


def _denies(line: str, says: Callable[[str], bool]) -> bool:
    return bool(_NONE.fullmatch(folded(line))) and says(folded(line).rpartition(" ")[0])


def name_remarks(rows: list[Row], reading: Reading) -> None:
    """Text around the wagons that speaks of a dead brake, a wagon taken out, or cast-iron shoes."""
    for number, line in _saying(wordings.says_cut_out, rows):
        text = _("Row {row} says “{text}”. Check which brakes are cut out.", row=number, text=line)
        reading.note("said_cut_out", text, WARNING)
    for number, line in _saying(wordings.says_detached, rows):
        text = _("Row {row} says “{text}”. No wagon was left out; remove any that is detached.", row=number, text=line)
        reading.note("said_detached", text, WARNING)
    for number, line in _saying(wordings.says_cast_iron, rows):
        text = _("Row {row} says “{text}”. Check which wagons have cast-iron shoes.", row=number, text=line)
        reading.note("said_cast_iron", text, WARNING)


def name_error_rows(rows: list[Row], reading: Reading) -> None:
    if broken := [number for number, row in rows if sum(map(cells.is_error, row)) > 1]:
        text = _(
            "{rows:Row # holds/Rows # hold} spreadsheet errors. A wagon may be lost there.",
            rows=spans(broken[:_MOST_ROWS]),
        )
        reading.note("rows_doubtful", text, WARNING)
