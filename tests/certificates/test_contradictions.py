"""Requests, some in several steps, that must not get a better answer than the truth would."""

import json

import pytest

from tests.trains import ROOT

pytestmark = pytest.mark.django_db
CASES = json.loads((ROOT / "tests/cases/contradictions.json").read_text("utf-8"))


def unfolded(body):
    if "wagons" not in body:
        return body
    wagons = [{n: v for n, v in one.items() if n != "repeat"} for one in body["wagons"] for _ in range(one["repeat"])]
    return body | {"wagons": wagons}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_case(owner, case):
    if "check" in case:
        response = owner.post("checks/", unfolded(case["check"]))
    else:
        response = owner.post("certificates/", unfolded(case["issue"]))
    seen = response.json()
    if "lines" in case:
        route = f"certificates/{seen['id']}/"
        for line in case["lines"]:
            response = owner.post(f"{route}entries/", line)
        present = owner.get(route).json()["present"]
        seen = {"state": present["state"], "present_kmh": present["max_speed_kmh"]}
    seen |= {"status": response.status_code, "warns": any(f["severity"] != "info" for f in seen.get("findings", ()))}
    expected = dict(case["expect"])
    if "at_most_kmh" in expected:
        assert seen["max_speed_kmh"] <= expected.pop("at_most_kmh")
    assert {name: seen.get(name) for name in expected} == expected, response.text
