"""A program that reads a workbook on standard input and writes its visible sheets as JSON.

A small workbook can claim billions of cells, and the library aborts the process when it cannot allocate them. So it
runs apart from the server, with its memory capped. Usage: ``unpack.py MAX_CELLS MAX_ROWS``.
"""

import io
import json
import re
import resource
import sys
import zipfile
from contextlib import suppress

MEMORY_BYTES = 320 * 2**20
TOO_BIG, UNREADABLE = 10, 11
_LONGEST_CELL = 200
# How xlsx and ods mark an error value, and the same cell as text.
_ERRORS = (
    (re.compile(rb""" t=["']e["']"""), b' t="str"'),
    (re.compile(rb'( office:string-value="")? calcext:value-type="error"'), b""),
)


def _with_errors_as_text(content: bytes) -> bytes:
    """The library reads #REF! and its like as blanks, and a row of them would be a wagon lost without a word."""
    if not content.startswith(b"PK"):
        return content
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(copy := io.BytesIO(), "w") as target:
        for name in dict.fromkeys(source.namelist()):
            part = source.read(name)
            if name == "content.xml" or "/worksheets/" in name:
                for mark, text in _ERRORS:
                    part = mark.sub(text, part)
            target.writestr(name, part, zipfile.ZIP_DEFLATED, 1)
    return copy.getvalue()


def _xls_errors(content: bytes) -> dict[str, list[tuple[int, int]]]:
    """Each sheet's error cells in the old binary format. xlrd tells them from blanks, but opens fewer files."""
    if not content.startswith(b"PK"):
        import xlrd

        with suppress(Exception):
            book = xlrd.open_workbook(
                file_contents=content, logfile=io.StringIO(), ragged_rows=True, ignore_workbook_corruption=True
            )
            return {
                sheet.name: [
                    (row, column)
                    for row in range(sheet.nrows)
                    for column, kind in enumerate(sheet.row_types(row))
                    if kind == xlrd.XL_CELL_ERROR
                ]
                for sheet in book.sheets()
            }
    return {}


def _text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e16:
        return str(int(cell))
    return str(cell)[:_LONGEST_CELL]


def main(cells_left: int, max_rows: int) -> int:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    sheets, characters_left = [], 20 * cells_left
    try:
        content = sys.stdin.buffer.read()
        book, errors = CalamineWorkbook.from_filelike(io.BytesIO(_with_errors_as_text(content))), _xls_errors(content)
        for about in book.sheets_metadata:
            if about.typ != SheetTypeEnum.WorkSheet or about.visible != SheetVisibleEnum.Visible:
                continue
            sheet = book.get_sheet_by_name(about.name)
            if sheet.end is None:
                continue
            cells_left -= (sheet.end[0] + 1) * (sheet.end[1] + 1)
            if cells_left < 0 or sheet.end[0] >= max_rows:
                return TOO_BIG
            rows = [[_text(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)]
            for row, column in errors.get(about.name, ()):
                rows[row][column] = "#ERROR!"
            characters_left -= sum(len(cell) for row in rows for cell in row)
            if characters_left < 0:
                return TOO_BIG
            sheets.append([about.name, rows])
        json.dump(sheets, sys.stdout)
    except MemoryError:
        return TOO_BIG
    except BaseException as error:  # A panic in the library is not an Exception.
        return TOO_BIG if "limit" in str(error).lower() else UNREADABLE
    return 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]), int(sys.argv[2])))
