"""Captions whose words could be taken for their opposite, or for another mass."""

import pytest

from .files import A, B, C, read, refused, text, upload

pytestmark = pytest.mark.django_db


def listed(columns, *, load=True):
    base = {"Вагон": [A, B, C], "Тара, т": [23, 24, 22]} | ({"Груз, т": [68, 69, 67]} if load else {}) | columns
    return text([list(base), *zip(*base.values(), strict=True)])


def found(content, field, **answers):
    consist, warnings = read(content, shoes="composite", **answers)
    return [wagon.get(field) for wagon in consist.wagons], set(warnings)


@pytest.mark.parametrize(("yes", "no"), [(1, 0), ("да", "нет"), ("+", "-")])
@pytest.mark.parametrize(
    ("caption", "yes_is_on"),
    [
        ("Тормоз вкл/выкл", True),
        ("Тормоз (1-вкл, 0-выкл)", True),
        ("Тормоз (0 - выключен)", True),
        ("Тормоз (выкл=0, вкл=1)", True),
        ("Brake on/off", True),
        ("Тормоз исправен/не исправен", True),
        ("Гальма увімк/вимк", True),
        ("Тормоз включён (да/нет)", True),
        ("Тормоз (да/нет)", True),
        ("Тормоз (0-вкл, 1-выкл)", False),
        ("Тормоз выключен (1-да, 0-нет)", False),
        ("Тормоз не работает", False),
        ("Нет тормоза", False),
    ],
)
def test_a_yes_means_what_the_caption_says(caption, yes_is_on, yes, no):
    assert found(listed({caption: [yes, yes, no]}), "brake_on") == ([yes_is_on, yes_is_on, not yes_is_on], set())


@pytest.mark.parametrize("caption", ["Тормоз выкл/вкл", "Тормоз не выключен", "Тормоз: 1 выкл 0 вкл"])
def test_an_unclear_caption_is_asked_about(caption):
    content = listed({caption: [1, 1, 0]})
    assert refused(content) == [("brake_marks", "answer_needed")]
    assert found(content, "brake_on", brake_marks="off")[0] == [False, False, True]
    assert found(listed({caption: ["вкл", "вкл", "выкл"]}), "brake_on") == ([True, True, False], set())


@pytest.mark.parametrize("caption", ["Тормоз вкл/выкл", "Состояние тормоза"])
def test_a_dash_among_blanks_is_a_brake_cut_out(caption):
    assert found(listed({caption: ["", "", "-"]}), "brake_on") == ([True, True, False], {"brake_assumed"})


def test_a_dash_beside_cut_out_brakes_is_a_blank():
    assert found(listed({"Тормоз": ["-", "-", "выкл"]}), "brake_on") == ([True, True, False], {"brake_assumed"})
    assert found(listed({"Тормоз": ["вкл", "-", "выкл"]}), "brake_on")[0] == [True, False, False]


@pytest.mark.parametrize(("caption", "no"), [("Без ручного тормоза", True), ("Ручной тормоз неисправен", None)])
def test_a_hand_brake_under_a_negative_caption(caption, no):
    assert found(listed({caption: ["да", "нет", "да"]}), "hand_brake")[0] == [False, no, False]


@pytest.mark.parametrize(
    ("caption", "values"),
    [
        ("Масса груза брутто, т", [68, 69, 67]),
        ("Cargo gross weight, t", [68, 69, 67]),
        ("Вес нетто (брутто - тара), т", [68, 69, 67]),
        ("Вес груза с тарой контейнера, т", [68, 69, 67]),
        ("Брутто контейнеров, т", [68, 69, 67]),
        ("Вес груза, тыс. кг", [68, 69, 67]),
        ("Брутто (тара + нетто), т", [91, 93, 89]),
        ("Вес вагона с грузом, т", [91, 93, 89]),
    ],
)
def test_the_cargos_gross_is_the_load_and_the_wagons_is_not(caption, values):
    assert found(listed({caption: values}, load=False), "load_t")[0] == [68, 69, 67]


@pytest.mark.parametrize(
    ("columns", "name"),
    [
        ({"Масса груза брутто, т": [91, 93, 89]}, "column_3"),
        ({"Масса груза (брутто), т": [68] * 3, "Масса груза (нетто), т": [66] * 3}, "load_column"),
        ({"Вес груза план": [40] * 3, "Факт": [68, 69, 67]}, "load_column"),
    ],
)
def test_a_doubtful_load_is_asked_about(columns, name):
    assert refused(listed(columns, load=False)) == [(name, "answer_needed")]


@pytest.mark.parametrize("weighed", [[68, 0, 0], [0, 0, 0]])
def test_a_chosen_column_does_not_empty_wagons_in_silence(weighed):
    content = listed({"Вес по накладной, т": [68, 69, 67], "Вес по весам, т": weighed}, load=False)
    assert "column_unused" in found(content, "load_t", load_column="4")[1]


def test_load_columns_can_be_added_up():
    content = listed({"Уголь, т": [68, 0, 30], "Кокс, т": [0, 46, 20]}, load=False)
    assert found(content, "load_t", load_column="sum") == ([68, 46, 50], set())


@pytest.mark.parametrize(("values", "warnings"), [([68, 69, 67], {"column_doubtful"}), ([91, 93, 89], set())])
def test_an_answered_gross_mass_is_held_against_its_values(values, warnings):
    assert found(listed({"Масса, т": values}, load=False), "load_t", column_3="gross_t")[1] == warnings


@pytest.mark.parametrize(
    ("columns", "warnings"),
    [
        ({"Вес контейнеров, т": [8] * 3}, {"column_unused"}),
        ({"Тара контейнера": [3900] * 3}, {"column_unused"}),
        ({"Нажатие на ось факт., тс": [3.5] * 3}, {"column_unused"}),
        ({"Состав": ["А-12", "А-12", "А-13"]}, {"several_trains"}),
        ({"№ пути": [3, 5, 5]}, {"several_trains"}),
        ({"Номер вагона в составе поезда": [""] * 3}, {"positions_blank"}),
        ({"Путь": [3] * 3, "Количество контейнеров": [2] * 3, "№": [""] * 3}, set()),
    ],
    ids=str,
)
def test_an_unread_column_that_changes_the_train_is_named(columns, warnings):
    assert found(listed(columns), "load_t") == ([68, 69, 67], warnings)


def test_loads_under_a_strange_caption_are_not_offered_as_empty(client):
    answer = upload(client, listed({"Вес ГП, т": [68, 69, 67]}, load=False)).json()
    assert "Вес ГП" in answer["errors"][0]["message"]
    assert "blank_loads" not in [question["name"] for question in answer["questions"]]


@pytest.mark.parametrize(
    ("columns", "field", "values"),
    [
        ({"Место в составе": ["3-й", "1-й", "2-й"]}, "number", [B, C, A]),
        ({"№ с головы": [2, 1, 3], "№ с хвоста": [2, 3, 1]}, "number", [B, A, C]),
        ({"Осность": ["4-осный", "4-х осный", 4]}, "axles", [4, 4, 4]),
        ({"Режим": ["равнинный", "авто", "ГР"]}, "mode", [None, None, "loaded"]),
        ({"Колодки": ["ТИИР-300", "ч", "к"]}, "shoes", ["composite", "cast_iron", "composite"]),
        ({"Воздухораспределитель": ["включен", "перекрыт", "включен"]}, "brake_on", [True, False, True]),
        ({"Груз, т": [68, "-//-", "то же"]}, "load_t", [68, 68, 68]),
    ],
    ids=str,
)
def test_ordinary_values_are_read_quietly(columns, field, values):
    assert found(listed(columns), field) == (values, set())


def test_the_order_of_departure_beats_that_of_arrival():
    assert found(listed({"№ по прибытию": [2, 3, 1], "№ по отправлению": [1, 2, 3]}), "number")[0] == [A, B, C]


@pytest.mark.parametrize(
    "rows",
    [
        [["Вагон", "Масса", ""], ["", "тара", "нетто"], ["", "кг", "кг"], [A, 23000, 68000], [B, 23000, 69000]],
        [["Вагон", "Тара", "Нетто"], [A, "23 т", "68 тн"], [B, "23 т", "69 тн"]],
    ],
)
def test_a_unit_below_the_caption_is_no_guess(rows):
    assert found(text(rows), "load_t") == ([68, 69], set())


def test_a_column_of_trains():
    assert refused(listed({"№ п-да": [2046, 2046, 2048]})) == [("train", "answer_needed")]
    consist, _warnings = read("Поезд № 2046\n" + listed({"Прибыл с поездом №": [3001, 3003, 3003]}), train="3")
    assert (len(consist.wagons), consist.train_number) == (3, "2046")
