import hashlib

import pytest

from calculations.portable.examples import made_up_number
from tests.helpers import ISSUABLE, codes, pdf_pages
from tests.trains import IDENTITY, listed, wagon

pytestmark = pytest.mark.django_db
WAGONS = [wagon(number=made_up_number(serial)) for serial in range(1, 21)]
# 1,680 t needs 555 tf and has 560.
LISTED = listed(WAGONS, from_forming_station=True) | IDENTITY | {"tail_wagon": made_up_number(20)}
UNTARED = LISTED | {"wagons": [one | {"tare_t": None} for one in WAGONS], "mass_t": 1680}
TWO = {"mass_t": 180, "axles": 8, "groups": [{"axles": 8, "pressing_tf": 7}], "tail_wagon": "60000001"}


@pytest.fixture
def issued(owner):
    def issue(body):
        route = f"certificates/{owner.post('certificates/', body).json()['id']}/"
        return route, lambda change, key=None: owner.post(f"{route}entries/", {"place": "Разъезд 12"} | change, key)

    return issue


def figures(response):
    assert response.status_code == 201, response.content
    result = response.json()["entries"][-1]["result"]
    return tuple(result[name] for name in ("verdict", "max_speed_kmh", "mass_t", "axles", "required_tf", "actual_tf"))


def test_a_journey(owner, issued, client):
    route, add = issued(LISTED)
    original = owner.get(f"{route}pdf/").content
    assert figures(add({"kind": "short_test", "tightness_ii_s": 100})) == ("provided", 80, 1680, 80, 555, 560)
    assert figures(add({"kind": "cut_out", "positions": [5]})) == ("reduced_speed", 75, 1680, 80, 555, 532)
    assert figures(add({"kind": "cut_out", "positions": [20]}))[0] == "refused"
    assert "Отправление запрещено" in client.get(owner.get(route).json()["verification_url"]).text
    assert figures(add({"kind": "detach", "positions": [5, 20]})) == ("provided", 80, 1512, 72, 499, 504)
    empty = wagon(0, number=made_up_number(77))
    assert figures(add({"kind": "attach", "wagons": [empty]})) == ("provided", 80, 1536, 76, 507, 518)

    prints = [owner.get(f"{route}pdf/?print={number}").content for number in range(6)]
    whole = owner.get(route).json()
    assert prints[0] == original
    assert [hashlib.sha256(p).hexdigest() for p in prints] == [each["sha256"] for each in (whole, *whole["entries"])]
    face, back = pdf_pages(prints[5])
    assert face == pdf_pages(original)[0]
    for text in (
        "Сокращённое опробование",
        "СКОРОСТЬ СНИЖЕНА",
        "ОТПРАВЛЕНИЕ ЗАПРЕЩЕНО",
        "507 (33)",
        made_up_number(77),
    ):
        assert text in back
    assert len(owner.get(f"certificates/?wagon={made_up_number(77)}").json()["results"]) == 1


def test_a_train_in_groups(issued):
    _route, add = issued(ISSUABLE)
    assert figures(add({"kind": "detach"} | TWO))[2:] == (3820, 232, 1261, 1574)
    assert figures(add({"kind": "cut_out", "groups": [{"axles": 4, "pressing_tf": 10}]}))[2:] == (3820, 232, 1261, 1534)
    assert figures(add({"kind": "attach"} | TWO))[2:] == (4000, 240, 1320, 1590)


@pytest.mark.parametrize(
    ("train", "change", "status", "code"),
    [
        (LISTED, {"kind": "detach", "positions": [21]}, 400, "impossible_change"),
        (LISTED, {"kind": "detach", "positions": list(range(1, 21))}, 400, "impossible_change"),
        (LISTED, {"kind": "cut_in", "positions": [1]}, 400, "impossible_change"),
        (LISTED, {"kind": "attach", "wagons": WAGONS[:1]}, 400, "impossible_change"),
        (
            LISTED,
            {"kind": "attach", "wagons": [{"shoes": "composite", "tare_t": 23}], "tail_wagon": "1"},
            400,
            "required",
        ),
        (LISTED, {"kind": "short_test", "positions": [1]}, 400, "conflict"),
        (LISTED, {"kind": "short_test", "after_entry": 1}, 409, "outdated"),
        (UNTARED, {"kind": "detach", "positions": [1]}, 400, "required"),
        (UNTARED, {"kind": "attach", "wagons": [wagon()], "train_mass_t": 1680}, 400, "impossible_change"),
        (ISSUABLE, {"kind": "cut_out", "groups": [{"axles": 16, "pressing_tf": 10}]}, 400, "impossible_change"),
        (ISSUABLE, {"kind": "cut_in", "groups": [{"axles": 4, "pressing_tf": 7}]}, 400, "impossible_change"),
        (ISSUABLE, {"kind": "detach"} | TWO | {"groups": []}, 400, "impossible_change"),
        (ISSUABLE, {"kind": "detach"} | TWO | {"mass_t": 1800}, 400, "impossible_change"),
        (ISSUABLE | {"composite_percent": 100}, {"kind": "attach"} | TWO, 400, "required"),
    ],
)
def test_impossible_changes(owner, issued, train, change, status, code):
    route, add = issued(train)
    assert codes(add(change), status) == [code]
    assert owner.get(route).json()["entries"] == []


def test_a_retry_adds_one_line_and_a_voided_certificate_none(owner, issued):
    route, add = issued(ISSUABLE | {"tightness_ii_s": 100})
    for _tap in range(2):
        (entry,) = add({"kind": "short_test", "tightness_ii_s": 121}, "tap").json()["entries"]
    assert entry["result"]["findings"][0]["code"] == "tightness_changed"
    owner.post(f"{route}void/", {"reason": "test"})
    assert codes(add({"kind": "short_test"}), 409) == ["voided"]


def test_the_page_confirms_only_what_it_showed(owner, issued):
    route, _add = issued(ISSUABLE)
    url = f"/{route}reverse/?kind=cut_out"
    form = {"place": "Разъезд", "groups.axles": ["4", ""], "groups.pressing_tf": ["3,5", ""]}
    seen = owner.pages.post(url, form).context["outcome"]["seen"]
    assert owner.pages.post(url, form | {"groups.axles": ["8", ""], "confirm": seen}).status_code == 200
    assert owner.pages.post(url, form | {"confirm": seen}).status_code == 302
    assert [entry["result"]["actual_tf"] for entry in owner.get(route).json()["entries"]] == [1616]
