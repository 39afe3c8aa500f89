import io
import zipfile

import openpyxl
import pytest

from calculations.portable.examples import made_up_number

from .files import CLEAN, COACH, HEADER, ROWS, A, B, C, D, ods, read, refused, text, wagons, xls, xlsx

pytestmark = pytest.mark.django_db
TABLE = [HEADER, *ROWS]
REST = [row[3:] for row in ROWS]


def masses(*pairs):
    return [[number, *pair, *rest] for number, pair, rest in zip((A, B, C), pairs, REST, strict=True)]


SAME_TRAIN = {
    **{name: text(TABLE).encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "cp866")},
    **{f"separator {separator!r}": text(TABLE, separator) for separator in (",", "\t", "|", "   ", " ; ")},
    "upper case in cp866": text(TABLE).upper().encode("cp866"),
    "xlsx": xlsx(TABLE),
    "xls": xls(TABLE),
    "ods": ods(TABLE),
    "numbers as floats": xlsx([HEADER, *([float(row[0]), *row[1:]] for row in ROWS)]),
    "a later sheet": xlsx([["Отчёт"], ["Составил", "оператор"]], TABLE),
    "old line ends": text(TABLE).replace("\n", "\r"),
    "decimal commas": "sep=;\r\n" + text(TABLE).replace(".", ","),
    "titles and totals": text(
        [["Ведомость"], [], HEADER, [1, 2, 3, 4, 5], ROWS[0], ["Итого", 23.5, 68.25], [""] * 5, HEADER, *ROWS[1:]]
    )
    + "Всего;69,6;138,25\nПодпись\n",
    "a total with no word": text([*TABLE, ["", 69.6, 138.25, "", ""]]),
    "ukrainian": text([["Номер вагону", "Тара (т)", "Вага вантажу, т", "Колодки", "Гальмо"], *ROWS]),
    "look-alikes": text([["HOMEP BAГOHA", "Tapa, т", "Bec нeттo", "Koлoдки", "Topмoз"], *ROWS]),
    "interface names": text([["number", "tare_t", "load_t", "shoes", "brake_on"], *CLEAN], ","),
    "short forms": text(TABLE).replace("композиционные", "Комп.").replace("чугунные", "Ч"),
    "kilograms": text(
        [
            ["Вагон", "Тара, кг", "Вес груза (кг)", *HEADER[3:]],
            *masses(("23 500", "68,250"), (22000, 0), (24100, "70\u00a0000")),
        ]
    ),
    "no units": text([["Вагон", "Тара", "Груз", *HEADER[3:]], *masses((235, 68250), (220, 0), (241, 70000))]),
    "float noise": text([HEADER, *masses((23.5, 68.25), (22.0, 0.0), (24.1000003814697, 70))]),
    "gross": text([["Вагон", "Тара", "Брутто", *HEADER[3:]], *masses((23.5, 91.75), (22, 22), (24.1, 94.1))]),
    "two header rows": xlsx([["Вагон", "Вес, т", None, *HEADER[3:]], [None, "тара", "нетто"], *ROWS]),
    "from the tail": text([["Нумерация с хвоста"], HEADER, *ROWS[::-1]]),
    "unsorted": text([["№", *HEADER], [3, *ROWS[2]], [1, *ROWS[0]], [2, *ROWS[1]]]),
    "cargo by name": text([["Груз", "№", "Тара", "Вес, т", *HEADER[3:]], *(["уголь", *row] for row in ROWS)]),
}


@pytest.mark.parametrize("name", SAME_TRAIN)
def test_a_file_as_people_save_it(name):
    assert wagons(SAME_TRAIN[name]) == CLEAN
    assert "total_mismatch" not in read(SAME_TRAIN[name])[1]


@pytest.mark.parametrize("write", [text, xlsx, xls, ods])
@pytest.mark.parametrize("broken", [["#REF!"] * 5, [D, "#REF!", 60, "ч", "вкл"], [D, 23, 60, "ч", "#REF!"]])
def test_spreadsheet_errors_are_not_blanks(write, broken):
    assert {field for field, _code in refused(write([HEADER, ROWS[0], broken, *ROWS[1:]]))} == {"file.row[3]"}
    assert {field for field, _code in refused(write([*TABLE, broken]))} == {"file.row[5]"}


def test_all_bad_rows_are_reported_at_once():
    rows = [
        [A, 23, 680, "ч", "вкл"],
        [B, 235, 0, "ч", "вкл"],
        [C, 23, "NULL", "ч", "вкл"],
        ["6,24E+07", 23, 0, "дуб", "вкл"],
    ]
    assert sorted(refused(text([HEADER, *rows, [D, 23, 5, 68, "ч", "вкл"]]))) == [
        ("file.row[2]", "out_of_range"),
        ("file.row[3]", "implausible"),
        ("file.row[4]", "required"),
        ("file.row[5]", "bad_wagon_number"),
        ("file.row[5]", "unknown_code"),
        ("file.row[6]", "extra_cells"),
    ]


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (text([["№", *HEADER], [1, *ROWS[0]], [3, *ROWS[2]]]), "positions_missing"),
        (text([HEADER, [A, 23, 68, '"ч', "вкл"], *ROWS[1:]]), "open_quote"),
        (text([ROWS[0], HEADER, *ROWS[1:]]), "above_header"),
        (text([["Вагон", "Груз, кг"], [A, 68000], [B, 68]]), "implausible"),
        (text([["Вагон", "Груз", "Груз"], [A, 60, 70]]), "answer_needed"),
        (text([["Вагон", "Тара", "Нетто", "Брутто"], [A, 23, 60, 93]]), "gross_mismatch"),
        (text([["Вагон", "Тип", "Груз"], [A, "Хоппер-дозатор", 60]]), "unknown_code"),
        (text([["Вагон", "Груз"], ["39000005", 60]]), "answer_needed"),
        (text([HEADER]), "no_wagons"),
        ("", "no_wagons"),
        (b"%PDF-1.7\n\x00\x01\x02" + b"x" * 99, "unknown_format"),
        (xlsx(TABLE)[:900], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "file",
)
def test_refusals(content, code):
    assert [found for _field, found in refused(content)] == [code]


@pytest.mark.parametrize(
    ("rows", "code"),
    [
        ([*TABLE, ["Итого", 92, 200]], "total_mismatch"),
        ([*TABLE, ["Итого: 4 вагона"]], "total_mismatch"),
        ([HEADER, ROWS[0], [B, 22, 0, "ч", ""]], "brake_assumed"),
        ([HEADER, ROWS[0], [B, 22, 6]], "short_row"),
        ([[*HEADER, "Примечание"], [*ROWS[0], "тормоз выключен"]], "said_cut_out"),
        ([HEADER, ROWS[0], ROWS[0]], "repeated_number"),
        ([HEADER, ["62439642", *ROWS[0][1:]]], "check_digit"),
        ([["Вагон", "Груз, т"], [A, 60]], "shoes_needed"),
    ],
)
def test_doubts_are_reported(rows, code):
    assert code in read(text(rows))[1]


def test_what_the_number_gives():
    consist, warnings = read(xlsx([["Вагон", "Груз, т"], [int(COACH), 4], ["79000006", 100], [A, 60]]))
    coach, tank, gondola = consist.wagons
    assert (coach["number"], coach["type"], tank["axles"]) == (COACH, "coach", 8)
    assert (float(gondola["tare_t"]), gondola["tare_assumed"], consist.mass_t) == (23.8, True, None)
    assert (warnings["tare_needed"], warnings["tare_assumed"]) == ((1, 2), (3,))


def test_bare_cells_need_their_columns_named():
    pasted = text(ROWS, "\t")
    assert refused(pasted) == [("file", "column_needed")]
    assert wagons(pasted, column_2="tare_t", column_3="load_t", column_4="shoes", column_5="brake_on") == CLEAN


def test_a_client_cabinet_export():
    header = ["Номер вагона", "Род вагона", "Вес груза (кг)", "Тип парка", "Индекс поезда", "Номер поезда"]
    header += ["Номер вагона в составе поезда", "Номер вагона", "Тип вагона", "Тара вагона", "Тип тормоза", "Авторежим"]
    rows = [
        [
            B,
            "Цистерны (70)",
            75000,
            "Транзитный, Порожний",
            "0700 51 0779",
            2046,
            2,
            B,
            720,
            268,
            "Пневм. (2)",
            "265А (3)",
        ],
        [C, "Полувагоны (60)", 69000, "Транзитный", "6980 637 7200", 3811, 1, C, 600, 235, "Пневм. (2)", ""],
        [
            A,
            "Крытые (20)",
            61500,
            "Транзитный",
            "0700 51 0779",
            2046,
            1,
            A,
            200,
            247,
            "Пневм. (2)",
            "Не оборудован (2)",
        ],
    ]
    content = xlsx([[], ["20.12.2026 08:00"], [], header, *rows])
    assert refused(content) == [("train", "answer_needed")]
    consist, warnings = read(content, train="1")
    assert wagons(content, train="1") == [(A, 24.7, 61.5, None, True), (B, 26.8, 0, None, True)]
    assert [wagon["load_sensing"] for wagon in consist.wagons] == [False, True]
    assert (consist.train_number, warnings["stale_load"]) == ("2046", (2,))


def test_trains_one_under_another():
    content = text([["Поезд № 2046"], HEADER, *ROWS[:2], ["Поезд № 3811"], HEADER, ROWS[2]])
    assert [wagons(content, train=train) for train in "123"] == [CLEAN[:2], CLEAN[2:], CLEAN]


def test_limits():
    rows = [[made_up_number(serial), 23, 60] for serial in range(1001)]
    assert len(wagons(text([HEADER[:3], *rows[:1000]]))) == 1000
    assert refused(text([HEADER[:3], *rows])) == [("file", "too_many")]
    assert refused(b" " * (5 * 2**20 + 1)) == [("file", "too_large")]
    assert refused(";" * 2**22) == refused("1\n" * 2**21) == [("file", "too_many_cells")]


def test_workbooks_that_unpack_to_something_huge():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(far_corner := io.BytesIO())
    with zipfile.ZipFile(padded := io.BytesIO(xlsx(TABLE)), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", bytes(70 * 2**20))
    repeated = ods([[1] * 50], 'table:number-rows-repeated="1000000"')
    for content in (far_corner.getvalue(), padded.getvalue(), repeated):
        assert refused(content) == [("file", "too_many_cells")]
