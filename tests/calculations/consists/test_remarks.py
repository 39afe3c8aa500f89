"""Words and marks that change the train, wherever they stand."""

import io

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font

from calculations.core.errors import InputError

from .files import CLEAN, HEADER, ROWS, A, B, C, read, refused, telegram, text, wagons, xlsx

pytestmark = pytest.mark.django_db
TABLE = [HEADER, *ROWS]
REMARKS = [
    ("автотормоза не действуют", "said_cut_out"),
    ("Тормоз вагона 1 неисправен", "said_cut_out"),
    ("без автотормозов", "said_cut_out"),
    ("перекрыт разобщительный кран", "said_cut_out"),
    ("brake inoperative", "said_cut_out"),
    ("ТОРМ.ВЫКЛ", "said_cut_out"),
    ("б/т", "said_cut_out"),
    ("Отцеплены, остаются на станции:", "said_detached"),
    ("исключён", "said_detached"),
    ("колодки чугунные", "said_cast_iron"),
    ("Тормоза исправны", None),
    ("Неисправен люк", None),
    ("ручной тормоз неисправен", None),
    ("Чугун передельный", None),
    ("Отцеплено вагонов: 0", None),
]


def with_column(caption, *cells):
    return text([[*HEADER, caption], *([*row, cell] for row, cell in zip(ROWS, cells, strict=True))])


def marked(rows, mark):
    book = openpyxl.load_workbook(io.BytesIO(xlsx(rows)))
    mark(book.active)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


@pytest.mark.parametrize(("remark", "code"), REMARKS)
def test_a_remark_is_warned_of_wherever_it_stands(remark, code):
    places = [text([*TABLE, [remark]]), text([[remark], *TABLE]), telegram(count=2) + remark]
    if "0" not in remark:
        places += [with_column("Примечание", remark, "", ""), telegram(count=1, note=remark)]
    for content in places:
        assert set(read(content, shoes="composite")[1]) == {code} - {None}


@pytest.mark.parametrize(
    ("caption", "on", "off"),
    [("Пролётка", "нет", "да"), ("Пролётка", 0, 1), ("Разобщительный кран", "открыт", "закрыт")],
)
def test_a_caption_and_its_cell_together(caption, on, off):
    assert read(with_column(caption, on, on, off))[1] == {"said_cut_out": (3,)}


def test_a_comment_a_strike_and_a_printed_header():
    commented = marked(TABLE, lambda sheet: setattr(sheet["A2"], "comment", Comment("тормоз выключен", "")))
    assert list(read(commented)[1]) == ["said_cut_out"]
    struck = marked(TABLE, lambda sheet: setattr(sheet["A4"], "font", Font(strike=True)))
    assert read(struck)[1] == {"said_detached": (3,)}
    assert wagons(marked(TABLE, lambda sheet: setattr(sheet.oddHeader.center, "text", "С хвоста"))) == CLEAN[::-1]


def test_a_footnote():
    content = text([HEADER, [f"{A}*", *ROWS[0][1:]], *ROWS[1:]])
    assert (wagons(content), read(content)[1]) == (CLEAN, {"number_starred": (1,)})


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (f"Концевой вагон № {A}", CLEAN[::-1]),
        (f"Последний вагон {A}", CLEAN[::-1]),
        (f"Last wagon;{A}", CLEAN[::-1]),
        (f"Первый вагон от локомотива {C}", CLEAN[::-1]),
        (f"Первый вагон {A}, последний вагон {C}", CLEAN),
        ("Нумерация от локомотива", CLEAN),
        ("Хвостовой сигнал установлен", CLEAN),
        ("ст. Хвостовая", CLEAN),
    ],
)
def test_the_ends_by_other_names(line, expected):
    assert wagons(f"{line}\n{text(TABLE)}") == expected


def test_the_locomotive_marks_the_head():
    assert wagons(with_column("Примечание", "", "", "за локомотивом")) == CLEAN[::-1]
    assert wagons(with_column("Примечание", "за локомотивом", "", "последний")) == CLEAN
    assert refused(text([["Локомотив со стороны последнего вагона"], *TABLE])) == [("direction", "answer_needed")]


@pytest.mark.parametrize(
    ("title", "warns"),
    [
        ("Поезд 2046, вес 300 т", True),
        ("Масса состава 299,5 т", True),
        ("16 осей", True),
        ("Осей: 16", True),
        ("в составе 4 полувагонов", True),
        ("Поезд;Путь;Вагонов\n2046;5;4", True),
        ("Поезд 2046, вес 208 т, 12 осей, 3 полувагона", False),
        ("Максимальная масса 6000 т", False),
        ("Вес 207850 кг", False),
    ],
)
def test_the_files_own_figures_show_a_lost_wagon(title, warns):
    """The three wagons have 12 axles and weigh 207.85 t."""
    assert list(read(f"{title}\n{text(TABLE)}")[1]) == ["total_mismatch"] * warns


def test_the_train_number_under_its_caption():
    assert read(text([["№ поезда", "Вес", "Длина"], [2046, 208, 3], *TABLE]))[0].train_number == "2046"


def loads(content, **answers):
    return [(wagon["number"], wagon["load_t"]) for wagon in read(content, **answers)[0].wagons]


@pytest.mark.parametrize("repeated", [True, False])
def test_a_row_for_each_container(repeated):
    rows = [["№", "Вагон", "Тара, т", "Контейнер", "Вес груза, т"]]
    for position, number in enumerate((A, B), 1):
        wagon = [position, number, 22]
        rows += [[*wagon, "TKRU3001230", 28], [*(wagon if repeated else [""] * 3), "TKRU4001230", 27]]
    assert refused(text(rows)) == [("repeated_rows", "answer_needed")]
    assert loads(text(rows), repeated_rows="sum") == [(A, 55), (B, 55)]
    assert loads(text(rows), repeated_rows="once") == [(A, 28), (B, 28)]
    assert read(text(rows), repeated_rows="sum", shoes="composite")[1] == {}


def test_a_merged_cell_speaks_for_its_rows_unless_it_is_a_load():
    assert wagons(marked(TABLE, lambda sheet: sheet.merge_cells("D3:D4"))) == CLEAN
    assert refused(marked(TABLE, lambda sheet: sheet.merge_cells("C2:C3"))) == [("file.row[2]", "merged_cell")]


NUMBERED = [["№", *HEADER], *([position, *row] for position, row in enumerate(ROWS, 1))]


@pytest.mark.parametrize("header", [NUMBERED[:1], []])
def test_a_list_over_two_sheets(header):
    content = xlsx(NUMBERED[:3], header + NUMBERED[3:])
    assert (wagons(content, train="3"), read(content, train="3")[1]) == (CLEAN, {})
    assert list(read(content, train="1")[1]) == ["sheets_continue"]


@pytest.mark.parametrize(
    ("under", "warnings"),
    [([[4, "", "", ""], [5, "", "", 0]], []), ([["Выключены тормоза:"], ["", B]], ["said_cut_out"])],
)
def test_rows_under_the_list_that_are_no_wagons(under, warnings):
    content = text([*NUMBERED, *under])
    assert (wagons(content), list(read(content)[1])) == (CLEAN, warnings)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (text([HEADER * 2, ROWS[0] + ROWS[2], ROWS[1]]), "side by side"),
        (telegram(count=3).replace("\n", " "), "line breaks"),
        (with_column("Позиция", 0, 0, 0), "start from 1"),
    ],
    ids=range(3),
)
def test_a_refusal_names_its_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)
