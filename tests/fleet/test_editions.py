from datetime import UTC, datetime

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from brakeweb.accounts.models import AuditEvent
from fleet.models import Category, CompositeAllowance, Edition
from tests.helpers import ISSUABLE, codes
from tests.trains import SPECIMEN

pytestmark = pytest.mark.django_db


@pytest.fixture
def copy(admin_client):
    admin_client.post(
        "/norms/editions/", {"copied_from": "rules-2025", "code": "own", "name_ru": "Своя", "name_en": "Own"}
    )
    Category.objects.filter(edition="own", code="freight_loaded").update(norm_tf=35)


def edit_allowance(client, edition):
    row = CompositeAllowance.objects.get(edition=edition, composite_percent=50)
    form = {"composite_percent": 50, "norm_tf": "32.5", "source": "rules", "grade": "A"}
    return client.post(f"/admin/fleet/compositeallowance/{row.pk}/change/", form).status_code


@pytest.mark.usefixtures("copy")
def test_edits_are_shown_and_audited(admin_client):
    assert edit_allowance(admin_client, "own") == 302
    differences = admin_client.get("/norms/editions/own/").context["differences"]
    assert [(row["old"], row["new"]) for row in differences] == [("33", "35"), ("32", "32,5"), ("B", "A")]
    assert sorted(AuditEvent.objects.latest("pk").changes) == [("grade", "B", "A"), ("norm_tf", 32, 32.5)]


@pytest.mark.usefixtures("copy")
def test_it_comes_into_force_by_each_depots_date(admin_client, owner, outsider, monkeypatch):
    assert codes(owner.post("certificates/", ISSUABLE | {"edition": "own"}), 422) == ["not_in_force"]
    assert admin_client.post("/norms/editions/own/", {"in_force_from": "2020-01-01"}).status_code == 200
    assert admin_client.post("/norms/editions/own/", {"in_force_from": "2099-01-01"}).status_code == 302
    monkeypatch.setattr(timezone, "now", lambda: datetime(2098, 12, 31, 13, tzinfo=UTC))
    assert owner.post("checks/", SPECIMEN).json()["required_tf"] == 1400
    assert owner.post("certificates/", ISSUABLE).json()["edition"] == "own"
    assert outsider.post("certificates/", ISSUABLE).json()["edition"] == "rules-2025"
    assert codes(owner.post("certificates/", ISSUABLE | {"edition": "classic"}), 422) == ["not_in_force"]


def test_a_used_edition_is_frozen(admin_client, owner):
    owner.post("certificates/", ISSUABLE | {"edition": "classic", "mass_t": -1})
    owner.post("certificates/", ISSUABLE)
    assert list(Edition.objects.filter(frozen=True).values_list("code", flat=True)) == ["rules-2025"]
    assert (edit_allowance(admin_client, "rules-2025"), edit_allowance(admin_client, "classic")) == (403, 302)
    rows = Category.objects.filter(edition="rules-2025")
    for change in (rows.first().save, rows.first().delete, rows.delete, lambda: rows.update(norm_tf=1)):
        with pytest.raises(ValidationError):
            change()
