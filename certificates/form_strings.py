"""The strings that issuing and the reverse add to the VU-45. The form is Russian whatever the user's language."""

from decimal import ROUND_CEILING
from typing import Any

from brakeweb.web.language import voice
from calculations.core.messages import Message
from calculations.core.train.braketest import INCOMPLETE
from calculations.core.train.changes import KINDS
from calculations.core.train.departure import Departure
from calculations.core.train.model import REDUCED_SPEED
from calculations.core.train.particulars import MEASUREMENTS
from calculations.portable.form_front import (
    DASH,
    figure_text,
    front_strings,
    ground_text,
    mark_of_test,
    measured_marks,
    speed_notice,
    tightness_text,
)
from calculations.portable.submission import Submission

from .models import DATE_AND_TIME, Certificate, Entry

_MONTHS = (
    *("января", "февраля", "марта", "апреля", "мая", "июня"),
    *("июля", "августа", "сентября", "октября", "ноября", "декабря"),
)
_RESTATED_NOTES = {
    "ep_voltage_v": "напряжение {} В",
    "hand_brake_axles": "ручных тормозных осей {}",
    "skid_shoes": "башмаков {}",
    "wagon": "вагон № {}",
    "not_applied": "не сработали на торможение № {}",
    "not_released": "не отпустили № {}",
    "fault_cleared": "замечание снято с № {}",
}


def _printed(value: object) -> str:
    return voice("ru").say(value)


def front(submission: Submission, departure: Departure | None = None) -> dict[str, Any]:
    return front_strings(submission, departure or submission.departure, voice("ru"))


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
    notes = [f"Хвостовой № {given['tail_wagon'] or 'не указан'}", *measured_marks(measured)]
    if tightness := tightness_text(measured):
        notes.append(f"плотность {tightness.removesuffix(' / ')}")
    for name, pattern in _RESTATED_NOTES.items():
        if change[name] is not None:
            notes.append(pattern.format(_printed(change[name])))
    if change["ep_brake_failed"] is not None:
        notes.append("ЭПТ неисправен" if change["ep_brake_failed"] else "ЭПТ исправен")
    if change["nothing_changed"]:
        notes.append("изменения состава по неполной отметке не было")
    if change["category"]:
        notes.append(f"категория: {_printed(submission.result.category.name)}")
    if submission.result.verdict == REDUCED_SPEED:
        notes.append(f"основание: {ground_text(given, voice('ru'))}")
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
        notes.append(mark_of_test(submission.particulars, departure).lower())
    figures = {
        "mass": figure_text(result.totals.mass_t, ROUND_CEILING),
        "axles": _printed(result.totals.axles),
        "required": f"{result.required_tf} ({_printed(result.norm_tf_per_100t)})",
        "actual": figure_text(result.totals.actual_tf),
    }
    if all(before[name] == after[name] for name in ("mass_t", "axles")):
        if any(before[name] != after[name] for name in ("required_tf", "actual_tf")):
            notes.append(f"нажатие {figures['actual']} тс, требуемое {figures['required']}")
        figures = dict.fromkeys(figures, DASH)
    return figures | {
        "place": change["place"] or "",
        "time": f"{entry.certificate.local(entry.at):{DATE_AND_TIME}}",
        "kind": _printed(KINDS[change["kind"]]) + (f": {_printed(words)}" if words else ""),
        "notes": "; ".join(notes),
        "speed": speed_notice(result, departure, voice("ru")),
        "reason": " ".join(_printed(ban.finding.message) for ban in departure.bans),
        "inspector": entry.by_name,
    }
