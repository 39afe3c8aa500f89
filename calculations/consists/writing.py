"""A consist as rows in the product's own template."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from ..core.norms import Norms
from .folding import folded
from .kinds import type_names
from .titles import DOCUMENTED_MASS, TRAIN_NUMBER

TEMPLATE = {
    "number": "Номер вагона",
    "type": "Тип",
    "axles": "Осей",
    "tare_t": "Тара, т",
    "load_t": "Груз, т",
    "shoes": "Колодки",
    "mode": "Режим",
    "brake_on": "Тормоз",
    "hand_brake": "Ручной тормоз",
    "pressing_tf": "Нажатие, тс",
}
# Written only where some wagon needs them.
_EXTRA = {
    "load_sensing": "Авторежим",
    "loaded_mode_ordered": "Гружёный режим предписан",
    "through_pipe": "Пролётная магистраль",
    "stroke_mm": "Выход штока, мм",
    "tare_assumed": "Тара условная",
}
WORDS: dict[str, dict[Any, str]] = {
    "shoes": {"composite": "композиционные", "cast_iron": "чугунные"},
    "mode": {"empty": "порожний", "medium": "средний", "loaded": "груженый"},
    "brake_on": {True: "вкл", False: "выкл"},
    "hand_brake": {True: "да", False: "нет"},
}


def consist_rows(
    wagons: Sequence[Mapping[str, Any]], norms: Norms, train_number: str | None = None, mass_t: Decimal | None = None
) -> list[list[Any]]:
    columns = TEMPLATE | {name: caption for name, caption in _EXTRA.items() if any(w.get(name) for w in wagons)}
    readable = type_names(norms)
    types = {code: car.name.ru for code, car in norms.car_types.items() if readable.get(folded(car.name.ru)) == code}

    def cell(name: str, value: Any) -> Any:
        if name == "type":
            return types.get(value, value)
        if name in _EXTRA and isinstance(value, bool):
            return "да" if value else None
        return WORDS.get(name, {}).get(value, value)

    titles: list[list[Any]] = [[TRAIN_NUMBER, train_number], [DOCUMENTED_MASS, mass_t]]
    body = [[cell(name, wagon.get(name)) for name in columns] for wagon in wagons]
    return [*(title for title in titles if title[1]), list(columns.values()), *body]
