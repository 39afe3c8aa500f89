"""The VU-45 as the strings that it prints. The form is Russian whatever the user's language."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Any

from brakeweb.web.language import voice
from calculations.core.messages import Message
from calculations.core.train.braketest import FAILED, INCOMPLETE
from calculations.core.train.changes import KINDS
from calculations.core.train.departure import DOUBTS, Departure
from calculations.core.train.model import REDUCED_SPEED, Result
from calculations.core.train.particulars import GROUNDS, MEASUREMENTS
from calculations.core.train.whole_test import NOT_RECORDED, uses_ep_brake
from calculations.portable.submission import Submission

from .models import DATE_AND_TIME, Certificate, Entry

# The table has a fixed height. Past this many rows the print would be too small to read.
MOST_ROWS = 33
_FLAG_MARKS = {"ep_brake_used": "ЭПТ", "ep_brake_partial": "ЭПП", "ten_minute_hold": "В10", "extra_locomotives": "П"}
_AS_TYPED = ("train_number", "locomotive_series", "locomotive_number", "tail_wagon", "railway", "station", "inspector")
_MONTHS = (
    *("января", "февраля", "марта", "апреля", "мая", "июня"),
    *("июля", "августа", "сентября", "октября", "ноября", "декабря"),
)
_TEST_MARKS = {NOT_RECORDED: "Замеры опробования не внесены", INCOMPLETE: "Замеры опробования внесены не все"}
_RESTATED_NOTES = {
    "ep_voltage_v": "напряжение {} В",
    "hand_brake_axles": "ручных тормозных осей {}",
    "skid_shoes": "башмаков {}",
}
# The long doubts, in the few words that fit beside the speed.
_DOUBT_NOTES = {
    "placement_unchecked": "Расстановку выключенных вагонов проверить по составу.",
    "consists_not_given": "Нажатие каждого из составов не проверено: скорость может быть завышена.",
    "only_empties": "Вагоны порожние, а норма взята для гружёного поезда.",
}
_TEAM_FROM = 3
# A figure that does not apply is a dash; one that was not measured is blank.
DASH = "—"


def printed(value: object) -> str:
    """What was not measured stays blank."""
    return "" if value is None else voice("ru").say(value)


def _figure(value: Any, rounding: str = ROUND_FLOOR) -> str:
    """To two places at most. A mass is rounded up and anything else down, so that no print flatters the train."""
    return printed(value and Decimal(value).quantize(Decimal("0.01"), rounding))


def _pressing(value: Decimal) -> str:
    text = _figure(value)
    return text if "," in text else f"{text},0"


def _table(submission: Submission) -> tuple[list[list[str]], list[list[str]]]:
    """The rows on the front, and those carried over to a continuation sheet."""
    used = {row.pressing_tf: row for row in submission.result.totals.rows}
    blank = [value for value in submission.norms.form_rows_tf if value not in used]
    values = sorted([*used, *blank[: max(MOST_ROWS - len(used), 0)]])
    rows = [[_pressing(value), *(map(_figure, used[value][1:]) if value in used else ("", ""))] for value in values]
    if len(rows) <= MOST_ROWS:
        return rows, []
    rest = [used[value] for value in values[MOST_ROWS - 1 :]]
    carried = ["см. далее", printed(sum(row.axles for row in rest)), _figure(sum(row.total_tf for row in rest))]
    return [*rows[: MOST_ROWS - 1], carried], rows[MOST_ROWS - 1 :]


def _measured_marks(given: dict[str, Any]) -> list[str]:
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


def _marks(submission: Submission, departure: Departure) -> list[str]:
    given = submission.particulars
    flagged = [mark for name, mark in _FLAG_MARKS.items() if given.get(name)]
    if submission.train.ep_brake_failed:
        flagged = [mark for mark in flagged if not mark.startswith("ЭП")] + ["ЭПТ неисправен"]
    marks = [", ".join(dict.fromkeys([*submission.result.marks, *flagged]))]
    marks += _measured_marks(given)
    if submission.train.skid_shoes is not None:
        marks.append(f"Башмаков: {submission.train.skid_shoes}")
    if submission.result.totals.uncounted:
        marks.append("Нажатие принято без подсчёта")
    marks.append(_TEST_MARKS.get(departure.test_state, ""))
    return [mark for mark in marks if mark]


def _tightness(given: dict[str, Any]) -> str:
    times = [printed(given.get(name)) for name in ("tightness_ii_s", "tightness_iv_s")]
    if any(times):
        return " / ".join(times)
    fall = printed(given.get("pressure_fall_kgf_cm2"))
    return fall and f"{fall} за 60 с"


def speed_notice(result: Result, departure: Departure) -> dict[str, Any]:
    """The line about speed, and whether it is a restriction that the driver must not miss."""
    speed = departure.max_speed_kmh
    if not departure.may_go:
        return {"text": "ОТПРАВЛЕНИЕ ЗАПРЕЩЕНО", "prominent": True}
    green = f"При зелёном огне локомотивного светофора, иначе {result.plain_speed_kmh} км/ч."
    terms = [green] if result.plain_speed_kmh else []
    terms += [_DOUBT_NOTES.get(f.code) or printed(f.message) for f in result.findings if f.code in DOUBTS]
    condition = {"condition": " ".join(terms)} if terms else {}
    if speed is None:
        text = "Скорость устанавливает владелец инфраструктуры"
        return {"text": f"СКОРОСТЬ СНИЖЕНА. {text}" if result.lowered else text, "prominent": True}
    if result.lowered:
        return {"text": f"СКОРОСТЬ СНИЖЕНА: не более {speed} км/ч", "prominent": True} | condition
    return {"text": f"Допустимая скорость {speed} км/ч", "prominent": False} | condition


def _front_notice(result: Result, departure: Departure, given: dict[str, Any]) -> dict[str, Any]:
    """Only a draft can show a train that may not go."""
    if departure.lacks_only_ground:
        speed = speed_notice(result, departure._replace(bans=[], max_speed_kmh=result.max_speed_kmh))
        return {"speed": speed, "ground": "НЕ УКАЗАНО. Без него отправление запрещено"}
    speed = speed_notice(result, departure)
    if departure.test_state == FAILED:
        speed["text"] += ". ОПРОБОВАНИЕ НЕ ПРОЙДЕНО"
    return {
        "speed": speed,
        "ground": ground_text(given) if departure.may_go and result.verdict == REDUCED_SPEED else "",
    }


def ground_text(particulars: dict[str, Any]) -> str:
    parts = [printed(GROUNDS.get(particulars.get("ground") or "")), particulars.get("ground_note")]
    return "; ".join(part for part in parts if part)


def front(submission: Submission, departure: Departure | None = None) -> dict[str, Any]:
    train, result, given = submission.train, submission.result, submission.particulars
    totals, departure = result.totals, departure or submission.departure
    rows, carried = _table(submission)
    sheet: dict[str, Any] = {name: printed(given.get(name)) for name in _AS_TYPED}
    sheet["tail_wagon"] = sheet["tail_wagon"] or (printed(train.wagons[-1].number) if train.wagons else "")
    passenger = result.category.kind == "passenger"
    has_voltage = uses_ep_brake(train, result, given) or (passenger and not train.ep_brake_failed)
    return sheet | {
        "mass": _figure(totals.mass_t, ROUND_CEILING),
        "axles": printed(totals.axles),
        "wagons": printed(len(train.wagons) or given.get("wagon_count")),
        "required": f"{result.required_tf} ({printed(result.norm_tf_per_100t)})",
        "hand_brakes_required": printed(result.holding.hand_brake_axles) or DASH,
        "hand_brakes": printed(totals.hand_brake_axles) or (DASH if passenger else ""),
        "tightness": _tightness(given),
        "feed_tightness_s": printed(given.get("feed_tightness_s")) or ("" if train.multiple_unit else DASH),
        "ep_voltage_v": printed(given.get("ep_voltage_v")) or ("" if has_voltage else DASH),
        "rows": rows,
        "carried_rows": carried,
        "brake_axles": printed(totals.brake_axles),
        "actual": _figure(totals.actual_tf),
        "marks": _marks(submission, departure),
        **_front_notice(result, departure, given),
        "descent": printed(train.descent_permille),
        "edition": result.edition,
    }


def issued_heading(certificate: Certificate) -> dict[str, Any]:
    """What issuing adds to the front: the number, the depot, its local time, the inspector and the QR code's link."""
    depot, at = certificate.depot, certificate.local(certificate.at)
    return {
        "number": certificate.number,
        "depot": depot.code,
        "railway": depot.railway,
        "station": depot.station,
        "inspector": certificate.by_name,
        "hour": f"{at:%H}",
        "minute": f"{at:%M}",
        "day": f"{at:%d}",
        "month": _MONTHS[at.month - 1],
        "year": f"{at:%y}",
        "replaces": certificate.replaces.number if certificate.replaces else None,
        "link": certificate.verification_url,
    }


def _line_notes(change: dict[str, Any], submission: Submission) -> list[str]:
    given, measured = submission.particulars, MEASUREMENTS.pick(change)
    notes = [f"Хвостовой № {given['tail_wagon'] or 'не указан'}", *_measured_marks(measured)]
    if tightness := _tightness(measured):
        notes.append(f"плотность {tightness.removesuffix(' / ')}")
    for name, pattern in _RESTATED_NOTES.items():
        if change[name] is not None:
            notes.append(pattern.format(printed(change[name])))
    if change["ep_brake_failed"] is not None:
        notes.append("ЭПТ неисправен" if change["ep_brake_failed"] else "ЭПТ исправен")
    if change["nothing_changed"]:
        notes.append("изменения состава по неполной отметке не было")
    if change["category"]:
        notes.append(f"категория: {printed(submission.result.category.name)}")
    if submission.result.verdict == REDUCED_SPEED:
        notes.append(f"основание: {ground_text(given)}")
    return notes


def reverse_line(
    entry: Entry,
    change: dict[str, Any],
    words: Message | None,
    submission: Submission,
    departure: Departure,
    before: dict[str, Any],
) -> dict[str, Any]:
    """`before` is the stored answer that this line follows. The columns of figures are for a changed mass alone."""
    result, notes, after = submission.result, _line_notes(change, submission), entry.result
    if departure.may_go and departure.test_state == INCOMPLETE:
        notes.append(_TEST_MARKS[INCOMPLETE].lower())
    figures = {
        "mass": _figure(result.totals.mass_t, ROUND_CEILING),
        "axles": printed(result.totals.axles),
        "required": f"{result.required_tf} ({printed(result.norm_tf_per_100t)})",
        "actual": _figure(result.totals.actual_tf),
    }
    if all(before[name] == after[name] for name in ("mass_t", "axles")):
        if any(before[name] != after[name] for name in ("required_tf", "actual_tf")):
            notes.append(f"нажатие {figures['actual']} тс, требуемое {figures['required']}")
        figures = dict.fromkeys(figures, DASH)
    return figures | {
        "place": change["place"] or "",
        "time": f"{entry.certificate.local(entry.at):{DATE_AND_TIME}}",
        "kind": printed(KINDS[change["kind"]]) + (f": {printed(words)}" if words else ""),
        "notes": "; ".join(notes),
        "speed": speed_notice(result, departure),
        "reason": " ".join(printed(ban.finding.message) for ban in departure.bans),
        "inspector": entry.by_name,
    }
