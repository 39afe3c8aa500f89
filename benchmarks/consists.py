"""Reading a consist file of ten times the usual size, against the usual one."""

import io
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

import openpyxl

from calculations.consists import Reading, read_consist
from calculations.portable.examples import made_up_number
from fleet.files import shipped_norms

from .measuring import Figure, side_by_side
from .servers import Environment

USUAL, TIMES = 70, 10
# Growth in step with the file gives 1, and a quadratic reader 10. The rest is room for a noisy machine.
_BOUND = 1.2
_WIDE = 126
Rows = list[list[str]]


def _works_list(count: int) -> Rows:
    """Unsorted, from the tail, with columns that only their values tell apart, and subtotals."""
    header = ["Дата", "Инв. номер", "№ накладной", "Номер по порядку", "Груз", "Вес ЭПД, тн.", "Тара с бруса", "Статус"]
    places = [*range(2, count + 1, 2), *range(1, count + 1, 2)]
    rows = [
        ["28.01.2025", made_up_number(100_000 + n), f"{41_000_000 + n}", f"{n}", "14113", "68,5", "23,5", "Гружёный"]
        for n in places
    ]
    totals = [[label, "", "", "", "", f"{68.5 * count / parts}"] for label, parts in (("Итого", 1), ("А", 2), ("Б", 2))]
    return [["Направление переписи вагонов", "Хвост"], header, *rows, *totals]


def _export(count: int) -> Rows:
    """Many columns, and a train for every seventy wagons."""
    spare = range(_WIDE - 5)
    header = ["Номер вагона", "Вес груза (кг)", "Тара вагона", "Номер поезда", "Номер вагона в составе поезда"]
    rows = [
        [made_up_number(100_000 + n), "68500", "235", f"{2000 + n // USUAL}", f"{n % USUAL + 1}"]
        + [f"Станция {n * at % 97}" if at % 2 else f"{900 + n * at % 991}" for at in spare]
        for n in range(count)
    ]
    return [header + [f"Поле {at}" for at in spare], *rows]


def _csv(rows: Rows) -> bytes:
    return "\n".join(map(";".join, rows)).encode()


def _joined(rows: Rows, row: str, cell: str) -> str:
    return "\n".join(row.format("".join(map(cell.format, cells))) for cells in rows)


def _html(rows: Rows) -> bytes:
    return f"<table>{_joined(rows, '<tr>{}</tr>', '<td>{}</td>')}</table>".encode()


def _spreadsheetml(rows: Rows) -> bytes:
    table = _joined(rows, "<Row>{}</Row>", "<Cell><Data>{}</Data></Cell>")
    opening = '<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">'
    return f"{opening}<Worksheet><Table>{table}</Table></Worksheet></Workbook>".encode()


def _xlsx(rows: Rows) -> bytes:
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def _telegram(count: int) -> bytes:
    lines = (
        f"СЕВ {n:02} {made_up_number(100_000 + n)} 0201 068 81000 16100 1234 0 0 0 0 00/00 00000 024'OXP"
        for n in range(1, count + 1)
    )
    header = f"(:02 8100 2314 8000 512 8100 1 14 03 09 20 {count:03} {92 * count:05} 0 0000 0 0"
    return ("\n".join([header, *lines]) + ":)").encode()


_FILES: dict[str, Callable[[int], bytes]] = {
    "A works' list as CSV": lambda count: _csv(_works_list(count)),
    "A works' list as HTML": lambda count: _html(_works_list(count)),
    "A works' list as SpreadsheetML": lambda count: _spreadsheetml(_works_list(count)),
    "A works' list as xlsx": lambda count: _xlsx(_works_list(count)),
    f"An export of {_WIDE} columns": lambda count: _csv(_export(count)),
    "A telegram": _telegram,
}


def _read(content: bytes) -> None:
    if len(read_consist(content, Reading(shipped_norms(), {"shoes": "composite", "train": "1"})).wagons) % USUAL:
        raise RuntimeError("The file was misread")


def _peak_mb(content: bytes) -> float:
    """In this process. A workbook is first unpacked by another, whose memory is capped."""
    tracemalloc.start()
    try:
        _read(content)
        return tracemalloc.get_traced_memory()[1] / 2**20
    finally:
        tracemalloc.stop()


def run(env: Environment) -> Iterator[Figure]:
    for name, make in _FILES.items():
        files = make(USUAL), make(TIMES * USUAL)
        seconds = side_by_side(*(partial(_read, content) for content in files), rounds=15)
        for what, unit, (usual, large) in (
            ("time", "ms", [1000 * taken for taken in seconds]),
            ("memory", "MB", list(map(_peak_mb, files))),
        ):
            work = f"{name}, {what} a wagon at {TIMES * USUAL} over that at {USUAL}"
            yield Figure(work, f"{large:.3g} {unit} against {usual:.3g}", large / usual / TIMES, _BOUND, True)
