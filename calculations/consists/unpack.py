"""A program that reads a workbook on standard input and writes its sheets as JSON.

Each is its name, its rows (null if it is hidden), and the rows that read as empty but may not be.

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
# A formula saved without its result, as programs other than spreadsheets write it, and a text to know it by.
_UNCALCULATED = re.compile(rb'<c (r="\w+")(?: s="\d+")?(?: t="n")?><f\b[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>')
_NO_RESULT = "#UNCALCULATED!"


def _is_binary(content: bytes) -> bool:
    """Whether a zipped workbook is xlsb, whose error values cannot be told from blanks."""
    return any(name.endswith("workbook.bin") for name in zipfile.ZipFile(io.BytesIO(content)).namelist())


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
                part = _UNCALCULATED.sub(rf'<c \1 t="str"><v>{_NO_RESULT}</v></c>'.encode(), part)
            target.writestr(name, part, zipfile.ZIP_DEFLATED, 1)
    return copy.getvalue()


def _xls_errors(content: bytes) -> dict[str, list[tuple[int, int]]] | None:
    """Each sheet's error cells in the old binary format. xlrd tells them from blanks, but opens fewer files."""
    import xlrd

    for encoding in (None, "cp1251"):
        with suppress(Exception):
            book = xlrd.open_workbook(
                file_contents=content,
                logfile=io.StringIO(),
                ragged_rows=True,
                ignore_workbook_corruption=True,
                encoding_override=encoding,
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
    return None


def _text(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e16:
        return str(int(cell))
    return str(cell)[:_LONGEST_CELL]


def _unsure(rows: list[list[str]], *, is_blind: bool) -> list[int]:
    """The rows that are empty but may not be. Formulas with no result become blanks here."""
    found = []
    for number, row in enumerate(rows, 1):
        if uncalculated := _NO_RESULT in row:
            row[:] = ["" if cell == _NO_RESULT else cell for cell in row]
        if (is_blind or uncalculated) and not any(row):
            found.append(number)
    return found


def main(cells_left: int, max_rows: int) -> int:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    sheets: list[object] = []
    characters_left = 20 * cells_left
    try:
        content = sys.stdin.buffer.read()
        book, zipped = CalamineWorkbook.from_filelike(io.BytesIO(_with_errors_as_text(content))), content[:2] == b"PK"
        errors = {} if zipped else _xls_errors(content) or {}
        is_binary = zipped and _is_binary(content)
        for about in book.sheets_metadata:
            if about.typ != SheetTypeEnum.WorkSheet:
                continue
            if about.visible != SheetVisibleEnum.Visible:
                sheets.append([about.name, None, []])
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
            is_blind = is_binary if zipped else about.name not in errors
            sheets.append([about.name, rows, _unsure(rows, is_blind=is_blind)])
        json.dump(sheets, sys.stdout)
    except MemoryError:
        return TOO_BIG
    except BaseException as error:  # A panic in the library is not an Exception.
        return TOO_BIG if "limit" in str(error).lower() else UNREADABLE
    return 0


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]), int(sys.argv[2])))
