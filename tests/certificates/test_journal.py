import csv
import io
from urllib.parse import urlencode

import openpyxl
import pytest
from django.utils import timezone

from certificates import issuing
from tests.helpers import ISSUABLE, codes
from tests.trains import IDENTITY, grouped, listed, wagon

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _three_certificates(owner, colleague, monkeypatch):
    monkeypatch.setattr(issuing, "certificate_pdf", lambda *args: b"not needed here")
    issuing.issue(owner.member, listed([wagon(number="60011111"), wagon()]) | IDENTITY | {"train_number": "2046Т"})
    issuing.issue(colleague.member, grouped(30, ground="works") | IDENTITY)
    last, _new = issuing.issue(owner.member, ISSUABLE | {"train_number": "=1+1", "locomotive_number": "1,=2"})
    issuing.void(owner.member, last, {"reason": "@SUM(A1)"})


def numbers(owner, query):
    return [row["number"] for row in owner.get(f"certificates/?{query}").json()["results"]]


def test_filters(owner, depot):
    today = timezone.localdate(timezone=depot.zone)
    expected = {
        "": [3, 2, 1],
        "train=2046t": [1],
        "wagon=6001 1111": [1],
        "wagon=62439641": [3, 2, 1],
        "inspector=colleague": [2],
        "verdict=reduced_speed": [2],
        "status=valid": [2, 1],
        "status=voided": [3],
        f"date_from={today}&date_to={today}": [3, 2, 1],
        "date_to=2020-01-01": [],
    }
    assert {query: numbers(owner, query) for query in expected} == expected
    assert codes(owner.get("certificates/?date_from=soon"), 400) == ["invalid"]


def test_the_locomotive_is_found_however_it_is_typed(owner):
    issuing.issue(owner.member, ISSUABLE | {"locomotive_series": "2тэ10м", "locomotive_number": "0015"})
    expected = {
        "1234": [2, 1],
        "вл80с": [3, 2, 1],
        "BЛ 80c-1234": [2, 1],
        "ВЛ80С1234": [2, 1],
        "2ТЭ10М № 15": [4],
        "00015": [4],
        "ВЛ80С 15": [],
        "1,=2": [3],
        **{text: [] for text in (".*", "[", "]", "^", "\\", "-", "%", "٣")},
    }
    assert {text: numbers(owner, urlencode({"locomotive": text})) for text in expected} == expected


def test_a_row_names_its_locomotive_and_prints(owner, depot):
    page = owner.pages.get("/certificates/", {"locomotive": "1234"}).text
    assert page.count('data-label="Локомотив">ВЛ80С 1234<') == 2
    assert f'href="/certificates/{depot.certificates.get(number=2).pk}/pdf/?present=true"' in page


def test_paging(owner):
    for _more in range(49):
        issuing.issue(owner.member, ISSUABLE)
    first = owner.get("certificates/").json()
    second = owner.api.get(first["next"]).json()
    assert [row["number"] for row in first["results"] + second["results"]] == list(range(52, 0, -1))
    assert second["next"] is None
    assert "?before=3" in owner.pages.get("/certificates/").text


def test_exports_hold_no_formula(owner):
    text = owner.pages.get("/certificates/journal.csv").getvalue().decode("utf-8-sig")
    rows = list(csv.reader(io.StringIO(text), delimiter=";"))
    assert (len(rows), rows[1][2], rows[1][3], rows[1][12]) == (4, "'=1+1", "ВЛ80С 1,'=2", "'@SUM(A1)")
    content = owner.pages.get("/certificates/journal.xlsx?status=voided").getvalue()
    _header, row = openpyxl.load_workbook(io.BytesIO(content)).active
    assert (row[2].value, row[2].data_type, row[4].value) == ("=1+1", "s", 4000)
