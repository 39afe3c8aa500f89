import json

import pytest

from brakeweb.cli import main
from tests.helpers import TESTED, pdf_pages
from tests.trains import SPECIMEN, grouped

pytestmark = pytest.mark.django_db


@pytest.fixture
def check(tmp_path, capsys):
    def run(request, *flags):
        path = tmp_path / "train.json"
        path.write_text(json.dumps(request), "utf-8-sig")
        return main(["check", str(path), "--lang", "en", *flags]), capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("request_", "code"),
    [(SPECIMEN, 0), (grouped(30), 1), (grouped(20), 1), (TESTED | {"tightness_ii_s": 20}, 1), ({}, 2)],
)
def test_exit_codes(check, request_, code):
    assert check(request_)[0] == code


def test_flags_override_the_file(check, tmp_path):
    _code, output = check(SPECIMEN, "--descent", "11,5", "--json", "--pdf", str(tmp_path / "out.pdf"))
    assert json.loads(output.out)["max_speed_kmh"] == 70
    assert "1320 (33)" in pdf_pages((tmp_path / "out.pdf").read_bytes())[0]


def test_errors_name_the_field(check, tmp_path):
    assert "Ruling descent, ‰: enter a number [descent_permille]" in check(SPECIMEN, "--descent", "steep")[1].err
    assert main(["check", str(tmp_path / "absent.json")]) == 2
