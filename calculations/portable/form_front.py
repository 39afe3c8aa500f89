"""The front of the VU-45 as the strings that it prints. The form is Russian whatever the user's language."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Any

from ..core.messages import Voice
from ..core.train.braketest import FAILED, INCOMPLETE
from ..core.train.departure import DOUBTS, Departure
from ..core.train.model import REDUCED_SPEED, Result
from ..core.train.particulars import GROUNDS
from ..core.train.whole_test import NOT_RECORDED, uses_ep_brake
from .submission import Submission

# The table has a fixed height. Past this many rows the print would be too small to read.
MOST_ROWS = 33
_FLAG_MARKS = {"ep_brake_used": "ЭПТ", "ep_brake_partial": "ЭПП", "ten_minute_hold": "В10", "extra_locomotives": "П"}
_AS_TYPED = ("train_number", "locomotive_series", "locomotive_number", "tail_wagon", "railway", "station", "inspector")
_TEST_MARKS = {NOT_RECORDED: "Замеры опробования не внесены", INCOMPLETE: "Замеры опробования внесены не все"}
# The long doubts, in the few words that fit beside the speed.
_DOUBT_NOTES = {
    "placement_unchecked": "Расстановку выключенных вагонов проверить по составу.",
    "consists_not_given": "Нажатие каждого из составов не проверено: скорость может быть завышена.",
    "only_empties": "Вагоны порожние, а норма взята для гружёного поезда.",
}
_TEAM_FROM = 3
_NUMBERS = Voice("ru", str)
# A figure that does not apply is a dash; one that was not measured is blank.
DASH = "—"


def printed(value: object) -> str:
    """A number or a text. What was not measured stays blank."""
    return "" if value is None else _NUMBERS.say(value)


def figure_text(value: Any, rounding: str = ROUND_FLOOR) -> str:
    """To two places at most. A mass is rounded up and anything else down, so that no print flatters the train."""
    return printed(value and Decimal(value).quantize(Decimal("0.01"), rounding))


def _pressing(value: Decimal) -> str:
    text = figure_text(value)
    return text if "," in text else f"{text},0"


def _table(submission: Submission) -> tuple[list[list[str]], list[list[str]]]:
    """The rows on the front, and those carried over to a continuation sheet."""
    used = {row.pressing_tf: row for row in submission.result.totals.rows}
    blank = [value for value in submission.norms.form_rows_tf if value not in used]
    values = sorted([*used, *blank[: max(MOST_ROWS - len(used), 0)]])
    rows = [[_pressing(value), *(map(figure_text, used[value][1:]) if value in used else ("", ""))] for value in values]
    if len(rows) <= MOST_ROWS:
        return rows, []
    rest = [used[value] for value in values[MOST_ROWS - 1 :]]
    carried = ["см. далее", printed(sum(row.axles for row in rest)), figure_text(sum(row.total_tf for row in rest))]
    return [*rows[: MOST_ROWS - 1], carried], rows[MOST_ROWS - 1 :]


def measured_marks(given: dict[str, Any]) -> list[str]:
    marks = []
    stroke = "ТЦПВТР-{} мм" if given.get("tail_brake") == "bogie" else "ТЦПВ-{} мм"
    if (given.get("inspectors") or 0) >= _TEAM_FROM:
        given = given | {"meeting_wagon": f"Т{given['inspectors']}"}
    for name, pattern in (
        ("piston_stroke_mm", stroke),
        ("meeting_wagon", "Встр. {}"),
        ("charging_pressure_kgf_cm2", "Зарядное {} кгс/см²"),
        ("tail_pressure_kgf_cm2", "ДПВ-{} кгс/см²"),
        ("release_time_s", "ВО2ХВ-{} сек"),
    ):
        if given.get(name) is not None:
            marks.append(pattern.format(printed(given[name])))
    if given.get("tail_brakes_work") is False:
        marks.append("Тормоза хвостовых вагонов не сработали")
    return marks


def mark_of_test(given: dict[str, Any], departure: Departure) -> str:
    if given.get("steps_omitted") and departure.test_state != FAILED:
        return "Опробование с отступлениями"
    return _TEST_MARKS.get(departure.test_state, "")


def _marks(submission: Submission, departure: Departure) -> list[str]:
    given = submission.particulars
    flagged = [mark for name, mark in _FLAG_MARKS.items() if given.get(name)]
    if submission.train.ep_brake_failed:
        flagged = [mark for mark in flagged if not mark.startswith("ЭП")] + ["ЭПТ неисправен"]
    marks = [", ".join(dict.fromkeys([*submission.result.marks, *flagged]))]
    marks += measured_marks(given)
    if submission.train.skid_shoes is not None:
        marks.append(f"Башмаков: {submission.train.skid_shoes}")
    if submission.result.totals.uncounted:
        marks.append("Нажатие принято без подсчёта")
    marks.append(mark_of_test(given, departure))
    return [mark for mark in marks if mark]


def tightness_text(given: dict[str, Any]) -> str:
    times = [printed(given.get(name)) for name in ("tightness_ii_s", "tightness_iv_s")]
    if any(times):
        return " / ".join(times)
    fall = printed(given.get("pressure_fall_kgf_cm2"))
    return fall and f"{fall} за 60 с"


def speed_notice(result: Result, departure: Departure, russian: Voice) -> dict[str, Any]:
    """The line about speed, and whether it is a restriction that the driver must not miss."""
    speed = departure.max_speed_kmh
    if not departure.may_go:
        return {"text": "ОТПРАВЛЕНИЕ ЗАПРЕЩЕНО", "prominent": True}
    green = f"При зелёном огне локомотивного светофора, иначе {result.plain_speed_kmh} км/ч."
    terms = [green] if result.plain_speed_kmh else []
    terms += [_DOUBT_NOTES.get(f.code) or russian.say(f.message) for f in result.findings if f.code in DOUBTS]
    condition = {"condition": " ".join(terms)} if terms else {}
    if speed is None:
        text = "Скорость устанавливает владелец инфраструктуры"
        return {"text": f"СКОРОСТЬ СНИЖЕНА. {text}" if result.lowered else text, "prominent": True}
    if result.lowered:
        return {"text": f"СКОРОСТЬ СНИЖЕНА: не более {speed} км/ч", "prominent": True} | condition
    return {"text": f"Допустимая скорость {speed} км/ч", "prominent": False} | condition


def _front_notice(result: Result, departure: Departure, given: dict[str, Any], russian: Voice) -> dict[str, Any]:
    """Only a draft can show a train that may not go."""
    if departure.lacks_only_ground:
        speed = speed_notice(result, departure._replace(bans=[], max_speed_kmh=result.max_speed_kmh), russian)
        return {"speed": speed, "ground": "НЕ УКАЗАНО. Без него отправление запрещено"}
    speed = speed_notice(result, departure, russian)
    if departure.test_state == FAILED:
        speed["text"] += ". ОПРОБОВАНИЕ НЕ ПРОЙДЕНО"
    return {
        "speed": speed,
        "ground": ground_text(given, russian) if departure.may_go and result.verdict == REDUCED_SPEED else "",
    }


def ground_text(particulars: dict[str, Any], russian: Voice) -> str:
    parts = [russian.say(GROUNDS.get(particulars.get("ground") or "", "")), particulars.get("ground_note")]
    return "; ".join(part for part in parts if part)


def front_strings(submission: Submission, departure: Departure, russian: Voice) -> dict[str, Any]:
    train, result, given = submission.train, submission.result, submission.particulars
    totals = result.totals
    rows, carried = _table(submission)
    sheet: dict[str, Any] = {name: printed(given.get(name)) for name in _AS_TYPED}
    sheet["tail_wagon"] = sheet["tail_wagon"] or (printed(train.wagons[-1].number) if train.wagons else "")
    passenger = result.category.kind == "passenger"
    has_voltage = uses_ep_brake(train, result, given) or (passenger and not train.ep_brake_failed)
    return sheet | {
        "mass": figure_text(totals.mass_t, ROUND_CEILING),
        "axles": printed(totals.axles),
        "wagons": printed(len(train.wagons) or given.get("wagon_count")),
        "required": f"{result.required_tf} ({printed(result.norm_tf_per_100t)})",
        "hand_brakes_required": printed(result.holding.hand_brake_axles) or DASH,
        "hand_brakes": printed(totals.hand_brake_axles) or (DASH if passenger else ""),
        "tightness": tightness_text(given),
        "feed_tightness_s": printed(given.get("feed_tightness_s")) or ("" if train.multiple_unit else DASH),
        "ep_voltage_v": printed(given.get("ep_voltage_v")) or ("" if has_voltage else DASH),
        "rows": rows,
        "carried_rows": carried,
        "brake_axles": printed(totals.brake_axles),
        "actual": figure_text(totals.actual_tf),
        "marks": _marks(submission, departure),
        **_front_notice(result, departure, given, russian),
        "descent": printed(train.descent_permille),
        "edition": result.edition,
    }
