import io
import json

import openpyxl
import pytest

from brakeweb.cli import main
from fleet.models import RegisteredWagon
from tests.calculations.consists.files import A, B, C, read, telegram, text, upload, xlsx

pytestmark = pytest.mark.django_db


def test_parsed_wagons_go_straight_into_a_check(client, post):
    parsed = upload(client, telegram("902"), shoes="composite").json()
    request = {
        "category": "freight_loaded",
        "descent_permille": 6,
        "wagons": parsed["wagons"],
        "mass_t": parsed["mass_t"],
    }
    answer = post("checks/", request).json()
    assert (answer["verdict"], answer["required_tf"], answer["actual_tf"]) == ("provided", 549, 560)


def test_shoes_are_never_assumed(client):
    parsed = upload(client, telegram()).json()
    assert not any("shoes" in wagon for wagon in parsed["wagons"])
    assert (parsed["findings"][0]["code"], parsed["findings"][0]["severity"]) == ("shoes_needed", "blocking")


def test_refusals(client):
    assert list(upload(client, telegram() * 2).json()["questions"][0]["options"]) == ["1", "2"]
    assert upload(client, telegram(), shoes="wood").json()["errors"][0]["field"] == "shoes"
    assert upload(client, telegram(), colour="red").json()["errors"][0]["code"] == "unknown_field"
    assert client.post("/api/v1/consists/parse/").status_code == 400
    assert upload(client, b" " * (5 * 2**20 + 1)).status_code == 413


def test_the_command_line_reads_a_consist(tmp_path, capsys):
    (tmp_path / "t.txt").write_bytes(telegram().encode("cp866"))
    command = ["check", str(tmp_path / "t.txt"), "--category", "freight_loaded", "--descent", "6"]
    assert main(command) == 2
    assert "--shoes" in capsys.readouterr().err
    assert (main([*command, "--shoes", "composite"]), main([*command, "--shoes", "cast_iron"])) == (0, 1)


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_an_export_reads_back_unchanged(client, kind):
    common = {"type": "freight", "axles": 4, "brake_on": True}
    wagons = [
        common
        | {"number": A, "tare_t": 23.5, "load_t": 68.25, "shoes": "composite", "mode": "loaded", "stroke_mm": 190},
        common | {"number": "01724301", "type": "coach", "tare_t": 56, "load_t": 4, "hand_brake": True},
        common | {"load_t": 0, "type": "dump_50", "brake_on": False, "pressing_tf": 3.25, "load_sensing": True},
    ]
    draft = {"wagons": wagons, "mass_t": 190.5, "train_number": "=1+1"}
    content = b"".join(client.post(f"/consist/export.{kind}", {"draft": json.dumps(draft)}).streaming_content)
    parsed = upload(client, content).json()
    assert {name: parsed[name] for name in draft} == draft
    if kind == "csv":
        assert ";'=1+1" in content.decode()
    else:
        assert "f" not in {cell.data_type for row in openpyxl.load_workbook(io.BytesIO(content)).active for cell in row}


def test_a_filled_template_is_read(client):
    header = b"".join(client.get("/consist/template.csv").streaming_content)
    sheet = openpyxl.load_workbook(io.BytesIO(b"".join(client.get("/consist/template.xlsx").streaming_content))).active
    assert [cell.value for cell in sheet[1]] == header.decode("utf-8-sig").strip().split(";")
    (wagon,) = read(header + f"{A};полувагон;4;23;60;чугунные;гружёный;вкл;да;7,5".encode())[0].wagons
    assert (wagon["mode"], wagon["hand_brake"], wagon["pressing_tf"]) == ("loaded", True, 7.5)


def test_the_register_fills_in_and_says_so(admin_client):
    rows = [["Вагон", "Тара", "Колодки", "Ручной тормоз", "Нажатие"], [A, 251, "ч", "да", 8], [B, 226, "к", "нет", 8]]
    assert upload(admin_client, xlsx(rows), "/register/").status_code == 200
    upload(admin_client, text([["Вагон", "Осей", "Тара"], [A, 4, ""]]), "/register/")
    parsed = upload(admin_client, text([["Вагон", "Груз, т"], [A, 60], [B, 0], [C, 60]]), shoes="composite").json()
    assert [(w["tare_t"], w["shoes"], w.get("pressing_tf")) for w in parsed["wagons"]] == [
        (25.1, "cast_iron", 8),
        (22.6, "composite", None),
        (23.8, "composite", None),
    ]
    assert {f["code"]: f["positions"] for f in parsed["findings"]}["register_tare_t"] == [1, 2]


def test_a_faulty_register_file_loads_nothing(admin_client, client):
    content = text([["Вагон", "Тара, т"], [A, 23], [A, 24]])
    assert "Строка 3" in upload(admin_client, content, "/register/").text
    assert upload(client, text([["Вагон", "Тара, т"], [A, 23]]), "/register/").status_code == 302
    assert not RegisteredWagon.objects.exists()
