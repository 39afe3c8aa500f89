"""Recognising column captions. A known one matches whole: exports have dozens that merely resemble ours."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..core.messages import message as _
from ..core.train.request import WAGON
from . import hints, polarity
from .folding import folded

HEADER_ROWS = 60
MASSES = ("tare_t", "load_t", "gross_t")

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
    "train_number": "номер поезда|№ поезда|№ п да|номер п да|№ поїзда|поезд|номер поїзда|поїзд|train number|train",
    "train_index": "индекс поезда|індекс поїзда|индекс|train index",
}
# These say only that the column is a mass.
VAGUE_MASSES = "вес|масса|вага|маса|weight|mass"
_UNITS = {
    "tenths": "0 1 т|0 1т|0 1 t|ц|десятые т",
    "t": "тыс кг|тис кг|т|тн|тонн|тонны|тоннах|тонни|тон|t|tn|tonnes|tons",
    "kg": "кг|kg",
    "": "тс|tf|мм|mm|шт",
}


_KNOWN = {
    folded(word): (name, rank) for name, listed in _CAPTIONS.items() for rank, word in enumerate(listed.split("|"))
}
_UNIT_ENDINGS = [(f" {folded(word)}", unit) for unit, listed in _UNITS.items() for word in listed.split("|")]
_UNIT_WORDS = {ending[1:] for ending, _unit in _UNIT_ENDINGS}
_VAGUE = {folded(word) for word in VAGUE_MASSES.split("|")}
# With no unit, these head the cargo's name or code as often as its mass.
_CARGO = {folded(word) for word in ("груз", "вантаж", "cargo")}
_LAST_RANK = 99


class Caption(NamedTuple):
    """`hinted` means that the field is only suggested by a word; `foreign`, that the column is about another thing.

    `cargo` heads the cargo's name or code as likely as its mass. `yes_means` is a brake's, see `polarity`.
    """

    field: str | None
    rank: int = 0
    unit: str | None = None
    vague: bool = False
    hinted: bool = False
    foreign: bool = False
    cargo: bool = False
    yes_means: str | None = None

    @property
    def negated(self) -> bool:
        return self.yes_means == polarity.OFF


@lru_cache(maxsize=4096)
def _read_caption(cell: str) -> Caption:
    text, unit = folded(cell), None
    for ending, name in _UNIT_ENDINGS:
        if ending in f"{text} " and (found := re.fullmatch(rf"(.+?)(?: в)?{ending}( .+)?", text)):
            text, unit = found[1] + (found[2] or ""), name or None
            break
    if "%" in cell:
        return Caption(None, foreign=True)
    if text in _KNOWN:
        field, rank = _KNOWN[text]
        return Caption(field, rank, unit, text in _VAGUE, cargo=text in _CARGO and not unit)
    hint, vague = hints.hinted_field(text, unit)
    foreign = not hint and (hints.is_foreign(text) or hints.names_a_document(text))
    yes_means = polarity.yes_means(cell)
    cargo = vague and not unit and not hints.names_a_mass(text)
    return Caption(hint, _LAST_RANK, unit, vague, bool(hint), foreign, cargo, yes_means)


def read_caption(cell: str) -> Caption:
    is_text = 0 < len(cell) < 100 and not cell.isdigit() and ";" not in cell
    return _read_caption(cell) if is_text else Caption(None)


def caption_score(row: Sequence[str], *, hinted: bool = False) -> int:
    """How many different fields a row names, or 0 if it cannot be a header. Hints count only when asked for."""
    fields = {caption.field for caption in map(read_caption, row) if hinted or not caption.hinted} - {None}
    return len(fields) if fields & {"number", *MASSES} else 0


def is_unit(cell: str) -> bool:
    return folded(cell) in _UNIT_WORDS


def _may_take_unit(cell: str) -> bool:
    caption = read_caption(cell)
    return bool(caption.field or caption.foreign)


def with_units_rejoined(row: list[str]) -> list[str]:
    """Mend a header whose «Тара, т» was split at its unquoted comma, which would shift every later column."""
    joined: list[str] = []
    for cell in row:
        if joined and folded(cell) in _UNIT_WORDS and _may_take_unit(joined[-1]):
            joined[-1] += f", {cell}"
        else:
            joined.append(cell)
    return joined
