import json
import time

import pytest

from benchmarks.servers import serving
from brakeweb.web import rates
from tests.helpers import codes
from tests.servers import sharing
from tests.trains import SPECIMEN

pytestmark = pytest.mark.django_db


@pytest.fixture
def limit(settings, tmp_path, monkeypatch):
    settings.DATA_DIR = tmp_path
    monkeypatch.setattr(rates, "_leases", {})

    def set_to(requests=0, pdfs=0):
        settings.RATES_PER_MINUTE = {"requests": requests, "pdfs": pdfs}

    return set_to


@pytest.mark.parametrize("allowed", [1, 3, 251])
def test_the_allowance_is_exact_and_comes_back(limit, client, monkeypatch, allowed):
    limit(requests=allowed)
    answers = [client.get("/api/v1/calculations/") for _ in range(allowed + 2)]
    assert [answer.status_code for answer in answers] == [200] * allowed + [429] * 2
    assert codes(answers[-1], 429) == ["throttled"]
    assert 1 <= int(answers[-1]["Retry-After"]) <= 60
    assert "Слишком много запросов" in client.get("/").text
    assert client.get("/healthz").status_code == 200
    later = time.time() + 61
    monkeypatch.setattr(time, "time", lambda: later)
    assert client.get("/").status_code == 200


def test_pdfs_are_counted_apart(limit, post):
    limit(requests=100, pdfs=2)
    assert [post("checks/pdf/", SPECIMEN).status_code for _ in range(3)] == [200, 200, 429]
    assert post("checks/", SPECIMEN).status_code == 200


def test_users_behind_one_address_are_counted_apart(limit, owner, colleague):
    limit(requests=1)
    assert [person.get("certificates/").status_code for person in (owner, owner, colleague)] == [200, 429, 200]


def test_wrong_tokens_are_counted(limit, post):
    limit(requests=1)
    assert [post("checks/", SPECIMEN, Authorization=f"Token {n}").status_code for n in range(2)] == [401, 429]


@pytest.mark.parametrize(("proxies", "statuses"), [(0, [200, 429, 429]), (1, [200, 429, 200])])
def test_only_a_declared_proxy_names_the_client(limit, post, settings, proxies, statuses):
    limit(requests=1)
    settings.PROXIES = proxies
    chains = ("192.0.2.1", "192.0.2.9, 192.0.2.1", "192.0.2.2")
    assert [post("checks/", SPECIMEN, X_Forwarded_For=chain).status_code for chain in chains] == statuses


@pytest.mark.parametrize(
    "body",
    ["[" * 100_000, '{"a":' * 100_000, "[" + "0," * 2_000_000 + "0]", '{"mass_t": ' + "9" * 100_000 + "}"],
    ids=["lists", "objects", "values", "digits"],
)
@pytest.mark.parametrize("route", ["checks/", "checks/batch/", "holding/", "calculations/stopping-distance/"])
def test_hostile_json(post, route, body):
    assert codes(post(route, body), 400) == ["invalid_json"]


@pytest.mark.parametrize("depth", [20, 300, 900])
def test_nesting_that_parses_is_refused_under_its_field(owner, depth):
    body = json.dumps(SPECIMEN)[:-1] + ', "train_number": ' + "[" * depth + "]" * depth + "}"
    for route in ("checks/pdf/", "certificates/"):
        assert owner.post(route, body).status_code == 400
    assert owner.pages.post("/check/result/", {"draft": body}).status_code < 500


@pytest.mark.django_db(transaction=True)
def test_real_servers_share_the_count_and_measure_chunked_bodies(tmp_path):
    env = sharing(tmp_path, BRAKEWEB_REQUESTS_PER_MINUTE="6")
    with serving(env) as a, serving(env) as b:
        assert a.call("/api/v1/checks/", iter([b" " * 2**20] * 6)).status == 413
        assert a.call("/api/v1/checks/", b" " * 6 * 2**20).status == 413
        statuses = [s.call("/api/v1/checks/", iter([json.dumps(SPECIMEN).encode()])).status for s in (a, b) * 4]
    assert statuses == [200] * 6 + [429] * 2
