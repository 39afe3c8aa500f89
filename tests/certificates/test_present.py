"""The present state, as every page, list, export and print shows it."""

import csv
import io
import json
from datetime import timedelta

import pytest
from django.utils import timezone

from brakeweb.accounts.models import AuditEvent
from calculations.portable.examples import made_up_number
from certificates import amending, issuing
from tests.helpers import ISSUABLE, TESTED, codes, pdf_pages
from tests.trains import IDENTITY, listed, wagon

pytestmark = pytest.mark.django_db
FAILED_TAIL = {"kind": "short_test", "place": "Тайга", "tail_pressure_kgf_cm2": 3}


class Paper:
    def __init__(self, person, body):
        response = person.post("certificates/", body)
        assert response.status_code == 201, response.text
        self.person, self.issued = person, response.json()
        self.route = f"certificates/{self.issued['id']}/"

    def add(self, line):
        response = self.person.post(f"{self.route}entries/", {"place": "Тайга"} | line)
        assert response.status_code == 201, response.text
        return response.json()

    @property
    def present(self):
        return self.person.get(self.route).json()["present"]

    @property
    def state(self):
        return self.present["state"], self.present["max_speed_kmh"]

    def printed(self, query="present=true"):
        return pdf_pages(self.person.get(f"{self.route}pdf/?{query}").content)


@pytest.fixture
def no_pdfs(monkeypatch):
    for module in (issuing, amending):
        monkeypatch.setattr(module, "certificate_pdf", lambda *args: b"not needed here")


@pytest.fixture
def later(monkeypatch):
    start = timezone.now()
    return lambda **span: monkeypatch.setattr(timezone, "now", lambda: start + timedelta(**span))


def numbers(person, query):
    return [row["number"] for row in person.get(f"certificates/?{query}").json()["results"]]


def end(paper, state, later):
    if state == "forbidden":
        paper.add(FAILED_TAIL)
    elif state == "voided":
        paper.person.post(f"{paper.route}void/", {"reason": "slip"})
    elif state == "superseded":
        Paper(paper.person, TESTED)
    else:
        later(hours=73)


@pytest.mark.parametrize(
    ("state", "name", "across"),
    [
        ("forbidden", "Отправление запрещено", "ОТПРАВЛЕНИЕ ЗАПРЕЩЕНО"),
        ("voided", "Аннулирована", "АННУЛИРОВАНА"),
        ("superseded", "Выдана новая", "ЗАМЕНЕНА"),
        ("stale", "Устарела", "УСТАРЕЛА"),
    ],
)
def test_nothing_shows_an_ended_certificate_as_good(owner, client, later, state, name, across):
    paper = Paper(owner, TESTED)
    as_issued, qr = owner.get(f"{paper.route}pdf/").content, paper.issued["verification_url"]
    assert (paper.present["signal"], paper.present["reasons"], *paper.state) == ("go", [], "cleared", 80)
    assert 'data-signal="go"' in client.get(qr).text
    assert owner.get(f"{paper.route}pdf/?present=true").content == as_issued

    end(paper, state, later)
    whole = owner.get(paper.route).json()
    assert (whole["verdict"], whole["max_speed_kmh"], *paper.state) == ("provided", 80, state, None)
    assert whole["present"]["reasons"][0]["severity"] == "blocking"
    assert owner.get("certificates/?number=1").json()["results"][0]["present"] == whole["present"]
    assert (1 in numbers(owner, f"state={state}"), 1 in numbers(owner, "state=cleared")) == (True, False)
    for page in (client.get(qr), owner.pages.get(f"/{paper.route}"), owner.pages.get("/certificates/?number=1")):
        assert f'data-state="{state}"' in page.text
        assert all(text in page.text for text in (name, "ВЛ80С 1234", "62439641"))
        assert not any(text in page.text for text in ('data-signal="go"', ' go"', "до 80 км/ч"))
    assert "Действительна" not in client.get(qr).text
    export = owner.pages.get("/certificates/journal.csv?number=1").getvalue().decode("utf-8-sig")
    (row,) = csv.DictReader(io.StringIO(export), delimiter=";")
    assert (row["Состояние"], row["Скорость, км/ч"], row["Скорость при выдаче, км/ч"]) == (name, "", "80")
    assert row["Причина"]
    for query in ("present=true", "present=true&copies=2", "print=0&copies=2"):
        face = paper.printed(query)[0]
        assert (across in face, "80 км/ч" in face) == (True, False), query
    assert owner.get(f"{paper.route}pdf/").content == as_issued


def test_a_changed_speed_goes_across_the_front(owner):
    """The specimen less 48 axles of 7 tf has 1,294 tf against 1,320: one short, so 80 − 2, down to 75."""
    paper, axles = Paper(owner, TESTED), {"groups": [{"axles": 48, "pressing_tf": 7}]}
    paper.add({"kind": "cut_out"} | axles)
    assert (paper.present["signal"], *paper.state) == ("restricted", "cleared", 75)
    for query in ("present=true", "print=1"):
        face, back = paper.printed(query)
        assert ("не более 75 км/ч" in face, "80 км/ч" in face) == (True, False)
        assert "нажатие 1294 тс" in back
        assert "— — — —" in back
    paper.add({"kind": "cut_in"} | axles)
    assert paper.printed()[0] == paper.printed("print=0")[0]


@pytest.mark.usefixtures("no_pdfs")
@pytest.mark.parametrize(
    ("body", "signal", "test_state", "reasons"),
    [
        (TESTED, "go", "passed", []),
        (ISSUABLE, "unproven", "not_recorded", ["test_not_recorded", "holding_not_counted"]),
        (TESTED | {"tightness_iv_s": None}, "unproven", "incomplete", ["test_incomplete"]),
        (TESTED | {"hand_brake_axles": None}, "unproven", "passed", ["holding_not_counted"]),
    ],
)
def test_green_needs_everything(owner, client, body, signal, test_state, reasons):
    paper = Paper(owner, body)
    present = paper.present
    assert (present["signal"], present["test_state"], *paper.state) == (signal, test_state, "cleared", 80)
    assert [reason["code"] for reason in present["reasons"]] == reasons
    assert f'data-signal="{signal}"' in client.get(paper.issued["verification_url"]).text


def test_a_print_says_that_the_test_is_not_on_record(owner):
    assert "Замеры опробования не внесены" in Paper(owner, ISSUABLE).printed()[0]
    assert "не внесены" not in Paper(owner, TESTED).printed()[0]


@pytest.mark.usefixtures("no_pdfs")
def test_a_line_keeps_it_fresh_and_a_ban_does_not_age(owner, later, settings):
    running, banned = Paper(owner, TESTED), Paper(owner, TESTED | {"train_number": "7"})
    banned.add(FAILED_TAIL)
    later(hours=71)
    running.add({"kind": "short_test"})
    later(hours=142)
    assert (running.state, banned.state) == (("cleared", 80), ("forbidden", None))
    settings.STALE_AFTER = timedelta(hours=70)
    assert running.state == ("stale", None)


@pytest.mark.usefixtures("no_pdfs")
def test_only_the_same_train_of_the_same_depot_supersedes(owner, outsider):
    first = Paper(owner, TESTED | {"train_number": "0015"})
    Paper(outsider, TESTED | {"train_number": "0015"})
    Paper(owner, TESTED | {"train_number": "150"})
    Paper(owner, TESTED | {"train_number": "15", "tail_wagon": "60000001"})
    assert (first.present["signal"], first.present["reasons"][0]["code"]) == ("unproven", "issued_again")
    assert first.state == ("cleared", 80)
    second = Paper(owner, TESTED | {"train_number": "15М", "tail_wagon": "6243 9641"})
    assert first.present["superseded_by"] == second.issued["id"]
    owner.post(f"{second.route}void/", {"reason": "slip"})
    assert first.add({"kind": "short_test"})["present"]["state"] == "superseded"


@pytest.mark.usefixtures("no_pdfs")
def test_the_tail_wagon_that_a_line_gave_counts_too(owner):
    first = Paper(owner, TESTED)
    two = {"mass_t": 180, "axles": 8, "groups": [{"axles": 8, "pressing_tf": 7}], "tail_wagon": "60000001"}
    assert first.add({"kind": "detach"} | two)["present"]["tail_wagon"] == "60000001"
    Paper(owner, TESTED | {"tail_wagon": "60000001"})
    assert first.state == ("superseded", None)


@pytest.mark.usefixtures("no_pdfs")
def test_issuing_again_points_to_the_earlier_certificate(owner, outsider, later):
    first = Paper(owner, TESTED)
    first.add(FAILED_TAIL)
    later(hours=11)
    assert outsider.pages.get("/certificates/earlier/?train=2046").json() == {"earlier": None}
    assert owner.pages.get("/certificates/earlier/?train=2046Т").json()["earlier"]["url"] == f"/{first.route}"
    second = Paper(owner, TESTED | {"tail_wagon": "60000001"})
    assert second.issued["earlier"] == first.issued["id"]
    (reason,) = second.present["reasons"]
    assert reason["code"] == "issued_before"
    assert all(text in reason["message"] for text in ("No 1", "forbids departure"))
    assert f'href="/{first.route}"' in owner.pages.get(f"/{second.route}").text
    later(hours=23, minutes=1)
    assert Paper(owner, TESTED | {"tail_wagon": "60000002"}).issued["earlier"] is None


@pytest.mark.usefixtures("no_pdfs")
def test_a_search_by_train_ignores_leading_zeros_and_an_unasked_suffix(owner):
    for train in ("2043М", "2043", "0015", "150", "20431", "хоз"):
        Paper(owner, ISSUABLE | {"train_number": train})
    expected = {"2043": [2, 1], "2043m": [1], "2043Т": [], "15": [3], "015": [3], "204": [], "ХОЗ": [6]}
    assert {asked: numbers(owner, f"train={asked}") for asked in expected} == expected


def test_a_failed_test_at_the_yard_is_on_record_too(owner):
    refused = owner.post("certificates/", TESTED | {"tail_pressure_kgf_cm2": 3.9})
    assert codes(refused, 422) == ["measurement_failed"]
    assert refused.json()["detail"].startswith("Tail pressure, kgf/cm²: 3.9, outside the norm")
    event = AuditEvent.objects.get()
    assert (event.action, event.subject, event.after) == ("refuse", "2046", {"tail_pressure_kgf_cm2": 3.9})


def test_a_ban_is_a_line_whatever_it_lacks(owner):
    cars = [wagon(number=made_up_number(serial)) for serial in range(1, 20)] + [wagon()]
    paper = Paper(owner, listed(cars) | IDENTITY)
    whole = paper.add({"kind": "cut_out", "place": None, "numbers": [made_up_number(19), made_up_number(4)]})
    assert (whole["entries"][0]["result"]["verdict"], *paper.state) == ("refused", "forbidden", None)
    back = paper.printed()[1]
    assert all(text in back for text in (made_up_number(4), made_up_number(19), "ОТПРАВЛЕНИЕ ЗАПРЕЩЕНО"))


def test_a_new_certificate_does_not_hide_a_ban(owner):
    old = Paper(owner, TESTED)
    old.add(FAILED_TAIL)
    owner.post(f"{old.route}void/", {"reason": "slip"})
    again = json.loads(owner.pages.get(f"/{old.route}").context["again"])
    assert again["failed"] == {"tail_pressure_kgf_cm2": "3"}
    new = Paper(owner, ISSUABLE | {"replaces": old.issued["id"]})
    assert any("forbids departure: Tail pressure" in reason["message"] for reason in new.present["reasons"])
    assert "В справке № 1 был запрет" in new.printed()[0]


@pytest.mark.usefixtures("no_pdfs")
def test_the_reverse_page_keeps_an_erased_failure(owner):
    url = f"/{Paper(owner, TESTED).route}reverse/"
    shown = owner.pages.post(url, {"place": "Тайга", "tightness_ii_s": "20"})
    assert 'name="failed.tightness_ii_s" value="20"' in shown.text
    erased = {"place": "Тайга", "tightness_ii_s": "", "failed.tightness_ii_s": "20"}
    forms = (erased, erased | {"slip": "on"}, erased | {"tightness_ii_s": "60"})
    assert [owner.pages.post(url, form).context["outcome"]["sign"]["signal"] for form in forms] == ["stop", "go", "go"]


def test_the_note_of_a_later_certificate_leaves_the_speed_its_condition(owner):
    first = Paper(owner, TESTED | {"three_aspect_block": True})
    Paper(owner, TESTED | {"tail_wagon": "60000001"})
    pages = first.printed()
    assert "90 км/ч При зелёном огне локомотивного светофора, иначе 80 км/ч" in pages[0]
    assert "позже выдана справка № 2" in " ".join(pages)
