"""Telling one kind of file from another, and reading it whole."""

from ..core.errors import FieldError, refusal
from ..core.messages import message as _
from ..core.train.model import URGENCY
from ..core.train.remarks import number_findings
from ..core.train.request import SHOES
from .completing import Register, check_masses, complete
from .decoding import decode
from .grids import Grid, is_workbook, text_grid, workbook_grids
from .reading import MAX_BYTES, Consist, Entry, Reading
from .tables import read_register_table, read_table
from .telegrams import find_telegrams, read_telegram, weigh


def _contents(content: bytes, reading: Reading) -> tuple[str, list[Grid] | None]:
    """The file's text, and its grids if it is a workbook. A telegram may have been pasted into one."""
    if len(content) > MAX_BYTES:
        raise refusal("file", "too_large", _("The file is larger than 5 MB"))
    if is_workbook(content):
        grids = workbook_grids(content)
        opened = [grid for grid in grids if any(row[0].startswith("(") for _number, row in grid.rows)]
        return "\n".join(" ".join(row) for grid in opened for _number, row in grid.rows), grids
    text, encoding = decode(content)
    if not encoding.startswith("utf"):
        reading.note("encoding", _("The text was read as {encoding}.", encoding=encoding.upper()))
    return text, None


def read_consist(content: bytes, reading: Reading, register: Register = lambda numbers: {}) -> Consist:
    """Read one train, or raise `InputError` with every fault. Findings and questions are left on `reading`."""
    if reading.answers.get("shoes") not in (None, "", *SHOES):
        reading.errors.append(FieldError("shoes", "unknown_code", _("choose one of: {codes}", codes=list(SHOES))))
        reading.stop_on_errors()
    text, grids = _contents(content, reading)
    telegram = None
    if telegrams := find_telegrams(text):
        telegram = telegrams[reading.choose_train([each.title for each in telegrams])]
        consist = read_telegram(telegram, reading)
    else:
        consist = read_table([text_grid(text)] if grids is None else grids, reading)
    complete(consist, register, reading)
    reading.stop_on_errors()
    if telegram:
        weigh(telegram, consist, reading)
        reading.stop_on_errors()
    reading.place_notes(consist.entries)
    reading.findings += number_findings([wagon.get("number") for wagon in consist.wagons])
    reading.findings.sort(key=lambda finding: URGENCY[finding.severity])
    return consist


def read_register(content: bytes, reading: Reading) -> list[Entry]:
    """Read a table of wagons' lasting data. Every row needs a full number of its own."""
    text, grids = _contents(content, reading)
    entries = read_register_table([text_grid(text)] if grids is None else grids, reading)
    seen: dict[str, Entry] = {}
    for entry in entries:
        number = entry.values.get("number", "")
        if len(number) != 8:
            reading.fail("bad_wagon_number", _("The wagon number must be eight digits"), entry.row)
        elif seen.setdefault(number, entry) is not entry:
            reading.fail("repeated", _("This wagon is in row {row} already", row=seen[number].row), entry.row)
        if entry.values.pop("tare_assumed", False):
            entry.values.pop("tare_t", None)
        check_masses(entry, reading)
    reading.stop_on_errors()
    return entries
