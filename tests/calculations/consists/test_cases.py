"""Small made-up files, each after a real one, against what they hold."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

from calculations.core.errors import InputError

from .files import read

pytestmark = pytest.mark.django_db
FOLDER = Path(__file__).parent / "cases"
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"), parse_float=Decimal)
# What the file really lacks, and the one list that is turned round.
FAIR_WARNINGS = {"tare_assumed", "direction"}


def cases(key):
    return [name for name, expected in EXPECTED.items() if key in expected]


@pytest.mark.parametrize("name", cases("wagons"))
def test_an_ordinary_file_is_read_right_and_quietly(name):
    consist, warnings = read((FOLDER / name).read_bytes(), shoes="composite")
    found = {
        "wagons": len(consist.wagons),
        "first": consist.wagons[0]["number"],
        "last": consist.wagons[-1]["number"],
        "load_t": sum(wagon["load_t"] for wagon in consist.wagons),
        "tare_t": sum(wagon.get("tare_t", 0) for wagon in consist.wagons),
        "mass_t": consist.mass_t,
        "train_number": consist.train_number,
    }
    assert {key: found[key] for key in EXPECTED[name]} == EXPECTED[name]
    assert set(warnings) <= FAIR_WARNINGS


@pytest.mark.parametrize("name", cases("queried"))
def test_a_doubtful_wagon_is_named(name):
    _consist, warnings = read((FOLDER / name).read_bytes(), shoes="composite")
    (positions,) = (positions for code, positions in warnings.items() if code not in FAIR_WARNINGS)
    assert EXPECTED[name]["position"] in positions


@pytest.mark.parametrize(
    ("name", "says"), [("position-po-poryadku-gaps.csv", "1-14, 16-21, 24-45"), ("waybill-one-line.xml", "XML")]
)
def test_a_refusal_names_its_cause(name, says):
    with pytest.raises(InputError, match=says):
        read((FOLDER / name).read_bytes())
