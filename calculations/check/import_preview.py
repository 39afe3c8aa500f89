"""The import dialog's preview."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.csrf import csrf_exempt, csrf_protect
from django.views.decorators.http import require_POST

from brakeweb.accounts.access import open_page
from brakeweb.web.language import voice

from ..consists import Consist, Reading
from ..consists.captions import FIELDS
from ..consists.memory import FORGET, USE, described
from ..core.errors import InputError
from ..core.train.request import MODES, SHOES
from ..portable.exact_json import dumps
from ..portable.result_json import findings_json
from ..portable.signs import SEVERITIES
from . import remembered_layouts
from .importing import consist_json, import_for, start_reading, uploaded


def _preview_context(consist: Consist, reading: Reading) -> dict[str, Any]:
    lasting = [finding for finding in reading.findings if finding.code != "shoes_needed"]
    cars = reading.norms.car_types
    return {
        "consist": consist,
        "rows": [
            (wagon, cars[wagon["type"]].name, SHOES.get(wagon.get("shoes", "")), MODES.get(wagon.get("mode", "")))
            for wagon in consist.wagons
        ],
        # A unit is shown by its own control.
        "findings": [(finding, SEVERITIES[finding.severity]) for finding in lasting if finding.code != "unit"],
        "needs_shoes": len(lasting) < len(reading.findings),
        "payload": dumps(consist_json(consist) | {"findings": findings_json(lasting, voice())}).decode(),
    }


def _answers_context(reading: Reading) -> dict[str, Any]:
    asked = {question.name for question in reading.questions}
    untried = {name: value for name, value in reading.remembered.items() if reading.answers.get(name) != value}
    return {
        "questions": reading.questions,
        "unanswered": any(question.chosen is None for question in reading.questions),
        "columns": [column for column in reading.columns if f"column_{column.number}" not in asked],
        "offered": [] if reading.answers.get("remembered") == USE else list(described(untried, reading).values()),
    }


@csrf_exempt
@require_POST
@open_page
def preview(request: HttpRequest) -> HttpResponse:
    """Reading changes nothing. Keeping or forgetting the depot's answers does, and needs the page's CSRF token."""
    writes = "taken" in request.POST or request.POST.get("remembered") == FORGET
    return csrf_protect(_preview)(request) if writes else _preview(request)


def _preview(request: HttpRequest) -> HttpResponse:
    context: dict[str, Any] = {"fields": FIELDS, "may_remember": remembered_layouts.may_remember(request.user)}
    answers, reading = request.POST.dict(), None
    taken = answers.pop("taken", None) is not None
    try:
        reading = start_reading(answers, request.user)
        context |= _preview_context(import_for(request.user, uploaded(request), reading, remember=taken), reading)
    except InputError as error:
        # A question is shown with its choices, so the error that repeats it is not.
        asked = {question.name for question in reading.questions} if reading else set()
        context["errors"] = [e for e in error.errors if not (e.code == "answer_needed" and e.field in asked)]
        context["needs_columns"] = any(e.code == "column_needed" or e.field.startswith("column_") for e in error.errors)
    if reading:
        context |= _answers_context(reading)
    return render(request, "check/preview.html", context)
