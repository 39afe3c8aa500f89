"""A result as JSON, in the language of the `Voice` that is given."""

from collections.abc import Iterable
from typing import Any

from ..core.messages import Voice
from ..core.train.braketest import Measurement
from ..core.train.departure import Departure
from ..core.train.model import INFO, Finding, Result, Stopping
from .signs import departure_findings
from .submission import Submission


def departure_json(result: Result, departure: Departure, speaker: Voice) -> dict[str, Any]:
    reasons = [finding for finding in departure_findings(result, departure) if finding.severity != INFO]
    own = {name: getattr(departure, name) for name in ("may_go", "signal", "max_speed_kmh", "test_state")}
    return own | {"reasons": findings_json(reasons, speaker)}


def measurements_json(test: Iterable[Measurement], speaker: Voice) -> list[dict[str, Any]]:
    say = speaker.say
    return [
        {"field": m.field, "value": m.value, "status": m.status, "limit": say(m.limit)}
        | {"source": m.basis and say(m.basis.source), "grade": m.basis and m.basis.grade}
        for m in test
    ]


def findings_json(findings: Iterable[Finding], speaker: Voice) -> list[dict[str, Any]]:
    say = speaker.say
    return [
        {"code": f.code, "severity": f.severity, "message": say(f.message), "positions": f.positions} for f in findings
    ]


def _stopping_json(stop: Stopping) -> dict[str, Any]:
    curve = [(round(metres, 1), round(speed, 1)) for metres, speed in stop.curve]
    return stop._asdict() | {"curve": curve}


def result_json(submission: Submission, speaker: Voice) -> dict[str, Any]:
    result, say = submission.result, speaker.say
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
        "findings": findings_json(result.findings, speaker),
        "advice": [advice._asdict() | {"message": say(advice.message)} for advice in result.advice],
        "steps": [
            {"code": code, "message": say(text), "figures": figures, "source": say(basis.source), "grade": basis.grade}
            for code, text, figures, basis in result.steps
        ],
    }
