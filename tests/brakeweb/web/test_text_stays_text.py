"""Markup, a formula and an address, typed into every field that takes text."""

import csv
import io

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from brakeweb.web import pdf
from calculations.core.fields import Text
from certificates.issuing import ISSUE
from tests.helpers import ISSUABLE, pdf_pages

pytestmark = pytest.mark.django_db
TYPED = ['<img src="own.png">', '=1+1";@A1', "{{7*7}}</style><b>", "file:own.png"]


@pytest.mark.parametrize("text", TYPED)
def test_everywhere(manager, depot, client, monkeypatch, text):
    fetched, fetch = [], pdf.fetcher().fetch
    monkeypatch.setattr(pdf.fetcher(), "fetch", lambda url, *rest: fetched.append(url) or fetch(url, *rest))
    depot.station = depot.railway = manager.user.last_name = text
    depot.save()
    manager.user.save()
    typed = {name: text for name, field in ISSUE.fields.items() if isinstance(field, Text) and name != "tail_wagon"}
    assert len(typed) > 3
    response = manager.post("certificates/", ISSUABLE | typed)
    assert response.status_code == 201, response.text
    issued = response.json()
    route = f"certificates/{issued['id']}/"
    assert manager.post(f"{route}entries/", {"kind": "short_test", "place": text}).status_code == 201
    assert manager.post(f"{route}void/", {"reason": text}).status_code == 200

    for answer in (manager.get(f"{route}pdf/?print=1"), manager.post("checks/pdf/?annex=true", ISSUABLE | typed)):
        assert text in pdf_pages(answer.content)[0]
        notes = [note for page in PdfReader(io.BytesIO(answer.content)).pages for note in page.get("/Annots", [])]
        assert {note.get_object()["/A"]["/URI"] for note in notes} <= {issued["verification_url"]}
        assert answer["Content-Disposition"].count('"') == 2
        assert not set("<>{@") & set(answer["Content-Disposition"])
    assert [url for url in fetched if not url.endswith(".ttf")] == []

    pages = [manager.pages.get(path) for path in (f"/{route}", "/certificates/", "/audit/", "/people/", "/account/")]
    pages += [manager.pages.get("/certificates/", {"train": text}), client.get(issued["verification_url"])]
    for page in pages:
        assert page.status_code == 200
        assert [raw for raw in ('<img src="own', "</style><b>", 'href="file:', '1";@') if raw in page.text] == []

    book = load_workbook(io.BytesIO(manager.pages.get("/certificates/journal.xlsx").getvalue()))
    assert {cell.data_type for cell in book.active[2] if cell.value == text} == {"s"}
    _head, row = csv.reader(
        io.StringIO(manager.pages.get("/certificates/journal.csv").getvalue().decode("utf-8-sig")), delimiter=";"
    )
    assert text in [cell.removeprefix("'") for cell in row]
    assert [cell for cell in row if cell.startswith(("=", "+", "@"))] == []
