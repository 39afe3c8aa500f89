import pytest

from calculations.portable.examples import made_up_number

from .files import read, refused, telegram, xlsx

pytestmark = pytest.mark.django_db
WHOLE = telegram()
LINES = WHOLE.splitlines(keepends=True)
REPORT = "ВЦ УТИ 112 27.02 08-40\nПЕРЕЧЕНЬ ОПЕРАЦИЙ\n 01 62439641 0202 068\n"
SAME_TRAIN = {
    "02": telegram("02"),
    "902": telegram("902"),
    "spaced": WHOLE.replace("(:904", "( : 904").replace(":)", " : )"),
    "unclosed among reports": REPORT + WHOLE.replace(":)", "") + REPORT,
    "a page break": "".join([*LINES[:9], "\f ВЦ УТИ ЛИСТ 2\n", *LINES[9:]]).replace(":)", ""),
    "no note": telegram(note=""),
    "a note of digits": telegram(note="0734"),
    "zeros dropped": telegram("02", note="").replace(" 0 0 0 0 00/00 00000 000", ""),
    "index with plus signs": WHOLE.replace("0700 51 0779", "6980+637+7200"),
    "cp866": WHOLE.replace("\n", "\r\n").encode("cp866"),
    "in a workbook": xlsx([[line] for line in WHOLE.splitlines()]),
}


@pytest.mark.parametrize("name", SAME_TRAIN)
def test_a_telegram_as_it_arrives(name):
    consist, _warnings = read(SAME_TRAIN[name])
    assert (consist.mass_t, consist.axles, consist.train_number) == (1828, 80, "2046")
    assert [(w["number"], w["load_t"]) for w in consist.wagons] == [(made_up_number(n), 68) for n in range(1, 21)]
    assert {float(w.get("tare_t", 23.4)) for w in consist.wagons} == {23.4}


@pytest.mark.parametrize("code", ["02", "904"])
def test_no_cut_passes_as_the_whole_train(code):
    whole = telegram(code)
    for end in range(5, whole.index(made_up_number(20)) + 14, 7):
        assert refused(whole[:end])


@pytest.mark.parametrize(
    ("content", "code"),
    [
        ("".join(LINES[:-1]) + ":)", "cut_off"),
        ("".join(LINES[:5] + LINES[6:]), "positions_missing"),
        (WHOLE.replace(made_up_number(7), "6000O07"), "bad_line"),
        (WHOLE.replace(" 068 ", " 680 ", 1), "implausible"),
        (telegram("02", mass=183), "mass_mismatch"),
        (f"ГОЛ-{made_up_number(1)} ХВ-{made_up_number(21)}\n{WHOLE}", "cut_off"),
        (WHOLE.replace(" 01828 6 0000 0 0", ""), "bad_header"),
    ],
    ids=range(7),
)
def test_damage_is_refused(content, code):
    assert [found for _field, found in refused(content)] == [code]


@pytest.mark.parametrize(("header", "mass", "reported"), [(1829, 1829, False), (1835, 1835, True), (1700, 1828, True)])
def test_the_larger_mass_is_taken(header, mass, reported):
    consist, warnings = read(telegram(mass=header))
    assert (consist.mass_t, "mass_mismatch" in warnings) == (mass, reported)


def test_the_direction_and_the_train_are_asked():
    content = WHOLE + telegram(count=5, train=3811, direction=2)
    assert refused(content) == [("train", "answer_needed")]
    assert refused(content, train="2") == [("direction", "answer_needed")]
    assert read(content, train="2", direction="tail")[0].wagons[0]["number"] == made_up_number(5)


@pytest.mark.parametrize("mark", ["12,5 ", "СЕВ ", "- ", "7 ", "П-3 ЮГ ", "СЕВ", "*"])
@pytest.mark.parametrize("marked", [range(1, 21), [1], [20]], ids=["all", "first", "last"])
def test_sorting_marks(mark, marked):
    content = "".join(mark + line.lstrip() if at in marked else line for at, line in enumerate(LINES))
    for each in (content, content.replace(":)", "")):
        assert [wagon["number"] for wagon in read(each)[0].wagons] == [made_up_number(n) for n in range(1, 21)]


@pytest.mark.parametrize("joined", ["024'OXP", "024’ОХР", "024OXP", "024'"])
def test_a_tare_joined_to_its_note(joined):
    consist, _warnings = read(telegram("02", mass=20 * 92).replace("000 ОХРАНА", joined))
    assert {wagon["tare_t"] for wagon in consist.wagons} == {24}


def test_every_line_with_a_wagon_is_accounted_for():
    extra = f" 21 {made_up_number(21)} 0202 000"
    for content in (WHOLE + extra, extra + "\n" + WHOLE, WHOLE.replace(":)", f"\nприцеплен {made_up_number(21)}:)")):
        assert "numbers_unread" in read(content)[1]
    assert "numbers_unread" not in read(WHOLE + telegram(count=30, train=3811), train="1")[1]
    assert ("file.row[21]", "bad_line") in refused(WHOLE.replace(":)", f"{extra}:)"))
    assert ("file.row[22]", "bad_line") in refused(WHOLE.replace(":)", "\nСЕВ 21 6000O21 0202 000"))


def test_a_note_about_the_tail_outweighs_the_header():
    assert refused("Списан с хвоста\n" + WHOLE) == [("direction", "answer_needed")]
