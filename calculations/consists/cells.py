"""Reading one cell. Each reader raises `Invalid` with the cause."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import Any

from ..core.fields import Invalid, number_from_text
from ..core.messages import message as _
from ..core.train.wagons import check_digit_holds
from .folding import any_of, folded, vocabulary, words

_BLANKS = {"", "null", "none", "nan", "n/a", "na", "н/д", "н.д.", "н.д", "нд", "б/д", "б/н", "?", "-", "–", "—", "\\n"}
_NO_DATA = re.compile(
    any_of(
        "нет данных|нет дан|нет свед*|нет инф*|данных нет|сведений нет|данные отсутствуют|не указ*|не опред*|не задан*|"
        "не заполн*|не извест*|неизв*|не взвеш*|без номера|немає даних|дані відсутні|не вказ*|невідом*|"
        "no data|not given|not known|not available|unknown"
    )
)
_NEGATIVE = words("нет|не|отсут*|немає|відсут*|no|not|missing")
_ERROR_VALUE = re.compile(r"#[^\W\d][\w/]*[!?]?|Err:\d+|#{3,}")
DATE = re.compile(
    r"(?<![\d.])(?:(?:19|20)\d\d([-./])[01]?\d\1[0-3]?\d|[0-3]?\d([-./ ])[01]?\d\2(?:19|20)\d\d"
    r"|[0-3]\d([./])[01]\d\3\d\d)(?!\d)"
)
TRAIN_INDEX = re.compile(r"(?<!\d)(?:\d{4,6} ?[ +/–-] ?\d{2,3} ?[ +/–-] ?\d{4,6}|\d{11,15})(?!\d)")
_EIGHT_DIGITS = re.compile(r"(?<![0-9])(?<![0-9][.,])[0-9]{8}(?![0-9])")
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
_SWITCHED = vocabulary(
    {
        True: "вкл|включ|включен|включена|включено|включены|увімк|увімкнено|увімкнене|on|cut in",
        False: "выкл|выключ|выключен|выключена|выключено|выключены|не включен|откл|отключен|отключено|отключены|вимк|"
        "вимкнено|вимкнене|off|cut out|isolated",
    }
)
_WORKING = vocabulary(
    {
        True: "исправен|исправны|исправный|испр|работает|действует|действующий|справне|working",
        False: "неисправен|не исправен|неисправны|неисправный|неиспр|не работает|не действует|недействующий|несправне|"
        "перекрыт|перекрыты|перекрито|б т|без тормоза|без тормозов",
    }
)
_WORDS: dict[str, dict[str, object]] = {
    "shoes": vocabulary(
        {
            "composite": "композиционные|композиционная|композиционный|композитные|композит|композ|комп|к|"
            "композиційні|composite|comp|тиир|тиир 300|тиир 303|тиир 308|фритекс",
            "cast_iron": "чугунные|чугунная|чугунный|чугун|чуг|ч|чавунні|чавун|cast iron|iron",
        }
    ),
    "mode": _MODES,
    "brake_on": _YES_NO | _SWITCHED | _WORKING,
}
# These fill a column of modes without saying which of the three is set.
_NO_MODE = vocabulary({None: "равнинный|равн|горный|рівнинний|гірський|авто|автомат|автоматический|авторежим|auto"})
_ORDINAL = re.compile(r"(?<=\d)(?:-?(?:[ыои]?й|st|nd|rd|th)|-?х?[ -]?ос\w{0,5})$", re.IGNORECASE)
_DITTO = re.compile(r"""[-–—]? ?(?://|["»″〃]|'') ?[-–—]?|то ?же|те ?ж|ditto""", re.IGNORECASE)
_SIGNS = {"+": True, "-": False, "–": False, "—": False}
_STATES = {
    "empty": words("порож*|пор|empty"),
    "loaded": words("гружен*|груж|гр|загружен*|погружен*|вантажний|навантажен*|завантажен*|loaded|laden"),
}
# A wagon that carries empty containers or drums is loaded, and a negation or a plan is no state.
_NO_STATE = words("не|not|контейнер*|конт|ктк|бочк*|тара|container*|под погрузку|после|будет|пробег*")


def unwrapped(cell: str) -> str:
    """Without the marks that keep a spreadsheet from reading text as a number."""
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell.removeprefix("'")


def is_blank(cell: str) -> bool:
    """Empty, or one of the ways of writing that a value is not known."""
    text = unwrapped(cell)
    return text.lower() in _BLANKS or (not text[0].isdigit() and bool(_NO_DATA.fullmatch(folded(text))))


def is_ditto(cell: str) -> bool:
    return len(cell) < 8 and bool(_DITTO.fullmatch(cell))


def names_no_mode(cell: str) -> bool:
    return folded(cell) in _NO_MODE


def is_error(cell: str) -> bool:
    return bool(_ERROR_VALUE.fullmatch(cell))


def says_none(cell: str) -> bool:
    """Words in place of a figure that there is none."""
    return bool(_NEGATIVE.match(folded(cell))) and not any(map(str.isdigit, cell))


def state_in(cell: str) -> str | None:
    """Whether text says "empty" or "loaded".

    >>> [state_in(text) for text in ("Порожний ЧИСТ", "Транзитный, гружёный", "Контейнеры порожние", "Груж/пор")]
    ['empty', 'loaded', None, None]
    """
    text = folded(cell)
    said = [state for state, pattern in _STATES.items() if pattern.search(text)]
    return said[0] if len(said) == 1 and not _NO_STATE.search(text) else None


def says_empty(cell: str) -> bool:
    return state_in(cell) == "empty"


def is_switch(cell: str) -> bool:
    """«вкл» or «выкл», which need no caption to be understood, unlike a yes or a no."""
    return folded(cell) in _SWITCHED


def number_in(cell: str, *, thousands: bool = False) -> Decimal | None:
    """A number as a spreadsheet may write it. With `thousands`, 68,000 and 68.000 are sixty-eight thousand.

    >>> number_in("23.2999992370605"), number_in("68,000"), number_in("68,000", thousands=True), number_in("1.234,5")
    (Decimal('23.300'), Decimal('68.000'), Decimal('68000'), Decimal('1234.5'))
    """
    cell = unwrapped(cell)
    if not cell or cell[0].isalpha():
        return None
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
    if DATE.match(cell):
        raise Invalid("bad_wagon_number", _("this is a date"))
    text = re.sub(r"(?<=\d)[ -](?=\d)", "", unwrapped(cell).removeprefix("№").strip("* "))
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


@lru_cache(maxsize=4096)
def _long_number(cell: str) -> str:
    try:
        return wagon_number(cell)
    except Invalid:
        return ""


def looks_like_wagon(cell: str) -> bool:
    """Shaped like a wagon number, whatever its check digit."""
    return 5 <= len(cell) <= 24 and not cell[0].isalpha() and len(_long_number(cell)) >= 7


def is_wagon_number(cell: str) -> bool:
    """Seven or eight digits that pass the check, as one in ten of any other numbers does."""
    return len(cell) >= 7 and looks_like_wagon(cell) and check_digit_holds(_long_number(cell))


def wagon_numbers_in(text: str) -> list[str]:
    """Every number in a cell or a line that passes the check digit."""
    found = [_long_number(text)] if is_wagon_number(text) else _EIGHT_DIGITS.findall(text)
    return [number for number in found if check_digit_holds(number) and int(number)]


def whole_number(cell: str) -> int | None:
    """A count or a position, perhaps written as «12.», «12)», «12-й» or «4-осный»."""
    value = number_in(_ORDINAL.sub("", cell.rstrip(".)")))
    return int(value) if value is not None and value == int(value) else None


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


def is_word(field: str, cell: str) -> bool:
    try:
        word(field, cell)
    except Invalid:
        return False
    return True


def brake_on(cell: str, *, negated: bool) -> bool:
    """Under a caption such as «Тормоз выключен», a yes means cut out."""
    return bool(word("brake_on", cell)) != (negated and not names_brake_state(cell))


def names_brake_state(cell: str) -> bool:
    """Unlike a yes, a figure or a sign, whose meaning the caption gives."""
    return folded(cell) in _SWITCHED or folded(cell) in _WORKING
