"""A row's figures against one another."""

import pytest

from calculations.portable.examples import made_up_number

from .files import A, B, read, refused, telegram, text

pytestmark = pytest.mark.django_db
LOCOMOTIVE, EIGHT_AXLE_TANK = "16300410", "79000006"
HEADER = ["Вагон", "Осей", "Тара, т", "Груз, т"]


def one(*row, **answers):
    consist, warnings = read(text([HEADER, row]), shoes="composite", **answers)
    return consist.axles, set(warnings)


@pytest.mark.parametrize(
    ("row", "axles", "code"),
    [
        ((A, 8, 23.5, 69), 4, "axles_corrected_8_4"),
        ((A, 6, 23.5, 69), 4, "axles_corrected_6_4"),
        ((EIGHT_AXLE_TANK, "", 24, 60), 4, "axles_corrected_8_4"),
        ((A, 8, 46, 69), 8, "axles_unlike_number"),
        ((A, 2, 23.5, 20), 2, "axles_unlike_number"),
        ((EIGHT_AXLE_TANK, 4, 49, 100), 4, "axles_unlike_number"),
        ((A, 4, 69, 23.5), 4, "tare_heavy"),
        ((A, 4, 12, 60), 4, "tare_doubtful"),
    ],
)
def test_axles_against_the_number_and_the_tare(row, axles, code):
    assert one(*row) == (axles, {code})


def test_sound_rows_and_answered_ones():
    assert one(EIGHT_AXLE_TANK, 8, 49, 120) == (8, set())
    assert one(A, 8, 23.5, 69, doubtful_axles="file") == (8, {"axles_doubtful"})


@pytest.mark.parametrize("first", [[1, LOCOMOTIVE, 192, ""], [1, "2ТЭ116-1234", 276, ""], [0, "Локомотив", 192, 0]])
def test_a_locomotive_is_named_as_the_cause_and_can_be_left_out(first):
    start = first[0] + 1
    content = text([["№", "Вагон", "Тара, т", "Груз, т"], first, [start, A, 23, 60], [start + 1, B, 23, 60]])
    assert refused(content) == [("file.row[2]", "locomotive")]
    consist, warnings = read(content, shoes="composite", locomotives="drop")
    assert (consist.mass_t, set(warnings)) == (166, {"locomotive_dropped"})


def test_a_locomotive_in_a_telegram():
    content = telegram("02").replace(made_up_number(20), LOCOMOTIVE)
    assert read(content)[1]["locomotive"] == read(content, locomotives="keep")[1]["locomotive"] == (20,)


@pytest.mark.parametrize("load", [0, "", "нет данных"])
@pytest.mark.parametrize("states", [("Гружёный УЗ", "Порожний"), ("Г", "П")])
def test_loaded_with_no_load_is_unknown_and_not_zero(post, load, states):
    content = text([["Вагон", "Тара, т", "Вес груза, т", "Отметка"], [A, 23, load, states[0]], [B, 23, 0, states[1]]])
    consist, warnings = read(content, shoes="composite", blank_loads="empty")
    assert (warnings, consist.mass_t) == ({"load_needed": (1,)}, None)
    wagons = [wagon | {"tare_t": 23} | ({"load_t": 0} if "load_t" in wagon else {}) for wagon in consist.wagons]
    answer = post("checks/", {"category": "freight_loaded", "descent_permille": 6, "wagons": wagons})
    assert answer.status_code == 400
    assert read(content, shoes="composite", missing_loads="empty")[0].mass_t == 46
