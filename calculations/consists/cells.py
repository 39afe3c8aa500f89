"""Reading one cell. Each reader raises `Invalid` with the cause."""

import re
from decimal import Decimal
from typing import Any

from ..core.fields import Invalid, number_from_text
from ..core.messages import message as _
from ..core.norms import Norms
from ..core.train.wagons import check_digit_holds
from .captions import folded, stems, vocabulary

_BLANKS = {"", "null", "none", "nan", "n/a", "na", "н/д", "-", "–", "—", "\\n"}
_SCIENTIFIC = re.compile(r"(\d)[.,]?(\d{0,16})[eе]([+-]?\d{1,2})", re.IGNORECASE | re.ASCII)
_GROUPED = re.compile(r"\d{1,3}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?", re.ASCII)
_FLOAT_NOISE_PLACES = 6

_YES_NO = vocabulary({True: "да|д|есть|так|є|yes|y|true|истина|1|1 0|v", False: "нет|н|ні|no|n|false|ложь|0|0 0"})
_MODES = vocabulary(
    {
        "empty": "порожний|порож|порожн|пор|п|порожній|empty",
        "medium": "средний|средн|сред|ср|с|середній|сер|medium",
        "loaded": "груженый|груженный|груж|гружен|гр|г|вантажний|навантажений|завантажений|loaded",
    }
)
_WORDS: dict[str, dict[str, object]] = {
    "shoes": vocabulary(
        {
            "composite": "композиционные|композиционная|композиционный|композитные|композит|композ|комп|к|"
            "композиційні|composite|comp",
            "cast_iron": "чугунные|чугунная|чугунный|чугун|чуг|ч|чавунні|чавун|cast iron|iron",
        }
    ),
    "mode": _MODES,
    "brake_on": _YES_NO
    | vocabulary(
        {
            True: "вкл|включен|включено|включены|увімк|увімкнено|on|cut in",
            False: "выкл|выключен|выключено|выключены|откл|отключен|вимк|вимкнено|off|cut out",
        }
    ),
}
_SIGNS = {"+": True, "-": False, "–": False, "—": False}
_FREIGHT_KINDS = stems(
    "полуваг|піввагон|напіввагон|крыт|критий|криті|платформ|цистерн|зерновоз|хоппер|хопер|цементовоз|минераловоз|"
    "окатышевоз|лесовоз|фитинг|контейнер|прочи|грузов|вантажн|gondola|covered|flat|tank|hopper"
)
_SPECIAL_KINDS = stems("дозатор|думпкар|doser|dump")
_KINDS = vocabulary(
    {
        "freight": "пв|кр|пл|цс|пр|зрв|цмв|фтг|boxcar",
        "refrigerator": "рефрижератор|рефрижераторные|рефрижераторы|реф|рф",
        "insulated": "изотермический|изотермические",
        "coach": "пассажирский|пассажирские|пасс|пасажирський|passenger",
    }
)
_CUT_OUT = stems("выкл|вимк|откл|cut out|без тормоз")


def unwrapped(cell: str) -> str:
    """Without the marks that keep a spreadsheet from reading text as a number."""
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell.removeprefix("'")


def is_blank(cell: str) -> bool:
    return unwrapped(cell).lower() in _BLANKS


def says_empty(cell: str) -> bool:
    parts = re.split("[,;(]", cell) if cell[:1].isalpha() else ()
    return any(len(word := folded(part)) > 1 and _MODES.get(word) == "empty" for part in parts)


def says_cut_out(cell: str) -> bool:
    return bool(_CUT_OUT.search(folded(cell)))


def number_in(cell: str, *, thousands: bool = False) -> Decimal | None:
    """A number as a spreadsheet may write it. With `thousands`, 68,000 and 68.000 are sixty-eight thousand.

    >>> number_in("23.2999992370605"), number_in("68,000"), number_in("68,000", thousands=True), number_in("1.234,5")
    (Decimal('23.300'), Decimal('68.000'), Decimal('68000'), Decimal('1234.5'))
    """
    cell = unwrapped(cell)
    if (grouped := _GROUPED.fullmatch(cell)) and (thousands or len(re.findall("[.,]", cell)) > 1):
        cell = cell.replace(grouped[1], "")
    if scientific := _SCIENTIFIC.fullmatch(cell):
        cell = f"{Decimal(f'{scientific[1]}.{scientific[2]}E{scientific[3]}'):f}"
    value = number_from_text(cell)
    if value is None or abs(value) >= 10**16:
        return None
    return round(value, 3) if round(value, _FLOAT_NOISE_PLACES) != value else value


def number(cell: str, *, thousands: bool = False) -> Decimal:
    if (value := number_in(cell, thousands=thousands)) is None:
        raise Invalid("not_a_number", _("enter a number"))
    return value


def wagon_number(cell: str) -> str:
    """Leading zeros that a spreadsheet dropped are put back only where the check digit confirms them."""
    text = re.sub(r"(?<=\d)[ -](?=\d)", "", unwrapped(cell))
    if not (text.isascii() and text.isdigit()):
        value, scientific = (
            number_in(text, thousands=text.count(".") + text.count(",") > 1),
            _SCIENTIFIC.fullmatch(text),
        )
        text = str(int(value)) if value and value > 0 and value == int(value) else ""
        if scientific and len(scientific[2]) < len(text) - 2:
            raise Invalid("bad_wagon_number", _("the spreadsheet rounded this number; format the column as text"))
    if not 0 < len(text) <= 8:
        raise Invalid("bad_wagon_number", _("must be eight digits"))
    return text.zfill(8) if len(text) >= 5 and check_digit_holds(text.zfill(8)) else text


def looks_like_wagon(cell: str) -> bool:
    try:
        return len(wagon_number(cell)) >= 7
    except Invalid:
        return False


def word(field: str, cell: str) -> Any:
    """A coded value; any field without words of its own is a yes or a no."""
    known = _WORDS.get(field, _YES_NO)
    if field not in ("shoes", "mode") and cell in _SIGNS:
        return _SIGNS[cell]
    text = folded(re.sub(r"\(\d+\)$", "", cell))
    if text in known:
        return known[text]
    if field == "load_sensing":
        # Exports name the valve's model, or say that there is none.
        return bool(re.search(r"\d{3}", text)) and not text.startswith(folded("не"))
    raise Invalid("unknown_code", _("this value is not recognised"))


def type_names(norms: Norms) -> dict[str, object]:
    names = {folded(name): code for code, car in norms.car_types.items() for name in car.name}
    return _KINDS | names | {folded(code): code for code in norms.car_types}


def car_type(cell: str, names: dict[str, object]) -> object:
    text = folded(re.sub(r"\(\d+\)$", "", cell))
    if text in names:
        return names[text]
    if _FREIGHT_KINDS.search(text) and not _SPECIAL_KINDS.search(text):
        return "freight"
    raise Invalid("unknown_code", _("name one of the car types of the norms"))
