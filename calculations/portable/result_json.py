"""A result as JSON and as text."""

import math
from collections.abc import Iterable
from typing import Any

from brakeweb.web.language import voice
from brakeweb.web.schema import (
    ANY_OBJECT,
    BOOLEAN,
    INTEGER,
    NUMBER,
    STRING,
    array_of,
    component,
    nullable,
    object_of,
    one_of,
)

from ..check.submitting import Submission
from ..core.messages import Message
from ..core.messages import message as _
from ..core.train.braketest import Measurement
from ..core.train.departure import Departure
from ..core.train.model import BLOCKING, INFO, WARNING, Finding, Result, Stopping
from .signs import VERDICTS as VERDICTS
from .signs import departure_findings, departure_sign, listed_findings
from .signs import speed_line as speed_line

SEVERITIES = {BLOCKING: _("Blocks departure"), WARNING: _("Warning"), INFO: _("Note")}

FINDING = component(
    "Finding", object_of(code=STRING, severity=one_of(*SEVERITIES), message=STRING, positions=array_of(INTEGER))
)
RESULT = component(
    "Result",
    object_of(
        verdict=one_of(*VERDICTS),
        max_speed_kmh=nullable(INTEGER),
        edition=STRING,
        category=STRING,
        mass_t=NUMBER,
        axles=INTEGER,
        brake_axles=INTEGER,
        norm_tf_per_100t=NUMBER,
        required_tf=INTEGER,
        actual_tf=NUMBER,
        actual_tf_per_100t=NUMBER,
        missing_tf=NUMBER,
        hand_brake_axles_required=nullable(INTEGER),
        hand_brake_axles=nullable(INTEGER),
        skid_shoes_required=nullable(INTEGER) | {"description": "To hold the train on skid shoes alone"},
        skid_shoes_to_make_up=nullable(INTEGER) | {"description": "To make up for missing hand brakes"},
        composite_percent=NUMBER,
        axle_load_t=NUMBER,
        stopping=nullable(
            object_of(
                stops=BOOLEAN,
                distance_m=nullable(NUMBER),
                preparation_s=NUMBER,
                braking_ratio=NUMBER,
                allowed_distance_m=nullable(INTEGER),
                curve=array_of(array_of(NUMBER)) | {"description": "Metres and km/h"},
            )
        )
        | {"description": "The emergency stop from the allowed speed. It informs, and never changes the verdict"},
        marks=array_of(STRING),
        rows=array_of(object_of(pressing_tf=NUMBER, axles=INTEGER, total_tf=NUMBER)),
        wagons=array_of(object_of(mode=nullable(STRING), pressing_tf=nullable(NUMBER))),
        findings=array_of(FINDING),
        advice=array_of(
            object_of(
                code=STRING,
                message=STRING,
                figures=ANY_OBJECT,
                positions=array_of(INTEGER),
                verdict=nullable(STRING),
                max_speed_kmh=nullable(INTEGER),
            )
        ),
        steps=array_of(object_of(code=STRING, message=STRING, figures=ANY_OBJECT, source=STRING, grade=STRING)),
    ),
)


def departure_json(result: Result, departure: Departure) -> dict[str, Any]:
    reasons = [finding for finding in departure_findings(result, departure) if finding.severity != INFO]
    own = {name: getattr(departure, name) for name in ("may_go", "signal", "max_speed_kmh", "test_state")}
    return own | {"reasons": findings_json(reasons)}


def measurements_json(test: Iterable[Measurement]) -> list[dict[str, Any]]:
    say = voice().say
    return [
        {"field": m.field, "value": m.value, "status": m.status, "limit": say(m.limit)}
        | {"source": m.basis and say(m.basis.source), "grade": m.basis and m.basis.grade}
        for m in test
    ]


def findings_json(findings: Iterable[Finding]) -> list[dict[str, Any]]:
    say = voice().say
    return [
        {"code": f.code, "severity": f.severity, "message": say(f.message), "positions": f.positions} for f in findings
    ]


def stopping_line(stop: Stopping) -> Message:
    if stop.distance_m is None:
        return _("By the calculation, the train would not stop from this speed on this descent.")
    return _("Emergency stopping distance, for information: {distance} m.", distance=math.ceil(stop.distance_m))


def _stopping_json(stop: Stopping) -> dict[str, Any]:
    curve = [(round(metres, 1), round(speed, 1)) for metres, speed in stop.curve]
    return stop._asdict() | {"curve": curve}


def result_json(submission: Submission) -> dict[str, Any]:
    result, say = submission.result, voice().say
    totals, holding = result.totals, result.holding
    return {
        "verdict": result.verdict,
        "max_speed_kmh": result.max_speed_kmh,
        "edition": result.edition,
        "category": result.category.code,
        "mass_t": totals.mass_t,
        "axles": totals.axles,
        "brake_axles": totals.brake_axles,
        "norm_tf_per_100t": result.norm_tf_per_100t,
        "required_tf": result.required_tf,
        "actual_tf": totals.actual_tf,
        "actual_tf_per_100t": result.actual_tf_per_100t,
        "missing_tf": result.missing_tf,
        "hand_brake_axles_required": holding.hand_brake_axles,
        "hand_brake_axles": totals.hand_brake_axles,
        "skid_shoes_required": holding.skid_shoes,
        "skid_shoes_to_make_up": holding.make_up_shoes,
        "composite_percent": totals.composite_percent,
        "axle_load_t": totals.axle_load_t,
        "stopping": result.stopping and _stopping_json(result.stopping),
        "marks": result.marks,
        "rows": [row._asdict() for row in totals.rows],
        "wagons": [{"mode": b.mode, "pressing_tf": b.pressing_tf and float(b.pressing_tf)} for b in totals.brakes],
        "findings": findings_json(result.findings),
        "advice": [advice._asdict() | {"message": say(advice.message)} for advice in result.advice],
        "steps": [
            {"code": code, "message": say(text), "figures": figures, "source": say(basis.source), "grade": basis.grade}
            for code, text, figures, basis in result.steps
        ],
    }


def result_text(result: Result, departure: Departure | None = None) -> str:
    """With `departure`, the headline is the whole judgement and not the sum alone."""
    say, findings = voice().say, result.findings
    shown: dict[str, Any] = {
        "verdict": VERDICTS[result.verdict],
        "speed": speed_line(result.verdict, result.max_speed_kmh),
    }
    if departure:
        shown, findings = departure_sign(result, departure), listed_findings(result, departure)
    lines = [say(shown["verdict"]).upper() + (f": {say(shown['speed'])}" if shown["speed"] else "")]
    lines += [*map(say, shown.get("notes", ())), ""]
    lines += [f"{number}. {say(step.message)} [{step.basis.grade}]" for number, step in enumerate(result.steps, 1)]
    lines += [say(stopping_line(result.stopping))] if result.stopping else []
    lines += [f"! {say(SEVERITIES[finding.severity])}. {say(finding.message)}" for finding in findings]
    lines += [f"> {say(advice.message)}" for advice in result.advice]
    return "\n".join(lines)
