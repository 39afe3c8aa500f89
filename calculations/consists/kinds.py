"""The kind of a wagon, as people and their systems write it."""

import re

from ..core.fields import Invalid
from ..core.messages import message as _
from ..core.norms import Norms
from .folding import folded, stems, vocabulary, words

_FREIGHT = stems(
    "полуваг|піввагон|напіввагон|крыт|критий|криті|платформ|цистерн|зерновоз|хоппер|хопер|цементовоз|минераловоз|"
    "окатышевоз|лесовоз|щеповоз|коксовоз|автомобилевоз|фитинг|контейнер|люков|глуходон|прочи|грузов|вантажн|"
    "gondola|covered|flat|tank|hopper"
)
# Their pressing differs by model, which a word does not give.
_SPECIAL = words("дозатор*|думпкар*|самосвал*|хд|хдв|дмп|дмк|doser*|dump*")
_OWN_PRESSING = words("рефриж*|изотерм*|ізотерм*|термос*|пассажирск*|пасажирськ*|багажн*|почтов*|refrigerat*")
_KINDS = vocabulary(
    {
        "freight": "пв|п в|кр|пл|цс|пр|зрв|цмв|фтг|мвз|окт|boxcar",
        "refrigerator": "рефрижератор|рефрижераторные|рефрижераторы|реф|рф",
        "insulated": "изотермический|изотермические",
        "coach": "пассажирский|пассажирские|пасс|пасажирський|passenger",
    }
)
# The railways' codes of kinds start with the same digit as such wagons' numbers.
_FREIGHT_CODE = re.compile(r"[24679]\d{1,3}")
_LOCOMOTIVE = words("локомотив|лок|тепловоз|электровоз|електровоз|толкач|locomotive|loco")
_SERIES = re.compile(r"[234]?(?:ВЛ|ТЭ[МП]?|ТЕ[МП]?|ЧМЭ|ЧМЕ|ЧС|ЭП|ЭС|ТГМ|М62|ДЭ|KZ)[ -]?\d", re.IGNORECASE)


def type_names(norms: Norms) -> dict[str, object]:
    names = {folded(name): code for code, car in norms.car_types.items() for name in car.name}
    return _KINDS | names | {folded(code): code for code in norms.car_types}


def is_special(cell: str) -> bool:
    """Whether text names a kind that does not press as an ordinary freight wagon does."""
    text = folded(cell)
    return bool(_SPECIAL.search(text) or _OWN_PRESSING.search(text))


def is_kind(cell: str) -> bool:
    text = folded(cell)
    return text in _KINDS or bool(_FREIGHT.search(text)) or is_special(cell)


def is_freight_code(cell: str) -> bool:
    return bool(_FREIGHT_CODE.fullmatch(cell))


def names_locomotive(cell: str) -> bool:
    return bool(_LOCOMOTIVE.match(folded(cell)) or _SERIES.match(cell))


def car_type(cell: str, names: dict[str, object]) -> object:
    """The type's code, or None for a local word or code, which leaves it to the wagon's number."""
    text = folded(re.sub(r"\(\d+\)$", "", cell))
    if text in names:
        return names[text]
    if is_special(cell) or cell.startswith("#"):
        raise unknown_type()
    return "freight" if _FREIGHT.search(text) else None


def unknown_type() -> Invalid:
    return Invalid("unknown_code", _("name one of the car types of the norms"))
