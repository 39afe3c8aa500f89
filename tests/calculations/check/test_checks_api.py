import json

import pytest
from drf_spectacular.validation import validate_schema
from hypothesis import given
from hypothesis import strategies as st

from calculations.core.train.request import TRAIN, WAGON
from tests.trains import SPECIMEN, listed, wagon

pytestmark = pytest.mark.django_db


def errors(response):
    assert (response.status_code, response["Content-Type"]) == (400, "application/problem+json")
    return {error["field"]: error["code"] for error in response.json()["errors"]}


def test_the_answer(post):
    answer = post("checks/", SPECIMEN).json()
    assert answer["rows"][0] == {"pressing_tf": 3.5, "axles": 20, "total_tf": 70}
    assert (answer["actual_tf_per_100t"], answer["brake_axles"], answer["skid_shoes_required"]) == (40.75, 240, 12)
    assert [step["code"] for step in answer["steps"]] == ["mass", "actual", "norm", "required", "speed", "holding"]
    assert all(step["source"] and step["grade"] in "ABC" and step["figures"] for step in answer["steps"])


@pytest.mark.parametrize(
    ("change", "field", "code"),
    [
        ({"mass_t": -1}, "mass_t", "out_of_range"),
        ({"mass_t": 400}, "mass_t", "implausible"),
        ({"mass_t": 40000}, "mass_t", "implausible"),
        ({"mass_t": "4000"}, "mass_t", "not_a_number"),
        ({"mass_t": True}, "mass_t", "not_a_number"),
        ({"mass_t": float("nan")}, "mass_t", "not_a_number"),
        ({"mass_t": float("inf")}, "mass_t", "not_a_number"),
        ({"mass_t": None}, "mass_t", "required"),
        ({"axles": 240.5}, "axles", "not_an_integer"),
        ({"axles": 239}, "groups", "too_many_axles"),
        ({"descent_permille": 40.01}, "descent_permille", "out_of_range"),
        ({"descent_permille": 1e-300}, "descent_permille", "too_precise"),
        ({"category": "tram"}, "category", "unknown_code"),
        ({"category": " "}, "category", "required"),
        ({"edition": "1913"}, "edition", "unknown_code"),
        ({"three_aspect_block": "yes"}, "three_aspect_block", "not_a_boolean"),
        ({"three_aspect_block": None}, "three_aspect_block", "not_a_boolean"),
        ({"colour": "red"}, "colour", "unknown_field"),
        ({"groups": [{"axles": 240, "pressing_tf": 70}]}, "groups[0].pressing_tf", "out_of_range"),
        ({"groups": [7]}, "groups[0]", "not_an_object"),
        ({"locomotives": [{"series": "Ракета"}]}, "locomotives[0].series", "unknown_code"),
        ({"locomotives": [{"mass_t": 184, "axles": 8}]}, "locomotives[0].pressing_tf", "required"),
        ({"hand_brake_axles": 241}, "hand_brake_axles", "too_many_axles"),
    ],
)
def test_bad_input(post, change, field, code):
    assert errors(post("checks/", SPECIMEN | change)) == {field: code}


def test_every_error_comes_at_once(post):
    wagons = [wagon(), {"shoes": "wood"}, wagon(600), wagon(type="barge"), wagon(tare_t=235)]
    assert errors(post("checks/", listed(wagons, descent_permille=-1, axles=20))) == {
        "descent_permille": "out_of_range",
        "axles": "conflict",
        "wagons[1].shoes": "unknown_code",
        "wagons[1].load_t": "required",
        "wagons[1].tare_t": "required",
        "wagons[2].load_t": "implausible",
        "wagons[3].type": "unknown_code",
        "wagons[4].tare_t": "implausible",
    }


@pytest.mark.parametrize("body", ["", "{", "[]", "null", "[" * 100_000, "9" * 5000, "1e99999999999999999999", b"\xff"])
def test_bodies_that_are_no_request(post, body):
    assert errors(post("checks/", body))


def test_limits(post):
    assert post("checks/", listed([wagon()] * 1000)).status_code == 200
    assert errors(post("checks/", listed([wagon()] * 1001))) == {"wagons": "too_many"}
    assert errors(post("checks/batch/", [{}] * 1001)) == {"": "too_many"}
    assert post("checks/", " " * (5 * 2**20 + 1)).status_code == 413


anything = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(st.characters(), max_size=9),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(list(WAGON.fields)), inner, max_size=3),
    max_leaves=6,
)


@given(
    st.sampled_from([SPECIMEN, listed([wagon()] * 3)]),
    st.dictionaries(st.sampled_from(list(TRAIN.fields)), anything, min_size=1, max_size=2),
)
def test_nothing_gives_a_500(post, base, change):
    assert post("checks/", json.dumps(base | change)).status_code in (200, 400)


def test_messages_follow_the_language(post):
    body = listed([wagon(), wagon(-1)])
    assert post("checks/", body).json()["detail"] == "Wagon 2. Load, t: must be from 0 to 600"
    assert post("checks/", body, Accept_Language="").json()["detail"] == "Вагон 2. Груз, т: допустимо от 0 до 600"


def test_a_descent_written_as_a_fraction_is_flagged(post):
    assert post("checks/", SPECIMEN | {"descent_permille": 0.01}).json()["findings"][0]["code"] == "descent_as_fraction"


def test_a_batch_answers_item_by_item(post):
    good, bad = post("checks/batch/", [SPECIMEN, SPECIMEN | {"axles": 0}]).json()
    assert good == post("checks/", SPECIMEN).json()
    assert bad["errors"][0]["field"] == "axles"


def test_checks_can_be_closed(post, client, settings):
    settings.OPEN_CHECKS = False
    assert post("checks/", SPECIMEN).status_code in (401, 403)
    assert client.get("/").status_code == 302


def test_schema_docs_and_health(client):
    schema = json.loads(client.get("/api/v1/schema/", headers={"Accept": "application/json"}).content)
    validate_schema(schema)
    assert "/api/v1/checks/batch/" in schema["paths"]
    assert b"https://" not in client.get("/api/v1/docs/").content
    assert client.get("/healthz").status_code == 200
    assert client.get("/api/v1/nowhere/")["Content-Type"] == "application/problem+json"
