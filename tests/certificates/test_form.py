"""The printed VU-45, and its agreement with the page and the API."""

import io
import json
import re

import pytest
from pypdf import PdfReader
from weasyprint import HTML

from brakeweb.web import pdf
from calculations.check.submitting import read_submission
from calculations.portable.examples import specimen_wagons
from certificates.form_strings import front
from certificates.printing import form_html
from tests.helpers import pdf_pages
from tests.trains import CASES, SPECIMEN, grouped, listed, wagon

pytestmark = pytest.mark.django_db
PT_PER_MM = 72 / 25.4


def test_the_specimen(post):
    content = post("checks/pdf/", SPECIMEN | {"train_number": "2046", "station": "Қарағанды"}).content
    face, back = pdf_pages(content)
    for text in ("Форма ВУ-45", "ЧЕРНОВИК", "1320 (33)", "3,5 20 70", "7,0 200 1400", "Всего 240 1630", "Қарағанды"):
        assert text in face
    assert "Отметка о производстве опробования тормозов в пути следования" in back
    page = PdfReader(io.BytesIO(content)).pages[0]
    assert [round(float(side) / PT_PER_MM) for side in page.mediabox[2:]] == [148, 210]
    assert all(
        "Bundled" in font["/BaseFont"] for font in page["/Resources"]["/Font"].values() for font in [font.get_object()]
    )


def test_two_copies_on_a4_with_the_annex(post):
    content = post("checks/pdf/?copies=2&annex=true", listed(specimen_wagons(), descent_permille=10)).content
    face, _back, *annex = pdf_pages(content)
    assert face.count("Всего 240 1630") == 2
    assert all(one["number"] in " ".join(annex) for one in specimen_wagons())
    assert round(float(PdfReader(io.BytesIO(content)).pages[0].mediabox.width) / PT_PER_MM) == 297


@pytest.mark.parametrize("case", CASES[:7:2], ids=lambda case: case["name"])
def test_page_api_and_pdf_agree(client, post, case):
    answer = post("checks/", case["request"]).json()
    page = client.post("/check/result/", {"draft": json.dumps(case["request"])}).text
    shown = dict(re.findall(r'data-figure="(\w+)">([^<]*)', page))
    assert len(shown) == 9
    assert {name: float(text.replace(",", ".")) for name, text in shown.items()} == {
        name: answer[name] for name in shown
    }
    face = pdf_pages(post("checks/pdf/", case["request"]).content)[0]
    assert f"{shown['required_tf']} ({answer['norm_tf_per_100t']})" in face
    assert f"Всего {shown['brake_axles']} {shown['actual_tf']}" in face
    assert f"{answer['max_speed_kmh']} км/ч" in face


@pytest.mark.parametrize(("per_100t", "text"), [(30, "СКОРОСТЬ СНИЖЕНА: не более 70"), (20, "ОТПРАВЛЕНИЕ ЗАПРЕЩЕНО")])
def test_a_short_train_says_so(post, per_100t, text):
    assert text in pdf_pages(post("checks/pdf/", grouped(per_100t)).content)[0]


def test_an_unusual_pressing_gets_its_row_in_order():
    rows = front(read_submission(listed([wagon(pressing_tf=7.25)] * 3)))["rows"]
    assert rows[8:11] == [["7,0", "", ""], ["7,25", "12", "87"], ["7,5", "", ""]]


def text_boxes(box):
    if getattr(box, "text", "").strip():
        yield box
    for child in getattr(box, "children", ()):
        yield from text_boxes(child)


@pytest.mark.parametrize("word", ["Щ", "Шушары-Сортировочная "])
def test_long_names_and_many_rows_stay_on_the_sheet(word):
    names = dict.fromkeys(("railway", "station", "inspector", "ground_note"), (word * 120)[:120])
    names |= dict.fromkeys(("train_number", "locomotive_series", "tail_wagon", "meeting_wagon"), (word * 60)[:60])
    sheet = front(read_submission(listed([wagon(pressing_tf=(600 + n) / 100) for n in range(90)], **names)))
    assert sum(int(row[1]) for row in sheet["rows"]) == 360
    sheets = [pdf._stylesheet("print"), pdf._stylesheet("vu45")]
    page = HTML(string=form_html(sheet)).render(stylesheets=sheets, font_config=pdf._fonts()).pages[0]
    margin = 5 * 96 / 25.4
    for box in text_boxes(page._page_box):
        if box.text != "ЧЕРНОВИК":
            assert margin < box.position_x < box.position_x + box.width < page.width - margin, box.text
            assert margin < box.position_y < box.position_y + box.height < page.height - margin, box.text


def test_markup_stays_text(post, client):
    body = SPECIMEN | {"train_number": "<b>7</b>", "category": "freight_loaded"}
    assert "<b>7</b>" in pdf_pages(post("checks/pdf/", body).content)[0]
    page = client.post("/check/result/", {"draft": json.dumps(SPECIMEN | {"category": "<script>"})}).text
    assert "&lt;script&gt;" in page
    assert "<script>" not in page


def test_the_renderer_reads_only_the_bundled_fonts(tmp_path):
    (tmp_path / "other.txt").write_text("text")
    with pytest.raises(ValueError, match="bundled"):
        pdf.fetcher().fetch((tmp_path / "other.txt").as_uri())
