"""The VU-45 as the strings that it prints. The form is Russian whatever the user's language."""

from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

from brakeweb.language import voice
from calculations.checking import Submission
from calculations.core.messages import Message
from calculations.core.train.braketest import FAILED
from calculations.core.train.changes import KINDS
from calculations.core.train.model import REDUCED_SPEED, REFUSED, Result
from calculations.core.train.particulars import GROUNDS, MEASUREMENTS

from .models import Certificate, Entry

# The table has a fixed height. Past this many rows the print would be too small to read.
MOST_ROWS = 33
_FLAG_MARKS = {"ep_brake_used": "ЭПТ", "ep_brake_partial": "ЭПП", "ten_minute_hold": "В10", "extra_locomotives": "П"}
_AS_TYPED = ("train_number", "locomotive_series", "locomotive_number", "tail_wagon", "railway", "station", "inspector")
_MONTHS = (
    *("января", "февраля", "марта", "апреля", "мая", "июня"),
    *("июля", "августа", "сентября", "октября", "ноября", "декабря"),
)
_UNFIT = {"text": "ОПРОБОВАНИЕ НЕ ПРОЙДЕНО", "prominent": True}
_MEASURED = ("feed_tightness_s", "ep_voltage_v")


def printed(value: object) -> str:
    """What was not measured stays blank."""
    return "" if value is None else voice("ru").say(value)


def _pressing(value: Decimal) -> str:
    text = printed(value)
    return text if "," in text else f"{text},0"


def _table(submission: Submission) -> tuple[list[list[str]], list[list[str]]]:
    """The rows on the front, and those carried over to a continuation sheet."""
    used = {row.pressing_tf: row for row in submission.result.totals.rows}
    blank = [value for value in submission.norms.form_rows_tf if value not in used]
    values = sorted([*used, *blank[: max(MOST_ROWS - len(used), 0)]])
    rows = [[_pressing(value), *(map(printed, used[value][1:]) if value in used else ("", ""))] for value in values]
    if len(rows) <= MOST_ROWS:
        return rows, []
    rest = [used[value] for value in values[MOST_ROWS - 1 :]]
    carried = ["см. далее", printed(sum(row.axles for row in rest)), printed(sum(row.total_tf for row in rest))]
    return [*rows[: MOST_ROWS - 1], carried], rows[MOST_ROWS - 1 :]


def _measured_marks(given: dict[str, Any]) -> list[str]:
    marks = []
    stroke = "ТЦПВТР-{} мм" if given.get("tail_brake") == "bogie" else "ТЦПВ-{} мм"
    for name, pattern in (
        ("piston_stroke_mm", stroke),
        ("meeting_wagon", "Встр. {}"),
        ("charging_pressure_kgf_cm2", "Зарядное {} кгс/см²"),
        ("tail_pressure_kgf_cm2", "ДПВ-{} кгс/см²"),
        ("release_time_s", "ВО2ХВ-{} сек"),
    ):
        if given.get(name) is not None:
            marks.append(pattern.format(printed(given[name])))
    return marks


def _marks(submission: Submission) -> list[str]:
    given = submission.particulars
    flagged = [mark for name, mark in _FLAG_MARKS.items() if given.get(name)]
    if submission.train.ep_brake_failed:
        flagged = [mark for mark in flagged if not mark.startswith("ЭП")] + ["ЭПТ неисправен"]
    marks = [", ".join(dict.fromkeys([*submission.result.marks, *flagged]))]
    marks += _measured_marks(given)
    if submission.train.skid_shoes is not None:
        marks.append(f"Башмаков: {submission.train.skid_shoes}")
    if submission.train.without_counting:
        marks.append("Нажатие принято без подсчёта")
    return [mark for mark in marks if mark]


def _tightness(given: dict[str, Any]) -> str:
    times = [printed(given.get(name)) for name in ("tightness_ii_s", "tightness_iv_s")]
    if any(times):
        return " / ".join(times)
    fall = printed(given.get("pressure_fall_kgf_cm2"))
    return fall and f"{fall} за 60 с"


def speed_notice(result: Result) -> dict[str, Any]:
    """The line about speed, and whether it is a restriction that the driver must not miss."""
    speed = result.max_speed_kmh
    if result.verdict == REFUSED:
        return {"text": "ОТПРАВЛЕНИЕ ЗАПРЕЩЕНО", "prominent": True}
    lowered = result.verdict == REDUCED_SPEED or any(step.code == "ep_brake_failed" for step in result.steps)
    if speed is None:
        text = "Скорость устанавливает владелец инфраструктуры"
        return {"text": f"СКОРОСТЬ СНИЖЕНА. {text}" if lowered else text, "prominent": True}
    if lowered:
        return {"text": f"СКОРОСТЬ СНИЖЕНА: не более {speed} км/ч", "prominent": True}
    return {"text": f"Допустимая скорость {speed} км/ч", "prominent": False}


def ground_text(particulars: dict[str, Any]) -> str:
    parts = [printed(GROUNDS.get(particulars.get("ground") or "")), particulars.get("ground_note")]
    return "; ".join(part for part in parts if part)


def front(submission: Submission) -> dict[str, Any]:
    result, given = submission.result, submission.particulars
    totals, wagons = result.totals, submission.train.wagons
    rows, carried = _table(submission)
    failed = any(measurement.status == FAILED for measurement in submission.test)
    sheet: dict[str, Any] = {name: printed(given.get(name)) for name in (*_AS_TYPED, *_MEASURED)}
    sheet["tail_wagon"] = sheet["tail_wagon"] or (printed(wagons[-1].number) if wagons else "")
    return sheet | {
        "mass": printed(totals.mass_t),
        "axles": printed(totals.axles),
        "required": f"{result.required_tf} ({printed(result.norm_tf_per_100t)})",
        "hand_brakes_required": printed(result.holding.hand_brake_axles),
        "hand_brakes": printed(totals.hand_brake_axles),
        "tightness": _tightness(given),
        "rows": rows,
        "carried_rows": carried,
        "brake_axles": printed(totals.brake_axles),
        "actual": printed(totals.actual_tf),
        "marks": _marks(submission),
        "speed": _UNFIT if failed and result.verdict != REFUSED else speed_notice(result),
        "ground": ground_text(given) if result.verdict == REDUCED_SPEED else "",
        "descent": printed(submission.train.descent_permille),
        "edition": result.edition,
    }


def issued_heading(certificate: Certificate) -> dict[str, Any]:
    """What issuing adds to the front: the number, the depot, its local time, the inspector and the QR code's link."""
    depot, at = certificate.depot, certificate.at.astimezone(ZoneInfo(certificate.time_zone))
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


def reverse_line(entry: Entry, change: dict[str, Any], words: Message | None, submission: Submission) -> dict[str, Any]:
    result, given = submission.result, submission.particulars
    measured = {name: change[name] for name in MEASUREMENTS.fields}
    notes = [f"Хвостовой № {given['tail_wagon']}", *_measured_marks(measured)]
    if tightness := _tightness(measured):
        notes.append(f"плотность {tightness}")
    if result.verdict == REDUCED_SPEED:
        notes.append(f"основание: {ground_text(given)}")
    return {
        "place": change["place"],
        "time": f"{entry.at.astimezone(ZoneInfo(entry.certificate.time_zone)):%d.%m.%Y %H:%M}",
        "kind": printed(KINDS[change["kind"]]) + (f": {printed(words)}" if words else ""),
        "notes": "; ".join(notes),
        "speed": speed_notice(result),
        "mass": printed(result.totals.mass_t),
        "axles": printed(result.totals.axles),
        "required": f"{result.required_tf} ({printed(result.norm_tf_per_100t)})",
        "actual": printed(result.totals.actual_tf),
        "inspector": entry.by_name,
    }
