"""What the words of an unfamiliar caption suggest. A hint counts only where the column's values bear it out."""

import re

from .folding import any_of, words

# A caption with one of these is about something that a brake check does not use.
_FOREIGN = words(
    "дата|даты|дату|время|час|срок*|год|код|кода|коды|етснг|гнг|наимен*|найменув*|назв*|модел*|причин*|пробег*|пробіг*|"
    "цена|ціна|стоим*|вартість|сумма|сума|тариф*|плата|руб*|грн|тенге|ставк*|грузоотправ*|грузополуч*|контейнер*|"
    "пломб*|длин*|довжин*|объем*|обєм*|расстоян*|простой|простоя|ремонт*|ранее|предыд*|пред|прежн*|стар*|попередн*|"
    "перенум*|заводск*|окпо|инн|тел|телефон*|путь|пути|парк|парка|класс|группа|колія|км|сут*|дней|температур*|плотност*|влажн*|зольн*|"
    "грузоподъ*|грузопод*|вантажопід*|г п|гп|недогруз*|перегруз*|разниц*|різниц*|отклон*|расхожд*|излиш*|недостач*|"
    "норм*|макс*|допуст*|предел*|нагрузк*|навантаження|погрешн*|"
    "date|time|year|code|name|model|price|cost|rate|length|volume|distance|track|previous|old|capacity|limit|max*"
)
_DOCUMENT = words(
    "накладн*|накл|отправк*|відправк*|документ*|заявк*|договор*|заказ*|квитанц*|счет*|акт|акта|парти*|"
    "waybill*|invoice*|document*|contract*|consignment*"
)
_MASS = words("вес|веса|масса|массы|вага|ваги|маса|маси|тоннаж*|тонн*|weight|mass|wt|tonnage|tonnes|tons")
_NOT_OF_A_WAGON = words("поезд*|поїзд*|состав*|на ось|train|axle")
_WAGON = words("ваг|вагон*|пс|подвижн*|инв*|wagon*|car|cars|railcar*|vagon*")
_NUMBER = words("№|n|no|nr|num|номер*|ном|number|nomer")
_BRAKE = words("торм*|автоторм*|гальм*|автогальм*|воздухораспр*|повітророзпод*|вр|brake*|tormoz*")
_KIND = words("род|рід|тип|вид|kind|type")
# The first that matches decides. Gross comes before tare and load, whose words it may borrow.
_MASSES = (
    ("gross_t", words("брутто|gross|brutto|с тарой|с грузом|з вантажем|полная масса|полный вес")),
    ("load_t", words("без тары")),
    (
        "tare_t",
        words("тара|тары|тари|tare|tara|порожнего|порожнього|собственная масса|собственный вес|без груза|empty weight"),
    ),
    ("load_t", words("нетто|net|netto|payload")),
)
_GROSS, _NET = _MASSES[0][1], words("нетто|net|netto|без тары|минус тара")
_OF_CARGO = words("груза|вантажу|cargo|goods|контейнер*|ктк|container*")
_CONTAINER = words("контейнер*|ктк|container*")
_WITH_CONTAINERS = words("с контейнер*|з контейнер*|with container*")
_PLANNED = words("план*|заявлен*|ожидаем*|plan*")
_CARGO = words(
    "груз|груза|вантаж|вантажу|загруз*|погруж*|погрузк*|отгруж*|отгрузк*|завантаж*|cargo|load|lading|freight"
)
_OTHERS = (
    ("hand_brake", words("ручн*|стояноч*|стоянков*|hand|handbrake|parking")),
    ("shoes", words("колод*|shoe*|blocks")),
    ("mode", words("режим*|mode")),
    ("axles", words("осей|оси|осн*|осі|вісей|axle*")),
    ("train_index", words("индекс*|індекс*|index")),
)
# A place in the train, as against a count that may be only of the rows.
PLACE = words(
    "поз|позиц*|pos|position|место|місце|в составе|в поезде|у складі|в поїзді|с головы|с хвоста|in train|"
    "по отправлению|при отправлении"
)
_ORDER = words("поряд*|пор|п п|пп|з п|очеред*|черг*|seq*|order|ordinal")
_PLAIN = words(
    "№|n|no|nr|номер|ном|number|по|в|у|с|з|за|от|in|the|of|ваг*|wagon|car|состав*|складі|поезд*|поїзд*|train|"
    "головы|хвоста|натур*|ведомости|списк*|лист*"
)
_NAME = words("наимен*|найменув*|назв*|name")
_TRAIN = words("поезд*|поїзд*|train")
_GROUP = re.compile(
    rf"(?:{_NUMBER.pattern} )?{any_of('состав*|путь|пути|колія|колії|маршрут*|consist|rake|track')}"
    rf"(?: {_NUMBER.pattern}| {any_of('отправления')})?"
)
_PRESSURE = words("нажат*|натис*|pressing")
_PRESSING = words("нажат*|натис*|шток*|цилиндр*|башмак*|pressing|stroke")


def is_foreign(text: str) -> bool:
    """Whether folded text names a date, a code, a price, a capacity or the like."""
    return bool(_FOREIGN.search(text))


def names_a_document(text: str) -> bool:
    return bool(_DOCUMENT.search(text))


def names_a_number(text: str) -> bool:
    return bool(_NUMBER.search(text))


def names_a_wagon(text: str) -> bool:
    return bool(_WAGON.search(text))


def names_a_mass(text: str) -> bool:
    return bool(_MASS.search(text))


def names_cargo(text: str) -> bool:
    """«Наименование груза», where an empty wagon may be called so, but not the cargo it carried before."""
    return bool(_CARGO.search(text)) and not is_foreign(_NAME.sub("", text))


def names_containers(text: str) -> bool:
    return bool(_CONTAINER.search(text))


def names_pressing(text: str) -> bool:
    return bool(_PRESSURE.search(text))


def names_a_group(text: str) -> bool:
    """A train, a consist or a track: rows that differ in it may not be one train."""
    return bool(_GROUP.fullmatch(text))


def is_cargo_gross(text: str) -> bool:
    """«Масса груза брутто» is the cargo with its packing or container, and so the wagon's load."""
    is_gross = (_GROSS.search(text) and _OF_CARGO.search(text)) or _WITH_CONTAINERS.search(text)
    return bool(is_gross) and not _WAGON.search(text) and not is_foreign(_CONTAINER.sub("", text))


def is_container_mass(text: str, unit: str | None) -> bool:
    is_mass = unit or _MASS.search(text) or any(pattern.search(text) for _field, pattern in _MASSES)
    return bool(is_mass) and names_containers(text) and not is_foreign(_CONTAINER.sub("", text))


def _mass_named(text: str) -> str | None:
    """In «Нетто (брутто - тара)» the rest only explains the first word."""
    net, gross = _NET.search(text), _GROSS.search(text)
    if net and gross and (net.start() < gross.start() or " " in net[0]):
        return "load_t"
    return next((field for field, pattern in _MASSES if pattern.search(text)), None)


def is_only_about_order(text: str) -> bool:
    """«№ по порядку» is. «Порядок выгрузки» may be some other order."""
    return not _PLAIN.sub("", _ORDER.sub("", PLACE.sub("", text))).strip()


def hinted_field(text: str, unit: str | None) -> tuple[str | None, bool]:
    """The field that a folded caption suggests, and whether it says no more than that the column is a mass."""
    if is_cargo_gross(text) and not _NOT_OF_A_WAGON.search(text):
        return "load_t", False
    if is_foreign(text) or _PRESSING.search(text):
        return None, False
    if not _NOT_OF_A_WAGON.search(text):
        if field := _mass_named(text):
            return field, field == "load_t" and bool(_PLANNED.search(text))
        if unit or _MASS.search(text):
            return "load_t", not _CARGO.search(text) or bool(_PLANNED.search(text))
    if field := next((field for field, pattern in _OTHERS if pattern.search(text)), None):
        return ("brake_on" if field == "axles" and _BRAKE.search(text) else field), False
    if _KIND.search(text):
        return (None if _BRAKE.search(text) else "type"), False
    if _BRAKE.search(text):
        return "brake_on", False
    if names_a_document(text):
        return None, False
    if PLACE.search(text) or _ORDER.search(text):
        return "position", False
    if _TRAIN.search(text):
        return ("train_number" if _NUMBER.search(text) else None), False
    if _CARGO.search(text):
        return "load_t", True
    return ("number" if _WAGON.search(text) else None), False
