"""Pages and XML named .xls, stray bytes, and refusals that name the kind of file."""

import io
import zipfile

import pytest

from calculations.core.errors import InputError

from .files import CLEAN, HEADER, ROWS, A, B, C, html, read, refused, spreadsheetml, telegram, text, wagons

pytestmark = pytest.mark.django_db
TABLE = [HEADER, *ROWS]
PAGE, BOOK = html(TABLE), spreadsheetml(TABLE)
MERGED = f"""<table><tr><th rowspan=2>Оператор<th rowspan=2>Вагон<th colspan=2>Вес, т<th rowspan=2>Колодки<th rowspan=2>
Тормоз<tr><th>тара<th>нетто<tr><td rowspan=3>ПГК<td><b>{A}</b><td>23,5<td>68,25<td>к<td>вкл
<tr><td>{B}&nbsp;<td>22<td>0<td>ч<td>выкл<tr><td>{C}<td>24,1<td>70<td>ч<td>вкл</table>"""
SAME_TRAIN = {
    "page": PAGE,
    "page in cp1251": PAGE.encode("cp1251"),
    "page with styles": PAGE.replace("<body>", "<style>td {color: red}</style><!-- <td>1</td> --><script>1<2</script>"),
    "page with merged cells": MERGED,
    "page inside a page": f"<table><tr><td>Отчёт</td></tr><tr><td>{PAGE}</td></tr></table>",
    "page split in two": html(TABLE[:2]) + html([HEADER, *ROWS[1:]]),
    "page from the tail": "<h1>Нумерация с хвоста</h1>" + html([HEADER, *ROWS[::-1]]),
    "workbook": BOOK,
    "workbook in utf-16": BOOK.replace('"1.0"', '"1.0" encoding="utf-16"').encode("utf-16"),
    "workbook with gaps": spreadsheetml([["", *row[:2], "", *row[2:]] for row in TABLE]),
    "workbook with a comment": BOOK.replace("22</Data>", "22</Data><Comment><Data>9</Data></Comment>"),
    "a stray byte": text(TABLE).encode().replace(b"\xd0\xa2", b"\x98\xd0\xa2"),
    "a stray no-break space": text(TABLE).encode().replace(b"68.25", b"68.25\xa0"),
    "units in the cells": text(TABLE).replace("68.25", "68 250 кг").replace("24.1", "24,1 т"),
}


@pytest.mark.parametrize("name", SAME_TRAIN)
def test_a_file_as_a_system_saves_it(name):
    assert wagons(SAME_TRAIN[name]) == CLEAN


def test_a_stray_byte_in_a_figure_is_an_error():
    assert refused(text(TABLE).encode().replace(b"68.25", b"6\xff.25")) == [("file.row[2]", "not_a_number")]


def test_a_telegram_saved_from_a_browser():
    assert read(f"<html><body><pre>\n{telegram()}</pre></body></html>")[0].mass_t == 1828


@pytest.mark.parametrize("whole", [PAGE, BOOK], ids=["page", "workbook"])
def test_no_cut_passes_as_the_whole_train(whole):
    for end in range(40, whole.lower().index("</table>"), 13):
        assert refused(whole[:end])


@pytest.mark.parametrize(
    "content",
    [
        "<table>" + "<tr><td colspan=999999>1" * 9 + "</table>",
        "<table><tr><td colspan=9999 rowspan=9999>1" + "<tr><td>1" * 999 + "</table>",
        BOOK.replace('ss:Index="5"', 'ss:Index="999999999"'),
        BOOK.replace("<Row>", '<Row ss:Index="999999999">'),
    ],
    ids=range(4),
)
def test_markup_has_the_limits_of_a_workbook(content):
    assert refused(content) == [("file", "too_many_cells")]


def zipped(name):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr(name, "")
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (f'<?xml version="1.0"?><doc><car n="{A}"/><sign>{"A" * 30_000}</sign></doc>', "XML of this kind"),
        (BOOK.replace("?>", '?><!DOCTYPE a [<!ENTITY b "c">]>'), "document type"),
        (PAGE.replace(f"<tr><td>{C}", f"<!-- <tr><td>{C}"), "damaged or cut off"),
        (b"%PDF-1.7\n1 0 obj", "PDF"),
        (b"\xff\xd8\xff\xe0\x00\x10JFIF", "picture"),
        (zipped("word/document.xml"), "text document"),
        (zipped("list.xlsx"), "archive"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        ('{"wagons": []}', "JSON"),
        (" \n", "empty"),
        (text([HEADER]), "no wagons under them"),
        (f"Вагоны {A}, потом {B}", "running text"),
        (text([["Вагон", A, B, C, "53102000"], ["Груз", 1, 2, 3, 4]]), "across"),
        ("(:200 0705 2046 0700 51 0779:)", "message 200"),
        ("я" * 30_000, "too long"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 22 else "file",
)
def test_a_refusal_says_what_the_file_is(content, says):
    with pytest.raises(InputError, match=says):
        read(content)
