import pytest
from django.urls import reverse

from fleet import catalogue, models, shipped
from fleet.tables import GENERAL, OF_EDITION
from tests.helpers import findings, outcome, result_of
from tests.trains import SPECIMEN

pytestmark = pytest.mark.django_db
TABLES = [model for model in (*GENERAL.values(), *OF_EDITION.values()) if model is not models.CalculatedPressing]


@pytest.mark.parametrize("model", TABLES)
def test_shipped_rows_are_valid_and_open_in_the_admin(model, admin_client):
    rows = list(model.objects.all())
    for row in rows:
        row.full_clean(validate_unique=False)
    name = f"admin:fleet_{model._meta.model_name}"
    assert admin_client.get(reverse(f"{name}_changelist")).status_code == 200
    assert admin_client.get(reverse(f"{name}_change", args=[rows[0].pk])).status_code == 200


def test_an_edit_changes_the_result_and_survives_a_restart():
    models.Category.objects.filter(code="freight_loaded").update(norm_tf=35)
    models.Locomotive.objects.filter(series="ВЛ10").delete()
    assert shipped.load() == 0
    assert result_of(SPECIMEN).required_tf == 1400
    assert "ВЛ10" not in catalogue.norms().series


def test_an_unconfirmed_figure_never_gives_provided():
    models.Category.objects.update(grade="U")
    assert outcome(SPECIMEN) == ("refused", None)
    assert "unconfirmed_norm" in findings(SPECIMEN)


@pytest.mark.parametrize("route", ["editions/", "editions/classic/", "car-types/", "shoe-types/", "locomotives/"])
def test_etags(client, route):
    url = f"/api/v1/{route}"
    known = {"If-None-Match": client.get(url)["ETag"]}
    assert client.get(url, headers=known).status_code == 304
    models.Locomotive.objects.first().save()
    assert client.get(url, headers=known).status_code == 200


def test_figures_carry_source_and_grade(client):
    edition = client.get("/api/v1/editions/rules-2025/").json()
    cell = next(row for row in edition["tightness"] if (row["reservoir_l"], row["to_axles"]) == (1500, 530))
    assert (cell["seconds"], cell["grade"], cell["source"]["code"]) == (15, "B", "rules")
    assert client.get("/api/v1/editions/1913/").status_code == 404
    assert "Грузопассажирский" in client.get("/norms/").text
    assert "Грузопассажирский" not in client.get("/norms/?edition=classic").text


def test_a_warm_check_reads_no_norms(post, django_assert_max_num_queries):
    post("checks/", SPECIMEN)
    with django_assert_max_num_queries(20) as captured:
        assert {post("checks/", SPECIMEN).status_code for _ in range(20)} == {200}
    assert [query["sql"] for query in captured if '"fleet_revision"' not in query["sql"]] == []
