import hashlib
import io
import json
from datetime import UTC, datetime

import pytest
from django.apps import apps
from django.db import DatabaseError, connection, transaction
from django.utils import timezone
from pypdf import PdfReader

from brakeweb.accounts.models import AuditEvent
from brakeweb.web.immutability import Permanent
from certificates import issuing
from certificates.models import Certificate
from fleet.models import Locomotive
from tests.helpers import ISSUABLE, codes, pdf_pages
from tests.trains import IDENTITY, SPECIMEN, grouped
from tests.yard.helpers import Prepared
from tests.yard_events import mark

pytestmark = pytest.mark.django_db


def test_the_stored_pdf(owner, monkeypatch, settings):
    settings.PUBLIC_URL = "https://brakes.example.org"
    monkeypatch.setattr(timezone, "now", lambda: datetime(2026, 12, 31, 13, 5, tzinfo=UTC))
    issued = owner.post("certificates/", ISSUABLE | {"tightness_ii_s": 60, "release_time_s": 26}).json()
    content = owner.get(f"certificates/{issued['id']}/pdf/").content
    assert (issued["number"], issued["sha256"]) == (1, hashlib.sha256(content).hexdigest())
    assert issued["issued_at"] == "2027-01-01T01:05:00+12:00"
    face = pdf_pages(content)[0]
    for text in (
        "СПРАВКА № 1",
        "Узловая",
        "Owner",
        "января",
        "1320 (33)",
        "ВО2ХВ-26 сек",
        "https://brakes.example.org/v/",
    ):
        assert text in face
    assert "ЧЕРНОВИК" not in face
    assert "ДПВ" not in face
    reader = PdfReader(io.BytesIO(content))
    root = reader.trailer["/Root"]
    metadata = root["/Metadata"].get_data().decode()
    assert 'pdfaid:part="3"' in metadata
    assert 'pdfaid:conformance="B"' in metadata
    assert root["/OutputIntents"]
    assert root["/AF"][0]["/AFRelationship"] == "/Data"
    attached = json.loads(reader.attachments["certificate.json"][0])
    assert (attached["request"]["mass_t"], attached["result"]["actual_tf"]) == (4000, 1630)


@pytest.mark.parametrize(
    ("body", "status", "code"),
    [
        (grouped(20) | IDENTITY, 422, "below_lowest"),
        (grouped(30) | IDENTITY, 422, "ground_needed"),
        (grouped(30, ground="other_listed") | IDENTITY, 422, "ground_needed"),
        (grouped(60, category="passenger_120") | IDENTITY, 422, "locomotive_missing"),
        (ISSUABLE | {"tightness_ii_s": 45}, 422, "measurement_failed"),
        (ISSUABLE | {"hand_brake_axles": 4}, 422, "measurement_failed"),
        (ISSUABLE | {"tail_pressure_kgf_cm2": 2}, 422, "measurement_incomplete"),
        (ISSUABLE | {"verdict": "provided"}, 400, "unknown_field"),
        (ISSUABLE | {"edition": "1913"}, 400, "unknown_code"),
        (ISSUABLE | {"replaces": 5}, 409, "not_replaceable"),
        (SPECIMEN, 400, "required"),
        ([], 400, "not_an_object"),
    ],
)
def test_a_refusal_uses_no_number(owner, body, status, code):
    assert set(codes(owner.post("certificates/", body), status)) == {code}
    assert owner.post("certificates/", ISSUABLE).json()["number"] == 1


def test_a_reduced_speed_is_printed_with_its_ground(owner):
    issued = owner.post("certificates/", grouped(30, ground="pick_up") | IDENTITY).json()
    face = pdf_pages(owner.get(f"certificates/{issued['id']}/pdf/").content)[0]
    assert "СКОРОСТЬ СНИЖЕНА: не более 70 км/ч" in face
    assert "сборный поезд" in face


def test_a_retry_gives_the_same_certificate(owner, outsider):
    first = owner.post("certificates/", ISSUABLE, "tap").json()
    respelled = dict(reversed((ISSUABLE | {"mass_t": 4000.0}).items()))
    assert owner.post("certificates/", respelled, "tap").json() == first
    assert codes(owner.post("certificates/", ISSUABLE | {"mass_t": 400}, "tap"), 409) == ["key_reused"]
    theirs = outsider.post("certificates/", ISSUABLE, "tap").json()
    assert (theirs["number"], Certificate.objects.count()) == (1, 2)


def test_a_failure_in_rendering_leaves_nothing(owner, monkeypatch):
    monkeypatch.setattr(issuing, "certificate_pdf", lambda *args: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        issuing.issue(owner.member, ISSUABLE)
    monkeypatch.undo()
    assert not Certificate.objects.exists()
    assert issuing.issue(owner.member, ISSUABLE)[0].number == 1


def test_voiding_and_replacing(owner, client):
    old = owner.post("certificates/", ISSUABLE).json()
    public = old["verification_url"]
    assert "Действительна" in client.get(public).text
    assert codes(owner.post("certificates/", ISSUABLE | {"replaces": old["id"]}), 409)
    assert codes(owner.post(f"certificates/{old['id']}/void/", {"reason": " "}), 400) == ["required"]
    assert owner.post(f"certificates/{old['id']}/void/", {"reason": "Owner erred"}).json()["status"] == "voided"
    assert codes(owner.post(f"certificates/{old['id']}/void/", {"reason": "again"}), 409) == ["voided"]
    assert "Аннулирована" in client.get(public).text
    assert "АННУЛИРОВАНА" in pdf_pages(owner.get(f"certificates/{old['id']}/pdf/?copies=2").content)[0]

    new = owner.post("certificates/", ISSUABLE | {"replaces": old["id"]}).json()
    assert owner.get(f"certificates/{old['id']}/").json()["replaced_by"] == new["id"]
    assert "Взамен справки № 1" in pdf_pages(owner.get(f"certificates/{new['id']}/pdf/").content)[0]
    assert codes(owner.post("certificates/", ISSUABLE | {"replaces": old["id"]}), 409)
    page = client.get(public).text
    assert "Заменена" in page
    assert "owner" not in page.lower()
    assert client.get("/v/" + "a" * 22).status_code == 404
    assert list(AuditEvent.objects.order_by("pk").values_list("action", flat=True)) == ["issue", "void", "issue"]


def test_the_database_refuses_any_change(owner):
    issued = owner.post("certificates/", ISSUABLE).json()
    owner.post(f"certificates/{issued['id']}/entries/", {"kind": "short_test", "place": "Разъезд"})
    owner.post(f"certificates/{issued['id']}/void/", {"reason": "test"})
    Prepared(owner).send(mark(0, 9, "cut_out"))
    models = [model for model in apps.get_models() if issubclass(model, Permanent)]
    assert len(models) == 8
    for model in models:
        table = model._meta.db_table
        other = f"REPLACE INTO {table} SELECT * FROM {table}"
        if connection.vendor == "postgresql":
            connection.check_constraints()
            connection.cursor().execute("SET CONSTRAINTS ALL IMMEDIATE")
            other = f"TRUNCATE {table} CASCADE"
        for statement in (f"UPDATE {table} SET id = id", f"DELETE FROM {table}", other):
            with pytest.raises(DatabaseError, match="never changed"), transaction.atomic():
                connection.cursor().execute(statement)


def test_later_edits_leave_it_as_it_was(owner, depot):
    route = f"certificates/{owner.post('certificates/', ISSUABLE).json()['id']}/"

    def seen():
        return (
            owner.get(route).json(),
            owner.get(f"{route}pdf/").content,
            pdf_pages(owner.get(f"{route}pdf/?copies=2").content),
        )

    before = seen()
    owner.user.last_name, depot.station, depot.time_zone = "Другая", "Другая", "UTC"
    owner.user.save()
    depot.save()
    Locomotive.objects.update(reservoir_l=3000)
    assert seen() == before
