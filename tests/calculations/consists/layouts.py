"""A known train, written out in a layout drawn at random."""

import random
from decimal import Decimal
from typing import NamedTuple

from calculations.portable.examples import made_up_number

from .files import html, spreadsheetml, text


class Wagon(NamedTuple):
    number: str
    tare_t: Decimal
    load_t: Decimal
    brake_on: bool


# Familiar captions come first, then, after the bar, those that say little or nothing.
CAPTIONS = {
    "number": "Номер вагона;№ ваг.;Вагон;Инв. № вагона;Wagon No.|Единица;ТС;Номер;Борт",
    "position": "№ п/п;Номер по порядку;№ поз.;Место в составе;Пор. №|Очередь;Нпп;Ряд",
    "tare_t": "Тара;Тара с бруса;Масса тары по трафарету;Tare weight|Собств.;Трафарет;Вес вагона",
    "load_t": "Груз;Вес нетто;Масса груза по накладной;Вага вантажу;Net weight|Вес;Вес ЭПД;Факт;Отгружено;Кол-во",
    "brake_on": "Тормоз;Автотормоз;Состояние тормоза;Гальмо|А/т;Отметка;Кран",
}
UNITS = {"т": 1, "тн.": 1, "кг": 1000, "ц": 10}
DECOYS = {
    "Дата погрузки": lambda draw: f"2025-{draw.randint(1, 12):02}-{draw.randint(1, 28):02}",
    "Прибыл": lambda draw: f"2025{draw.randint(1, 12):02}{draw.randint(1, 28):02}",
    "№ накладной": lambda draw: draw.randint(41_000_000, 41_999_999),
    "Код груза": lambda draw: draw.choice([14113, 42103, 16100]),
    "Груз": lambda draw: draw.choice([14113, 42103, 161005]),
    "Род груза": lambda draw: draw.choice(["Руда", "Уголь"]),
    "Грузоподъёмность, т": lambda draw: draw.choice([69, 70, 75]),
    "Класс груза": lambda draw: draw.randint(1, 3),
    "Тип вагона": lambda draw: draw.choice(["люковой", 60, "ПВ", "инновационный"]),
    "Оператор": lambda draw: draw.choice(["ПГК", "ФГК"]),
    "Простой, сут": lambda draw: draw.randint(0, 30),
}
TITLES = [["Натурная ведомость"], ["Дата", "28.01.2025"], ["Индекс поезда", "4800-512-4900"], ["Станция Узловая"]]
FROM_TAIL = [["Нумерация с хвоста"], ["Направление переписи вагонов", "Хвост"], ["Списано от хвоста к голове"]]
UNCLEAR = [["Хвост"], ["Порядок", "обратный"], ["Признак списывания", 2]]


def train(draw: random.Random) -> list[Wagon]:
    def load():
        return Decimal(draw.choice([0, draw.randint(600, 700), draw.randint(600, 700), draw.randint(50, 600)])) / 10

    serials = draw.sample(range(100_000, 899_999), draw.randint(3, 30))
    return [
        Wagon(made_up_number(n), Decimal(draw.randint(220, 245)) / 10, load(), draw.random() > 0.1) for n in serials
    ]


def written(wagons: list[Wagon], draw: random.Random, *, familiar: bool) -> str:
    """With `familiar`, every caption names its field and its unit, and the direction is put plainly."""

    def caption(field):
        known, odd = CAPTIONS[field].split("|")
        return draw.choice((known if familiar or draw.random() < 0.6 else odd).split(";"))

    from_tail = draw.random() < 0.3
    listed = wagons[::-1] if from_tail else wagons
    columns = {caption("number"): [wagon.number for wagon in listed]}
    columns[caption("brake_on")] = ["вкл" if wagon.brake_on else "выкл" for wagon in listed]
    for field in ("tare_t", "load_t"):
        unit = draw.choice(list(UNITS))
        title = f"{caption(field)}, {unit}" if familiar or draw.random() < 0.7 else caption(field)
        columns[title] = [f"{(getattr(wagon, field) * UNITS[unit]).normalize():f}" for wagon in listed]
    loads = title
    order = list(range(len(listed)))
    if draw.random() < 0.6:
        columns[caption("position")] = [index + 1 for index in order]
        if draw.random() < 0.5:
            order = [0, *draw.sample(order[1:], len(order) - 1)] if familiar else draw.sample(order, len(order))
    for title in draw.sample(list(DECOYS), draw.randint(0, 5)):
        columns.setdefault(title, [DECOYS[title](draw) for _wagon in listed])
    header = draw.sample(list(columns), len(columns))
    rows = [[columns[title][index] for title in header] for index in order]

    def total(label, part):
        cells = {loads: sum(Decimal(row[header.index(loads)]) for row in part)}
        cells[next(title for title in header if title != loads)] = label
        return [cells.get(title, "") for title in header]

    above, below = draw.sample(TITLES, draw.randint(0, 3)), []
    if draw.random() < 0.5:
        below.append(total("Итого", rows))
        below += draw.choice([[], [total("Оператор А", rows[::2]), total("Оператор Б", rows[1::2])]])
    below += draw.choice([[], [["Составил", "Иванов"]]])
    if from_tail:
        draw.choice([above, below]).append(draw.choice(FROM_TAIL if familiar else FROM_TAIL + UNCLEAR))
    return draw.choice([text, lambda rows: text(rows, "\t"), html, spreadsheetml])([*above, header, *rows, *below])
