"""What every declared calculation gets: a route, a page and a report."""

from urllib.parse import urlencode

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.core.errors import InputError
from calculations.core.fields import Choice, Flag, Integer, Number, Size
from calculations.core.limits import at_least, at_most
from calculations.portable.exact_json import dumps
from calculations.workbench.index import CALCULATIONS
from calculations.workbench.report_output import report_context, report_json, typed_example
from fleet import catalogue, models
from fleet.files import shipped_norms
from tests.calculations.core.figures import NORMS
from tests.helpers import codes, pdf_pages
from tests.trains import SPECIMEN, grouped, listed, wagon

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("name", CALCULATIONS)
def test_route_page_and_report(client, post, name):
    example = next(entry["example"] for entry in client.get("/api/v1/calculations/").json() if entry["name"] == name)
    answer = post(f"calculations/{name}/", example, Accept_Language="ru").json()
    page = client.get(f"/calculations/{name}/")
    shared = client.get(f"/calculations/{name}/?{page.context['query']}")
    printed = " ".join(pdf_pages(client.get(f"/calculations/{name}/pdf/?{page.context['query']}").content))
    assert answer["formulas"]
    assert shared.context["report"]["figures"] == page.context["report"]["figures"]
    for formula in answer["formulas"]:
        assert f"<b>{formula['result']}</b>" in page.text
        assert formula["result"] in printed
    assert set(codes(post(f"calculations/{name}/", example | {"colour": 1}), 400)) == {"unknown_field"}


def values_of(spec):
    if isinstance(spec, Choice | Size):
        return st.sampled_from(list(spec.options if isinstance(spec, Choice) else spec.sizes))
    if type(spec) is Integer:
        return st.integers(spec.low, spec.high)
    if type(spec) is Number:
        return st.sampled_from([spec.low, spec.high]) | st.decimals(spec.low, spec.high, places=3)
    return st.booleans() if isinstance(spec, Flag) else st.none()


@pytest.mark.parametrize("name", CALCULATIONS)
@settings(max_examples=40)
@given(data=st.data())
def test_no_nan_and_no_crash_anywhere_in_range(name, data):
    calculation = CALCULATIONS[name]
    fields = calculation.inputs.fields
    changed = data.draw(st.lists(st.sampled_from(list(fields)), min_size=1, max_size=5))
    body = calculation.example | {field: data.draw(values_of(fields[field]), field) for field in changed}
    try:
        report = calculation(body, NORMS)
    except InputError:
        return
    assert dumps(report_json(calculation, report))
    assert not any(
        "nan" in x + y for p in report_context(calculation, report)["plots"] for d in p["lines"] for x, y in d["points"]
    )


def test_limits_at_zero():
    zero = np.float64(0)
    limits = [at_most("", "", zero, 1), at_least("", "", zero, 1), at_least("", "", 1, zero), at_most("", "", 1, zero)]
    assert dumps([limit.holds for limit in limits]) == b"[true,false,true,false]"


def test_a_bad_input_stays_on_the_page(client):
    typed = typed_example(CALCULATIONS["stopping-distance"]) | {"speed_kmh": "<fast>", "profile": "500: 6; 300"}
    page = client.get("/calculations/stopping-distance/", typed).text
    assert 'value="&lt;fast&gt;"' in page
    assert "2. Спуск, ‰: заполните" in page


def test_the_files_and_the_database_give_the_same_norms():
    for edition in ("rules-2025", "classic"):
        assert vars(catalogue.norms(edition)) == vars(shipped_norms(edition))


def test_edits_to_the_reference_data_change_results(post):
    def run(name):
        return post(f"calculations/{name}/", CALCULATIONS[name].example).json()

    models.Adhesion.objects.update(adhesion="0.05")
    models.RatioLimit.objects.filter(bound="max").update(ratio="0.5")
    assert {limit["code"] for limit in run("wagon-provision")["limits"] if not limit["holds"]} >= {
        "skid_20",
        "most_ratio",
    }
    models.ShoeType.objects.filter(code="cast_iron").update(friction_scale="0.3")
    assert run("shoe-friction")["friction"] == pytest.approx(0.091, abs=0.001)


def test_a_design_becomes_a_car_type(admin_client, post):
    design = CALCULATIONS["wagon-design"]
    form = {"code": "own", "name_ru": "Свой", "name_en": "Own"}
    failing = urlencode(typed_example(design) | {"cylinder_mm": 254, "a_mm": 100})
    assert admin_client.post(f"/calculations/wagon-design/save/?{failing}", form).status_code == 200
    assert (
        admin_client.post(f"/calculations/wagon-design/save/?{urlencode(typed_example(design))}", form).status_code
        == 302
    )
    designed = post("calculations/wagon-design/", design.example).json()
    answer = post("checks/", listed([wagon(load, type="own", shoes="composite") for load in (0, 68)])).json()
    assert [one["pressing_tf"] for one in answer["wagons"]] == [designed["empty_tf"], designed["medium_tf"]]
    assert (answer["findings"][0]["code"], answer["steps"][1]["grade"]) == ("pressing_calculated", "D")


def test_a_check_carries_its_stopping_distance(post):
    stop = post("checks/", grouped(33, axles=200, mass_t=4200, three_aspect_block=True)).json()["stopping"]
    assert stop["distance_m"] == pytest.approx(1279.4, abs=0.05)
    assert (stop["curve"][0], stop["curve"][-1], stop["allowed_distance_m"]) == ([0, 90], [1279.4, 0], 1300)
    assert post("checks/", grouped(20)).json()["stopping"] is None


def test_the_distance_never_changes_the_verdict(post):
    models.ShoeType.objects.update(calculated_friction="0.01")
    answer = post("checks/", SPECIMEN).json()
    assert (answer["verdict"], answer["max_speed_kmh"], answer["stopping"]["stops"]) == ("provided", 80, False)
