"""The check page."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from brakeweb.accounts.access import open_page
from brakeweb.web.widgets import controls
from fleet import catalogue

from ..core.errors import FieldError, InputError
from ..core.messages import message as _
from ..core.train.braketest import STATUSES
from ..core.train.particulars import DRAFT_PARTICULARS, HEADING
from ..core.train.request import CONSIST, GROUP, LOCOMOTIVE, MODES, WAGON
from ..portable import train_pictures
from ..portable.examples import SPECIMEN, specimen_wagons
from ..portable.plotting import plot
from ..portable.result_json import SEVERITIES, stopping_line
from ..portable.signs import departure_sign, listed_findings
from ..portable.typed_text import TYPED, typed_request
from ..workbench.shared_parts import stop_chart
from .submitting import Submission, read_submission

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


@require_safe
@open_page
def check_page(request: HttpRequest) -> HttpResponse:
    norms, editions = catalogue.norms(), catalogue.editions()
    categories = {code: category.name for code, category in norms.categories.items()}
    for code in editions:
        categories |= {c.code: c.name for c in catalogue.norms(code).categories.values() if c.code not in categories}
    car_types = {code: car.name for code, car in norms.car_types.items()}
    in_force = _("In force: {name}", name=norms.name)
    context = {
        "train": controls(
            TYPED,
            category=categories,
            edition={"": in_force} | {code: edition.name for code, edition in editions.items()},
        ),
        "wagon": controls(WAGON, type=car_types, mode={"": _("as the payload calls for"), **MODES}),
        "group": controls(GROUP),
        "consist": controls(CONSIST),
        "locomotive": controls(
            LOCOMOTIVE, series={"": _("not listed")} | {s.name: s.name for s in norms.series.values()}
        ),
        "setup": {
            "examples": {"groups": SPECIMEN, "wagons": specimen_wagons()},
            "countsLocomotives": [code for code, category in norms.categories.items() if category.counts_locomotives],
            "joined": [code for code, category in norms.categories.items() if category.joined],
        },
    }
    return render(request, "check/page.html", context)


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
        "stopping_plot": stop and plot(stop_chart({"": stop.curve}, stop.allowed_distance_m)),
        "gauge": train_pictures.gauge(result),
    }


@csrf_exempt
@require_POST
@open_page
def check_result(request: HttpRequest) -> HttpResponse:
    """The verdict for what is typed so far. It stores nothing, so it needs no CSRF token that could expire."""
    errors: list[FieldError] = []
    context: dict[str, Any] = {}
    try:
        data = typed_request(request)
        # A slip in the form's heading leaves the verdict standing. Any other might hide a failure.
        DRAFT_PARTICULARS.read(DRAFT_PARTICULARS.pick(data), errors)
        faulty = {error.field for error in errors}
        submission = read_submission({name: data[name] for name in data if name not in faulty})
        context = result_context(submission) if faulty <= HEADING.fields.keys() else {}
    except InputError as error:
        errors = error.errors + errors
    context["limits"] = [(name, *context.get("test", {}).get(name, (None, None))) for name in _JUDGED]
    context["errors"] = [error for error in errors if error.code != "required"]
    context["gaps"] = [error for error in errors if error.code == "required"]
    return render(request, "check/result.html", context)
