"""HTML tables and SpreadsheetML as grids. Browsers and accounting systems save both under the name .xls."""

import re
import time
from collections.abc import Iterator
from html.parser import HTMLParser
from xml.parsers import expat

from ..core.errors import InputError, refusal
from ..core.messages import message as _
from .foreign import not_read
from .grids import Grid, Row, kept_rows
from .reading import MAX_CELLS, MAX_ROWS, MAX_SECONDS, too_big, too_slow

_CHUNK = 32_768
_LONGEST_TAG = 1_000_000
_MOST_TAG_PARTS = 30_000
_LONGEST_CELL = 200
_SPREADSHEET = "urn:schemas-microsoft-com:office:spreadsheet"
_HTML = re.compile(r"<(?:!doctype html|html|table|body|pre)[\s>]", re.IGNORECASE)
_BLOCKS = {"p", "div", "br", "li", "pre", "caption", "title", "h1", "h2", "h3", "h4", "h5", "h6"}


def is_markup(text: str) -> bool:
    return bool(re.match(r"\s*<(?:[?!]|[^\W\d][\w:.-]*[\s>/])", text))


def markup_grids(text: str) -> list[Grid]:
    if re.search(r"<(?:\w+:)?Workbook\s", text[:_CHUNK]) and _SPREADSHEET in text[:_CHUNK]:
        return _Workbook().read(text.lstrip())
    if _HTML.search(text) and not re.match(r"\s*<\?xml[^>]*>\s*<(?![!?]|html|table)", text, re.IGNORECASE):
        return [_Page().read(text)]
    raise not_read(
        _("XML of this kind, such as a waybill, is not read. Ask for the wagon list as xlsx or CSV, or as a telegram")
    )


def _broken(line: int) -> InputError:
    return refusal("file", "damaged", _("The file is damaged or cut off at line {line}. Save it again", line=line))


def _count(text: str | None, default: int) -> int:
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 10 else default


class _Budget:
    """The limits of a workbook. A span or an index can claim millions of cells in a few bytes."""

    def __init__(self) -> None:
        self.cells, self.deadline = MAX_CELLS, time.monotonic() + MAX_SECONDS

    def spend(self, cells: int) -> None:
        self.cells -= cells
        if self.cells < 0:
            raise too_big()

    def chunks(self, text: str) -> Iterator[str]:
        for start in range(0, len(text), _CHUNK):
            if time.monotonic() > self.deadline:
                raise too_slow()
            yield text[start : start + _CHUNK]


class _Page(HTMLParser):
    """A page as one grid: each table row is a row, and so is each line of text between the tables."""

    def __init__(self) -> None:
        super().__init__()
        self.budget, self.rows = _Budget(), list[Row]()
        self.row: list[str] = []
        self.text: list[str] = []
        # For each column, the last row that a cell from above reaches down to.
        self.spanned: dict[int, int] = {}
        self.span: tuple[int, int] | None = None
        self.tables = self.row_count = 0
        self.is_preformatted = False

    def read(self, text: str) -> Grid:
        try:
            for chunk in self.budget.chunks(text):
                self.feed(chunk)
                # The parser scans an unfinished tag again with each chunk, and needs memory for each of its parts.
                parts = 0 if self.cdata_elem else self.rawdata.count(" ") + self.rawdata.count("<")
                if len(self.rawdata) > _LONGEST_TAG or parts > _MOST_TAG_PARTS:
                    raise _broken(self.getpos()[0])
        except AssertionError:  # How the parser rejects a malformed declaration.
            raise _broken(self.getpos()[0]) from None
        # An open comment, quote or table means that the rest of the list was swallowed or never saved.
        if self.tables or re.search(r"<t[rd]\b", self.rawdata, re.IGNORECASE):
            raise _broken(self.getpos()[0])
        self._end_row()
        if "<frameset" in text.lower():
            raise not_read(_("This web page keeps its sheets in other files. Save the workbook as xlsx"))
        return Grid("", kept_rows(self.rows), False)

    def _end_cell(self) -> None:
        text, self.text = " ".join("".join(self.text).split()), []
        if self.span:
            across, down = self.span
            self.budget.spend(across)
            self.spanned |= dict.fromkeys(range(len(self.row), len(self.row) + across), self.row_count + down - 1)
            self.row += [text[:_LONGEST_CELL]] + [""] * (across - 1)
        elif text:
            self.rows.append((len(self.rows) + 1, [text[:_LONGEST_CELL]]))
        self.span = None

    def _end_row(self) -> None:
        self._end_cell()
        if self.row:
            self._skip_spanned()
            self.rows.append((len(self.rows) + 1, self.row))
        self.row = []
        if len(self.rows) > MAX_ROWS:
            raise too_big()

    def _skip_spanned(self) -> None:
        while self.spanned.get(len(self.row), -1) >= self.row_count:
            self.budget.spend(1)
            self.row.append("")

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in ("td", "th"):
            self._end_cell()
            self._skip_spanned()
            given = dict(attrs)
            self.span = _count(given.get("colspan"), 1) or 1, _count(given.get("rowspan"), 1)
        elif tag in ("tr", "table"):
            self._end_row()
            self.row_count += 1
            if tag == "table":
                self.tables, self.spanned = self.tables + 1, {}
        elif tag in _BLOCKS:
            self._break_line()
            self.is_preformatted = self.is_preformatted or tag == "pre"

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th"):
            self._end_cell()
        elif tag in ("tr", "table"):
            self._end_row()
            self.row_count += tag == "table"
            if tag == "table":
                self.tables, self.spanned = max(self.tables - 1, 0), {}
        elif tag in _BLOCKS:
            self._break_line()
            self.is_preformatted = self.is_preformatted and tag != "pre"

    def _break_line(self) -> None:
        """In a cell, two lines must not run together into one number."""
        if self.span:
            self.text.append(" ")
        else:
            self._end_cell()

    def handle_data(self, data: str) -> None:
        if self.cdata_elem:
            return
        first, *others = data.split("\n") if self.is_preformatted else [data]
        self.text.append(first)
        for line in others:
            self._break_line()
            self.text.append(line)


class _Workbook:
    """Excel 2003 XML. Rows and cells may skip ahead by an index, and a cell may hold a comment with data of its own."""

    def __init__(self) -> None:
        self.budget, self.grids, self.rows = _Budget(), list[Grid](), list[Row]()
        self.row: list[str] = []
        self.text: list[str] = []
        self.unsure: list[int] = []
        self.open: dict[str, dict[str, str]] = {}
        self.number, self.hidden = 0, False

    def read(self, text: str) -> list[Grid]:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters
        parser.StartDoctypeDeclHandler = self._refuse_doctype
        try:
            for chunk in self.budget.chunks(text):
                parser.Parse(chunk, False)
            parser.Parse("", True)
        except expat.ExpatError as error:
            raise _broken(error.lineno) from None
        return self.grids

    def _refuse_doctype(self, *declaration: object) -> None:
        """Its entities could swell without bound, and no spreadsheet writes one."""
        raise not_read(_("This XML declares a document type, which a workbook never does. Save it as xlsx"))

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        if tag not in ("Worksheet", "Row", "Cell", "Data", "Comment", "Visible"):
            return
        self.open[tag] = given = {name.rpartition(":")[2]: value for name, value in attributes.items()}
        if tag == "Worksheet":
            self.rows, self.unsure, self.number, self.hidden = [], [], 0, False
        elif tag == "Row":
            self.row, self.number = [], max(_count(given.get("Index"), 0), self.number + 1)
        elif tag == "Cell":
            self._pad(_count(given.get("Index"), 0) - 1 - len(self.row))
            self.text = []

    def _pad(self, count: int) -> None:
        self.budget.spend(max(count, 0))
        self.row += [""] * count

    def _characters(self, data: str) -> None:
        if "Data" in self.open and "Comment" not in self.open:
            self.text.append(data)
        elif "Visible" in self.open and "Hidden" in data:
            self.hidden = True

    def _end(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if (given := self.open.pop(tag, None)) is None:
            return
        if tag == "Data" and given.get("Type") == "Error" and not self.text:
            self.text = ["#ERROR!"]
        elif tag == "Cell":
            self._pad(1)
            self.row[-1] = "".join(self.text)[:_LONGEST_CELL]
            self._pad(_count(given.get("MergeAcross"), 0))
            if "Formula" in given and not self.text and self.number not in self.unsure[-1:]:
                self.unsure.append(self.number)
        elif tag == "Row":
            if any(self.row):
                self.rows.append((self.number, self.row))
                self.unsure[-1:] = [number for number in self.unsure[-1:] if number != self.number]
            self.row, self.number = [], self.number + _count(given.get("Span"), 0)
        elif tag == "Worksheet":
            rows = [] if self.hidden else kept_rows(self.rows)
            self.grids.append(Grid(given.get("Name", ""), rows, False, tuple(self.unsure), self.hidden))
            self.rows = []
