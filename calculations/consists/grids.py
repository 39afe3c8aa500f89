"""Workbooks and delimited text as grids of strings."""

import contextlib
import csv
import io
import json
import re
import sys
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from ..core.errors import InputError, refusal
from ..core.messages import message as _
from . import cells
from .captions import HEADER_ROWS, caption_score, with_units_rejoined
from .markings import Markings, sheet_markings
from .reading import MAX_CELLS, MAX_ROWS, MAX_SECONDS, too_big, too_slow

_MAX_UNPACKED_BYTES = 64 * 2**20
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LONGEST_LINE = 20_000
_SEPARATORS = ("\t", ";", ",", "|", "  ", " ")


Row = tuple[int, list[str]]


class Grid(NamedTuple):
    """Rows with their numbers in the file. Empty rows are left out. In text, a stray separator can shift cells.

    `unsure` are rows that read as empty where errors or formulas cannot be told from blanks. Hidden sheets are empty.
    """

    name: str
    rows: list[Row]
    delimited: bool
    unsure: tuple[int, ...] = ()
    hidden: bool = False
    markings: Markings = Markings()


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLE))


def kept_rows(rows: Iterable[Row]) -> list[Row]:
    kept, count = [], 0
    for number, row in rows:
        count += len(row)
        if count > MAX_CELLS or number > MAX_ROWS:
            raise too_big()
        if any(row := [" ".join(cell.split()) for cell in row]):
            kept.append((number, row))
    return kept


def _damaged() -> InputError:
    return refusal("file", "damaged", _("The workbook is damaged, protected by a password, or not a spreadsheet"))


def workbook_grids(content: bytes) -> list[Grid]:
    # A browser's Python has no processes, and reads the other kinds of file without these.
    import subprocess

    from . import unpack

    if content.startswith(_ZIP):
        try:
            unpacked = sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(content)).infolist())
        except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError):
            raise _damaged() from None
        if unpacked > _MAX_UNPACKED_BYTES:
            raise too_big()
    command = [sys.executable, "-P", unpack.__file__, str(MAX_CELLS), str(MAX_ROWS)]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=MAX_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise too_slow() from None
    if done.returncode:
        raise _damaged() if done.returncode == unpack.UNREADABLE else too_big()
    marked = sheet_markings(content) if content.startswith(_ZIP) else {}
    return [
        Grid(
            name, kept_rows(enumerate(rows or [], 1)), False, tuple(unsure), rows is None, marked.get(name, Markings())
        )
        for name, rows, unsure in json.loads(done.stdout)
    ]


def _lines(text: str) -> Iterator[str]:
    for number, match in enumerate(re.finditer(r"[^\n]*\n|[^\n]+", text), 1):
        if match.end() - match.start() > _LONGEST_LINE:
            problem = _("Row {row} is far too long for a table. Save the list with one wagon to a row", row=number)
            raise refusal("file", "too_many_cells", problem)
        yield match[0]


def _split(text: str, separator: str) -> Iterator[Row]:
    """Rows numbered by the line on which they start."""
    if separator == "  ":
        yield from enumerate((re.split(r" {2,}", line.strip()) for line in _lines(text)), 1)
        return
    reader, start = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True), 1
    try:
        for row in reader:
            # A quote left open would swallow the wagons after it into one cell.
            if reader.line_num > start and any(re.search(r"\n.*\d{7}|\n.*[\t;|]", cell) for cell in row):
                raise csv.Error
            yield start, with_units_rejoined(row) if separator == "," and start <= HEADER_ROWS else row
            start = reader.line_num + 1
    except csv.Error:
        raise refusal(f"file.row[{start}]", "open_quote", _("Row {row} has an unclosed quote", row=start)) from None


def _fit(text: str, separator: str) -> tuple[bool, int, bool]:
    """How well a separator explains the start of the file: by wagon numbers, by captions, by splitting lines at all."""
    rows: list[list[str]] = []
    with contextlib.suppress(InputError):
        rows.extend(row for _number, row in islice(_split(text, separator), HEADER_ROWS))
    # Single spaces cut captions such as «Номер вагона» in two, so they count only where every row splits alike.
    if separator == " " and len({len(row) for row in rows if row}) > 1:
        return False, 0, False
    parted = sum(len(row) > 1 and any(cells.looks_like_wagon(cell.strip()) for cell in row) for row in rows) > 1
    return (
        parted,
        max(map(caption_score, rows), default=0),
        sum(len(row) > 1 for row in rows) * 2 > sum(map(bool, rows)),
    )


def text_grid(text: str) -> Grid:
    separator = max(_SEPARATORS, key=lambda separator: _fit(text, separator))
    return Grid("", kept_rows(_split(text, separator)), True)
