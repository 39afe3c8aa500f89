"""Recognising column captions. They must match whole: exports have dozens that merely resemble ours."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..core.messages import message as _
from ..core.train.request import WAGON

HEADER_ROWS = 60
# Latin look-alikes and Ukrainian letters fold into Russian ones, in the vocabulary and in the file alike.
_FOLD = str.maketrans("abcehkmoptxyёіiїєґй", "авсенкмортхуеиииеги", "'’`ʼ")

FIELDS = {name: spec.label for name, spec in WAGON.fields.items() if name != "coach_class"} | {
    "gross_t": _("Gross mass, t"),
    "position": _("Position in the train"),
    "state": _("Loaded or empty"),
    "train_number": _("Train number"),
    "train_index": _("Train index"),
}

# The earlier a caption stands, the better its claim to the field.
_CAPTIONS = {
    "number": "номер вагона|№ вагона|вагон|номер вагону|№ вагону|вагон №|n вагона|no вагона|ном вагона|№ ваг|"
    "номера вагонов|wagon number|wagon no|wagon №|car number|car no|railcar|wagon|car|number|номер",
    "position": "номер вагона в составе поезда|позиция|позиция в составе|позиція|position|pos|порядковый номер|"
    "№ п п|№ пп|n п п|№ з п|п п|№|no|n",
    "type": "тип|type|род вагона|рід вагона|рід вагону|род|тип вагона|тип вагону|wagon type|car type",
    "axles": "осей|оси|количество осей вагона|количество осей|кол во осей|число осей|осность|осі|вісі|"
    "кількість осей|axles|axle count|number of axles",
    "tare_t": "тара|тара вагона|тара вагону|масса тары|вес тары|маса тари|вага тари|tare|tare weight|tare mass|"
    "вес тара|масса тара",
    "load_t": "груз|вес груза|масса груза|вес нетто|масса нетто|нетто|вантаж|вага вантажу|маса вантажу|вага нетто|"
    "маса нетто|загрузка|load|payload|cargo|cargo weight|net|net weight|net mass|вес|масса|вага|маса|weight|mass",
    "gross_t": "брутто|вес брутто|масса брутто|вага брутто|маса брутто|gross|gross weight|gross mass",
    "shoes": "колодки|тип колодок|тормозные колодки|колодка|гальмівні колодки|shoes|brake shoes|shoe type",
    "mode": "режим|режим торможения|режим вр|режим воздухораспределителя|режим гальмування|mode|brake mode",
    "brake_on": "тормоз|тормоза|тормоз включен|тормоз вкл|автотормоз|гальмо|гальма|brake on|brake|brake cut in",
    "hand_brake": "ручной тормоз|ручной|стояночный тормоз|ручне гальмо|hand brake|handbrake",
    "pressing_tf": "нажатие|нажатие на ось|нажатие по трафарету|натиснення|натиск|pressing|pressing per axle",
    "load_sensing": "авторежим|load sensing|load sensing valve",
    "loaded_mode_ordered": "груженый режим предписан|loaded mode ordered",
    "through_pipe": "пролетная магистраль|through pipe",
    "stroke_mm": "выход штока|вихід штока|stroke|piston stroke",
    "tare_assumed": "тара условная|tare assumed",
    "state": "тип парка|состояние вагона|состояние|груж пор|гружен порож|статус|стан|state|status",
    "train_number": "номер поезда|№ поезда|поезд|номер поїзда|поїзд|train number|train",
    "train_index": "индекс поезда|індекс поїзда|индекс|train index",
}
# These say only that the column is a mass.
VAGUE_MASSES = "вес|масса|вага|маса|weight|mass"
_UNITS = {
    "tenths": "0 1 т|0 1т|0 1 t|ц|десятые т",
    "t": "т|тн|тонн|тонны|тоннах|t|tonnes|tons",
    "kg": "кг|kg",
    "": "тс|tf|мм|mm|шт",
}


def folded(text: str) -> str:
    """Text reduced to what identifies it.

    >>> folded("  НОМЕР  Baгoнa:") == folded("номер вагона")
    True
    """
    return " ".join(re.findall(r"[^\W_]+|№", text.lower().replace("#", "№").translate(_FOLD)))


def stems(listed: str) -> re.Pattern[str]:
    """A pattern that finds, in folded text, a word starting with any of these."""
    return re.compile(rf"\b(?:{'|'.join(map(folded, listed.split('|')))})")


def vocabulary(words: dict[object, str]) -> dict[str, object]:
    return {folded(word): meaning for meaning, listed in words.items() for word in listed.split("|")}


_KNOWN = {
    folded(word): (name, rank) for name, listed in _CAPTIONS.items() for rank, word in enumerate(listed.split("|"))
}
_UNIT_ENDINGS = [(f" {folded(word)}", unit) for unit, listed in _UNITS.items() for word in listed.split("|")]
_VAGUE = {folded(word) for word in VAGUE_MASSES.split("|")}


class Caption(NamedTuple):
    field: str | None
    rank: int = 0
    unit: str | None = None
    vague: bool = False


@lru_cache(maxsize=4096)
def _read_caption(cell: str) -> Caption:
    text, unit = folded(cell), None
    for ending, name in _UNIT_ENDINGS:
        if ending in f"{text} " and (found := re.fullmatch(rf"(.+?)(?: в)?{ending}( .+)?", text)):
            text, unit = found[1] + (found[2] or ""), name or None
            break
    field, rank = _KNOWN.get(text, (None, 0))
    return Caption(field, rank, unit, text in _VAGUE)


def read_caption(cell: str) -> Caption:
    return _read_caption(cell) if 0 < len(cell) < 100 else Caption(None)


def caption_score(row: Sequence[str]) -> int:
    """How many different fields a row names, or 0 if it cannot be a header."""
    fields = {read_caption(cell).field for cell in row} - {None}
    return len(fields) if fields & {"number", "load_t", "tare_t", "gross_t"} else 0


def with_units_rejoined(row: list[str]) -> list[str]:
    """Mend a header whose «Тара, т» was split at its unquoted comma, which would shift every later column."""
    joined: list[str] = []
    for cell in row:
        if (
            joined
            and read_caption(joined[-1]).field
            and any(ending[1:] == folded(cell) for ending, _u in _UNIT_ENDINGS)
        ):
            joined[-1] += f", {cell}"
        else:
            joined.append(cell)
    return joined
