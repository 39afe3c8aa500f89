"""What the verdict's templates show, for a result and for what is typed so far."""

from importlib.util import find_spec
from typing import Any

from ..core.errors import FieldError, InputError
from ..core.messages import Voice
from ..core.train.braketest import STATUSES
from ..core.train.particulars import DRAFT_PARTICULARS, HEADING
from ..core.train.request import MODES
from . import train_pictures
from .charts import stop_chart
from .plotting import plot
from .rendering import render
from .result_text import stopping_line
from .signs import SEVERITIES, departure_sign, listed_findings
from .submission import Editions, Submission, submit
from .typed_text import read_draft

HAS_NUMPY = find_spec("numpy") is not None
_JUDGED = (
    *(
        "charging_pressure_kgf_cm2",
        "tail_pressure_kgf_cm2",
        "tightness_ii_s",
        "tightness_iv_s",
        "pressure_fall_kgf_cm2",
    ),
    *("piston_stroke_mm", "release_time_s", "ep_voltage_v", "hand_brake_axles", "tail_wagon", "meeting_wagon"),
    "tail_brakes_work",
)


def result_context(submission: Submission) -> dict[str, Any]:
    train, result, stop = submission.train, submission.result, submission.result.stopping
    departure = submission.departure
    fields = {id(ban.finding): ban.field for ban in departure.bans}
    return {
        "train": train,
        "result": result,
        "totals": result.totals,
        "edition": submission.norms.name,
        "sign": departure_sign(result, departure),
        "findings": [(f, SEVERITIES[f.severity], fields.get(id(f))) for f in listed_findings(result, departure)],
        "cars": [car | {"mode": MODES.get(car["brake"].mode)} for car in train_pictures.wagon_strip(train, result)],
        "bar": train_pictures.axle_strip(result),
        "test": {m.field: (m, STATUSES[m.status]) for m in departure.test},
        "stopping": stop and stopping_line(stop),
        "stopping_elsewhere": not HAS_NUMPY and result.max_speed_kmh is not None,
        "stopping_plot": stop and plot(stop_chart({"": stop.curve}, stop.allowed_distance_m)),
        "gauge": train_pictures.gauge(result),
    }


def draft_context(draft: str, editions: Editions) -> dict[str, Any]:
    errors: list[FieldError] = []
    context: dict[str, Any] = {}
    try:
        data = read_draft(draft)
        # A slip in the form's heading leaves the verdict standing. Any other might hide a failure.
        DRAFT_PARTICULARS.read(DRAFT_PARTICULARS.pick(data), errors)
        faulty = {error.field for error in errors}
        submission = submit({name: data[name] for name in data if name not in faulty}, editions)
        context = result_context(submission) if faulty <= HEADING.fields.keys() else {}
    except InputError as error:
        errors = error.errors + errors
    context.setdefault("result", None)
    context["limits"] = [(name, *context.get("test", {}).get(name, (None, None))) for name in _JUDGED]
    context["errors"] = [error for error in errors if error.code != "required"]
    context["gaps"] = [error for error in errors if error.code == "required"]
    return context


def verdict_html(draft: str, editions: Editions, speaker: Voice) -> str:
    return render("check/result.html", draft_context(draft, editions), speaker)


def stopping_html(draft: str, editions: Editions, speaker: Voice) -> str:
    """The part of `verdict_html` that needs numpy; empty where the train has no stopping distance."""
    context = draft_context(draft, editions)
    return render("check/stopping.html", context, speaker) if context.get("stopping") else ""
