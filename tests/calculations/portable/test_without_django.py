import json
import subprocess
import sys
from dataclasses import fields
from decimal import Decimal

import pytest

from brakeweb.operations.translations import words
from calculations.consists import Reading
from calculations.core.errors import InputError
from calculations.portable.consist_request import request_from_file
from calculations.portable.examples import made_up_number
from calculations.portable.exported import editions_of, import_norms, import_register
from fleet import catalogue
from fleet.models import Category, RegisteredWagon
from tests.calculations.consists.files import telegram
from tests.trains import ROOT

pytestmark = pytest.mark.django_db
ABSENT = ("django", "rest_framework", "numpy", "scipy", "fleet", "brakeweb", "certificates")
PROGRAM = f"""
import sys
sys.modules.update(dict.fromkeys({ABSENT}))
from {__package__}.without_django import main
main()
"""
TYPED = {
    "category": "freight_loaded",
    "descent_permille": "6",
    "mass_t": "3 000,5",
    "axles": "200",
    "groups": [{"axles": "200", "pressing_tf": "7,0"}],
    "charging_pressure_kgf_cm2": "5,1",
    "tail_pressure_kgf_cm2": "3,9",
}


def test_a_process_with_neither_django_nor_numpy_gives_the_servers_answer(client):
    """The site has raised the norm to 35, so 1,828 t need 640 tf. With 560 the train is 5 short: 80 − 10 km/h."""
    Category.objects.filter(code="freight_loaded").update(norm_tf=35, composite_allowance=False)
    line = {"category": "freight_loaded", "descent_permille": 6, "locomotive_series": "ВЛ80С", "ground": "pick_up"}
    given = {"norms": catalogue.exported(), "words": words("ru"), "telegram": telegram(), "line": line}
    done = subprocess.run(
        [sys.executable, "-c", PROGRAM],
        input=json.dumps(given | {"draft": json.dumps(TYPED), "register": RegisteredWagon.exported()}).encode(),
        cwd=ROOT,
        capture_output=True,
    )
    assert done.returncode == 0, done.stderr.decode()
    answer = json.loads(done.stdout)
    assert (answer["result"]["required_tf"], answer["result"]["actual_tf"]) == (640, 560)
    assert answer["text"].splitlines()[:2] == [
        "ТОЛЬКО С ПОНИЖЕННОЙ СКОРОСТЬЮ: до 70 км/ч",
        "Опробование: замеры не внесены.",
    ]
    assert answer["typed"] == ["Отправление запрещено", "Давление в хвосте, кгс/см²: 3,9, вне нормы (не менее 4,8)."]
    assert (answer["may_go_on"], answer["stalled"]) == (False, 45)

    body = {
        name: value
        for name, value in answer["request"].items()
        if name not in ("locomotive_series", "ground", "train_number")
    }
    served = client.post("/api/v1/checks/", body, content_type="application/json").json()
    assert served["stopping"]["stops"]
    assert answer["result"] == served | {"stopping": None}


@pytest.mark.parametrize("edition", ["rules-2025", "classic"])
def test_exported_norms_come_back_to_the_type_and_the_digit(edition):
    stored, back = catalogue.norms(edition), import_norms(catalogue.exported(edition))
    assert [repr(getattr(back, field.name)) for field in fields(back)] == [
        repr(getattr(stored, field.name)) for field in fields(stored)
    ]


def test_an_edition_that_was_not_exported_is_refused():
    find = editions_of(catalogue.norms("classic"))
    assert find(None).edition == find("classic").edition == "classic"
    with pytest.raises(InputError, match="Unknown edition"):
        find("rules-2025")


def test_norms_exported_for_other_code_are_refused_and_an_edit_shows():
    before = json.loads(catalogue.exported())
    with pytest.raises(ValueError, match="Export them again"):
        import_norms(json.dumps(before | {"format": 0}))
    Category.objects.update(speed_step_kmh=10)
    assert json.loads(catalogue.exported())["revision"] != before["revision"]


def test_a_file_takes_the_exported_register_and_is_refused_as_on_the_site(norms):
    number = made_up_number(1)
    RegisteredWagon.load([{"number": number, "tare_t": Decimal("27.1"), "shoes": "cast_iron"}])
    register, header = import_register(RegisteredWagon.exported()), "Номер вагона;Тара, т;Груз, т\n"
    (wagon,) = request_from_file(f"{header}{number};;58\n".encode(), Reading(norms, {}), register)["wagons"]
    assert (wagon["tare_t"], wagon["shoes"]) == (Decimal("27.1"), "cast_iron")
    with pytest.raises(InputError) as raised:
        request_from_file(f"{header}12345674;96;0\n{number};;58\n".encode(), Reading(norms, {}), register)
    assert "locomotive" in [error.code for error in raised.value.errors]
