"""Telling one kind of file from another, and reading it whole."""

from itertools import islice

from ..core.errors import FieldError, refusal
from ..core.messages import message as _
from ..core.messages import spans
from ..core.train.model import URGENCY
from ..core.train.remarks import number_findings
from ..core.train.request import SHOES
from .accounting import name_remarks, name_stray_numbers
from .completing import Register, check_masses, complete
from .decoding import DAMAGED, decode
from .foreign import refuse_other_bytes, refuse_other_text
from .grids import Grid, is_workbook, text_grid, workbook_grids
from .markup import is_markup, markup_grids
from .memory import note_recalled
from .reading import MAX_BYTES, Consist, Entry, Reading
from .tables import read_register_table, read_table
from .telegrams import account_for_lines, find_telegrams, opens_telegram, other_message, read_telegram, weigh


def _contents(content: bytes, reading: Reading) -> tuple[str, list[Grid] | None]:
    """The file's text, and its grids if it is a workbook or a page. A telegram may have been pasted into one."""
    if len(content) > MAX_BYTES:
        raise refusal("file", "too_large", _("The file is larger than 5 MB"))
    refuse_other_bytes(content)
    if is_workbook(content):
        grids = workbook_grids(content)
    else:
        text = _text(content, reading)
        if not is_markup(text):
            refuse_other_text(text)
            return text, None
        grids = markup_grids(text)
    opened = [grid for grid in grids if any(opens_telegram(row) for _number, row in grid.rows)]
    return "\n".join(" ".join(row) for grid in opened for _number, row in grid.rows), grids


def _text(content: bytes, reading: Reading) -> str:
    text, encoding = decode(content)
    if not encoding.startswith("utf"):
        reading.note("encoding", _("The text was read as {encoding}.", encoding=encoding.upper()))
    if DAMAGED in text:
        rows = islice((number for number, line in enumerate(text.split("\n"), 1) if DAMAGED in line), 20)
        reading.note(
            "stray_bytes", _("{rows:Row # has/Rows # have} a character that cannot be read.", rows=spans(list(rows)))
        )
    return text


def _read_table(text: str, grids: list[Grid] | None, reading: Reading) -> Consist:
    if grids is None and (code := other_message(text)):
        problem = _("This is message {code}, not a natural list. Ask for message 02, 902 or 904", code=code)
        raise refusal("file", "no_wagons", problem)
    return read_table([text_grid(text)] if grids is None else grids, reading)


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
        account_for_lines(text, telegrams, telegram, consist, reading)
        in_train = {wagon["number"] for wagon in consist.wagons}
        for grid in grids or ():
            if not any(opens_telegram(row) for _number, row in grid.rows):
                name_stray_numbers(grid.rows, in_train, reading, grid.name)
                name_remarks(grid.rows, reading)
    else:
        consist = _read_table(text, grids, reading)
    complete(consist, register, reading)
    reading.stop_on_errors()
    if telegram:
        weigh(telegram, consist, reading)
        reading.stop_on_errors()
    note_recalled(reading)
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
