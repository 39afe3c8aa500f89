"""Rows written as CSV or xlsx, in bounded memory, with no cell that can run as a formula."""

import csv
import io
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import islice
from typing import Any

from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header

from calculations.core.messages import plain

Rows = Iterable[Sequence[Any]]
MEDIA_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "＝", "＋", "－", "＠")
_FORMULA = re.compile(rf"(^|[,\t\n])(?=[ \"]*[{re.escape(''.join(_FORMULA_STARTS))}])")
_CHUNK_ROWS = 500
_CHUNK_BYTES = 64 * 1024


def _csv_cell(value: Any) -> Any:
    if isinstance(value, Decimal):
        return plain(value).replace(".", ",")
    # A spreadsheet set to split at commas would start a new cell after one, so those places are guarded too.
    return _FORMULA.sub(r"\1'", value) if isinstance(value, str) else value


def csv_chunks(rows: Rows) -> Iterator[bytes]:
    """As Excel opens it in a Russian locale: a byte-order mark, semicolons and decimal commas."""
    rows = iter(rows)
    yield "\ufeff".encode()
    while chunk := list(islice(rows, _CHUNK_ROWS)):
        buffer = io.StringIO()
        csv.writer(buffer, delimiter=";").writerows([_csv_cell(value) for value in row] for row in chunk)
        yield buffer.getvalue().encode()


def xlsx_chunks(rows: Rows, choices: Mapping[str, Iterable[str]] | None = None) -> Iterator[bytes]:
    """`choices` gives a column, by its letter, a drop-down list."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.worksheet.datavalidation import DataValidation

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Brakeweb")
    sheet.sheet_format.defaultColWidth = 20
    for letter, words in (choices or {}).items():
        listed = DataValidation("list", formula1=f'"{",".join(words)}"', sqref=f"{letter}2:{letter}1003")
        sheet.data_validations.append(listed)

    def cell(value: Any) -> Any:
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", value))
        text.data_type = "s"
        if value.startswith(_FORMULA_STARTS):
            text.quotePrefix = True
        return text

    for row in rows:
        sheet.append([cell(value) for value in row])
    with tempfile.TemporaryFile() as file:
        book.save(file)
        file.seek(0)
        yield from iter(lambda: file.read(_CHUNK_BYTES), b"")


def sheet_response(
    rows: Rows, name: str, kind: str, choices: Mapping[str, Iterable[str]] | None = None
) -> StreamingHttpResponse:
    chunks = csv_chunks(rows) if kind == "csv" else xlsx_chunks(rows, choices)
    disposition = content_disposition_header(True, f"{name}.{kind}") or "attachment"
    return StreamingHttpResponse(chunks, MEDIA_TYPES[kind], headers={"Content-Disposition": disposition})
