"""Workbooks and delimited text as grids of strings."""

import contextlib
import csv
import io
import json
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from ..core.errors import InputError, refusal
from ..core.messages import message as _
from . import unpack
from .captions import HEADER_ROWS, caption_score, with_units_rejoined
from .reading import MAX_CELLS, MAX_ROWS, too_big

_MAX_UNPACKED_BYTES = 64 * 2**20
_UNPACK_SECONDS = 10
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LONGEST_LINE = 20_000
_SEPARATORS = ("\t", ";", ",", "|", "  ", " ")


class Grid(NamedTuple):
    """Rows with their numbers in the file. Empty rows are left out. In text, a stray separator can shift cells."""

    name: str
    rows: list[tuple[int, list[str]]]
    delimited: bool


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLE))


def _kept(rows: Iterable[tuple[int, list[str]]]) -> list[tuple[int, list[str]]]:
    kept, cells = [], 0
    for number, row in rows:
        cells += len(row)
        if cells > MAX_CELLS or number > MAX_ROWS:
            raise too_big()
        if any(row := [" ".join(cell.split()) for cell in row]):
            kept.append((number, row))
    return kept


def _damaged() -> InputError:
    return refusal("file", "damaged", _("The workbook is damaged, protected by a password, or not a spreadsheet"))


def workbook_grids(content: bytes) -> list[Grid]:
    if content.startswith(_ZIP):
        try:
            unpacked = sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(content)).infolist())
        except (zipfile.BadZipFile, ValueError, NotImplementedError, OverflowError):
            raise _damaged() from None
        if unpacked > _MAX_UNPACKED_BYTES:
            raise too_big()
    command = [sys.executable, "-P", unpack.__file__, str(MAX_CELLS), str(MAX_ROWS)]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_UNPACK_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise too_big() from None
    if done.returncode:
        raise _damaged() if done.returncode == unpack.UNREADABLE else too_big()
    return [Grid(name, _kept(enumerate(rows, 1)), False) for name, rows in json.loads(done.stdout)]


def _lines(text: str) -> Iterator[str]:
    for match in re.finditer(r"[^\n]*\n|[^\n]+", text):
        if match.end() - match.start() > _LONGEST_LINE:
            raise too_big()
        yield match[0]


def _split(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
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


def _fit(text: str, separator: str) -> tuple[int, bool]:
    """How well a separator explains the start of the file: by captions, else by splitting the lines at all."""
    rows: list[list[str]] = []
    with contextlib.suppress(InputError):
        rows.extend(row for _number, row in islice(_split(text, separator), HEADER_ROWS))
    # Single spaces cut captions such as «Номер вагона» in two, so they count only where every row splits alike.
    if separator == " " and len({len(row) for row in rows if row}) > 1:
        return 0, False
    return max(map(caption_score, rows), default=0), sum(len(row) > 1 for row in rows) * 2 > sum(map(bool, rows))


def text_grid(text: str) -> Grid:
    separator = max(_SEPARATORS, key=lambda separator: _fit(text, separator))
    return Grid("", _kept(_split(text, separator)), True)
