"""Columns are judged by their values as well as their captions."""

import pytest

from .files import A, B, C, D, read, refused, text

pytestmark = pytest.mark.django_db
NUMBERS, LOADS, TARES = [A, B, C, D], [68.5, 69, 0, 70], [23.5, 23.1, 22.8, 24]
WAYBILLS = [41000001, 41000002, 41000003, 41000004]
OTHERS = ["53102000", "53102372", "53102745", "53103115"]


def table(*columns):
    return text(zip(*([caption, *values] for caption, values in columns), strict=True))


def plain(*columns):
    return table(("Вагон", NUMBERS), ("Тара, т", TARES), ("Груз, т", LOADS), *columns)


def taken(content, field="number", **answers):
    consist, warnings = read(content, shoes="composite", **answers)
    return [wagon.get(field) for wagon in consist.wagons], set(warnings)


@pytest.mark.parametrize(
    "decoy",
    [
        ("Номер", WAYBILLS),
        ("№", ["2025-01-28", "2025-01-29", "2025-01-30", "2025-01-31"]),
        ("", [20250128, 20250129, 20250130, 20250131]),
        ("Отправитель", [OTHERS[0]] * 4),
        ("Номер до перенумерации", OTHERS),
    ],
    ids=lambda decoy: decoy[0],
)
def test_the_wagon_number_is_the_one_that_passes_its_check(decoy):
    assert taken(table(decoy, ("Единица", NUMBERS), ("Тара, т", TARES), ("Груз, т", LOADS))) == (NUMBERS, set())


def test_a_caption_against_the_check_digits_is_asked_about():
    content = table(("Номер вагона", WAYBILLS), ("Номер накладной", NUMBERS), ("Груз, т", LOADS))
    assert refused(content) == [("number_column", "answer_needed")]
    assert taken(content, number_column="2")[0] == NUMBERS


def test_a_second_list_alongside_is_never_left_out_in_silence():
    content = plain(("Вагон", OTHERS))
    assert refused(content) == [("number_column", "answer_needed")]
    assert taken(content, number_column="1") == taken(content, column_4="ignore") == (NUMBERS, {"column_unused"})


@pytest.mark.parametrize(
    "decoy",
    [
        ("Груз", [161005, 161005, 421034, 141139]),
        ("Груз", [42100, 42100, 42100, 42100]),
        ("Груз", ["Руда", "Руда", "Руда", "Уголь"]),
        ("Опасность груза", [1, 3, 3, 2]),
        ("Грузоподъёмность, т", [70, 70, 69, 75]),
        ("Загрузка, %", [98, 99, 0, 100]),
        ("Вес груза, кг", [68500, 69000, 0, 70000]),
    ],
    ids=lambda decoy: decoy[0],
)
def test_the_load_is_the_column_that_fits_wagons(decoy):
    content = table(("Вагон", NUMBERS), ("Тара, т", TARES), decoy, ("Масса по ЭТРАН, тн", LOADS))
    assert taken(content, "load_t") == (LOADS, set())


@pytest.mark.parametrize(
    ("columns", "field"),
    [
        ([("Вес по накладной, т", LOADS), ("Вес по весам, т", [60, 69, 0, 70])], "load_column"),
        ([("Подъёмная сила, т", [70] * 4), ("Кол-во", LOADS)], "load_column"),
        ([("Вес, т", [92, 92.1, 22.8, 94])], "column_2"),
        ([("Вес вагона, т", TARES)], "column_2"),
        ([("Груз", [16100] * 4)], "file"),
    ],
)
def test_a_load_in_doubt_is_asked_about(columns, field):
    assert [name for name, _code in refused(table(("Вагон", NUMBERS), *columns))] == [field]


def test_a_gross_mass_under_a_vague_caption():
    content = table(("Вагон", NUMBERS), ("Тара, т", TARES), ("Вес, т", [92, 92.1, 22.8, 94]))
    assert taken(content, "load_t", column_3="gross_t") == (LOADS, set())
    assert refused(table(("Вагон", [A]), ("Брутто, т", [92])), blank_loads="empty") == [("file.row[2]", "required")]


@pytest.mark.parametrize(
    ("caption", "warnings"),
    [
        ("Пор. номер", set()),
        ("Место в поезде", set()),
        ("Нпп", {"column_guessed"}),
        ("Очередь подачи", {"column_guessed"}),
    ],
)
def test_positions_are_a_permutation(caption, warnings):
    assert taken(plain((caption, [2, 4, 1, 3]))) == ([C, A, D, B], warnings)


def test_a_count_of_the_rows_gives_way_to_the_place_in_the_train():
    assert taken(plain(("№ п/п", [1, 2, 3, 4]), ("Номер по порядку", [2, 4, 1, 3]))) == ([C, A, D, B], set())


@pytest.mark.parametrize(
    ("column", "brakes"),
    [
        (("Состояние автотормоза", ["исправен", "неисправен", "вкл", "вкл"]), [True, False, True, True]),
        (("Тормоз выключен", ["", "да", "нет", "выкл"]), [True, False, True, False]),
        (("А/т", ["вкл", "выкл", "вкл", "вкл"]), [True, False, True, True]),
    ],
)
def test_brakes_under_other_captions(column, brakes):
    assert taken(plain(column), "brake_on")[0] == brakes


@pytest.mark.parametrize(
    "column",
    [
        ("Ряд", [1, 2, 4, 5]),
        ("№ в сцепе", [15, 22, 23, 46]),
        ("Трафарет", [25.5, 25.1, 24.9, 25]),
        ("Автотормоз годен", ["да", "нет", "да", "да"]),
        ("Тормозных осей", [4, 0, 4, 4]),
        ("Материал", ["чугунные"] * 4),
    ],
    ids=lambda column: column[0],
)
def test_an_unread_column_that_may_matter_is_named(column):
    assert "column_unused" in taken(table(("Вагон", NUMBERS), ("Груз, т", LOADS), column))[1]


@pytest.mark.parametrize(
    "column",
    [("Сост.", ["пор."] * 4), ("Наименование груза", ["Вагоны порожние"] * 4), ("Груз", ["порожний"] * 4)],
    ids=lambda column: column[0],
)
def test_an_empty_train_needs_no_load_column(column):
    assert taken(table(("Вагон", NUMBERS), ("Тара, т", TARES), column), "load_t") == ([0] * 4, set())


@pytest.mark.parametrize("words", ["Контейнеры порожние", "Гружёный", "исправен"])
def test_a_train_is_not_empty_for_want_of_loads(words):
    assert refused(table(("Вагон", NUMBERS), ("Статус", [words] * 4))) == [("file", "column_needed")]


@pytest.mark.parametrize("words", ["нет данных", "Н.Д.", "не указана", "отсутствует", "невідомо"])
def test_an_unknown_tare_is_assumed_and_an_unknown_load_is_not(words):
    assert taken(table(("Вагон", [A]), ("Тара, т", [words]), ("Груз, т", [60])), "load_t") == ([60], {"tare_assumed"})
    assert refused(table(("Вагон", [A, B]), ("Груз, т", [60, words])))[0][0] == "file.row[3]"


def test_a_local_kind_is_left_to_the_number():
    assert taken(plain(("Тип вагона", ["люковой", 60, "инновационный", "12-132"])), "type") == (["freight"] * 4, set())
    private = table(("Вагон", OTHERS[:1]), ("Тара, т", [24]), ("Груз, т", [60]), ("Тип", ["спецвагон"]))
    assert taken(private)[1] == {"type_unread"}
    assert taken(plain(("Род", ["ПР"] * 4), ("Тип по паспорту", ["Думпкар"] * 4)))[1] == {"said_special"}


def test_a_table_with_no_column_in_use_says_so():
    content = table(("Вагон", NUMBERS), ("Статус", ["Порожний"] * 4))
    assert "number_missing" in taken(content, column_1="ignore")[1]
