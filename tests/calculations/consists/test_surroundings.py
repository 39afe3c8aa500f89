"""What stands around a table: its direction, its train's number, totals, and wagons that are not in it."""

import io

import openpyxl
import pytest

from .files import CLEAN, HEADER, ROWS, A, B, C, D, read, refused, text, wagons, xls, xlsx

pytestmark = pytest.mark.django_db
TABLE = [HEADER, *ROWS]


def around(line):
    return [text([line, *TABLE]), text([*TABLE, line])]


@pytest.mark.parametrize(
    "line",
    [
        ["Перепись: хвост"],
        ["Сторона списывания", "", "ХВОСТ", "Путь"],
        ["Список с хвостовой части"],
        ["Нумерація з хвоста поїзда"],
        ["Направление (голова/хвост)", "Хвост"],
        ["Хвостовой вагон", A],
        [f"Головной вагон № {C}"],
    ],
    ids=str,
)
def test_words_for_the_tail_are_obeyed(line):
    assert [wagons(content) for content in around(line)] == [CLEAN[::-1]] * 2


@pytest.mark.parametrize(
    "line",
    [
        ["От головы к хвосту"],
        ["Направление переписи", "Голова"],
        ["Хвостовой вагон", C],
        ["Головко, хвосты обогащения"],
    ],
    ids=str,
)
def test_words_for_the_head_need_no_question(line):
    assert [(wagons(content), read(content)[1]) for content in around(line)] == [(CLEAN, {})] * 2


@pytest.mark.parametrize(
    "line",
    [
        ["Хвост"],
        ["Не с хвоста"],
        ["Толкач с хвоста"],
        ["Порядок: обратный"],
        ["Признак списывания: 2"],
        [f"Хвостовой {B}"],
    ],
    ids=str,
)
def test_unclear_words_are_asked_about(line):
    for content in around(line):
        assert refused(content) == [("direction", "answer_needed")]
        assert wagons(content, direction="tail") == CLEAN[::-1]


def test_the_direction_in_other_places():
    def with_column(caption, *cells):
        return text([[*HEADER, caption], *([*row, cell] for row, cell in zip(ROWS, cells, strict=True))])

    assert wagons(with_column("Направление переписи", "Хвост", "Хвост", "Хвост")) == CLEAN[::-1]
    assert wagons(with_column("Примечание", "хвостовой", "", "")) == CLEAN[::-1]
    assert wagons(with_column("Примечание", "", "", "хвостовой")) == CLEAN
    assert wagons(with_column("№ с хвоста", 1, 2, 3)) == CLEAN[::-1]
    assert wagons(text([["Поезд", "Направление переписи"], [2046, "Хвост"], *TABLE])) == CLEAN[::-1]
    for content in (
        xlsx([["Нумерация с хвоста"]], TABLE),
        text([["С головы"], *TABLE, ["С хвоста"]]),
        with_column("", "", "Направление переписи", "Хвост"),
        with_column("Направление переписи", "", "", "Хвост"),
    ):
        assert refused(content) == [("direction", "answer_needed")]


def test_an_answer_against_the_file_is_flagged():
    assert "direction_doubtful" in read(text([["Нумерация с хвоста"], *TABLE]), direction="head")[1]


@pytest.mark.parametrize(
    ("line", "number"),
    [
        (["Ведомость поезда № 2046Т от 28.01.2025"], "2046Т"),
        (["Индекс поезда 4800 512 4900", "Поезд 2046"], "2046"),
        (["Номер поезда:", "", 2046], "2046"),
        (["Поезд № 4800+512+4900"], None),
        (["Поезд №", "2025-01-28"], None),
        (["Поезд №", 4800, 512, 4900], None),
        (["Индекс поезда", 4800], None),
        (["Дата отправления поезда 28.01.2025"], None),
        (["Поезд 28 января"], None),
        (["Вес поезда", 5400], None),
    ],
    ids=str,
)
def test_a_train_number_only_from_where_it_is_one(line, number):
    assert read(text([line, *TABLE]))[0].train_number == number


def test_an_index_in_the_train_column_is_no_number():
    assert read(text([[*HEADER, "Поезд"], *([*row, "4800-512-4900"] for row in ROWS)]))[0].train_number is None


@pytest.mark.parametrize(
    "footer",
    [
        [["Всего", 69.6, 138.25], ["ПГК", "", 68.25], ["ФГК", "", 70], ["Составил", "Иванов", "28.01.2025"]],
        [["Итого ПГК", "", 68.25], ["Итого ФГК", "", 70]],
        [["Всего вагонов: 3"], ["в т.ч. гружёных: 2 вагона"], ["Выключенных тормозов: нет"]],
        [["Масса поезда", "", 207.85]],
        [[f"Накладная № {D}"]],
    ],
    ids=range(5),
)
def test_ordinary_footers_pass_quietly(footer):
    content = text([*TABLE, *footer])
    assert (wagons(content), read(content)[1]) == (CLEAN, {})


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (text([*TABLE, [f"Прицеплен {D}"]]), "numbers_unread"),
        (text([[f"и ещё вагон {D}"], *TABLE]), "numbers_unread"),
        (text([*TABLE, ["Итого", 69.6, 138.25, D]]), "numbers_unread"),
        (xlsx([[f"Добавить вагон {D}"]], TABLE), "numbers_unread"),
        (text([*TABLE, ["Итого", 69.6, 138.25], ["", 23, 60]]), "rows_doubtful"),
        (text([["#REF!"] * 5, *TABLE]), "rows_doubtful"),
        (text([*TABLE, [f"У вагона {A} тормоз выключен"]]), "said_cut_out"),
        (text([["Вагонов в составе: 4"], *TABLE]), "total_mismatch"),
        (xlsx([*TABLE, ["=Лист2!A1", "=Лист2!B1", "=Лист2!C1"], ["Составил"]]), "rows_doubtful"),
        (xlsx([*TABLE, ["=Лист2!A1", "=Лист2!B1", "=Лист2!C1"]]), "rows_doubtful"),
    ],
    ids=range(10),
)
def test_what_may_be_a_wagon_is_named(content, code):
    assert (wagons(content), list(read(content)[1])) == (CLEAN, [code])


def test_a_hidden_sheet_is_not_a_second_train():
    book = openpyxl.load_workbook(io.BytesIO(xlsx(TABLE, TABLE)))
    book.worksheets[1].sheet_state = "hidden"
    book.save(buffer := io.BytesIO())
    assert wagons(buffer.getvalue()) == CLEAN


@pytest.mark.parametrize("at", [1, 2, 4])
def test_error_rows_in_an_xls_that_only_one_library_opens(at):
    """A number whose format is not in the file stops xlrd, the one library that tells an error from a blank."""
    content = bytearray(xls([*TABLE[:at], ["#REF!"] * 5, *TABLE[at:]]))
    number = content.index(b"\xbd\x00\x12\x00")
    content[number + 8 : number + 10] = b"\xff\x0f"
    content = bytes(content)
    assert "rows_doubtful" in read(content)[1]


def test_an_error_row_belongs_to_every_train():
    rows = [[*HEADER, "Поезд"], [*ROWS[0], 2046], ["#REF!"] * 6, [*ROWS[1], 3811]]
    assert {field for train in "12" for field, _code in refused(text(rows), train=train)} == {"file.row[3]"}


def test_a_second_table_with_other_columns_is_refused():
    assert refused(text([*TABLE, ["Вагон", "Груз, т", "Тара, т"], [D, 20, 23]])) == [("file.row[5]", "columns_change")]


def test_titles_that_name_both_end_wagons():
    content = text([["Станция", "Узловая"], ["Головной вагон", A], ["Хвостовой вагон", C], *TABLE])
    assert (wagons(content), read(content)[1]) == (CLEAN, {})


def test_a_block_of_the_title_is_not_the_header():
    content = text([["Номер поезда", "Тара, т", "Вес, т", "Осей"], [2046, 47, 137, 8], ["Вагон", "Груз, т"], [A, 68]])
    assert read(content)[0].wagons[0]["load_t"] == 68


def test_a_header_of_two_rows_repeated_on_the_next_page():
    header = [["Вагон", "Вес, т", "", *HEADER[3:]], ["", "тара", "нетто", "", ""]]
    assert wagons(text([*header, ROWS[0], *header, *ROWS[1:]])) == CLEAN


def test_a_numberless_row_under_several_trains_is_named_for_each():
    content = text([[*HEADER, "Поезд"], [*ROWS[0], 2046], [*ROWS[1], 3811], ["платформа", 21, 40]])
    assert [list(read(content, train=train)[1]) for train in "12"] == [["rows_doubtful"]] * 2
