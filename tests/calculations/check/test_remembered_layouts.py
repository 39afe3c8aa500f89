"""A depot's answers about a layout are offered for its next file with the same captions."""

import pytest
from django.test import Client

from calculations.check import models
from calculations.check.models import RememberedLayout
from tests.calculations.consists.files import A, B, text, upload

pytestmark = pytest.mark.django_db
HEADER = ["Вагон", "Тара, т", "Факт", "Отметка"]
FIRST = text([HEADER, [A, 23, 60, ""], [B, 23, 0, ""]])
NEXT = text([HEADER, [B, 23, 65, ""], [A, 23, 66, ""]])
ANSWERS = {"column_3": "load_t", "column_4": "ignore", "load_unit": "t"}
PREVIEW = "/consist/preview/"


def parse(person, content, **answers):
    return upload(person.api, content, shoes="composite", **answers).json()


def offered(person, content=NEXT):
    return {answer["name"]: answer["value"] for answer in parse(person, content)["remembered"]}


def warnings(parsed):
    return {finding["code"] for finding in parsed["findings"] if finding["severity"] != "info"}


def test_answers_are_offered_and_used_only_when_accepted(owner, colleague):
    parse(owner, FIRST, **ANSWERS, gaps="accept", blank_loads="empty")
    assert offered(colleague) == ANSWERS
    assert parse(colleague, NEXT)["errors"][0]["code"] == "column_needed"
    parsed = parse(colleague, NEXT, remembered="use")
    assert ([wagon["load_t"] for wagon in parsed["wagons"]], warnings(parsed)) == ([65, 66], set())
    assert "column 3 “Факт” is “Load, t”" in {f["code"]: f["message"] for f in parsed["findings"]}["remembered"]


def test_nobody_else_is_offered_them(owner, outsider, viewer, client):
    parse(owner, FIRST, **ANSWERS)
    assert offered(outsider) == offered(owner, NEXT.replace("Факт", "План")) == {}
    assert upload(client, NEXT, remembered="use").json()["remembered"] == []
    for person in (outsider, viewer):
        parse(person, FIRST, column_3="load_t", direction="tail")
        parse(person, FIRST, remembered="forget")
    assert offered(viewer) == ANSWERS
    assert parse(owner, NEXT, remembered="forget")["remembered"] == []
    assert offered(owner) == {}


def test_answers_that_did_not_read_the_file_are_not_kept(owner):
    parse(owner, FIRST, column_4="load_t")
    assert offered(owner) == {}


@pytest.mark.parametrize(
    ("answers", "rows", "code"),
    [
        (ANSWERS, [[A, 23, 60, "выкл"], [B, 23, 60, "вкл"]], "column_unused"),
        (ANSWERS, [[A, 23, 92, ""], [B, 23, 93, ""]], "column_doubtful"),
        (ANSWERS | {"load_unit": "tenths"}, [[A, 23, 60, ""]], "unit_doubtful"),
        (ANSWERS | {"direction": "head"}, [[A, 23, 60, ""], [B, 23, 60, ""], ["Нумерация с хвоста"]], "direction"),
    ],
)
def test_they_hide_no_warning_about_another_file(owner, answers, rows, code):
    parse(owner, FIRST, **answers)
    assert code in warnings(parse(owner, text([HEADER, *rows]), remembered="use"))


def test_they_do_not_answer_for_another_files_words(owner):
    parse(owner, FIRST, **ANSWERS, direction="head")
    assert parse(owner, "Хвост\n" + NEXT, remembered="use")["errors"][0]["field"] == "direction"


def test_the_page_keeps_answers_when_the_wagons_are_taken(owner):
    upload(owner.pages, FIRST, PREVIEW, **ANSWERS)
    assert offered(owner) == {}
    forged = Client(enforce_csrf_checks=True)
    forged.force_login(owner.user)
    assert upload(forged, FIRST, PREVIEW, taken="yes", **ANSWERS).status_code == 403
    upload(owner.pages, FIRST, PREVIEW, taken="yes", **ANSWERS)
    assert 'data-remembered="use"' in upload(owner.pages, NEXT, PREVIEW).text


def test_the_oldest_layouts_give_way(depot, monkeypatch):
    monkeypatch.setattr(models, "MOST_LAYOUTS", 2)
    for key in "abac":
        RememberedLayout.keep(depot, key, ANSWERS)
    assert set(depot.layouts.values_list("key", flat=True)) == {"a", "c"}
