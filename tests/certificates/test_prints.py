"""The additions and dashes of the form of 2022, and that all of it can be read."""

import io

import pytest
from pypdf import PdfReader

from calculations.check.submitting import read_submission
from calculations.portable.examples import made_up_number
from certificates.form_strings import front
from tests.helpers import TESTED, pdf_pages, printed_sizes
from tests.trains import IDENTITY, SPECIMEN, grouped, listed, wagon

pytestmark = pytest.mark.django_db
COACHES = grouped(80, category="passenger_160", locomotives=[{"series": "ЧС7", "mode": "high_speed"}])
DASHED = ("hand_brakes_required", "hand_brakes", "ep_voltage_v", "feed_tightness_s")


def sheet(body):
    return front(read_submission(body))


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (SPECIMEN, ("32", "", "—", "—")),
        (SPECIMEN | {"descent_permille": 22, "ep_brake_used": True}, ("—", "", "", "—")),
        (COACHES, ("—", "—", "", "—")),
        (COACHES | {"ep_brake_failed": True}, ("—", "—", "—", "—")),
        (grouped(60, category="passenger_120", multiple_unit=True, ep_voltage_v=45), ("—", "—", "45", "")),
    ],
)
def test_a_dash_does_not_apply_and_a_blank_was_not_measured(body, expected):
    assert tuple(sheet(body)[name] for name in DASHED) == expected


def test_the_number_of_wagons_is_never_guessed():
    bodies = (listed([wagon()] * 7), SPECIMEN | {"wagon_count": 60}, SPECIMEN)
    assert [sheet(body)["wagons"] for body in bodies] == ["7", "60", ""]


@pytest.mark.parametrize(("inspectors", "mark"), [(None, "Встр. 31"), (2, "Встр. 31"), (3, "Встр. Т3")])
def test_three_inspectors_have_no_meeting_wagon(inspectors, mark):
    marks = sheet(SPECIMEN | {"meeting_wagon": "31", "inspectors": inspectors})["marks"]
    assert [each for each in marks if "Встр" in each] == [mark]


def test_the_bracketed_speed_has_its_condition_beside_it(post):
    face = pdf_pages(post("checks/pdf/", SPECIMEN | {"three_aspect_block": True}).content)[0]
    assert "90 км/ч При зелёном огне локомотивного светофора, иначе 80 км/ч" in face


def test_long_fractions_are_rounded_against_the_train():
    printed = sheet(grouped(0, mass_t=1000.001, groups=[{"axles": 100, "pressing_tf": 7.00009}]))
    assert (printed["mass"], printed["actual"]) == ("1000,01", "700")


def test_no_figure_wraps(owner):
    heavy = grouped(0, category="heavy_last_third", mass_t=15909.75, axles=700)
    issued = owner.post("certificates/", heavy | IDENTITY | {"groups": [{"axles": 700, "pressing_tf": 8.5}]}).json()
    one = {"mass_t": 80, "axles": 4, "groups": [{"axles": 3, "pressing_tf": 7.25}], "tail_wagon": "1"}
    owner.post(f"certificates/{issued['id']}/entries/", {"kind": "attach", "place": "Тайга"} | one)
    pages = PdfReader(io.BytesIO(owner.get(f"certificates/{issued['id']}/pdf/?print=1").content)).pages
    assert len(pages) == 2
    assert {"15989,75", "704", "5277", "5971,75"} <= set(pages[1].extract_text().split())


def test_nothing_is_under_seven_points_and_nothing_is_lost(owner, depot):
    long = "Шушары-Сортировочная Октябрьской дороги, нечётный парк отправления, путь пятнадцатый"
    depot.station = depot.railway = owner.user.last_name = long
    depot.save()
    owner.user.save()
    numbers = [made_up_number(serial) for serial in range(1, 100)]
    body = listed([wagon(50, number=number) for number in numbers]) | IDENTITY | {"tail_wagon": numbers[-1]}
    issued = owner.post("certificates/", body | {"locomotive_number": long[:60]}).json()
    route = f"certificates/{issued['id']}/"
    for line in [{"kind": "detach", "numbers": numbers[:90]}, *[{"kind": "short_test", "tightness_ii_s": 1}] * 7]:
        response = owner.post(f"{route}entries/", line | {"place": long[:80]})
        assert response.status_code == 201, response.text
    for query in ("print=8", "present=true&copies=2"):
        content = owner.get(f"{route}pdf/?{query}").content
        assert min(printed_sizes(content)) == 7
        text = " ".join(pdf_pages(content))
        assert [words for words in (long, long[:60], *numbers[:90]) if words not in text] == []


@pytest.mark.parametrize("url", ["/calculations/stopping-distance/pdf/", "/calculations/wagon-design/pdf/"])
def test_nor_in_a_report_or_an_annex(client, post, url):
    assert min(printed_sizes(client.get(url).content)) >= 7
    assert min(printed_sizes(post("checks/pdf/?annex=true", TESTED).content)) >= 7


def test_a_doubt_is_printed_beside_the_speed(post):
    face, _back = pdf_pages(post("checks/pdf/", SPECIMEN | {"category": "joined_common_pipe"}).content)
    assert "75 км/ч Нажатие каждого из составов не проверено" in face
