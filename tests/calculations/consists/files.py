"""Made-up consist files in the shapes that real ones have."""

import io
import math
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import pytest
import xlwt
from django.core.files.uploadedfile import SimpleUploadedFile

from calculations.check.importing import import_consist, start_reading
from calculations.core.errors import InputError
from calculations.portable.examples import made_up_number

A, B, C, D = (made_up_number(serial) for serial in (1111, 2222, 3333, 4444))
COACH = "01724301"
HEADER = ["Номер вагона", "Тара, т", "Груз, т", "Колодки", "Тормоз"]
ROWS = [[A, 23.5, 68.25, "композиционные", "вкл"], [B, 22, 0, "чугунные", "выкл"], [C, 24.1, 70, "чугунные", "вкл"]]
CLEAN = [(A, 23.5, 68.25, "composite", True), (B, 22, 0, "cast_iron", False), (C, 24.1, 70, "cast_iron", True)]


def text(rows, separator=";"):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def xlsx(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def xls(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Лист1")
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            if value == "#REF!":
                sheet.row(r).set_cell_error(c, value)
            else:
                sheet.write(r, c, value)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def ods(rows, row_attributes=""):
    def cell(value):
        kind = (
            'office:value-type="string"'
            if isinstance(value, str)
            else f'office:value-type="float" office:value="{value}"'
        )
        if value == "#REF!":
            kind += ' office:string-value="" calcext:value-type="error"'
        return f"<table:table-cell {kind}><text:p>{escape(str(value))}</text:p></table:table-cell>"

    body = "".join(f"<table:table-row {row_attributes}>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    names = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {names}><office:body><office:spreadsheet><table:table table:name="1">{body}'
            "</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return buffer.getvalue()


def html(rows):
    lines = ("<tr>" + "".join(f"<td>{escape(str(cell))}</td>" for cell in row) + "</tr>\n" for row in rows)
    return f"<html><body><table>\n{''.join(lines)}</table></body></html>"


def spreadsheetml(rows):
    """Blank cells are left out, and the next one says where it stands, as Excel writes it."""

    def cells(row):
        filled = ((at, escape(str(cell))) for at, cell in enumerate(row, 1) if cell != "")
        return "".join(f'<Cell ss:Index="{at}"><Data ss:Type="String">{cell}</Data></Cell>' for at, cell in filled)

    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return (
        f'<?xml version="1.0"?>\n<Workbook xmlns="{space}" xmlns:ss="{space}"><Worksheet ss:Name="1"><Table>\n'
        + "".join(f"<Row>{cells(row)}</Row>\n" for row in rows)
        + "</Table></Worksheet></Workbook>"
    )


def telegram(code="904", count=20, *, train=2046, direction=1, mass=None, note="ОХРАНА"):
    """Wagons of 23.4 t and 1.00 in length, each with 68 t."""
    mass = mass or math.ceil(count * 914 / 10)
    lines = [f"(:{code} 0705 {train} 0700 51 0779 {direction} 27 01 08 35 {count:03} {mass:05} 6 0000 0 0"]
    for position in range(1, count + 1):
        marks = "1" if code == "02" else "0202"
        extra = " 0234 0100 0700" if code == "904" else ""
        start = f" {position:02} {made_up_number(position)} {marks} 068"
        lines.append(f"{start} 12526  43103 5291 0 0 0 0 00/00 00000 000 {note}{extra}")
    return "\n".join(lines) + ":)\n"


def upload(client, content, url="/api/v1/consists/parse/", **answers):
    content = content.encode() if isinstance(content, str) else content
    return client.post(url, {"file": SimpleUploadedFile("consist", content), **answers})


def read(content, **answers):
    reading = start_reading(answers)
    consist = import_consist(content.encode() if isinstance(content, str) else content, reading)
    return consist, {finding.code: finding.positions for finding in reading.findings if finding.severity != "info"}


def wagons(content, **answers):
    return [
        (w.get("number"), float(w["tare_t"]), float(w["load_t"]), w.get("shoes"), w["brake_on"])
        for w in read(content, **answers)[0].wagons
    ]


def refused(content, **answers):
    with pytest.raises(InputError) as raised:
        read(content, **answers)
    return [(error.field, error.code) for error in raised.value.errors]
